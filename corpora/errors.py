"""The error of this package."""


class CorpusError(Exception):
    """An input cannot be read. The message says why, and what to do about it."""
