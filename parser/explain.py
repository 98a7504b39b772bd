"""What the parser did with a text, as plain JSON data. The text goes the way that a document in a build goes.

docs/concepts.md lists the keys. Concepts, categories and roles are local names, and spans count in `text`.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

from patentkb.corpora import read_text
from patentkb.ontology.model import local_name
from patentkb.parser.chart import Chart, Choice
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.document import read_document
from patentkb.parser.edge_tree import edge_tree
from patentkb.parser.edges import Event, Thing
from patentkb.parser.grammar import Sense
from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.mismatches import find_mismatches
from patentkb.parser.objects import Analysis, Fact, Individual, Quantity
from patentkb.parser.patterns import parse_with_rules
from patentkb.parser.readings import (
    MOST_READINGS,
    MOST_REPLAYS,
    Reading,
    Replay,
    meaning_of,
    possible_readings,
    reading,
)
from patentkb.parser.settlement import Statement

Data = dict[str, Any]


def explain(text: str, grammar: CompiledGrammar, all_readings: bool = False) -> Data:
    """`sentences` tells how each sentence or claim was parsed; the other keys hold what a build would store."""
    document = read_text(text)
    sentences: list[Data] = []

    def parse(
        groups: list[Group], grammar: CompiledGrammar, in_claim: bool = False, topic: list[Thing] | None = None
    ) -> Chart:
        def replay(forced: Mapping[int, int]) -> Chart:
            return parse_with_rules(groups, grammar, in_claim, topic, forced)

        if groups:
            sentences.append(_Sentence(document.text, groups).explain(replay, all_readings))
        return replay({})

    analysis = read_document(document, grammar, parse)
    return {"text": document.text, "sentences": sentences, **_stored(analysis)}


class _Sentence:
    def __init__(self, text: str, groups: list[Group]) -> None:
        self.text = text
        self.groups = groups

    def explain(self, replay: Replay, all_readings: bool) -> Data:
        best = reading(replay, {})
        data = {
            **self._span(self.groups[0].start, max(group.end for group in self.groups)),
            "groups": [self._group(group) for group in self.groups],
            "edges": edge_tree(best, self.text),
            "objects": self._objects(best.statements),
            "guessed": self._guessed(best),
            "gaps": self._gaps(best),
            "unfilled": self._unfilled(best),
            "uncombined": [
                {"left": self._words(left), "right": self._words(right), "test": m.test, "reason": m.reason}
                for m in find_mismatches(best)
                for left, right in [sorted((m.one, m.other), key=lambda group: (group.start, group.end))]
            ],
        }
        if all_readings:
            readings, complete = possible_readings(replay)
            data |= {"readings": [self._reading(r, readings) for r in readings], "complete": complete}
            data |= {"bound": MOST_READINGS, "replays": MOST_REPLAYS}
        return data

    def _span(self, start: int, end: int) -> Data:
        return {"text": self.text[start:end], "start": start, "end": end}

    def _words(self, group: Group) -> str:
        return self.text[group.start : group.end] or group.word

    def _group(self, group: Group) -> Data:
        return {**self._span(group.start, group.end), "kind": group.kind, "head": group.word}

    def _objects(self, statements: Iterable[Statement]) -> list[Data]:
        return [
            {
                "concept": local_name(concept),
                "relation": relation.name if relation else "",
                "word": event.group.word,
                "modality": event.modality or "asserted",
                "negated": statement.negated,
                "bindings": [
                    {"role": local_name(role), "name": f.mention.name, "category": local_name(f.match.category)}
                    for role, f in zip(statement.roles, fillers, strict=True)
                ],
            }
            for statement in statements
            for event, concept, relation, fillers in [statement]
        ]

    def _guessed(self, best: Reading) -> list[Data]:
        settled = {f.thing.group: f.match.category for s in best.statements for f in s.fillers}
        guessed = []
        for group in self.groups:
            if isinstance(group, NounGroup) and group.label.guessed and group.mentions:
                guess = local_name(settled.get(group, group.label.categories[0]))
                guessed.append({"word": group.word, "part_of_speech": "noun", "guess": guess})
            elif isinstance(group, VerbGroup) and group.guessed and group.head and group.head.senses:
                guess = local_name(group.head.senses[0].concept)
                guessed.append({"word": group.word, "part_of_speech": "verb", "guess": guess})
        return guessed

    def _gaps(self, best: Reading) -> list[Data]:
        """The stretches whose noun and verb groups enter no object."""
        used: set[Group] = {s.event.group for s in best.statements}
        used |= {filler.thing.group for s in best.statements for filler in s.fillers}
        for thing in best.chart.things:
            if thing.group.quantity:  # it is stored, with the words that tie it to its owner
                used |= {thing.group, *([thing.parent.group] if isinstance(thing.parent, Thing | Event) else [])}
        content = [group for group in self.groups if isinstance(group, NounGroup | VerbGroup)]
        runs = [list(run) for is_used, run in groupby(content, used.__contains__) if not is_used]
        return [self._span(run[0].start, run[-1].end) for run in runs]

    def _unfilled(self, best: Reading) -> list[Data]:
        unfilled = []
        for event in best.chart.events:
            stated = [s for s in best.statements if s.event is event]
            senses = [s.fillers[0].match.sense for s in stated] or [s for s in event.label.senses if s.stored]
            if senses and (event.form != "preposition" or stated):
                sense = min(senses, key=lambda s: (len(_missing(event, s)), -len(_bound(event, s))))
                if (missing := _missing(event, sense)) and not (stated and sense.relation and event.reciprocal):
                    roles = sorted(map(local_name, missing))
                    unfilled.append({"word": event.group.word, "concept": local_name(sense.concept), "roles": roles})
        return unfilled

    def _reading(self, found: Reading, readings: list[Reading]) -> Data:
        """Only the choices at which some listed reading parts from the first are worth showing."""
        disputed = {choice.group.start for other in readings for choice in other.chart.choices if choice.taken}
        objects = self._objects(found.statements)
        shared = frozenset.intersection(*(other.meaning for other in readings))
        for data, statement in zip(objects, found.statements, strict=True):
            data["shared"] = meaning_of(statement) in shared
        choices = [self._choice(choice) for choice in found.chart.choices if choice.group.start in disputed]
        return {"score": round(0.0 - found.loss, 2), "objects": objects, "choices": choices}

    def _choice(self, choice: Choice) -> Data:
        why = choice.rivals[choice.taken]
        weights = {preference.name: float(preference) for preference in why}
        counts = Counter(preference.name for preference in why)
        preferences = [{"name": name, "weight": round(weights[name] * count, 2)} for name, count in counts.items()]
        return {"at": self._words(choice.group), "start": choice.group.start, "preferences": preferences}


def _bound(event: Event, sense: Sense) -> set[str]:
    return {match.rule.role for binding in event.bindings for match in binding.matches if match.sense is sense}


def _missing(event: Event, sense: Sense) -> set[str]:
    ends = {sense.relation.subject_role, sense.relation.object_role} if sense.relation else set()
    return (ends | sense.realization.saturation) - _bound(event, sense)


def _stored(analysis: Analysis) -> Data:
    return {
        "individuals": [_individual(individual) for individual in analysis.individuals],
        "facts": [_fact(fact) for fact in analysis.facts],
        "quantities": [_quantity(quantity) for quantity in analysis.quantities],
    }


def _individual(individual: Individual) -> Data:
    return {
        "id": individual.index,
        "name": individual.name,
        "category": local_name(individual.category),
        "numerals": list(individual.numerals),
        "guessed": individual.guessed,
    }


def _fact(fact: Fact) -> Data:
    return {
        "concept": local_name(fact.concept),
        "relation": fact.relation,
        "subject": fact.subject_name,
        "object": fact.object_name,
        "bindings": {local_name(role): individual.index for role, individual in fact.bindings},
        **{key: getattr(fact, key) for key in ("verb", "modality", "negated", "rule", "start", "end")},
    }


def _quantity(quantity: Quantity) -> Data:
    keys = ("attribute", "value", "minimum", "maximum", "unit_text", "start", "end")
    return {"owner": quantity.owner.name if quantity.owner else "", **{key: getattr(quantity, key) for key in keys}}
