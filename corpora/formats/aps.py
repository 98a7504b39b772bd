"""The USPTO's APS "Green Book" text, 1976 to 2001: a four-letter code opens each field."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from patentkb.corpora import limits
from patentkb.corpora.characters import one_line
from patentkb.corpora.document import SectionKind
from patentkb.corpora.draft import Draft
from patentkb.corpora.fields import iso_date, patent_classes, publication_number
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.markup import number_claims
from patentkb.corpora.source import Source

_OPENING = re.compile(r"^PATN *[\r\n]+WKU ", re.MULTILINE)
_SECTIONS: dict[str, SectionKind] = {
    "ABST": "abstract",
    "GOVT": "description",
    "PARN": "description",
    "BSUM": "description",
    "DRWD": "drawings",
    "DETD": "description",
}
_PARAGRAPH = re.compile(r"PA[RL0-9]")
# Stand-ins for formulas and tables, and a reissue's marks: what it deletes, and around what it adds.
_NOT_TEXT = re.compile(r"##[A-Z]{3}\d+##|\.\[\..{0,5000}?\.\]\.|\.Iadd(?:end)?\.")


@dataclass(slots=True)
class _Field:
    group: str
    code: str
    lines: list[str]

    @property
    def text(self) -> str:
        return one_line(_NOT_TEXT.sub(" ", " ".join(" ".join(self.lines).split())))


def accepts(source: Source) -> bool:
    return bool(_OPENING.search(source.opening[:2000].replace("\r", "\n")))


def read(source: Source) -> Iterator[Member]:
    for place, fields in enumerate(_patents(source), 1):
        draft = _draft(fields)
        if _is_truncated(fields, draft):
            yield Member("truncated: the record ends before its last claim", str(place), draft.number)
        else:
            yield Member(draft, str(place))


def _is_truncated(fields: list[_Field], draft: Draft) -> bool:
    """Fewer claims than the record declares, and no full stop after them. A reissue may count deleted ones."""
    declared = next((int(field.text[:6]) for field in fields if field.code == "NCL" and field.text.isdecimal()), 0)
    return len(draft.claims) < declared and not (draft.claims and "".join(fields[-1].lines).rstrip().endswith("."))


def _patents(source: Source) -> Iterator[list[_Field]]:
    fields: list[_Field] = []
    group, size = "", 0
    for line in source.lines():
        code = line[:4].strip()
        if code == "PATN":
            if fields:
                yield fields
            fields, size = [], 0
        size += len(line)
        limits.check_size(size, limits.MARKUP_CHARACTERS)
        if len(code) == 4:
            group = code
        elif code and group:
            fields.append(_Field(group, code, [line[4:]]))
        elif fields:
            fields[-1].lines.append(line)
    if fields:
        yield fields


def _draft(fields: list[_Field]) -> Draft:
    def values(group: str, code: str) -> list[str]:
        return [field.text for field in fields if field.code == code and field.group == group]

    draft = Draft(
        number=publication_number("".join(values("PATN", "WKU")[:1])[:8], "US"),  # the ninth is a check digit
        title=" ".join(values("PATN", "TTL")),
        published=iso_date(" ".join(values("PATN", "ISD"))),
        filed=iso_date(" ".join(values("PATN", "APD"))),
        priority=iso_date(" ".join(values("PRIR", "APD"))),
        applicants=values("ASSG", "NAM"),
        inventors=[name.replace(";", ",") for name in values("INVT", "NAM")],
        classes=[symbol for field in fields if field.code == "ICL" for symbol in patent_classes(field.lines[0])],
    )
    claims: list[list[str]] = []
    group = ""
    for field in fields:
        if field.group in _SECTIONS:
            if field.group != group:
                group, draft.section = field.group, _SECTIONS[field.group]
            if field.code == "PAC":
                draft.add_heading(field.text)
            elif _PARAGRAPH.fullmatch(field.code):
                draft.add_paragraph(field.text)
        elif field.group in ("CLMS", "DCLM"):
            if field.code == "NUM" or (not claims and _PARAGRAPH.fullmatch(field.code)):
                claims.append([])
            if _PARAGRAPH.fullmatch(field.code) and field.text:
                claims[-1].append("  " * (int(field.code[2]) if field.code[2].isdecimal() else 0) + field.text)
    draft.claims = number_claims([("", lines) for lines in claims])
    return draft
