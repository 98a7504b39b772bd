"""The process that loads graph files into an index. `index.make_index` starts it, and reads what it prints."""

import os
import shutil
import sqlite3
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store

from patentkb.kb.catalog import attach_parent, changes, open_catalog
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.files import GraphFiles, sync
from patentkb.kb.index import index_path, read_seal, write_seal

# What a thread loads at once. Larger chunks fall out of the processor's cache, and smaller ones leave more to compact.
_CHUNK_BYTES = 16_000_000
_MOST_THREADS = 4
# Deleting a graph is slower than loading it, so past this share it is quicker to start from nothing.
_MOST_TO_DELETE = 0.3
# Every load slows queries a little, until the index is compacted; but compacting rewrites all of it,
# so a larger index waits longer.
_LOADS_BETWEEN_COMPACTIONS = 24
_GRAPHS_FOR_ONE_LOAD_MORE = 25
_GROWTH_TO_COMPACT = 0.25


def index(kb: Path, generation: str, parent: str | None, threads: int) -> None:
    files, folder = GraphFiles(kb), index_path(kb, generation)
    seal = read_seal(index_path(kb, parent)) if parent else None
    stale, fresh, total = _plan(kb, generation, parent if seal else None)
    if len(stale) > _MOST_TO_DELETE * total:
        seal = None
        stale, fresh, total = _plan(kb, generation, None)

    shutil.rmtree(folder, ignore_errors=True)
    folder.parent.mkdir(exist_ok=True)
    if seal and parent:
        Store.read_only(str(index_path(kb, parent))).backup(folder)  # by hard links
    store = Store(folder)
    for graph in stale:
        store.remove_graph(NamedNode(graph))
    loads = (seal["loads"] if seal else 0) + _load(store, files, fresh, min(threads, _MOST_THREADS))
    store.flush()
    overdue = loads > _LOADS_BETWEEN_COMPACTIONS + total // _GRAPHS_FOR_ONE_LOAD_MORE
    if overdue or (loads > 1 and len(fresh) > _GROWTH_TO_COMPACT * total):
        del store  # closing drops the compaction that is under way, whose work would only be done again
        store = Store(folder)
        store.optimize()
        loads = 0
    del store
    write_seal(folder, loads, seal)
    sync(folder)
    sync(folder.parent)


def _plan(kb: Path, generation: str, parent: str | None) -> tuple[list[str], list[str], int]:
    """The graphs to delete, the files to load, and how many graphs there will be."""
    catalog = open_catalog(kb, generation)
    attach_parent(catalog, kb, parent)
    stale = [graph for graph, before, _ in changes(catalog) if before]
    fresh = [now for _, _, now in changes(catalog) if now]
    return stale, fresh, catalog.execute("SELECT count(*) FROM main.graphs").fetchone()[0]


def _load(store: Store, files: GraphFiles, names: list[str], threads: int) -> int:
    """Load the files, and say how many bulk loads that took."""
    chunks = _chunks(files, names)
    turn = threading.Lock()
    sizes: list[int] = []

    def load_chunks() -> None:
        while True:
            with turn:
                chunk = next(chunks, None)
            if chunk is None:
                return
            # The files are our own and have passed their checksums, so their IRIs need no second look.
            store.bulk_load(b"".join(map(files.read, chunk)), RdfFormat.N_QUADS, lenient=True)
            with turn:
                sizes.append(len(chunk))
                print("loaded", sum(sizes), len(names), flush=True)

    with ThreadPoolExecutor(threads) as pool:
        for loader in [pool.submit(load_chunks) for _ in range(threads)]:
            loader.result()
    return len(sizes)


def _chunks(files: GraphFiles, names: list[str]) -> Iterator[list[str]]:
    start = filled = 0
    for end, name in enumerate(names, 1):
        filled += files.size(name)
        if filled >= _CHUNK_BYTES or end == len(names):
            yield names[start:end]
            start, filled = end, 0


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        index(Path(sys.argv[1]), sys.argv[2], sys.argv[3] or None, int(sys.argv[4]))
    except (KnowledgeBaseError, OSError, RuntimeError, SyntaxError, sqlite3.Error) as error:
        print(error, flush=True)
        os._exit(1)
