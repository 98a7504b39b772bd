"""What a noun group is in its sentence: a subject, an object, a conjunct, an item, an absolute or an appositive."""

from patentkb.parser import function_words as fw
from patentkb.parser.chart import Chart
from patentkb.parser.coordination import conjoin_things, join_things
from patentkb.parser.cursor import Cursor
from patentkb.parser.edges import ABSOLUTE, Event, Site, Thing
from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.inner_rules import fire_inner_rules
from patentkb.parser.lists import Items
from patentkb.parser.prepositions import attach_phrase, relate


def attach_noun_group(at: Cursor, group: NounGroup) -> None:
    chart = at.chart
    items = at.lists.begin_item()
    thing = chart.thing(group)
    if group.pronoun or group.possessor or group.head or group.adjectives:
        fire_inner_rules(at, thing)
    if group.word in fw.RECIPROCALS:
        _reciprocal(chart)
    elif items is not None and (items.last is not None or _is_clause(at, group)):
        _later_item(at, thing, items)
    elif at.preposition is not None:
        _phrase(at, thing, at.preposition)
    elif at.peek(1).word == "of" and at.peek(2).kind == fw.RELATIVE:  # "a lid, the rim of which"
        at.opener = "which"
        _subject(at, thing)
    elif at.opener or not chart.fringe or (group.possessor and group.possessor.word == "whose"):
        _subject(at, thing)
    elif at.is_separated and items is None:
        _after_separator(at, thing)
    elif not _object(at, thing):
        is_measure = group.quantity is not None and not group.mentions
        (_appositive if is_measure or at.is_bracketed else _subject)(at, thing)
    if items is not None:
        thing.itemized = thing.marker in ("object", "of") or bool(thing.joint)
        at.lists.end_item(items, thing if thing.itemized else None)


def _reciprocal(chart: Chart) -> None:
    """In "a pin and a lever joined to each other", the participle is said of both."""
    event = chart.nearest_event()
    if event is None:
        return
    event.reciprocal = True
    if len(event.subjects) == 1 and len(event.subjects[0].conjuncts) in (2, 3) and event.form != "finite":
        chart.predicate(event, [other for other in event.subjects[0].conjuncts if other is not event.subjects[0]])


def _is_clause(at: Cursor, group: NounGroup) -> bool:
    """Whether an item of a list is a clause about a known thing, rather than one more part."""
    if at.preposition is not None and at.preposition.word == "of":
        return False
    following = at.ahead.after_phrase(at.index)
    known = group.determiner == "definite" or group.each
    if not isinstance(following, VerbGroup):
        return at.has_verb_ahead
    if at.has_verb_ahead:
        return known or not at.chart.in_claim or following.form == "finite"
    return following.form == "participle" and (known or following.auxiliary or following.word == "be")


def _later_item(at: Cursor, thing: Thing, items: Items) -> None:
    if at.preposition is not None and at.peek(-1) is at.preposition:
        _fronted_phrase(at.chart, thing, at.preposition)
        at.lists.is_prefaced = isinstance(items.last, Event)
    elif isinstance(items.last, Thing) and not _is_clause(at, thing.group):
        join_things(at.chart, items.last, thing, at.conjunction or ",")
        at.chart.push(thing)
    else:
        _subject(at, thing)


def _phrase(at: Cursor, thing: Thing, preposition: Group) -> None:
    chart = at.chart
    opens_clause = at.comma and at.conjunction and at.has_verb_ahead and chart.waiting() is None
    if not chart.fringe or at.opener or opens_clause:
        _fronted_phrase(chart, thing, preposition)
    else:
        attach_phrase(chart, preposition, thing, bool(at.conjunction), at.comma)


def _fronted_phrase(chart: Chart, thing: Thing, preposition: Group) -> None:
    thing.root = True
    chart.front(thing, preposition.word)
    chart.push(thing)


def _subject(at: Cursor, thing: Thing) -> None:
    """Begin a clause. One that follows a comma or "and" closes the clause before it."""
    chart = at.chart
    thing.root, thing.rule = True, at.opener
    thing.waiting = (at.has_verb_ahead or bool(at.opener)) if chart.fringe else not chart.in_claim
    place = len(chart.fringe)
    if at.is_separated and not at.opener:
        for below, edge in chart.reachable():
            if edge.root and below > 0 and not (isinstance(edge, Thing) and edge.waiting):
                place = below
                if isinstance(edge, Event) and not at.comma:
                    thing.rule = edge.opener  # "if the pin turns and the lid opens"
    chart.push(thing, place)


def _after_separator(at: Cursor, thing: Thing) -> None:
    chart = at.chart
    if not at.conjunction and _has_only_setting(chart):
        chart.fringe.clear()
        _subject(at, thing)
    elif _takes_verb_ahead(at):
        _subject(at, thing)
    elif not at.conjunction and (_object(at, thing) or _object_after_aside(chart, thing)):
        return
    elif _is_absolute(at, thing.group):
        _absolute(chart, thing)
    elif not conjoin_things(at, thing):
        _appositive(at, thing)


def _has_only_setting(chart: Chart) -> bool:
    """Whether a claim has yet to name what it claims, as after "In a printer,"."""
    return chart.in_claim and bool(chart.fringe[0].marker) and all(isinstance(edge, Thing) for edge in chart.fringe)


def _takes_verb_ahead(at: Cursor) -> bool:
    if not at.has_verb_ahead:
        return False
    chart, groups = at.chart, at.ahead.groups
    waiting = chart.waiting()
    if waiting is not None:  # it has the first claim, unless a whole clause stands between and no comma closes that
        has_inner_clause = any(isinstance(edge, Event) and edge.root for edge in chart.fringe[waiting:])
        if not (has_inner_clause and at.comma) or groups[at.ahead.verb[at.index] - 1].kind == fw.COMMA:
            return False
    _, root = chart.reachable()[-1]
    if isinstance(root, Event):
        is_opening = root.opener in fw.CONDITIONALS and groups[0].kind != fw.NOUN_GROUP
    else:
        is_opening = bool(root.marker)
    return at.ahead.is_best_subject(at.index, is_opening or not at.has_main_clause)


def _is_absolute(at: Cursor, group: NounGroup) -> bool:
    """Whether a noun group begins a phrase like "said electrodes being connected" or "each arm having a slot"."""
    following = at.ahead.after_phrase(at.index)
    if not isinstance(following, VerbGroup) or following.form != "participle":
        return False
    if following.auxiliary or following.word == "be":
        return True
    top = at.chart.top
    is_listed = isinstance(top, Thing) and top.joint == "," and top.group.determiner == "definite"
    if is_listed or not (group.determiner == "definite" or group.each):
        return False
    return at.comma or (at.chart.in_claim and following.head is not None and "Comprising" in following.head.above)


def _absolute(chart: Chart, thing: Thing) -> None:
    """An absolute closes the one before it, and leaves the clause around them open."""
    thing.root, thing.rule = True, ABSOLUTE
    chart.push(thing, next((place for place, edge in chart.reachable() if edge.rule == ABSOLUTE), None))


def _appositive(at: Cursor, thing: Thing) -> None:
    """What is set off after a thing, and is neither a part nor a subject, says what kind of thing it is."""
    chart, top, group = at.chart, at.chart.top, thing.group
    thing.parent, thing.rule = top, "form/appositive"
    if isinstance(top, Thing) and top.mentions and top.label.top == thing.label.top and _describes(at, thing):
        namely = Group(fw.PREPOSITION, "i.e.", group.start, group.start, chart.grammar.lexicon["i.e."].head)
        relate(chart, namely, [top], thing, top)
    chart.push(thing)


def _describes(at: Cursor, thing: Thing) -> bool:
    is_closed = at.peek(1).kind in (fw.COMMA, fw.CLOSE, fw.END)
    if not is_closed or not thing.mentions or thing.group.numbered or at.conjunction:
        return False
    return thing.group.determiner == "indefinite" or (at.brackets > 0 and len(thing.mentions[0].words) > 1)


def _object(at: Cursor, thing: Thing) -> bool:
    """Bind a thing to the nearest verb, which only the verb's own phrases may keep from it."""
    chart = at.chart
    for place, edge in chart.reachable():
        if isinstance(edge, Event):
            if _awaits_subject(edge):
                _inverted_subject(chart, edge, thing)
            elif _awaits_object(at, edge):
                chart.fill(Site(edge, "active", "np", "object"), thing, edge, "object")
            elif at.comma and edge.form == "participle" and edge.passive:
                continue  # it may be part of an aside before the object
            else:
                return False
            chart.push(thing, place + 1)
            return True
        if edge.marker in ("", "object"):
            return False
    return False


def _object_after_aside(chart: Chart, thing: Thing) -> bool:
    """Bind the "lid" of "comprises, in order to seal the box, a lid"."""
    for place, edge in chart.reachable() if thing.group.determiner == "indefinite" else ():
        if (
            isinstance(edge, Event)
            and edge.interrupted
            and not edge.passive
            and "object" not in edge.slots
            and "Comprising" in edge.label.above
        ):
            chart.fill(Site(edge, "active", "np", "object"), thing, edge, "object")
            chart.push(thing, place + 1)
            return True
    return False


def _awaits_subject(event: Event) -> bool:
    is_state = event.passive or event.has_complement or event.is_adjective or event.group.word == "be"
    return event.inverted and not event.subjects and is_state


def _inverted_subject(chart: Chart, event: Event, thing: Thing) -> None:
    thing.parent, thing.marker, thing.rule = event, "subject", chart.predicate(event, [thing])
    thing.site = event.subject_site()


def _awaits_object(at: Cursor, event: Event) -> bool:
    adjacent = event is at.chart.top
    if "object" in event.slots or event.passive or (event.is_adjective and not adjacent):
        return False
    if event.interrupted or "Comprising" in event.label.above:
        return True
    return not at.comma and (adjacent or not at.has_verb_ahead)
