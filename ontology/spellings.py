"""Spellings of units and of the words around numbers, as runs of pieces: numbers, letters and single marks."""

import re
from collections.abc import Iterable
from typing import Generic, TypeVar

T = TypeVar("T")

_PIECE = re.compile(r"\d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?|^\.\d+|[^\W\d_²³¹⁰⁴-⁹¼-¾⅐-⅞º]+|\S")
# The micro, ohm and ångström signs, and what is typed for a degree sign, a minus and a product's dot.
_ALIKE = str.maketrans("\u00b5\u2126\u212bº˚−–—‐‑⋅•∙⁄", "μΩÅ°°-----···/")


def split(word: str) -> list[str]:
    """The pieces of "kg/cm2" are "kg", "/", "cm" and "2". Look-alike characters are made the same."""
    return _PIECE.findall(word if word.isascii() else word.translate(_ALIKE))


def pieces_of(spelling: str) -> list[str]:
    return [piece for word in spelling.split() for piece in split(word)]


class Phrases(Generic[T]):
    """Finds the longest known phrase that starts, or ends, at a place in a list of pieces."""

    def __init__(self, entries: Iterable[tuple[str, T]]) -> None:
        self.by_first: dict[str, list[tuple[list[str], T]]] = {}
        self.by_last: dict[str, list[tuple[list[str], T]]] = {}
        for entry in sorted(((pieces_of(text), value) for text, value in entries), key=lambda e: -len(e[0])):
            self.by_first.setdefault(entry[0][0], []).append(entry)
            self.by_last.setdefault(entry[0][-1], []).append(entry)

    def starting(self, pieces: list[str], first: int) -> tuple[int, T] | None:
        """Where the phrase that starts at `first` ends, and its value."""
        for phrase, value in self.by_first.get(pieces[first], ()):
            if pieces[first : first + len(phrase)] == phrase:
                return first + len(phrase), value
        return None

    def ending(self, pieces: list[str], last: int) -> tuple[int, T] | None:
        """Where the phrase that ends just before `last` starts, and its value."""
        for phrase, value in self.by_last.get(pieces[last - 1], ()):
            if len(phrase) <= last and pieces[last - len(phrase) : last] == phrase:
                return last - len(phrase), value
        return None
