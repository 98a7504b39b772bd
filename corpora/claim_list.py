"""Finding the claims in plain text, and cutting them apart at their numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from patentkb.corpora.claims import STATUS, ClaimText
from patentkb.corpora.headings import is_back_matter, named_section
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER, Wrapping, indentation

# OCR leaves specks before a number, and reads "1" as "l".
CLAIM_NUMBER = re.compile(
    r"\s*(?:\[?(?i:claims?) ?|[^\W\d] |[.,'] ?)?(?P<first>\d{1,4}|[lI](?=\. [AI]n? ))"
    r"(?:\.? ?(?:[-–—]|to|through) ?(?P<last>\d{1,4}))?(?: ?[.:)\]]+(?!\d)'?\s*|,? (?=\([A-Za-z]{3}|An? [a-z]"
    r"|The [a-z])|$)"
)
_RUN_IN = re.compile(
    r"(?<=[.:])\s+(?=\d{1,3} ?\. ?(?:An?|The|Use|In|Apparatus|Method|Process|Device|System|\([A-Z][a-z]+)\b)"
)
_OPENS_CLAIM = re.compile(r"(?:An?|The|In|Use|Apparatus|Method|Process|Device|System) ")
_CLAIM_WORDS = re.compile(
    r"\b(?:compris|consisting|wherein|characteri[sz]ed|claims? \d|including:|having:)", re.IGNORECASE
)
_SENTENCE = re.compile(r"\. |\b(?:is|are|was|were|has|comprises|includes|can|may)\b")
_RELATIVE = re.compile(r"\b(?:which|that|when|where)\b")
_LOOK_AHEAD = 60


@dataclass(frozen=True, slots=True)
class ClaimList:
    claims: list[ClaimText]
    before: list[str]  # the lines around the claims
    after: list[str]


def claim_numbers(mark: re.Match[str]) -> tuple[int, int]:
    first = int(mark["first"]) if mark["first"].isdecimal() else 1
    return first, max(first, int(mark["last"] or 0))


def find_claims(lines: list[str], wrapped: bool | None = None) -> ClaimList:
    """Take the claims out of a whole text, by their heading or else by their wording."""
    filled = [index for index, line in enumerate(lines) if line.strip()]
    headings = [index for index in filled[:-1] if named_section(lines[index].strip()) == "claims"]
    following = dict(zip(filled, filled[1:], strict=False))
    numbered = [index for index in headings if _first_claim(lines[index + 1 : index + 16]) is not None]
    plain = [index for index in headings if lines[following[index]].lstrip()[0].isupper()]
    if numbered or plain:
        heading = numbered[0] if numbered else plain[-1]
        found = split_claims(lines[heading + 1 :], wrapped, lines)
        return ClaimList(found.claims, lines[:heading] + found.before, found.after)
    starts = [index for index in filled if _reads_as_first_claim(lines, index, opens_text=index == filled[0])]
    for start in starts[:1] if starts[:1] == filled[:1] else starts[-1:]:
        found = split_claims(lines[start:], wrapped, lines)
        if start == filled[0] or len(found.claims) > 1 or not any(map(str.strip, found.after)):
            return ClaimList(found.claims, lines[:start], found.after)
    return ClaimList([], lines, [])


def split_claims(lines: Sequence[str], wrapped: bool | None = None, vocabulary: Sequence[str] = ()) -> ClaimList:
    """The claims that open these lines. Text with no number at all is claim 1."""
    start = _first_claim(lines[:16]) or 0
    before = [line for line in lines[:start] if named_section(line.strip()) != "claims"]
    margin = min((indentation(line) for line in lines[start:] if line.strip()), default=0)
    pieces = [
        (index, piece)
        for index in range(start, len(lines))
        for piece in _RUN_IN.split(lines[index].removeprefix(" " * margin))
    ]
    groups: list[tuple[int, int, list[str]]] = []
    end, previous = len(lines), ""
    for place, (index, line) in enumerate(pieces):
        if not line.strip():
            continue
        mark = CLAIM_NUMBER.match(line)
        last = groups[-1][1] if groups else None
        if mark and _starts_claim(mark, last, previous):
            groups.append((*claim_numbers(mark), [" " * mark.end() + line[mark.end() :]]))
        elif last is None:
            groups.append((1, 1, [line]))
        elif _ends_claims(line.strip(), previous, last, (later for _, later in pieces[place : place + _LOOK_AHEAD])):
            end = index + (index == pieces[place - 1][0])
            break
        elif named_section(line.strip()) != "claims":
            groups[-1][2].append(line)
        previous = line.rstrip()
    wrapping = Wrapping(lines[start:end], vocabulary or lines, wrapped)
    claims = [ClaimText(first, last, "\n".join(wrapping.claim_lines(group)).strip()) for first, last, group in groups]
    return ClaimList(claims, before, list(lines[end:]))


def _first_claim(lines: Sequence[str]) -> int | None:
    """The first numbered line, past any further heading and notes such as "This listing replaces all others"."""
    for index, line in enumerate(lines):
        section = named_section(line.strip())
        mark = CLAIM_NUMBER.match(line)
        if section not in (None, "claims"):
            return None
        if mark and not section:
            is_first = claim_numbers(mark)[0] == 1 or all(
                named_section(above.strip()) for above in lines[:index] if above.strip()
            )
            return index if is_first else None
    return None


def _starts_claim(mark: re.Match[str], last: int | None, previous: str) -> bool:
    if last is None:
        return True
    number, rest = claim_numbers(mark)[0], mark.string[mark.end() :]
    if number <= last or previous.lower().endswith(("claim", "claims")):
        return False
    if STATUS.match(rest):
        return True
    if mark["last"] or not mark[0].rstrip(" '").endswith((".", ":", ")", "]")):
        return not mark["last"] and number == last + 1 and previous.endswith(".")
    if _OPENS_CLAIM.match(rest) and not previous.endswith((":", ";", "; and")):
        return True
    if previous.endswith("."):
        return number <= last + 20 or rest[:1].isupper()
    is_list_item = previous.endswith((":", ";", " and")) and not re.search(r"\bclaim|compris|consisting", rest)
    return number == last + 1 and rest[:1].isupper() and not is_list_item


def _ends_claims(line: str, previous: str, last: int, ahead: Iterator[str]) -> bool:
    """A heading ends the claims, and so does prose after a full stop when the next claim is nowhere near."""
    if is_back_matter(line) or named_section(line) not in (None, "claims") and previous.endswith("."):
        return True
    mark = CLAIM_NUMBER.match(line)
    restarts = bool(mark and claim_numbers(mark)[0] == 1 and last > 1)
    if not previous.endswith(".") or previous.endswith((" C.", " F.", " No.", " wt.", "FIG.", "Fig.")):
        return named_section(line) == "abstract"
    if restarts or PARAGRAPH_NUMBER.match(line):
        return True
    marks = filter(None, map(CLAIM_NUMBER.match, ahead))
    return not line[0].islower() and not any(last < claim_numbers(mark)[0] <= last + 3 for mark in marks)


def _reads_as_first_claim(lines: Sequence[str], index: int, opens_text: bool) -> bool:
    """A "1." whose words are a noun phrase, and not a sentence of a numbered list."""
    mark = CLAIM_NUMBER.match(lines[index])
    if not mark or not (opens_text or claim_numbers(mark)[0] == 1) or not re.search(r"[.):\]]", mark[0]):
        return False
    words = " ".join([lines[index][mark.end() :], *lines[index + 1 : index + 6]]).strip()
    cue = _CLAIM_WORDS.search(words)
    if STATUS.match(words):
        return True
    if not cue:
        is_noun_phrase = words.startswith(("A ", "An ")) and not _SENTENCE.search(
            _RELATIVE.split(words)[0].split(". ")[0]
        )
        return opens_text and is_noun_phrase
    preamble = words[: cue.start()]
    if not _SENTENCE.search(_RELATIVE.split(preamble)[0]):
        return ". " not in preamble
    return bool(re.search(r"\b[Cc]laim 1\b", words))
