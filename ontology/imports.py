"""`owl:imports` to files on this machine. An address is only ever a name: nothing is fetched."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.files import read_bytes
from patentkb.ontology.formats import parse_file, read_xml
from patentkb.ontology.model import NAMESPACES

_SUFFIXES = (".ttl", ".owl", ".rdf", ".owx", ".xml")
_CATALOG = "catalog-v001.xml"
_NEEDS_NO_FILE = re.compile(
    r"urn:patentkb:ontology#?$|https?://(?:www\.w3\.org/(?:1999/02/22-rdf|2000/01/rdf-schema|200[48]/0[25]/skos"
    r"|2002/07/owl|2001/XMLSchema|ns/prov)|purl\.org/dc/|protege\.stanford\.edu/plugins/owl/)"
)
"""The built-in ontology, and the vocabularies that only annotate."""


def imported_files(file: Path, content: bytes, given: Sequence[Path]) -> Iterator[Path]:
    triples = parse_file(file.name, content, Path(os.path.abspath(file)).as_uri()).triples
    wanted = {t.object.value for t in triples if t.predicate.value == NAMESPACES["owl"] + "imports"}  # type: ignore[union-attr]
    for iri in sorted(wanted):
        if _NEEDS_NO_FILE.match(iri):
            continue
        found = next((path for path in _candidates(file, iri, given) if os.path.isfile(path)), None)
        if found is None:
            raise OntologyError(
                f"{file.name}: imports <{iri}>, which is not on this machine, and nothing is fetched; "
                f"save a copy beside {file.name}, or remove the owl:imports"
            )
        yield found


def _candidates(file: Path, iri: str, given: Sequence[Path]) -> Iterator[Path]:
    """Where an import may be, the surest place first."""
    yield from _catalogued(file.parent / _CATALOG, iri)
    yield from _local(iri)
    beside = sorted(path for suffix in _SUFFIXES for path in file.parent.glob("*" + suffix))
    yield from (path for path in (*given, *beside) if _declares(path, iri))
    name = Path(unquote(_last_name(iri))).name
    yield from (path for path in (*given, *beside) if name in (path.name, path.stem) and path != file)


def _last_name(iri: str) -> str:
    return re.split(r"[/:]", iri.rstrip("/#"))[-1]


def _local(iri: str) -> Iterator[Path]:
    address = urlsplit(iri)
    if address.scheme == "file" and address.netloc in ("", "localhost"):
        yield Path(unquote(address.path))


def _catalogued(catalog: Path, iri: str) -> Iterator[Path]:
    """Protégé keeps a catalog of the imports' local copies."""
    if catalog.is_file():
        for entry in read_xml(catalog.name, read_bytes(catalog)).iter("{*}uri"):
            if entry.get("name", "").removeprefix("duplicate:").rstrip("/#") == iri.rstrip("/#"):
                yield from _local(urljoin(Path(os.path.abspath(catalog)).as_uri(), entry.get("uri", "")))


def _declares(file: Path, iri: str) -> bool:
    """Whether a file is the ontology, or the version of one, that has this IRI."""
    iri = iri.rstrip("/#")
    try:
        content = read_bytes(file) if file.is_file() else b""
        triples = parse_file(file.name, content).triples if _last_name(iri).encode() in content else []
    except OntologyError:
        return False
    owl = NAMESPACES["owl"]
    names = [t.subject for t in triples if str(t.object) == f"<{owl}Ontology>"]
    names += [t.object for t in triples if t.predicate.value == owl + "versionIRI"]  # type: ignore[misc]
    return any(str(name)[1:-1].rstrip("/#") == iri for name in names)
