"""The semantic grammar, generated from the ontology's realization fields (McDonald 1993, sections 4.1 and 5).

Rules are generated once, at the class where a realization stands, and labels are matched by subsumption.
`Grammar.check` remembers its answer for each pair of labels, so it is one table look-up however large the grammar is.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from patentkb.ontology.model import PK, Ontology, Realization, Relation, Restriction, local_name
from patentkb.ontology.patterns import Fixed, OwnRule, Phrase, Verb

GUESSED_FIT = -1
OWN = "own"
"""The form of the head of a user's own rule. Its slots are named for their places in the pattern."""


@dataclass(frozen=True, slots=True)
class Rule:
    """A case of a tree family, with the realization's role in the place of the family's slot."""

    name: str
    left: str
    right: str
    slot: str
    role: str


@dataclass(frozen=True, slots=True, eq=False)
class Sense:
    """One way to read a head word: a concept, said in one frame."""

    concept: str
    realization: Realization
    rules: dict[tuple[str, str], Rule]
    restrictions: dict[str, Restriction]
    relation: Relation | None
    stored: bool  # false for talk that states nothing
    added: bool  # it comes from a user's ontology

    def __repr__(self) -> str:
        return f"<sense {local_name(self.concept)} {sorted(self.realization.slots)}>"


@dataclass(frozen=True, slots=True, eq=False)
class Head:
    """The label of an event's edge: the senses of its head word."""

    senses: tuple[Sense, ...]
    above: frozenset[str]  # local names of the built-in concepts that a sense stands under


@dataclass(frozen=True, slots=True, eq=False)
class Label:
    """The label of a thing's edge: the categories that its head noun can name, the likeliest first."""

    categories: tuple[str, ...]
    guessed: bool
    above: frozenset[str]  # local names of the built-in classes that a category stands under
    top: str  # the local name of the broad class of the first category, such as "Material"


class Match(NamedTuple):
    """A semantic rule that fires. The deeper in the hierarchy a restriction is met, the better the `fit`."""

    sense: Sense
    rule: Rule
    category: str
    fit: int


_BROAD = ("Component", "Place", "Material", "Moiety", "Attribute", "Signal", "Process", "Party", "Abstraction")


class Grammar:
    def __init__(self, ontology: Ontology, digest: str) -> None:
        self.ontology = ontology
        self.digest = digest
        self._rules: dict[tuple[Realization, str], dict[tuple[str, str], Rule]] = {}
        self._senses: dict[tuple[str, Realization, str], Sense] = {}
        self._heads: dict[tuple[Sense, ...], Head] = {}
        self._labels: dict[tuple[tuple[str, ...], bool], Label] = {}
        self._fits: dict[tuple[str, Restriction], int] = {}
        self._table: dict[tuple[Head, str, str, Label, str], tuple[Match, ...]] = {}
        self.own_rules = [(form, self._own_head(form)) for rule in ontology.rules for form in _with_copula(rule)]
        verbs = self.senses_of_words()["verb"].values()
        self.reads_names = any(s.added and s.stored and s.relation is None for senses in verbs for s in senses)

    def check(self, head: Head, left: str, right: str, label: Label, determiner: str) -> tuple[Match, ...]:
        """The semantic rules that join a head and a thing in these forms. With none, only a form rule can."""
        key = (head, left, right, label, determiner)
        matches = self._table.get(key)
        if matches is None:
            matches = self._table[key] = self._match(*key)
        return matches

    def _match(self, head: Head, left: str, right: str, label: Label, determiner: str) -> tuple[Match, ...]:
        matches = []
        guesses = []
        for sense in head.senses:
            rule = sense.rules.get((left, right))
            if rule is None or not rule.role:
                continue
            if determiner not in sense.realization.determiners.get(rule.slot, (determiner,)):
                continue
            restriction = sense.restrictions[rule.role]
            fits = [(self.fit(category, restriction), category) for category in label.categories]
            fit, category = max(fits, key=lambda pair: pair[0])
            if fit >= 0:
                matches.append(Match(sense, rule, category, fit))
            elif label.guessed and (PK + "Component" in label.categories or (sense.added and label.top == "Material")):
                guesses.append(Match(sense, rule, self.guess(restriction), GUESSED_FIT))
        # A word that the ontology lacks takes its category from a role only if the first guess fits no sense at all.
        # A user's senses are asked apart, or a broad built-in sense of the same word would always have it.
        if matches and not any(match.sense.added for match in matches):
            matches += [guess for guess in guesses if guess.sense.added]
        return tuple(matches or guesses)

    def guess(self, restriction: Restriction) -> str:
        """The category that a role gives an unknown word: one that meets the whole restriction, if any does."""
        named = sorted((len(union), iri) for union in restriction for iri in union)
        return next((iri for _, iri in named if self.fit(iri, restriction) >= 0), named[0][1])

    def fit(self, category: str, restriction: Restriction) -> int:
        """The depth of the deepest class of the restriction that a category meets, or -1 if it breaks it."""
        key = category, restriction
        if key not in self._fits:
            self._fits[key] = self._depth_met(category, restriction)
        return self._fits[key]

    def _depth_met(self, category: str, restriction: Restriction) -> int:
        ancestors = self.ontology.ancestors
        depth = 0
        for union in restriction:
            met = union & ancestors[category]
            if not met:
                return -1
            depth = max(depth, *(len(ancestors[iri]) for iri in met))
        return depth

    def label(self, categories: tuple[str, ...], guessed: bool = False) -> Label:
        label = self._labels.get((categories, guessed))
        if label is None:
            first = self._above(categories[:1])
            top = next((name for name in _BROAD if name in first), "Entity")
            label = self._labels[categories, guessed] = Label(categories, guessed, self._above(categories), top)
        return label

    def builtin(self, name: str, guessed: bool = False) -> Label:
        return self.label((PK + name,), guessed)

    def head(self, senses: tuple[Sense, ...]) -> Head:
        if senses not in self._heads:
            self._heads[senses] = Head(senses, self._above(tuple(sense.concept for sense in senses)))
        return self._heads[senses]

    def sense(self, concept: str, realization: Realization, kind: str) -> Sense:
        """A concept in one frame, for a head word of one kind."""
        key = (concept, realization, kind)
        if key not in self._senses:
            if (realization, kind) not in self._rules:
                self._rules[realization, kind] = _instantiate(realization, kind)
            ontology = self.ontology
            stored = PK + "Aside" not in ontology.ancestors[concept]
            rules, roles = self._rules[realization, kind], ontology.concepts[concept].roles
            added = not concept.startswith(PK)
            self._senses[key] = Sense(concept, realization, rules, roles, ontology.relation_of(concept), stored, added)
        return self._senses[key]

    def _own_head(self, rule: OwnRule) -> Head:
        """A rule is a sense of its own, in which a phrase's categories narrow its role's restriction."""
        phrases = {str(place): e for place, e in enumerate(rule.pattern) if isinstance(e, Phrase) and e.role}
        slots = {slot: phrase.role for slot, phrase in phrases.items()}
        sense = self.sense(rule.concept, Realization(rule.concept, (), slots, {}, frozenset(), {}), OWN)
        rules = {(OWN, slot): Rule(f"{OWN}/{rule.name}", OWN, slot, slot, role) for slot, role in slots.items()}
        narrowed = {p.role: (*sense.restrictions[p.role], p.categories) for p in phrases.values() if p.categories}
        return self.head((replace(sense, rules=rules, restrictions=sense.restrictions | narrowed, added=True),))

    def senses_of_words(self) -> dict[str, dict[str, list[Sense]]]:
        """The lexical rules of events: for each kind of word, each lemma's senses."""
        found: dict[str, dict[str, list[Sense]]] = {
            k: {} for k in ("verb", "gerund", "noun", "adjective", "preposition")
        }
        for iri, concept in self.ontology.concepts.items():
            fields = [(r, kind, words) for r in concept.realizations for kind, words in r.words.items()]
            fields += [
                (r, kind, words) for kind, words in concept.words.items() for r in self.ontology.frames(iri, kind)
            ]
            for realization, kind, words in fields:
                for use in ("verb", "gerund") if kind == "verb" else (kind,):
                    if any(use in family.headed_by for family in realization.families):
                        senses = _with_possessive_subject(self.sense(iri, realization, use))
                        for word in words:
                            found[use].setdefault(word, []).extend(senses)
        return found

    def _above(self, classes: tuple[str, ...]) -> frozenset[str]:
        ancestors = self.ontology.ancestors
        return frozenset(iri[len(PK) :] for c in classes for iri in ancestors[c] if iri.startswith(PK))


def _with_possessive_subject(sense: Sense) -> list[Sense]:
    """A user's nominalization has its object before it ("Strasser's confirmation"), or its subject ("the board's")."""
    rule = sense.rules.get(("possessive", "nominal"))
    role = sense.realization.slots.get("subject")
    if not sense.added or rule is None or role is None or rule.slot == "subject":
        return [sense]
    rules = sense.rules | {("possessive", "nominal"): replace(rule, slot="subject", role=role)}
    return [sense, replace(sense, rules=rules)]


def _with_copula(rule: OwnRule) -> list[OwnRule]:
    """A rule for "a lid back to back with a box" also reads "the lid is back to back with the box"."""
    first, second, *rest = rule.pattern
    if isinstance(first, Phrase) and isinstance(second, Fixed) and not any(isinstance(e, Verb) for e in rest):
        return [rule, replace(rule, pattern=(first, Verb(("be",)), second, *rest))]
    return [rule]


def _instantiate(realization: Realization, kind: str) -> dict[tuple[str, str], Rule]:
    """Apply a realization's mapping to the cases of its tree families."""
    rules: dict[tuple[str, str], Rule] = {}
    prepositions = [slot for slot in realization.slots if slot not in ("subject", "object")]
    for family in realization.families:
        for case in family.cases if kind in family.headed_by else ():
            name = f"{local_name(family.iri).lower()}/{case.name}"
            if case.slot == "complement":
                for word in prepositions:
                    rules.setdefault((case.left, word), Rule(name, case.left, word, word, realization.slots[word]))
            elif case.slot in realization.slots or case.slot == "purpose":
                role = realization.slots.get(case.slot, "")
                rules[case.left, case.right] = Rule(name, case.left, case.right, case.slot, role)
    return rules
