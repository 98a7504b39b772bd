"""`manifest.json`: it marks a folder as a knowledge base, and gives its format and its published generation."""

import json
import re
import secrets
from datetime import UTC, datetime
from pathlib import Path

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.files import sync, write_atomically

FORMAT = 1
MANIFEST = "manifest.json"
GENERATION = re.compile(r"\d{8}T\d{12}Z-[0-9a-f]{4}")


def new_generation() -> str:
    return f"{datetime.now(UTC):%Y%m%dT%H%M%S%f}Z-{secrets.token_hex(2)}"


def read_manifest(kb: Path) -> str | None:
    """The published generation, or None before the first build has finished."""
    path = kb / MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise KnowledgeBaseError(f"{kb}: no knowledge base here; make one with `patentkb build`") from None
    except OSError as error:
        raise KnowledgeBaseError(f"{path}: {error.strerror}") from None
    except ValueError:
        manifest = None
    foreign = KnowledgeBaseError(f"{path}: damaged, or not the manifest of a knowledge base")
    if not isinstance(manifest, dict) or manifest.get("application") != "patentkb":
        raise foreign
    if manifest.get("format") != FORMAT:
        raise KnowledgeBaseError(
            f"{kb}: stored in format version {manifest.get('format')}, and this patentkb reads up to version "
            f"{FORMAT}; upgrade patentkb"
        )
    generation = manifest.get("generation", "")
    if generation is None or (isinstance(generation, str) and GENERATION.fullmatch(generation)):
        return generation
    raise foreign


def write_manifest(kb: Path, generation: str | None) -> None:
    """Publish a generation, by one atomic rename."""
    manifest = {"application": "patentkb", "format": FORMAT, "generation": generation}
    write_atomically(kb / MANIFEST, json.dumps(manifest, indent=2).encode() + b"\n")
    sync(kb)
