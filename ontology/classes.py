"""The class model, from owlready2: the hierarchy, and each class's roles with their value restrictions."""

import io
from dataclasses import dataclass
from typing import Any

import owlready2
from rdflib import OWL, RDF, RDFS, Graph, URIRef

from patentkb.ontology.model import Restriction
from patentkb.ontology.sources import Sources


@dataclass(frozen=True)
class ClassModel:
    parents: dict[str, tuple[str, ...]]
    ancestors: dict[str, frozenset[str]]
    roles: dict[str, dict[str, Restriction]]


def open_world(graph: Graph) -> Any:
    """owlready2 cannot read Turtle, so the graph goes in as N-Triples."""
    world = owlready2.World()
    triples = io.BytesIO(graph.serialize(format="nt", encoding="utf-8"))
    world.get_ontology("urn:patentkb:world").load(fileobj=triples, format="ntriples", only_local=True)
    return world


def read_classes(sources: Sources) -> ClassModel:
    _check_hierarchy(sources)
    world = open_world(sources.graph)
    classes = sorted(world.classes(), key=lambda c: str(c.iri))
    ancestors = {c.iri: frozenset(a.iri for a in c.ancestors() if a is not owlready2.Thing) for c in classes}
    parents = {c.iri: tuple(sorted(p.iri for p in (*c.is_a, *c.equivalent_to) if _is_named(p))) for c in classes}
    own: dict[str, list[tuple[str, Any]]] = {c.iri: _restrictions(c) for c in classes}
    ranges = {}
    for role in world.object_properties():
        ranges[role.iri] = [_union(r) for r in role.range]
        for domain in role.domain:
            for iri in _union(domain) & own.keys():
                own[iri].append((role.iri, None))

    def roles(iri: str) -> dict[str, Restriction]:
        found: dict[str, list[frozenset[str]]] = {}
        for ancestor in sorted(ancestors[iri]):
            for role, value in own[ancestor]:
                found.setdefault(role, list(ranges.get(role, ()))).append(_union(value))
        return {role: tuple(dict.fromkeys(filter(None, unions))) for role, unions in sorted(found.items())}

    model = ClassModel(parents, ancestors, {iri: roles(iri) for iri in ancestors})
    world.close()
    return model


def _check_hierarchy(sources: Sources) -> None:
    graph = sources.graph
    for child, parent in sorted(graph.subject_objects(RDFS.subClassOf), key=str):
        if not isinstance(child, URIRef):
            continue
        if (child, RDF.type, OWL.Class) not in graph:
            raise sources.fault(child, "has a superclass but is not declared; add 'a owl:Class' to it")
        if isinstance(parent, URIRef) and parent != OWL.Thing:
            if (parent, RDF.type, OWL.Class) not in graph:
                cure = "check its spelling, or declare it with 'a owl:Class'"
                raise sources.fault(child, f"stands under {sources.short(parent)}, which is not a class; {cure}")
            if child in graph.transitive_objects(parent, RDFS.subClassOf):
                raise sources.fault(child, "stands under itself; remove one rdfs:subClassOf from the circle")


def _is_named(value: Any) -> bool:
    return isinstance(value, owlready2.ThingClass) and value is not owlready2.Thing


def _restrictions(owl_class: Any) -> list[tuple[str, Any]]:
    return [
        (restriction.property.iri, restriction.value)
        for restriction in owl_class.is_a
        if isinstance(restriction, owlready2.Restriction) and hasattr(restriction.property, "iri")
    ]


def _union(value: Any) -> frozenset[str]:
    """The named classes of a class expression. It is empty for one that restricts nothing."""
    if isinstance(value, owlready2.Or):
        return frozenset(iri for member in value.Classes for iri in _union(member))
    if not _is_named(value):
        return frozenset()
    unions = [_union(other) for other in value.equivalent_to if isinstance(other, owlready2.Or)]
    return unions[0] if unions else frozenset({value.iri})
