"""PDF files that have a text layer."""

import re
from collections.abc import Iterator
from typing import Any

from patentkb.corpora import limits
from patentkb.corpora.characters import normalize, raised
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.pdf_layout import Word, page_lines
from patentkb.corpora.front_page import has_inid_codes
from patentkb.corpora.plain import draft_pages
from patentkb.corpora.source import Source
from patentkb.corpora.wrapping import restore_hyphens

_DRAWINGS_HEADER = re.compile(
    r"Sheet \d+ of \d+|U\.S\. Patent +[A-Z][a-z]+\.? \d|^\s*Patent Application Publication|Page 2\s*$"
    r"|^\s*\d+ ?/ ?\d+\s*$",
    re.MULTILINE,
)
_APPENDED = re.compile(r"CERTIFICATE OF CORRECTION|SEARCH REPORT|\bPCT/ISA/210\b")
_LINE_END_HYPHENS = (0x02, 0xFFFE, 0xAD)


def accepts(source: Source) -> bool:
    return bool(re.match(rb"(?s).{0,1024}%PDF-\d\.\d\s*[\r\n%]", source.head))


def read(source: Source) -> Iterator[Member]:
    pages = [[normalize(line) for line in page_lines(words)] for words in _pages(source)]
    words = sum(len(line.split()) for page in pages for line in page)
    if not words or (len(pages) > 2 and words < 10 * len(pages)):
        raise CorpusError("a scanned PDF with no text layer: it needs OCR first (with ocrmypdf, for example)")
    if has_inid_codes(pages[0]):
        pages[1:] = [page for page in pages[1:] if _is_specification(page)]
    yield Member(draft_pages(restore_hyphens(pages), wrapped=True))


def _is_specification(page: list[str]) -> bool:
    """Whether a page of a publication holds its text, and not drawings, citations or a search report."""
    text = "\n".join(filter(str.strip, page))
    head = "\n".join(text.split("\n")[:4])
    function_words = len(re.findall(r"\b(?:the|of|a|and|is|to|in|said)\b", text))
    if _APPENDED.search(head) or _APPENDED.search(text[-100:]):
        return False
    if _DRAWINGS_HEADER.search(head):
        return function_words * 8 >= len(text.split())
    return function_words >= 3 or len(re.findall(r"\b[a-z]{3,}\b", text)) * 3 > len(text.split())


def _pages(source: Source) -> Iterator[list[Word]]:
    import pypdfium2  # slow to load

    limits.check_size(source.size, limits.PDF_BYTES)
    try:
        with pypdfium2.PdfDocument(source.rewound().read()) as document:
            if len(document) > limits.PDF_PAGES:
                raise CorpusError(f"too large: over the limit of {limits.PDF_PAGES:,} pages")
            size = 0
            for page in document:
                text = page.get_textpage()
                size += text.count_chars()
                limits.check_size(size, limits.DOCUMENT_CHARACTERS)
                yield list(_words(text, pypdfium2.raw))
                page.close()
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise CorpusError("the PDF is locked with a password; save a copy without it") from error
        raise CorpusError("a broken or truncated PDF; download it again") from error


def _words(text: Any, pdfium: Any) -> Iterator[Word]:
    """The upright words of a page, with the boxes that they fill."""
    box = pdfium.FS_RECTF()
    word: Word | None = None
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(text.raw, index)
        letter = "-" if code in _LINE_END_HYPHENS else chr(code) if code < 0x110000 else " "
        if letter.isspace() or not pdfium.FPDFText_GetLooseCharBox(text.raw, index, box):
            if word:
                yield word
            word = None
            continue
        height = box.top - box.bottom
        if word and (
            abs(box.bottom - word.bottom) > word.height * 0.8 or not word.left - 1 < box.left < word.right + word.height
        ):
            yield word
            word = None
        if word:
            is_raised = box.bottom > word.bottom + word.height * 0.25 and height < word.height * 0.95
            word.text += raised(letter) if is_raised and not re.search(r"\([\d.]*$", word.text[-12:]) else letter
            word.right = max(word.right, box.right)
        elif not 0.5 < pdfium.FPDFText_GetCharAngle(text.raw, index) < 5.8:
            word = Word(letter, box.left, box.right, box.bottom, max(height, 1))
    if word:
        yield word
