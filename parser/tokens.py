"""Text to tokens: words, numbers and marks, with their places."""

import re
from itertools import accumulate
from operator import sub
from typing import NamedTuple

_LOCANT = r"(?:\d{1,2}|[NOS])[′']?"
_INNER = rf"(?:[-/_&][^\W_]+|[′']?(?:,{_LOCANT}){{1,5}}(?=-[^\W\d])|[′'](?=-[^\W\d])|\(s\))*"
_TOKEN = re.compile(
    rf"""
    \s*(?:
      (?!et\ )[a-z]++(?=[ ;]|,\ )  # most words, quickly
    | (?:e\.\s?g|i\.\s?e|etc|cf|viz|vs|approx|et\ al|FIGS?|Figs?|figs?|Nos?|Pat|Ser|U\.S(?:\.A)?)\.
    | (?:{_LOCANT}(?:,{_LOCANT}){{1,5}}-(?=[^\W\d]{{2}})|\d+-(?=[^\W\d]{{3}})) [^\W_]+ {_INNER}  # 2,4-di… and 3-way
    | (?:\d{{1,3}}(?:,\d{{3}})+(?!\d)|\d+)(?:\.\d+)? | (?<![\w.)])\.\d+
    | [^\W\d_²³¹⁰⁴-⁹¼-¾⅐-⅞][^\W_]* {_INNER}
    | (?<=[^\W\d])['’]s\b
    | \S
    )""",
    re.VERBOSE,
)


class Tokens(NamedTuple):
    """A sentence's tokens as parallel lists, which are much cheaper to build than an object for each word."""

    words: list[str]
    starts: list[int]
    ends: list[int]

    def joined(self, index: int) -> bool:
        """Whether a token follows the one before it with no space between, as the "a" of "12a" does."""
        return 0 < index < len(self.words) and self.starts[index] == self.ends[index - 1]


def tokenize(text: str, start: int, end: int) -> Tokens:
    """A word keeps its inner hyphens, slashes and digits ("I/O", "SiO2"); a number stands apart from what follows."""
    spaced = _TOKEN.findall(text, start, start + len(text[start:end].rstrip()))  # each with the space before it
    words = list(map(str.lstrip, spaced))
    ends = list(accumulate(map(len, spaced), initial=start))[1:]
    return Tokens(words, list(map(sub, ends, map(len, words))), ends)
