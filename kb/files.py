"""The files that last: one compressed N-Quads file for each graph, written whole or not at all."""

import gzip
import hashlib
import os
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from patentkb.kb.errors import KnowledgeBaseError

_GRAPH_FILE = re.compile(r"[0-9a-f]{32}\.nq\.gz(\.tmp)?")


def write_atomically(path: Path, content: bytes) -> None:
    """Only one writer at a time may write a path, which the build lock sees to."""
    unfinished = path.with_name(path.name + ".tmp")
    try:
        with unfinished.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except BaseException:
        unfinished.unlink(missing_ok=True)
        raise


def sync(path: Path) -> None:
    """Make a file, or the names in a folder, outlast a power cut."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def compress(nquads: bytes) -> bytes:
    return gzip.compress(nquads, compresslevel=3, mtime=0)


def file_name(identity: bytes) -> str:
    """The name of a graph file, from its content or from everything that decides its content."""
    return hashlib.sha256(identity).hexdigest()[:32] + ".nq.gz"


class GraphFiles:
    """A knowledge base's `graphs` folder. A file in it is never changed, so its name stands for its content."""

    def __init__(self, kb: Path) -> None:
        self._folder = kb / "graphs"

    def __contains__(self, name: str) -> bool:
        return self.path(name).exists()

    def __iter__(self) -> Iterator[str]:
        """Every name, with those of files that a killed build left unfinished."""
        for folder in self._subfolders():
            yield from (name for name in os.listdir(folder) if _GRAPH_FILE.fullmatch(name))

    def path(self, name: str) -> Path:
        return self._folder / name[:2] / name

    def write(self, name: str, compressed: bytes) -> None:
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(self.path(name), compressed)

    def read(self, name: str) -> bytes:
        try:
            nquads = gzip.decompress(self.path(name).read_bytes())
        except (FileNotFoundError, gzip.BadGzipFile, EOFError, zlib.error):
            nquads = b""
        if not nquads:
            raise KnowledgeBaseError(
                f"{self.path(name)}: missing or damaged; restore it, or delete it and run the build again"
            )
        return nquads

    def size(self, name: str) -> int:
        """How many bytes `read` will give, from the end of the gzip file; 0 if that cannot be told."""
        try:
            with self.path(name).open("rb") as file:
                file.seek(-4, os.SEEK_END)
                return int.from_bytes(file.read(), "little")
        except OSError:
            return 0

    def sync(self) -> None:
        for folder in self._subfolders():
            sync(folder)
        if self._folder.exists():
            sync(self._folder)

    def _subfolders(self) -> list[Path]:
        return list(self._folder.glob("[0-9a-f][0-9a-f]/"))
