"""Undoing hard line wraps and the hyphens that they leave."""

import gzip
import re
from collections.abc import Sequence
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path

from patentkb.corpora.headings import looks_like_heading, named_section

PARAGRAPH_NUMBER = re.compile(r"(?:[\[【] ?(\d{3,5}|\d{1,2}(?= ?\] ?[A-Z])) ?[\]】]|\(?(0\d{3})[.)\]]? (?=[A-Z]))\s*")
_ITEM = re.compile(r"(?:\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})\)|\d{1,3} ?\.|[-•*–]) +\S")
_SENTENCE_END = re.compile(r"""[.!?:]["')\]]*$""")
_CLAUSE_END = re.compile(r"(?:[:;]|[;,] (?:and|or|and/or))$")
_CLAIM_ITEM = re.compile(r"(?:an?|and|wherein|whereby|means|at least|\w+ing)\b|[a-z]\)")
_OPENS = re.compile(r"(?:ing|wherein|and|or|of|comprises|includes)$")
_BROKEN_WORD = re.compile(r"([^\W\d_]+)-$")
_FIRST_WORD = re.compile(r"[^\W\d_]*")
_WIDEST_WRAP = 135


class Wrapping:
    """How one text's lines were wrapped, and the way to join them again."""

    def __init__(self, lines: Sequence[str], vocabulary: Sequence[str] = (), wrapped: bool | None = None) -> None:
        """`vocabulary` is the whole text, where `lines` are a part. `wrapped` is judged from them unless given."""
        self._lines = vocabulary or lines
        lengths = sorted(len(line.rstrip()) for line in lines if line.strip())
        self._width = lengths[len(lengths) * 9 // 10] if lengths else 0
        in_long_lines = sum(length for length in lengths if length > _WIDEST_WRAP)
        self.is_wrapped = in_long_lines * 4 < sum(lengths) if wrapped is None else wrapped

    def paragraphs(self, lines: Sequence[str]) -> list[str]:
        """Prose with each paragraph and each heading on a line of its own."""
        groups: list[list[str]] = []
        previous, gap = "", False
        for line in lines:
            if not line.strip():
                gap = True
                continue
            if previous and self._continues(previous, line, gap, len(groups[-1]) == 1):
                groups[-1].append(line)
            else:
                groups.append([line])
            previous, gap = line.rstrip(), False
        return [self.join(group) for group in groups]

    def claim_lines(self, lines: Sequence[str]) -> list[str]:
        """A claim with only the line breaks and the indentation that its drafter meant."""
        groups: list[list[str]] = []
        for line in filter(str.strip, lines):
            if groups and self._continues_claim(groups[-1], line):
                groups[-1].append(line)
            else:
                groups.append([line])
        return [" " * indentation(group[0]) + self.join(group) for group in groups]

    def join(self, lines: Sequence[str]) -> str:
        pieces: list[str] = []
        for line in lines:
            line = " ".join(line.split())
            if pieces and pieces[-1].endswith("-") and pieces[-1][-2:-1].strip(" -"):
                pieces[-1] = self._before_break(pieces[-1], line)
            elif pieces:
                pieces.append(" ")
            pieces.append(line)
        return "".join(pieces)

    def _continues(self, previous: str, line: str, gap: bool, previous_is_first: bool) -> bool:
        words, before = line.strip(), previous.strip()
        ended = _SENTENCE_END.search(before[-4:])
        if self.is_wrapped and not gap and awaits_number(before) and words[0].isdecimal():
            return True
        if not self.is_wrapped and (gap or ended or not words[0].islower()):
            return False
        if PARAGRAPH_NUMBER.match(words) or (previous_is_first and named_section(before)):
            return False
        if words[0].islower() and not _ITEM.match(words):
            return not gap or (not ended and not _CLAUSE_END.search(before) and self._is_full(previous, words))
        if (
            previous_is_first
            and not gap
            and before.isupper()
            and before.endswith((" OF", " THE", " TO", " AND", "PREFERRED", "RELATED"))
        ):
            return True
        if gap or named_section(words) or (_ITEM.match(words) and (ended or _CLAUSE_END.search(before))):
            return False
        if ended:
            indented = indentation(line) > indentation(previous)
            return self._is_full(previous, words) and not indented and not (words.isupper() and len(words) > 8)
        if previous_is_first and looks_like_heading(before):
            return before.isupper() and words.isupper() and not words.endswith(".")
        return self._is_full(previous, words) or not previous_is_first

    def _continues_claim(self, above: Sequence[str], line: str) -> bool:
        previous, words = above[-1].rstrip(), line.strip()
        if not self.is_wrapped:
            return False
        if previous.endswith(",") and words.startswith(("wherein", "whereby")):
            return False
        if _CLAUSE_END.search(previous[-10:]):
            hangs = previous.endswith(", and") and indentation(line) > indentation(above[0]) > 0
            return hangs and self._is_full(previous, words)
        if self._is_full(previous, words) or _BROKEN_WORD.search(previous[-2:]):
            return True
        return (
            previous[-1].isalpha()
            and words[0].islower()
            and not _CLAIM_ITEM.match(words)
            and not _OPENS.search(previous[-12:])
        )

    def _is_full(self, line: str, following: str) -> bool:
        """Whether the next word would not have fitted, with slack for proportional type."""
        return len(line) + len(following.partition(" ")[0]) >= self._width * 0.85

    def _before_break(self, line: str, following: str) -> str:
        """A line that ends in a hyphen, which goes if only the wrap put it there."""
        broken = _BROKEN_WORD.search(line[-40:])
        second = _FIRST_WORD.findall(following[:40])[0]
        if second in ("and", "or", "to") and not (broken and _in_dictionary(broken[1].lower() + second)):
            return line + " "
        if not broken or not second or second[0].isupper() != broken[1][-1].isupper():
            return line
        return line if self._is_compound(broken[1].lower(), second.lower()) else line[:-1]

    def _is_compound(self, first: str, second: str) -> bool:
        if first + second in self._words:
            return False
        if f"{first}-{second}" in self._words:
            return True
        if _in_dictionary(first + second):
            return False
        return first in ("non", "self") or all(len(half) > 2 and _in_dictionary(half) for half in (first, second))

    @cached_property
    def _words(self) -> frozenset[str]:
        return frozenset(re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)?", "\n".join(self._lines).lower()))


def restore_hyphens(pages: list[list[str]]) -> list[list[str]]:
    """Put back the hyphens that OCR dropped from line ends, as in "trans" above "mitter"."""
    whole = {word for page in pages for line in page for word in re.findall(r"[a-z]+", line.lower())[1:-1]}

    def mended(line: str, following: str) -> str:
        first, second = re.search(r"[A-Za-z]{2,}$", line[-30:]), re.match(r"\s*([a-z]{2,})", following)
        if not first or not second or (first[0].lower() in whole and second[1] in whole):
            return line
        joined = first[0].lower() + second[1]
        return f"{line}-" if joined in whole or _in_dictionary(joined) else line

    return [[mended(*pair) for pair in zip(page, [*page[1:], ""], strict=False)] for page in pages]


def awaits_number(line: str) -> bool:
    return line.rstrip().lower().endswith(("fig.", "figs.", " no.", " nos.", "eq.", " claim"))


def indentation(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _in_dictionary(word: str) -> bool:
    return word in _dictionary()


@cache
def _dictionary() -> frozenset[str]:
    """Every word form in lemminflect's table, which is read without the slow import of the package."""
    package = find_spec("lemminflect")
    assert package and package.origin
    table = gzip.decompress(Path(package.origin).with_name("resources").joinpath("lemma_lu.csv.gz").read_bytes())
    return frozenset(row.partition(",")[0] for row in table.decode().splitlines())
