"""Settle each event's senses by fit (Huang and Guthrie 1986), once its reading has won, and state what it says."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from patentkb.ontology.model import PK, Relation
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Event, Thing
from patentkb.parser.grammar import Match, Sense
from patentkb.parser.groups import Mention

_AGENT = PK + "agent"
_MAX_PAIRS = 400
"""Two long lists in one event are almost always a misreading, and would cost quadratic time."""


class Filler(NamedTuple):
    thing: Thing
    mention: Mention
    match: Match


class Statement(NamedTuple):
    """An event in one sense, with one filler for each role. Under a relation, these are its subject and its object."""

    event: Event
    concept: str
    relation: Relation | None
    fillers: tuple[Filler, ...]


def settle(chart: Chart) -> list[Statement]:
    action = chart.grammar.ontology.relations["acts_on"]
    return [statement for event in chart.events if event.bindings for statement in _statements(event, action)]


def _statements(event: Event, action: Relation) -> list[Statement]:
    """Each pair of things is related once, by the sense that binds the most slots and fits them best."""
    senses: dict[Sense, dict[str, list[Filler]]] = {}
    for _, thing, matches in event.bindings:
        for match in matches:
            fillers = senses.setdefault(match.sense, {}).setdefault(match.rule.role, [])
            fillers += [Filler(thing, mention, match) for mention in thing.mentions]
    has_object = "object" in event.slots
    rivals: list[tuple[tuple[int, int, int], Statement]] = []
    for sense, roles in senses.items():
        realization = sense.realization
        if not sense.stored or has_object and "object" not in realization.slots:
            continue
        relation = sense.relation
        if relation is None:
            if roles.keys() >= realization.saturation or not realization.saturation.isdisjoint(roles):
                for chosen in product(*(fillers[:8] for fillers in roles.values() if fillers)):
                    rank = len(roles), sum(filler.match.fit for filler in chosen), 0
                    rivals.append((rank, Statement(event, sense.concept, None, chosen)))
            continue
        stated = False
        for pair in _pairs(event, relation, roles):
            stated = True
            rank = len(roles), relation is not action, pair[0].match.fit + pair[1].match.fit
            rivals.append((rank, Statement(event, sense.concept, relation, pair)))
        if stated and relation is not action and _AGENT in roles:
            objects = [f for fillers in roles.values() for f in fillers if f.match.rule.slot == "object"]
            for pair in product(roles[_AGENT][:20], objects[:20]):
                rivals.append(((len(roles), 0, 0), Statement(event, action.concept, action, pair)))
    if len(rivals) < 2:
        return [statement for _, statement in rivals]
    rivals.sort(key=lambda rival: rival[0], reverse=True)
    winners: dict[frozenset[Mention], Statement] = {}
    for _, statement in rivals:
        winners.setdefault(frozenset(filler.mention for filler in statement.fillers), statement)
    if rivals[0][1].relation is None:
        return [s for s in winners.values() if s.concept == rivals[0][1].concept and len(s.fillers) == rivals[0][0][0]]
    return list(winners.values())


def _pairs(event: Event, relation: Relation, roles: dict[str, list[Filler]]) -> Iterator[tuple[Filler, Filler]]:
    subjects, objects = roles.get(relation.subject_role, []), roles.get(relation.object_role, [])
    if event.reciprocal and relation.name in ("connected_to", "located") and len(subjects) < 8:
        yield from combinations(subjects, 2)
    if event.respective and len(subjects) == len(objects):
        yield from zip(subjects, objects, strict=True)
    elif min(len(subjects), len(objects)) < 3 or len(subjects) * len(objects) <= _MAX_PAIRS:
        yield from (pair for pair in product(subjects, objects) if pair[0].mention is not pair[1].mention)
