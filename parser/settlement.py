"""Settle each event's senses by fit (Huang and Guthrie 1986), once its reading has won, and state what it says."""

from collections.abc import Iterator
from itertools import combinations, islice, product
from typing import NamedTuple

from patentkb.ontology.model import PK, Relation
from patentkb.parser import preferences as p
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Event, Thing
from patentkb.parser.grammar import Match, Sense
from patentkb.parser.groups import Mention
from patentkb.parser.senses import choose_categories, fit_as

_AGENT = PK + "agent"
_MAX_FILLERS = 20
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

    @property
    def roles(self) -> list[str]:
        if self.relation is not None:
            return [self.relation.subject_role, self.relation.object_role]
        return [filler.match.rule.role for filler in self.fillers]

    @property
    def negated(self) -> bool:
        if self.event.group.word == "of":  # "no end of the rod" does not deny that the rod has an end
            return self.event.negated
        things = (filler.thing for filler in self.fillers)
        return self.event.negated or any(thing.conjuncts[0].group.negated or thing.group.negated for thing in things)


class _Rank(NamedTuple):
    roles: int
    added: bool  # a user's sense comes before a built-in one
    specific: bool  # any other relation comes before an action
    fit: int


_Rival = tuple[_Rank, Statement]
_Roles = dict[str, list[Filler]]


def settle(chart: Chart) -> list[Statement]:
    """Call it once for a chart: it adds the choices among senses to `chart.choices`."""
    categories = choose_categories(chart)
    return [statement for event in chart.events if event.bindings for statement in _settle(chart, event, categories)]


def _settle(chart: Chart, event: Event, categories: dict[Mention, str]) -> list[Statement]:
    """Each pair of things is related once, by the sense that binds the most slots and fits them best."""
    bindings = event.bindings
    if len(bindings) == 1 and not event.reciprocal and all(match.sense.relation for match in bindings[0].matches):
        return []
    action = chart.grammar.ontology.relations["acts_on"]
    has_object = "object" in event.slots
    rivals: list[_Rival] = []
    for sense, roles in _fillers(chart, event, categories).items():
        if has_object and "object" not in sense.realization.slots:
            continue
        if event.form == "nominal" and any(len({f.match.rule.left for f in fs}) > 1 for fs in roles.values()):
            continue  # in "the robot's brazing of the lid", the robot is not brazed too
        if sense.relation is None:
            rivals += _events(event, sense, roles)
        elif len(roles) > 1 or event.reciprocal:
            rivals += _facts(event, sense, sense.relation, roles, action)
    if len(rivals) < 2:
        return [statement for _, statement in rivals]
    rivals.sort(key=lambda rival: rival[0], reverse=True)
    rivals = _choose_sense(chart, event, rivals)
    best = rivals[0][1]
    winners: dict[frozenset[Mention], Statement] = {}
    for _, statement in rivals:
        if statement.relation is best.relation is None:
            if _sense(statement) is _sense(best):
                winners.setdefault(_mentions(statement), statement)
        elif statement.relation is not None and best.relation is not None:
            winners.setdefault(_mentions(statement), statement)
    return list(winners.values())


def _fillers(chart: Chart, event: Event, categories: dict[Mention, str]) -> dict[Sense, _Roles]:
    senses: dict[Sense, _Roles] = {}
    for _, thing, matches in event.bindings:
        for match in matches:
            if not match.sense.stored:
                continue
            fillers = [Filler(thing, mention, match) for mention in thing.mentions]
            if categories and fillers:
                fillers = [kept for filler in fillers if (kept := _as_chosen(chart, filler, categories))]
                if not fillers:
                    continue
            senses.setdefault(match.sense, {}).setdefault(match.rule.role, []).extend(fillers)
    return senses


def _as_chosen(chart: Chart, filler: Filler, categories: dict[Mention, str]) -> Filler | None:
    category = categories.get(filler.mention)
    if category is None:
        return filler
    fit = fit_as(chart, filler.match, category)
    return filler._replace(match=filler.match._replace(category=category, fit=fit)) if fit >= 0 else None


def _events(event: Event, sense: Sense, roles: _Roles) -> Iterator[_Rival]:
    """A concept under no relation is stated with the roles that it has, unless its subject or object is a misfit."""
    filled = {role: fillers[:_MAX_FILLERS] for role, fillers in roles.items() if fillers}
    slots, saturation = sense.realization.slots, sense.realization.saturation
    said = {
        slots[b.slot]
        for b in event.bindings
        if b.slot in ("subject", "object") and b.slot in slots and b.filler.mentions
    }
    if filled and said <= filled.keys() and not (saturation and saturation.isdisjoint(filled)):
        paired = event.respective and len({len(fillers) for fillers in filled.values()}) == 1
        for chosen in zip(*filled.values(), strict=True) if paired else islice(product(*filled.values()), _MAX_PAIRS):
            rank = _Rank(len(roles), sense.added, True, sum(filler.match.fit for filler in chosen))
            yield rank, Statement(event, sense.concept, None, chosen)


def _facts(event: Event, sense: Sense, relation: Relation, roles: _Roles, action: Relation) -> list[_Rival]:
    count, specific = len(roles), relation is not action
    if relation.name == "made_of" and event.form != "preposition" and _has_parts(event):
        return []
    rivals = [
        (
            _Rank(count, sense.added, specific, pair[0].match.fit + pair[1].match.fit),
            Statement(event, sense.concept, relation, pair),
        )
        for pair in _pairs(event, relation, roles)
    ]
    if rivals and specific and _AGENT in roles:
        objects = [f for fillers in roles.values() for f in fillers if f.match.rule.slot == "object"]
        for pair in product(roles[_AGENT][:_MAX_FILLERS], objects[:_MAX_FILLERS]):
            rivals.append((_Rank(count, False, False, 0), Statement(event, action.concept, action, pair)))
    return rivals


def _choose_sense(chart: Chart, event: Event, rivals: list[_Rival]) -> list[_Rival]:
    """A user's senses that admit the same things are rival readings. Of built-in ones, the narrowest is meant."""
    rank, best = rivals[0]
    if not rank.added:
        return rivals
    fits: dict[str, int] = {}
    for other, statement in rivals:
        if other[:2] == rank[:2] and _mentions(statement) == _mentions(best):
            fits.setdefault(statement.concept, other.fit)
    least = min(fits.values())
    taken = chart.choose(event.group, [([p.NARROWER] * (fit - least), concept) for concept, fit in fits.items()])
    return [rival for rival in rivals if rival[1].concept == taken or rival[1].concept not in fits]


def _sense(statement: Statement) -> Sense:
    return statement.fillers[0].match.sense


def _mentions(statement: Statement) -> frozenset[Mention]:
    return frozenset(filler.mention for filler in statement.fillers)


def _pairs(event: Event, relation: Relation, roles: _Roles) -> Iterator[tuple[Filler, Filler]]:
    subjects, objects = roles.get(relation.subject_role, []), roles.get(relation.object_role, [])
    if event.reciprocal and relation.name in ("connected_to", "located") and len(subjects) < 8:
        yield from combinations(subjects, 2)
    if relation.symmetric and len(objects) == 2 and _joins_its_objects(event, objects):
        yield objects[0], objects[1]
    if event.respective and len(subjects) == len(objects):
        yield from zip(subjects, objects, strict=True)
    elif min(len(subjects), len(objects)) < 3 or len(subjects) * len(objects) <= _MAX_PAIRS:
        yield from (pair for pair in product(subjects, objects) if pair[0].mention is not pair[1].mention)


def _joins_its_objects(event: Event, objects: list[Filler]) -> bool:
    """A rod that connects a pin and a lever joins them to each other; one that engages them does not."""
    direct = objects[0].match.rule.slot == "object" and objects[1].thing.joint != "or"
    return direct and not event.has_complement and "Engaging" not in event.label.above


def _has_parts(event: Event) -> bool:
    """What "comprises a cup and water", or "is composed of" them, is not made of water."""
    is_object_listed = "Comprising" in event.label.above and not event.passive
    listed = event.fillers("object" if is_object_listed else "of")
    return any(thing.label.top == "Component" and not thing.label.guessed for thing in listed)
