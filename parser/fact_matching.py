"""When a fact that was found is one that was labelled. Facts are compared by name, within one passage."""

import re
from collections import deque
from collections.abc import Collection, Iterable
from itertools import product
from typing import NamedTuple

Name = tuple[str, ...]

_OPENINGS = (
    ("a ", "an ", "the ", "said "),
    ("at least ", "one or more "),
    ("plurality of ", "pair of ", "number of ", "set of ", "one of ", "each of "),
)
_DETERMINERS = frozenset(
    ("a", "an", "another", "each", "its", "said", "such", "that", "the", "their", "these", "this", "those")
) | {"one", "two", "three", "four"}
_WORD = re.compile(r"[^\W_]+")
_NUMERAL = re.compile(r"[a-z]{0,2}\d+[a-z]?")


class Triple(NamedTuple):
    """A fact in its own words."""

    relation: str
    subject: str
    object: str


class Key(NamedTuple):
    relation: str
    subject: Name
    object: Name


def name_of(wording: str) -> Name:
    """The stems of a noun group, without its determiners, its counts, its numerals and what follows its head."""
    rest = wording.lower().strip(" '")
    for openings in _OPENINGS:
        rest = rest.removeprefix(next((opening for opening in openings if rest.startswith(opening)), ""))
    for preposition in (" of ", " for "):
        rest = rest.partition(preposition)[0]
    words = [word for word in _WORD.findall(rest) if word not in _DETERMINERS] or [rest]
    head = max((place for place, word in enumerate(words) if not _NUMERAL.fullmatch(word)), default=0)
    return tuple(map(_stem, words[: head + 1]))


def _stem(word: str) -> str:
    if len(word) < 4:
        return word
    return word[:-1] + "i" if word.endswith("y") else word.rstrip("es")


def _each(wording: str) -> list[str]:
    """ "Upper and lower jaws" are the upper jaws and the lower jaws."""
    words = wording.split(" ", 3)
    if len(words) == 4 and words[1] == "and" and all(words):
        return [f"{modifier} {words[3]}" for modifier in (words[0], words[2])]
    return [wording]


def keyed(triples: Iterable[Triple], symmetric: Collection[str]) -> dict[Key, Triple]:
    """The different facts. One that is stated twice counts once."""
    facts = {}
    for relation, subjects, objects in triples:
        for subject, target in product(_each(subjects), _each(objects)):
            one, other = name_of(subject), name_of(target)
            if relation in symmetric and other < one:
                one, other = other, one
            facts[Key(relation, one, other)] = Triple(relation, subject, target)
    return facts


def _same_thing(one: Name, other: Name) -> bool:
    return one[-1] == other[-1] and len({*one, *other}) == max(len(set(one)), len(set(other)))


def _same_fact(labelled: Key, found: Key, symmetric: Collection[str]) -> bool:
    orders = [found[1:], found[:0:-1]] if found.relation in symmetric else [found[1:]]
    return labelled.relation == found.relation and any(all(map(_same_thing, labelled[1:], ends)) for ends in orders)


def match(labelled: Collection[Key], found: Collection[Key], symmetric: Collection[str]) -> dict[Key, Key]:
    """As many labelled facts as can be, each with a found fact of its own. Facts in the same words are paired first."""
    options = {one: [other for other in found if _same_fact(one, other, symmetric)] for one in labelled}
    partner = {fact: fact for fact in labelled if fact in found}
    for fact in labelled:
        if fact not in partner:
            _make_room(fact, options, partner)
    return partner


def _make_room(newcomer: Key, options: dict[Key, list[Key]], partner: dict[Key, Key]) -> None:
    """Search breadth first for a chain of exchanges that ends at a found fact which nothing holds yet."""
    holder = {found: labelled for labelled, found in partner.items()}
    wanted_by: dict[Key, Key] = {}
    seekers = deque([newcomer])
    while seekers:
        seeker = seekers.popleft()
        for option in options[seeker]:
            if option in wanted_by:
                continue
            wanted_by[option] = seeker
            if option in holder:
                seekers.append(holder[option])
                continue
            freed: Key | None = option
            while freed is not None:
                taker = wanted_by[freed]
                partner[taker], freed = freed, partner.get(taker)
            return
