"""Cutting a claim's body into items, at its line breaks and its punctuation."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from patentkb.corpora.preambles import WHEREIN

_LABEL = (
    r"(?:\(?(?:[a-z]|[ivx]{1,4}|[A-Z]|[IVX]{1,4}|[a-z]?[.-]?\d{1,2}[a-z]?)\)"
    r"|(?:[a-z]|[ivx]{1,4}|\d{1,2})\.(?= )|[-–—•·*](?= ))"
)
_LEAD = re.compile(
    rf"[\s,;:]*(?P<joined>(?:and/or|and|or)\b[\s,;:]*)?(?:(?P<label>{_LABEL})(?:\s+"
    rf"|(?<=\))(?=[a-z]{{3}})))?(?:in that\b[\s,]*)?"
)
_TAIL = re.compile(r"(?:[\s,;:]|\b(?:and/or|and|or)\b)*\.?\s*$")
_CUT = re.compile(
    r"[()\[\]\n;]|(?<!\d)(?<!\d ):|:(?! ?\d)|\b(?:wherein|whereby)\b|(?<=, and )in which\b|(?<=and )in that\b"
    r"|(?<=, )in that\b"
    r"|(?:(?<=, )|(?<=, and ))(?=\(?(?:[b-h]|[iv]{2,3})\) [a-z])",
    re.IGNORECASE,
)
_STARTS_ITEM = re.compile(rf"\s*(?:{_LABEL}|(?:an?|and|{WHEREIN}|means|at least|\w+ing)\b)")
_OPENS_LIST = re.compile(
    r"\b(?:compris\w+|includ\w+|having|consisting of|steps of|wherein|configured to|(?:so|such) that)$"
)
_NEW_THING = (
    r"(?:an?|at least (?:one|two)|one or more|two|three|four|first and second|plural|several|multiple"
    r"|(?:\w+ ){0,2}means"
    r"|(?:from |about |up to )*\d[\d.]*(?: ?(?:-|to) ?(?:about )?[\d.]+)? ?(?:%|wt|parts|weight|percent))(?!\w)"
)
_NEW_STEP = (
    r"(?:(?:then|thereafter|\w+ly) )?(?!(?:includ|compris|hav|be|us|result|accord|depend|consist|contain|dur|rang)ing)"
    r"\w{2,}ing\b"
)
_NEXT_THING = re.compile(rf"(?:, (?:and )?| and )(?={_NEW_THING})", re.IGNORECASE)
_NEXT_STEP = re.compile(rf", (?:and )?(?={_NEW_STEP})| and (?={_NEW_STEP} (?:an?|the|said)\b)", re.IGNORECASE)
_INNER_LIST = re.compile(r"\b(?:having|has|with|includ\w+|compris\w+|contain\w+|defining|between)\b", re.IGNORECASE)
_CHOICES = re.compile(r"\b(?:consisting of|selected from|chosen from|such as|one of)\b", re.IGNORECASE)
_LONGEST_RUN_ON = 6000  # characters; beyond that it is a catalogue, and costly to cut
_SECOND_THING = re.compile(r"\S (?:an?|between) ", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Item:
    start: int
    end: int
    indent: int | None = None  # of the line, if the item starts one
    label: str = ""
    joined: bool = False  # "and" or "or" stands before it, so it is the last of its list
    inline: bool = False  # a "wherein" that no semicolon or line break parts from what it follows
    opens: bool = False  # a list follows


def cut_items(text: str, start: int, end: int) -> list[Item]:
    items: list[Item] = []
    gap_start = start
    cuts = [start, *_cuts(text, start, end), end]
    for low, high in zip(cuts, cuts[1:], strict=False):
        lead = _LEAD.match(text, low, high)
        assert lead  # every part of the pattern is optional
        first = lead.end()
        tail = _TAIL.search(text, max(first, high - 24), high)
        last = tail.start() if tail else high
        if not any(map(str.isalnum, text[first:last])):
            continue
        gap = text[gap_start:first]
        line = gap.rpartition("\n")[2]
        items.append(
            Item(
                first,
                last,
                indent=len(line) - len(line.lstrip(" ")) if "\n" in gap else None,
                label=lead["label"] or _label_in(gap),
                joined=bool(re.search(r"\b(?:and|or)\b", gap)),
                inline=not any(mark in gap for mark in ";:\n"),
                opens=text.startswith((":", " :"), last) or bool(_OPENS_LIST.search(text, max(first, last - 16), last)),
            )
        )
        gap_start = last
    return items


def _label_in(gap: str) -> str:
    found = re.search(_LABEL, gap)
    return found[0] if found else ""


def _cuts(text: str, start: int, end: int) -> Iterator[int]:
    depth = 0
    for mark in _CUT.finditer(text, start, end):
        if mark[0] in ("(", "["):
            depth += text.find(")" if mark[0] == "(" else "]", mark.end(), mark.end() + 120) > 0
        elif mark[0] in (")", "]"):
            depth = max(0, depth - 1)
        elif mark[0] == "\n":
            depth = 0
            if _line_ends_item(text, mark.start()):
                yield mark.start()
        elif not depth:
            yield mark.start()


def _line_ends_item(text: str, position: int) -> bool:
    before = text[max(0, position - 16) : position]
    ended = before.endswith((",", ";", ":", ".", " and", " or", "\nand")) or _OPENS_LIST.search(before)
    return bool(ended or (_STARTS_ITEM.match(text, position) and not before.endswith((" the", " a", " an", " said"))))


def cut_commas(text: str, item: Item, steps: bool) -> list[Item]:
    """The members of a list that only commas and "and" part, as in old and European claims."""
    if item.end - item.start > _LONGEST_RUN_ON:
        return [item]
    marks = [
        mark
        for mark in (_NEXT_STEP if steps else _NEXT_THING).finditer(text, item.start, item.end)
        if text.count("(", item.start, mark.start()) <= text.count(")", item.start, mark.start())
    ]
    last_and = max((mark.start() for mark in marks if "and" in mark[0]), default=-1)
    members, current = [], item
    for index, mark in enumerate(marks):
        words = text[current.start : mark.start()]
        ands = [later.start() for later in marks[index:] if "and" in later[0]]
        if not steps and _stays_within(words, mark[0], bool(ands) and ands[0] < last_and):
            continue
        members.append(replace(current, end=mark.start(), opens=False))
        current = Item(mark.end(), item.end, joined="and" in mark[0], opens=item.opens)
    return [*members, current]


def _stays_within(words: str, joint: str, inner_and_follows: bool) -> bool:
    """Whether the thing after `joint` belongs to a list inside the element that `words` began."""
    if "," not in joint:
        return bool(_SECOND_THING.search(words) or _INNER_LIST.search(words) or _CHOICES.search(words))
    inner = [*_INNER_LIST.finditer(words), *_CHOICES.finditer(words)]
    if not inner:
        return False
    listed = words[max(found.end() for found in inner) :]
    if re.search(r" (?:and|or) ", listed):
        return False
    return bool(_CHOICES.search(words)) or (inner_and_follows and len(listed.rpartition(",")[2].split()) <= 5)
