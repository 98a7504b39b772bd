"""All that is stored about one patent, as rows of the standard reports."""

from collections import defaultdict
from functools import cached_property

from pyoxigraph import NamedNode, QuerySolutions, Store

from patentkb.kb.terms import PREFIXES, document_graph
from patentkb.reports.tables import document_records, document_text
from patentkb.web.query_files import query_text

Record = dict[str, str]


class Patent:
    """The rows of facts and of quantities, which can run to thousands, are read only when they are wanted."""

    def __init__(self, store: Store, id: str, text: str) -> None:
        self._store = store
        self._graph = NamedNode(document_graph(id))
        self.id = id
        self.text = text
        (self.about,) = self._records("documents")
        self.parts = {part["part"]: part for part in self._records("parts")}
        self.claims = self._records("claims")
        self.elements = self._records("elements")
        self.findings = self._records("findings")
        self.spans = [(kind, _node(iri), int(start), int(end)) for kind, iri, start, end in self._select("spans")]
        self._pairs = defaultdict[str, dict[tuple[str, str], None]](dict)
        for relation, *ends in self._select("structure"):
            subject, target = (self.main(_node(iri)) for iri in ends)
            if subject != target:
                self._pairs[relation][subject, target] = None

    @cached_property
    def facts(self) -> list[Record]:
        return self._records("facts")

    @cached_property
    def quantities(self) -> list[Record]:
        return self._records("quantities")

    def main(self, part: str) -> str:
        """The part of the description that a claimed thing names, or else the thing itself."""
        return self.parts[part]["described_as"] or part

    def label(self, part: str) -> str:
        """Its name and numerals. A claim may have a namesake of a thing in the description, so say which it is."""
        thing = self.parts[part]
        mark = thing["numeral"].replace(" ", ", ") or thing["claim"] and f"(claim {thing['claim']})"
        return f"{thing['name']} {mark}".strip()

    def pairs(self, relation: str) -> list[tuple[str, str]]:
        """The main parts that `has_part` or `connected_to` joins, in the order of the text."""
        return list(self._pairs.get(relation, ()))

    def _records(self, report: str) -> list[Record]:
        return document_records(self._store, report, self._graph)

    def _select(self, name: str) -> list[list[str]]:
        solutions = self._store.query(query_text(name), prefixes=PREFIXES, default_graph=self._graph)
        assert isinstance(solutions, QuerySolutions)
        return [[term.value for term in solution] for solution in solutions]


def read_patent(store: Store, id: str) -> Patent | None:
    text = document_text(store, NamedNode(document_graph(id)))
    return None if text is None else Patent(store, id, text)


def _node(iri: str) -> str:
    return iri.partition("#")[2]
