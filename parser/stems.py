"""Names reduced for comparing, so that a hyphen, a plural or a suffix does not hide that two are alike."""

import re
from functools import lru_cache

from patentkb.parser.morphology import strip_s

WORD = re.compile(r"[^\W_]+")
_SUFFIX = re.compile(
    r"(?<=\w{3})(?:(?:ic)?at(?:ion|ing|ed|e|or|ive)?|ion|ment|ing|ed|[ai]bl[ey]|(?:al)?ly|al|ic|[eo]r|e|y)$"
)
_PREFIX = re.compile(r"\b(non|pre|re|de|co|sub|anti|multi|semi|inter|uni|bi)-")
_SPELLINGS = (("our", "or"), ("iz", "is"), ("yz", "ys"), ("sulph", "sulf"), ("disk", "disc"), ("ium", "um"))
_BRITISH_ENDING = re.compile(r"(?<=[bt])re$")


@lru_cache(maxsize=50_000)
def singulars(word: str) -> tuple[str, ...]:
    """The parts of a word or a fixed phrase, in lower case: "Light-emitting diodes" gives light, emitting, diode."""
    return tuple(map(strip_s, WORD.findall(_PREFIX.sub(r"\1", word.lower().removesuffix("(s)"))))) or (word,)


@lru_cache(maxsize=50_000)
def stem(singular: str) -> str:
    """What "determine", "determined" and "determination" share. It need not be a word."""
    for one, other in _SPELLINGS:
        singular = singular.replace(one, other)
    short = _SUFFIX.sub("", _SUFFIX.sub("", _BRITISH_ENDING.sub("er", singular)))
    return short[:-1] if len(short) > 3 and short[-1] in (short[-2], "i") else short


@lru_cache(maxsize=20_000)
def name_of(words: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(part for word in words for part in singulars(word))
