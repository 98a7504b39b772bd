"""HermiT, through owlready2: is the ontology consistent, and can every class have members?"""

import contextlib
import io
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import owlready2
from rdflib import OWL, RDF, RDFS, SKOS, BNode, Graph, URIRef

from patentkb.ontology.classes import open_world
from patentkb.ontology.hierarchy import place_classes
from patentkb.ontology.model import PK
from patentkb.ontology.sources import Sources

_ANNOTATIONS = (RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy, OWL.versionIRI, OWL.versionInfo)


class Verdict(NamedTuple):
    summary: str
    faults: list[str]


def reason(files: Sequence[Path]) -> Verdict:
    if shutil.which(owlready2.JAVA_EXE) is None:
        return Verdict("not run, because Java is not installed", [])
    sources = Sources(files)
    place_classes(sources)
    try:
        empty = _unsatisfiable(_axioms(sources.graph))
    except owlready2.OwlReadyInconsistentOntologyError:
        names = ", ".join(part.name for part in sources.own) or "the built-in ontology"
        cure = "look for an individual that is a member of two disjoint classes, or that breaks a restriction"
        return Verdict("inconsistent", [f"{names}: HermiT finds a contradiction; {cure}"])
    except Exception as error:  # what lies outside OWL 2 DL fails in many ways, in Java and in owlready2
        lines = [line.strip() for line in str(error).splitlines() if line.strip() and not line.endswith(":")]
        return Verdict(f"could not run ({next(iter(lines), type(error).__name__)[:200]})", [])
    faults = []
    for node in sorted(empty):
        if (
            empty.isdisjoint(sources.graph.objects(node, RDFS.subClassOf))
            or (node, OWL.equivalentClass, None) in sources.graph
        ):
            cure = "remove a superclass, a restriction or an owl:disjointWith that contradicts the others"
            faults.append(str(sources.fault(node, f"can have no members, as HermiT finds; {cure}")))
    return Verdict(f"{len(empty)} unsatisfiable class{'es' * (len(empty) > 1)}" if empty else "consistent", faults)


def _axioms(graph: Graph) -> Graph:
    """The graph without its annotations. Among them is owlready2's own, which would have it import Python modules."""
    annotations = {*_ANNOTATIONS, *graph.subjects(RDF.type, OWL.AnnotationProperty)}
    logical = {t for kind in (OWL.ObjectProperty, OWL.DatatypeProperty) for t in graph.subjects(RDF.type, kind)}
    headers = {*graph.subjects(RDF.type, OWL.Ontology), *graph.subjects(RDF.type, OWL.Axiom)}
    patterns = {node for predicate in annotations for node in graph.objects(None, predicate) if isinstance(node, BNode)}
    axioms = Graph()
    for subject, predicate, value in graph:
        name = str(predicate)
        standard = name.startswith("http://www.w3.org/") and not name.startswith(str(SKOS))
        is_axiom = predicate not in annotations and (standard or predicate in logical and "owlready" not in name)
        is_data = predicate == RDF.type and str(value) in (PK + "TreeFamily", PK + "Unit", PK + "NumberWording")
        if is_axiom and not is_data and subject not in headers and subject not in patterns:
            axioms.add((subject, predicate, value))
    return axioms


def _unsatisfiable(axioms: Graph) -> set[URIRef]:
    with contextlib.redirect_stderr(io.StringIO()):  # owlready2's warnings about its own class model
        world = open_world(axioms)
        try:
            owlready2.sync_reasoner_hermit(world, debug=0, ignore_unsupported_datatypes=True)
            return {URIRef(c.iri) for c in world.inconsistent_classes() if c is not owlready2.Nothing}
        finally:
            world.close()
