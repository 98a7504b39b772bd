"""The head words that had to be guessed, so that a user can see what the ontology lacks."""

from patentkb.parser.groups import Group, NounGroup, VerbGroup
from patentkb.parser.objects import Gap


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
            if guessed and len(group.word) > 2 and group.word.isalpha():
                key = group.word, part_of_speech
                if key not in self.gaps:
                    near = groups[max(index - 2, 0) : index + 3]
                    self.gaps[key] = Gap(*key, 0, near[0].start, near[-1].end)
                self.gaps[key].count += 1
