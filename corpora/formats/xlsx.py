"""Excel workbooks: every sheet that has a text column."""

import datetime
import re
import warnings
from collections.abc import Iterator

from patentkb.corpora.archives import office_package
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.tables import read_rows
from patentkb.corpora.source import Source


def accepts(source: Source) -> bool:
    return office_package(source, "xl/workbook.xml") is not None


def read(source: Source) -> Iterator[Member]:
    import openpyxl  # slow to load

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles, which are not read
        workbook = openpyxl.load_workbook(source.rewound(), read_only=True, data_only=True, keep_links=False)
    refusals = []
    for index, sheet in enumerate(workbook.worksheets):
        sheet.reset_dimensions()  # exporters often declare them wrongly
        rows = ([_text(value) for value in row] for row in sheet.iter_rows(values_only=True))
        try:
            yield from read_rows(rows, f"sheet{index + 1}-" if index else "")
        except CorpusError as error:
            refusals.append(error)
    if refusals and len(refusals) == len(workbook.worksheets):
        raise refusals[0]


def _text(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else re.sub(r"_x000[9AD]_", " ", str(value))
