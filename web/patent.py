"""All that is stored about one patent, as rows of the standard reports."""

from dataclasses import dataclass
from functools import cached_property

from pyoxigraph import NamedNode, Store

from patentkb.kb.terms import document_graph
from patentkb.reports.tables import document_records, document_text

Record = dict[str, str]


@dataclass
class Patent:
    about: Record
    text: str
    parts: dict[str, Record]
    facts: list[Record]
    quantities: list[Record]
    claims: list[Record]
    elements: list[Record]
    findings: list[Record]

    @property
    def id(self) -> str:
        return self.about["document"]

    def main(self, part: str) -> str:
        """The part of the description that a claimed thing names, or else the thing itself."""
        return self.parts[part]["described_as"] or part

    def label(self, part: str) -> str:
        return f"{self.parts[part]['name']} {self.parts[part]['numeral'].replace(' ', ', ')}".strip()

    def pairs(self, relation: str) -> list[tuple[str, str]]:
        """The main parts that stand in a relation, in the order of the text, but for denials and prior art."""
        return self._pairs.get(relation, [])

    @cached_property
    def _pairs(self) -> dict[str, list[tuple[str, str]]]:
        found: dict[str, dict[tuple[str, str], None]] = {}
        for fact in self.facts:
            subject, target = self.main(fact["subject_part"]), self.main(fact["object_part"])
            if fact["negated"] == "false" and fact["section"] != "background" and subject != target:
                found.setdefault(fact["relation"], {})[subject, target] = None
        return {relation: list(pairs) for relation, pairs in found.items()}


def read_patent(store: Store, id: str) -> Patent | None:
    graph = NamedNode(document_graph(id))
    text = document_text(store, graph)
    if text is None:
        return None
    (about,) = document_records(store, "documents", graph)
    parts = {part["part"]: part for part in document_records(store, "parts", graph)}
    rest = (document_records(store, name, graph) for name in ("facts", "quantities", "claims", "elements", "findings"))
    return Patent(about, text, parts, *rest)
