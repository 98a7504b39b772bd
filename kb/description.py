"""A patent, or one of its parts, in plain English, from the stored facts and the realization fields that found them."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from patentkb.kb.accounts import Account, Part, StoredDocument
from patentkb.kb.store import open_index
from patentkb.kb.stored_grammar import stored_grammar
from patentkb.kb.terms import PK, local_name
from patentkb.ontology import OntologyError
from patentkb.parser import function_words as fw
from patentkb.parser import load_grammar
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.generation import Phrase, Plan, Use, sentence, verb_group
from patentkb.parser.paraphrase import Paraphraser, Said

_PREDICATES_A_SENTENCE = 2


class _Predicate(NamedTuple):
    """What several fillers can share: "is made of" steel "or" brass."""

    word: str
    form: str
    adjective: bool
    modality: str
    negated: bool
    before: tuple[tuple[str, Part], ...]  # the complements before the last, each with its preposition
    marker: str
    choice: str  # the facts that are joined by "or" share it
    clause: int  # where it matters which fillers were said together, as after "between"


def describe(kb: Path, document: str, part: str | None = None) -> list[str]:
    """The paragraphs: one for each thing that something is said of."""
    store = open_index(kb)
    try:
        grammar = stored_grammar(store)
    except OntologyError:  # the stored concepts no longer load, and their facts are said by their relations
        grammar = load_grammar()
    stored = StoredDocument(store, document, grammar.ontology)
    focus = stored.find(part) if part is not None else []
    paragraphs = _Writer(grammar, stored).paragraphs(focus)
    if focus:
        return paragraphs or [sentence(f"nothing is stated about the {focus[0]}")]
    return [f"{stored.id}: {stored.title}" if stored.title else stored.id, *(paragraphs or ["No facts were found."])]


class _Writer:
    def __init__(self, grammar: CompiledGrammar, stored: StoredDocument) -> None:
        self.grammar = grammar
        self.stored = stored
        self.paraphraser = Paraphraser(grammar)
        self.introduced: set[Part] = set()
        self.said: set[object] = set()
        self.about: dict[Part, dict[_Predicate, dict[Part, None]]] = {}
        self.measured: dict[tuple[Part, str], list[str]] = {}

    def paragraphs(self, focus: list[Part]) -> list[str]:
        self.introduced.update(focus)
        for amount in self.stored.amounts:
            self.measured.setdefault((amount.owner, amount.attribute), []).append(amount.words)
        for fact in sorted((*self.stored.facts, *self._unstated()), key=lambda fact: (fact.start, fact.end)):
            if not focus or not set(focus).isdisjoint(fact.bindings.values()):
                self._add(fact)
        subjects = sorted(self.about, key=lambda part: part not in focus)
        texts = {subject: " ".join(self._sentences(subject)) for subject in subjects}
        if not focus:
            return list(texts.values())
        others = " ".join(text for subject, text in texts.items() if subject not in focus)
        return [text for subject, text in texts.items() if subject in focus] + [others] * bool(others)

    def _unstated(self) -> Iterator[Account]:
        """ "The lid is 2 mm thick" gives a quantity and no fact. It is said as the fact that it implies."""
        relation = self.grammar.ontology.relations["has_attribute"]
        pairs = (
            (f.bindings.get(relation.subject_role), f.bindings.get(relation.object_role)) for f in self.stored.facts
        )
        stated = {(owner, attribute.name) for owner, attribute in pairs if attribute}
        starts = {(a.owner, a.attribute): a.start for a in reversed(self.stored.amounts)}
        for (owner, attribute), start in starts.items():
            if (owner, attribute) not in stated:
                named = Part(attribute, (), owner, category=PK + "Attribute")
                bindings = {relation.subject_role: owner, relation.object_role: named}
                yield Account(relation.concept, relation.name, bindings, "", (), "", False, "", start, start)

    def _add(self, fact: Account) -> None:
        names = {role: part.name for role, part in fact.bindings.items()}
        said = Said(fact.concept, fact.relation, names, fact.lemma, fact.rules, self.stored.text[fact.start : fact.end])
        if wording := self.paraphraser.wording(said):
            self._add_worded(fact, *wording)

    def _add_worded(self, fact: Account, use: Use, plan: Plan) -> None:
        assert plan.anchor is not None
        subject = fact.bindings[plan.anchor.role]
        after = [("" if rule.right == "np" else rule.right, fact.bindings[rule.role]) for rule in plan.after]
        marker = after[-1][0] if after else ""
        if self.paraphraser.is_plain(fact.relation):
            content = fact.relation, subject, *after, fact.modality, fact.negated
            if content in self.said and not fact.choice:
                return
            self.said.add(content)
        adjective, clause = use.kind == "adjective", fact.start if marker.endswith("between") else 0
        key = _Predicate(
            use.word, plan.form, adjective, fact.modality, fact.negated, tuple(after[:-1]), marker, fact.choice, clause
        )
        self.about.setdefault(subject, {}).setdefault(key, {}).update({part: None for _, part in after[-1:]})

    def _sentences(self, subject: Part) -> Iterator[str]:
        """Short predicates share a sentence, and one with a list stands alone."""
        self.introduced.add(subject)
        phrase = self._phrase(subject, None)
        waiting: list[str] = []
        for predicate, fillers in self._distinct(subject):
            text = self._predicate(predicate, fillers, subject, phrase.plural)
            if waiting and (len(fillers) > 1 or len(waiting) == _PREDICATES_A_SENTENCE):
                yield sentence(f"{phrase} {' and '.join(waiting)}")
                waiting = []
            if len(fillers) > 1:
                yield sentence(f"{phrase} {text}")
            else:
                waiting.append(text)
        if waiting:
            yield sentence(f"{phrase} {' and '.join(waiting)}")

    def _distinct(self, subject: Part) -> Iterator[tuple[_Predicate, list[Part]]]:
        """A patent says most things twice, in the description and in a claim."""
        seen = set()
        for predicate, fillers in self.about[subject].items():
            named = {str(part): part for part in reversed(fillers)}
            key = (
                predicate._replace(choice="or" * (bool(predicate.choice) and len(named) > 1), clause=0),
                frozenset(named),
            )
            if key not in seen:
                seen.add(key)
                yield predicate, [part for part in fillers if named[str(part)] is part]

    def _predicate(self, predicate: _Predicate, fillers: list[Part], subject: Part, plural: bool) -> str:
        word, form, adjective, modality, negated, before, marker, choice, _ = predicate
        words = [verb_group(self.grammar, word, form, adjective, plural, modality, negated)]
        words += [f"{preposition} {self._phrase(part, subject)}" for preposition, part in before]
        kind = word == "be" and not marker or marker == "as"  # "is a rivet", however often rivets have come up
        listed = [str(self._phrase(part, subject, kind)) for part in fillers]
        joint = " or " if choice or negated else " and "
        return " ".join((*words, marker, joint.join(filter(None, (", ".join(listed[:-1]), *listed[-1:])))))

    def _phrase(self, part: Part, subject: Part | None, kind: bool = False) -> Phrase:
        """A thing comes in with the article that the patent first gave it, and comes back with "the"."""
        entry = self.grammar.lexicon[part.name.rpartition(" ")[2]]
        plural = entry.plural and entry.word != "means"
        name, known = str(part), part in self.introduced
        self.introduced.add(part)
        if part.owner is not None and part.owner == subject:
            values = " or ".join(dict.fromkeys(self.measured.get((subject, part.name), ())))
            bare = (
                not values or self.grammar.lexicon[values.split()[0]].kind == fw.PREPOSITION and values[:5] != "about"
            )
            return Phrase("" if plural else "a", f"{name} {'' if bare else 'of '}{values}".strip(), plural)
        if part.owner is not None:
            return Phrase("the", f"{name} of the {part.owner}", plural)
        before = self.stored.text[max(part.start - 12, 0) : part.start + 1].lower()
        article = re.search(r"\b(an?|the|said|its|their|this|these|each)\s+.$", before, re.DOTALL)
        stuff = self._is_stuff(part) and not (article and article[1] in ("a", "an"))
        definite = subject is None or known and not stuff or article and article[1] not in ("a", "an")
        if definite and not (kind and not part.numerals):
            return Phrase("the", name, plural)
        if part.count and plural and not part.count.endswith("one"):
            return Phrase(part.count, name, plural)
        return Phrase("" if plural or stuff else "a", name, plural)

    def _is_stuff(self, part: Part) -> bool:
        above = self.grammar.ontology.ancestors.get(part.category, ())
        return not part.numerals and any(
            local_name(iri) in ("Material", "Signal", "Process", "Moiety") for iri in above
        )
