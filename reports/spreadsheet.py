"""CSV that opens rightly, and harmlessly, in a spreadsheet."""

import codecs
from collections.abc import Iterable
from typing import BinaryIO

import pandas as pd

from patentkb.kb.results import Table, text, value
from patentkb.kb.sparql import Term

_FORMULA_STARTS = frozenset("=+-@\t\r")


def defuse_all(cells: list[str]) -> list[str]:
    """Text cells that cannot run as formulas."""
    return [f"'{cell}" if cell and cell[0] in _FORMULA_STARTS else cell for cell in cells]


def write_csv(frames: Iterable[pd.DataFrame], output: BinaryIO, *, mark: bool = True) -> None:
    """Write frames of defused cells as one table. Without the byte order `mark`, Excel does not take it for UTF-8."""
    if mark:
        output.write(codecs.BOM_UTF8)
    for number, frame in enumerate(frames):
        output.write(frame.to_csv(index=False, header=number == 0, lineterminator="\r\n").encode())


def write_table(table: Table, output: BinaryIO, *, mark: bool = True) -> None:
    cells = [[_cell(term) for term in row] for row in table.rows]
    write_csv([pd.DataFrame(cells, columns=table.columns, dtype=object)], output, mark=mark)


def _cell(term: Term | None) -> str:
    return defuse_all([text(term)])[0] if isinstance(value(term), str) else text(term)
