"""CSV and TSV exports, and the rows of any table: one patent to a row."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from patentkb.corpora import limits
from patentkb.corpora.columns import field_named
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.fields import is_day_first
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.records import draft_record, has_text_column, no_text_column
from patentkb.corpora.source import Source

_DELIMITERS = ",\t;|"
_HEADER_WITHIN = 20  # rows, not counting empty ones


def accepts(source: Source) -> bool:
    return source.is_text and _delimiter(source) is not None


def read(source: Source) -> Iterator[Member]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.DOCUMENT_CHARACTERS))
    return read_rows(_rows(source, _delimiter(source) or ","), day_first=is_day_first(source.opening))


def read_rows(rows: Iterable[Sequence[str]], sheet: str = "", day_first: bool | None = None) -> Iterator[Member]:
    """Rows above the header, such as a title, and empty rows are passed over. A row's place is its number."""
    filled = ((number, row) for number, row in enumerate(rows, 1) if any(map(str.strip, row)))
    above = []
    for number, row in islice(filled, _HEADER_WITHIN):
        above.append((number, row))
        if has_text_column(row) and _known(row) > 1:
            break
    headers = [index for index, (_, row) in enumerate(above) if has_text_column(row)]
    if not headers:
        raise no_text_column(max((row for _, row in above), key=lambda row: (_known(row), len(row)), default=[]))
    index = max(headers, key=lambda index: _known(above[index][1]))
    header = [name.strip() for name in above[index][1]]
    count = 0
    for batch in (above[index + 1 :], filled):
        for number, row in batch:
            if [cell.strip() for cell in row] != header and row != ["```"]:
                count += 1
                yield _member(header, row, f"{sheet}row{number}", day_first)
    if not count:
        raise CorpusError("the table has a header but no rows")


def _member(header: Sequence[str], row: Sequence[str], place: str, day_first: bool | None) -> Member:
    record: dict[str, list[str]] = {}
    for name, cell in zip(header, row, strict=False):
        record.setdefault(name, []).append(cell)
    try:
        draft = draft_record(record, day_first)
    except CorpusError as error:
        return Member(str(error), place)
    if any(map(str.strip, row[len(header) :])):
        return Member(
            "the row has more cells than the header: put quotes around cells that hold the delimiter",
            place,
            draft.number,
        )
    return Member(draft, place)


def _known(row: Sequence[str]) -> int:
    return len({field_named(cell.strip()) for cell in row} - {None})


def _rows(source: Source, delimiter: str) -> Iterator[list[str]]:
    # Tab-separated exports often leave quotation marks as they are, unescaped.
    is_quoted = delimiter != "\t" or _parses_strictly(source)
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from (line.replace("\0", "") for line in source.lines())
        ended = True

    quoting = csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE
    reader = csv.reader(lines(), delimiter=delimiter, quoting=quoting, skipinitialspace=True)  # type: ignore[arg-type]
    try:
        for row in reader:
            if ended:
                raise CorpusError(f"truncated: the file ends inside a quoted cell, on line {reader.line_num}")
            yield row
    except csv.Error as error:
        raise CorpusError(f"broken table, on line {reader.line_num}: {error}") from error


def _parses_strictly(source: Source) -> bool:
    try:
        for _ in csv.reader(io.StringIO(source.opening, newline=None), delimiter="\t", strict=True):
            pass
    except csv.Error as error:
        return "unexpected end" in str(error)
    return True


def _delimiter(source: Source) -> str | None:
    """The delimiter under which the file opens like a table, if there is one."""
    text = source.opening.replace("\0", "")
    tables = {
        delimiter: [
            row
            for row in islice(
                csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True), 200
            )
            if any(map(str.strip, row))
        ][:_HEADER_WITHIN]
        for delimiter in _DELIMITERS
    }
    named_so = source.suffix in (".csv", ".tsv", ".tab")
    best = max(tables, key=lambda delimiter: max(map(_known, tables[delimiter]), default=0))
    for index, row in enumerate(tables[best]):
        is_header = _is_header(row) and all(len("".join(above)) < 300 for above in tables[best][:index])
        if is_header and _known(row) >= 2 and not row[0].startswith("|") and (best != "|" or row[0].strip()):
            return best
        if is_header and named_so and has_text_column(row):
            return best if len(row) > 1 or index == 0 else None
    for delimiter, rows in tables.items():
        is_regular = (
            len(rows) > 1 and len(rows[0]) > 1 and all(len(row) == len(rows[0]) for row in rows[:-1] + rows[1:2])
        )
        if is_regular and _is_header(rows[0]) and rows[0][0].strip() and (named_so or _known(rows[0])):
            return delimiter
    return None


def _is_header(row: Sequence[str]) -> bool:
    short = sum(len(cell.split()) <= 4 for cell in row)
    return (
        short * 5 >= len(row) * 4
        and not row[-1].endswith((";", ":"))
        and not any(cell.startswith(("and ", "the ")) for cell in row)
    )
