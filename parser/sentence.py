"""Groups to edges, left to right, after Sparser (McDonald 1993).

Each group seeks its head along the right fringe (Bröker et al. 1994), and the rule that joins them binds a role at
once. A group that finds no head begins a new fragment, so nothing stops the parse.
"""

from collections.abc import Mapping

from patentkb.parser import function_words as fw
from patentkb.parser.anaphora import trace
from patentkb.parser.chart import Chart
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.cursor import Cursor
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.noun_phrases import attach_noun_group
from patentkb.parser.prepositions import attach_pro_phrase, bind_deferred
from patentkb.parser.verb_phrases import attach_verb_group, read_relative


def parse_groups(
    groups: list[Group],
    grammar: CompiledGrammar,
    in_claim: bool = False,
    topic: list[Thing] | None = None,
    forced: Mapping[int, int] | None = None,
) -> Chart:
    """One reading: the best, or the one that takes the rivals named in `forced` (see `Chart.choices`)."""
    chart = Chart(grammar, in_claim, topic or [], forced or {})
    at = Cursor(chart, groups)
    asides: list[list[Edge]] = []  # the fringe at each open bracket
    for index, group in enumerate(groups):
        at.index = index
        if isinstance(group, NounGroup):
            attach_noun_group(at, group)
            at.forget()
        elif isinstance(group, VerbGroup):
            attach_verb_group(at, group)
            at.forget()
        elif group.kind == fw.OPEN or group.kind == fw.CLOSE:
            _bracket(at, group, asides)
        else:
            _function_word(at, group)
    bind_deferred(chart)
    return chart


def _function_word(at: Cursor, group: Group) -> None:
    kind = group.kind
    if kind == fw.PREPOSITION:
        _preposition(at, group)
    elif kind == fw.COMMA:
        at.comma = True
        if isinstance(top := at.chart.top, Event) and "Comprising" in top.label.above:
            top.interrupted = True
        if at.peek(1).kind != fw.PREPOSITION:
            at.preposition = None  # "as described above, the"
    elif kind == fw.CONJUNCTION:
        at.conjunction, at.preposition = "or" if group.word in ("or", "nor", "and/or") else "and", None
    elif kind == fw.RELATIVE:
        read_relative(at, group)
    elif kind == fw.SUBORDINATOR:
        _subordinator(at, group)
    elif kind == fw.PRO_PHRASE:
        attach_pro_phrase(at.chart, group)
    elif kind == fw.COLON or kind == fw.BREAK:
        at.lists.mark(group)
    elif group.word == "respectively" and (event := at.chart.nearest_event()):
        event.respective = True


def _preposition(at: Cursor, group: Group) -> None:
    """Of two prepositions the second counts, but for "outside of" and after an idiom: "rather than on"."""
    earlier = at.preposition
    if earlier is None or not (group.word == "of" or (earlier.head is not None and "Idiom" in earlier.head.above)):
        at.preposition = group


def _subordinator(at: Cursor, group: Group) -> None:
    chart = at.chart
    items = at.lists.begin_item()
    at.lists.is_prefaced = items is not None and isinstance(items.last, Event) and group.word in fw.CONDITIONALS
    top = chart.top
    if group.word == "where" and isinstance(top, Thing) and top.label.top == "Place":
        chart.front(trace(chart, group, [top]), "in")
    at.forget()
    at.opener = group.word


def _bracket(at: Cursor, group: Group, asides: list[list[Edge]]) -> None:
    """What stands in brackets leaves the fringe as it was."""
    if group.kind == fw.OPEN:
        asides.append(at.chart.fringe.copy())
    elif asides:
        at.chart.fringe[:] = asides.pop()
        at.forget()
    at.brackets = len(asides)
