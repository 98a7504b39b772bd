"""Plain text and Markdown."""

from collections.abc import Iterator

from patentkb.corpora import limits
from patentkb.corpora.formats import Member
from patentkb.corpora.plain import draft_text
from patentkb.corpora.source import Source


def accepts(source: Source) -> bool:
    return source.is_text and not source.opening.startswith(("{\\rtf", "%!PS"))


def read(source: Source) -> Iterator[Member]:
    yield Member(draft_text(source.text(limits.DOCUMENT_CHARACTERS)))
