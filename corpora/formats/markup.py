"""The text of an XML or HTML tree, line by line. One table of tags serves all the offices' schemas."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from lxml import etree

from patentkb.corpora.characters import one_line, raised
from patentkb.corpora.claim_list import CLAIM_NUMBER, claim_numbers, split_claims
from patentkb.corpora.claims import ClaimText
from patentkb.corpora.document import SectionKind
from patentkb.corpora.draft import Draft
from patentkb.corpora.headings import named_section

Element = etree._Element
Role = Literal["inline", "omitted", "block", "heading", "formula", "break", "raised", "step"]

_TAGS: dict[Role, str] = {
    "omitted": "tables table table-cwu table-us table-cals tgroup maths math math-cwu math-us mathml mathematica "
    "chemistry chemistry-cwu chem-us chemicalformulae cwu img image emi custom-character figure-image sequence-list "
    "sequence-cwu program-listing del s strike number boundarydata claimnumber claimtypecategory claimstatuscategory "
    "script style head nav footer noscript template svg button select form iframe",
    "block": "p para paragraph li dt dd pre div section article blockquote ul ol dl tr td center",
    "heading": "heading h h1 h2 h3 h4 h5 h6",
    "formula": "in-line-formula",
    "break": "br hr",
    "raised": "sup sp superscript sup2",
    "step": "claim-text claimtext clmstep",
}
_ROLES = {tag: role for role, tags in _TAGS.items() for tag in tags.split()}
_SECTION_TAGS: dict[SectionKind, str] = {
    "field": "technical-field technicalfield",
    "background": "background-art backgroundart background-of-invention",
    "summary": "disclosure summary-of-invention summary inventionsummary",
    "drawings": "description-of-drawings brief-description-of-drawings drwdesc drawingdescription",
    "description": "detailed-description detdesc best-mode mode-for-invention description-of-embodiments "
    "embodimentdescription bestmode inventionmode industrial-applicability",
}
_SECTIONS = {tag: section for section, tags in _SECTION_TAGS.items() for tag in tags.split()}
_NUMBERING = ("num", "pnumber")


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    role: Role
    depth: int = 0  # of a claim's step
    number: str = ""
    section: SectionKind | None = None  # the section that the markup opens here


def role_by_tag(element: Element) -> Role:
    if element.tag == "claim-text" and any(True for _ in element.iterancestors("dependent-claim-reference")):
        return "inline"
    return _ROLES.get(element.tag, "inline")


def lines_of(element: Element, role: Callable[[Element], Role] = role_by_tag, keep_breaks: bool = False) -> list[Line]:
    """With `keep_breaks`, a line break in the source is one in the text."""
    walk = _Walk(role, keep_breaks)
    walk.children(element, "block", -1)
    walk.flush("block", 0)
    return walk.lines


def text_of(element: Element) -> str:
    return " ".join(line.text for line in lines_of(element))


class _Walk:
    def __init__(self, role: Callable[[Element], Role], keep_breaks: bool) -> None:
        self.lines: list[Line] = []
        self._role, self._keep_breaks = role, keep_breaks
        self._pieces: list[str] = []
        self._number = ""
        self._section: SectionKind | None = None
        self._deleted = False

    def children(self, element: Element, role: Role, depth: int) -> None:
        self._write(element.text)
        for child in element:
            if isinstance(child, etree._ProcessingInstruction):
                self._instruction(child, role, depth)
            elif isinstance(child.tag, str):
                self._element(child, role, depth)
            self._write(child.tail)

    def flush(self, role: Role, depth: int) -> None:
        text, self._pieces = "".join(self._pieces), []
        for line in filter(None, map(one_line, text.split("\n") if self._keep_breaks else [text] * bool(text.strip()))):
            self.lines.append(Line(line, role, max(depth, 0), self._number, self._section))
            self._number, self._section = "", None

    def _write(self, text: str | None) -> None:
        if text and not self._deleted:
            self._pieces.append(text)

    def _element(self, element: Element, outer: Role, depth: int) -> None:
        role = self._role(element)
        if element.tag in ("del-s", "del-e"):
            self._deleted = element.tag == "del-s"
        elif role == "omitted":
            if element.tag == "number":
                self._number = re.sub(r"\D", "", element.text or "")
            self._write(" ")
        elif role == "raised":
            text = "".join(map(str, element.itertext()))
            self._write(raised(text) + " " * text[-1:].isspace())
        elif role == "break":
            self.flush(outer, depth)
        elif element.tag in _SECTIONS:
            self.flush(outer, depth)
            self._section = _SECTIONS[element.tag]
            self.children(element, outer, depth)
            self.flush(outer, depth)
            self._section = "description"
        elif role == "inline":
            self.children(element, outer, depth)
        else:
            self.flush(outer, depth)
            level = element.get("lvl", "") if element.tag == "clmstep" else ""
            inner = int(level) if level in list("123456789") else depth + (role == "step")
            number = next((value for name in _NUMBERING if (value := element.get(name, "")).strip("0")), "")
            self._number = number if number.isdecimal() else self._number
            self.children(element, role, inner)
            self.flush(role, inner)

    def _instruction(self, instruction: etree._ProcessingInstruction, role: Role, depth: int) -> None:
        """The USPTO marks formulas, and what a reissue deletes, by pairs of processing instructions."""
        target, opens = str(instruction.target), 'end="lead"' in (instruction.text or "")
        if target == "in-line-formulae":
            self.flush(role if opens else "formula", depth)
        elif target in ("delete-start", "delete-end"):
            self._deleted = target == "delete-start"
        elif target == "DETDESC" and opens:
            self._section = "description"


def add_lines(draft: Draft, lines: Sequence[Line], section: SectionKind) -> None:
    draft.section = section
    for line in lines:
        draft.section = line.section or draft.section
        if line.role == "formula":
            draft.add_formula(line.text)
        elif line.role == "heading":
            draft.add_heading(line.text)
        elif section == "abstract":
            draft.add_abstract(line.text)
        else:
            draft.add_paragraph(line.text, line.number)


def indented(lines: Sequence[Line]) -> list[str]:
    return ["  " * line.depth + line.text for line in lines]


def number_claims(claims: Sequence[tuple[str, list[str]]]) -> list[ClaimText]:
    """Claims that the markup has set apart, from each one's number attribute and lines.

    The printed number wins, as the other claims refer to it. Some sources put all claims into one element.
    """
    claims = [claim for claim in claims if claim[1]]
    if len(claims) == 1:
        split = split_claims(claims[0][1], wrapped=False).claims
        if len(split) > 1 or named_section(claims[0][1][0].strip()) == "claims":
            return split
    numbered: list[ClaimText] = []
    for attribute, lines in claims:
        text = "\n".join(lines).strip()
        last = numbered[-1].last if numbered else 0
        if (mark := CLAIM_NUMBER.match(text)) and claim_numbers(mark)[0] > last:
            numbered.append(ClaimText(*claim_numbers(mark), text[mark.end() :]))
        else:
            number = max(last + 1, int(attribute) if attribute.isdecimal() and len(attribute) < 7 else 0)
            numbered.append(ClaimText(number, number, text[mark.end() :] if mark else text))
    return numbered
