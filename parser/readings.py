"""The semantically possible readings of a sentence, found by parsing it again with other choices (`Chart.choices`)."""

import heapq
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass

from patentkb.parser.chart import Chart, Choice
from patentkb.parser.edges import Thing
from patentkb.parser.settlement import Statement, settle

MOST_READINGS = 20
MOST_REPLAYS = 300


@dataclass(frozen=True)
class Reading:
    chart: Chart
    statements: list[Statement]

    @property
    def loss(self) -> float:
        """How far its preferences fall short of the best rival's, summed over its choices."""
        return sum(_loss(choice, choice.taken) for choice in self.chart.choices)

    @property
    def meaning(self) -> frozenset[Hashable]:
        return frozenset(map(meaning_of, self.statements))


Replay = Callable[[Mapping[int, int]], Chart]


def reading(replay: Replay, forced: Mapping[int, int]) -> Reading:
    chart = replay(forced)
    return Reading(chart, settle(chart))


def possible_readings(replay: Replay) -> tuple[list[Reading], bool]:
    """The readings that differ in what they state, the parser's own first, and whether the search saw them all.

    A rival is impossible if it leaves a phrase without a role, for want of a rule or by a value restriction,
    that has one in the parser's own reading.
    """
    best = reading(replay, {})
    excused = _misfits(best)
    found = {best.meaning: best}
    waiting = sorted(_rivals(best, ()))
    for _ in range(MOST_REPLAYS):
        if not waiting:
            break
        _, forced = heapq.heappop(waiting)
        rival = reading(replay, dict(forced))
        if rival.meaning not in found and _misfits(rival) <= excused:
            if len(found) == MOST_READINGS:
                return list(found.values()), False
            found[rival.meaning] = rival
        for entry in _rivals(rival, forced):
            heapq.heappush(waiting, entry)
    return list(found.values()), not waiting


def meaning_of(statement: Statement) -> Hashable:
    fillers = frozenset((f.match.rule.role, f.mention.start, f.match.category) for f in statement.fillers)
    return statement.concept, statement.event.negated, fillers


_Forced = tuple[tuple[int, int], ...]


def _rivals(parent: Reading, forced: _Forced) -> Iterator[tuple[float, _Forced]]:
    """Each way to part from a reading at one later choice. Earlier choices are another branch of the search."""
    choices, loss = parent.chart.choices, parent.loss
    for index in range(forced[-1][0] + 1 if forced else 0, len(choices)):
        for rival in range(1, len(choices[index].rivals)):
            yield loss + _loss(choices[index], rival), (*forced, (index, rival))


def _loss(choice: Choice, rival: int) -> float:
    return sum(choice.rivals[0]) - sum(choice.rivals[rival])


def _misfits(found: Reading) -> set[tuple[int, int]]:
    """The places of the heads and the phrases that were joined though no sense admits the pair."""
    stated = {statement.event for statement in found.statements}
    misfits = set()
    for event in found.chart.events:
        if not any(sense.stored for sense in event.label.senses):
            continue
        for slot, filler, matches in event.bindings:
            if slot in ("subject", "object") and (not matches or event.form == "preposition" and event not in stated):
                misfits.add((event.group.start, -1 if filler in event.subjects else filler.group.start))
    for thing in found.chart.things:
        if thing.rule == "form/adjunct" and isinstance(thing.parent, Thing):
            misfits.add((-1, thing.group.start))
    return misfits
