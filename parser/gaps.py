"""The head words that had to be guessed, so that a user can see what the ontology lacks."""

from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.objects import Gap

_CONTEXT = 40


class GapCounter:
    def __init__(self) -> None:
        self.gaps: dict[tuple[str, str], Gap] = {}

    def count(self, groups: list[Group]) -> None:
        for index, group in enumerate(groups):
            if isinstance(group, NounGroup):
                guessed, part_of_speech = group.label.guessed and group.label.top != "Abstraction", "noun"
            elif isinstance(group, VerbGroup):
                guessed, part_of_speech = group.guessed, "verb"
            else:
                continue
            if not guessed or len(group.word) < 3 or not group.word.isalpha():
                continue
            gap = self.gaps.get((group.word, part_of_speech))
            if gap is None:
                near = [
                    g
                    for g in groups[max(index - 2, 0) : index + 3]
                    if g.end + _CONTEXT > group.start < g.end + _CONTEXT and g.start - _CONTEXT < group.end
                ]
                gap = self.gaps[group.word, part_of_speech] = Gap(
                    group.word, part_of_speech, 0, near[0].start, near[-1].end
                )
            gap.count += 1
