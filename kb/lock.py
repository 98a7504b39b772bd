"""One writer at a time. The system lets go of the lock when its process ends, however it ends."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from patentkb.kb.errors import KnowledgeBaseError

LOCK = "patentkb.lock"


class BusyError(KnowledgeBaseError):
    """Another process is writing the knowledge base."""


@contextmanager
def write_lock(kb: Path) -> Iterator[None]:
    with open(os.open(kb / LOCK, os.O_RDWR | os.O_CREAT, 0o666), "r+b", buffering=0) as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            holder = file.read(16).decode(errors="replace").strip() or "unknown"
            raise BusyError(
                f"{kb}: locked by another build that is already running (process {holder}); wait for it to finish"
            ) from None
        file.write(f"{os.getpid():<16}".encode())
        yield
