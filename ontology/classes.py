"""The class model, from owlready2: the hierarchy, and each class's roles with their value restrictions."""

import io
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import owlready2
from rdflib import OWL, RDF, RDFS, BNode, Graph, URIRef
from rdflib.collection import Collection
from rdflib.term import Node

from patentkb.ontology.hierarchy import members, place_classes
from patentkb.ontology.model import Restriction
from patentkb.ontology.sources import Sources

_KINDS_OF_RESTRICTION = (
    *(OWL.allValuesFrom, OWL.someValuesFrom, OWL.hasValue, OWL.hasSelf, OWL.onClass, OWL.onDataRange),
    *(OWL.cardinality, OWL.minCardinality, OWL.maxCardinality),
)
_FILLERS = {
    OWL.allValuesFrom: OWL.allValuesFrom,
    OWL.someValuesFrom: OWL.someValuesFrom,
    OWL.onClass: OWL.someValuesFrom,
}


@dataclass(frozen=True)
class ClassModel:
    parents: dict[str, tuple[str, ...]]
    ancestors: dict[str, frozenset[str]]
    roles: dict[str, dict[str, Restriction]]


def open_world(graph: Graph) -> Any:
    """owlready2 cannot read Turtle, so the graph goes in as N-Triples.

    It would fetch an `owl:imports` and import any Python module that an annotation names: give it neither.
    """
    world = owlready2.World()
    triples = io.BytesIO(
        b"\n".join(sorted(graph.serialize(format="nt", encoding="utf-8").splitlines())).strip() + b"\n"
    )
    world.get_ontology("urn:patentkb:world").load(fileobj=triples, format="ntriples", only_local=True)
    return world


def read_classes(sources: Sources) -> ClassModel:
    world = open_world(_Skeleton(sources, place_classes(sources)).graph)
    classes = sorted(world.classes(), key=lambda c: str(c.iri))
    ancestors = {c.iri: frozenset(a.iri for a in c.ancestors() if a is not owlready2.Thing) for c in classes}
    parents = {c.iri: tuple(sorted(p.iri for p in c.is_a if _is_named(p))) for c in classes}
    own = {c.iri: _restrictions(c) for c in classes}
    ranges = {}
    for role in world.object_properties():
        ranges[role.iri] = [_union(r) for r in role.range]
        for iri in {iri for domain in role.domain for iri in _union(domain)}:
            own[iri].append((role.iri, frozenset()))

    def roles(iri: str) -> dict[str, Restriction]:
        found: dict[str, set[frozenset[str]]] = {}
        for role, union in (pair for ancestor in ancestors[iri] for pair in own[ancestor]):
            found.setdefault(role, set(ranges[role])).add(union)
        return {role: tuple(sorted(filter(None, unions), key=sorted)) for role, unions in sorted(found.items())}

    model = ClassModel(parents, ancestors, {iri: roles(iri) for iri in ancestors})
    world.close()
    return model


class _Skeleton:
    """The axioms that the grammar needs, written in one way. Whatever else a file holds cannot upset owlready2."""

    def __init__(self, sources: Sources, leaders: dict[Node, Node]) -> None:
        self.sources, self.leaders = sources, leaders
        self.graph = Graph()
        full = sources.graph
        named = (term for term in full.subjects(RDF.type, OWL.Class) if isinstance(term, URIRef))
        self.classes = {term for term in named if not term.startswith(str(OWL))}
        self.roles = {t for t in full.subjects(RDF.type, OWL.ObjectProperty) if isinstance(t, URIRef)} - self.classes
        for owl_class in sorted(self.classes):
            self._add_class(owl_class)
        for role in sorted(self.roles):
            self.graph.add((role, RDF.type, OWL.ObjectProperty))
            for side in (RDFS.domain, RDFS.range):
                for value in sorted(full.objects(role, side), key=str):
                    for expression in self._expressions(role, value):
                        self.graph.add((role, side, expression))

    def _add_class(self, owl_class: URIRef) -> None:
        leader = self.leaders.get(owl_class, owl_class)
        self.graph.add((owl_class, RDF.type, OWL.Class))
        if leader != owl_class:
            self.graph.add((owl_class, RDFS.subClassOf, leader))
        for parent in sorted(self.sources.graph.objects(owl_class, RDFS.subClassOf), key=str):
            if isinstance(parent, BNode):
                self._add_restriction(leader, parent)
            elif parent in self.classes and self.leaders.get(parent, parent) != leader:
                self.graph.add((leader, RDFS.subClassOf, self.leaders.get(parent, parent)))

    def _add_restriction(self, owl_class: Node, node: BNode) -> None:
        sources, full = self.sources, self.sources.graph
        roles = sorted(full.objects(node, OWL.onProperty), key=str)
        complete = any((node, kind, None) in full for kind in _KINDS_OF_RESTRICTION)
        if not (roles or complete or (node, RDF.type, OWL.Restriction) in full):
            return
        if len(roles) != 1 or not complete:
            cure = "write it as [ a owl:Restriction ; owl:onProperty pk:theme ; owl:allValuesFrom pk:Component ]"
            raise sources.fault(owl_class, f"has a restriction without one role and its values; {cure}", node)
        role = roles[0]
        if role not in self.roles:
            if (role, RDF.type, None) in full or isinstance(role, BNode):
                return  # a datatype property or an inverse, which no phrase fills
            cure = sources.cure(role, self.roles, f"declare it: {sources.short(role)} a owl:ObjectProperty .")
            raise sources.fault(owl_class, f"restricts {sources.short(role)}, which is not a role; {cure}", node)
        fillers = [
            (kind, expression)
            for predicate, kind in _FILLERS.items()
            if predicate != OWL.onClass or (node, OWL.maxQualifiedCardinality, None) not in full
            for value in sorted(full.objects(node, predicate), key=str)
            for expression in self._expressions(node, value)
        ]
        for kind, value in fillers or [(OWL.allValuesFrom, OWL.Thing)]:
            restriction = BNode()
            self.graph.add((owl_class, RDFS.subClassOf, restriction))
            for predicate, term in ((RDF.type, OWL.Restriction), (OWL.onProperty, role), (kind, value)):
                self.graph.add((restriction, predicate, term))

    def _expressions(self, where: Node, value: Node) -> list[Node]:
        """A class expression as named classes and unions of them, all of which hold."""
        conjuncts = list(members(self.sources.graph, value, OWL.intersectionOf)) if isinstance(value, BNode) else []
        expressions: list[Node] = []
        for union in filter(None, (self._alternatives(where, conjunct) for conjunct in conjuncts or [value])):
            expressions.append(BNode() if len(union) > 1 else union[0])
            if len(union) > 1:
                self.graph.add((expressions[-1], RDF.type, OWL.Class))
                self.graph.add((expressions[-1], OWL.unionOf, Collection(self.graph, BNode(), union).uri))
        return expressions

    def _alternatives(self, where: Node, value: Node) -> list[Node]:
        """The named classes of a union, or of a class defined as one. There are none if it restricts nothing."""
        sources, full = self.sources, self.sources.graph
        found, named = [value], []
        for node in found:
            definitions = [node, *sorted(full.objects(node, OWL.equivalentClass), key=str)]
            operands = [member for definition in definitions for member in members(full, definition, OWL.unionOf)]
            found += [member for member in dict.fromkeys(operands) if member not in found]
            if node in self.classes:
                named.append(self.leaders.get(node, node))
            elif isinstance(node, URIRef) and not node.startswith("http://www.w3.org/"):
                cure = sources.cure(node, self.classes, "check its spelling, or declare it with 'a owl:Class'")
                raise sources.fault(where, f"is restricted to {sources.short(node)}, which is not a class; {cure}")
            elif not operands:
                return []
        return named


def _is_named(value: Any) -> bool:
    return isinstance(value, owlready2.ThingClass) and value is not owlready2.Thing


def _restrictions(owl_class: Any) -> list[tuple[str, frozenset[str]]]:
    """A class that has some A and some B in one role takes either there."""
    only = []
    some: defaultdict[str, frozenset[str]] = defaultdict(frozenset)
    for restriction in owl_class.is_a:
        if isinstance(restriction, owlready2.Restriction) and restriction.type == owlready2.ONLY:
            only.append((restriction.property.iri, _union(restriction.value)))
        elif isinstance(restriction, owlready2.Restriction):
            some[restriction.property.iri] |= _union(restriction.value)
    return [*only, *some.items()]


def _union(value: Any) -> frozenset[str]:
    return frozenset(c.iri for c in (value.Classes if isinstance(value, owlready2.Or) else [value]) if _is_named(c))
