"""What a conjunct is joined to: from strict (the same head or category) to loose (the same form)."""

from patentkb.parser import function_words as fw
from patentkb.parser import preferences as p
from patentkb.parser.chart import Candidate, Chart
from patentkb.parser.edges import ABSOLUTE, Event, Thing
from patentkb.parser.groups import Group, VerbGroup

_BODIES = ("Component", "Place")
_APART = ("Attribute", "Abstraction", "Process")


def conjoin_things(chart: Chart, thing: Thing, joint: str, comma: bool, following: Group, goes_on: bool) -> bool:
    """Join a noun phrase to one on the fringe. After a bare comma, only a list that `goes_on` or names parts takes it."""
    candidates: list[Candidate[tuple[int, Thing]]] = []
    passed: list[p.Preference] = []
    for place, edge in chart.nearest():
        if isinstance(edge, Thing):
            if (
                joint != ","
                or goes_on
                or edge.joint == ","
                or _lists_parts(edge)
                and thing.group.determiner != "definite"
            ):
                why = passed + _likeness(chart, edge, thing, following) + _listing(chart, edge, joint, comma)
                candidates.append((why, (place, edge)))
            passed.append(p.FARTHER)
            if edge.itemized:
                passed.append(p.LEAVES_ITEM)
        elif (
            isinstance(edge, Event)
            and edge.set_off
            and comma
            and not any(t.joint == "," for t in edge.fillers("object"))
            and "Comprising" not in edge.label.above
        ):
            candidates = [([*why, p.ASIDE], target) for why, target in candidates]
        if edge.rule == ABSOLUTE:
            if candidates and candidates[-1][1][1] is edge and len(chart.fringe) > place + 2:
                candidates.pop()
            passed = [p.FARTHER] if comma else [*passed, p.LEAVES_CLAUSE]
        elif edge.root:
            if not chart.in_claim and not (isinstance(edge, Event) and edge.opener in ("which", "wherein") and comma):
                break
            passed.append(p.LEAVES_CLAUSE)
    if chart.in_claim and len(candidates) > 1 and candidates[-1][1][0] == 0:
        candidates.pop()  # nothing stands beside the thing that is claimed
    if not candidates:
        return False
    place, earlier = chart.choose(thing.group, candidates)
    join_things(chart, earlier, thing, joint)
    chart.push(thing, place)
    return True


def join_things(chart: Chart, earlier: Thing, thing: Thing, joint: str) -> None:
    """A conjunct fills the slot that the one before it fills."""
    earlier.conjuncts.append(thing)
    thing.conjuncts, thing.joint = earlier.conjuncts, joint
    thing.root, thing.waiting, thing.site = earlier.root, earlier.waiting, earlier.site
    thing.parent, thing.marker, thing.rule = earlier.parent, earlier.marker, "form/conjunct"
    if earlier.site is not None:
        chart.bind(earlier.site, thing)


def _lists_parts(thing: Thing) -> bool:
    return thing.site is not None and thing.marker in ("object", "of") and "Comprising" in thing.site.event.label.above


def _likeness(chart: Chart, earlier: Thing, thing: Thing, following: Group) -> list[p.Preference]:
    why = []
    one, other = earlier.group, thing.group
    if one.word == other.word or one.ordinal and other.ordinal and one.determiner == other.determiner:
        why.append(p.SAME_HEAD)
    if earlier.label.top == thing.label.top or earlier.label.top in _BODIES and thing.label.top in _BODIES:
        why.append(p.SAME_CATEGORY)
        if earlier is chart.top and one.determiner == other.determiner == "none" and thing.label.top == "Material":
            why.append(p.LIST_OF_STUFF)
    elif earlier.label.top in _APART or thing.label.top in _APART:
        why.append(p.OTHER_CATEGORY)
    if one.determiner == other.determiner:
        why.append(p.SAME_DETERMINER)
    elif "definite" in (one.determiner, other.determiner) and (other.determiner != "none" or earlier is not chart.top):
        why.append(p.OTHER_DETERMINER)
    if one.determiner == other.determiner == "none" and one.plural != other.plural and earlier is not chart.top:
        why.append(p.OTHER_NUMBER)
    if (
        earlier is chart.top
        and other.determiner == "none" != one.determiner
        and not (one.numbered or other.quantity)
        and one.plural == other.plural
    ):
        why.append(p.SHARED_DETERMINER)
    if one.numbered and other.numbered:
        why.append(p.BOTH_NUMBERED)
    if earlier.modifier and earlier.modifier == following.word:
        why.append(p.SAME_MODIFIER)
    if _lists_parts(earlier) and other.determiner != "definite":
        why.append(p.LISTED_PART)
    return why


def _listing(chart: Chart, earlier: Thing, joint: str, comma: bool) -> list[p.Preference]:
    why = []
    if earlier.itemized and earlier is not chart.top:
        return [p.LEAVES_ITEM]
    if (
        earlier.site
        and "Exemplifying" in earlier.site.event.label.above
        and (earlier.joint == "," or not earlier.joint and (comma or earlier is chart.top))
    ):
        why.append(p.EXAMPLES)
    if earlier.joint == ",":
        why.append(p.OPEN_LIST)
    elif earlier.joint and (comma or joint == earlier.joint) or comma and len(earlier.mentions) > 1:
        why += [p.CLOSED_LIST] * (1 + (joint == ","))
    if comma and joint != "," and not earlier.joint and earlier is chart.top:
        why.append(p.SET_OFF)
    if comma and earlier is not chart.top and (earlier.marker == "object" or earlier.joint == ","):
        why.append(p.COMMA_AFTER_PHRASE)
    if earlier.marker == "between" and len(earlier.conjuncts) == 1 and not earlier.group.plural and joint == "and":
        why.append(p.BETWEEN)
    return why


def conjoin_verbs(chart: Chart, group: VerbGroup, marker: str, comma: bool, strict: bool) -> bool:
    """Join a verb to one of like form on the fringe, whose subjects it then shares."""
    candidates: list[Candidate[tuple[int, Event]]] = []
    passed: list[p.Preference] = []
    for place, edge in chart.nearest():
        if not isinstance(edge, Event):
            passed += [p.LEAVES_ITEM] * (isinstance(edge, Thing) and edge.itemized)
            continue
        earlier = edge.group
        assert isinstance(earlier, VerbGroup)
        same = _is_same_form(edge, group, marker)
        if same or not strict and _can_follow(edge, group, marker):
            why = passed + [p.SAME_FORM] * same + [p.SAME_HEAD] * (earlier.word == group.word and group.word != "be")
            if group.number and earlier.number and group.form == "finite" and group.number != earlier.number:
                why.append(p.DISAGREES)
            if comma and edge.form == "relative" or comma and edge.opener not in ("", "wherein"):
                why.append(p.SET_OFF)
            if edge.rule == "form/conjunct" and edge.marker == ",":
                why.append(p.OPEN_LIST)
            if place == 1 and chart.in_claim and "Comprising" in edge.label.above:
                why.append(p.CLOSED_LIST)
            candidates.append((why, (place, edge)))
        passed.append(p.FARTHER)
    if not candidates:
        return False
    place, event = chart.choose(group, candidates)
    joined = join_verbs(chart, event, group)
    joined.marker = "," if strict else joined.marker
    chart.push(joined, place)
    return True


def join_verbs(chart: Chart, earlier: Event, group: VerbGroup) -> Event:
    event = chart.event(group, earlier.form)
    if group.form != "finite":
        event.modality = event.modality or earlier.modality
    elif earlier.modality == "conditional":
        event.modality = earlier.modality
    event.negated |= earlier.negated and group.form != "finite" and earlier is chart.top
    event.root, event.parent, event.opener, event.rule = earlier.root, earlier.parent, earlier.opener, "form/conjunct"
    if earlier is chart.top and len(earlier.bindings) == len(earlier.subjects) and not earlier.reciprocal:
        event.sharers = (*earlier.sharers[-6:], earlier)
    chart.predicate(event, earlier.subjects)
    return event


def _is_same_form(event: Event, group: VerbGroup, marker: str) -> bool:
    earlier = event.group
    assert isinstance(earlier, VerbGroup)
    if marker:
        return event.marker == marker
    if group.form == "base" and earlier.form == "finite":
        return earlier.number != "singular" and not earlier.passive
    if group.form == "base":
        return earlier.form in ("infinitive", "base")
    if group.form != "participle":
        return earlier.form == group.form
    if group.passive and not group.auxiliary:
        return earlier.passive
    return earlier.form == "participle" and (earlier.auxiliary or not earlier.passive)


def _can_follow(event: Event, group: VerbGroup, marker: str) -> bool:
    earlier = event.group
    if marker or group.form in ("finite", "base"):
        return group.form == "base" and event.form in ("finite", "relative")
    if group.form == "infinitive":
        return False
    is_predicate = earlier.word == "be" or event.passive or event.is_adjective
    return event.form == "participle" or is_predicate and earlier.kind == fw.VERB_GROUP
