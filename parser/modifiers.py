"""What a participle, a relative clause or a purpose is said of."""

from patentkb.parser import preferences as p
from patentkb.parser.anaphora import is_plural
from patentkb.parser.chart import Candidate, Chart
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Group, VerbGroup

Host = tuple[int, Edge, list[Thing]]  # a place on the fringe, the edge there, and the things that are spoken of

_PURPOSES = ("for", "to")


def attach_modifier(chart: Chart, group: VerbGroup, form: str, marker: str, comma: bool, following: Group) -> None:
    event = chart.event(group, form)
    event.marker = marker
    event.negated |= marker == "without"
    host = _governor(chart, event, comma)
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


def _governor(chart: Chart, event: Event, comma: bool) -> Host | None:
    """The head that settles the subject by itself: "configured to", "allows X to", "a method of", "comprising"."""
    if event.form == "relative":
        return None
    for place, edge in chart.reachable():
        adjacent = edge is chart.top
        if isinstance(edge, Thing):
            if event.marker == "of" and adjacent:
                return place, edge, doers_of_steps(chart, [edge]) if edge.label.above & {"Method", "Step"} else []
            continue
        assert isinstance(edge, Event)
        preventing = (
            "Preventing" in edge.label.above
            or event.marker == "from"
            and not edge.has_complement
            and edge.group.word in ("keep", "stop", "inhibit", "restrain", "restrict", "block")
        )
        if preventing and (event.marker == "from" or adjacent):
            event.negated = True
            return place, edge, edge.themes()
        controls = any((edge.voice, "infinitive") in sense.rules for sense in edge.label.senses)
        if (
            controls
            and not comma
            and (event.form == "infinitive" or event.marker in ("for", "of", "in") and adjacent)
            and "purpose" not in edge.slots
        ):
            assert isinstance(event.group, VerbGroup)
            if not event.group.further and (
                adjacent or len(edge.label.senses) < 3 or edge.passive or event.group.word == "be"
            ):
                event.negated |= edge.negated
                edge.slots.append("purpose")
                return place, edge, edge.themes()
        if adjacent and event.marker in ("", "of", "in") and not edge.has_complement:
            if (
                event.form == "participle"
                and not event.passive
                and not event.is_adjective
                and ("Comprising" in edge.label.above)
                and "object" not in edge.slots
            ):
                event.form = "gerund"
                return place, edge, doers_of_steps(chart, edge.subjects)
            if (
                not comma
                and event.form == "participle"
                and (event.is_adjective or event.passive)
                and "Comprising" not in edge.label.above
            ):
                event.negated |= edge.negated
                return place, edge, edge.themes()  # "disposed adjacent to", "remains attached to"
        return None
    return None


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
            if edge.mentions and not event.is_adjective:
                why.append(
                    p.FITS
                    if chart.check(event, "np", right, edge)
                    and edge.label.top not in ("Attribute", "Process")
                    or place == 0
                    else p.MISFITS
                )
            elif not edge.mentions:
                why.append(p.MISFITS)
            if is_transition and place == 0:
                why.append(p.TRANSITION)
            candidates.append((why, (place, edge, [edge])))
            passed.append(p.FARTHER)
        elif isinstance(edge, Event):
            if by_verb := _through_verb(chart, edge, event, comma, purpose):
                doers = edge.fillers("subject") or (edge.subjects if not purpose or _has_purpose(edge) else [])
                candidates.append((passed + by_verb, (place, edge, doers if purpose else edge.subjects)))
            if edge.form == "relative":
                passed.append(p.FARTHER)
    return candidates


def _has_purpose(event: Event) -> bool:
    """A thing that is placed, joined or provided for a purpose does it; one that is heated for a purpose does not."""
    return bool(event.label.above & {"Location", "Connection", "Enabling", "Inclusion", "Moving"})


def _as_host(thing: Thing, group: VerbGroup, comma: bool, purpose: bool) -> list[p.Preference]:
    why = []
    governed = thing.marker not in ("", "object", "subject")
    if thing.group.determiner == "definite" and thing.marker:
        why.append(p.KNOWN_LANDMARK if governed else p.KNOWN_THING)
    elif thing.marker == "of" and thing.label.top == "Material" and isinstance(thing.parent, Thing | Event):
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
