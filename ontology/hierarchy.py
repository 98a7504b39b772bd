"""The many ways in which ontologies place a class, brought down to `rdfs:subClassOf`, and checked."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from rdflib import OWL, RDF, RDFS, SKOS, BNode, Graph, URIRef
from rdflib.term import Node

from patentkb.ontology.model import PK, WORD_KINDS
from patentkb.ontology.sources import Sources

_TOPS = (OWL.Thing, RDFS.Resource, SKOS.Concept)
_NAMINGS = (
    RDFS.label,
    SKOS.prefLabel,
    SKOS.altLabel,
    *(URIRef(PK + name) for name in (*WORD_KINDS, "realization", "ownRule")),
)


def place_classes(sources: Sources) -> dict[Node, Node]:
    """Adds what is implied to the graph. Gives, for each class that has equivalents, the one that leads them."""
    graph = sources.graph
    _adopt_narrower_concepts(graph)
    _declare(graph)
    for owl_class in list(graph.subjects(RDF.type, OWL.Class)):
        for superclass in _conjuncts(graph, owl_class) if isinstance(owl_class, URIRef) else ():
            graph.add((owl_class, RDFS.subClassOf, superclass))
    _check_declarations(sources)
    leaders = _leaders(graph)
    _check_circles(sources, leaders)
    for member, leader in leaders.items():
        graph.add((member, RDFS.subClassOf, leader))
    _check_placed(sources)
    return leaders


def members(graph: Graph, node: Node, operator: URIRef) -> Iterator[Node]:
    """The operands of a union or an intersection. A list that runs in a circle ends where it began."""
    for cell in sorted(graph.objects(node, operator), key=str):
        seen = set()
        while cell not in seen:
            seen.add(cell)
            yield from sorted(graph.objects(cell, RDF.first), key=str)
            cell = min(graph.objects(cell, RDF.rest), key=str, default=cell)


def _adopt_narrower_concepts(graph: Graph) -> None:
    """A SKOS concept that has been given a superclass becomes a class, and so do all that are narrower."""
    waiting = list(graph.subjects(RDFS.subClassOf))
    seen = set(waiting)
    while waiting:
        broader = waiting.pop()
        for narrower in {*graph.subjects(SKOS.broader, broader), *graph.objects(broader, SKOS.narrower)}:
            if isinstance(narrower, URIRef) and (narrower, RDF.type, OWL.Class) not in graph:
                graph.add((narrower, RDFS.subClassOf, broader))
                if narrower not in seen:
                    seen.add(narrower)
                    waiting.append(narrower)


def _declare(graph: Graph) -> None:
    """A term in the hierarchy that has a name of some kind is a class. One that has none is more likely a slip."""
    links = (RDFS.subClassOf, OWL.equivalentClass)
    linked = {term for link in links for pair in graph.subject_objects(link) for term in pair}
    for term in linked | set(graph.subjects(RDF.type, RDFS.Class)):
        typed = any((term, RDF.type, kind) in graph for kind in (RDFS.Class, SKOS.Concept))
        named = any((term, naming, None) in graph for naming in _NAMINGS)
        if isinstance(term, URIRef) and term not in _TOPS and (typed or named and not _is_property(graph, term)):
            graph.add((term, RDF.type, OWL.Class))


def _is_property(graph: Graph, term: Node) -> bool:
    return any(str(kind).endswith("Property") for kind in graph.objects(term, RDF.type))


def _conjuncts(graph: Graph, owl_class: Node) -> list[Node]:
    """What a class stands under by being, or standing under, an intersection."""
    found = [owl_class, *graph.objects(owl_class, RDFS.subClassOf), *graph.objects(owl_class, OWL.equivalentClass)]
    found = [owl_class, *(node for node in found if isinstance(node, BNode))]
    direct = len(found)
    for node in found:
        if node is owl_class or isinstance(node, BNode):
            found += [member for member in members(graph, node, OWL.intersectionOf) if member not in found]
    return found[direct:]


def _check_declarations(sources: Sources) -> None:
    graph = sources.graph
    classes = set(graph.subjects(RDF.type, OWL.Class))
    known = [term for term in classes if isinstance(term, URIRef)]
    for child, parent in sorted(graph.subject_objects(RDFS.subClassOf), key=str):
        if not isinstance(child, URIRef) or child in _TOPS:
            continue
        if child not in classes:
            cure = sources.cure(child, known, "add 'a owl:Class' to it, or give the file that defines it too", 0.85)
            raise sources.fault(child, f"has a superclass but is not declared as a class; {cure}")
        if isinstance(parent, URIRef) and parent not in classes and parent not in _TOPS:
            cure = sources.cure(parent, known, "check its spelling, or declare it with 'a owl:Class'")
            raise sources.fault(child, f"stands under {sources.short(parent)}, which is not a class; {cure}")


def _leaders(graph: Graph) -> dict[Node, Node]:
    groups: dict[Node, set[Node]] = {}
    for pair in graph.subject_objects(OWL.equivalentClass):
        if all(isinstance(t, URIRef) and (t, RDF.type, OWL.Class) in graph and t not in _TOPS for t in pair):
            group = {member for term in pair for member in groups.get(term, {term})}
            groups |= dict.fromkeys(group, group)
    leaders = {term: min(group, key=lambda t: (not str(t).startswith(PK), str(t))) for term, group in groups.items()}
    return {term: leader for term, leader in leaders.items() if term != leader}


def _check_circles(sources: Sources, leaders: dict[Node, Node]) -> None:
    sorter: TopologicalSorter[Node] = TopologicalSorter()
    for pair in sorted(sources.graph.subject_objects(RDFS.subClassOf), key=str):
        child, parent = (leaders.get(term, term) for term in pair)
        if child != parent:
            sorter.add(child, parent)
    try:
        sorter.prepare()
    except CycleError as error:
        circle = error.args[1][:0:-1]
        first = circle.index(min(circle, key=lambda term: (str(term).startswith(PK), str(term))))
        circle = circle[first:] + circle[: first + 1]
        shown = " under ".join(map(sources.short, circle))
        complaint = f"stands under itself ({shown}); remove one rdfs:subClassOf from the circle"
        raise sources.fault(circle[0], complaint) from None


def _check_placed(sources: Sources) -> None:
    """A domain ontology that is nowhere tied to ours would change nothing."""
    terms = {term for part in sources.own for triple in part.triples for term in triple if isinstance(term, URIRef)}
    if any(term.startswith(PK) for term in terms):
        return
    graph = sources.graph
    classes = [t for t in terms if any((t, RDF.type, kind) in graph for kind in (OWL.Class, SKOS.Concept))]
    above = {t: {*graph.objects(t, RDFS.subClassOf), *graph.objects(t, SKOS.broader)} for t in classes}
    tops = sorted(t for t in classes if t not in _TOPS and above[t].isdisjoint(classes))
    if tops:
        name = sources.short(tops[0])
        others = f", nor do its {len(tops) - 1} other top classes" * (len(tops) > 1)
        cure = f"say what it is, here or in a second file: {name} rdfs:subClassOf pk:Component ."
        raise sources.fault(tops[0], f"stands under no built-in class{others}; {cure}")
