"""From the places of a page's words to its lines in reading order: columns, margins, indents and gaps."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median

_FIGURE = re.compile(r"[-+<>]?[\d.]*\d%?|-")


@dataclass(slots=True)
class Word:
    """Places are in points, from the lower left corner."""

    text: str
    left: float
    right: float
    bottom: float
    height: float

    @property
    def middle(self) -> float:
        return self.bottom + self.height / 2

    @property
    def is_line_number(self) -> bool:
        return len(self.text) <= 3 and self.text.isdecimal()


Row = list[Word]


def page_lines(words: list[Word]) -> list[str]:
    rows = _rows(words)
    gutter = _gutter(rows)
    if gutter is None:
        return _column_lines(words)
    lines = []
    for across, band in groupby(rows, key=lambda row: _crosses(row, gutter)):
        held = [word for row in band for word in row]
        if across:
            lines += _column_lines(held)
        else:
            lines += _column_lines([word for word in held if word.left + word.right < 2 * gutter])
            lines += _column_lines([word for word in held if word.left + word.right >= 2 * gutter])
    return lines


def _rows(words: list[Word]) -> list[Row]:
    rows: list[Row] = []
    for word in sorted(words, key=lambda word: -word.middle):
        if rows and rows[-1][0].middle - word.middle < 0.55 * max(word.height, rows[-1][0].height):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [sorted(row, key=lambda word: word.left) for row in rows]


def _crosses(row: Row, gutter: float) -> bool:
    """Whether a line runs on over this place. Line numbers, which count in fives, may stand in the gutter."""
    words = [word for word in row if not (word.is_line_number and int(word.text) in range(5, 75, 5))]
    return any(word.left < gutter + 3 and word.right > gutter - 3 for word in words)


def _gutter(rows: list[Row]) -> float | None:
    """The middle of the gap between two columns of prose, if a good part of the page has one."""
    words = [word for row in rows for word in row if not word.is_line_number]
    if len(rows) < 4 or not words:
        return None
    left, right = min(word.left for word in words), max(word.right for word in words)
    places = [left + (right - left) * step / 200 for step in range(70, 131)]
    clear = [_longest_clear_run(rows, place) for place in places]
    longest = max(map(len, clear))
    best = [index for index, run in enumerate(clear) if len(run) == longest]
    gutter, run = places[best[len(best) // 2]], clear[best[len(best) // 2]]
    sides = [
        [side for row in run if (side := [word for word in row if (word.left < gutter) == is_left])]
        for is_left in (True, False)
    ]
    prose = [sum(len(row) >= 3 and not _is_tabular(row) for row in side) for side in sides]
    is_prose = all(count >= 2 and count * 3 >= len(side) for count, side in zip(prose, sides, strict=True))
    return gutter if is_prose and longest >= min(6, len(rows) - 1) else None


def _longest_clear_run(rows: list[Row], place: float) -> list[Row]:
    runs = [list(run) for across, run in groupby(rows, key=lambda row: _crosses(row, place)) if not across]
    return max(runs, key=len, default=[])


def _is_tabular(row: Row) -> bool:
    """A row of figures, or of cells set far apart."""
    if len(row) >= 5 and sum(bool(_FIGURE.fullmatch(word.text)) for word in row) * 5 >= len(row) * 4:
        return sum("." in word.text for word in row) > 1
    words = [word for index, word in enumerate(row) if 0 < index < len(row) - 1 or not word.is_line_number]
    gaps = sum(second.left - first.right > 1.5 * first.height for first, second in pairwise(words))
    prose = sum(word.text.isalpha() and word.text.islower() for word in words)
    return gaps >= 2 and gaps * 3 >= len(words) and prose * 2 < len(words)


def _column_lines(words: list[Word]) -> list[str]:
    """One column's lines, indented as printed, with a blank line for each gap and none for a table's rows."""
    body = [word for word in words if not word.is_line_number]
    if not body:
        return []
    left, right = min(word.left for word in body), max(word.right for word in body)
    rows = _rows([word for word in words if not word.is_line_number or (word.right > left and word.left < right)])
    space = max(1.0, median((word.right - word.left) / len(word.text) for word in body))
    levels = [median(word.bottom for word in row) for row in rows]
    drops = [upper - lower for upper, lower in pairwise(levels)]
    pitch = sorted(drops)[len(drops) // 3] if drops else 0
    lines = []
    for row, drop in zip(rows, [0.0, *drops], strict=True):
        if drop > 1.4 * pitch:
            lines.append("")
        margin = " " * min(60, int((row[0].left - left) / space + 0.3))
        lines.append("" if _is_tabular(row) else margin + " ".join(word.text for word in row))
    return lines
