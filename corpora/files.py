"""Finding the input files, and reading each by its content."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from patentkb.corpora import archives, limits
from patentkb.corpora.document import Document, Skipped
from patentkb.corpora.draft import Draft
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.formats import Member, Reader, aps, docx, html, json, pdf, tables, text, xlsx, xml
from patentkb.corpora.language import other_language
from patentkb.corpora.source import Source

# The first that accepts a file reads it.
_PACKED_READERS: tuple[Reader, ...] = (docx, xlsx)
_READERS: tuple[Reader, ...] = (pdf, html, xml, aps, json, tables, text)
_IMAGES = (b"II*\0", b"MM\0*", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")
_REFUSALS = {
    _IMAGES: "an image: it needs OCR first",
    (b"\xd0\xcf\x11\xe0",): "an old or password-locked Word or Excel file; save it as DOCX or XLSX without a password",
    (b"{\\rtf",): "RTF is not read; save it as DOCX or text",
    (
        b"BZh",
        b"\xfd7zXZ",
        b"7z\xbc\xaf",
        b"Rar!",
    ): "an archive of a kind that is not read; unpack it, or use zip or gzip",
}
# What the USPTO packs beside a patent: its drawings, chemical structures and formulas.
_COMPANIONS = (".tif", ".tiff", ".png", ".jpg", ".jpeg", ".gif", ".cdx", ".mol", ".nb", ".dtd", ".ent")


def find_files(paths: Sequence[Path]) -> list[Path]:
    """The given files and those in the given folders, sorted, without hidden files and Office lock files."""
    found: set[Path] = set()
    for path in paths:
        if not path.exists():
            raise CorpusError(f"{path}: no such file or folder")
        found.update(_walk(path) if path.is_dir() else [path])
    return sorted(found)


def _walk(top: Path) -> Iterator[Path]:
    """Linked folders are followed, once each. One that cannot be listed is given, for `read_file` to report."""
    seen = set()
    unlisted: list[OSError] = []
    for folder, folders, names in os.walk(top, onerror=unlisted.append, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:
            folders.clear()
            continue
        seen.add(real)
        # A browser saves a page's scripts and pictures in a folder beside it.
        assets = {f"{Path(name).stem}_files" for name in names if name.lower().endswith((".html", ".htm"))}
        folders[:] = sorted(name for name in folders if not _is_hidden(name) and name not in assets)
        yield from (Path(folder, name) for name in names if not _is_hidden(name))
    yield from (Path(error.filename) for error in unlisted)


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def read_file(path: Path) -> Iterator[Document | Skipped]:
    """Each patent in a file, or the reason why it cannot be read. Bad input never raises."""
    name = os.fsencode(path).decode("utf-8", "replace")
    try:
        if path.exists() and not path.is_file():
            raise CorpusError("cannot be read: not a regular file, or a folder that may not be listed")
        with path.open("rb") as stream:
            source = Source(name, stream)
            yield from _read(source, archives.Allowance(source.size), depth=0)
    except (OSError, CorpusError) as error:
        yield _skipped(name, error)


def _read(source: Source, allowance: archives.Allowance, depth: int) -> Iterator[Document | Skipped]:
    count = 0
    try:
        reader = next((reader for reader in _PACKED_READERS if reader.accepts(source)), None)
        if not reader and archives.is_archive(source):
            results = _read_archive(source, allowance, depth + 1)
        else:
            results = (_finish(member, source.name) for member in (reader or _reader(source)).read(source))
        for result in results:
            count += 1
            yield result
        if not count:
            raise CorpusError("the file holds no patent")
    except Exception as error:  # libraries fail on damaged files in ways of their own, and the rest must be built
        yield _skipped(source.name, error)


def _reader(source: Source) -> Reader:
    if source.size == len(source.head) and not source.opening.strip():
        raise CorpusError("the file is empty")
    for marks, message in _REFUSALS.items():
        if source.head.startswith(marks):
            raise CorpusError(message)
    for reader in _READERS:
        if reader.accepts(source):
            return reader
    raise CorpusError("a binary file, of no format that is read")


def _read_archive(source: Source, allowance: archives.Allowance, depth: int) -> Iterator[Document | Skipped]:
    if depth > limits.ARCHIVE_DEPTH:
        raise CorpusError(f"archives are nested beyond the limit of {limits.ARCHIVE_DEPTH} levels")
    for member, opener in archives.members(source, allowance):
        parts = [part for part in member.replace("\\", "/").split("/") if part not in ("", ".", "..")]
        if any(map(_is_hidden, parts)) or member.lower().endswith(_COMPANIONS):
            continue
        name = "/".join([source.name, *parts]).encode("utf-8", "replace").decode()
        try:
            with archives.unpack(opener, allowance) as stream:
                yield from _read(Source(name, stream), allowance, depth)
        except CorpusError as error:
            yield _skipped(name, error)


def _finish(member: Member, source: str) -> Document | Skipped:
    id = _stem(source) if member.place in ("", "1") else f"{_stem(source)}-{member.place}"
    if isinstance(member.content, str):
        return Skipped(member.number or id, source, member.content)
    try:
        _check(member.content)
        return member.content.document(id, source)
    except CorpusError as error:
        return Skipped(member.content.number or id, source, str(error))


def _check(draft: Draft) -> None:
    prose = " ".join(
        [*(block.text for block in draft.blocks if block.section), *(claim.text for claim in draft.claims)]
    )
    if not any(map(str.isalnum, prose)):
        known = "only bibliographic data" if draft.number or draft.title else "no text"
        raise CorpusError(f"holds {known}: no abstract, description or claims")
    language = other_language(prose)
    if language is not None:
        raise CorpusError(f"not in English{f' (it reads as {language})' if language else ''}; translate it first")


def _skipped(source: str, error: Exception) -> Skipped:
    if isinstance(error, OSError) and error.strerror:
        return Skipped(_stem(source), source, f"cannot be read: {error.strerror}")
    message = str(error) if isinstance(error, CorpusError) else f"damaged ({error}); download or save it again"
    return Skipped(_stem(source), source, message)


def _stem(source: str) -> str:
    name = PurePosixPath(re.sub(r"(?i)\.gz$", "", source.replace(os.sep, "/"))).name
    return unicodedata.normalize("NFC", re.sub(r"(?<=.)\.[A-Za-z]\w{0,7}$", "", name))
