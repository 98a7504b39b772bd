"""Why two neighbours did not combine: which test of a valency failed (Bröker et al. 1994)."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from patentkb.ontology.model import Restriction, local_name
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Binding, Edge, Event, Thing
from patentkb.parser.grammar import Rule, Sense
from patentkb.parser.groups import Group
from patentkb.parser.readings import Reading

WORD_CLASS, FEATURES, CONCEPT, ORDER = "word class", "features", "concept", "order"
_MOST_SENSES = 3


class Mismatch(NamedTuple):
    one: Group
    other: Group
    test: str
    reason: str


def find_mismatches(reading: Reading) -> list[Mismatch]:
    chart = reading.chart
    stated = {statement.event for statement in reading.statements}
    found = list(_between_fragments(chart))
    for event in chart.events:
        failed = [binding for binding in event.bindings if not binding.matches]
        found += [_in_slot(event, binding) for binding in failed if not _is_measure(binding.filler)]
        if not failed and event not in stated:
            found += _overruled(event) if event.form == "adjective" else _jointly(event)
    for thing in chart.things:
        loose = thing.rule == "form/adjunct" and thing.site is None and not _is_measure(thing)
        if loose and isinstance(thing.parent, Thing | Event):
            reason = f"no concept has '{thing.marker}' as a preposition between two things"
            found.append(Mismatch(thing.parent.group, thing.group, WORD_CLASS, reason))
        for adjective in thing.group.adjectives:
            users = adjective.head is not None and any(sense.added for sense in adjective.head.senses)
            if users and not any(event.group is adjective for event in chart.events):
                found.append(Mismatch(adjective, thing.group, *_test(Event(adjective, ""), "adjective", "np", thing)))
    return sorted(found, key=lambda mismatch: sorted((mismatch.one.start, mismatch.other.start)))


def _is_measure(thing: Thing) -> bool:
    """A measure fills no role: it becomes a quantity of the words that it stands with."""
    return thing.group.quantity is not None and not thing.mentions


def _in_slot(event: Event, binding: Binding) -> Mismatch:
    thing, slot = binding.filler, binding.slot
    if thing in event.subjects:
        forms = "np", event.form + "-passive" * event.passive
    elif slot == "object":
        forms = "preposition" if event.form == "preposition" else "active", "np"
    else:
        forms = event.voice, "by" if slot == "subject" else slot
    return Mismatch(event.group, thing.group, *_test(event, *forms, thing))


def _test(event: Event, left: str, right: str, thing: Thing) -> tuple[str, str]:
    """The tests in turn. The senses that pass one go on to the next."""
    word = f"'{event.group.word}'"
    rules = [(sense, sense.rules[left, right]) for sense in event.label.senses if (left, right) in sense.rules]
    if not rules:
        return _no_rule(event, left, right)
    determiner = thing.group.determiner
    agreeing = [(s, r) for s, r in rules if determiner in s.realization.determiners.get(r.slot, (determiner,))]
    if not agreeing:
        wanted = sorted({name for sense, rule in rules for name in sense.realization.determiners[rule.slot]})
        return FEATURES, f"{word} needs the determiner to be {' or '.join(wanted)} here, and it is {determiner}"
    category = " or ".join(map(local_name, thing.label.categories))
    if thing.group.pronoun and not thing.mentions:
        return CONCEPT, f"what '{thing.group.word}' stands for was not found"
    agreeing.sort(key=lambda pair: not pair[0].added)
    wants = list(dict.fromkeys(_wants(sense, rule) for sense, rule in agreeing if rule.role))
    if len(wants) > _MOST_SENSES:
        wants[_MOST_SENSES - 1 :] = [f"{len(wants) - _MOST_SENSES + 1} more senses fail too"]
    guessed = "guessed to be " * thing.label.guessed
    return CONCEPT, f"'{thing.group.word}' is {guessed}{category}, but {'; '.join(wants)}"


def _no_rule(event: Event, left: str, right: str) -> tuple[str, str]:
    word = f"'{event.group.word}'"
    forms = {key for sense in event.label.senses for key in sense.rules}
    if not forms:
        return WORD_CLASS, f"no concept has {word} as {'an adjective' if event.is_adjective else 'a verb'}"
    if left == "adjective":
        return ORDER, f"{word} has rules only for standing after its noun; pk:Attributive puts it before"
    if left == "np":
        if ("adjective", "np") in forms:
            return ORDER, f"{word} has rules only for standing before its noun; pk:Adjectival puts it after"
        if any(first == "np" for first, _ in forms):
            return FEATURES, f"{word} takes a subject, but not in the form {right}"
        return WORD_CLASS, f"no sense of {word} takes a subject"
    phrase = "a direct object" if right == "np" else f"a phrase with '{right}'"
    if any(second == right for _, second in forms):
        return FEATURES, f"{word} takes {phrase}, but not when it is {left}"
    return WORD_CLASS, f"no sense of {word} takes {phrase}"


def _wants(sense: Sense, rule: Rule) -> str:
    return f"the {local_name(rule.role)} of {local_name(sense.concept)} must be {_say(sense.restrictions[rule.role])}"


def _say(restriction: Restriction) -> str:
    narrowest = [union for union in restriction if not any(other < union for other in restriction)]
    return ", and also ".join(" or ".join(sorted(map(local_name, union))) for union in narrowest) or "anything"


def _overruled(event: Event) -> Iterator[Mismatch]:
    """An adjective suits one sense of its noun, and the rest of the sentence chose another."""
    for _, thing, matches in event.bindings:
        if len(thing.label.categories) > 1:
            wanted = " or ".join(dict.fromkeys(local_name(match.category) for match in matches))
            reason = f"'{event.group.word}' needs '{thing.group.word}' to be {wanted}, which other words rule out"
            yield Mismatch(event.group, thing.group, CONCEPT, reason)


def _jointly(event: Event) -> Iterator[Mismatch]:
    """Each filler meets some sense, but no sense is met by them all."""
    senses = [{match.sense for match in binding.matches} for binding in event.bindings]
    if len(senses) > 1 and not set.intersection(*senses):
        first, last = event.bindings[0], event.bindings[-1]
        fitting = ", ".join(sorted({local_name(match.sense.concept) for match in first.matches}))
        reason = f"no sense of '{event.group.word}' admits both; the {first.slot} fits only {fitting}"
        yield Mismatch(first.filler.group, last.filler.group, CONCEPT, reason)


def _between_fragments(chart: Chart) -> Iterator[Mismatch]:
    """Neighbours of which the second found no head at all."""
    edges: list[Thing | Event] = [*chart.things, *(e for e in chart.events if e.form not in ("nominal", "adjective"))]
    for left, right in pairwise(sorted(edges, key=lambda edge: edge.group.start)):
        if right.parent is None and _top(left) is not right and _is_loose(right):
            yield Mismatch(left.group, right.group, *_apart(chart, left, right))


def _is_loose(edge: Thing | Event) -> bool:
    if isinstance(edge, Event):
        return not edge.bindings or not edge.subjects
    return not edge.marker and not edge.joint


def _apart(chart: Chart, left: Thing | Event, right: Thing | Event) -> tuple[str, str]:
    if isinstance(left, Thing) and isinstance(right, Thing):
        return WORD_CLASS, "no rule joins two noun groups with no word between them that relates them"
    if isinstance(left, Event) and isinstance(right, Event):
        return WORD_CLASS, "no rule joins two verb groups in these forms"
    if isinstance(left, Event) and isinstance(right, Thing):
        if left.passive:
            return FEATURES, f"'{left.group.word}' is passive here, so it takes no direct object"
        if chart.check(left, "active", "np", right):
            return ORDER, f"'{left.group.word}' takes one object, which must come straight after it"
        return _test(left, "active", "np", right)
    assert isinstance(left, Thing) and isinstance(right, Event)
    form = right.form + "-passive" * right.passive
    if chart.check(right, "np", form, left):
        return ORDER, f"the subject of '{right.group.word}' must begin its clause, and this phrase is part of another"
    return _test(right, "np", form, left)


def _top(edge: Edge) -> Edge:
    seen = {edge}
    while edge.parent is not None and edge.parent not in seen:
        edge = edge.parent
        seen.add(edge)
    return edge
