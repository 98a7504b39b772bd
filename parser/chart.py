"""One reading of a sentence in the making: its edges, its right fringe, and the choices that led to it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeVar

from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.edges import Binding, Edge, Event, Site, Thing
from patentkb.parser.grammar import Match
from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.preferences import Preference

REACH = 14
"""How far down the fringe a phrase looks for its head. The bound keeps time linear in a sentence's length."""

T = TypeVar("T")
Candidate = tuple[list[Preference], T]


class Choice(NamedTuple):
    """A point at which rival readings part: each rival's preferences, best first, and the one that was taken."""

    group: Group
    rivals: list[list[Preference]]
    taken: int


class Chart:
    def __init__(self, grammar: CompiledGrammar, in_claim: bool, topic: list[Thing], forced: Mapping[int, int]) -> None:
        self.grammar = grammar
        self.in_claim = in_claim
        self.topic = topic  # the subject of the last clause, in this sentence or the one before
        self.forced = forced  # the rival to take at each choice, where it is not the best
        self.fringe: list[Edge] = []
        self.things: list[Thing] = []
        self.events: list[Event] = []
        self.choices: list[Choice] = []
        self.fronted: list[Thing] = []  # phrases that stand before their verb, as in "in which" and "On the base, ..."
        self.deferred: list[tuple[Event, Thing]] = []
        self.early: list[tuple[Event, Group, Thing]] = []  # phrases before an object: "has at its end a hook"

    @property
    def top(self) -> Edge | None:
        return self.fringe[-1] if self.fringe else None

    def reachable(self) -> list[tuple[int, Edge]]:
        """The open heads of the current clause with their places on the fringe, nearest first."""
        heads = []
        place = len(self.fringe)
        for edge in self.fringe[: -REACH - 1 : -1]:
            place -= 1
            heads.append((place, edge))
            if edge.root:
                break
        return heads

    def nearest(self) -> Iterator[tuple[int, Edge]]:
        """Like `reachable`, but going on into the clauses around the current one."""
        return zip(range(len(self.fringe) - 1, -1, -1), self.fringe[: -REACH - 1 : -1], strict=False)

    def choose(self, group: Group, candidates: list[Candidate[T]]) -> T:
        """The best of the rivals by the sum of its preferences. The nearer one wins a tie."""
        if len(candidates) == 1:
            return candidates[0][1]
        candidates.sort(key=_score, reverse=True)
        taken = self.forced.get(len(self.choices), 0)
        self.choices.append(Choice(group, [why for why, _ in candidates], taken))
        return candidates[taken][1]

    def nearest_event(self) -> Event | None:
        return next((edge for _, edge in self.reachable() if isinstance(edge, Event)), None)

    def waiting(self) -> int | None:
        """The place on the fringe of the subject that still waits for its verb."""
        return next((place for place, edge in self.nearest() if isinstance(edge, Thing) and edge.waiting), None)

    def push(self, edge: Edge, place: int | None = None) -> None:
        """Put an edge on top of the fringe, or at `place`, which closes all that stood there and above."""
        fringe = self.fringe
        if place is not None:
            del fringe[place:]
        fringe.append(edge)
        if len(fringe) > 4 * REACH:
            del fringe[REACH : 2 * REACH]  # out of reach, and too deep to be where a list began

    def front(self, thing: Thing, marker: str) -> None:
        """Keep a phrase for the next finite verb."""
        thing.marker = marker
        self.fronted = [thing]

    def thing(self, group: NounGroup) -> Thing:
        thing = Thing(group)
        self.things.append(thing)
        return thing

    def event(self, group: Group, form: str) -> Event:
        event = Event(group, form)
        if isinstance(group, VerbGroup):
            event.passive, event.modality, event.negated = group.passive, group.modality, group.negated
        self.events.append(event)
        return event

    def check(self, event: Event, left: str, right: str, thing: Thing) -> tuple[Match, ...]:
        return self.grammar.check(event.label, left, right, thing.label, thing.group.determiner)

    def bind(self, site: Site, thing: Thing) -> str:
        """Fire the rules that put a thing in a slot, and give the name of the first."""
        event, left, right, slot = site
        matches = self.grammar.check(event.label, left, right, thing.label, thing.group.determiner)
        if matches:
            slot = matches[0].rule.slot
            event.has_complement |= slot == right
        event.bindings.append(Binding(slot, thing, matches))
        event.slots.setdefault(slot, []).append(thing)
        for sharer in event.sharers if left != "np" else ():
            if sharer.passive == event.passive:
                self.bind(Site(sharer, left, right, slot), thing)
        return matches[0].rule.name if matches else "form/" + (slot if slot in ("subject", "object") else "adjunct")

    def fill(self, site: Site, thing: Thing, parent: Edge, marker: str) -> None:
        """Make a thing the right-hand dependent of an edge."""
        thing.site, thing.parent, thing.marker = site, parent, marker
        thing.rule = self.bind(site, thing)

    def predicate(self, event: Event, subjects: list[Thing]) -> str:
        """Say an event of things, and give the name of the rule."""
        event.subjects = subjects
        site = event.subject_site()
        rule = "form/fragment"
        for subject in subjects:
            rule = self.bind(site, subject)
        return rule


def _score(candidate: Candidate[T]) -> float:
    return sum(candidate[0])
