"""The namespaces of the knowledge base, and the IRIs of its graphs."""

import hashlib
from urllib.parse import quote, unquote

PK = "urn:patentkb:ontology#"
RUNS = "urn:patentkb:run:"  # how the graph of each run begins
ONTOLOGY_GRAPH = "urn:patentkb:ontology"
DOCUMENTS = "urn:patentkb:document:"
SKIPPED_INPUTS = "urn:patentkb:skipped:"

PREFIXES = {
    "pk": PK,
    "doc": DOCUMENTS,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dcterms": "http://purl.org/dc/terms/",
    "prov": "http://www.w3.org/ns/prov#",
    "nif": "http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#",
    "qudt": "http://qudt.org/schema/qudt/",
    "unit": "http://qudt.org/vocab/unit/",
}


def expand(name: str) -> str:
    """The IRI of a prefixed name such as `pk:hasPart`."""
    prefix, _, local = name.partition(":")
    return PREFIXES[prefix] + local


def local_name(iri: str) -> str:
    """What follows an IRI's last `#`, `/` or `:`."""
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :]


def document_graph(id: str) -> str:
    """The IRI of a document, which also names its graph."""
    return DOCUMENTS + quote(id, safe="", errors="replace")


def document_id(iri: str) -> str | None:
    """The id of the document that an IRI names or lies in."""
    if not iri.startswith(DOCUMENTS):
        return None
    return unquote(iri.removeprefix(DOCUMENTS).partition("#")[0])


def skipped_input(id: str, source: str) -> str:
    """The IRI of an input that gave no document, which also names its graph."""
    return SKIPPED_INPUTS + hashlib.sha256(f"{source}\0{id}".encode(errors="surrogatepass")).hexdigest()[:24]
