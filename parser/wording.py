"""Wording that the checks share: the drafter's, and that of their own messages."""

from collections.abc import Sequence

from patentkb.parser.function_words import word_set

PLACEHOLDERS = word_set(
    "mean element member mechanism module unit device apparatus system assembly arrangement structure component "
    "part portion section piece body block item object entity equipment"
)
"""Nouns that a drafter uses in order not to say what a thing is, as `name_of` gives them."""

_SHOWN = 5


def listed(items: Sequence[str], conjunction: str) -> str:
    """As in "a, b and c". A long list is cut short."""
    if len(items) > _SHOWN:
        items = [*items[: _SHOWN - 1], f"{len(items) - _SHOWN + 1} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else items[0]
