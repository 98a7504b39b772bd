"""What a conjunct is joined to: from strict (the same head or category) to loose (the same form)."""

from patentkb.parser import function_words as fw
from patentkb.parser import preferences as p
from patentkb.parser.chart import REACH, Candidate, Chart
from patentkb.parser.cursor import Cursor
from patentkb.parser.edges import ABSOLUTE, Event, Thing
from patentkb.parser.groups import NounGroup, VerbGroup

_LISTING = frozenset(("Comprising", "Assembling"))
_BODIES = frozenset(("Component", "Place"))
_APART = frozenset(("Attribute", "Abstraction", "Process"))


def conjoin_things(at: Cursor, thing: Thing) -> bool:
    """Join a noun phrase to one on the fringe."""
    chart = at.chart
    candidates = _earlier_things(at, thing)
    if chart.in_claim and len(candidates) > 1 and candidates[-1][1][0] == 0:
        candidates.pop()  # nothing stands beside the thing that is claimed
    if not candidates:
        return False
    place, earlier = chart.choose(thing.group, candidates)
    join_things(chart, earlier, thing, at.conjunction or ",")
    chart.push(thing, place)
    return True


def _earlier_things(at: Cursor, thing: Thing) -> list[Candidate[tuple[int, Thing]]]:
    chart = at.chart
    candidates: list[Candidate[tuple[int, Thing]]] = []
    passed: list[p.Preference] = []
    for place, edge in chart.nearest():
        if isinstance(edge, Thing):
            has_own_predicate = edge.rule == ABSOLUTE and len(chart.fringe) > place + 2
            if not has_own_predicate and _can_list(at, edge, thing):
                candidates.append((passed + _likeness(at, edge, thing) + _listing(at, edge), (place, edge)))
            passed += (p.FARTHER, p.LEAVES_ITEM) if edge.itemized else (p.FARTHER,)
        elif at.comma and isinstance(edge, Event) and _is_aside(edge):
            candidates = [([*why, p.ASIDE], target) for why, target in candidates]
        if edge.rule == ABSOLUTE:
            passed = [p.FARTHER] if at.comma else [*passed, p.LEAVES_CLAUSE]
        elif edge.root:
            is_relative = isinstance(edge, Event) and edge.opener in ("which", "wherein")
            if not (chart.in_claim or (is_relative and at.comma)):
                break
            passed.append(p.LEAVES_CLAUSE)
    return candidates


def _can_list(at: Cursor, earlier: Thing, thing: Thing) -> bool:
    """A bare comma makes a list only if an "and" is coming, or it is a list already, or it names new parts."""
    if at.conjunction or at.ahead.conjunction[at.index] or earlier.joint == ",":
        return True
    return _lists_parts(earlier) and thing.group.determiner != "definite"


def _is_aside(event: Event) -> bool:
    """Whether a comma opened this modifier, so that the next comma is likely to close it."""
    has_list = any(thing.joint == "," for thing in event.fillers("object")[:2])
    return event.set_off and not has_list and "Comprising" not in event.label.above


def join_things(chart: Chart, earlier: Thing, thing: Thing, joint: str) -> None:
    """A conjunct fills the slot that the one before it fills."""
    earlier.conjuncts.append(thing)
    thing.conjuncts, thing.joint = earlier.conjuncts, joint
    thing.root, thing.waiting, thing.site = earlier.root, earlier.waiting, earlier.site
    thing.parent, thing.marker, thing.rule = earlier.parent, earlier.marker, "form/conjunct"
    if earlier.site is not None:
        chart.bind(earlier.site, thing)


def _lists_parts(thing: Thing) -> bool:
    return thing.site is not None and thing.marker in ("object", "of") and bool(thing.site.event.label.above & _LISTING)


def _likeness(at: Cursor, earlier: Thing, thing: Thing) -> list[p.Preference]:
    one, other = earlier.group, thing.group
    adjacent = earlier is at.chart.top
    why = _like_determiners(one, other, adjacent, at.comma and bool(at.conjunction))
    if one.word == other.word or (one.ordinal and other.ordinal and one.determiner == other.determiner):
        why.append(p.SAME_HEAD)
    categories = {earlier.label.top, thing.label.top}
    if len(categories) == 1 or categories <= _BODIES:
        why.append(p.SAME_CATEGORY)
        if adjacent and "Material" in categories and one.determiner == other.determiner == "none":
            why.append(p.LIST_OF_STUFF)
    elif categories & _APART:
        why.append(p.OTHER_CATEGORY)
    if one.numbered and other.numbered:
        why.append(p.BOTH_NUMBERED)
    if earlier.modifier and earlier.modifier == at.next_but(fw.COMMA).word:
        why.append(p.SAME_MODIFIER)
    if other.determiner != "definite" and _lists_parts(earlier):
        why.append(p.LISTED_PART)
    return why


def _like_determiners(one: NounGroup, other: NounGroup, adjacent: bool, set_off: bool) -> list[p.Preference]:
    bare = other.determiner == "none"
    if one.determiner == other.determiner:
        differs = bare and one.plural != other.plural and not adjacent
        return [p.SAME_DETERMINER, p.OTHER_NUMBER] if differs else [p.SAME_DETERMINER]
    if bare and adjacent and not (set_off and one.determiner == "definite"):
        return [p.SHARED_DETERMINER] * (one.plural == other.plural and not one.numbered and other.quantity is None)
    return [p.OTHER_DETERMINER] * ("definite" in (one.determiner, other.determiner))


def _listing(at: Cursor, earlier: Thing) -> list[p.Preference]:
    adjacent = earlier is at.chart.top
    if earlier.itemized and not adjacent:
        return [p.LEAVES_ITEM]
    why = []
    is_first, is_open = not earlier.joint, earlier.joint == ","
    is_example = earlier.site is not None and "Exemplifying" in earlier.site.event.label.above
    if is_example and (is_open or (is_first and (at.comma or adjacent))):
        why.append(p.EXAMPLES)
    had_conjunction = not is_first or len(earlier.mentions) > 1
    if is_open:
        why.append(p.OPEN_LIST)
    elif had_conjunction and (at.comma or at.conjunction == earlier.joint):
        why += [p.CLOSED_LIST] * (1 if at.conjunction else 2)
    if at.comma and at.conjunction and is_first and adjacent:
        why.append(p.SET_OFF)
    if at.comma and not adjacent and (earlier.marker == "object" or is_open):
        why.append(p.COMMA_AFTER_PHRASE)
    if earlier.marker == "between" and is_first and not earlier.group.plural and at.conjunction == "and":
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
        if same or (not strict and _can_follow(edge, group, marker)):
            why = passed + [p.SAME_FORM] * same + [p.SAME_HEAD] * (earlier.word == group.word and group.word != "be")
            if group.number and earlier.number and group.form == "finite" and group.number != earlier.number:
                why.append(p.DISAGREES)
            if comma and (edge.form == "relative" or edge.opener not in ("", "wherein")):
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
    chart.predicate(event, earlier.subjects[:REACH])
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
    return event.form == "participle" or (is_predicate and earlier.kind == fw.VERB_GROUP)
