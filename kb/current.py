"""Following a knowledge base from one published build to the next."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from pyoxigraph import Store

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.store import open_index, published_generation

T = TypeVar("T")


class CurrentIndex:
    """The published index, kept open between reads and opened again after a build."""

    def __init__(self, kb: Path) -> None:
        self._kb = kb
        self._lock = threading.Lock()
        self._opened: tuple[str, Store] | None = None

    def read(self, reader: Callable[[Store], T]) -> T:
        """What `reader` finds in one published state. It starts again if a build clears that state away under it."""
        while True:
            generation = published_generation(self._kb)
            try:
                return reader(self._store(generation))
            except OSError as error:
                if published_generation(self._kb) == generation:
                    raise KnowledgeBaseError(f"{self._kb}: the index cannot be read: {error}") from None

    def _store(self, generation: str) -> Store:
        with self._lock:
            if self._opened is None or self._opened[0] != generation:
                self._opened = generation, open_index(self._kb)
            return self._opened[1]
