"""Bibliographic data at the head of a text: a printed front page with INID codes, or "Label: value" lines."""

import re
from collections.abc import Sequence
from itertools import takewhile

from patentkb.corpora.columns import DATE_FIELDS, field_named, set_field
from patentkb.corpora.draft import Draft
from patentkb.corpora.fields import iso_date, patent_classes, publication_number
from patentkb.corpora.headings import named_section
from patentkb.corpora.pages import PUBLICATION
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER, Wrapping

_CODE = re.compile(
    r"^ *[(\[](1[0-9]|2[1-6]|3[0-3]|4[1-8]|5[1-8]|6[0-5]|7[1-6]|8[1-7]|\*)[)\]]\.?(?=\s*[A-Z\d•])", re.MULTILINE
)
_SHEET_COUNT = re.compile(r"\d+ Claims?, .{1,30}Drawing.*")  # the drawing on the front page follows it
_LONGEST_ENTRY = 3000  # characters
_LABELLED = re.compile(r"\s*(?:[-*•] )?([A-Za-z][\w ().]{1,32}?) ?:(?:\s+(.*))?")
_NUMBER_LINE = re.compile(
    rf"(?:(?:U\.?S\.?|United States) Pat(?:ent|\.)(?: No\.)? (?P<us>[DREP]*[\d,]{{7,10}}(?: ?[A-Z]\d?)?)"
    rf"|(?P<any>{PUBLICATION}))(?: - {PUBLICATION})?(?: [-–—:] (?P<title>.+))?"
)
_PRINTED_NUMBER = re.compile(r"\b(?:US|EP|WO|GB|CA|AU|IN|NZ|SG) ?(?:[A-Z]{1,2} ?)?\d[\d,./ ]{4,14}\d ?[A-Z][\dlI]?\b")
_ADDRESS = re.compile(r"\([A-Z]{2}\)[;:.]?\s*")
_STATES = re.compile(r"(?:[A-Z]{2}, ){3}")
_HEAD_LINES = 40


def has_inid_codes(lines: Sequence[str]) -> bool:
    """Whether the text opens with numbered entries such as "(54) TITLE", and not merely has reference signs."""
    head = "\n".join(lines[:200])
    codes = set(_CODE.findall(head))
    is_complete = len(codes) >= 3 and "54" in codes and bool(codes & {"21", "22", "57", "71", "72", "73", "75"})
    return is_complete and bool(_CODE.search(head[:1500]))


def take_front_page(draft: Draft, lines: Sequence[str]) -> list[str]:
    """Fill the draft from a printed front page. Gives back the abstract, and whatever follows the page."""
    *_, last_code = _CODE.finditer("\n".join(lines[:200]))
    below = last_code.string.count("\n", 0, last_code.start()) + 1
    end = next((index for index in range(below, len(lines)) if _opens_body(lines[index].strip())), len(lines))
    if sum(len(line.strip()) for line in lines[below:end]) > _LONGEST_ENTRY:  # the description has no heading
        end = next((index for index in range(below + 2, end) if not lines[index].strip()), below)
    page = "\n".join(lines[:end])
    _, *pieces = _CODE.split(page)
    coded: dict[str, str] = {}
    for code, value in zip(pieces[::2], pieces[1::2], strict=True):
        coded.setdefault(code, value.strip())
    for text in (coded.get("11", ""), coded.get("10", ""), page):
        if number := _PRINTED_NUMBER.search(text):
            draft.number = publication_number(re.sub(r"(?<=[A-Z])[lI]$", "1", number[0]))
            break
    draft.title = _title(coded.get("54", ""), is_trilingual=bool(re.fullmatch(r"EP\d+B\d", draft.number)))
    draft.published = iso_date(coded.get("45", "")[:150]) or iso_date(coded.get("43", "")[:150])
    draft.filed = iso_date(coded.get("22", "")[:80])
    draft.priority = iso_date(coded.get("30", "")[:400] + coded.get("32", "")[:80])
    draft.classes = patent_classes(coded.get("51", "") + coded.get("52", ""))
    draft.applicants = _names(coded.get("73", "")) or _names(coded.get("71", ""))
    draft.inventors = _names(coded.get("72", "") or coded.get("75", "") or coded.get("76", ""))
    abstract = re.sub(r"(?i)^abstract\b:?", "", _SHEET_COUNT.split(coded.get("57", ""))[0]).strip()
    return [*(["ABSTRACT", "", *abstract.split("\n"), ""] if abstract else []), *lines[end:]]


def _opens_body(line: str) -> bool:
    return named_section(line) not in (None, "abstract") or bool(PARAGRAPH_NUMBER.match(line))


def _title(value: str, is_trilingual: bool) -> str:
    """A European grant prints the German and the French title below the English one."""
    first, *others = re.sub(r"^Title ?:", "", value).strip().split("\n\n")
    lines = list(takewhile(lambda line: not _STATES.search(line), first.split("\n")[:9]))
    if is_trilingual and not others:
        lines = lines[: max(1, len(lines) // 3)]
    return Wrapping(lines).join(lines)


def _names(value: str) -> list[str]:
    """The names in a list of parties, each of which ends in an address and "(US)"."""
    value = re.sub(r"^[A-Za-z ()/;]{0,40}:", "", value)
    names = []
    for party in _ADDRESS.split(value)[:-1] or [value]:
        party = party.strip(" \n•;")
        if ";" in party:  # WIPO: "NAME [US/US]; address"
            names.append(re.split(r"[;\[]", party)[0])
        elif re.search(r"\d", party) or value.lstrip().startswith("•"):  # EPO: the name has a line of its own
            names.append(party.split("\n")[0])
        else:  # USPTO: "Name, Town, ST"
            names.append(re.sub(r",[^,]+(?:, ?[A-Z]{2})?$", "", " ".join(party.split())))
    return [name for name in names if name]


def take_labelled(draft: Draft, lines: Sequence[str]) -> list[str]:
    """Fill the draft from the lines that open a text. Gives back the other lines."""
    kept: list[str] = []
    for index, line in enumerate(lines[:_HEAD_LINES]):
        words = line.strip()
        labelled = _LABELLED.fullmatch(words)
        if labelled and _take_field(draft, labelled[1], (labelled[2] or "").strip('"')):
            continue
        if (number := _NUMBER_LINE.fullmatch(words)) and len([*filter(str.strip, kept)]) < 2:
            draft.number = draft.number or publication_number(number["any"] or number["us"], "US")
            draft.title = draft.title or (number["title"] or "").removesuffix(" - Google Patents")
        elif len(words) > 200 or words.endswith(".") or named_section(words) not in (None, "abstract", "title"):
            return [*kept, *lines[index:]]
        else:
            kept.append(line)
    return [*kept, *lines[_HEAD_LINES:]]


def _take_field(draft: Draft, label: str, value: str) -> bool:
    """Whether the line was a field. "Classification: the sieve sorts the grains" is prose."""
    field = field_named(label) or ""
    fits = {
        "number": len(value) < 30 and bool(re.search(r"\d[\d,. /]{4}", value)),
        "title": 0 < len(value) < 300,
        "classes": bool(patent_classes(value)),
        **dict.fromkeys(DATE_FIELDS, len(value) < 80 and bool(iso_date(value))),
        **dict.fromkeys(("applicants", "inventors"), sum(map(str.islower, value.split())) < 4),
    }.get(field, False)
    if fits:
        set_field(draft, field, [value])
    return fits or (label in ("Source", "URL") and " " not in value.strip())
