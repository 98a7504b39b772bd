"""Opening the published state of a knowledge base."""

import time
from itertools import groupby
from pathlib import Path

from pyoxigraph import RdfFormat, Store, parse, serialize

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.generations import drafting
from patentkb.kb.index import index_path, lease, make_index, read_seal
from patentkb.kb.lock import BusyError, write_lock
from patentkb.kb.manifest import read_manifest


def published_generation(kb: Path) -> str:
    """The name of the state that readers see now. It changes with every build, and is cheap to ask for."""
    generation = read_manifest(kb)
    if generation is None:
        raise KnowledgeBaseError(f"{kb}: no build of this knowledge base has finished yet")
    return generation


def open_index(kb: Path) -> Store:
    """The published index, read-only. It goes on showing the same state while later builds run.

    An index that is missing or damaged is first made again from the graph files.
    """
    while True:
        generation = published_generation(kb)
        folder = index_path(kb, generation)
        lease(folder)
        if read_seal(folder):
            return Store.read_only(str(folder))
        _repair(kb, generation)


def _repair(kb: Path, generation: str) -> None:
    folder = index_path(kb, generation)
    try:
        with write_lock(kb):
            if generation == published_generation(kb) and not read_seal(folder):
                make_index(kb, generation, parent=None)
                if not read_seal(folder):
                    raise KnowledgeBaseError(f"{folder}: the index was made again, and still does not open")
    except BusyError:
        time.sleep(0.2)  # whoever holds the lock is making a sound index
    except OSError as error:
        raise KnowledgeBaseError(f"{kb}: the index must be made again, but cannot be: {error.strerror}") from None


def publish_nquads(kb: Path, nquads: bytes) -> None:
    """Make these named graphs the whole content of the knowledge base, which is created if need be."""
    quads = sorted(parse(nquads, RdfFormat.N_QUADS), key=lambda quad: str(quad.graph_name))
    with drafting(kb) as draft:
        draft.drop("")
        for graph, members in groupby(quads, key=lambda quad: str(quad.graph_name)):
            draft.put(graph.strip("<>"), serialize(members, format=RdfFormat.N_QUADS) or b"")
        draft.publish()
