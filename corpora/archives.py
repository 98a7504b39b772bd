"""Zip, gzip and tar files, unpacked member by member and within the limits."""

import gzip
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO

from patentkb.corpora import limits
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.source import Source

Opener = Callable[[], IO[bytes] | gzip.GzipFile | None]
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, gzip.BadGzipFile)
_IN_MEMORY = 16 * limits.MEGABYTE


class Allowance:
    """How much one input file may still unpack to, at all levels of nesting together."""

    def __init__(self, packed_size: int) -> None:
        self._left = limits.expansion_allowed(packed_size)

    def check(self, size: int) -> None:
        if size > self._left:
            raise limits.expansion_error()

    def spend(self, size: int) -> None:
        self.check(size)
        self._left -= size


def is_archive(source: Source) -> bool:
    return source.head.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b")) or source.head[257:262] == b"ustar"


def office_package(source: Source, part: str) -> zipfile.ZipInfo | None:
    """The given part of a zip file, by which Word's and Excel's files are known."""
    if not source.head.startswith(b"PK\x03\x04"):
        return None
    entries = _zip(source).infolist()
    found = next((entry for entry in entries if entry.filename == part), None)
    if found:
        Allowance(source.size).check(sum(entry.file_size for entry in entries))
    return found


def members(source: Source, allowance: Allowance) -> Iterator[tuple[str, Opener]]:
    """Each member's name in the archive, which a gzip file's lacks, and a way to open it."""
    if source.head.startswith(b"\x1f\x8b"):
        yield "", lambda: gzip.GzipFile(fileobj=source.rewound(), mode="rb")
    elif source.head.startswith(b"PK"):
        archive = _zip(source)
        if "mimetype" in archive.namelist() or "[Content_Types].xml" in archive.namelist():
            raise CorpusError("an office file of a kind that is not read; save it as DOCX, XLSX, PDF or text")
        allowance.check(sum(entry.file_size for entry in archive.infolist()))
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if not entry.filename.endswith("/"):
                yield entry.filename, partial(_open_entry, archive, entry)
    else:
        try:
            with tarfile.open(fileobj=source.rewound(), mode="r:") as tar:
                yield from ((item.name, partial(tar.extractfile, item)) for item in tar if item.isfile())
        except _DAMAGE as error:
            raise CorpusError(f"a broken or truncated tar file: {error}") from error


def unpack(opener: Opener, allowance: Allowance) -> IO[bytes]:
    """A member's bytes, in memory or in a nameless temporary file: nothing is written under a member's own name."""
    copy = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115 (the caller closes it)
    try:
        stream = opener()
        while stream and (data := stream.read(limits.MEGABYTE)):
            allowance.spend(len(data))
            copy.write(data)
    except BaseException as error:
        copy.close()
        if isinstance(error, _DAMAGE):
            raise CorpusError(f"a broken or truncated archive: {error}") from error
        raise
    return copy


def _zip(source: Source) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(source.rewound())
    except zipfile.BadZipFile as error:
        raise CorpusError("a broken or truncated zip, Word or Excel file; download or save it again") from error
    if len(archive.infolist()) > limits.ARCHIVE_MEMBERS:
        raise CorpusError(f"too large: over the limit of {limits.ARCHIVE_MEMBERS:,} files in one archive")
    return archive


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise CorpusError("locked with a password; unpack the archive first")
    try:
        return archive.open(entry)
    except NotImplementedError as error:
        raise CorpusError("packed by a method that is not read; unpack the archive first") from error
