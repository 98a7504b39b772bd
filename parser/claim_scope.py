"""Mentions to individuals, in claims: a reference looks back along its claim's own dependency chain and nowhere else.

A set of claims is an integer with one bit for each, by its place in the document. So "the claims of this chain that
hold this word" is one operation, however many claims there are and however they branch.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from patentkb.corpora.document import Claim
from patentkb.parser import function_words as fw
from patentkb.parser.discourse import introduce, is_relational, refer
from patentkb.parser.edges import Thing
from patentkb.parser.function_words import word_set
from patentkb.parser.groups import Mention
from patentkb.parser.objects import Individual
from patentkb.parser.stems import name_of, singulars, stem
from patentkb.parser.words import Words

_RECENT = 60
"""How many terms with one head a reference looks back over."""
_OWNERS = 4
"""How far "the width of the end of the arm" is followed."""
_POINTING = word_set("respective corresponding associated entire whole resulting resultant aforesaid aforementioned")
"""Adjectives that help a name to point, and are no part of it."""
_NEW = frozenset(("a", "an", "another", "some", "no"))


class Term(NamedTuple):
    """A name that a claim gives to an individual."""

    words: tuple[str, ...]
    mention: Mention
    individual: Individual
    owner: Individual | None
    bit: int
    is_introduction: bool = False


class Reference(NamedTuple):
    """A mention that points back, with the earlier terms that have its head and the ones among them that fit."""

    mention: Mention
    words: tuple[str, ...]
    namesakes: list[Term]
    fitting: list[Term]


@dataclass(slots=True)
class ClaimSet:
    """What the claims that have been read so far hold."""

    individuals: list[Individual]
    scopes: list["ClaimScope"] = field(default_factory=list)
    by_number: dict[int, "ClaimScope"] = field(default_factory=dict)
    heads: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))
    names: defaultdict[tuple[str, ...], int] = field(default_factory=lambda: defaultdict(int))
    wording: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))  # stems, and pairs of them

    def among(self, claims: int) -> Iterator["ClaimScope"]:
        """The claims of a set, the latest first."""
        while claims:
            scope = self.scopes[claims.bit_length() - 1]
            claims ^= scope.bit
            yield scope


class ClaimScope:
    """One claim, with all that it can refer to. Only earlier claims can be its parents, so there are no cycles."""

    def __init__(self, claim: Claim, words: Words, things: list[Thing], claims: ClaimSet) -> None:
        self.claim, self.words, self.claims = claim, words, claims
        self.things = sorted((thing for thing in things if thing.group.mentions), key=lambda thing: thing.group.start)
        self.bit = 1 << len(claims.scopes)
        earlier = (claims.by_number.get(number) for number in claim.depends_on)
        self.parents = [scope for scope in earlier if scope and scope.claim.status != "cancelled"]
        self.is_whole: bool = len(self.parents) == len(claim.depends_on) and all(p.is_whole for p in self.parents)
        self.chain: int = self.bit
        for parent in self.parents:
            self.chain |= parent.chain
        self.terms: defaultdict[str, list[Term]] = defaultdict(list)
        self.references: list[Reference] = []
        self.subject = self.things[0].group.mentions[0] if self.things else None
        self.cited = self._cited()
        self._first_use = _first_uses(words)
        for key in self._first_use:
            claims.wording[key] |= self.bit
        claims.scopes.append(self)
        claims.by_number[claim.number] = self

    def has_said(self, key: str, before: int) -> bool:
        """Whether a stem, or a pair of stems, is among the chain's plain words, however they were parsed."""
        inherited = self.claims.wording.get(key, 0) & (self.chain ^ self.bit)
        return bool(inherited) or self._first_use.get(key, before) < before

    def resolve(self, mention: Mention, owners: int = _OWNERS) -> Individual:
        owner = None
        if mention.individual is None and mention.owner and owners and is_relational(mention):
            owner = self.resolve(mention.owner, owners - 1)
        if mention.individual is not None:
            return mention.individual
        words = name_of(mention.words)
        words = tuple(word for word in words[:-1] if word not in _POINTING) + words[-1:]
        earlier = self._earlier(mention, words, owner)
        individual = earlier or introduce(mention, self.claims.individuals, self.claim.number)
        refer(mention, individual)
        self._define(Term(words, mention, individual, owner, self.bit, is_introduction=earlier is None))
        if mention.acronym:
            self._define(Term(singulars(mention.acronym), mention, individual, owner, self.bit))
        return individual

    def _define(self, term: Term) -> None:
        terms = self.terms[term.words[-1]]
        if not any(old.individual is term.individual and old.words == term.words for old in terms[-_RECENT:]):
            terms.append(term)
            self.claims.heads[term.words[-1]] |= self.bit
            self.claims.names[term.words] |= self.bit

    def _cited(self) -> Mention | None:
        """What stands for the parent's subject: the "pump" of "The pump of claim 1" and "A car with a pump as in"."""
        if not self.claim.reference or not self.parents:
            return None
        before = [m for t in self.things if t.group.start < self.claim.reference[0] for m in t.group.mentions]
        theirs = {parent.subject.words[-1] for parent in self.parents if parent.subject}
        alike = next((mention for mention in before if mention.words[-1] in theirs), None)
        return alike or (before[0] if before and before[0].determiner in fw.DEFINITE else None)

    def _earlier(self, mention: Mention, words: tuple[str, ...], owner: Individual | None) -> Individual | None:
        is_definite = mention.determiner in fw.DEFINITE
        if mention is self.cited:
            for parent in self.parents:
                if parent.subject and parent.subject.words[-1] == mention.words[-1]:
                    return parent.subject.individual
        elif not is_definite and not mention.numerals and (mention.determiner in _NEW or mention.count):
            return None
        namesakes = list(islice(self._namesakes(words[-1]), _RECENT))
        possible = [term for term in namesakes if _may_be(term, mention, owner)]
        fitting = [term for term in possible if term.words == words][:1]
        if mention.numerals:
            fitting = [t for t in possible if set(mention.numerals) <= set(t.individual.numerals)][:1] or (
                fitting if mention.determiner not in _NEW else []
            )
        if not fitting and (is_definite or mention.determiner == "each"):
            fitting = self._partly_fitting(mention, words, possible)
        if is_definite:
            self.references.append(Reference(mention, words, namesakes, fitting))
        if mention is self.cited and not namesakes and self.parents[0].subject:
            return self.parents[0].subject.individual  # "The apparatus of claim 1", which claims a pump
        return fitting[0].individual if len(fitting) == 1 else None

    def _namesakes(self, head: str) -> Iterator[Term]:
        for scope in self.claims.among(self.claims.heads.get(head, 0) & self.chain):
            yield from reversed(scope.terms[head])

    def _partly_fitting(self, mention: Mention, words: tuple[str, ...], terms: list[Term]) -> list[Term]:
        """The terms that a mention shortens, or else the one that it lengthens by what the chain has said of it."""
        wanted = set(words)
        longer = {term.individual: term for term in terms if wanted.issubset(term.words)}
        if longer:
            alike = [term for term in longer.values() if term.mention.plural == mention.plural]
            return list({term.words: term for term in reversed(alike or list(longer.values()))}.values())
        for term in sorted(terms, key=lambda term: -len(term.words)):
            added = wanted.difference(term.words)
            if wanted.issuperset(term.words) and all(self._is_said_of(word, mention) for word in added):
                return [term]
        done = {word for word in words[:-1] if word.endswith("ed") and self._is_said_of(word, mention)}
        plain = [term for term in terms if not any(word.endswith("ed") for word in term.words)] if done else []
        return [term for term in plain if wanted.difference(done).issubset(term.words)][:1]  # "the heated oil"

    def _is_said_of(self, word: str, mention: Mention) -> bool:
        return word not in fw.ORDINALS and self.has_said(stem(word), mention.start)


def _may_be(term: Term, mention: Mention, owner: Individual | None) -> bool:
    """Another owner or another numeral makes it another thing."""
    if owner and term.owner and owner is not term.owner:
        return False
    numerals = term.individual.numerals
    return not (mention.numerals and numerals) or not set(mention.numerals).isdisjoint(numerals)


def _first_uses(words: Words) -> dict[str, int]:
    """Where each stem, and each pair of neighbouring stems, first stands."""
    first: dict[str, int] = {}
    before = ""
    for entry, start in zip(words.entries, words.starts, strict=True):
        if entry.kind == fw.DETERMINER:
            before = ""
            continue
        for part in singulars(entry.lemma or entry.word):
            key = stem(part)
            first.setdefault(key, start)
            if before:
                first.setdefault(f"{before} {key}", start)
            before = key
    return first
