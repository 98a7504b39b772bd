"""Finding the claims in plain text, and cutting them apart at their numbers."""

import re
from collections.abc import Sequence

from patentkb.corpora.claims import STATUS, ClaimText
from patentkb.corpora.headings import named_section
from patentkb.corpora.wrapping import Wrapping

_NUMBER = re.compile(
    r"\s*(?:\[?claims? ?)?(?P<first>\d{1,4})(?:\.? ?(?:[-–—]|to|through) ?(?P<last>\d{1,4}))?"
    r"(?: ?[.:)\]]+(?!\d)['’]?\s*| (?=\([a-z]{3}))",
    re.IGNORECASE,
)
_CLAIM_WORDS = re.compile(r"\b(?:compris|consisting|wherein|characteri[sz]ed|claims? \d)", re.IGNORECASE)
_MAIN_VERB = re.compile(r"\b(?:is|are|was|were|has|comprises|includes|can|may)\b")


def split_claims(lines: Sequence[str], wrapping: Wrapping) -> list[ClaimText]:
    """The claims in the lines of a claims section. Text with no number at all is claim 1."""
    groups: list[tuple[int, int, list[str]]] = []
    previous = ""
    for line in filter(str.strip, lines):
        mark = _NUMBER.match(line)
        if mark and _starts_claim(mark, groups[-1][1] if groups else None, previous):
            first = int(mark["first"])
            groups.append((first, max(first, int(mark["last"] or 0)), [" " * mark.end() + line[mark.end() :]]))
        elif groups:
            groups[-1][2].append(line)
        else:
            groups.append((1, 1, [line]))
        previous = line.rstrip()
    return [ClaimText(first, last, "\n".join(wrapping.claim_lines(group)).strip()) for first, last, group in groups]


def _starts_claim(mark: re.Match[str], last: int | None, previous: str) -> bool:
    if last is None:
        return True
    number, rest = int(mark["first"]), mark.string[mark.end() :]
    if STATUS.match(rest):
        return number > last
    if mark["last"] or number <= last:
        return False
    if previous.endswith("."):
        return number <= last + 20 or rest[:1].isupper()
    return number == last + 1 and rest[:1].isupper() and not previous.lower().endswith(("claim", ":", ";"))


def find_claims(lines: Sequence[str]) -> tuple[int, int, int] | None:
    """Where the claims' heading stands, where their first line does, and where they end."""
    filled = [index for index, line in enumerate(lines) if line.strip()]
    sections = {index: kind for index in filled if (kind := named_section(lines[index].strip()))}
    following = dict(zip(filled, filled[1:], strict=False))
    headings = [index for index, kind in sections.items() if kind == "claims" and index in following]
    numbered = [index for index in headings if _NUMBER.match(lines[following[index]])]
    if numbered or headings:
        heading = numbered[0] if numbered else headings[-1]
        start = following[heading]
    else:
        starts = [index for index in filled if _is_first_claim(lines, index)]
        if not starts:
            return None
        heading = start = starts[-1]
    end = next((index for index, kind in sections.items() if index > start and kind != "claims"), len(lines))
    return heading, start, end


def _is_first_claim(lines: Sequence[str], index: int) -> bool:
    """With no heading to go by: a "1." whose words are a noun phrase, and not a sentence of a numbered list."""
    mark = _NUMBER.match(lines[index])
    if not mark or (mark["first"] != "1" and any(map(str.strip, lines[:index]))):
        return False
    words = " ".join([lines[index][mark.end() :], *lines[index + 1 : index + 5]]).strip()
    cue = _CLAIM_WORDS.search(words)
    return bool(
        STATUS.match(words)
        or (cue and ". " not in words[: cue.start()] and not _MAIN_VERB.search(words[: cue.start()]))
    )
