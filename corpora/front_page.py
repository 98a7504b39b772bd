"""Bibliographic data at the head of a text: a printed front page with INID codes, or "Label: value" lines."""

import re
from collections.abc import Sequence
from itertools import takewhile

from patentkb.corpora.columns import field_named, set_field
from patentkb.corpora.draft import Draft
from patentkb.corpora.fields import iso_date, patent_classes, publication_number
from patentkb.corpora.headings import named_section
from patentkb.corpora.pages import PUBLICATION
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER, Wrapping

_CODE = re.compile(r"^\s*[(\[](1[0-9]|2[1-6]|3[0-3]|4[1-8]|5[1-8]|6[0-5]|7[1-6]|8[1-7]|\*)[)\]]\.?", re.MULTILINE)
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
    codes = set(_CODE.findall("\n".join(lines[:200])))
    return len(codes) >= 3 and "54" in codes and bool(codes & {"21", "22", "57", "71", "72", "73", "75"})


def take_front_page(draft: Draft, lines: Sequence[str]) -> list[str]:
    """Fill the draft from a printed front page. Gives back the abstract, and whatever follows the page."""
    last_code = max(index for index, line in enumerate(lines[:200]) if _CODE.match(line))
    body = (index for index in range(last_code + 1, len(lines)) if _opens_body(lines[index].strip()))
    end = next(body, len(lines))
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
    abstract = re.sub(r"(?i)^abstract\b:?|\d+ claims?, .{1,30}drawing.*", "", coded.get("57", "")).strip()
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
        labelled = _LABELLED.fullmatch(line.rstrip())
        name = field_named(labelled[1]) if labelled else None
        if (
            labelled
            and name
            and name not in ("abstract", "description", "claims")
            and not (name == "title" and not labelled[2])
        ):
            set_field(draft, name, [(labelled[2] or "").strip('"')])
        elif labelled and labelled[1] in ("Source", "URL") and " " not in (labelled[2] or "").strip():
            continue
        elif (number := _NUMBER_LINE.fullmatch(words)) and len([*filter(str.strip, kept)]) < 2:
            draft.number = draft.number or publication_number(number["any"] or number["us"], "US")
            draft.title = draft.title or (number["title"] or "").removesuffix(" - Google Patents")
        elif len(words) > 200 or words.endswith(".") or named_section(words) not in (None, "abstract", "title"):
            return [*kept, *lines[index:]]
        else:
            kept.append(line)
    return [*kept, *lines[_HEAD_LINES:]]
