"""The semantic rules inside a noun group: its pronoun, its possessor, its nominalization and its adjectives."""

from patentkb.parser import function_words as fw
from patentkb.parser.anaphora import find_antecedent, resolve_pronoun, stand_for
from patentkb.parser.chart import Chart
from patentkb.parser.cursor import Cursor
from patentkb.parser.edges import Event, Site, Thing
from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.prepositions import relate


def fire_inner_rules(at: Cursor, thing: Thing) -> None:
    chart, group = at.chart, thing.group
    if group.pronoun and not _is_empty_subject(at.peek(1)):
        resolve_pronoun(chart, thing, at.peek(1), _related_to(at))
    if group.head is not None and not group.numbered:
        thing.nominal = chart.event(group, "nominal")
        thing.nominal.parent = thing
    for adjective in group.adjectives:
        if adjective.head and chart.grammar.check(adjective.head, "adjective", "np", thing.label, group.determiner):
            event = chart.event(adjective, "adjective")
            event.parent, event.rule = thing, chart.bind(Site(event, "adjective", "np", "subject"), thing)
    if group.possessor is not None:
        _bind_possessor(chart, thing, group.possessor)


def _is_empty_subject(following: Group) -> bool:
    """The "it" of "it is possible" and "it will be understood" stands for nothing."""
    if not isinstance(following, VerbGroup):
        return False
    return following.adjective or (following.head is not None and "Telling" in following.head.above)


def _related_to(at: Cursor) -> list[Thing]:
    """What a pronoun is about to be related to, and so cannot stand for."""
    top = at.chart.top
    if isinstance(top, Event) and not (at.opener or at.is_separated):
        return top.subjects
    return [top] if isinstance(top, Thing) and at.preposition else []


def _bind_possessor(chart: Chart, thing: Thing, group: NounGroup) -> None:
    owner = Thing(group)
    if group.word == "whose":
        stand_for(owner, [other for other in chart.things[-4:-1] if other.mentions][-1:])
    elif group.pronoun:
        stand_for(owner, find_antecedent(chart, [thing], group.plural))
    elif group.possessor is not None:
        _bind_possessor(chart, owner, group.possessor)
    chart.things.insert(-1, owner)
    if thing.nominal is not None and chart.check(thing.nominal, "possessive", "nominal", owner):
        chart.fill(Site(thing.nominal, "possessive", "nominal", "object"), owner, thing, "'s")
    else:
        genitive = Group(fw.GENITIVE, "'s", group.end, group.end, chart.grammar.lexicon["'s"].head)
        relate(chart, genitive, [thing], owner, thing)
