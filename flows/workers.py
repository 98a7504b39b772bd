"""Worker processes, which may die or hang without taking the run with them.

The standard pools break as a whole when one process dies, cannot stream results, import the caller's main module
again, and cannot be started inside a Dask worker. Workers never write to the knowledge base.
"""

import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from multiprocessing import Pipe
from typing import Any, Self, TypeVar

from patentkb.flows.errors import FlowError

T = TypeVar("T")

_FOR_EVER = 1e6  # seconds; the system cannot wait much longer with a limit


class WorkerFault(FlowError):
    """The function raised an error, or took too long."""


class WorkerDied(WorkerFault):
    """The process ended, which may or may not be the fault of its work."""


class Worker:
    def __init__(self) -> None:
        self._connection, far_end = Pipe()
        with far_end:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "patentkb.flows.worker_main", str(far_end.fileno())],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=[far_end.fileno()],
                process_group=0,  # Ctrl-C is for the build alone
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def start(self, function: Callable[..., Iterator[T]], *arguments: object, timeout: float) -> Iterator[T]:
        """Start a generator function at once, and give its items, each of which may take `timeout` seconds."""
        try:
            self._connection.send((function, arguments))
        except OSError:
            self.stop()  # and `_items` says so
        return self._items(timeout)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()

    def _items(self, timeout: float) -> Iterator[Any]:
        while True:
            kind, value = self._receive(timeout)
            if kind == "error":
                raise WorkerFault(value)
            if kind == "end":
                return
            yield value

    def _receive(self, timeout: float) -> Any:
        try:
            if self._connection.poll(timeout if timeout < _FOR_EVER else None):
                return self._connection.recv()
        except (EOFError, OSError):
            self.stop()
            status = self._process.returncode
            cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
            raise WorkerDied(f"the worker process died ({cause})") from None
        self.stop()
        raise WorkerFault(f"not finished after {timeout:g} seconds (see --document-timeout)")


class Pool:
    """Up to `size` workers, started as they are needed and replaced when they die."""

    def __init__(self, size: int) -> None:
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._busy: set[Worker] = set()
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._closed = True
            for worker in (*self._idle, *self._busy):
                worker.stop()

    def __reduce__(self) -> tuple[Callable[[], "Pool"], tuple[()]]:
        """Sent to a Dask worker, a pool becomes the pool of that process."""
        return _pool_of_this_process, ()

    @contextmanager
    def worker(self) -> Iterator[Worker]:
        worker = self.take()
        try:
            yield worker
        finally:
            self.give_back(worker)

    def take(self) -> Worker:
        self._places.acquire()
        with self._lock:
            if self._closed:
                self._places.release()
                raise FlowError("the run was stopped")
            self._idle = [worker for worker in self._idle if worker.alive]
            worker = self._idle.pop() if self._idle else Worker()
            self._busy.add(worker)
            return worker

    def give_back(self, worker: Worker) -> None:
        with self._lock:
            self._busy.remove(worker)
            self._idle.append(worker)
        self._places.release()


@cache
def _pool_of_this_process() -> Pool:
    return Pool(size=sys.maxsize)  # Dask's threads set the limit
