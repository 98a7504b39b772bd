"""Make a document's facts meet the ontology's value restrictions, once each thing has all its mentions.

A rule checks a mention, but a fact binds the individual that the mention turns out to name. That has one category,
from its first mention, where "the polymer" may have been a list's heading and "the organoclay" a guess.
"""

from collections import defaultdict

from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.objects import Analysis, Fact, Individual


def conform(analysis: Analysis, text: str, grammar: CompiledGrammar) -> None:
    """A thing takes its best category. A fact that still misfits gets a broader concept, or else a thing of its own."""
    _Conformer(analysis, text, grammar).run()


class _Conformer:
    def __init__(self, analysis: Analysis, text: str, grammar: CompiledGrammar) -> None:
        self.analysis = analysis
        self.text = text
        self.grammar = grammar
        self.ontology = grammar.ontology
        self.fits: dict[tuple[str, str, str], bool] = {}
        self.namesakes: dict[tuple[Individual, str], Individual] = {}

    def run(self) -> None:
        facts = self.analysis.facts
        roles: dict[Individual, list[tuple[str, str]]] = defaultdict(list)
        doubted = {thing for fact in facts if not self._admits(fact.concept, fact) for _, thing in fact.bindings}
        if not doubted:
            return
        for fact in facts:
            for role, thing in fact.bindings:
                if thing in doubted:
                    roles[thing].append((fact.concept, role))
        for thing, filled in roles.items():
            rivals = self._categories(thing, filled)
            thing.category = max(rivals, key=lambda category: sum(self._meets(*use, category) for use in filled))
        for fact in facts:
            if not (self._admits(fact.concept, fact) or self._broaden(fact)):
                self._part_senses(fact)

    def _meets(self, concept: str, role: str, category: str) -> bool:
        if (concept, role, category) not in self.fits:
            restriction = self.ontology.concepts[concept].roles.get(role, ())
            self.fits[concept, role, category] = self.grammar.fit(category, restriction) >= 0
        return self.fits[concept, role, category]

    def _admits(self, concept: str, fact: Fact) -> bool:
        return all(self._meets(concept, role, thing.category) for role, thing in fact.bindings)

    def _categories(self, thing: Individual, roles: list[tuple[str, str]]) -> list[str]:
        """What a thing could be: any sense of its head noun or, if that is unknown, what one of its roles asks for."""
        if thing.guessed:
            asked = {self.ontology.concepts[concept].roles.get(role, ()) for concept, role in roles}
            return [thing.category, *sorted(self.grammar.guess(restriction) for restriction in asked if restriction)]
        words = thing.name.split()
        label = self.grammar.lexicon[words[-1]].noun if words else None
        return [thing.category, *(label.categories if label and not label.guessed else ())]

    def _broaden(self, fact: Fact) -> bool:
        """Take the nearest concept above the fact's that states the same relation and admits its things."""
        ontology = self.ontology
        relation = ontology.relations.get(fact.relation)
        above = (iri for iri in ontology.ancestors[fact.concept] if relation and ontology.relation_of(iri) == relation)
        for concept in sorted(above, key=lambda iri: (-len(ontology.ancestors[iri]), iri)):
            if self._admits(concept, fact):
                fact.concept = concept
                return True
        return False

    def _part_senses(self, fact: Fact) -> None:
        """A mention that was read in another sense than the thing's names another thing."""
        other = {
            thing: self._namesake(thing, role, fact)
            for role, thing in fact.bindings
            if not self._meets(fact.concept, role, thing.category)
        }
        fact.bindings = tuple((role, other.get(thing, thing)) for role, thing in fact.bindings)
        fact.subject, fact.object = (thing and other.get(thing, thing) for thing in (fact.subject, fact.object))

    def _namesake(self, thing: Individual, role: str, fact: Fact) -> Individual:
        individuals = self.analysis.individuals
        known = [c for c in self._categories(thing, []) if self._meets(fact.concept, role, c)]
        category = known[0] if known else self.grammar.guess(self.ontology.concepts[fact.concept].roles[role])
        if (thing, category) not in self.namesakes:
            start = self.text.find(thing.name, fact.start, fact.end)
            span = (start, start + len(thing.name)) if start >= 0 else (thing.start, thing.end)
            individuals.append(Individual(len(individuals), thing.name, category, *span, guessed=not known))
            self.namesakes[thing, category] = individuals[-1]
        return self.namesakes[thing, category]
