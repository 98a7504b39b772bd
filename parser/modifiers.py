"""What a participle, a relative clause or a purpose is said of."""

from patentkb.parser import preferences as p
from patentkb.parser.anaphora import is_known, is_plural
from patentkb.parser.chart import Candidate, Chart
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Group, VerbGroup

Host = tuple[int, Edge, list[Thing]]  # a place on the fringe, the edge there, and the things that are spoken of

_PURPOSES = ("for", "to")


def attach_modifier(chart: Chart, group: VerbGroup, form: str, marker: str, comma: bool, following: Group) -> None:
    event = chart.event(group, form)
    event.marker, event.set_off = marker, comma
    event.negated |= marker == "without"
    host = _governor(chart, event, group, comma)
    if host is None and marker not in ("", *_PURPOSES):
        host = _adverbial(chart)
    elif host is None and (candidates := _candidates(chart, event, group, comma)):
        host = chart.choose(group, candidates)
    if host is None:
        event.root = True
        chart.push(event, len(chart.fringe))
        return
    place, edge, subjects = host
    if isinstance(edge, Thing):
        edge.modifier = edge.modifier or marker or group.word
        if subjects == [edge] and _takes_all(edge, group, following):
            subjects = edge.conjuncts.copy()
    elif isinstance(edge, Event):
        event.modality = event.modality or edge.modality
    event.parent, event.rule = edge, chart.predicate(event, subjects)
    chart.push(event, place + 1)


def _takes_all(host: Thing, group: VerbGroup, following: Group) -> bool:
    """Whether what follows the last conjunct is said of them all."""
    if len(host.conjuncts) == 1 or host is not host.conjuncts[-1] or len(host.conjuncts) > 12:
        return False
    unmodified = not any(other.modifier for other in host.conjuncts[:-1])
    if group.number == "plural" and not host.group.plural or group.each and not host.group.plural:
        return True
    return (
        host.root
        or unmodified
        and (
            following.word in ("together", "each other", "one another")
            or host.group.determiner == "none"
            and not host.group.plural
            and host.label.top != "Material"
        )
    )


def doers_of_steps(chart: Chart, things: list[Thing]) -> list[Thing]:
    """A step is done by its method, which in a claim is the thing claimed."""
    if not things or things[0].label.top != "Process" or "Method" in things[0].label.above:
        return things
    site = things[0].site
    if site is not None and site.event.subjects and "Method" in site.event.subjects[0].label.above:
        return site.event.subjects
    methods = [thing for thing in chart.things[:4] if "Method" in thing.label.above]
    return methods[:1]


def _governor(chart: Chart, event: Event, group: VerbGroup, comma: bool) -> Host | None:
    """The head that settles the subject by itself: "configured to", "allows X to", "a method of", "comprising"."""
    top = chart.top
    if event.form == "relative":
        return None
    if isinstance(top, Thing) and event.marker == "of":
        return len(chart.fringe) - 1, top, doers_of_steps(chart, [top]) if top.label.above & {"Method", "Step"} else []
    if (
        isinstance(top, Thing)
        and top.marker == "for"
        and event.form == "infinitive"
        and isinstance(top.parent, Event)
        and top.parent.is_adjective
    ):
        return len(chart.fringe) - 1, top, top.conjuncts  # "possible for the pin to turn"
    place, verb = next(((place, edge) for place, edge in chart.reachable() if isinstance(edge, Event)), (0, None))
    if verb is None:
        return None
    adjacent = verb is top
    if "Preventing" in verb.label.above and (event.marker == "from" or adjacent and not verb.label.above & {"Action"}):
        event.negated = True
        return place, verb, verb.themes()
    if not comma and not group.further and _controls(verb, event, adjacent):
        event.negated |= verb.negated
        verb.slots.append("purpose")
        if "Causing" in verb.label.above and not verb.passive:  # "causes the pin to turn" says only what the pin does
            verb.bindings[:] = [binding._replace(matches=()) for binding in verb.bindings]
        return place, verb, verb.themes()
    if not adjacent or event.form == "infinitive" or event.marker not in ("", "of", "in") or verb.has_complement:
        return None
    is_state = event.passive or event.is_adjective
    if "Comprising" in verb.label.above:
        if is_state or "object" in verb.slots:
            return None
        event.form = "gerund"
        return place, verb, doers_of_steps(chart, verb.subjects)
    if is_state and not comma:
        event.negated |= verb.negated
        return place, verb, verb.themes()  # "disposed adjacent to", "remains attached to"
    return None


def _controls(verb: Event, event: Event, adjacent: bool) -> bool:
    if "purpose" in verb.slots or not any((verb.voice, event.form) in sense.rules for sense in verb.label.senses):
        return False
    if event.form == "gerund":
        return adjacent and event.marker in ("for", "of", "in")
    return adjacent or verb.passive or event.passive or bool(verb.label.above & {"Causing", "Using"})


def _adverbial(chart: Chart) -> Host | None:
    """ "By heating the wafer" is done by the doer of the verb that it follows, if that has one."""
    for place, edge in chart.reachable():
        if isinstance(edge, Event):
            return place, edge, edge.fillers("subject")
    return None


def _candidates(chart: Chart, event: Event, group: VerbGroup, comma: bool) -> list[Candidate[Host]]:
    candidates: list[Candidate[Host]] = []
    passed: list[p.Preference] = []
    purpose = event.marker in _PURPOSES or event.form == "infinitive"
    right = event.form + "-passive" if event.passive else event.form
    is_transition = (
        chart.in_claim
        and group.word in ("comprise", "consist", "include")
        and event.form != "gerund"
        and not any(
            e.group.word == group.word or e.group.word == "comprise" for e in chart.events[:40] if e is not event
        )
        and group.word != "include"
    )
    for place, edge in chart.reachable():
        if isinstance(edge, Thing):
            why = passed + _as_host(edge, group, comma, purpose)
            if not edge.mentions or not event.is_adjective:
                why.append(p.FITS if _fits(chart, event, right, edge) else p.MISFITS)
            if is_transition and place == 0:
                why.append(p.TRANSITION)
            candidates.append((why, (place, edge, [edge])))
            passed.append(p.FARTHER)
        elif isinstance(edge, Event):
            if by_verb := _through_verb(chart, edge, event, comma, purpose):
                doers = edge.fillers("subject") or (edge.subjects if not purpose or has_purpose(edge) else [])
                candidates.append((passed + by_verb, (place, edge, doers if purpose else edge.subjects)))
            if edge.form == "relative":
                passed.append(p.FARTHER)
    return candidates


def _fits(chart: Chart, event: Event, right: str, host: Thing) -> bool:
    """An attribute or a process can be acted on, but is a poor host for a verb that can also place or join."""
    if not host.mentions:
        return False
    if "Aside" in event.label.above and len(event.label.senses) == 1:
        return True
    if host.label.top in ("Attribute", "Process") and "Method" not in host.label.above:
        if not event.passive or event.label.above & {"Location", "Connection", "Inclusion"}:
            return False
    return bool(chart.check(event, "np", right, host))


def has_purpose(event: Event) -> bool:
    """A thing that is placed, joined or provided for a purpose does it; one that is heated for a purpose does not."""
    return bool(event.label.above & {"Location", "Connection", "Enabling", "Inclusion", "Moving"})


def _as_host(thing: Thing, group: VerbGroup, comma: bool, purpose: bool) -> list[p.Preference]:
    why = []
    governed = thing.marker not in ("", "object", "subject")
    if is_known(thing):
        why.append(p.KNOWN_LANDMARK if governed else p.KNOWN_THING)
    elif thing.label.top in ("Material", "Signal") and (
        thing.marker == "of"
        or thing.group.determiner == "none"
        and isinstance(thing.parent, Event)
        and thing.parent.form == "gerund"
    ):
        why.append(p.STUFF)
    if comma and governed and group.form != "finite":
        why.append(p.SET_OFF)
    if purpose and (
        thing.label.top in ("Place", "Signal")
        and governed
        or group.form == "infinitive"
        and not (thing.site and "Comprising" in thing.site.event.label.above)
    ):
        why.append(p.NO_DOER)
    if group.number or group.each:
        plural = group.number == "plural" or group.each
        agrees = plural == thing.group.plural or plural and is_plural(thing.conjuncts) or thing.group.word == "means"
        why.append(p.AGREES if agrees else p.DISAGREES)
    return why


def _through_verb(chart: Chart, verb: Event, event: Event, comma: bool, purpose: bool) -> list[p.Preference]:
    """Why a modifier might be about a verb's subject; nothing if it cannot be."""
    assert isinstance(event.group, VerbGroup)
    if purpose:
        return (
            []
            if "Comprising" in verb.label.above and verb is not chart.top and verb.group.word != "have"
            else [p.CLAUSE_SUBJECT]
        )
    if (
        event.form == "participle"
        and not event.passive
        and not event.is_adjective
        and (
            event.group.further
            and "Comprising" not in event.label.above
            or comma
            and verb.root
            and "Comprising" not in verb.label.above
        )
    ):
        return [p.RESULT]
    if verb.root and verb.subjects:
        return [p.EXTRAPOSED] if verb is chart.top else [p.FARTHER]
    return []


def antecedent(chart: Chart, group: Group, comma: bool) -> Host | None:
    """The thing that a relative pronoun with no verb after it stands for: "a bore in which", "a signal that the"."""
    candidates: list[Candidate[Host]] = []
    passed: list[p.Preference] = []
    for place, edge in chart.reachable():
        if isinstance(edge, Thing):
            why = passed + [p.KNOWN_THING] * (edge.group.determiner == "definite" and edge.marker == "of")
            candidates.append((why + [p.MISFITS] * (not edge.mentions), (place, edge, [edge])))
            passed.append(p.FARTHER)
        elif isinstance(edge, Event) and edge is chart.top and edge.subjects:
            candidates.append(([p.EXTRAPOSED], (place, edge, edge.subjects)))
    return chart.choose(group, candidates) if candidates else None
