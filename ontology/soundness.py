"""Definitions that are well written, but from which no fact could ever come."""

from rdflib import RDF, URIRef
from rdflib.term import Node

from patentkb.ontology.model import PK, WORD_KINDS, Concept, Ontology, Realization
from patentkb.ontology.realizations import pk
from patentkb.ontology.sources import Sources

_EXAMPLES = {"noun": "pk:Component or pk:Material", "verb": "pk:Action or pk:Connection"}


def check_definitions(sources: Sources, ontology: Ontology) -> None:
    _check_words(sources, ontology)
    # From the top down, so that a fault is laid to the class that has it, and not to one that inherits it.
    for concept in sorted(ontology.concepts.values(), key=lambda c: len(ontology.ancestors[c.iri])):
        if concept.roles:
            _check_restrictions(sources, ontology, concept)
        for realization in concept.realizations:
            _check_slots(sources, ontology, concept, realization)


def _check_words(sources: Sources, ontology: Ontology) -> None:
    """A word that no frame or category takes up would be silently lost."""
    for kind in (*WORD_KINDS, "realization"):
        for node in sorted(set(sources.graph.subjects(pk[kind])), key=str):
            above = ontology.ancestors.get(str(node))
            if above is None:
                _check_is_field(sources, ontology, node, kind)
                continue
            names_a_thing = kind in ("noun", "adjective") and PK + "Entity" in above
            if not names_a_thing and kind not in ("adverb", "realization") and not ontology.frames(str(node), kind):
                example = _EXAMPLES.get(kind, "pk:Location")
                cure = f"put it under a class that has one, such as {example}, or give it a pk:realization"
                raise sources.fault(node, f"has a pk:{kind} but inherits no category or frame for it; {cure}")


def _check_is_field(sources: Sources, ontology: Ontology, node: Node, kind: str) -> None:
    graph = sources.graph
    if not isinstance(node, URIRef) or (None, pk.realization, node) in graph or (None, pk.complement, node) in graph:
        return
    kinds = sorted(
        sources.short(owl_class) for owl_class in graph.objects(node, RDF.type) if str(owl_class) in ontology.concepts
    )
    if kinds:
        cure = f"write 'a owl:Class ; rdfs:subClassOf {kinds[0]}' in the place of 'a {kinds[0]}'"
    else:
        cure = sources.cure(node, ontology.concepts, "add 'a owl:Class' and a superclass", cutoff=0.85)
    raise sources.fault(node, f"has a pk:{kind} but is not a class; {cure}")


def _check_restrictions(sources: Sources, ontology: Ontology, concept: Concept) -> None:
    """Only roles that a phrase can fill matter. A domain ontology's other properties are its own affair."""
    above = ontology.ancestors[concept.iri]
    mapped = {role for iri in above for r in ontology.concepts[iri].realizations for role in r.slots.values()}
    for role in sorted(mapped):
        restriction = concept.roles[role]
        inherited = any(ontology.concepts[parent].roles.get(role) == restriction for parent in concept.parents)
        if inherited and not concept.realizations or ontology.fillers(restriction):
            continue
        unions = [" or ".join(map(sources.short, sorted(union))) for union in restriction]
        if strays := [text for text, union in zip(unions, restriction, strict=True) if not ontology.fillers((union,))]:
            cause = f"{strays[0]} is no category of things; put it under one, such as pk:Component or pk:Party"
        else:
            cause = (
                f"it must be {', and also '.join(unions)}; "
                "restrict it to a class within what it inherits, or put the concept under another class"
            )
        complaint = f"has a restriction on {sources.short(role)} that nothing can meet: {cause}"
        raise sources.fault(URIRef(concept.iri), complaint)


def _check_slots(sources: Sources, ontology: Ontology, concept: Concept, realization: Realization) -> None:
    if PK + "Aside" in ontology.ancestors[concept.iri]:
        return
    missing = sorted(realization.saturation - set(realization.slots.values()))
    if missing or not realization.slots:
        what = f"{sources.short(missing[0])}, which it needs" if missing else "any role"
        cure = "map pk:subject, pk:object or a pk:complement onto " + ("it" if missing else "one")
        raise sources.fault(URIRef(concept.iri), f"has a realization in which nothing fills {what}; {cure}")
