"""Reading files in worker processes, as a stream: a pipe that is full holds the reader back."""

import hashlib
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from patentkb.corpora import Document, Skipped, read_file
from patentkb.flows.inputs import Input, storable
from patentkb.flows.workers import Pool, Worker, WorkerDied, WorkerFault


@dataclass(frozen=True, slots=True)
class Packet:
    """A document on its way from a reader to a parser. Nothing in between needs to open it."""

    id: str
    source: str
    digest: str  # of all but the source, so exact copies share it
    pickled: bytes


@dataclass(frozen=True, slots=True)
class Broken:
    """A reading that stopped short, and is worth trying again in the next run."""

    skipped: Skipped


Reading = Iterator[Packet | Skipped | Broken]


def read_inputs(inputs: Iterable[Input], readers: int, timeout: float) -> Generator[tuple[Input, Reading], None, None]:
    """Each input with what it holds, which must be taken before the next. Later files are read ahead."""
    with Pool(readers) as pool:
        started: deque[tuple[Input, Reading]] = deque()
        for input in inputs:
            worker = pool.take()
            started.append((input, _finish(input, worker.start(_read, input, timeout=timeout), worker, pool, timeout)))
            if len(started) == readers:
                yield started.popleft()
        yield from started


def _finish(input: Input, items: Reading, worker: Worker, pool: Pool, timeout: float) -> Reading:
    try:
        try:
            yield from items
        except WorkerDied:  # perhaps not through this file. What comes twice counts once.
            pool.give_back(worker)
            worker = pool.take()
            yield from worker.start(_read, input, timeout=timeout)
    except WorkerFault as fault:
        yield Broken(Skipped(Path(input.source).stem, input.source, storable(f"cannot be read: {fault}")))
    pool.give_back(worker)


def _read(input: Input) -> Reading:
    for item in read_file(Path(input.path)):
        id, source = storable(item.id), storable(item.source.replace(input.path, input.source, 1))
        if isinstance(item, Document):
            digest = hashlib.sha256(repr(replace(item, source="")).encode()).hexdigest()[:32]
            yield Packet(id, source, digest, pickle.dumps(replace(item, id=id, source=source)))
        else:
            yield Skipped(id, source, storable(item.message.replace(input.path, input.source)))
