"""One reader for each format. A reader is a module with `accepts(source)` and `read(source)`: see `Reader`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from patentkb.corpora.draft import Draft
from patentkb.corpora.source import Source


@dataclass(frozen=True, slots=True)
class Member:
    """One patent of a file, or the reason why it is unreadable. `place` tells it from the file's others."""

    content: Draft | str
    place: str = ""
    number: str = ""  # of an unreadable one, where it can be made out


class Reader(Protocol):
    def accepts(self, source: Source) -> bool: ...

    def read(self, source: Source) -> Iterator[Member]:
        """Raises `CorpusError` if the rest of the file cannot be read."""
