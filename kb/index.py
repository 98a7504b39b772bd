"""A generation's Oxigraph index: making it, telling whether it is sound, and keeping it while it is read."""

import fcntl
import json
import os
import shutil
import subprocess
import sys
import threading
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, TypedDict

from pyoxigraph import Store

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.files import write_atomically

OnProgress = Callable[[int, int], None]  # graphs loaded, and graphs to load

_SEAL = "seal.json"
_NOT_DATA = ("LOG", "LOCK", "IDENTITY", "OPTIONS", _SEAL)
_LEASES_FOR_A_KNOWLEDGE_BASE = 2
_LEASES = 64
_leases: dict[Path, BinaryIO] = {}
_leases_lock = threading.Lock()


class Seal(TypedDict):
    """Written into an index when it is finished."""

    files: dict[str, tuple[int, int, int]]  # size, time of last change, CRC-32
    loads: int  # since the index was last compacted


def index_path(kb: Path, generation: str) -> Path:
    return kb / "index" / generation


def make_index(
    kb: Path, generation: str, parent: str | None, threads: int = 2, on_progress: OnProgress | None = None
) -> None:
    """Index a catalog's graphs, from the parent's index if that is sound.

    Oxigraph's loading cannot be interrupted and does not give its memory back, so it has a process of its own.
    """
    command = [sys.executable, "-P", "-m", "patentkb.kb.indexer", str(kb), generation, parent or "", str(threads)]
    pipe, last = subprocess.PIPE, ""
    environment = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1", **os.environ}  # large pages: a tenth faster
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, env=environment, process_group=0
    ) as indexer:
        try:
            for line in indexer.stdout or ():
                match line.decode(errors="replace").split():
                    case ["loaded", done, total] if on_progress:
                        on_progress(int(done), int(total))
                    case [first, *_] as words if first != "loaded":
                        last = " ".join(words)
            indexer.wait()
        finally:
            indexer.kill()
    if indexer.returncode:
        raise KnowledgeBaseError(f"{kb}: cannot make the index: {last or 'its process was killed'}")


def read_seal(folder: Path) -> Seal | None:
    """The seal of an index that is finished, unharmed and readable by this Oxigraph; else None."""
    try:
        seal: Seal = json.loads((folder / _SEAL).read_bytes())
        for name, (size, changed, checksum) in seal["files"].items():
            stat = (folder / name).stat()
            if stat.st_size != size or (stat.st_mtime_ns != changed and _checksum(folder / name) != checksum):
                return None
        Store.read_only(str(folder))
    except (OSError, RuntimeError, ValueError, LookupError, TypeError):
        return None
    return seal


def write_seal(folder: Path, loads: int, parent: Seal | None) -> None:
    known = parent["files"] if parent else {}
    files = {}
    for path in folder.iterdir():
        if not path.name.startswith(_NOT_DATA):
            stat = path.stat()
            size, changed, checksum = known.get(path.name, (-1, -1, -1))
            linked = (size, changed) == (stat.st_size, stat.st_mtime_ns)
            files[path.name] = (stat.st_size, stat.st_mtime_ns, checksum if linked else _checksum(path))
    write_atomically(folder / _SEAL, json.dumps(Seal(files=files, loads=loads)).encode())


def lease(folder: Path) -> None:
    """Keep builds from clearing away an index that this process reads.

    Oxigraph opens files as it needs them, and nothing tells when a `Store` is dropped. So a lease lasts until the
    process ends or has opened two later generations.
    """
    folder = folder.absolute()
    try:
        file = (folder / _SEAL).open("rb")
    except OSError:
        return  # the index is gone or unfinished, which `read_seal` will say
    fcntl.flock(file, fcntl.LOCK_SH)
    with _leases_lock:
        if folder in _leases:
            _leases.pop(folder).close()
        _leases[folder] = file
        siblings = [other for other in _leases if other.parent == folder.parent]
        for old in {*siblings[:-_LEASES_FOR_A_KNOWLEDGE_BASE], *list(_leases)[:-_LEASES]}:
            _leases.pop(old).close()


def remove_unless_leased(folder: Path) -> None:
    try:
        with (folder / _SEAL).open("r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            os.unlink(folder / _SEAL)
    except BlockingIOError:
        return
    except OSError:
        pass  # unfinished, so nobody reads it
    shutil.rmtree(folder, ignore_errors=True)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum
