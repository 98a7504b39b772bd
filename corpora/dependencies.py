"""The words by which a claim names the claims that it depends on."""

import re
from collections.abc import Sequence

_EARLIER = r"(?:prece+ding|proceeding|previous|foregoing|above|prior|earlier|afore\w+)"
_NUMBER = r"\(?\d{1,4}(?!\d|\.\d|-?[a-z]{1,3}\b(?<!to)(?<!or)| ?%)\)?"
# In "the resin of claim 1 and 5 to 10 parts of filler" the list of claims ends at 1.
_NO_UNIT = r"(?!(?: ?(?:-|to) ?[\d.]+)? ?(?:%|wt|parts?\b|weight|mol|mass|percent|m?g\b|[cmn]m\b))"
_THROUGH = r"(?:[-–—~]|to|through|thru)"
_ANY = r"(?:(?:any ?one|any|either one|either|at least one|one or more|one|each|all)(?: of)? )"
_NUMBERS = (
    rf"{_NUMBER}(?: ?(?:{_THROUGH}|,? ?(?:and/or|or|and)|,) ?(?:(?:of |in |to )?{_ANY}?claims? ?)?{_NUMBER}{_NO_UNIT})*"
)
_TARGET = (
    rf"(?:{_ANY}?(?:the )?(?:{_EARLIER} )?(?:patent )?c[l1]aims?,? ?(?:nos?\.? ?|number |#)?(?P<numbers>{_NUMBERS})"
    rf"|(?P<any>{_ANY})?(?:the )?(?:{_EARLIER} (?:\w+ )?claim(?P<plural>s)?|claims? (?:above|hereinbefore))\b)"
)
_LEAD = (
    r"(?:(?:as |such as )?(?:claimed|defined|recited|described|set forth|set out|specified|stated|disclosed|called for"
    r"|taught|provided) (?:in|by|under|according to)|acc?ording(?: to)?|in accord(?:ance)? (?:with|to)|pursuant to"
    r"|as (?:in|per|of)|based on|of|in|to|by|from|per|with|under)"
)
_REFERENCE = re.compile(
    rf"\b(?P<lead>{_LEAD}\s*)?{_TARGET}(?:,? inclusive| above)?"
    rf"(?:,? (?:when|as|if) (?:depend[ae]nt|depending|appendant|appended) (?:up)?(?:on|to|from) claims? {_NUMBERS})?",
    re.IGNORECASE,
)
# "The pump of 3, wherein": the drafter left out the word "claim".
_BARE_REFERENCE = re.compile(
    r"(?:The|An?) [\w -]{1,80}? (?P<lead>(?:of|according to|as \w+ in) (?P<numbers>\d{1,3})),? (?:wherein|further)\b"
)
_OF_ANOTHER_PATENT = re.compile(r" (?:of|in) (?:U\.?S\b|EP\b|WO\b|[Pp]atent)")
_OF_SOMETHING_ELSE = re.compile(r" of (?:an?|each|said|the) (?!present|(?:\w+ )?(?:formula|structure))")
_PAST_THE_NAME = re.compile(r"[,:;]|\b(?:that|which|wherein|\w+ing (?:an?|the))\b")
_CLAIM_GOES_ON = re.compile(r"\s*(?:[,;:]|wherein|where|in which|further|characteri|compris|includ)", re.IGNORECASE)
_RANGE = re.compile(rf"(\d+)\)?(?: ?{_THROUGH} ?(?:claims? ?)?\(?(\d+))?", re.IGNORECASE)
_LONGEST_RANGE = 1000


def find_dependencies(text: str, earlier: Sequence[int]) -> tuple[tuple[int, ...], tuple[int, int] | None]:
    """A claim's parents and the span of the first words that name them, given the live claims before it."""
    parents: set[int] = set()
    span = None
    position = 0
    for word in re.finditer(r"[Cc][lL1][aA][iI][mM]", text):
        found = _REFERENCE.search(text, max(position, word.start() - 80)) if word.start() >= position else None
        if not found:
            continue
        position = found.end()
        if _is_reference(found):
            parents.update(_named(found, earlier))
            span = span or _balanced(text, *found.span())
    if not span and (bare := _BARE_REFERENCE.match(text)) and int(bare["numbers"]) in earlier:
        return (int(bare["numbers"]),), bare.span("lead")
    return tuple(sorted(parents)), span


def _is_reference(found: re.Match[str]) -> bool:
    """Whether the words name a parent, and do not merely mention a claim, as a patent on insurance might."""
    text = found.string
    follows_name = found.start() < 160 and not _PAST_THE_NAME.search(text, 0, found.start())
    if _OF_ANOTHER_PATENT.match(text, found.end()):
        return False
    if not found["lead"]:
        return follows_name and bool(_CLAIM_GOES_ON.match(text, found.end()))
    if not found["numbers"] and not found["any"] and not re.search(r"according|as |preceding|foregoing", found[0]):
        return follows_name and bool(_CLAIM_GOES_ON.match(text, found.end()))
    return follows_name or not _OF_SOMETHING_ELSE.match(text, found.end())


def _named(found: re.Match[str], earlier: Sequence[int]) -> list[int]:
    if not found["numbers"]:
        return list(earlier if found["any"] or found["plural"] else earlier[-1:])
    numbers: list[int] = []
    for first, last in _RANGE.findall(found["numbers"]):
        low, high = sorted((int(first), int(last or first)))
        numbers += range(low, high + 1) if high - low <= _LONGEST_RANGE else (low, high)
    return numbers


def _balanced(text: str, start: int, end: int) -> tuple[int, int]:
    return (start, end - 1) if text.count(")", start, end) > text.count("(", start, end) else (start, end)
