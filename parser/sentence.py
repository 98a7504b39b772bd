"""Groups to edges, left to right, after Sparser (McDonald 1993).

Each group seeks its head along the right fringe (Bröker et al. 1994), and the rule that joins them binds a role at once.
A group that finds no head begins a new fragment, so nothing stops the parse.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.anaphora import find_antecedent, resolve_pronoun, stand_for, trace
from patentkb.parser.chart import Chart
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.coordination import conjoin_things, conjoin_verbs, join_things, join_verbs
from patentkb.parser.edges import ABSOLUTE, Edge, Event, Site, Thing
from patentkb.parser.groups import Break, Group, NounGroup, VerbGroup
from patentkb.parser.lookahead import look_ahead
from patentkb.parser.modifiers import antecedent, attach_modifier, has_purpose
from patentkb.parser.prepositions import attach_phrase, attach_pro_phrase, bind_deferred, relate


def parse_groups(
    groups: list[Group],
    grammar: CompiledGrammar,
    in_claim: bool = False,
    topic: list[Thing] | None = None,
    forced: Mapping[int, int] | None = None,
) -> Chart:
    """One reading: the best, or the one that takes the rivals named in `forced` (see `Chart.choices`)."""
    chart = Chart(grammar, in_claim, topic or [], forced or {})
    _Parser(chart, groups).run()
    bind_deferred(chart)
    return chart


@dataclass(slots=True)
class _List:
    """A list whose items are marked by a colon, semicolons, labels or a claim's outline."""

    fringe: list[Edge]  # as it stood when the list began
    last: Edge | None = None


class _Parser:
    def __init__(self, chart: Chart, groups: list[Group]) -> None:
        self.chart = chart
        self.ahead = look_ahead(groups)
        self.count = len(groups)
        self.index = 0
        self.lists: dict[object, _List] = {}
        self.list_key: object = None
        self.is_prefaced = False  # the current item began with a phrase or a condition
        self.asides: list[list[Edge]] = []  # the fringe at each open bracket
        self.has_main_clause = chart.in_claim
        # What has been read since the last noun or verb group:
        self.comma = False
        self.conjunction = ""
        self.preposition: Group | None = None
        self.relative: Group | None = None
        self.opener = ""
        self.item = False

    def run(self) -> None:
        groups = self.ahead.groups
        for self.index in range(self.count):  # noqa: B020
            group = groups[self.index]
            if isinstance(group, NounGroup):
                self._noun_group(group)
            elif isinstance(group, VerbGroup):
                self._verb_group(group)
            else:
                self._function_word(group)
                continue
            self._forget()

    def _forget(self) -> None:
        self.comma = self.item = False
        self.conjunction = self.opener = ""
        self.preposition = self.relative = None

    def _function_word(self, group: Group) -> None:
        kind, chart = group.kind, self.chart
        if kind == fw.PREPOSITION:
            earlier = self.preposition
            is_idiom = earlier is not None and earlier.head is not None and "Idiom" in earlier.head.above
            if earlier is None or not (group.word == "of" or is_idiom):  # "outside of", "rather than on"
                self.preposition = group
        elif kind == fw.COMMA:
            self.comma = True
            if self.ahead.groups[self.index + 1].kind != fw.PREPOSITION:
                self.preposition = None  # "as described above, the"
        elif kind == fw.CONJUNCTION:
            self.conjunction = "or" if group.word in ("or", "nor", "and/or") else "and"
            self.preposition = None
        elif kind == fw.RELATIVE:
            self._relative(group)
        elif kind == fw.SUBORDINATOR:
            items = self._begin_item()
            self.is_prefaced = items is not None and isinstance(items.last, Event) and group.word in fw.CONDITIONALS
            if group.word == "where" and isinstance(chart.top, Thing) and chart.top.label.top == "Place":
                self._front(trace(chart, group, [chart.top]), "in")
            self._forget()
            self.opener = group.word
        elif kind == fw.PRO_PHRASE:
            attach_pro_phrase(chart, group)
        elif kind == fw.COLON or kind == fw.BREAK:
            self._break(group)
        elif kind == fw.OPEN:
            self.asides.append(chart.fringe.copy())
        elif kind == fw.CLOSE and self.asides:
            chart.fringe[:] = self.asides.pop()
            self._forget()
        elif kind == fw.ADVERB:
            self._respectively()

    def _respectively(self) -> None:
        for _, edge in self.chart.reachable():
            if isinstance(edge, Event):
                edge.respective = True
                return

    def _break(self, group: Group) -> None:
        if isinstance(group, Break):
            self.list_key = group.parent
        elif group.kind == fw.COLON:
            self.list_key = group
        elif self.list_key not in self.lists and group.word == ";":
            self._find_list()
        self.item, self.is_prefaced = True, False

    def _find_list(self) -> None:
        """A semicolon with no colon before it goes on with the outermost list of parts or steps."""
        fringe = self.chart.fringe
        for place, edge in enumerate(fringe):
            owner = edge.parent
            if (
                isinstance(edge, Event)
                and edge.form == "gerund"
                and edge.marker != "for"
                and place > 1
                or (isinstance(edge, Thing) and isinstance(owner, Event) and "Comprising" in owner.label.above)
            ):
                self.lists[self.list_key] = _List(fringe[:place], edge)
                return
        self.lists[self.list_key] = _List(fringe[:1] if self.chart.in_claim else [])

    def _begin_item(self) -> _List | None:
        if not self.item:
            return None
        items = self.lists.setdefault(self.list_key, _List(self.chart.fringe.copy()))
        self.chart.fringe[:] = items.fringe
        return items

    def _end_item(self, items: _List, edge: Edge | None) -> None:
        """A list begins with its first real item, not with the aside in "comprising, on a base: a lid"."""
        if edge is not None:
            items.last = edge
        elif items.last is None:
            del self.lists[self.list_key]

    def _relative(self, group: Group) -> None:
        chart = self.chart
        following = self.ahead.groups[self.index + 1]
        if self.preposition is None and isinstance(following, VerbGroup):
            self.relative = group
            return
        word = self.preposition.word if self.preposition else "object"
        top = chart.top
        if word == "of" and isinstance(top, Thing) and len(chart.fringe) > 1:
            self._of_which(group, top)
        elif host := antecedent(chart, group, self.comma):
            del chart.fringe[host[0] + 1 :]
            self._front(trace(chart, group, host[2]), word)
            self._forget()
            self.opener = group.word

    def _of_which(self, group: Group, top: Thing) -> None:
        """ "A lid, the rim of which is bent", "arms, each of which is bent"."""
        chart = self.chart
        earlier = [t for t in chart.things[-6:-1] if t.mentions]
        owner = [t for t in earlier if t.group.plural][-1:] if top.group.pronoun else []
        if top.group.pronoun:
            stand_for(top, owner or earlier[-1:])
        else:
            assert self.preposition is not None
            relate(chart, self.preposition, [top], trace(chart, group, earlier[-1:]), top)
        top.waiting = True
        self._forget()

    def _front(self, thing: Thing, marker: str) -> None:
        thing.marker = marker
        self.chart.fronted = [thing]

    def _noun_group(self, group: NounGroup) -> None:
        chart = self.chart
        items = self._begin_item()
        thing = chart.thing(group)
        if group.pronoun or group.possessor or group.head or group.adjectives:
            self._inner_rules(thing)
        if group.word in fw.RECIPROCALS:
            self._reciprocal()
        elif items is not None and (items.last is not None or self._is_clause(group)):
            self._later_item(thing, items)
        elif self.preposition is not None:
            self._phrase(thing, self.preposition)
        elif self.ahead.groups[self.index + 1].word == "of" and self.ahead.groups[self.index + 2].kind == fw.RELATIVE:
            self.opener = "which"
            self._subject(thing)
        elif self.opener or not chart.fringe or group.possessor and group.possessor.word == "whose":
            self._subject(thing)
        elif (self.comma or self.conjunction) and items is None:
            self._after_separator(thing)
        elif self._object(thing):
            pass
        elif (
            group.quantity
            and not group.mentions
            or self.ahead.groups[self.index - 1].kind == fw.OPEN
            and self.ahead.groups[self.index + 1].kind == fw.CLOSE
        ):
            self._appositive(thing)
        else:
            self._subject(thing)
        if items is not None:
            thing.itemized = thing.marker in ("object", "of") or bool(thing.joint)
            self._end_item(items, thing if thing.itemized else None)

    def _inner_rules(self, thing: Thing) -> None:
        """The semantic rules inside a noun group: a pronoun, a possessor, a nominalization, an adjective."""
        chart, group = self.chart, thing.group
        if group.pronoun:
            top = chart.top
            governed = isinstance(top, Event) and not (self.opener or self.comma or self.conjunction)
            near = (
                top.subjects
                if isinstance(top, Event) and governed
                else [top]
                if isinstance(top, Thing) and self.preposition
                else []
            )
            following = self.ahead.groups[self.index + 1]
            if not (
                isinstance(following, VerbGroup)
                and (following.adjective or following.head and "Telling" in following.head.above)
            ):
                resolve_pronoun(chart, thing, following, near)
        if group.head is not None and not group.numbered:
            thing.nominal = chart.event(group, "nominal")
            thing.nominal.parent = thing
        for adjective in group.adjectives:
            if adjective.head and chart.grammar.check(adjective.head, "adjective", "np", thing.label, group.determiner):
                event = chart.event(adjective, "adjective")
                event.parent, event.rule = thing, chart.bind(Site(event, "adjective", "np", "subject"), thing)
        if group.possessor is not None:
            self._possessor(thing, group.possessor)

    def _possessor(self, thing: Thing, group: NounGroup) -> None:
        chart = self.chart
        owner = Thing(group)
        if group.word == "whose":
            stand_for(owner, [t for t in chart.things[-4:-1] if t.mentions][-1:])
        elif group.pronoun:
            stand_for(owner, find_antecedent(chart, [thing], group.plural))
        elif group.possessor is not None:
            self._possessor(owner, group.possessor)
        chart.things.insert(-1, owner)
        if thing.nominal is not None and chart.check(thing.nominal, "possessive", "nominal", owner):
            chart.fill(Site(thing.nominal, "possessive", "nominal", "object"), owner, thing, "'s")
        else:
            genitive = Group(fw.GENITIVE, "'s", group.end, group.end, chart.grammar.lexicon["'s"].head)
            relate(chart, genitive, [thing], owner, thing)

    def _reciprocal(self) -> None:
        for _, edge in self.chart.reachable():
            if isinstance(edge, Event):
                edge.reciprocal = True
                if len(edge.subjects) == 1 and len(edge.subjects[0].conjuncts) in (2, 3) and edge.form != "finite":
                    self.chart.predicate(edge, [t for t in edge.subjects[0].conjuncts if t is not edge.subjects[0]])
                return

    def _is_clause(self, group: NounGroup) -> bool:
        """Whether an item of a list is a clause about a known thing, rather than one more part or step."""
        if self.preposition is not None and self.preposition.word == "of":
            return False
        following = self.ahead.after_phrase(self.index)
        known = group.determiner == "definite" or group.each
        if self.ahead.verb[self.index] >= 0:
            return (
                known or not self.chart.in_claim or not isinstance(following, VerbGroup) or following.form == "finite"
            )
        return (
            isinstance(following, VerbGroup)
            and following.form == "participle"
            and (known or following.auxiliary or following.word == "be")
        )

    def _later_item(self, thing: Thing, items: _List) -> None:
        chart = self.chart
        if self.preposition is not None and self.ahead.groups[self.index - 1] is self.preposition:
            self._fronted_phrase(thing, self.preposition)
            self.is_prefaced = isinstance(items.last, Event)
        elif isinstance(items.last, Thing) and not self._is_clause(thing.group):
            join_things(chart, items.last, thing, self.conjunction or ",")
            chart.push(thing, len(chart.fringe))
        else:
            self._subject(thing)

    def _phrase(self, thing: Thing, preposition: Group) -> None:
        chart = self.chart
        opens_clause = self.comma and self.conjunction and self.ahead.verb[self.index] >= 0 and not self._waiting()
        if not chart.fringe or self.opener or opens_clause:
            self._fronted_phrase(thing, preposition)
        else:
            attach_phrase(chart, preposition, thing, bool(self.conjunction), self.comma)

    def _fronted_phrase(self, thing: Thing, preposition: Group) -> None:
        thing.root = True
        self._front(thing, preposition.word)
        self.chart.push(thing, len(self.chart.fringe))

    def _waiting(self) -> int | None:
        """The place on the fringe of the subject that still waits for its verb."""
        return next((place for place, edge in self.chart.nearest() if isinstance(edge, Thing) and edge.waiting), None)

    def _subject(self, thing: Thing) -> None:
        chart = self.chart
        thing.root = True
        thing.waiting = (
            bool(chart.fringe)
            and (self.ahead.verb[self.index] >= 0 or bool(self.opener))
            or not chart.fringe
            and not chart.in_claim
        )
        thing.rule = self.opener
        place = len(chart.fringe)
        if not self.opener and (self.comma or self.conjunction):
            for below, edge in chart.reachable():
                if edge.root and below > 0 and not (isinstance(edge, Thing) and edge.waiting):
                    place = below
                    if isinstance(edge, Event) and self.conjunction and not self.comma:
                        thing.rule = edge.opener
        chart.push(thing, place)

    def _after_separator(self, thing: Thing) -> None:
        chart, ahead, index, group = self.chart, self.ahead, self.index, thing.group
        following = ahead.after_phrase(index)
        if (
            chart.in_claim
            and chart.fringe[0].marker
            and not self.conjunction
            and all(isinstance(edge, Thing) for edge in chart.fringe)
        ):
            chart.fringe.clear()  # "In a printer, a method comprising"
            self._subject(thing)
        elif self._takes_verb_ahead():
            self._subject(thing)
        elif not self.conjunction and self._object(thing):
            pass
        elif self._is_absolute(group, following):
            self._absolute(thing)
        elif not conjoin_things(
            chart,
            thing,
            self.conjunction or ",",
            self.comma,
            ahead.groups[index + 1 + (ahead.groups[index + 1].kind == fw.COMMA)],
            ahead.conjunction[index],
        ):
            self._appositive(thing)

    def _appositive(self, thing: Thing) -> None:
        """What is set off after a thing, and is neither a part nor a subject, says what kind of thing it is."""
        chart, top = self.chart, self.chart.top
        thing.parent, thing.rule = top, "form/appositive"
        closed = self.ahead.groups[self.index + 1].kind in (fw.COMMA, fw.CLOSE, fw.END)
        if isinstance(top, Thing) and top.mentions and thing.mentions and closed and top.label.top == thing.label.top:
            describes = thing.group.determiner == "indefinite" or self.asides and len(thing.mentions[0].words) > 1
            if describes and not thing.group.numbered and not self.conjunction:
                namely = Group(
                    fw.PREPOSITION, "i.e.", thing.group.start, thing.group.start, chart.grammar.lexicon["i.e."].head
                )
                relate(chart, namely, [top], thing, top)
        chart.push(thing, len(chart.fringe))

    def _absolute(self, thing: Thing) -> None:
        """An absolute closes the one before it, and leaves the clause around them open."""
        thing.root, thing.rule = True, ABSOLUTE
        earlier = [place for place, edge in self.chart.reachable() if edge.rule == ABSOLUTE]
        self.chart.push(thing, earlier[0] if earlier else len(self.chart.fringe))

    def _takes_verb_ahead(self) -> bool:
        verb = self.ahead.verb[self.index]
        if verb < 0:
            return False
        waiting = self._waiting()
        if waiting is not None:
            inner = any(isinstance(edge, Event) and edge.root for edge in self.chart.fringe[waiting:])
            if not (inner and self.comma and self.ahead.groups[verb - 1].kind != fw.COMMA):
                return False
        root = [edge for _, edge in self.chart.reachable()][-1]
        after_opening = (
            not self.has_main_clause
            or isinstance(root, Thing)
            and bool(root.marker)
            or isinstance(root, Event)
            and root.opener in fw.CONDITIONALS
            and self.ahead.groups[0].kind != fw.NOUN_GROUP
        )
        return self.ahead.is_best_subject(self.index, after_opening)

    def _is_absolute(self, group: NounGroup, following: Group) -> bool:
        """ ", said electrodes being connected", ", each arm having a slot"."""
        if not isinstance(following, VerbGroup) or following.form != "participle":
            return False
        if following.auxiliary or following.word == "be":
            return True
        known = group.determiner == "definite" or group.each
        top = self.chart.top
        in_list = isinstance(top, Thing) and top.joint == "," and top.group.determiner == "definite"
        return (
            known
            and not in_list
            and (self.comma or self.chart.in_claim and "Comprising" in (following.head.above if following.head else ()))
        )

    def _object(self, thing: Thing) -> bool:
        """Bind a thing as the object of the nearest verb, which only its own phrases may keep from it."""
        chart = self.chart
        for place, edge in chart.reachable():
            if isinstance(edge, Thing):
                if edge.marker in ("", "object"):
                    return False
                continue
            assert isinstance(edge, Event)
            adjacent = edge is chart.top
            if (
                not edge.subjects
                and "inverted" in edge.slots
                and (edge.passive or edge.has_complement or edge.group.word == "be" or edge.is_adjective)
            ):
                thing.parent, thing.marker, thing.rule = edge, "subject", chart.predicate(edge, [thing])
                thing.site = Site(
                    edge, "np", edge.form + "-passive" * edge.passive, "object" if edge.passive else "subject"
                )
            elif "object" in edge.slots or edge.passive or edge.is_adjective and not adjacent:
                return False
            elif (
                adjacent
                and not self.comma
                or edge.interrupted
                or "Comprising" in edge.label.above
                or not self.comma
                and self.ahead.verb[self.index] < 0
            ):
                chart.fill(Site(edge, "active", "np", "object"), thing, edge, "object")
            else:
                return False
            chart.push(thing, place + 1)
            return True
        return False

    def _verb_group(self, group: VerbGroup) -> None:
        chart = self.chart
        if self.comma and self.is_prefaced and group.form == "participle" and not group.passive:
            self.item, self.is_prefaced = True, False  # "; after the etching, rinsing the wafer"
        items = self._begin_item()
        marker = self.preposition.word if self.preposition else self.opener if group.form == "participle" else ""
        following = self.ahead.groups[self.index + 1]
        if following.kind == fw.PREPOSITION:
            following = self.ahead.groups[self.index + 2]
        if items is not None and isinstance(items.last, Event) and group.form != "finite":
            chart.push(join_verbs(chart, items.last, group), len(chart.fringe))
        elif self.conjunction and items is None and conjoin_verbs(chart, group, marker, self.comma, False):
            pass
        elif self.relative is not None:
            attach_modifier(chart, group, "relative", "", self.comma, following)
        elif group.form == "finite" or group.form == "base" and items is None:
            self._finite(group)
        elif not (
            self.comma and self._in_list_of_verbs(group, marker) and conjoin_verbs(chart, group, marker, True, True)
        ):
            form = (
                "infinitive"
                if group.form in ("infinitive", "base")
                else "gerund"
                if marker and not group.passive
                else "participle"
            )
            attach_modifier(
                chart, group, form, "" if form == "participle" else marker, self.comma and items is None, following
            )
        if items is not None:
            top = chart.top
            self._end_item(items, top if top and not top.root and top.form in ("gerund", "infinitive") else None)

    def _in_list_of_verbs(self, group: VerbGroup, marker: str) -> bool:
        """Whether a verb after a bare comma goes on a list of steps or purposes."""
        if group.further or marker or group.form != "participle" or group.passive or group.adjective:
            return group.form == "infinitive"
        steps = any(isinstance(edge, Event) and edge.form == "gerund" for _, edge in self.chart.reachable())
        return steps and group.head is not None and "Comprising" not in group.head.above

    def _finite(self, group: VerbGroup) -> None:
        chart = self.chart
        place = self._waiting()
        if place is None and self.comma and conjoin_verbs(chart, group, "", True, True):
            return
        if place is None and self._inversion(group):
            return
        event = chart.event(group, "finite")
        event.root = True
        if place is None:
            place = next(
                (
                    place
                    for place, edge in chart.reachable()
                    if isinstance(edge, Thing) and edge.root and not edge.marker
                ),
                None,
            )
        if place is None:
            event.slots.append("inverted")
            chart.strays.append(group)
            place = len(chart.fringe)
        else:
            subject = chart.fringe[place]
            assert isinstance(subject, Thing)
            event.opener = subject.conjuncts[0].rule
            if subject.group.word == "there":
                event.slots.append("inverted")
            else:
                rule = chart.predicate(event, subject.conjuncts)
                for conjunct in subject.conjuncts:
                    conjunct.parent, conjunct.marker, conjunct.rule, conjunct.waiting = event, "subject", rule, False
                if subject.mentions:
                    chart.topic = subject.conjuncts
            place += place == 0 and chart.in_claim
        if event.opener in fw.CONDITIONALS:
            event.modality = event.modality or "conditional"
        if not event.opener and not self.has_main_clause:
            self.has_main_clause = True
            self._share_subject(event)
        chart.deferred += [(event, thing) for thing in chart.fronted]
        chart.fronted = []
        chart.push(event, place)

    def _share_subject(self, main: Event) -> None:
        """ "To close the valve, the cam turns": what opens a sentence is done by its subject."""
        for event in self.chart.events[:12]:
            if event.root and not event.subjects and event.form in ("infinitive", "gerund") and event is not main:
                if not main.passive or event.form == "infinitive" and has_purpose(main):
                    event.parent, event.rule = main, self.chart.predicate(event, main.subjects)

    def _inversion(self, group: VerbGroup) -> bool:
        """ "Mounted on the base is a motor": the subject of the participle comes after "is"."""
        for place, edge in self.chart.reachable():
            if isinstance(edge, Event) and edge.root and not edge.subjects and group.word == "be":
                edge.slots.append("inverted")
                del self.chart.fringe[place + 1 :]
                self.has_main_clause = True
                return True
        return False
