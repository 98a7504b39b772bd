"""A knowledge base against the ontology's shapes, with pySHACL.

pySHACL would take minutes for a hundred patents. But a shape sees only a few traits of a node, and nodes that share
their traits conform or fail together. So every node is read, and pySHACL is given one node for each trait.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import pyshacl
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store, Triple, serialize
from rdflib import OWL, RDF, RDFS, SH, Graph, URIRef

from patentkb.kb.shapes import derive_shapes
from patentkb.kb.store import open_index
from patentkb.kb.stored_grammar import stored_grammar
from patentkb.kb.terms import DOCUMENTS, expand, local_name
from patentkb.ontology import Ontology

_TYPE, _BEGIN, _END, _RELATION = map(expand, ("rdf:type", "nif:beginIndex", "nif:endIndex", "pk:relation"))


class Validation(NamedTuple):
    documents: int
    nodes: int
    violations: list[str]  # one for each constraint that is broken


def validate(kb: Path, files: Sequence[Path] = ()) -> Validation:
    store = open_index(kb)
    ontology = stored_grammar(store, files).ontology
    sample = _Sample()
    graphs = sorted(
        (g for g in store.named_graphs() if isinstance(g, NamedNode) and g.value.startswith(DOCUMENTS)), key=str
    )
    for graph in graphs:
        sample.read(store, graph)
    data = sample.graph(ontology)
    _, results, _ = pyshacl.validate(data, shacl_graph=derive_shapes(ontology), do_owl_imports=False)
    broken: defaultdict[str, list[str]] = defaultdict(list)
    for result in results.subjects(RDF.type, SH.ValidationResult):
        node, value = results.value(result, SH.focusNode), results.value(result, SH.value)
        if str(node) in sample.chosen:  # and not one that is there only as another's value
            kinds = sorted(local_name(str(kind)) for kind in data.objects(value, RDF.type)) if value else []
            found = f" it is a {kinds[0]}" if kinds else f" it is {value}" if value else " it is not so"
            broken[str(results.value(result, SH.resultMessage))].append(f"in <{node}>{found}")
    cure = "build again, with the ontology as it is now"
    return Validation(
        len(graphs), sample.nodes, [f"{kb}: {rule}, but {min(broken[rule])}; {cure}" for rule in sorted(broken)]
    )


class _Sample:
    def __init__(self) -> None:
        self.nodes = 0
        self.chosen: set[str] = set()
        self._traits: set[Hashable] = set()
        self._triples: set[Triple] = set()

    def read(self, store: Store, graph: NamedNode) -> None:
        nodes: defaultdict[object, list[Quad]] = defaultdict(list)
        for quad in store.quads_for_pattern(None, None, None, graph):
            nodes[quad.subject].append(quad)
        typings = {node: [q for q in quads if q.predicate.value == _TYPE] for node, quads in nodes.items()}
        types = {node: frozenset(q.object for q in quads) for node, quads in typings.items()}
        self.nodes += len(nodes)
        for node in sorted(nodes, key=str):
            traits = set(_traits(nodes[node], types[node], types))
            if not traits <= self._traits:
                self._traits |= traits
                self.chosen.add(str(node)[1:-1])
                self._triples.update(quad.triple for quad in nodes[node])
                self._triples.update(typing.triple for quad in nodes[node] for typing in typings.get(quad.object, ()))

    def graph(self, ontology: Ontology) -> Graph:
        data = Graph().parse(data=serialize(self._triples, format=RdfFormat.N_TRIPLES), format="nt")
        for iri, concept in ontology.concepts.items():
            data.add((URIRef(iri), RDF.type, OWL.Class))
            for parent in concept.parents:
                data.add((URIRef(iri), RDFS.subClassOf, URIRef(parent)))
        return data


def _traits(quads: list[Quad], own: frozenset[object], types: Mapping[object, frozenset[object]]) -> Iterator[Hashable]:
    """All that a shape can see of a node: which properties it has, which of them twice, and their values' kinds."""
    counts: Counter[str] = Counter()
    span: dict[str, str] = {}
    for quad in quads:
        predicate, value = quad.predicate.value, quad.object
        counts[predicate] += 1
        if not isinstance(value, Literal):
            yield own, predicate, types.get(value)
        else:
            yield own, predicate, value if predicate == _RELATION else value.datatype
            if predicate in (_BEGIN, _END):
                span[predicate] = value.value
    ordered = all(map(str.isdecimal, span.values())) and int(span.get(_BEGIN, 0)) <= int(span.get(_END, 0))
    yield own, frozenset((predicate, count > 1) for predicate, count in counts.items()), ordered
