"""Choose the words for a stored fact: the text's own where they make a clause about its subject, else the plainest."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from patentkb.ontology.model import PK, Relation
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.generation import Plan, Use, can_say, plans, uses
from patentkb.parser.grammar import Rule


class Said(NamedTuple):
    concept: str
    relation: str
    names: dict[str, str]  # of each role's filler
    lemma: str
    rules: tuple[str, ...]
    quote: str


class Paraphraser:
    def __init__(self, grammar: CompiledGrammar) -> None:
        self.grammar = grammar
        self._uses: dict[str, list[Use]] = {}
        self._by_concept: dict[str, list[Use]] = {}
        for use in uses(grammar):
            if use.kind in ("verb", "adjective"):
                self._uses.setdefault(use.word, []).append(use)
                self._by_concept.setdefault(use.sense.concept, []).append(use)

    def wording(self, said: Said) -> tuple[Use, Plan] | None:
        """A finite clause. Under a relation, the relation's subject is its subject."""
        relation = self.grammar.ontology.relations.get(said.relation)
        own = self._best(said, self._own_uses(said), relation, "")
        if relation is None:
            return own or self._best(said, self._by_concept.get(said.concept, []), None, "") or self._bare(said)
        verb, _, rest = relation.wording.partition(" ")
        plain = self._best(said, self._plain_uses(relation, verb), relation, rest)
        # "Has a lid" is better than "is constituted by a lid", but "is housed by" says more than "is located at".
        by_agent = own is not None and any(rule.right == "by" for rule in own[1].after)
        if own is None or by_agent and plain is not None and not plain[1].passive:
            return plain or self._bare(said)
        return own

    def is_plain(self, relation: str) -> bool:
        """Whether all of a relation's verbs say much the same, as "has", "includes" and "comprises" do."""
        known = self.grammar.ontology.relations.get(relation)
        return known is not None and known.wording.partition(" ")[0] in fw.AUXILIARIES

    def _own_uses(self, said: Said) -> list[Use]:
        """A verb that was guessed, or that a user has added to a built-in concept, has that concept's frames."""
        listed = [use for use in self._uses.get(said.lemma, ()) if use.sense.concept == said.concept]
        verbal = any(rule.startswith(("transitive/", "prepositional/")) for rule in said.rules)
        if listed or not verbal or said.concept not in self.grammar.ontology.concepts:
            return listed
        frames = self.grammar.ontology.frames(said.concept, "verb")
        return [Use(said.lemma, "verb", self.grammar.sense(said.concept, frame, "verb")) for frame in frames]

    def _plain_uses(self, relation: Relation, verb: str) -> list[Use]:
        """The label of a relation's direct property begins with its plainest verb: "has part", "made of"."""
        lemma = fw.AUXILIARIES[verb][0] if verb in fw.AUXILIARIES else self.grammar.lexicon[verb].verb_lemma
        return [use for use in self._uses.get(lemma, ()) if use.sense.relation == relation]

    def _best(self, said: Said, options: list[Use], relation: Relation | None, usual: str) -> tuple[Use, Plan] | None:
        markers = _Markers(said, usual)

        def rank(option: tuple[Use, Plan]) -> tuple[object, ...]:
            use, plan = option
            shared = sum(
                rule.name.partition("/")[0] == found.partition("/")[0] for rule in plan.rules for found in said.rules
            )
            voice = plan.passive == any(map(_is_passive, said.rules)) if not usual else plan.passive
            return min((markers.worth(rule) for rule in plan.after), default=(0, 0)), shared > 0 and not usual, voice

        return max(self._clauses(said, options, relation), key=rank, default=None)

    def _clauses(self, said: Said, options: list[Use], relation: Relation | None) -> Iterator[tuple[Use, Plan]]:
        for use in options:
            for plan in plans(use.sense, use.kind, said.names.keys()):
                finite = plan.form.startswith("finite") and plan.anchor is not None and can_say(use, plan)
                about = relation is None or plan.anchor is not None and plan.anchor.role == relation.subject_role
                if finite and about and {rule.role for rule in plan.rules} == said.names.keys():
                    yield use, plan

    def _bare(self, said: Said) -> tuple[Use, Plan] | None:
        """A concept that no clause can say goes by its label: 'the lid is in the relation "abutting" to the box'."""
        ontology = self.grammar.ontology
        relation, concept = ontology.relations.get(said.relation), ontology.concepts.get(said.concept)
        roles = [relation.subject_role, relation.object_role] if relation else list(said.names)
        if not roles or not said.names.keys() >= set(roles):
            return None
        label = concept.label if concept else said.relation or said.lemma
        sense = self.grammar.sense(PK + "Action", ontology.frames(PK + "Action", "verb")[0], "verb")
        after = tuple(Rule("", "active", "with" if place else "to", "", role) for place, role in enumerate(roles[1:]))
        use = Use(f'in the relation "{label}"', "adjective", sense)
        return use, Plan("finite", Rule("", "np", "finite", "subject", roles[0]), after)


def _is_passive(rule: str) -> bool:
    return any(word in rule for word in ("passive", "past-participle", "inversion", "by-agent"))


class _Markers:
    """A fact does not store its preposition, and "under" is not "over". The words that state the fact have it."""

    def __init__(self, said: Said, usual: str) -> None:
        self.said = said
        self.usual = usual
        self.quote = " ".join(said.quote.lower().split())

    def worth(self, rule: Rule) -> tuple[int, int]:
        """The preposition nearest before the filler is best, and the longest of those that end there."""
        word, said = rule.right, self.said
        if word == "np":
            return (3 if any(found.endswith("/object") for found in said.rules) or self.usual else 1), 0
        if word == "by":
            return (3 if any(found.endswith("/by-agent") for found in said.rules) else 1), 0
        if word == said.lemma:
            return 4, 0
        filler = self.quote.rfind(said.names[rule.role].lower().rpartition(" ")[2])
        pattern = rf"\b(?:there|where)?{re.escape(word)}\b"
        ends = [match.end() for match in re.finditer(pattern, self.quote)]
        verb = self.quote.find(said.lemma[:3].lower())
        following = [end for end in ends if end > verb]
        if not ends or self.usual and word != self.usual and not any(f.endswith("complement") for f in said.rules):
            return (1 if word == self.usual else 0), 0
        if before := [end for end in following if end <= filler]:
            return 2, 2_000_000 + 100 * max(before) + len(word)
        return 2, (1_000_000 - 100 * min(following) if following else 100 * max(ends)) + len(word)
