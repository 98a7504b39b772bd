"""A patent's text as HTML, cut wherever a mark begins or ends, so that any span is a run of whole pieces."""

import re
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from patentkb.web.patent import Patent

_NUMERAL = re.compile(r"(?<![\w.])[A-Z]{0,3}\d+[A-Za-z]{0,2}['′″]*(?!\w|\.\d)")
_WORD = re.compile(r"[^\s,;:()]+")
_LONGEST_NAME = 80


class Mark(NamedTuple):
    start: int
    end: int
    kind: str  # a CSS class; empty for a span that can be gone to, but is not shown
    node: str = ""  # where choosing it leads


def marked_text(patent: Patent) -> Markup:
    opening, closing = defaultdict[int, list[Mark]](list), defaultdict[int, list[Mark]](list)
    for mark in _marks(patent):
        if mark.start < mark.end:
            opening[mark.start].append(mark)
            closing[mark.end].append(mark)
    # Each paragraph is a block of its own, so that the browser lays out only those in view.
    breaks = {found.end() for found in re.finditer(r"\n\s*\n", patent.text)}
    html, current = ["<p>"], list[Mark]()
    for start, end in pairwise(sorted({0, len(patent.text), *opening, *closing, *breaks})):
        current = [mark for mark in current if mark.end > start] + opening.get(start, [])
        html += ["</p><p>" * (start in breaks), _piece(patent.text[start:end], start, current)]
    return Markup("".join([*html, "</p>"]))


def _piece(text: str, start: int, marks: list[Mark]) -> str:
    if not marks:
        return escape(text)
    kinds = " ".join(sorted({mark.kind for mark in marks if mark.kind}))
    linked = [mark for mark in marks if mark.node]
    if not linked:
        return f'<span data-at="{start}">{escape(text)}</span>'
    chosen = min(linked, key=lambda mark: (mark.kind != "finding", mark.kind == "fact", mark.end - mark.start))
    return f'<span data-at="{start}" data-to="{escape(chosen.node)}" class="{kinds}">{escape(text)}</span>'


def _marks(patent: Patent) -> Iterator[Mark]:
    for kind, rows in (("fact", patent.facts), ("quantity", patent.quantities), ("finding", patent.findings)):
        yield from (Mark(int(row["start"]), int(row["end"]), kind, row[kind]) for row in rows)
    yield from (Mark(int(row["start"]), int(row["end"]), "") for row in (*patent.claims, *patent.elements))
    related = {fact[end] for fact in patent.facts for end in ("subject_part", "object_part")}
    for node, part in patent.parts.items():
        kind = "part" if part["numeral"] or part["described_as"] else "thing" if node in related else ""
        yield Mark(int(part["start"]), int(part["end"]), kind, node if kind else "")
    yield from _later_mentions(patent)


def _later_mentions(patent: Patent) -> Iterator[Mark]:
    """Only a thing's first mention is stored. The others are found by its numeral, after the last words of its name."""
    numbered = defaultdict[str, list[str]](list)
    for node, part in patent.parts.items():
        for numeral in part["numeral"].split():
            numbered[numeral].append(node)
    for found in _NUMERAL.finditer(patent.text):
        starts = [(_name_start(patent, node, found.start()), node) for node in numbered.get(found[0], ())]
        start, node = min(starts, key=lambda pair: pair[0], default=(found.start(), ""))
        if start < found.start():
            yield Mark(start, found.end(), "part", node)


def _name_start(patent: Patent, node: str, end: int) -> int:
    """Where the words of a thing's name that stand just before `end` begin."""
    before = list(_WORD.finditer(patent.text, max(end - _LONGEST_NAME, 0), end))
    for word, written in zip(reversed(patent.parts[node]["name"].lower().split()), reversed(before), strict=False):
        if word.rstrip("es") != written[0].lower().rstrip("es"):
            break
        end = written.start()
    return end
