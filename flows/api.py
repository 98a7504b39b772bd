"""Building a knowledge base. Workers import this package too, so the heavy imports wait until they are needed."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from patentkb.flows.options import DOCUMENT_TIMEOUT, OnProgress, Options
from patentkb.flows.summary import Summary

StrPath = str | PathLike[str]


def build(
    corpus: StrPath | Iterable[StrPath],
    kb: StrPath,
    *,
    reports: StrPath | None = None,
    ontology: StrPath | Iterable[StrPath] = (),
    forget_ontology: StrPath | Iterable[StrPath] = (),
    workers: int | None = None,
    prefect: bool = True,
    prune: bool = False,
    dask: str | None = None,
    publish: str | None = None,
    document_timeout: float = DOCUMENT_TIMEOUT,
) -> Summary:
    """Bring the knowledge base `kb` up to date with the files and folders of `corpus`, as `patentkb build` does."""
    options = Options(
        corpus=_paths(corpus),
        kb=Path(kb),
        reports=None if reports is None else Path(reports),
        ontology=_paths(ontology),
        forget_ontology=_paths(forget_ontology),
        workers=workers,
        prefect=prefect,
        prune=prune,
        dask=dask,
        publish=publish,
        document_timeout=document_timeout,
    )
    return run_build(options)


def run_build(options: Options, on_progress: OnProgress | None = None) -> Summary:
    from patentkb.flows.run import start_run

    with start_run(options, on_progress) as run:
        if options.prefect:
            from patentkb.flows.orchestration import run_as_flow

            return run_as_flow(run)
        from patentkb.flows.plain import run_plainly

        return run_plainly(run)


def _paths(paths: StrPath | Iterable[StrPath]) -> tuple[Path, ...]:
    return (Path(paths),) if isinstance(paths, str | PathLike) else tuple(map(Path, paths))
