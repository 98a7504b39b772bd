"""Choose the category of each noun that has several, so that it suits all the words around it (Huang and Guthrie 1986).

In "the tough coach married a star", the verb rules out the vehicle, which in turn rules out "tough" as "rugged".
"""

from collections import defaultdict

from patentkb.parser import preferences as p
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Event, Thing
from patentkb.parser.grammar import Match, Sense
from patentkb.parser.groups import Mention


def choose_categories(chart: Chart) -> dict[Mention, str]:
    uses: defaultdict[Mention, list[tuple[Event, Thing]]] = defaultdict(list)
    for event in chart.events:
        for _, thing, matches in event.bindings:
            if matches and len(thing.label.categories) > 1:
                for mention in thing.mentions:
                    if mention.label is thing.label:
                        uses[mention].append((event, thing))
    return _Chooser(chart, uses).run() if uses else {}


def fit_as(chart: Chart, match: Match, category: str) -> int:
    return chart.grammar.fit(category, match.sense.restrictions[match.rule.role])


class _Chooser:
    def __init__(self, chart: Chart, uses: dict[Mention, list[tuple[Event, Thing]]]) -> None:
        self.chart = chart
        self.uses = uses
        # The categories that each mention can still have, with how closely each fits.
        self.open = {mention: dict.fromkeys(mention.label.categories, 0) for mention in uses}

    def run(self) -> dict[Mention, str]:
        self._narrow(list(self.uses))
        chosen = {}
        for mention, uses in self.uses.items():
            fits = self.open[mention]
            rivals = [([p.NARROWER] * (fit - min(fits.values())), category) for category, fit in fits.items()]
            chosen[mention] = self.chart.choose(uses[0][1].group, rivals)
            if len(fits) > 1:
                self.open[mention] = {chosen[mention]: 0}
                self._narrow(self._neighbours(mention))
        return chosen

    def _narrow(self, waiting: list[Mention]) -> None:
        """Keep the categories that let the most roles be bound. Each loss may narrow a neighbour in turn."""
        while waiting:
            mention = waiting.pop()
            before = self.open[mention]
            if len(before) == 1:
                continue
            support = {c: [self._support(event, thing, c) for event, thing in self.uses[mention]] for c in before}
            bound = {category: sum(worth for worth, _ in found) for category, found in support.items()}
            kept = [category for category in before if bound[category] == max(bound.values())]
            self.open[mention] = {category: sum(fit for _, fit in support[category]) for category in kept}
            if len(kept) < len(before):
                waiting += self._neighbours(mention)

    def _neighbours(self, mention: Mention) -> list[Mention]:
        things = (
            b.filler
            for event, own in self.uses[mention]
            for b in event.bindings
            if b.filler.conjuncts is not own.conjuncts
        )
        return [other for thing in things for other in thing.mentions if len(self.open.get(other, ())) > 1]

    def _support(self, event: Event, thing: Thing, category: str) -> tuple[int, int]:
        """The worth of the event's best sense that admits a thing as this category, and the fit there."""
        own = (m for _, filler, matches in event.bindings if filler is thing for m in matches)
        fits = [(match, fit) for match in own if (fit := fit_as(self.chart, match, category)) >= 0]
        return max(((self._worth(event, match.sense), fit) for match, fit in fits), default=(0, 0))

    def _worth(self, event: Event, sense: Sense) -> int:
        """Each role that it can bind counts, and a user's sense wins a tie."""
        roles = set()
        for _, thing, matches in event.bindings:
            for match in matches:
                if match.sense is sense and match.rule.role not in roles:
                    categories = self.open.get(thing.mentions[0]) if thing.mentions else None
                    if categories is None or any(fit_as(self.chart, match, c) >= 0 for c in categories):
                        roles.add(match.rule.role)
        return 2 * len(roles) + sense.added
