"""Nesting a claim's items, and telling elements, steps and "wherein" clauses apart."""

import re
from dataclasses import dataclass
from typing import Literal

from patentkb.corpora.document import Clause
from patentkb.corpora.items import Item, cut_commas, cut_items
from patentkb.corpora.preambles import WHEREIN, Opening, claimed_name

Kind = Literal["element", "step", "wherein"]

_WHEREIN = re.compile(rf"(?:further )?(?:{WHEREIN}|where|such that|so that|provided that|with the proviso)\b", re.I)
_KNOWN_THING = re.compile(r"(?:said|the|each)\b(?! (?:\w+ )?steps?\b)(?![\w -]{1,60}\bclaims? \d)", re.IGNORECASE)
_NEW_THING = re.compile(r"(?:an?|at least|one|two|three|means)\b(?! (?:[\w-]+ ){0,4}steps?\b)", re.IGNORECASE)
_GERUND = re.compile(r"(?:(?:then|\w+ly) )?[\w-]{2,}ing\b(?! (?:\w+ )?means)", re.IGNORECASE)
_GERUND_WITH_OBJECT = re.compile(r"(?:\w+ly )?[\w-]{2,}ing,? (?:an?|the|said|at least|one or more)\b", re.IGNORECASE)
_STATES = re.compile(r" (?:being|having|including|comprising|is|are) ")
_ADJUNCT = re.compile(r"(?:in|on|from|for|by|at|as|based|arranged|disposed|along|per)\b(?! least)")
_CONDITION = re.compile(r"(?:when|if|while|upon|in|at|during)\b", re.IGNORECASE)
_OPENS_STEPS = re.compile(
    r"\b(?:to|for|by|steps?(?: of)?|acts of|perform\w*|(?:method|process|operations|steps?)(?: \w+)? (?:compris"
    r"|includ)\w+)$",
    re.IGNORECASE,
)
_OPENS_THINGS = re.compile(r"\b(?:compris\w+|includ\w+|ha(?:ving|s)|contain\w+|of|from|with|following)$", re.IGNORECASE)
_METHODS = frozenset(["method", "process", "procedure", "methods"])


@dataclass(slots=True)
class _List:
    """A list that is still open."""

    parent: int | None
    kind: Kind  # what its items are, unless their own words say otherwise
    indent: int = -1  # of the line that opened it
    on_one_line: bool = False  # so a line break closes it
    last_kind: Kind | None = None
    last_label: str = ""
    complete: bool = False  # its last item has been seen
    is_flat: bool = False  # its items are not indented beyond the line that opened it

    def note(self, item: Item, kind: Kind) -> None:
        self.last_kind = kind
        self.last_label = item.label or self.last_label
        self.complete = self.complete or item.joined


def find_clauses(text: str, opening: Opening, hinge: re.Match[str] | None, offset: int) -> tuple[Clause, ...]:
    """The body's items, with spans moved on by `offset`."""
    head = text[: opening.body].rstrip(" ,:\n")
    is_method = not _METHODS.isdisjoint(claimed_name(text))
    listed: Kind = "step" if is_method or _OPENS_STEPS.search(head[-50:]) else "element"
    has_list = opening.transition or text.startswith(":", opening.body)
    body = _Body(text, offset)
    if hinge and hinge.start() >= opening.body:
        body.add(opening.body, hinge.start(), listed if has_list else "wherein", characterizing=False)
        states = re.search(r"(?:that|wherein|which)$", hinge[0], re.IGNORECASE)
        body.add(hinge.end(), len(text), "wherein" if states else listed, characterizing=True)
    else:
        body.add(opening.body, len(text), listed if has_list else "wherein", characterizing=False)
    return tuple(body.clauses)


class _Body:
    def __init__(self, text: str, offset: int) -> None:
        self._text, self._offset = text, offset
        self.clauses: list[Clause] = []

    def add(self, start: int, end: int, kind: Kind, characterizing: bool) -> None:
        items = cut_items(self._text, start, end)
        indents = [item.indent for item in items if item.indent is not None]
        indented = bool(indents) and max(indents) - min(indents) > 1
        lists = [_List(None, kind)]
        indent = -1
        for index, item in enumerate(items):
            words = self._text[item.start : item.end]
            indent = indent if item.indent is None else item.indent
            is_wherein = bool(_WHEREIN.match(words))
            if index == 0 and item.opens and _ADJUNCT.match(words):  # "comprising, on a substrate:"
                self._append([item], "wherein", None, characterizing)
                continue
            _close_lists(lists, item, is_wherein, indented)
            current = lists[-1]
            is_aside = is_wherein and item.inline and index > 0 and not items[0].inline
            parent = self._host(current) if is_aside else current.parent
            item_kind = "wherein" if is_wherein else _kind(words, current)
            if not _WHEREIN.fullmatch(words):
                is_run_on = (
                    item_kind != "wherein" and not current.last_kind and not _has_sibling(items, index, self._text)
                )
                members = cut_commas(self._text, item, steps=item_kind == "step") if is_run_on else [item]
                parent = self._append(members, item_kind, parent, characterizing)
            if not is_aside:
                current.note(item, item_kind)
            next_indent = _next_indent(items, index)
            if item.opens or (indented and next_indent > indent + 1 > 0):
                lists.append(_List(parent, _listed_kind(words, item_kind), indent, on_one_line=next_indent < 0))

    def _append(self, items: list[Item], kind: Kind, parent: int | None, characterizing: bool) -> int:
        """Gives the index of the last clause."""
        for item in items:
            self.clauses.append(
                Clause(item.start + self._offset, item.end + self._offset, kind, parent, characterizing)
            )
        return len(self.clauses) - 1

    def _host(self, current: _List) -> int | None:
        """The item that an inline "wherein" qualifies: the one just before it, or that one's own host."""
        if not self.clauses:
            return current.parent
        return self.clauses[-1].parent if self.clauses[-1].kind == "wherein" else len(self.clauses) - 1


def _close_lists(lists: list[_List], item: Item, is_wherein: bool, indented: bool) -> None:
    """Close the nested lists that cannot hold this item: by indentation, and where that is silent by punctuation."""
    if indented and item.indent is not None:
        if lists[-1].last_kind is None and lists[-1].indent >= item.indent:
            lists[-1].indent, lists[-1].is_flat = item.indent - 1, True
        while len(lists) > 1 and lists[-1].indent >= item.indent:
            lists.pop()
        if not lists[-1].is_flat:
            return
    if not item.inline:
        _follow_punctuation(lists, item, is_wherein)


def _follow_punctuation(lists: list[_List], item: Item, is_wherein: bool) -> None:
    if lists[-1].last_kind is None:
        return
    if item.label:
        for depth in reversed(range(len(lists))):
            if _is_next_label(lists[depth].last_label, item.label):
                del lists[depth + 1 :]
                return
    while len(lists) > 1:
        inner = lists[-1]
        if not (
            inner.complete
            or (is_wherein and inner.kind != "wherein")
            or (inner.on_one_line and item.indent is not None)
        ):
            return
        lists.pop()


def _next_indent(items: list[Item], index: int) -> int:
    following = items[index + 1].indent if index + 1 < len(items) else None
    return -1 if following is None else following


def _has_sibling(items: list[Item], index: int, text: str) -> bool:
    """Whether stronger marks than commas part this item's list."""
    if items[index].opens:
        return items[index].indent is not None
    return any(not _WHEREIN.match(text, later.start) for later in items[index + 1 : index + 4])


def _is_next_label(previous: str, label: str) -> bool:
    romans = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
    before, after = previous.strip("(). "), label.strip("(). ")
    if before.isdecimal() and after.isdecimal():
        return int(after) == int(before) + 1
    if before.lower() in romans[:-1] and after.lower() == romans[romans.index(before.lower()) + 1]:
        return True
    return len(before) == len(after) == 1 and ord(after) == ord(before) + 1


def _kind(words: str, within: _List) -> Kind:
    if within.kind == "wherein":
        return "wherein"
    if _GERUND_WITH_OBJECT.match(words) or (within.kind == "step" and _GERUND.match(words)):
        return "step"
    if _NEW_THING.match(words):
        return "element"
    if _KNOWN_THING.match(words) and (within.last_kind or _STATES.search(words)):
        return "wherein"
    return "wherein" if within.last_kind == "wherein" and _CONDITION.match(words) else within.kind


def _listed_kind(words: str, kind: Kind) -> Kind:
    """What the items are that these words introduce."""
    tail = words[-50:]
    if _OPENS_STEPS.search(tail):
        return "step"
    if _OPENS_THINGS.search(tail):
        return (
            "step"
            if re.search(r"\b(?:step|(?:wherein|the|said) \w+ing (?:an?|the|said|further|compris|includ))", words)
            else "element"
        )
    return "wherein" if tail.lower().endswith(("wherein", "whereby", " that", "in which")) else kind
