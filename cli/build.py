"""`patentkb build`."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

from patentkb.cli import build_options as option
from patentkb.cli import status

if TYPE_CHECKING:
    from patentkb.flows import Summary
    from patentkb.flows.options import OnProgress

_LINES_SHOWN = 50


def build(
    context: typer.Context,
    corpus: option.Corpus,
    kb: option.Kb,
    reports: option.Reports = None,
    ontology: option.Ontology = None,
    forget_ontology: option.ForgetOntology = None,
    workers: option.Workers = None,
    no_prefect: option.NoPrefect = False,
    prune: option.Prune = False,
    dask: option.Dask = None,
    publish: option.Publish = None,
    document_timeout: option.DocumentTimeout = 300,
) -> None:
    """Build a knowledge base from patents, or bring it up to date."""
    from patentkb.flows import BehindError
    from patentkb.flows.api import run_build

    quieten_prefect()
    started = time.monotonic()
    try:
        with _progress_bar() as on_progress:
            summary = run_build(option.collected(context), on_progress)
    except BehindError as error:
        print_summary(error.summary, f"{kb}: ", f" in {time.monotonic() - started:.1f} s")
        print(f"patentkb: {error}", file=sys.stderr)
        raise typer.Exit(status.BEHIND) from None
    print_summary(summary, f"{kb}: ", f" in {time.monotonic() - started:.1f} s")
    raise typer.Exit(status.SKIPPED if summary.skipped else 0)


def quieten_prefect() -> None:
    """Prefect's log goes to its server. On the terminal it would repeat each of our messages as a traceback."""
    if "PREFECT_LOGGING_LEVEL" not in os.environ:
        os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", "CRITICAL")


def print_summary(summary: "Summary", before: str, after: str = "") -> None:
    for kind, lines in (
        ("warning", summary.warnings),
        ("skipped", [f"{skipped.source}: {skipped.message}" for skipped in summary.skipped]),
    ):
        for line in lines[:_LINES_SHOWN]:
            print(f"{kind}: {_printable(line)}", file=sys.stderr)
        if len(lines) > _LINES_SHOWN:
            print(f"{kind}: and {len(lines) - _LINES_SHOWN} more", file=sys.stderr)
    print(_printable(f"{before}{summary}{after}"), flush=True)


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


@contextmanager
def _progress_bar() -> Iterator["OnProgress | None"]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = (BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, "{task.description}", console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task("Looking for files", total=None)

        def show(step: str, done: int, total: int) -> None:
            progress.tasks[0].total = total + 1 if total else None  # never full, or the clock would stop
            progress.update(task, description=step, completed=done)

        yield show
