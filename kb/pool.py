"""Queries under a time and a memory limit. The engine cannot cancel a query, so each runs in a child process."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Self

import psutil

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.results import Answer, Formats, Table, read_table
from patentkb.kb.sparql import Query, QueryError, QueryLimitError
from patentkb.kb.store import open_index, published_generation

Reply = Answer | KnowledgeBaseError

_WATCH_SECONDS = 0.05


class QueryPool:
    """Up to `size` children, started when they are needed and used again. Safe to share between threads."""

    def __init__(self, kb: Path, seconds: float, megabytes: int, size: int = 1) -> None:
        self._kb = kb
        self._seconds = seconds
        self._megabytes = megabytes
        self._places = threading.Semaphore(size)
        self._idle: list[_Child] = []
        self._generation = ""
        self._closed = threading.Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._closed.set()
        self._dismiss_idle()

    def _dismiss_idle(self) -> None:
        with contextlib.suppress(IndexError):
            while True:
                self._idle.pop().kill()

    def table(self, query: Query, limit: int | None = None) -> Table:
        return read_table(self.answer(query, Formats()), limit)

    def answer(self, query: Query, formats: Formats) -> Answer:
        with self._places:
            child = self._child()
            try:
                reply = self._watch(child, child.ask(query, formats))
                # Memory that one query has left behind would count against the next.
                reusable = child.megabytes() < self._megabytes / 2
            except BaseException:
                child.kill()
                raise
            if reusable:
                self._idle.append(child)
            else:
                child.kill()
        if isinstance(reply, KnowledgeBaseError):
            raise reply
        return reply

    def _watch(self, child: "_Child", replies: SimpleQueue[Reply | None]) -> Reply:
        deadline = time.monotonic() + self._seconds
        while time.monotonic() < deadline:
            if self._closed.is_set():
                raise QueryLimitError("the query was stopped, because the program is ending")
            if child.megabytes() > self._megabytes:
                raise QueryLimitError(f"the query was stopped at its memory limit of {self._megabytes} MB")
            with contextlib.suppress(Empty):
                reply = replies.get(timeout=_WATCH_SECONDS)
                if reply is None:
                    raise QueryError("the query engine gave out; the query may be nested too deeply")
                return reply
        raise QueryLimitError(f"the query was stopped at its time limit of {self._seconds:g} s")

    def _child(self) -> "_Child":
        if (generation := published_generation(self._kb)) != self._generation:
            open_index(self._kb)  # a damaged index is made again here, outside any query's limits
            self._generation = generation
            self._dismiss_idle()  # or idle children would keep old builds on the disk
        with contextlib.suppress(IndexError):
            while not (child := self._idle.pop()).is_alive():
                child.kill()
            return child
        return _Child(self._kb)


class _Child:
    def __init__(self, kb: Path) -> None:
        # -P keeps the working folder off the path. In a session of its own, the child is spared the user's Ctrl-C.
        command = [sys.executable, "-P", "-m", "patentkb.kb.worker", str(kb), str(os.getpid())]
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True
        )

    def ask(self, query: Query, formats: Formats) -> SimpleQueue[Reply | None]:
        """Where the reply will arrive."""
        replies: SimpleQueue[Reply | None] = SimpleQueue()
        request = pickle.dumps((query, formats))
        threading.Thread(target=lambda: replies.put(self._exchange(request)), daemon=True).start()
        return replies

    def _exchange(self, request: bytes) -> Reply | None:
        """The reply, or None if the child has died."""
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            reply: Reply = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        return reply

    def megabytes(self) -> float:
        try:
            return float(psutil.Process(self._process.pid).memory_info().rss) / 2**20
        except psutil.Error:
            return 0

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        with contextlib.suppress(OSError), self._process:
            self._process.kill()
