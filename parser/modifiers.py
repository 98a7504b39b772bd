"""What a participle, a relative clause or a purpose is said of."""

from patentkb.parser import function_words as fw
from patentkb.parser import preferences as p
from patentkb.parser.anaphora import is_known, is_plural
from patentkb.parser.chart import REACH, Candidate, Chart
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Group, VerbGroup

Host = tuple[int, Edge, list[Thing]]  # a place on the fringe, the edge there, and the things that are spoken of

_PURPOSES = ("for", "to")


def attach_modifier(chart: Chart, group: VerbGroup, form: str, marker: str, comma: bool, following: Group) -> None:
    event = chart.event(group, form)
    event.marker, event.set_off = marker, comma
    event.negated |= marker == "without"
    host = _governor(chart, event, group)
    if host is None and marker not in ("", *_PURPOSES):
        host = _adverbial(chart)
    elif host is None and (candidates := _candidates(chart, event, group)):
        host = chart.choose(group, candidates)
    if host is None:
        event.root = True
        chart.push(event)
        return
    place, edge, subjects = host
    if isinstance(edge, Thing):
        edge.modifier = edge.modifier or marker or group.word
        if subjects == [edge] and _takes_all(edge, group, following):
            subjects = edge.conjuncts.copy()
    elif isinstance(edge, Event):
        event.modality = event.modality or edge.modality
    event.parent, event.rule = edge, chart.predicate(event, subjects[:REACH])
    chart.push(event, place + 1)


def _takes_all(host: Thing, group: VerbGroup, following: Group) -> bool:
    """Whether what follows the last conjunct is said of them all."""
    if not 1 < len(host.conjuncts) <= REACH or host is not host.conjuncts[-1]:
        return False
    if host.root or ((group.number == "plural" or group.each) and not host.group.plural):
        return True
    if any(other.modifier for other in host.conjuncts[:-1]):
        return False
    shares_determiner = host.group.determiner == "none" and not host.group.plural and host.label.top != "Material"
    return shares_determiner or following.word == "together" or following.word in fw.RECIPROCALS


def doers_of_steps(chart: Chart, things: list[Thing]) -> list[Thing]:
    """A step is done by its method, which in a claim is the thing claimed."""
    if not things or things[0].label.top != "Process" or "Method" in things[0].label.above:
        return things
    site = things[0].site
    if site is not None and site.event.subjects and "Method" in site.event.subjects[0].label.above:
        return site.event.subjects
    methods = [thing for thing in chart.things[:4] if "Method" in thing.label.above]
    return methods[:1]


def _governor(chart: Chart, event: Event, group: VerbGroup) -> Host | None:
    """The head that settles the subject by itself, with no rivals."""
    if event.form == "relative":
        return None
    top = chart.top
    if isinstance(top, Thing) and (subjects := _governed_by_noun(chart, top, event)) is not None:
        return len(chart.fringe) - 1, top, subjects
    for place, edge in chart.reachable():
        if isinstance(edge, Event):
            subjects = _governed_by_verb(chart, edge, event, group)
            return None if subjects is None else (place, edge, subjects)
    return None


def _governed_by_noun(chart: Chart, noun: Thing, event: Event) -> list[Thing] | None:
    if event.marker == "of":  # "a method of making"
        return doers_of_steps(chart, [noun]) if noun.label.above & {"Method", "Step"} else []
    after_adjective = isinstance(noun.parent, Event) and noun.parent.is_adjective
    if noun.marker == "for" and event.form == "infinitive" and after_adjective:  # "possible for the pin to turn"
        return noun.conjuncts
    return None


def _governed_by_verb(chart: Chart, verb: Event, event: Event, group: VerbGroup) -> list[Thing] | None:
    adjacent, concepts = verb is chart.top, verb.label.above
    if "Preventing" in concepts and (event.marker == "from" or (adjacent and "Action" not in concepts)):
        event.negated = True
        return verb.themes()
    if not event.set_off and not group.further and _controls(verb, event, adjacent):  # "configured to turn"
        event.negated |= verb.negated
        verb.slots["purpose"] = []
        if "Causing" in concepts and not verb.passive:  # "causes the pin to turn" says only what the pin does
            verb.bindings[:] = [binding._replace(matches=()) for binding in verb.bindings]
        return verb.themes()
    if not adjacent or event.form == "infinitive" or event.marker not in ("", "of", "in") or verb.has_complement:
        return None
    is_state = event.passive or event.is_adjective
    if "Comprising" in concepts:
        if is_state or "object" in verb.slots:
            return None
        event.form = "gerund"  # "comprising etching the wafer"
        return doers_of_steps(chart, verb.subjects)
    if is_state and not event.set_off:  # "disposed adjacent to", "remains attached to"
        event.negated |= verb.negated
        return verb.themes()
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


def _candidates(chart: Chart, event: Event, group: VerbGroup) -> list[Candidate[Host]]:
    candidates: list[Candidate[Host]] = []
    passed: list[p.Preference] = []
    purpose = event.marker in _PURPOSES or event.form == "infinitive"
    for place, edge in chart.reachable():
        if isinstance(edge, Thing):
            why = passed + _as_host(edge, group, event.set_off, purpose)
            if not edge.mentions or not event.is_adjective:
                why.append(p.FITS if _fits(chart, event, edge) else p.MISFITS)
            if place == 0 and _is_transition(chart, event):
                why.append(p.TRANSITION)
            candidates.append((why, (place, edge, [edge])))
            passed.append(p.FARTHER)
        elif isinstance(edge, Event):
            if by_verb := _through_verb(chart, edge, group, purpose, event.set_off):
                doers = edge.fillers("subject") or (edge.subjects if has_purpose(edge) else [])
                candidates.append(([*passed, by_verb], (place, edge, doers if purpose else edge.subjects)))
            if edge.form == "relative":
                passed.append(p.FARTHER)
    return candidates


def _is_transition(chart: Chart, event: Event) -> bool:
    """Whether a verb is the first "comprising" or "consisting" of a claim."""
    if not chart.in_claim or "Transition" not in event.label.above or event.form == "gerund":
        return False
    return not any("Transition" in other.label.above for other in chart.events[:40] if other is not event)


def _fits(chart: Chart, event: Event, host: Thing) -> bool:
    """An attribute or a process can be acted on, but is a poor doer, and a poor thing to place or join."""
    if not host.mentions:
        return False
    if "Aside" in event.label.above and len(event.label.senses) == 1:
        return True
    is_abstract = host.label.top in ("Attribute", "Process") and "Method" not in host.label.above
    if is_abstract and (not event.passive or event.label.above & {"Location", "Connection", "Inclusion"}):
        return False
    return bool(chart.check(event, "np", event.subject_site().right, host))


def has_purpose(event: Event) -> bool:
    """A thing that is placed, joined or provided for a purpose does it; one that is heated for a purpose does not."""
    return bool(event.label.above & {"Location", "Connection", "Enabling", "Inclusion", "Moving"})


def _as_host(thing: Thing, group: VerbGroup, comma: bool, purpose: bool) -> list[p.Preference]:
    why = []
    governed = thing.marker not in ("", "object", "subject")
    restricts = group.passive and group.form == "participle" and not comma  # "stores the data sent by"
    if is_known(thing):
        why += [p.KNOWN_LANDMARK] if governed else [p.KNOWN_THING] * (not restricts)
    elif _is_stuff(thing) and (governed or not restricts):
        why.append(p.STUFF)
    if comma and governed and group.form != "finite":
        why.append(p.SET_OFF)
    if purpose:
        is_part = thing.site is not None and "Comprising" in thing.site.event.label.above
        if (governed and thing.label.top in ("Place", "Signal")) or (group.form == "infinitive" and not is_part):
            why.append(p.NO_DOER)
    if group.number or group.each:
        plural = group.number == "plural" or group.each
        agrees = plural == thing.group.plural or (plural and is_plural(thing.conjuncts)) or thing.group.word == fw.MEANS
        why.append(p.AGREES if agrees else p.DISAGREES)
    return why


def _is_stuff(thing: Thing) -> bool:
    """Whether a thing only says what another is of or for: "a layer of copper", "a probe for sampling gas"."""
    in_purpose = thing.group.determiner == "none" and thing.parent is not None and thing.parent.form == "gerund"
    return thing.label.top in ("Material", "Signal") and (thing.marker == "of" or in_purpose)


def _through_verb(chart: Chart, verb: Event, group: VerbGroup, purpose: bool, comma: bool) -> p.Preference | None:
    """Why a modifier might be about a verb's subject, if it can be."""
    lists_parts = "Comprising" in verb.label.above
    if purpose:
        return None if lists_parts and verb is not chart.top and verb.group.word != "have" else p.CLAUSE_SUBJECT
    if group.form == "participle" and not group.passive and not group.adjective:
        is_consequence = group.further and group.head is not None and "Comprising" not in group.head.above
        if is_consequence or (comma and verb.root and not lists_parts):
            return p.RESULT
    if verb.root and verb.subjects:
        return p.EXTRAPOSED if verb is chart.top else p.FARTHER
    return None


def antecedent(chart: Chart, group: Group) -> Host | None:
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
