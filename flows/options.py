"""What a run is asked to do."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from patentkb.flows.errors import FlowError

DOCUMENT_TIMEOUT = 300.0

OnProgress = Callable[[str, int, int], None]  # what is going on, how much of it is done, and of how much


@dataclass(frozen=True, kw_only=True)
class Options:
    corpus: tuple[Path, ...]
    kb: Path
    reports: Path | None = None
    ontology: tuple[Path, ...] = ()
    forget_ontology: tuple[Path, ...] = ()
    workers: int | None = None
    prefect: bool = True
    prune: bool = False
    dask: str | None = None
    publish: str | None = None
    document_timeout: float = DOCUMENT_TIMEOUT

    def __post_init__(self) -> None:
        if self.workers is not None and self.workers < 1:
            raise FlowError("the number of workers must be at least 1")
        if not self.document_timeout > 0:
            raise FlowError("the time allowed for a document must be more than 0 seconds")

    @property
    def processes(self) -> int:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return self.workers or cores or 1
