"""What a document has taught of its own terms so far. A numeral shows where a term ends, and claims seldom have one."""

from dataclasses import dataclass, field
from itertools import pairwise

from patentkb.parser.groups import Group, NounGroup

_SHORTEST_WHOLE_PATENT = 8000  # characters; an excerpt may well not mention its drawings


@dataclass(slots=True)
class Terms:
    has_drawings: bool = True  # without them, a number after a noun is no reference numeral
    pairs: set[tuple[str, str]] = field(default_factory=set)  # neighbours inside a numbered name
    parts: set[str] = field(default_factory=set)  # the heads of numbered parts

    def learn(self, groups: list[Group]) -> None:
        for group in groups:
            if isinstance(group, NounGroup) and group.numbered:
                if group.label.top == "Component":
                    self.parts.add(group.word)
                if group.determiner != "none":
                    self.pairs.update(pairwise(group.mentions[-1].words))


def begin_terms(text: str) -> Terms:
    mentions_drawings = any(word in text for word in ("FIG", "Fig", "fig.", "figure", "drawing", "DRAWING"))
    return Terms(has_drawings=mentions_drawings or len(text) < _SHORTEST_WHOLE_PATENT)
