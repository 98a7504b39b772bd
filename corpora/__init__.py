"""Files to documents: readers, sections, paragraphs, claims and sentences."""

from patentkb.corpora.document import Claim, Clause, Document, Paragraph, Skipped
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.files import find_files, read_file
from patentkb.corpora.plain import read_text

__all__ = [
    "Claim",
    "Clause",
    "CorpusError",
    "Document",
    "Paragraph",
    "Skipped",
    "find_files",
    "read_file",
    "read_text",
]
