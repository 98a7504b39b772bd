"""Where a prepositional phrase attaches: candidates from the fringe, filtered by valency, ranked by preference."""

from patentkb.parser import preferences as p
from patentkb.parser.anaphora import find_antecedent, is_known, stand_for, trace
from patentkb.parser.chart import REACH, Candidate, Chart
from patentkb.parser.edges import Edge, Event, Site, Thing
from patentkb.parser.grammar import Match
from patentkb.parser.groups import Group
from patentkb.parser.word_classes import names

_Target = tuple[int, Edge, Event | None]  # the place on the fringe, the head, and the event with a valency for it


def attach_phrase(chart: Chart, preposition: Group, thing: Thing, conjoined: bool, set_off: bool) -> None:
    target = None if conjoined else _next_to_head(chart, preposition, thing, set_off)
    place, head, event = target or chart.choose(preposition, _candidates(chart, preposition, thing, conjoined, set_off))
    word = preposition.word
    if event is not None:
        chart.fill(_site(event, word), thing, head, word)
        if isinstance(head, Thing) and word == "of":
            head.modifier = word
    elif isinstance(head, Thing):
        if word == "of" and thing.label.top == "Abstraction" and "Abstraction" in head.label.above:
            head.label, head.mentions = thing.label, []  # "an object of the invention"
        relate(chart, preposition, _scope(head, word), thing, head)
        head.modifier = head.modifier or word
        if word == "for" and thing.nominal is not None and thing.group.determiner == "none":
            chart.bind(Site(thing.nominal, "nominal", "of", "object"), head)  # "a plug for connection to a socket"
    elif isinstance(head, Event):
        relate(chart, preposition, head.subjects[:REACH], thing, head)  # "the pin is in the bore"
    chart.push(thing, place + 1)


def _next_to_head(chart: Chart, preposition: Group, thing: Thing, set_off: bool) -> _Target | None:
    """A phrase straight after a verb, and "of" straight after a noun, have no rivals."""
    top, place, word = chart.top, len(chart.fringe) - 1, preposition.word
    if isinstance(top, Thing):
        return (place, top, None) if word == "of" and top.nominal is None and top.mentions else None
    if not isinstance(top, Event) or (set_off and (top.passive or top.is_adjective)):
        return None
    top.interrupted |= set_off
    if preposition.head is None:
        return place, top, top
    if "Comprising" in top.label.above and not top.passive:
        chart.early.append((top, preposition, thing))
    is_predicate = top.group.word == "be" and not chart.check(top, top.voice, word, thing)
    return place, top, None if is_predicate else top


def _site(event: Event, word: str) -> Site:
    if word == "by" and event.form == "gerund" and "object" not in event.slots:  # "sending, by a server, a message"
        return event.subject_site()
    return Site(event, event.voice, word, "subject" if word == "by" and event.passive else word)


def _candidates(
    chart: Chart, preposition: Group, thing: Thing, conjoined: bool, set_off: bool
) -> list[Candidate[_Target]]:
    word = preposition.word
    candidates: list[Candidate[_Target]] = []
    passed: list[p.Preference] = []
    for place, edge in chart.reachable():
        why = passed.copy()
        if conjoined and place + 1 < len(chart.fringe):
            earlier = chart.fringe[place + 1].marker
            if earlier == word or earlier not in ("", "of", "object"):
                why.append(p.SAME_PREPOSITION if earlier == word else p.PARALLEL_PHRASE)
        if isinstance(edge, Thing):
            nominal = edge.nominal
            if nominal and word not in nominal.slots and chart.check(nominal, "nominal", word, thing):
                candidates.append(([*why, p.VALENCY], (place, edge, nominal)))
            else:
                candidates.append((why + _on_noun(chart, preposition, edge, thing, set_off), (place, edge, None)))
            passed.append(p.FARTHER)
        elif isinstance(edge, Event):
            reasons, event = _on_verb(chart, preposition, edge, thing)
            candidates.append((why + reasons, (place, edge, event)))
            passed += (p.FARTHER, p.FARTHER)
    return candidates


def _on_verb(chart: Chart, preposition: Group, verb: Event, thing: Thing) -> tuple[list[p.Preference], Event | None]:
    word = preposition.word
    matches = chart.check(verb, verb.voice, word, thing)
    if matches and _is_open(verb, word, matches):
        has_rival = verb.has_complement and preposition.head is not None  # "to" and "by" say nothing of a noun
        return [p.VALENCY, p.SECOND_COMPLEMENT] if has_rival else [p.VALENCY], verb
    if verb.group.word == "be" and "object" not in verb.slots and preposition.head is not None:
        return [p.VALENCY], None
    is_action = verb.label.above.isdisjoint(("Comprising", "Being", "Telling", "Equipping"))
    return [p.INSTRUMENT if word == "with" and is_action else p.VERB_ADJUNCT], verb


def _is_open(event: Event, word: str, matches: tuple[Match, ...]) -> bool:
    """A role that is filled is closed. A verb with an object has only the valencies of its transitive senses."""
    if word == "by":
        return "subject" not in event.slots
    if "purpose" in event.slots or (event.has_complement and word == "as"):
        return False
    return "object" not in event.slots or any("object" in match.sense.realization.slots for match in matches)


def _on_noun(chart: Chart, preposition: Group, host: Thing, thing: Thing, set_off: bool) -> list[p.Preference]:
    why = []
    if not thing.mentions and thing.group.quantity and host.label.top != "Attribute":
        why.append(p.CONDITION)
    if preposition.head is not None:
        check = chart.grammar.check
        senses = {m.sense for m in check(preposition.head, "np", "preposition", host.label, host.group.determiner)}
        if any(
            m.sense in senses for m in check(preposition.head, "preposition", "np", thing.label, thing.group.determiner)
        ):
            why.append(p.NOUN_SENSE)
        if "Classification" in preposition.head.above:
            return why + [p.SAME_CATEGORY] * (host.label.top == thing.label.top) + [p.AGREES] * host.group.plural
    if is_known(host) or host.group.pronoun:
        why.append(p.KNOWN_THING)
    if host.marker == "of" and host.label.top == "Material" and host.group.determiner == "none":
        why.append(p.STUFF)
    if set_off and host.marker:
        why.append(p.SET_OFF)
    return why


def _scope(host: Thing, word: str) -> list[Thing]:
    """The conjuncts that a phrase after the last one is about: all of them in "the width and height of the lid"."""
    if len(host.conjuncts) == 1 or host is not host.conjuncts[-1] or host.joint == ",":
        return [host]
    shared = [host]
    for other in host.conjuncts[-2:-REACH:-1]:
        relational = other.label.top in ("Attribute", "Place") and other.label.top == host.label.top and word == "of"
        bare = host.group.determiner == "none" and other.group.determiner != "none"
        if other.modifier or not (relational or bare or (other.group.word == host.group.word and word == "of")):
            break
        shared.insert(0, other)
    return shared


def relate(chart: Chart, preposition: Group, hosts: list[Thing], thing: Thing, parent: Edge) -> None:
    """Fire the rules of a preposition that stands between things."""
    if preposition.head is None:
        thing.parent, thing.marker, thing.rule = parent, preposition.word, "form/adjunct"
        return
    event = chart.event(preposition, "preposition")
    event.parent = parent
    if isinstance(parent, Event):
        event.modality, event.negated = parent.modality, parent.negated
    elif isinstance(parent, Thing) and parent.marker == "object" and isinstance(parent.parent, Event):
        event.negated = preposition.word != "of" and parent.group.determiner != "definite" and parent.parent.negated
    event.rule = chart.predicate(event, hosts)
    chart.fill(Site(event, "preposition", "np", "object"), thing, parent, preposition.word)


def attach_pro_phrase(chart: Chart, group: Group) -> None:
    """Read "thereto" as "to" and a pronoun, and "together" as relating a verb's subjects to each other."""
    top = chart.top
    if top is None:
        return
    if group.word == "together":
        if event := chart.nearest_event():
            event.reciprocal = True
        return
    word = group.word.removeprefix("there")
    near = [top] if isinstance(top, Thing) else top.themes() if isinstance(top, Event) else []
    if (
        word == "of"
        and isinstance(top, Thing)
        and top.joint
        and (top.label.top == "Material" or "Collective" in top.label.above)
    ):
        if top.label.above & {"Mixture", "Collective"} and len(top.mentions[0].words if top.mentions else ()) == 1:
            top.mentions = []  # "and mixtures thereof" names no new thing
        return
    if word == "of" and isinstance(top, Thing) and names(chart.grammar.lexicon[top.group.word], "Examples"):
        stand_for(top, chart.topic)  # "examples thereof"
        top.label = chart.grammar.builtin("Examples")
        return
    antecedents = _pair_before(chart, near) if word == "between" else []
    thing = trace(chart, group, antecedents or find_antecedent(chart, near, None))
    fringe = chart.fringe.copy()
    attach_phrase(
        chart, Group(group.kind, word, group.start, group.end, chart.grammar.lexicon[word].head), thing, False, False
    )
    chart.fringe[:] = fringe


def _pair_before(chart: Chart, near: list[Thing]) -> list[Thing]:
    for thing in chart.things[:-12:-1]:
        if thing not in near and thing.mentions and (thing.group.plural or len(thing.conjuncts) > 1):
            return [other for other in thing.conjuncts[-4:] if other not in near]
    return []


def bind_deferred(chart: Chart) -> None:
    """A phrase that stood before its verb fills a slot that nothing after the verb has filled."""
    for event, preposition, thing in chart.early:
        if preposition.head is not None and "Location" in preposition.head.above:
            relate(chart, preposition, event.fillers("object"), thing, event)
    for event, thing in chart.deferred:
        word = thing.marker
        if word == "object":
            if not event.passive and "object" not in event.slots:
                chart.fill(Site(event, "active", "np", "object"), thing, event, word)
        elif (not event.has_complement or word not in ("in", "at")) and chart.check(event, event.voice, word, thing):
            for conjunct in thing.conjuncts:
                chart.fill(Site(event, event.voice, word, word), conjunct, event, word)
