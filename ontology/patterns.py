"""A rule of one's own (Heidorn 1975): a pattern of words and phrases, with conditions, whose phrases fill roles."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fixed:
    """Words that must stand as written, in any one of these spellings."""

    spellings: tuple[str, ...]


@dataclass(frozen=True)
class Verb:
    """A verb group, in any tense and with any auxiliaries and adverbs."""

    lemmas: tuple[str, ...]
    voices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Phrase:
    """A noun phrase. An empty condition admits anything, and a phrase with no role only has to be there."""

    role: str
    categories: frozenset[str]
    nouns: tuple[str, ...]
    determiners: tuple[str, ...]
    numbers: tuple[str, ...]


Element = Fixed | Verb | Phrase


@dataclass(frozen=True)
class OwnRule:
    name: str
    concept: str
    pattern: tuple[Element, ...]
