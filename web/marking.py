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
    marks = sorted((mark for mark in _marks(patent) if mark.start < mark.end), key=_precedence)
    # Each paragraph is a block of its own, so that the browser lays out only those in view.
    breaks = {found.end() for found in re.finditer(r"\n+", patent.text)}
    cuts = sorted({0, len(patent.text), *breaks, *(mark.start for mark in marks), *(mark.end for mark in marks)})
    number = {cut: index for index, cut in enumerate(cuts)}
    kinds, nodes = defaultdict[int, dict[str, None]](dict), dict[int, str]()
    for mark in marks:
        for piece in range(number[mark.start], number[mark.end]):
            kinds[piece][mark.kind] = None
            nodes[piece] = mark.node
    html = ["<p>"]
    for piece, (start, end) in enumerate(pairwise(cuts)):
        words = escape(patent.text[start:end], quote=False)
        if piece in nodes:
            link = nodes[piece] and f' data-to="{escape(nodes[piece])}" class="{" ".join(kinds[piece])}"'
            words = f'<span data-at="{start}"{link}>{words}</span>'
        html.append(f"</p><p>{words}" if start in breaks else words)
    return Markup("".join([*html, "</p>"]))


def _precedence(mark: Mark) -> tuple[int, int, str]:
    """Of the marks on a piece, the last in this order is where it leads."""
    return {"": 0, "fact": 1, "finding": 3}.get(mark.kind, 2), mark.start - mark.end, mark.node


def _marks(patent: Patent) -> Iterator[Mark]:
    yield from (Mark(start, end, kind, node) for kind, node, start, end in patent.spans)
    yield from (Mark(int(row["start"]), int(row["end"]), "finding", row["finding"]) for row in patent.findings)
    yield from (Mark(int(row["start"]), int(row["end"]), "") for row in (*patent.claims, *patent.elements))
    for node, part in patent.parts.items():
        yield Mark(
            int(part["start"]), int(part["end"]), "part" if part["numeral"] or part["described_as"] else "thing", node
        )
    yield from _later_mentions(patent)


def _later_mentions(patent: Patent) -> Iterator[Mark]:
    """Only a thing's first mention is stored. The others are found by its numeral, after the last words of its name."""
    numbered = defaultdict[str, list[str]](list)
    for node, part in patent.parts.items():
        for numeral in part["numeral"].split():
            numbered[numeral].append(node)
    for found in (found for found in _NUMERAL.finditer(patent.text) if found[0] in numbered):
        start, node = min((_name_start(patent, node, found.start()), node) for node in numbered[found[0]])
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
