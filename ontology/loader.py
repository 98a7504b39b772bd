"""Files to an `Ontology`. A faulty definition raises `OntologyError` here, before any text is read."""

from collections.abc import Sequence
from pathlib import Path

from rdflib import OWL, RDF, RDFS, URIRef

from patentkb.ontology.classes import read_classes
from patentkb.ontology.model import PK, WORD_KINDS, Concept, Ontology, Relation, local_name
from patentkb.ontology.realizations import pk, read_families, read_realizations, read_words, texts
from patentkb.ontology.sources import Sources
from patentkb.ontology.units import read_units


def load_ontology(files: Sequence[Path] = ()) -> Ontology:
    """The built-in ontology, with a user's files added."""
    sources = Sources(files)
    classes = read_classes(sources)
    families = read_families(sources)
    concepts = {}
    for iri, roles in classes.roles.items():
        node = URIRef(iri)
        concepts[iri] = Concept(
            iri=iri,
            label=next(iter(texts(sources, node, RDFS.label)), local_name(iri)),
            file=sources.file_of[node],
            parents=classes.parents[iri],
            roles=roles,
            words=read_words(sources, node, node),
            realizations=read_realizations(sources, node, roles, families),
        )
    relations = {relation.name: relation for relation in _relations(sources, concepts)}
    ontology = Ontology(concepts, classes.ancestors, relations, read_units(sources.graph), sources.ntriples())
    _check_words(sources, ontology)
    return ontology


def _relations(sources: Sources, concepts: dict[str, Concept]) -> list[Relation]:
    relations = []
    for node, name in sorted(sources.graph.subject_objects(pk.relationName), key=str):
        fields = [texts(sources, node, p) for p in (pk.subjectRole, pk.objectRole, pk.directProperty)]
        if not all(fields) or str(node) not in concepts:
            cure = "make it an owl:Class with a pk:subjectRole, a pk:objectRole and a pk:directProperty"
            raise sources.fault(node, f"names a relation but does not define it; {cure}")
        subject, target, direct = (field[0] for field in fields)
        symmetric = (URIRef(direct), RDF.type, OWL.SymmetricProperty) in sources.graph
        relations.append(Relation(str(name), str(node), subject, target, direct, symmetric))
    return relations


def _check_words(sources: Sources, ontology: Ontology) -> None:
    """A word that no frame or category takes up would be silently lost."""
    for kind in WORD_KINDS:
        for node in sorted(sources.graph.subjects(pk[kind]), key=str):
            if not isinstance(node, URIRef):
                continue
            above = ontology.ancestors.get(str(node))
            if above is None:
                raise sources.fault(node, f"has a pk:{kind} but is not a class; add 'a owl:Class' and a superclass")
            names_a_thing = kind in ("noun", "adjective") and PK + "Entity" in above
            if not names_a_thing and kind != "adverb" and not ontology.frames(str(node), kind):
                example = "pk:Component" if kind == "noun" else "pk:Location"
                cure = f"put it under a class that has one, such as {example}, or give it a pk:realization"
                raise sources.fault(node, f"has a pk:{kind} but inherits no category or frame for it; {cure}")
