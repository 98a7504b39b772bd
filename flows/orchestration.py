"""A run as a Prefect flow: a task for each batch of documents, and one for each later step."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from typing import Any

from patentkb.flows.prefect_api import prefect_api

# isort: split
from prefect import Flow, task
from prefect.artifacts import create_markdown_artifact
from prefect.cache_policies import NO_CACHE
from prefect.task_runners import TaskRunner, ThreadPoolTaskRunner

from patentkb.flows.cluster import BATCH_BYTES, batches_at_once, connected, explained
from patentkb.flows.parsing import Batch, Outcome, parse_batch
from patentkb.flows.run import ParseBatch, Run
from patentkb.flows.summary import Summary
from patentkb.flows.workers import Pool

FLOW_NAME = "patentkb-build"
_LISTED = 200  # of each kind, in the artifact

# The knowledge base is the cache, and patents' text is not for Prefect to keep.
_UNSTORED: dict[str, Any] = {"cache_policy": NO_CACHE, "persist_result": False}
_body: ContextVar[Callable[[], Summary]] = ContextVar("body")


@task(name="parse", **_UNSTORED)
def parse_task(batch: Batch, pool: Pool) -> list[Outcome]:
    return parse_batch(batch, pool)


def run_as_flow(run: Run) -> Summary:
    run.show("Starting Prefect", 0, 0)
    with prefect_api(), flow_of(lambda: run_tasks(run)) as build:
        return build()


@contextmanager
def flow_of(body: Callable[[], Summary], retries: int = 0, pause: int = 0) -> Iterator[Flow[[], Summary]]:
    """A flow goes to Dask with each of its tasks. So it does not hold its body, which holds the lock and open files."""
    token = _body.set(body)
    try:
        yield Flow(_call_body, name=FLOW_NAME, retries=retries, retry_delay_seconds=pause, persist_result=False)
    finally:
        _body.reset(token)


def _call_body() -> Summary:
    return _body.get()()


def run_tasks(run: Run) -> Summary:
    """The body of a flow."""
    with ExitStack() as stack:
        parse, at_once = _task_runner(run, stack)
        run.parse(parse, at_once, BATCH_BYTES)
    summary: Summary = _as_task("store", run.store)()
    create_markdown_artifact(_markdown(summary), key=FLOW_NAME, description=str(summary))
    wanted = [("report", run.report, run.options.reports), ("publish", run.publish, run.options.publish)]
    run.follow_up(summary, *(_as_task(name, step) for name, step, option in wanted if option))
    return summary


def _task_runner(run: Run, stack: ExitStack) -> tuple[ParseBatch, int]:
    """What parses a batch as a task, and how many batches to give it at once."""
    options = run.options
    runner: TaskRunner[Any]
    if options.dask:
        with connected(options.dask) as client:
            at_once = batches_at_once(client)
        from prefect_dask.task_runners import DaskTaskRunner

        runner = on_dask = stack.enter_context(DaskTaskRunner(address=options.dask))
        _ = on_dask.client  # made on first use, which must not be in several threads at once
    else:
        at_once = options.processes + 1  # one more, so that no worker waits while Prefect starts a task
        runner = stack.enter_context(ThreadPoolTaskRunner(max_workers=at_once))
    pool = stack.enter_context(Pool(options.processes))

    def parse(batch: Batch) -> list[Outcome]:
        outcomes: list[Outcome] = runner.submit(parse_task, {"batch": batch, "pool": pool}).result()
        return outcomes

    return explained(parse) if options.dask else parse, at_once


def _as_task(name: str, step: Callable[[], Any]) -> Callable[[], Any]:
    return task(name=name, **_UNSTORED)(lambda: step())


def _markdown(summary: Summary) -> str:
    lines = [f"{summary}\n"]
    for heading, items in (
        ("Added", summary.added),
        ("Changed", summary.changed),
        ("Removed", summary.removed),
        ("Skipped", [f"{skipped.source}: {skipped.message}" for skipped in summary.skipped]),
        ("Warnings", summary.warnings),
    ):
        if items:
            lines += [f"\n## {heading}\n", *(f"- {_code_span(item)}" for item in items[:_LISTED])]
            lines += [f"- and {len(items) - _LISTED} more"] * (len(items) > _LISTED)
    return "\n".join(lines)


def _code_span(text: str) -> str:
    """Markdown that shows the text as it is."""
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {' '.join(text.split())} {fence}"
