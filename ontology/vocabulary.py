"""Slips in the terms that a user's file is written in. Left alone, each would silently drop a definition."""

from collections.abc import Iterator

from rdflib import OWL, RDF, RDFS, SKOS, BNode, Literal, URIRef
from rdflib.term import Node

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.model import NAMESPACES, PK, local_name
from patentkb.ontology.sources import Part, Sources

_MOST_SHOWN = 20
_STANDARD = {str(vocabulary): set(dir(vocabulary)) for vocabulary in (RDF, RDFS, OWL, SKOS)}
_ONLY_OURS = ("verb", "noun", "adjective", "realization", "treeFamily")
_TAKE_TERMS = (RDF.type, RDFS.subClassOf, OWL.onProperty, OWL.allValuesFrom, OWL.someValuesFrom, OWL.equivalentClass)
_ALSO_TAKE_TERMS = ("realization", "treeFamily", "subject", "object", "complement", "role", "saturation")


def check_vocabulary(sources: Sources) -> None:
    """Raises one `OntologyError`, with a line for each slip."""
    ours = {term for part in sources.builtin for triple in part.triples for term in triple if _is_ours(term)}
    faults = [f"{part.name}: {fault}" for part in sources.own for fault in _faults(sources, part, ours)]
    if faults:
        more = [f"and {len(faults) - _MOST_SHOWN} more"] * (len(faults) > _MOST_SHOWN)
        raise OntologyError("\n".join(faults[:_MOST_SHOWN] + more))


def _faults(sources: Sources, part: Part, ours: set[Node]) -> Iterator[str]:
    seen: set[Node | str] = set()
    # A slip is reported where it is used, rather than where Protégé declares it.
    for subject, predicate, value in sorted(part.triples, key=lambda triple: triple[1] == RDF.type):
        for term in (predicate, value, subject):
            if not isinstance(term, URIRef) or term in seen:
                continue
            seen.add(term)
            namespace = term.removesuffix(local_name(term))
            if right := _meant_namespace(part, namespace):
                slip = f"from the wrong namespace <{namespace}>; declare it as @prefix {right}: <{NAMESPACES[right]}> ."
                slip = "" if namespace in seen else slip
                seen.add(namespace)
            else:
                slip = _slip(sources, term, namespace, ours)
            if slip:
                user = "the file" if term is subject else sources.short(sources.owner(subject))
                yield f"{user} uses {sources.short(term)}, {slip}"
        if slip := _misplaced(sources, subject, predicate, value):
            yield f"{sources.short(sources.owner(subject))} {slip}"


def _meant_namespace(part: Part, namespace: str) -> str:
    """The prefix of the namespace that this one is a miscopying of."""
    if namespace in NAMESPACES.values():
        return ""
    for prefix, right in NAMESPACES.items():
        if _bare(namespace) == _bare(right):
            return prefix
    declared = part.prefixes.get("pk", PK)
    under_declared = declared != PK and PK not in part.prefixes.values() and namespace in (declared, _stem(declared))
    if under_declared and ("patentkb" in declared.lower() or _uses_our_names(part, declared)):
        return "pk"
    return "pk" if "patentkb" in namespace.lower() and _uses_our_names(part, namespace) else ""


def _stem(iri: str) -> str:
    return iri.removesuffix(local_name(iri))


def _uses_our_names(part: Part, namespace: str) -> bool:
    return any(predicate == URIRef(namespace + name) for _, predicate, _ in part.triples for name in _ONLY_OURS)


def _bare(namespace: str) -> str:
    return namespace.lower().replace("https:", "http:").replace("www.", "").rstrip("#/:")


def _slip(sources: Sources, term: URIRef, namespace: str, ours: set[Node]) -> str:
    if namespace in _STANDARD and term not in _STANDARD[namespace]:
        # Published ontologies make up terms such as rdfs:description, which do no harm.
        standard = (known for terms in _STANDARD.values() for known in terms)
        cure = sources.cure(term, standard, "", cutoff=0.85)
        return cure and f"which does not exist; {cure}"
    if _is_ours(term) and term not in ours:
        cure = sources.cure(term, ours, "") or sources.cure(term, _STANDARD[str(RDFS)], "", cutoff=0.85)
        kinds = set(sources.graph.objects(term, RDF.type)) - {OWL.Class, OWL.AnnotationProperty}
        if (term, RDFS.subClassOf, None) not in sources.graph and (cure or not kinds):
            otherwise = "check its spelling, or define it under a prefix of your own"
            return f"which the built-in ontology does not have; {cure or otherwise}"
    return ""


def _misplaced(sources: Sources, subject: Node, predicate: URIRef, value: Node) -> str:
    name, shown = local_name(predicate), sources.short(predicate)
    if isinstance(value, Literal) and (predicate in _TAKE_TERMS or _is_ours(predicate) and name in _ALSO_TAKE_TERMS):
        return f'has "{value}" in quotes after {shown}; write a term there, with its prefix and without quotes'
    if name in _ONLY_OURS and not _is_ours(predicate):
        parents = sources.graph.objects(subject, RDFS.subClassOf)
        if any(map(_is_ours, parents)) or isinstance(subject, BNode):
            return f"has {shown}, which is not read; write pk:{name}, with @prefix pk: <{PK}> ."
    return ""


def _is_ours(term: Node) -> bool:
    return isinstance(term, URIRef) and term.startswith(PK) and str(term) != PK
