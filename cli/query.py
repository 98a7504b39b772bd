"""`patentkb query`."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from patentkb.kb.results import Table

KnowledgeBaseOption = Annotated[Path, typer.Option("--kb", metavar="DIR", help="The knowledge base's folder.")]
TimeoutOption = Annotated[float, typer.Option(metavar="SECONDS", min=0.1, help="Stop a query after this time.")]
MemoryOption = Annotated[int, typer.Option(metavar="MB", min=100, help="Stop a query that takes more memory.")]

_WIDEST_CELL = 100


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def _list_saved(wanted: bool) -> None:
    if not wanted:
        return
    from patentkb.reports.saved import saved_queries

    for saved in saved_queries().values():
        print(f"{saved.name}: {saved.summary}")
        for parameter in saved.parameters:
            print(f"    --param {parameter.name + '=...':15}{'(optional) ' * parameter.optional}{parameter.help}")
    raise typer.Exit


def query(
    kb: KnowledgeBaseOption,
    text: Annotated[str | None, typer.Argument(metavar="[QUERY]", help="A SPARQL query.")] = None,
    file: Annotated[Path | None, typer.Option("--file", metavar="FILE", help="Read the query from a file.")] = None,
    saved: Annotated[str | None, typer.Option(metavar="NAME", help="Run a saved query; see --list.")] = None,
    param: Annotated[
        list[str] | None, typer.Option("--param", "-p", metavar="NAME=VALUE", help="A saved query's parameter.")
    ] = None,
    format: Annotated[Format, typer.Option(help="json is the SPARQL results format.")] = Format.TABLE,
    timeout: TimeoutOption = 300,
    memory: MemoryOption = 4096,
    _: Annotated[
        bool, typer.Option("--list", callback=_list_saved, is_eager=True, help="List the saved queries.")
    ] = False,
) -> None:
    """Ask a knowledge base a SPARQL query. The prefixes pk:, doc:, rdfs:, nif: and others are declared already."""
    if sum(source is not None for source in (text, file, saved)) != 1:
        raise typer.BadParameter("give one of QUERY, --file and --saved; --list names the saved queries")
    if param and (saved is None or not all("=" in pair for pair in param)):
        raise typer.BadParameter("--param goes with --saved, as NAME=VALUE")
    from patentkb.kb.pool import QueryPool
    from patentkb.kb.results import Formats, read_table
    from patentkb.kb.sparql import Query
    from patentkb.reports.saved import by_ids, find_saved, read_query_file

    with QueryPool(kb, timeout, memory) as pool:
        if saved is not None:
            table = by_ids(find_saved(saved).run(dict(pair.split("=", 1) for pair in param or ()), pool.table))
        else:
            rows = "application/sparql-results+json" if format is Format.JSON else Formats.rows
            answer = pool.answer(Query(read_query_file(file) if file else text or ""), Formats(rows))
            if format is Format.JSON and answer.media_type == rows:
                sys.stdout.buffer.write(answer.body + b"\n")
                return
            table = read_table(answer)
    _print(table, format)


def _print(table: "Table", format: Format) -> None:
    if format is Format.CSV:
        from patentkb.reports.spreadsheet import write_table

        write_table(table, sys.stdout.buffer, mark=False)
    elif format is Format.JSON:
        sys.stdout.buffer.write(json.dumps(table.json(), ensure_ascii=False).encode() + b"\n")
    else:
        _print_aligned(table)


def _print_aligned(table: "Table") -> None:
    """A line for each row. Control characters, which could steer the terminal, become spaces."""
    from patentkb.kb.results import short

    cells = [[_one_line(short(term)) for term in row] for row in table.rows]
    widths = [min(max(map(len, column)), _WIDEST_CELL) for column in zip(table.columns, *cells, strict=True)]
    for row in [table.columns, ["-" * width for width in widths], *cells]:
        line = "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        print(line.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding))
    print(f"{len(cells)} row{'s' * (len(cells) != 1)}", file=sys.stderr)


def _one_line(cell: str) -> str:
    return cell if cell.isprintable() else " ".join("".join(c if c.isprintable() else " " for c in cell).split())
