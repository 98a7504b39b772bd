"""Opening the published state of a knowledge base."""

import json
import uuid
from pathlib import Path

from pyoxigraph import RdfFormat, Store

from patentkb.kb.errors import KnowledgeBaseError


def published_generation(kb: Path) -> str:
    """The name of the state that readers see now. It changes with every build, and is cheap to ask for."""
    try:
        return str(json.loads((kb / "manifest.json").read_bytes())["generation"])
    except OSError:
        raise KnowledgeBaseError(f"{kb}: no knowledge base here; make one with `patentkb build`") from None


def open_index(kb: Path) -> Store:
    """The published index, read-only. It goes on showing the same state while later builds run."""
    return Store.read_only(str(kb / "index" / published_generation(kb)))


def publish_nquads(kb: Path, nquads: bytes) -> None:
    """Make `nquads` the whole content of the knowledge base, which is created if need be."""
    generation = uuid.uuid4().hex
    (kb / "index").mkdir(parents=True, exist_ok=True)
    store = Store(kb / "index" / generation)
    store.load(nquads, RdfFormat.N_QUADS)
    store.flush()
    del store
    (kb / "manifest.tmp").write_text(json.dumps({"format": 1, "generation": generation}))
    (kb / "manifest.tmp").replace(kb / "manifest.json")
