"""Plain text to a draft: title, sections, paragraphs and claims."""

from patentkb.corpora.characters import normalize
from patentkb.corpora.claim_list import find_claims, split_claims
from patentkb.corpora.document import Document
from patentkb.corpora.draft import Draft
from patentkb.corpora.headings import named_section
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER, Wrapping


def read_text(text: str, id: str = "text") -> Document:
    """Segment plain text, in whatever language."""
    return draft_text(text).document(id, id)


def draft_text(text: str) -> Draft:
    lines = normalize(text).split("\n")
    wrapping = Wrapping(lines)
    heading, start, end = find_claims(lines) or (len(lines),) * 3
    draft = Draft(claims=split_claims(lines[start:end], wrapping))
    paragraphs = wrapping.paragraphs(lines[:heading]) + wrapping.paragraphs(lines[end:])
    if paragraphs and (len(paragraphs) > 1 or draft.claims) and _is_title(paragraphs[0]):
        draft.title = paragraphs.pop(0)
    for paragraph in paragraphs:
        draft.add_paragraph(paragraph)
    return draft


def _is_title(line: str) -> bool:
    return not (
        len(line) > 300 or line.endswith((".", ":", ";", ",")) or named_section(line) or PARAGRAPH_NUMBER.match(line)
    )
