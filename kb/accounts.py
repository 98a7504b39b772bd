"""A document's graph read back into things, facts and quantities, for `describe`."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from difflib import get_close_matches

from pyoxigraph import Literal, NamedNode, Store

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.terms import PK, document_graph, document_id, expand
from patentkb.ontology import Ontology

_Properties = defaultdict[str, list[str]]


@dataclass(frozen=True)
class Part:
    """Things that would read alike are one part: a claim's "lid" and the description's, say."""

    name: str
    numerals: tuple[str, ...]
    owner: "Part | None" = None  # of an attribute, or of a region without a numeral: "the end of the shaft"
    start: int = field(default=0, compare=False)
    category: str = field(default="", compare=False)
    count: str = field(default="", compare=False)

    def __str__(self) -> str:
        return f"{self.name} {', '.join(self.numerals)}".strip()


@dataclass(frozen=True)
class Account:
    """A stored fact."""

    concept: str
    relation: str
    bindings: dict[str, Part]
    lemma: str
    rules: tuple[str, ...]
    modality: str
    negated: bool
    choice: str
    start: int
    end: int


@dataclass(frozen=True)
class Amount:
    owner: Part
    attribute: str
    words: str
    start: int


class StoredDocument:
    def __init__(self, store: Store, id: str, ontology: Ontology) -> None:
        graph = _find_graph(store, id)
        self._ontology = ontology
        self._nodes: defaultdict[str, _Properties] = defaultdict(lambda: defaultdict(list))
        for quad in store.quads_for_pattern(None, None, None, NamedNode(graph)):
            if isinstance(quad.subject, NamedNode) and isinstance(quad.object, NamedNode | Literal):
                self._nodes[quad.subject.value][quad.predicate.value].append(quad.object.value)
        self.id = document_id(graph) or id
        self.title, self.text = self._one(graph, "dcterms:title"), self._one(graph, "nif:isString")
        nodes = sorted(self._nodes, key=lambda node: (self._span(node), len(node), node))
        self._owners = self._find_owners(nodes)
        self._parts = {node: self._part(node) for node in nodes if self._one(node, "rdfs:label")}
        self.parts = list(dict.fromkeys(self._parts.values()))
        self.facts = [self._fact(node) for node in nodes if PK + "foundBy" in self._nodes[node]]
        self.amounts = [
            Amount(
                self._parts[owner],
                attribute,
                " ".join(self.text[slice(*self._span(node))].split()),
                self._span(node)[0],
            )
            for node in nodes
            if (owner := self._one(node, "pk:owner")) in self._parts
            and (attribute := self._one(node, "pk:attributeName"))
        ]

    def find(self, wanted: str) -> list[Part]:
        """By name and numeral, by either, or else by the last words of a name."""
        key = re.sub(r"^(?:the|an?|said) ", "", " ".join(wanted.lower().split()))
        spellings = {
            part: {name, *numerals, *(f"{name} {numeral}" for numeral in numerals), str(part).lower()}
            for part in self.parts
            for name, numerals in [(part.name.lower(), [numeral.lower() for numeral in part.numerals])]
        }
        found = [part for part in self.parts if key in spellings[part]]
        found = found or [part for part in self.parts if any(s.endswith(" " + key) for s in spellings[part])]
        if not found:
            cure = _suggestion(key, [str(part) for part in self.parts], "parts.csv lists its parts")
            raise KnowledgeBaseError(f'{self.id} has no part "{wanted}"; {cure}')
        return found

    def _one(self, node: str, name: str) -> str:
        return min(self._nodes[node].get(expand(name), ()), default="") if node in self._nodes else ""

    def _span(self, node: str) -> tuple[int, int]:
        return int(self._one(node, "nif:beginIndex") or 0), int(self._one(node, "nif:endIndex") or 0)

    def _find_owners(self, nodes: list[str]) -> dict[str, str]:
        owners: dict[str, str] = {}
        for node in nodes:
            for owned in (*self._nodes[node].get(PK + "hasAttribute", ()), *self._nodes[node].get(PK + "hasPart", ())):
                above = self._ontology.ancestors.get(self._one(owned, "rdf:type"), frozenset())
                if above & {PK + "Attribute", PK + "Region"} and not self._one(owned, "pk:numeral"):
                    owners.setdefault(owned, node)
        return owners

    def _part(self, node: str, depth: int = 0) -> Part:
        node = self._one(node, "pk:describedAs") or node
        numerals = sorted(self._nodes[node].get(PK + "numeral", ()), key=lambda numeral: (len(numeral), numeral))
        owner = self._part(self._owners[node], depth + 1) if node in self._owners and depth < 1 else None
        name, count = " ".join(self._one(node, "rdfs:label").split()), self._one(node, "pk:countText")
        return Part(name, tuple(numerals), owner, self._span(node)[0], self._one(node, "rdf:type"), count)

    def _fact(self, node: str) -> Account:
        values = sorted(self._nodes[node].items())
        return Account(
            self._one(node, "rdf:type"),
            self._one(node, "pk:relation"),
            {role: self._parts[fillers[0]] for role, fillers in values if fillers[0] in self._parts},
            self._one(node, "pk:lemma"),
            tuple(self._one(node, "pk:foundBy").split("+")),
            self._one(node, "pk:modality"),
            self._one(node, "pk:negated") == "true",
            self._one(node, "pk:choice"),
            *self._span(node),
        )


def _find_graph(store: Store, id: str) -> str:
    """An id may be written with other case, spaces and punctuation: "us 3,930,271"."""
    if store.contains_named_graph(NamedNode(document_graph(id))):
        return document_graph(id)
    ids = sorted(filter(None, (document_id(str(graph)[1:-1]) for graph in store.named_graphs())))
    alike = [other for other in ids if _bare(other) == _bare(id.removeprefix("doc:"))]
    if len(alike) != 1:
        cure = _suggestion(id, ids, "documents.csv lists the documents")
        raise KnowledgeBaseError(f'the knowledge base has no document "{id}"; {cure}')
    return document_graph(alike[0])


def _bare(id: str) -> str:
    return "".join(filter(str.isalnum, id)).lower()


def _suggestion(wrong: str, known: list[str], otherwise: str) -> str:
    close = get_close_matches(wrong, dict.fromkeys(known), 3)
    return "did you mean " + " or ".join(f'"{name}"' for name in close) + "?" if close else otherwise
