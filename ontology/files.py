"""Which files make up an ontology. Nothing here parses them, so a cached grammar is found quickly."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from patentkb.ontology.errors import OntologyError


def builtin_files() -> list[Path]:
    return sorted(Path(__file__).parent.rglob("*.ttl"))


def read_bytes(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise OntologyError(f"{file}: cannot be read ({error.strerror}); check the path given to --ontology") from None


def ontology_digest(files: Sequence[Path] = ()) -> str:
    """A hash of the built-in ontology and a user's files, whatever their names and order."""
    hashes = {hashlib.sha256(read_bytes(Path(file))).digest() for file in (*builtin_files(), *files)}
    return hashlib.sha256(b"".join(sorted(hashes))).hexdigest()
