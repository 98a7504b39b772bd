"""The index as an rdflib Dataset."""

from typing import NoReturn

from oxrdflib import OxigraphStore
from pyoxigraph import Store
from rdflib import Dataset, Graph

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.sparql import READ_ONLY
from patentkb.kb.terms import PREFIXES


class _ReadOnlyStore(OxigraphStore):
    def add_graph(self, graph: Graph) -> None:
        """`Dataset.graph` adds the graph that it is asked for, even to read it."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise KnowledgeBaseError(READ_ONLY)

    add = addN = remove = remove_graph = update = _refuse


def read_only_dataset(store: Store) -> Dataset:
    dataset = Dataset(store=_ReadOnlyStore(store=store), default_union=True)
    for prefix, namespace in PREFIXES.items():
        dataset.bind(prefix, namespace)
    return dataset
