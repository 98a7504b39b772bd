"""Reaching a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from patentkb.flows.errors import FlowError
from patentkb.flows.parsing import Batch, Outcome
from patentkb.flows.run import ParseBatch

BATCH_BYTES = 300_000  # a second or two of parsing, beside which a Prefect or Dask task costs little
_CONNECT_SECONDS = 15
_FIRST_WORKER_SECONDS = 120


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of a cluster that has at least one worker."""
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise FlowError("--dask needs an extra: pip install 'patentkb[dask]'") from None
    try:
        get_address_host_port(address, strict=False)  # a client that fails on this cannot even be closed
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, NotImplementedError) as error:
        raise FlowError(f"{address}: no Dask scheduler answers here ({error})") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise FlowError(f"{address}: the Dask cluster has no workers") from None
        yield client


def batches_at_once(client: Any) -> int:
    """Enough that no thread of the cluster waits for its next batch."""
    return 2 * max(1, int(sum(client.nthreads().values())))


def explained(parse_batch: ParseBatch) -> ParseBatch:
    """The same function, with the cluster's faults as ours."""
    from distributed import KilledWorker

    def parse_on_cluster(batch: Batch) -> list[Outcome]:
        try:
            return parse_batch(batch)
        except (KilledWorker, CancelledError, OSError, ImportError, RuntimeError) as error:
            raise FlowError(f"the Dask cluster failed: {error}; what is parsed so far is kept") from None

    return parse_on_cluster
