"""An open input, and its bytes as text in whatever encoding it was saved."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import PurePosixPath
from typing import IO

from patentkb.corpora import limits

_HEAD = 1 << 16
_CHUNK = 1 << 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DECLARED = re.compile(rb"""<(?:\?xml[^>]*encoding|meta[^>]*charset)=["']?([\w-]+)""", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WINDOWS_1252 = [bytes([byte]).decode("cp1252", "replace") for byte in range(256)]


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _WINDOWS_1252[error.object[error.start]], error.start + 1


# Bytes that are not UTF-8 are read as Windows-1252, wherever in a long file they first appear.
codecs.register_error("patentkb.windows-1252", _as_windows_1252)


class Source:
    """A file, or a member of an archive. `stream` must be seekable."""

    def __init__(self, name: str, stream: IO[bytes]) -> None:
        self.name = name
        self.stream = stream
        self.size = stream.seek(0, io.SEEK_END)
        self.head = self.rewound().read(_HEAD)

    def rewound(self) -> IO[bytes]:
        self.stream.seek(0)
        return self.stream

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name.lower().removesuffix(".gz")).suffix

    @cached_property
    def opening(self) -> str:
        """The first of the text, by which its format is told."""
        return self._decoder().decode(self.head).lstrip("\ufeff")

    @property
    def is_text(self) -> bool:
        opening = self.opening.rstrip("\0")
        return (len(_CONTROL.findall(opening)) + opening.count("\ufffd") / 10) * 100 <= len(opening) > 0

    def chunks(self) -> Iterator[str]:
        """The text, piece by piece, with "\\n" for every kind of line end."""
        decoder = io.IncrementalNewlineDecoder(self._decoder(), translate=True)
        stream = self.rewound()
        while data := stream.read(_CHUNK):
            yield decoder.decode(data)
        yield decoder.decode(b"", final=True)

    def lines(self) -> Iterator[str]:
        pending: list[str] = []
        for chunk in self.chunks():
            *whole, rest = chunk.split("\n")
            for line in whole:
                yield "".join([*pending, line, "\n"])
                pending = []
            pending.append(rest)
            limits.check_size(len(pending) * _CHUNK, limits.MARKUP_CHARACTERS)
        if any(pending):
            yield "".join(pending)

    def text(self, limit: int) -> str:
        limits.check_size(self.size, limit * (2 if self._encoding.startswith("utf-16") else 1))
        return "".join(self.chunks())

    def _decoder(self) -> codecs.IncrementalDecoder:
        errors = "patentkb.windows-1252" if self._encoding.startswith("utf-8") else "replace"
        return codecs.getincrementaldecoder(self._encoding)(errors)

    @cached_property
    def _encoding(self) -> str:
        head = self.head
        if marked := next((name for mark, name in _MARKS.items() if head.startswith(mark)), None):
            return marked
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) * 4 > len(head) and min(even, odd) * 20 < len(head):
            return "utf-16-be" if even > odd else "utf-16-le"
        if _is_utf8(head):
            return "utf-8"
        return (
            _declared_encoding(head) or _non_latin_encoding(head) or ("mac-roman" if _is_mac_roman(head) else "utf-8")
        )


def _is_utf8(head: bytes) -> bool:
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return False
    return True


def _non_latin_encoding(head: bytes) -> str | None:
    """Western text has its high bytes one by one; in Cyrillic and East Asian code pages they come in runs."""
    high = len(re.findall(rb"[\x80-\xff]", head))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{2,}|(?:[\x81-\x83][\x40-\x7e]){2,}", head)))
    if high < 8 or in_runs < 0.8 * high or head.decode("utf-8", "replace").count("\ufffd") * 4 < high:
        return None
    import charset_normalizer  # slow to load

    whole_lines = head[: head.rfind(b"\n") + 1] or head
    best = charset_normalizer.from_bytes(whole_lines, cp_isolation=["cp932", "gb18030", "cp949", "cp1251"]).best()
    return best.encoding if best else None


def _is_mac_roman(head: bytes) -> bool:
    """Only old Mac programs end lines in a bare CR, and they put é at 0x8E and ° at 0xA1."""
    return b"\r" in head and b"\n" not in head and bool(re.search(rb"[a-z][\x87-\x8f]|\d ?\xa1", head))


def _declared_encoding(head: bytes) -> str | None:
    """The legacy encoding that XML or HTML names. Latin-1 means Windows-1252, as in browsers."""
    declared = _DECLARED.search(head, 0, 2048)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else ""
    except LookupError:
        return None
    is_legacy = name.startswith(("cp", "iso8859", "mac", "shift", "euc", "gb", "big5", "koi8"))
    return name if is_legacy and name != "iso8859-1" else None
