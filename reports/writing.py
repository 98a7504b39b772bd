"""Writing the standard reports, and a user's own, into a folder."""

from os import PathLike
from pathlib import Path

import pandas as pd
from pyoxigraph import Store

from patentkb.kb.current import CurrentIndex
from patentkb.kb.knowledge_base import QUERY_MEGABYTES
from patentkb.kb.output import replacing
from patentkb.kb.pool import QueryPool
from patentkb.kb.sparql import Query, QueryError
from patentkb.reports.errors import ReportError
from patentkb.reports.saved import read_query_file
from patentkb.reports.spreadsheet import defuse_all, write_csv, write_table
from patentkb.reports.tables import NAMES, report_frames

_SIGNED_NUMBERS = {"value", "min", "max", "si_min", "si_max"}


def write_reports(
    kb: str | PathLike[str],
    out: str | PathLike[str],
    *,
    queries: str | PathLike[str] | None = None,
    timeout: float = 600,
) -> None:
    """Write the standard reports into `out`, and NAME.csv for each NAME.rq in the folder `queries`.

    Each file is replaced atomically. A faulty query, or one that outruns `timeout` seconds, does not hold back
    the others: the ReportError comes at the end.
    """
    own = [] if queries is None else _query_files(Path(queries))
    CurrentIndex(Path(kb)).read(lambda store: _write_standard(store, Path(out)))
    faults = []
    with QueryPool(Path(kb), timeout, QUERY_MEGABYTES) as pool:
        for file in own:
            try:
                table = pool.table(Query(read_query_file(file)))
            except QueryError as error:
                faults.append(f"{file}: {error}")
            except ReportError as error:
                faults.append(str(error))
            else:
                with replacing(Path(out, f"{file.stem}.csv")) as output:
                    write_table(table, output)
    if faults:
        raise ReportError("\n".join(faults))


def _write_standard(store: Store, out: Path) -> None:
    for name in NAMES:
        write_report(store, name, out)


def write_report(store: Store, name: str, out: Path) -> None:
    with replacing(out / f"{name}.csv") as output:
        write_csv(map(_defused, report_frames(store, name)), output)


def _defused(frame: pd.DataFrame) -> pd.DataFrame:
    columns = {
        name: cells if name in _SIGNED_NUMBERS else defuse_all(cells.tolist())
        for name, cells in frame.reset_index(drop=True).items()
    }
    return pd.DataFrame(columns, dtype=object)


def _query_files(folder: Path) -> list[Path]:
    found = sorted(file for file in folder.glob("*.rq") if not file.name.startswith("."))
    if not found:
        raise ReportError(f"{folder}: not a folder with .rq files in it")
    for file in found:
        if file.stem.lower() in NAMES:
            raise ReportError(f"{file}: {file.stem}.csv is a standard report; give the query another name")
    return found
