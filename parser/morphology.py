"""Inflections and parts of speech: lemminflect's tables, and suffix rules for the words that they lack."""

import csv
import gzip
import re
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path

_ADJECTIVE = re.compile(r"(?:[aiu]ble|[^m]ical|[^t]ional|ous|ive|less|ful|ar|ic|ial|ary|like|wise|proof|-free|most)$")
_PREFIX = re.compile(r"^(?:anti|non|un|semi)")
_PROCESS = re.compile(r"(?:tion|sion|ment|ysis|ing)$")
_ATTRIBUTE = re.compile(r"(?:ity|ness|ance|ency|ancy|ence)$")
_MATERIAL = re.compile(
    r"(?:[ai]te|[^s]ide|[ae]ne|[^lh]ine|one|ol|ium|ose|ase|yl|oxy|mer|resist|acid|[cdlnrstx]in|gen|phenol|ether|ester)$"
)
_ELEMENTS = (
    "A[cglrsu]|B[aeir]?|C[adelorsu]?|Dy|E[ru]|Fe?|G[ade]|H[efgo]?|I[nr]?|Kr?|L[aiu]|M[gno]|N[abdei]?|Os?|P[bdrt]?|"
    "R[behu]|S[bceimnr]?|T[abehilm]|V|W|Xe|Yb?|Z[nr]"
)
_FORMULA = re.compile(rf"(?:(?:{_ELEMENTS})[\d.xy]*[-/]?){{2,12}}")


@dataclass
class Dictionary:
    """General English, without meanings."""

    nouns: dict[str, tuple[str, ...]] = field(default_factory=dict)  # lemma to plurals
    verbs: dict[str, tuple[tuple[str, ...], ...]] = field(default_factory=dict)  # lemma to past, -ed, -ing and -s forms
    adjectives: set[str] = field(default_factory=set)
    adverbs: set[str] = field(default_factory=set)

    def plurals(self, noun: str) -> tuple[str, ...]:
        return self.nouns.get(noun) or (_add_s(noun),)

    def verb_forms(self, verb: str) -> dict[str, tuple[str, ...]]:
        """The spellings of each form. "past" has only those that are no participle."""
        past, ed, ing, third = self.verbs.get(verb) or _regular(verb)
        ed = (*ed, *(p for p in past if p not in ed and (p.endswith("ed") or not ed)))
        return {"past": tuple(p for p in past if p not in ed), "ed": ed, "ing": ing, "s": third, "base": (verb,)}


def read_dictionary() -> Dictionary:
    """The table is read where it lies: importing lemminflect would also import numpy and, if it is there, spaCy."""
    spec = find_spec("lemminflect")
    assert spec is not None and spec.origin is not None
    dictionary = Dictionary()
    with gzip.open(Path(spec.origin).parent / "resources" / "infl_lu.csv.gz", "rt", encoding="utf-8") as file:
        for lemma, part_of_speech, *cells in csv.reader(file):
            forms = tuple(tuple(filter(None, cell.split("/"))) for cell in cells)
            if not lemma.islower():
                continue
            if part_of_speech == "noun":
                dictionary.nouns[lemma] = forms[0]
            elif part_of_speech == "verb" and len(forms) == 4:
                dictionary.verbs[lemma] = forms
            elif part_of_speech == "adj":
                dictionary.adjectives.update((lemma, *(form for spellings in forms for form in spellings)))
            elif part_of_speech == "adv":
                dictionary.adverbs.add(lemma)
    return dictionary


def _add_s(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")


def _regular(verb: str) -> tuple[tuple[str, ...], ...]:
    stems = [verb[:-1] if verb.endswith("e") else verb]
    if re.search(r"[^aeiou][aeiou][bdglmnprt]$", verb):
        one_syllable = len(re.findall(r"[aeiou]+", verb.rpartition("-")[2])) == 1
        stems.insert(0 if one_syllable else 1, verb + verb[-1])
    past = (verb[:-1] + "ied",) if re.search(r"[^aeiou]y$", verb) else tuple(stem + "ed" for stem in stems)
    return past, past, tuple(stem + "ing" for stem in stems), (_add_s(verb),)


def strip_s(word: str) -> str:
    """The likely singular of an unknown word."""
    if len(word) < 4 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("sses", "xes", "ches", "shes")) else word[:-1]


def guess_verb(word: str) -> tuple[str, str] | None:
    """The likely lemma and form of an unknown word, if its ending can be a verb's."""
    for suffix in ("ed", "ing"):
        if word.endswith(suffix) and len(stem := word[: -len(suffix)]) > 2:
            if suffix == "ed" and stem.endswith("i"):
                return stem[:-1] + "y", suffix
            if stem[-1] == stem[-2] and stem[-1] not in "lsfz":
                return stem[:-1], suffix
            return stem + ("e" if stem.endswith(("at", "iz", "is", "yz", "c", "v", "ur")) else ""), suffix
    singular = strip_s(word)
    return (singular, "s") if singular != word else None


def strip_prefix(word: str) -> str:
    return _PREFIX.sub("", word)


def looks_adjectival(word: str) -> bool:
    return _ADJECTIVE.search(word) is not None


def is_formula(word: str) -> bool:
    """Whether a word is spelled with the symbols of elements, as "TiO2" and "CoFeB" are and "CPU" is not."""
    return _FORMULA.fullmatch(word) is not None and not (word.isalpha() and word.isupper())


def guess_category(noun: str, in_dictionary: bool) -> str:
    """The local name of the class that a noun's suffix suggests. Only rare words are taken for chemicals."""
    if _PROCESS.search(noun):
        return "Process"
    if _ATTRIBUTE.search(noun):
        return "Attribute"
    return "Material" if not in_dictionary and _MATERIAL.search(noun) else "Component"
