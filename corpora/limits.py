"""Bounds on what is read. All stand well above real patents, the longest of which have about a million words."""

from patentkb.corpora.errors import CorpusError

MEGABYTE = 1_000_000
DOCUMENT_CHARACTERS = 30 * MEGABYTE  # one patent's text
MARKUP_CHARACTERS = 200 * MEGABYTE  # one patent with its markup and tables, or a file that must be held whole
CLAIMS = 20_000
PDF_BYTES = 1000 * MEGABYTE
PDF_PAGES = 10_000
ARCHIVE_DEPTH = 4
ARCHIVE_MEMBERS = 1_000_000
EXPANSION_RATIO = 200  # a file may unpack to this many times its size...
FREE_EXPANSION = 50 * MEGABYTE  # ...or to this much, whichever is more


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise size_error(limit)


def size_error(limit: int) -> CorpusError:
    return CorpusError(f"too large: over the limit of {limit // MEGABYTE} MB for one document")


def expansion_allowed(packed_size: int) -> int:
    return max(FREE_EXPANSION, packed_size * EXPANSION_RATIO)


def expansion_error() -> CorpusError:
    return CorpusError(
        f"too large: it unpacks to over the limit of {EXPANSION_RATIO} times its size; if you trust it, unpack it first"
    )
