"""Ontology files to one RDF graph that remembers where each term was defined."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from rdflib import OWL, BNode, Graph, URIRef
from rdflib.plugins.parsers.notation3 import BadSyntax
from rdflib.term import Node

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.files import builtin_files, read_bytes
from patentkb.ontology.model import PK


class Sources:
    def __init__(self, files: Sequence[Path]) -> None:
        self.graph = Graph()
        self.graph.bind("pk", PK)
        self.file_of: dict[Node, str] = {}
        for file in (*builtin_files(), *files):
            part = _parse(Path(file))
            self.graph += part
            for prefix, namespace in part.namespaces():
                self.graph.bind(prefix, namespace, override=False)
            self.file_of.update(dict.fromkeys(part.subjects(), Path(file).name))
        # owlready2 would fetch these, and import any Python module that an annotation names.
        self.graph.remove((None, OWL.imports, None))
        for predicate in {p for p in self.graph.predicates() if str(p).endswith("#python_module")}:
            self.graph.remove((None, predicate, None))

    def short(self, term: Node | str) -> str:
        """A term as its author wrote it."""
        return self.graph.namespace_manager.normalizeUri(str(term))

    def fault(self, term: Node, complaint: str, where: Node | None = None) -> OntologyError:
        return OntologyError(f"{self.file_of.get(where or term, 'ontology')}: {self.short(term)} {complaint}")

    def ntriples(self) -> str:
        """All triples, sorted, with each blank node named after its content."""
        names: dict[Node, URIRef] = {}

        def named(node: Node) -> Node:
            if not isinstance(node, BNode):
                return node
            if node not in names:
                names[node] = URIRef("urn:patentkb:node:cycle")
                content = sorted(f"{p.n3()} {named(o).n3()}" for p, o in self.graph.predicate_objects(node))
                names[node] = URIRef(
                    "urn:patentkb:node:" + hashlib.sha256("\n".join(content).encode()).hexdigest()[:20]
                )
            return names[node]

        graph = Graph()
        for subject, predicate, value in self.graph:
            graph.add((named(subject), predicate, named(value)))
        return "".join(sorted(line + "\n" for line in graph.serialize(format="nt").split("\n") if line))


def _parse(file: Path) -> Graph:
    try:
        return Graph().parse(data=read_bytes(file).decode("utf-8-sig"), format="turtle", publicID="urn:patentkb:file")
    except UnicodeDecodeError:
        raise OntologyError(f"{file.name}: is not UTF-8; save it again as UTF-8") from None
    except BadSyntax as error:
        raise OntologyError(f"{file.name}, line {error.lines + 1}: not Turtle ({error._why}); mend that line") from None
