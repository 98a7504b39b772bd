"""Claims as a reader finds them, and their place in the stored text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from patentkb.corpora.document import Claim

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
    lines, claims = [], []
    for claim in texts:
        label = f"{claim.first}. " if claim.first == claim.last else f"{claim.first}-{claim.last}. "
        mark = STATUS.match(claim.text)
        status = (mark[1] or mark[2]).lower() if mark else "active"
        status = "cancelled" if status in ("canceled", "deleted") else status
        start = position + len(label) + (mark.end() if mark else 0)
        lines.append(f"{label}{claim.text}\n")
        position += len(lines[-1])
        claims += [Claim(number, start, position - 1, status) for number in range(claim.first, claim.last + 1)]
    return "".join(lines), tuple(claims)
