"""Writing a knowledge base out as one RDF file."""

from pathlib import Path

from pyoxigraph import RdfFormat, Store, serialize

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.output import replacing
from patentkb.kb.terms import PREFIXES, RUNS

FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".trig": RdfFormat.TRIG,
    ".nq": RdfFormat.N_QUADS,
    ".jsonld": RdfFormat.JSON_LD,
}


def export(store: Store, file: Path) -> None:
    """Stream `store` to `file`, in the format of its extension. A format without graphs gets their union."""
    format = FORMATS.get(file.suffix.lower())
    if format is None:
        raise KnowledgeBaseError(f"{file}: the extension gives the format, and must be one of {', '.join(FORMATS)}")
    # With `doc:`, the "#" in every node's name would be escaped, which not all readers follow.
    prefixes = {prefix: namespace for prefix, namespace in PREFIXES.items() if prefix != "doc"}
    # The records of runs hold times, which would make the exports of equal builds differ.
    quads = (quad for quad in store if not str(quad.graph_name).startswith(f"<{RUNS}"))
    statements = quads if format.supports_datasets else (quad.triple for quad in quads)
    with replacing(file) as output:
        serialize(statements, output, format, prefixes=prefixes)
