"""Where the parser stands among a sentence's groups, and the function words that wait for the next phrase."""

from patentkb.parser import function_words as fw
from patentkb.parser.chart import Chart
from patentkb.parser.groups import Group
from patentkb.parser.lists import Lists
from patentkb.parser.lookahead import look_ahead


class Cursor:
    def __init__(self, chart: Chart, groups: list[Group]) -> None:
        self.chart = chart
        self.ahead = look_ahead(groups)
        self.index = 0
        self.lists = Lists(chart)
        self.has_main_clause = chart.in_claim
        self.brackets = 0
        # What has been read since the last noun or verb group:
        self.comma = False
        self.conjunction = ""  # "and" or "or"
        self.preposition: Group | None = None
        self.relative = False
        self.opener = ""  # the word that opens a clause

    def forget(self) -> None:
        self.comma = self.relative = self.lists.at_item = False
        self.conjunction = self.opener = ""
        self.preposition = None

    def peek(self, offset: int) -> Group:
        return self.ahead.groups[self.index + offset]

    def next_but(self, kind: str) -> Group:
        """The next group, passing over one of a kind."""
        return self.peek(2 if self.peek(1).kind == kind else 1)

    @property
    def is_separated(self) -> bool:
        return self.comma or bool(self.conjunction)

    @property
    def has_verb_ahead(self) -> bool:
        """Whether a finite verb is coming that has no subject of its own."""
        return self.ahead.verb[self.index] >= 0

    @property
    def is_bracketed(self) -> bool:
        return self.peek(-1).kind == fw.OPEN and self.peek(1).kind == fw.CLOSE
