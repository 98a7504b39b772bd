"""A run without Prefect."""

from functools import partial

from patentkb.flows.cluster import BATCH_BYTES, batches_at_once, connected, explained
from patentkb.flows.parsing import parse_batch
from patentkb.flows.run import Run
from patentkb.flows.summary import Summary
from patentkb.flows.workers import Pool

_BATCH_BYTES = 30_000  # about one patent, which is then all that a crash can cost a worker


def run_plainly(run: Run) -> Summary:
    options = run.options
    with Pool(options.processes) as pool:
        if options.dask:
            with connected(options.dask) as client:
                on_cluster = explained(lambda batch: client.submit(parse_batch, batch, pool, pure=False).result())
                run.parse(on_cluster, batches_at_once(client), BATCH_BYTES)
        else:
            run.parse(partial(parse_batch, pool=pool), options.processes, _BATCH_BYTES)
    summary = run.store()
    run.follow_up(summary, run.report, run.publish)
    return summary
