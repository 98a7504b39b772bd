"""Claims as a reader finds them, and their place in the stored text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from patentkb.corpora import limits
from patentkb.corpora.clauses import find_clauses
from patentkb.corpora.dependencies import find_dependencies
from patentkb.corpora.document import Claim
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.preambles import Span, find_characterizing, find_opening

STATUS = re.compile(
    r"[(\[] ?(cancell?ed|deleted|withdrawn|original|new|not entered|(?:currently |previously |once |twice )?amended"
    r"|previously (?:presented|added))(?:[ ,/&–-][a-z ,–-]{0,30})?\.? ?[)\]][.:]?\s*|(cancell?ed|deleted)\.?$",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class ClaimText:
    """The words after a claim's number. Only a range, such as "1-5. (canceled)", has `last` above `first`."""

    first: int
    last: int
    text: str


def outline_claims(texts: Sequence[ClaimText], position: int) -> tuple[str, tuple[Claim, ...]]:
    """The claims' stored text, which is to stand at `position`, and their outlines."""
    if sum(claim.last - claim.first + 1 for claim in texts) > limits.CLAIMS:
        raise CorpusError(f"too large: over the limit of {limits.CLAIMS:,} claims")
    lines: list[str] = []
    claims: list[Claim] = []
    live: list[int] = []
    for claim in texts:
        label = f"{claim.first}. " if claim.first == claim.last else f"{claim.first}-{claim.last}. "
        mark = STATUS.match(claim.text)
        words = claim.text[mark.end() :] if mark else claim.text
        status = (mark[1] or mark[2]).lower() if mark else "active"
        lines.append(f"{label}{claim.text}\n")
        position += len(lines[-1])
        start = position - 1 - len(words)
        if status in ("canceled", "cancelled", "deleted"):
            claims += [Claim(n, start, position - 1, "cancelled") for n in range(claim.first, claim.last + 1)]
        else:
            claims.append(_outline(claim.first, words, start, status, live))
            claims += [Claim(n, position - 1, position - 1, status) for n in range(claim.first + 1, claim.last + 1)]
            live += range(claim.first, claim.last + 1)
    return "".join(lines), tuple(claims)


def _outline(number: int, text: str, start: int, status: str, earlier: Sequence[int]) -> Claim:
    def placed(span: Span | None) -> Span | None:
        return (span[0] + start, span[1] + start) if span and span[0] < span[1] else None

    parents, reference = find_dependencies(text, earlier)
    hinge = find_characterizing(text)
    opening = find_opening(text, reference, hinge)
    return Claim(
        number,
        start,
        start + len(text),
        status,
        depends_on=parents,
        reference=placed(reference),
        preamble=placed(opening.preamble),
        transition=placed(opening.transition),
        scope=opening.scope,
        two_part=hinge is not None,
        clauses=find_clauses(text, opening, hinge, start),
    )
