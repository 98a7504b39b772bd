"""The form rules for what stands before a name: determiners, possessives, counts and measures."""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.groups import NounGroup
from patentkb.parser.objects import Quantity
from patentkb.parser.word_classes import head_ahead, is_bare_name
from patentkb.parser.words import Words


@dataclass(slots=True)
class Specifier:
    determiner: str = ""
    count: str = ""
    plural: bool = False
    each: bool = False
    negated: bool = False
    examples: bool = False  # "examples of"
    possessive: int | None = None  # the index of "its" or "their"
    possessor: NounGroup | None = None
    quantity: Quantity | None = None
    scale: str = ""


def read_specifier(words: Words, index: int, specifier: Specifier) -> int:
    """Fill in the specifier from the words at `index`, and give the index after them."""
    entries = words.entries
    while True:
        kind, word = entries[index].kind, entries[index].word
        if kind == fw.DETERMINER or (word == "that" and not (specifier.count or specifier.determiner)):
            _take_determiner(word, entries[index + 1].word == "of", specifier)
        elif kind == fw.POSSESSIVE:
            specifier.determiner, specifier.possessive = "the", index
        elif kind == fw.COUNT or (kind == fw.NUMBER and _counts(words, index)):
            specifier.count = f"{specifier.count} {word}".lstrip()
            specifier.plural = not word.endswith("one") and word != "1"
        elif kind == fw.MEASURE and specifier.quantity is None:
            specifier.quantity = words.quantities[words.starts[index]]
            if entries[index + 1].scale:
                index += 1
                specifier.scale = entries[index].scale
            if entries[index + 1].word != "of" and not is_bare_name(entries, index + 1):
                return index + 1
        else:
            return index
        index += 1
        if entries[index].word == "of" and word not in ("that", "those") and entries[index + 1].kind != fw.RELATIVE:
            index += 1  # "each of the", "two of said", "5 g of"
            specifier.plural = False


def _take_determiner(word: str, partitive: bool, specifier: Specifier) -> None:
    if word not in fw.QUANTIFIERS or not (specifier.determiner or partitive):
        specifier.determiner = word
    specifier.each |= word == "each"
    specifier.negated |= word in fw.NEGATIVE
    specifier.plural |= word in fw.PLURAL_PRONOUNS or word == "both"


def _counts(words: Words, index: int) -> bool:
    head = head_ahead(words.entries, index + 1)
    if head < 0 or words.joined(index + 1):
        return False
    return words.entries[head].plural or words.entries[index].word == "1"


def take_transparent(words: Words, first: int, of: int, specifier: Specifier) -> bool:
    """Take a name into the specifier if it only counts or sorts what follows its "of": "a pair of", "a type of"."""
    entries = words.entries
    head = entries[of - 1]
    above = head.noun.above if head.noun else frozenset()
    is_dose = "Dose" in above and specifier.determiner in ("a", "an")
    if head.word != "ones" and not is_dose:
        is_amount = head.lemma == "number" and entries[of - 2].word != "a"  # "the number of teeth"
        if is_amount or entries[of + 1].kind == fw.RELATIVE or above.isdisjoint(("Collective", "Kind")):
            return False
    if "Collective" in above:
        article = "a" if specifier.determiner in ("a", "an") else specifier.count
        specifier.count = f"{article} {words.name(first, of + 1)}".lstrip().lower()
        specifier.plural = True
    specifier.examples |= "Examples" in above
    if specifier.determiner in fw.SINGULAR_DETERMINERS:
        specifier.determiner = "some" if specifier.determiner in ("a", "an", "another") else "the"
    return True
