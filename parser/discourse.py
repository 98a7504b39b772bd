"""Mentions to individuals, in running text: one numeral with a compatible name is one individual."""

from collections import defaultdict
from itertools import islice

from patentkb.parser import function_words as fw
from patentkb.parser.groups import Mention
from patentkb.parser.objects import Individual

_DEEPEST = 8
_RECENT = 40
"""How many individuals with one head a reference looks back over."""


def is_relational(mention: Mention) -> bool:
    """Whether a name means nothing without its owner, as "the width" and "the end" do."""
    return mention.label.top == "Attribute" or "Region" in mention.label.above


def introduce(mention: Mention, individuals: list[Individual], claim: int | None = None) -> Individual:
    category = mention.category or mention.label.categories[0]
    individual = Individual(len(individuals), mention.name, category, mention.start, mention.end, mentions=0)
    individual.guessed, individual.claim = mention.label.guessed, claim
    individuals.append(individual)
    return individual


def refer(mention: Mention, individual: Individual) -> None:
    """Record a mention on the individual that it names."""
    mention.individual = individual
    individual.mentions += 1
    individual.count = individual.count or mention.count
    individual.numerals += [numeral for numeral in mention.numerals if numeral not in individual.numerals]
    if mention.acronym and mention.acronym not in individual.aliases:
        individual.aliases.append(mention.acronym)


class Discourse:
    """The individuals of a document's abstract and description."""

    def __init__(self, individuals: list[Individual]) -> None:
        self.individuals = individuals
        self.words: dict[Individual, tuple[str, ...]] = {}
        self.by_numeral: defaultdict[str, list[Individual]] = defaultdict(list)
        self.by_head: defaultdict[str, dict[Individual, None]] = defaultdict(dict)  # the latest mentioned last
        self.by_name: dict[tuple[tuple[str, ...], Individual | None], Individual] = {}
        self.by_acronym: dict[str, Individual] = {}
        self.numbered: list[Mention] = []

    def resolve(self, mention: Mention) -> Individual | None:
        """A relational name is known by its owner, so owners come first."""
        if mention.owner is None:
            return mention.individual or self._identify(mention)
        chain = [mention]
        while chain[-1].individual is None and is_relational(chain[-1]) and len(chain) < _DEEPEST:
            owner = chain[-1].owner
            if owner is None or owner in chain:
                break
            chain.append(owner)
        for link in reversed(chain):
            individual = link.individual or self._identify(link)
        return individual

    def _identify(self, mention: Mention) -> Individual | None:
        key = mention.words, mention.owner.individual if mention.owner and is_relational(mention) else None
        individual = self._numbered(mention, key) if mention.numerals else self._unnumbered(mention, key)
        if individual is None:
            if not (mention.bound or mention.numerals or mention.acronym):
                return None  # nothing is known of it but its name
            individual = introduce(mention, self.individuals)
            self.words[individual] = mention.words
        if mention.numerals:
            self.numbered.append(mention)
            for numeral in mention.numerals:
                if numeral not in individual.numerals:
                    self.by_numeral[numeral].append(individual)
        refer(mention, individual)
        if mention.words == self.words[individual]:
            self.by_name[key] = individual
        if mention.acronym:
            self.by_acronym[mention.acronym.lower().removesuffix("s")] = individual
        recent = self.by_head[mention.words[-1]]
        recent.pop(individual, None)
        recent[individual] = None
        return individual

    def _numbered(self, mention: Mention, key: tuple[tuple[str, ...], Individual | None]) -> Individual | None:
        rivals = self.by_numeral[mention.numerals[0]][-_RECENT:]
        for individual in rivals:
            words = self.words[individual]
            fits = (
                words[-1] == mention.words[-1] or set(mention.words) <= set(words) or set(words) <= set(mention.words)
            )
            if fits and (len(mention.numerals) == 1 or set(mention.numerals) <= set(individual.numerals)):
                return individual
        named = self.by_acronym.get(mention.words[-1]) if len(mention.words) == 1 else None
        named = named or self.by_name.get(key) or (self.by_name.get((key[0], None)) if len(key[0]) > 2 else None)
        return named if named is not None and (not named.numerals or named in rivals) else None

    def _unnumbered(self, mention: Mention, key: tuple[tuple[str, ...], Individual | None]) -> Individual | None:
        if len(mention.words) == 1 and mention.name.isupper() and mention.words[0] in self.by_acronym:
            return self.by_acronym[mention.words[0]]
        excluded = mention.unlike and mention.unlike.individual
        is_definite = mention.determiner in fw.DEFINITE
        if is_definite and key[1] is None and (len(mention.words) > 1 or not is_relational(mention)):
            wanted = set(mention.words)
            for individual in islice(reversed(self.by_head[mention.words[-1]]), _RECENT):
                if individual is not excluded and wanted.issubset(self.words[individual]):
                    return individual
        named = self.by_name.get(key)
        return named if named is not None and named is not excluded and (is_definite or not named.numerals) else None
