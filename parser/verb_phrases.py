"""What a verb group is in its sentence: a main verb, a conjunct, a step, or a modifier. And relative pronouns."""

from patentkb.parser import function_words as fw
from patentkb.parser.anaphora import stand_for, trace
from patentkb.parser.chart import Chart
from patentkb.parser.coordination import conjoin_verbs, join_verbs
from patentkb.parser.cursor import Cursor
from patentkb.parser.edges import Event, Thing
from patentkb.parser.groups import Group, VerbGroup
from patentkb.parser.modifiers import antecedent, attach_modifier, has_purpose
from patentkb.parser.prepositions import relate


def attach_verb_group(at: Cursor, group: VerbGroup) -> None:
    chart, lists = at.chart, at.lists
    if at.comma and lists.is_prefaced and group.form == "participle" and not group.passive:
        lists.at_item, lists.is_prefaced = True, False  # "; after the etching, rinsing the wafer"
    items = lists.begin_item()
    if items is None:
        _attach(at, group, is_item=False)
        return
    if isinstance(items.last, Event) and group.form != "finite":
        chart.push(join_verbs(chart, items.last, group))
    else:
        _attach(at, group, is_item=True)
    top = chart.top
    lists.end_item(items, top if top and not top.root and top.form in ("gerund", "infinitive") else None)


def _attach(at: Cursor, group: VerbGroup, is_item: bool) -> None:
    chart = at.chart
    marker = at.preposition.word if at.preposition else at.opener if group.form == "participle" else ""
    if at.conjunction and not is_item and conjoin_verbs(chart, group, marker, at.comma, strict=False):
        return
    following = at.next_but(fw.PREPOSITION)
    if at.relative:
        attach_modifier(chart, group, "relative", "", at.comma, following)
    elif group.form == "finite" or (group.form == "base" and not is_item):
        _finite(at, group)
    elif at.comma and _goes_on_list(chart, group, marker) and conjoin_verbs(chart, group, marker, True, strict=True):
        return
    elif group.form in ("infinitive", "base"):
        attach_modifier(chart, group, "infinitive", marker, at.comma and not is_item, following)
    elif marker and not group.passive:
        attach_modifier(chart, group, "gerund", marker, at.comma and not is_item, following)
    else:
        attach_modifier(chart, group, "participle", "", at.comma and not is_item, following)


def _goes_on_list(chart: Chart, group: VerbGroup, marker: str) -> bool:
    """Whether a verb after a bare comma goes on a list of steps or purposes."""
    if group.further or marker or group.form != "participle" or group.passive or group.adjective:
        return group.form == "infinitive"
    in_steps = any(edge.form == "gerund" for _, edge in chart.reachable())
    return in_steps and group.head is not None and "Comprising" not in group.head.above


def _finite(at: Cursor, group: VerbGroup) -> None:
    chart = at.chart
    place = chart.waiting()
    if place is None:
        if (at.comma and conjoin_verbs(chart, group, "", True, strict=True)) or _inverts(at, group):
            return
        place = _unexpected_subject(chart)
    event = chart.event(group, "finite")
    event.root = True
    if place is None:
        event.inverted = True
    else:
        _take_subject(chart, event, place)
        place += place == 0 and chart.in_claim  # the thing that is claimed stays on the fringe
    if event.opener in fw.CONDITIONALS:
        event.modality = event.modality or "conditional"
    if not event.opener and not at.has_main_clause:
        at.has_main_clause = True
        _share_subject(chart, event)
    chart.deferred += [(event, thing) for thing in chart.fronted]
    chart.fronted = []
    chart.push(event, place)


def _unexpected_subject(chart: Chart) -> int | None:
    """The place of a subject that was not waiting: a fragment, or the seeming object in "checking the lid is shut"."""
    for place, edge in chart.reachable():
        if isinstance(edge, Thing) and not edge.marker and edge.root:
            return place
        if isinstance(edge, Thing) and edge.marker == "object" and chart.in_claim and not edge.itemized:
            return place
    return None


def _take_subject(chart: Chart, event: Event, place: int) -> None:
    subject = chart.fringe[place]
    assert isinstance(subject, Thing)
    event.opener = subject.conjuncts[0].rule if subject.root else "that"
    if subject.group.word == "there":
        event.inverted = True
        return
    rule = chart.predicate(event, subject.conjuncts)
    for conjunct in subject.conjuncts:
        conjunct.parent, conjunct.marker, conjunct.rule, conjunct.waiting = event, "subject", rule, False
    if subject.mentions:
        chart.topic = subject.conjuncts


def _share_subject(chart: Chart, main: Event) -> None:
    """What opens a sentence is done by its subject: "To close the valve, the cam turns"."""
    for event in chart.events[:12]:
        opens = event.root and not event.subjects and event.form in ("infinitive", "gerund")
        if opens and (not main.passive or (event.form == "infinitive" and has_purpose(main))):
            event.parent, event.rule = main, chart.predicate(event, main.subjects)


def _inverts(at: Cursor, group: VerbGroup) -> bool:
    """In "Mounted on the base is a motor", the subject of the participle comes after "is"."""
    for place, edge in at.chart.reachable():
        if isinstance(edge, Event) and edge.root and not edge.subjects and group.word == "be":
            edge.inverted = at.has_main_clause = True
            del at.chart.fringe[place + 1 :]
            return True
    return False


def read_relative(at: Cursor, group: Group) -> None:
    """A pronoun that is its verb's subject waits for that verb. Any other is fronted, for the verb to take up."""
    chart, top = at.chart, at.chart.top
    preposition = at.preposition
    if preposition is None and isinstance(at.peek(1), VerbGroup):
        at.relative = True
    elif preposition is not None and preposition.word == "of" and isinstance(top, Thing) and len(chart.fringe) > 1:
        _of_which(chart, preposition, group, top)
        at.forget()
    elif host := antecedent(chart, group):
        place, _, things = host
        del chart.fringe[place + 1 :]
        chart.front(trace(chart, group, things), preposition.word if preposition else "object")
        at.forget()
        at.opener = group.word


def _of_which(chart: Chart, preposition: Group, which: Group, subject: Thing) -> None:
    """Bind "a lid, the rim of which is bent" and "arms, each of which is bent"."""
    earlier = [thing for thing in chart.things[-6:-1] if thing.mentions]
    if subject.group.pronoun:
        stand_for(subject, [thing for thing in earlier if thing.group.plural][-1:] or earlier[-1:])
    else:
        relate(chart, preposition, [subject], trace(chart, which, earlier[-1:]), subject)
    subject.waiting = True
