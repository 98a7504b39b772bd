"""What can go wrong with the server."""


class WebError(Exception):
    """The server cannot start. The message says why."""
