"""The diagram of one part: what it belongs to, what it has, and what it is connected to.

A whole patent in one picture cannot be read. So this shows the nearest parts, in columns by their distance from the
chosen one, and says on each how many of its neighbours are out of view.
"""

import textwrap
from collections import defaultdict
from dataclasses import dataclass

from fast_sugiyama import from_edges

from patentkb.web.patent import Patent

WIDTH, HEIGHT = 128, 34
_COLUMN, _ROW, _MARGIN = 172, 44, 10
_MOST_WHOLES, _MOST_NEIGHBOURS, _MOST_BOXES = 6, 30, 16
_NARROW_ARC, _WIDE_ARC = 44, 160
_LETTERS = 20


@dataclass(frozen=True)
class Box:
    part: str
    label: str
    lines: list[str]
    x: float
    y: float
    hidden: int


@dataclass(frozen=True)
class Diagram:
    boxes: list[Box]  # the chosen part first
    lines: list[tuple[str, str]]  # a relation and an SVG path, which for `has_part` runs from the whole
    width: float
    height: float


def draw(patent: Patent, chosen: str) -> Diagram:
    connections = {(min(pair), max(pair)) for pair in patent.pairs("connected_to")}
    links = [("has_part", *pair) for pair in patent.pairs("has_part")]
    links += [("connected_to", *pair) for pair in sorted(connections)]
    neighbours = defaultdict[str, set[str]](set)
    for _, a, b in links:
        neighbours[a].add(b)
        neighbours[b].add(a)
    columns = _columns(patent, chosen)
    links = [(kind, a, b) for kind, a, b in links if a in columns and b in columns and abs(columns[a] - columns[b]) < 2]
    rows, left = _rows(columns, links), min(columns.values())
    boxes = {}
    for part, column in columns.items():
        x, y = _MARGIN + (column - left) * _COLUMN, _MARGIN + rows[part] * _ROW
        boxes[part] = Box(part, patent.label(part), _wrap(patent, part), x, y, len(neighbours[part] - columns.keys()))
    return Diagram(
        list(boxes.values()),
        [(kind, _path(boxes[a], boxes[b], _WIDE_ARC if columns[a] == 1 else _NARROW_ARC)) for kind, a, b in links],
        max(box.x for box in boxes.values()) + WIDTH + (_NARROW_ARC if 2 in columns.values() else _WIDE_ARC),
        max(box.y for box in boxes.values()) + HEIGHT + _MARGIN,
    )


def _columns(patent: Patent, chosen: str) -> dict[str, int]:
    """Wholes at -1, the chosen part at 0, its parts and partners at 1, and its parts' parts at 2 if there is room."""
    inclusions = patent.pairs("has_part")
    parts = [part for whole, part in inclusions if whole == chosen]
    partners = [b if a == chosen else a for a, b in patent.pairs("connected_to") if chosen in (a, b)]
    columns = {chosen: 0}

    def add(candidates: list[str], column: int, room: int) -> None:
        new = [part for part in dict.fromkeys(candidates) if part not in columns]
        new.sort(key=lambda part: (not patent.parts[part]["numeral"], -int(patent.parts[part]["mentions"])))
        columns.update(dict.fromkeys(new[: max(room, 0)], column))

    add([whole for whole, part in inclusions if part == chosen], -1, _MOST_WHOLES)
    add(parts + partners, 1, _MOST_NEIGHBOURS)
    # Lines between neighbours arc out where the next column would be.
    if not any(columns.get(a) == columns.get(b) == 1 for a, b in inclusions + patent.pairs("connected_to")):
        shown = {part for part in parts if columns.get(part) == 1}
        add([part for whole, part in inclusions if whole in shown], 2, _MOST_BOXES - len(columns))
    return columns


def _rows(columns: dict[str, int], links: list[tuple[str, str, str]]) -> dict[str, float]:
    """Each part's height, in rows, so that few lines cross."""
    number = {part: index for index, part in enumerate(columns)}
    across = (sorted(pair, key=columns.__getitem__) for _, *pair in links if columns[pair[0]] != columns[pair[1]])
    edges = sorted({(number[a], number[b]) for a, b in across})
    places = dict(from_edges(edges, vertex_spacing=100, dummy_vertices=False)[0][0]) if edges else {0: (0, 0)}
    top = min(x for x, _ in places.values())
    rows: dict[str, float] = {}
    free = defaultdict[int, float](float)  # the layout may leave less than a row between two boxes
    for part in sorted(columns, key=lambda part: places[number[part]][0]):
        rows[part] = max(round((places[number[part]][0] - top) / 50) / 2, free[columns[part]])
        free[columns[part]] = rows[part] + 1
    return rows


def _wrap(patent: Patent, part: str) -> list[str]:
    """At most two lines. The head noun and the numeral come last, so a long name loses its start."""
    lines = textwrap.wrap(patent.label(part), _LETTERS)
    return lines if len(lines) <= 2 else [f"…{lines[-2]}", lines[-1]]


def _path(a: Box, b: Box, widest_arc: int) -> str:
    y1, y2 = a.y + HEIGHT / 2, b.y + HEIGHT / 2
    if a.x == b.x:
        x, bulge = a.x + WIDTH, min(12 + abs(y2 - y1) / 2, widest_arc)
        return f"M{x},{y1} C{x + bulge},{y1} {x + bulge},{y2} {x},{y2}"
    x1, x2 = (a.x + WIDTH, b.x) if a.x < b.x else (a.x, b.x + WIDTH)
    return f"M{x1},{y1} C{(x1 + x2) / 2},{y1} {x1 + (x2 - x1) / 4},{y2} {x2},{y2}"
