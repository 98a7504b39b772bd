"""What a reader collects from a file, and its assembly into a `Document`."""

from dataclasses import dataclass, field

from patentkb.corpora import limits
from patentkb.corpora.characters import one_line
from patentkb.corpora.claims import ClaimText, outline_claims
from patentkb.corpora.document import Document, Paragraph, SectionKind
from patentkb.corpora.headings import hinted_section, looks_like_heading, named_section
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, or with no section a heading or a formula: stored, but not parsed."""

    text: str
    section: SectionKind | None
    number: str = ""


@dataclass(slots=True)
class Draft:
    """A patent's parts in reading order. The text of blocks and claims is already normalised."""

    number: str = ""
    title: str = ""
    published: str = ""
    filed: str = ""
    priority: str = ""
    applicants: list[str] = field(default_factory=list)
    inventors: list[str] = field(default_factory=list)
    classes: list[str] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    claims: list[ClaimText] = field(default_factory=list)
    section: SectionKind = "description"

    def add_heading(self, text: str) -> None:
        if text:
            self.blocks.append(Block(text, None))
            section = hinted_section(text)
            if section != "claims" and (section or self.section in ("abstract", "title", "drawings")):
                self.section = section or "description"

    def add_paragraph(self, text: str, number: str = "") -> None:
        """Add a paragraph to the current section, unless its words show it to be a heading."""
        if mark := PARAGRAPH_NUMBER.match(text):
            number, text = mark[1] or mark[2], text[mark.end() :]
        if named_section(text) or (self.section != "title" and looks_like_heading(text)):
            self.add_heading(text)
        elif text and self.section == "title" and len(text) < 300 and not text.endswith("."):
            self.title, self.section = self.title or text, "description"
        elif text:
            if self.section == "title" or (self.section == "abstract" and number.lstrip("0") == "1"):
                self.section = "description"
            self.blocks.append(Block(text, self.section, number))

    def add_abstract(self, text: str) -> None:
        """Add a paragraph that the format marks as the abstract's, whatever it looks like."""
        self.blocks.append(Block(text, None if named_section(text) else "abstract"))

    def add_formula(self, text: str) -> None:
        self.blocks.append(Block(text, None))

    def document(self, id: str, source: str) -> Document:
        size = sum(len(block.text) for block in self.blocks) + sum(len(claim.text) for claim in self.claims)
        limits.check_size(size, limits.DOCUMENT_CHARACTERS)
        title = one_line(self.title)
        lines, paragraphs, position = [], [], 0
        for block in [Block(title, "title"), *self.blocks] if title else self.blocks:
            line = f"[{block.number}] {block.text}\n" if block.number else f"{block.text}\n"
            lines.append(line)
            position += len(line)
            if block.section:
                paragraphs.append(Paragraph(position - 1 - len(block.text), position - 1, block.section, block.number))
        claims_text, claims = outline_claims(self.claims, position)
        return Document(
            id=self.number or id,
            source=source,
            text="".join(lines) + claims_text,
            paragraphs=tuple(paragraphs),
            claims=claims,
            number=self.number,
            title=title,
            published=self.published,
            filed=self.filed,
            priority=self.priority,
            applicants=_distinct(self.applicants),
            inventors=_distinct(self.inventors),
            classes=_distinct(self.classes),
        )


def _distinct(names: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(one_line, names))))
