"""SHACL shapes, derived from the ontology: its roles and their value restrictions, its relations and its schema."""

from rdflib import OWL, RDF, RDFS, SH, BNode, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection
from rdflib.term import Node

from patentkb.kb.terms import PK, PREFIXES, local_name
from patentkb.ontology import Ontology
from patentkb.ontology.model import Concept

pk, nif = Namespace(PK), Namespace(PREFIXES["nif"])


def derive_shapes(ontology: Ontology) -> Graph:
    """Each constraint looks at one property of a node, and no further than the types of its values."""
    shapes = _Shapes(ontology)
    for concept in ontology.concepts.values():
        shapes.add_roles(concept)
    shapes.add_relations()
    shapes.add_schema()
    return shapes.graph


class _Shapes:
    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.graph = Graph()

    def add_roles(self, concept: Concept) -> None:
        """A shape holds for a class's heirs too, so each restriction is stated where it first stands."""
        inherited = [self.ontology.concepts[parent].roles for parent in concept.parents]
        for role, restriction in concept.roles.items():
            for union in restriction:
                if not any(union in roles.get(role, ()) for roles in inherited):
                    message = f"the {local_name(role)} of a {concept.name} must be {self._names(union)}"
                    self._add((SH.targetClass, URIRef(concept.iri)), URIRef(role), message, self._one_of(union))

    def add_relations(self) -> None:
        for relation in self.ontology.relations.values():
            concept, direct = self.ontology.concepts[relation.concept], URIRef(relation.direct)
            for role in (relation.subject_role, relation.object_role):
                message = f"a {concept.name} must have one {local_name(role)}"
                self._add((SH.targetClass, URIRef(concept.iri)), URIRef(role), message, _ONE)
            message = f"{local_name(direct)} must lead to a thing"
            self._add((SH.targetSubjectsOf, direct), direct, message, {SH["class"]: pk.Entity})
        names: list[Node] = [Literal(name) for name in self.ontology.relations]
        among = {SH["in"]: Collection(self.graph, BNode(), names).uri}
        self._add(
            (SH.targetSubjectsOf, pk.relation), pk.relation, "a fact's relation must be one of the ontology's", among
        )

    def add_schema(self) -> None:
        schema = Graph().parse(data=self.ontology.ntriples, format="nt")
        for kind, node_kind, name in (
            (OWL.DatatypeProperty, SH.Literal, "literal"),
            (OWL.ObjectProperty, SH.IRI, "node"),
        ):
            for term in schema.subjects(RDF.type, kind):
                message = f"the value of {local_name(str(term))} must be a {name}"
                self._add((SH.targetSubjectsOf, term), term, message, {SH.nodeKind: node_kind})
        fact, thing = (SH.targetSubjectsOf, pk.foundBy), (SH.targetClass, pk.Entity)
        self._add(fact, RDF.type, "a fact must be of one concept of the ontology", {**_ONE, SH["class"]: OWL.Class})
        self._add(fact, nif.referenceContext, "a fact must lie in one document", {**_ONE, SH["class"]: pk.Document})
        self._add(thing, RDFS.label, "a thing must have one name", _ONE)
        for target, name in ((fact, "fact"), (thing, "thing"), ((SH.targetClass, pk.Quantity), "quantity")):
            for index in (nif.beginIndex, nif.endIndex):
                self._add(target, index, f"a {name} must have one {local_name(index)}", _ONE)
        ordered: dict[URIRef, Node] = {SH.lessThanOrEquals: nif.endIndex}
        self._add(
            (SH.targetSubjectsOf, nif.beginIndex), nif.beginIndex, "a span must not end before it begins", ordered
        )

    def _add(self, target: tuple[URIRef, Node], path: Node, message: str, constraints: dict[URIRef, Node]) -> None:
        shape = BNode()
        fields = ((RDF.type, SH.PropertyShape), target, (SH.path, path), (SH.message, Literal(message)))
        for predicate, value in (*fields, *constraints.items()):
            self.graph.add((shape, predicate, value))

    def _one_of(self, union: frozenset[str]) -> dict[URIRef, Node]:
        options: list[Node] = []
        for iri in sorted(union):
            options.append(BNode())
            self.graph.add((options[-1], SH["class"], URIRef(iri)))
        return {SH["or"]: Collection(self.graph, BNode(), options).uri}

    def _names(self, union: frozenset[str]) -> str:
        return " or ".join(self.ontology.concepts[iri].name for iri in sorted(union))


_ONE: dict[URIRef, Node] = {SH.minCount: Literal(1), SH.maxCount: Literal(1)}
