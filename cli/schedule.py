"""`patentkb schedule`."""

import signal
import sys
from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import typer

from patentkb.cli import build_options as option
from patentkb.cli.build import print_summary, quieten_prefect

if TYPE_CHECKING:
    from patentkb.flows import Summary


def schedule(
    context: typer.Context,
    corpus: option.Corpus,
    kb: option.Kb,
    cron: Annotated[
        str | None, typer.Option(metavar="EXPR", help="When to build, in local time: '30 2 * * *'.")
    ] = None,
    every: Annotated[float | None, typer.Option(metavar="SECONDS", min=1, help="Build now, then this often.")] = None,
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
    """Keep a knowledge base up to date, by cron or at an interval, until stopped."""
    from patentkb.flows import FlowError
    from patentkb.flows.schedule import Timetable, run_schedule

    try:
        timetable = Timetable(cron, every)
    except FlowError as error:
        raise typer.BadParameter(str(error)) from None
    quieten_prefect()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        run_schedule(option.collected(context), timetable, _tell)


def _tell(news: "Summary | Exception | str") -> None:
    from patentkb.flows import BehindError

    now = f"{datetime.now():%Y-%m-%d %H:%M:%S} "
    if isinstance(news, BehindError):
        print_summary(news.summary, now)
    if isinstance(news, Exception):
        print(f"{now}failed: {news}", file=sys.stderr)
    elif isinstance(news, str):
        print(now + news, file=sys.stderr)
    else:
        print_summary(news, now)
