"""Fire a user's own rules on a finished reading. A rule that matches takes the place of its verb's other senses."""

from collections.abc import Iterator
from typing import NamedTuple

from patentkb.ontology.patterns import Fixed, OwnRule, Phrase, Verb
from patentkb.parser import function_words as fw
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Edge, Event, Site, Thing
from patentkb.parser.grammar import OWN, Head
from patentkb.parser.groups import Group, NounGroup, VerbGroup

_LONGEST_PHRASE = 8
"""How many "of" phrases and conjuncts may stand between a phrase's head and the next part of a pattern."""


def squeezed(words: str) -> str:
    """Fixed words as they are compared, and as their group is named. The quotes keep any other rule from them."""
    return "“" + "".join(words.lower().split()) + "”"


class _Part(NamedTuple):
    """What one element of a pattern matched: words or a verb, or else things."""

    group: Group | None = None
    things: tuple[Thing, ...] = ()


def fire_own_rules(chart: Chart, groups: list[Group]) -> None:
    edges: dict[Group, Thing | Event] = {event.group: event for event in chart.events}
    edges |= {thing.group: thing for thing in chart.things}
    names = set(map(_name, groups))
    taken: set[Group] = set()
    for rule, head in chart.grammar.own_rules:
        if any(isinstance(e, Fixed) and names.isdisjoint(map(squeezed, e.spellings)) for e in rule.pattern):
            continue
        matcher = _Matcher(chart, groups, edges, rule, head)
        for index in range(len(groups)):
            parts = next(matcher.starting(index), [])
            words = [part.group for part in parts if part.group]
            if parts and taken.isdisjoint(words):
                taken.update(words)
                matcher.fire(parts, words)


class _Matcher:
    def __init__(
        self, chart: Chart, groups: list[Group], edges: dict[Group, Thing | Event], rule: OwnRule, head: Head
    ) -> None:
        self.chart = chart
        self.groups = groups
        self.edges = edges
        self.rule = rule
        self.pattern = rule.pattern
        self.head = head

    def starting(self, index: int) -> Iterator[list[_Part]]:
        """A phrase before a verb is that verb's subject, however far back it stands."""
        if not (isinstance(self.pattern[0], Phrase) and isinstance(self.pattern[1], Verb)):
            yield from self._match(0, index)
            return
        verb = self.edges.get(self.groups[index])
        if isinstance(verb, Event) and (subjects := self._admitted(0, verb.subjects)):
            yield from ([_Part(things=subjects), *rest] for rest in self._match(1, index))

    def _match(self, place: int, index: int) -> Iterator[list[_Part]]:
        if place == len(self.pattern):
            yield []
        elif index < len(self.groups):
            for part, after in self._element(place, index):
                yield from ([part, *rest] for rest in self._match(place + 1, after))
            if place and self.groups[index].kind == fw.COMMA:
                yield from self._match(place, index + 1)

    def _element(self, place: int, index: int) -> Iterator[tuple[_Part, int]]:
        element, group = self.pattern[place], self.groups[index]
        if isinstance(element, Fixed):
            if _name(group) in map(squeezed, element.spellings):
                yield _Part(group), index + 1
        elif isinstance(element, Verb):
            said = isinstance(group, VerbGroup) and _allows(element.voices, "passive" if group.passive else "active")
            if said and group.word in element.lemmas and group in self.edges:
                yield _Part(group), index + 1
        elif isinstance(thing := self.edges.get(group), Thing):
            for things, after in self._phrases(place, index, thing):
                if admitted := self._admitted(place, things):
                    yield _Part(things=admitted), after

    def _phrases(self, place: int, index: int, thing: Thing) -> Iterator[tuple[list[Thing], int]]:
        """The ways that a noun phrase can end, shortest first. Of a list of parts, a rule takes only the last."""
        if place == len(self.pattern) - 1:
            yield thing.conjuncts[thing.conjuncts.index(thing) :], index + 1
            return
        things = [thing]
        for _ in range(_LONGEST_PHRASE):
            yield things, index + 1
            between = self.groups[index + 1 : index + 4]
            step = next((n for n, group in enumerate(between) if isinstance(group, NounGroup)), 0)
            following = self.edges.get(between[step]) if step else None
            joined = all(group.kind in (fw.COMMA, fw.CONJUNCTION) for group in between[:step])
            if isinstance(following, Thing) and following in thing.conjuncts and joined and (place or thing.root):
                things = [*things, following]
            elif step != 1 or between[0].word != "of":
                return
            index += step + 1

    def _admitted(self, place: int, things: list[Thing]) -> tuple[Thing, ...]:
        phrase = self.pattern[place]
        assert isinstance(phrase, Phrase)
        return tuple(
            thing
            for thing in things
            if _allows(phrase.nouns, thing.group.word)
            and _allows(phrase.determiners, thing.group.determiner)
            and _allows(phrase.numbers, "plural" if thing.group.plural else "singular")
            and self._fits(place, phrase, thing)
        )

    def _fits(self, place: int, phrase: Phrase, thing: Thing) -> bool:
        grammar = self.chart.grammar
        if phrase.role:
            return bool(thing.mentions and grammar.check(self.head, OWN, str(place), thing.label, "none"))
        return not phrase.categories or any(grammar.fit(c, (phrase.categories,)) >= 0 for c in thing.label.categories)

    def fire(self, parts: list[_Part], words: list[Group]) -> None:
        event = self._event(parts, words)
        above = _above(event)
        for place, (element, part) in enumerate(zip(self.pattern, parts, strict=True)):
            for thing in part.things if isinstance(element, Phrase) and element.role else ():
                rule = self.chart.bind(Site(event, OWN, str(place), str(place)), thing)
                if thing in above:
                    event.rule = rule
                else:
                    thing.parent, thing.rule, thing.site = event, rule, None

    def _event(self, parts: list[_Part], words: list[Group]) -> Event:
        """The verb's own edge, which keeps its negation and modality, or else a new one under the first phrase."""
        event = next((edge for group in words if isinstance(edge := self.edges.get(group), Event)), None)
        if event is None:
            event = self.chart.event(Group(OWN, self.rule.name, words[0].start, words[-1].end, self.head), OWN)
            event.parent = next(thing for part in parts for thing in part.things)
            clause = event.parent.parent
            event.modality = clause.modality if isinstance(clause, Event) else ""
        event.label, event.bindings, event.sharers = self.head, [], ()
        event.slots.clear()
        return event


def _name(group: Group) -> str:
    """A comma or a conjunction keeps its own group, so that its list is still read."""
    return squeezed(group.word) if group.kind in (fw.COMMA, fw.CONJUNCTION) else group.word


def _allows(condition: tuple[str, ...], value: str) -> bool:
    return not condition or value in condition


def _above(edge: Edge) -> set[Edge]:
    above: set[Edge] = set()
    while edge.parent is not None and edge.parent not in above:
        edge = edge.parent
        above.add(edge)
    return above
