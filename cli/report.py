"""`patentkb report`."""

from pathlib import Path
from typing import Annotated

import typer

from patentkb.cli.query import KnowledgeBaseOption, TimeoutOption


def report(
    kb: KnowledgeBaseOption,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the CSV files.")],
    queries: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write NAME.csv for each NAME.rq in this folder.")
    ] = None,
    timeout: TimeoutOption = 600,
) -> None:
    """Write CSV reports from a knowledge base."""
    from patentkb.reports import write_reports

    write_reports(kb, out, queries=queries, timeout=timeout)
