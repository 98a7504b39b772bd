"""Plain text to a draft: front page, title, sections, paragraphs and claims."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from patentkb.corpora.characters import normalize
from patentkb.corpora.claim_list import find_claims
from patentkb.corpora.document import Document
from patentkb.corpora.draft import Block, Draft
from patentkb.corpora.front_page import has_inid_codes, take_front_page, take_labelled
from patentkb.corpora.headings import is_back_matter, named_section, split_run_in
from patentkb.corpora.markdown import is_markdown, strip_markdown
from patentkb.corpora.pages import strip_pages
from patentkb.corpora.wrapping import PARAGRAPH_NUMBER, Wrapping

_LONGEST_ABSTRACT = 2000  # characters


def read_text(text: str, id: str = "text") -> Document:
    """Segment plain text or Markdown, in whatever language. `id` is used if the text gives no publication number."""
    return draft_text(text).document(id, id)


def draft_text(text: str, titled: bool = True) -> Draft:
    text, headings = strip_markdown(text) if is_markdown(text) else (text, set())
    return draft_pages(
        [normalize(page).split("\n") for page in text.split("\f")], set(map(normalize, headings)), titled=titled
    )


def draft_pages(
    pages: Sequence[list[str]], headings: Collection[str] = (), wrapped: bool | None = None, titled: bool = True
) -> Draft:
    """A draft from pages of normalised lines. The other arguments are what the format itself makes known."""
    draft = Draft()
    first = (take_front_page if has_inid_codes(pages[0]) else take_labelled)(draft, pages[0])
    lines = [piece for line in strip_pages([first, *pages[1:]]) for piece in split_run_in(line)]
    found = find_claims(lines, wrapped)
    draft.claims = found.claims
    wrapping = Wrapping(found.before + found.after, vocabulary=lines, wrapped=wrapped)
    before, after = wrapping.paragraphs(found.before), wrapping.paragraphs(found.after)
    if titled and not draft.title and before and (len(before) > 1 or draft.claims) and _is_title(before[0]):
        draft.title = before.pop(0)
    add_prose(draft, before, headings)
    draft.section = "description"
    add_prose(draft, after, headings)
    _end_abstract(draft)
    if not draft.claims and not any(block.section for block in draft.blocks):
        draft.blocks = [replace(block, section="description") for block in draft.blocks]
    return draft


def add_prose(draft: Draft, paragraphs: Sequence[str], headings: Collection[str] = ()) -> None:
    """Add paragraphs and headings, but for lists of citations, search reports and translations of the claims."""
    passing_over = False
    for paragraph in paragraphs:
        passing_over = is_back_matter(paragraph) or (passing_over and named_section(paragraph) in (None, "claims"))
        if passing_over:
            continue
        if paragraph in headings:
            draft.add_heading(paragraph)
        else:
            draft.add_paragraph(paragraph)


def _is_title(line: str) -> bool:
    if len(line) > 300 or line.endswith((".", ":", ";", ",")) or re.search(r"[a-z]{4}\. [A-Z]", line):
        return False
    return not (named_section(line) or PARAGRAPH_NUMBER.match(line))


def _end_abstract(draft: Draft) -> None:
    """An abstract that no heading ends is one paragraph long."""
    abstract = [index for index, block in enumerate(draft.blocks) if block.section == "abstract"]
    is_last = bool(abstract) and abstract[-1] == len(draft.blocks) - 1 and abstract[0] <= 1
    if is_last or sum(len(draft.blocks[index].text) for index in abstract) > _LONGEST_ABSTRACT:
        for index in abstract[1:]:
            draft.blocks[index] = Block(draft.blocks[index].text, "description", draft.blocks[index].number)
