"""What "it", "its", "thereof", "thereto" and "that of" stand for. A doubtful one is left unresolved."""

from collections.abc import Iterator
from dataclasses import replace

from patentkb.parser import function_words as fw
from patentkb.parser.chart import REACH, Chart
from patentkb.parser.edges import Event, Thing
from patentkb.parser.groups import Group, NounGroup

_PERSONAL = frozenset(("it", "they", "them", "its", "their", "his", "her", "itself", "themselves"))


def stand_for(thing: Thing, antecedents: list[Thing]) -> None:
    if antecedents:
        thing.label = antecedents[0].label
        thing.mentions = [mention for antecedent in antecedents[:REACH] for mention in antecedent.mentions]


def trace(chart: Chart, group: Group, antecedents: list[Thing], plural: bool = False) -> Thing:
    """An edge for a word that stands for other things without being a noun group: "which", the "there" of "thereto"."""
    label = chart.grammar.builtin("Abstraction")
    pronoun = NounGroup(
        fw.NOUN_GROUP, group.word, group.start, group.end, label=label, mentions=[], determiner="definite", pronoun=True
    )
    pronoun.plural = plural or is_plural(antecedents)
    thing = chart.thing(pronoun)
    stand_for(thing, antecedents)
    return thing


def is_plural(things: list[Thing]) -> bool:
    return len(things) > 1 or (bool(things) and things[0].group.plural)


def is_known(thing: Thing) -> bool:
    """Whether a dependent only refers back, as "the lid" does and "the part of the lid" does not."""
    group = thing.group
    is_open = thing.label.top == "Place" and not group.numbered and (thing.modifier == "of" or not group.ordinal)
    return group.determiner == "definite" and bool(thing.marker) and not is_open


def resolve_pronoun(chart: Chart, thing: Thing, following: Group, other_than: list[Thing]) -> None:
    word = thing.group.word
    if word in ("that", "those") and following.word == "of":
        _repeat_head(chart, thing)
    elif word in _PERSONAL:
        excluded = [] if word in fw.REFLEXIVES else other_than
        stand_for(thing, _earlier_object(chart, thing) or find_antecedent(chart, excluded, thing.group.plural))


def _earlier_object(chart: Chart, pronoun: Thing) -> list[Thing]:
    """In "receives a message and sends it", the objects of conjoined verbs are the same."""
    verb = chart.top
    if not isinstance(verb, Event) or verb.rule != "form/conjunct" or verb.passive:
        return []
    objects = (event.fillers("object") for event in chart.events[-2:-8:-1] if event.subjects == verb.subjects)
    found = next((things for things in objects if things and things != verb.subjects), [])
    return found if is_plural(found) == pronoun.group.plural else []


def find_antecedent(chart: Chart, other_than: list[Thing], plural: bool | None) -> list[Thing]:
    """The most salient things that agree in number: subjects, nearest first, and then whatever came last."""
    excluded = {mention.words for thing in other_than[:REACH] for mention in thing.mentions}
    for things in _by_salience(chart):
        first = things[0]
        if not first.mentions or first.label.top in ("Abstraction", "Attribute", "Process"):
            continue
        if first.mentions[0].words not in excluded and (plural is None or plural == is_plural(things)):
            return things
    return []


def _by_salience(chart: Chart) -> Iterator[list[Thing]]:
    for _, edge in chart.nearest():
        if isinstance(edge, Event):
            if edge.subjects:
                yield edge.subjects
        elif isinstance(edge, Thing):
            if edge.marker in ("with", "for") and isinstance(edge.parent, Thing):
                yield [edge.parent]
            elif edge.root and edge is not chart.top and not edge.waiting:
                yield edge.conjuncts
    if chart.topic:
        yield chart.topic
    for thing in chart.things[:-8:-1]:
        yield [thing]


def _repeat_head(chart: Chart, thing: Thing) -> None:
    """In "the width of A exceeds that of B", "that" is another width."""
    for earlier in chart.things[-2:-14:-1]:
        if earlier.mentions and earlier.label.top == "Attribute":
            start, end = thing.group.start, thing.group.end
            thing.label = earlier.label
            thing.mentions = [replace(m, start=start, end=end, numerals=()) for m in earlier.mentions]
            return
