"""Ontology files to one RDF graph that remembers where each term was defined."""

import contextlib
import hashlib
import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

import pyoxigraph
from rdflib import OWL, RDF, RDFS, XSD, BNode, Graph, Literal, URIRef
from rdflib.term import Node

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.files import builtin_files, read_bytes, user_files
from patentkb.ontology.formats import parse_file
from patentkb.ontology.model import NAMESPACES, NODES, local_name

Triple = tuple[Node, URIRef, Node]

# rdflib logs a traceback for a literal such as "May"^^xsd:date, which is none of our concern.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


class Part(NamedTuple):
    """One file."""

    name: str
    triples: list[Triple]  # in the file's order
    prefixes: dict[str, str]


class Sources:
    def __init__(self, files: Sequence[Path]) -> None:
        builtin = {read_bytes(file): file for file in builtin_files()}
        own = {content: file for content, file in user_files(files).items() if content not in builtin}
        parts = [_part(number, file.name, content) for number, (content, file) in enumerate((builtin | own).items())]
        self.builtin, self.own = parts[: len(builtin)], parts[len(builtin) :]
        self.graph = Graph()
        self.file_of: dict[Node, str] = {}
        self._prefixes = {iri: prefix for part in parts for prefix, iri in part.prefixes.items()}
        self._prefixes |= {iri: prefix for prefix, iri in NAMESPACES.items()}
        for part in parts:
            for triple in part.triples:
                if triple[1] != OWL.imports:
                    self.graph.add(triple)
        # Protégé declares a term in every file that uses it, so a file that says more than that comes first.
        for part in parts:
            self.file_of |= {s: part.name for s, _, _ in part.triples if s not in self.file_of}
        for part in parts:
            self.file_of |= {s: part.name for s, p, _ in part.triples if p != RDF.type}
        for part in self.own:
            self.file_of |= {s: part.name for s, p, _ in part.triples if p == RDFS.subClassOf or "patentkb" in p}

    def short(self, term: Node | str) -> str:
        """A term as its author wrote it."""
        if isinstance(term, Literal):
            return f'"{term}"'
        if isinstance(term, BNode):
            return "[ ... ]"
        local = local_name(str(term))
        prefix = self._prefixes.get(str(term).removesuffix(local))
        return f"<{term}>" if prefix is None else f"{prefix}:{local}"

    def fault(self, term: Node, complaint: str, where: Node | None = None) -> OntologyError:
        """`where` is the node that is at fault, if it is not the term itself."""
        file = self.file_of.get(where or term) or self.file_of.get(term, "ontology")
        return OntologyError(f"{file}: {self.short(self.owner(term))} {complaint}")

    def owner(self, node: Node) -> Node:
        """The named term in whose definition a blank node stands."""
        seen = {node}
        while isinstance(node, BNode) and (above := set(self.graph.subjects(None, node)) - seen):
            node = min(above, key=str)
            seen.add(node)
        return node

    def cure(self, wrong: Node | str, known: Iterable[Node | str], otherwise: str, cutoff: float = 0.75) -> str:
        """The known term whose name is most like a wrong one's, or else other advice."""
        name = local_name(str(wrong))
        by_name = {local_name(term): term for term in sorted(map(str, known)) if term != str(wrong)}
        by_lower = {other.lower(): term for other, term in by_name.items()}
        close = get_close_matches(name.lower(), by_lower, 1, cutoff)
        return f"did you mean {self.short(by_name.get(name) or by_lower[close[0]])}?" if close else otherwise

    def ntriples(self) -> str:
        """All triples, sorted, with each blank node named after its content."""
        names = _names(self.graph)
        graph = Graph()
        for subject, predicate, value in self.graph:
            graph.add((names.get(subject, subject), predicate, names.get(value, value)))
        return "".join(sorted(line + "\n" for line in graph.serialize(format="nt").split("\n") if line))


def _part(number: int, name: str, content: bytes) -> Part:
    """Blank nodes are numbered as they come, so that sorting them gives the same order in every process."""
    parsed = parse_file(name, content)
    blanks: defaultdict[str, BNode] = defaultdict(lambda: BNode(f"f{number:04}n{len(blanks):08}"))

    def convert(term: object) -> Node:
        if isinstance(term, pyoxigraph.NamedNode):
            return URIRef(term.value)
        if isinstance(term, pyoxigraph.BlankNode):
            return blanks[term.value]
        if not isinstance(term, pyoxigraph.Literal):
            raise OntologyError(f"{name}: has a triple as a value, which OWL does not allow; remove the << ... >>")
        plain = term.language or term.datatype.value == str(XSD.string)
        return Literal(term.value, term.language, None if plain else term.datatype.value, normalize=False)

    triples = [(convert(t.subject), URIRef(t.predicate.value), convert(t.object)) for t in parsed.triples]
    return Part(name, triples, parsed.prefixes)


def _names(graph: Graph) -> dict[Node, URIRef]:
    blanks = {node for node in graph.all_nodes() if isinstance(node, BNode)}
    names: dict[Node, URIRef] = dict.fromkeys(blanks, URIRef(NODES + "cycle"))

    def name(node: Node) -> URIRef:
        content = sorted(f"{p.n3()} {names.get(o, o).n3()}" for p, o in graph.predicate_objects(node))
        return URIRef(NODES + hashlib.sha256("\n".join(content).encode()).hexdigest()[:20])

    sorter = TopologicalSorter({node: blanks.intersection(graph.objects(node)) for node in blanks})
    with contextlib.suppress(CycleError):
        sorter.prepare()
    while ready := sorter.get_ready():
        names |= {node: name(node) for node in ready}
        blanks.difference_update(ready)
        sorter.done(*ready)
    for _ in range(8):  # those in a circle are told apart by what lies within eight steps
        names |= {node: name(node) for node in blanks}
    return names
