"""What can go wrong with a knowledge base."""


class KnowledgeBaseError(Exception):
    """A knowledge base cannot be opened, changed or queried. The message says why."""
