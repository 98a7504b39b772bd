"""What can go wrong with a report."""


class ReportError(Exception):
    """A report or a saved query cannot be made. The message says why."""
