"""Files to an `Ontology`. A faulty definition raises `OntologyError` here, before any text is read."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rdflib import OWL, RDF, Literal, URIRef

from patentkb.ontology import labels
from patentkb.ontology.classes import read_classes
from patentkb.ontology.errors import OntologyError
from patentkb.ontology.model import PK, Concept, Ontology, Relation, local_name
from patentkb.ontology.realizations import pk, read_families, read_realizations, read_words, texts
from patentkb.ontology.rules import read_rules
from patentkb.ontology.soundness import check_definitions
from patentkb.ontology.sources import Sources
from patentkb.ontology.units import Units, read_units
from patentkb.ontology.vocabulary import check_vocabulary


def load_ontology(files: Sequence[Path] = ()) -> Ontology:
    """The built-in ontology, with a user's files and their imports added."""
    sources = Sources(files)
    check_vocabulary(sources)
    classes = read_classes(sources)
    families = read_families(sources)
    concepts = {}
    for iri, roles in classes.roles.items():
        node = URIRef(iri)
        concepts[iri] = Concept(
            iri=iri,
            name=sources.short(node),
            label=_label(sources, iri),
            file=sources.file_of[node],
            parents=classes.parents[iri],
            roles=roles,
            words=read_words(sources, node, node),
            realizations=read_realizations(sources, node, roles, families),
        )
    for iri, concept in concepts.items():
        if not (iri.startswith(PK) or concept.words or concept.realizations or _has_rule(sources, iri)):
            concepts[iri] = _worded_by_labels(sources, concept, classes.ancestors[iri])
    ontology = Ontology(concepts, classes.ancestors, _relations(sources, concepts), _units(sources), sources.ntriples())
    check_definitions(sources, ontology)
    return replace(ontology, rules=read_rules(sources, ontology))


def _has_rule(sources: Sources, iri: str) -> bool:
    return (URIRef(iri), pk.ownRule, None) in sources.graph


def _label(sources: Sources, iri: str) -> str:
    return " ".join(next(iter(labels.labels(sources.graph, URIRef(iri))), local_name(iri)).split())


def _worded_by_labels(sources: Sources, concept: Concept, above: frozenset[str]) -> Concept:
    """The words go into the graph too, where the units and a knowledge base's users find them."""
    names = labels.labels(sources.graph, URIRef(concept.iri))
    if names and PK + "Entity" in above:
        words = {"noun": labels.nouns(names)}
    elif names and any((URIRef(iri), pk.relationName, None) in sources.graph for iri in above if iri.startswith(PK)):
        words = {"verb": labels.verbs(names)}
    else:
        return concept
    for kind, found in words.items():
        sources.graph += [(URIRef(concept.iri), pk[kind], Literal(word)) for word in found]
    return replace(concept, words={kind: found for kind, found in words.items() if found}, by_labels=True)


def _relations(sources: Sources, concepts: dict[str, Concept]) -> dict[str, Relation]:
    relations: dict[str, Relation] = {}
    named = sources.graph.subject_objects(pk.relationName)
    for node, name in sorted(named, key=lambda pair: (not str(pair[0]).startswith(PK), str(pair))):
        fields = [texts(sources, node, p) for p in (pk.subjectRole, pk.objectRole, pk.directProperty)]
        typed = isinstance(sources.graph.value(node, pk.directProperty), URIRef)
        if any(len(field) != 1 for field in fields) or not typed or str(node) not in concepts or not str(name):
            cure = "make it an owl:Class with one pk:subjectRole, one pk:objectRole and one pk:directProperty"
            raise sources.fault(node, f"names a relation but does not define it; {cure}")
        if str(name) in relations:
            other = sources.short(relations[str(name)].concept)
            cure = f"choose another pk:relationName, or drop it and put the class under {other}"
            raise sources.fault(node, f'names the relation "{name}", as {other} does; {cure}')
        subject, target, direct = (field[0] for field in fields)
        roles = concepts[str(node)].roles
        for role in sorted({subject, target} - roles.keys()):
            cure = sources.cure(role, roles, "give the concept that role with an owl:Restriction")
            raise sources.fault(node, f"relates {sources.short(role)}, which is not one of its roles; {cure}")
        symmetric = (URIRef(direct), RDF.type, OWL.SymmetricProperty) in sources.graph
        wording = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", _label(sources, direct)).lower()
        relations[str(name)] = Relation(str(name), str(node), subject, target, direct, symmetric, wording)
    return relations


def _units(sources: Sources) -> Units:
    try:
        return read_units(sources.graph)
    except OntologyError as error:  # it begins with the unit's IRI, and does not know the file
        iri, _, complaint = str(error).removeprefix("<").partition("> ")
        raise sources.fault(URIRef(iri), complaint) if complaint else error from None
