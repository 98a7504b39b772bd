"""Lists whose items are marked by a colon, semicolons, labels or a claim's outline.

Each item goes back to the fringe as it stood when its list began, so it cannot hang on the nearest noun.
"""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.chart import Chart
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Break, Group


@dataclass(slots=True)
class Items:
    fringe: list[Edge]
    last: Edge | None = None


class Lists:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.at_item = False  # the next phrase begins an item
        self.is_prefaced = False  # the current step began with a phrase or a condition
        self._lists: dict[object, Items] = {}
        self._key: object = None

    def mark(self, group: Group) -> None:
        if isinstance(group, Break):
            self._key = group.parent
        elif group.kind == fw.COLON:
            self._key = group
        elif group.word == ";" and self._key not in self._lists:
            self._lists[self._key] = self._unmarked_list()
        self.at_item, self.is_prefaced = True, False

    def begin_item(self) -> Items | None:
        """The list that the next phrase is an item of, if it is one."""
        if not self.at_item:
            return None
        items = self._lists.setdefault(self._key, Items(self.chart.fringe.copy()))
        self.chart.fringe[:] = items.fringe
        return items

    def end_item(self, items: Items, edge: Edge | None) -> None:
        """A list begins with its first real item, not with the aside in "comprising, on a base: a lid"."""
        if edge is not None:
            items.last = edge
        elif items.last is None:
            del self._lists[self._key]

    def _unmarked_list(self) -> Items:
        """A semicolon with no colon before it goes on with the outermost list of parts or steps."""
        fringe = self.chart.fringe
        if isinstance(top := self.chart.top, Event) and "Comprising" in top.label.above:  # "including; a pin; a lid"
            return Items(fringe.copy())
        for place, edge in enumerate(fringe):
            is_step = edge.form == "gerund" and edge.marker != "for" and place > 1
            is_part = (
                isinstance(edge, Thing) and isinstance(edge.parent, Event) and "Comprising" in edge.parent.label.above
            )
            if is_step or is_part:
                return Items(fringe[:place], edge)
        return Items(fringe[:1] if self.chart.in_claim else [])
