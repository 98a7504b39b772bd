"""Which files make up an ontology. Only a file that may import is parsed here, so a cached grammar is found quickly."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from patentkb.ontology.errors import OntologyError

COPY_SUFFIX = ".ontology-copy"
"""Marks a copy that is given together with copies of all that it imports, so that its imports are not looked for."""


def builtin_files() -> list[Path]:
    return sorted(Path(__file__).parent.rglob("*.ttl"))


def read_bytes(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise OntologyError(f"{file}: cannot be read ({error.strerror}); check the path given to --ontology") from None


def user_files(files: Sequence[Path]) -> dict[bytes, Path]:
    """These files and all that they import, by content, so each once. The order in which they came leaves no trace."""
    given = sorted(map(Path, files))
    found: dict[bytes, Path] = {}
    waiting = given.copy()
    while waiting:
        file = waiting.pop(0)
        content = read_bytes(file)
        if content in found:
            continue
        found[content] = file
        if file.suffix != COPY_SUFFIX and (b"mport" in content or b"m\0p\0o\0r\0t" in content):
            from patentkb.ontology.imports import imported_files  # it needs the parsers

            waiting += imported_files(file, content, given)
    return dict(sorted(found.items()))


def ontology_digest(files: Sequence[Path] = ()) -> str:
    """A hash of the built-in ontology, a user's files and their imports, whatever their names and order."""
    hashes = {hashlib.sha256(content).digest() for content in (*map(read_bytes, builtin_files()), *user_files(files))}
    return hashlib.sha256(b"".join(sorted(hashes))).hexdigest()
