"""Reading a knowledge base from Python."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import Literal, NamedNode

from patentkb.kb.current import CurrentIndex
from patentkb.kb.export import export
from patentkb.kb.pool import QueryPool
from patentkb.kb.results import tabulate
from patentkb.kb.sparql import Query, QueryError, Term, evaluate
from patentkb.kb.store import open_index, published_generation

if TYPE_CHECKING:
    import pandas as pd
    import rdflib

QUERY_MEGABYTES = 4096


class KnowledgeBase:
    """A knowledge base on disk, read-only. Each call sees the latest published build."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).absolute()
        published_generation(self.path)
        self._index = CurrentIndex(self.path)

    def query(
        self,
        sparql: str,
        bindings: Mapping[str, str | int | float | bool] | None = None,
        *,
        timeout: float | None = None,
    ) -> "pd.DataFrame":
        """The answer to a query, with a column for each variable.

        `bindings` gives values to selected variables: an `rdflib.URIRef` is an IRI, and all else a literal.
        With a `timeout` in seconds, the query runs in a child process that is stopped when the time is up.
        """
        query = Query(sparql, {name: _term(value) for name, value in (bindings or {}).items()})
        if timeout is None:
            return self._index.read(lambda store: tabulate(evaluate(store, query))).frame()
        with QueryPool(self.path, timeout, QUERY_MEGABYTES) as pool:
            return pool.table(query).frame()

    def dataset(self) -> "rdflib.Dataset":
        """The present state as a read-only dataset, whose default graph is the union. Nothing is copied."""
        from patentkb.kb.dataset import read_only_dataset

        return read_only_dataset(open_index(self.path))

    def export(self, file: str | PathLike[str]) -> None:
        """Write all the quads to a `.ttl`, `.nt`, `.trig`, `.nq` or `.jsonld` file."""
        export(open_index(self.path), Path(file))


def _term(value: str | int | float | bool) -> Term:
    from rdflib import URIRef
    from rdflib.term import Literal as RdflibLiteral

    try:
        if isinstance(value, RdflibLiteral):
            datatype = NamedNode(value.datatype) if value.datatype else None
            return Literal(str(value), datatype=datatype, language=value.language)
        if isinstance(value, URIRef):
            return NamedNode(value)
        return Literal(value.item() if hasattr(value, "item") else value)  # a NumPy number, from an earlier answer
    except (TypeError, ValueError) as error:
        raise QueryError(f"{value!r} cannot be bound to a variable: {error}") from None
