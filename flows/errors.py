"""What can go wrong with a run."""

from patentkb.flows.summary import Summary


class FlowError(Exception):
    """A build or a schedule cannot go on. The message says why."""


class BehindError(FlowError):
    """The knowledge base was built, but its reports or its remote copy were not brought up to date."""

    def __init__(self, message: str, summary: Summary) -> None:
        super().__init__(message, summary)
        self.summary = summary

    def __str__(self) -> str:
        return str(self.args[0])
