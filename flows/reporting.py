"""The standard reports, each written by a worker. One after another, they would be most of a parallel build."""

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from patentkb.flows.errors import FlowError
from patentkb.flows.workers import Pool, WorkerFault
from patentkb.kb.store import open_index

_MOST_WORKERS = 3  # facts.csv takes as long as the others together


def write_standard_reports(kb: Path, out: Path, workers: int) -> None:
    """The caller holds the build lock, so all the reports show one generation."""
    workers = min(workers, _MOST_WORKERS)
    with ThreadPoolExecutor(workers) as threads, Pool(workers) as pool:

        def write(shard: int) -> None:
            with pool.worker() as worker:
                list(worker.start(_write, kb.absolute(), out.absolute(), shard, workers, timeout=math.inf))

        try:
            list(threads.map(write, range(workers)))
        except WorkerFault as fault:
            raise FlowError(f"its reports are not written: {fault}") from None


def _write(kb: Path, out: Path, shard: int, shards: int) -> Iterator[str]:
    """The first shard is facts.csv, and the others share the rest."""
    from patentkb.reports.tables import NAMES
    from patentkb.reports.writing import write_report

    rest = [name for name in NAMES if name != "facts"]
    names = NAMES if shards == 1 else rest[shard - 1 :: shards - 1] if shard else ["facts"]
    store = open_index(kb)
    for name in names:
        write_report(store, name, out)
        yield name
