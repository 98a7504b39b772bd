"""Tie each quantity to its attribute and its owner, along the edges that join its measure to them."""

from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.groups import Mention

_CLIMB = 4
_LISTED = 12


def tie(thing: Thing) -> tuple[str, Mention | None]:
    """The attribute, where the words name one, and the owner of the quantity in a noun group."""
    scale = thing.group.scale
    if thing.mentions:
        return _attribute_or_owner(thing, scale)
    edge: Edge | None = thing.parent
    for _ in range(_CLIMB):
        if isinstance(edge, Event):
            about = [theme for theme in edge.themes()[:_LISTED] if theme.mentions] or [
                s for s in edge.subjects[:_LISTED] if s.mentions
            ]
            if about:
                return _attribute_or_owner(about[_position(thing, about)], scale or getattr(edge.group, "scale", ""))
        elif isinstance(edge, Thing) and _can_own(edge):
            return _attribute_or_owner(edge, scale)
        elif edge is None:
            break
        edge = edge.parent
    return scale, None


def _can_own(thing: Thing) -> bool:
    return bool(thing.mentions) and thing.label.top != "Abstraction" and "Magnitude" not in thing.label.above


def _position(thing: Thing, about: list[Thing]) -> int:
    """Lists of one length pair off: "the width and the height are 2 mm and 3 mm"."""
    return thing.conjuncts.index(thing) if len(thing.conjuncts) == len(about) else 0


def _attribute_or_owner(thing: Thing, scale: str) -> tuple[str, Mention | None]:
    mention = thing.mentions[0]
    if thing.label.top != "Attribute":
        return scale, mention
    if mention.owner is not None:
        return mention.name, mention.owner
    parent = thing.parent
    about = (
        parent.themes()[:_LISTED] + parent.subjects[:1]
        if isinstance(parent, Event)
        else [parent]
        if isinstance(parent, Thing)
        else []
    )
    owners = [other for other in about if other.mentions and other.label.top not in ("Attribute", "Abstraction")]
    return mention.name, owners[0].mentions[0] if owners else None
