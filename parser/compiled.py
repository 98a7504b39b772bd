"""The compiled grammar, cached on disk by the hash of the ontology and of the code that compiles it."""

import contextlib
import hashlib
import os
import pickle
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from patentkb.ontology import Ontology, ontology_digest
from patentkb.ontology import files as ontology_files
from patentkb.parser.grammar import Grammar
from patentkb.parser.lexicon import Lexicon

_KEPT = 8


class CompiledGrammar(Grammar):
    """The semantic rules together with the lexical ones."""

    def __init__(self, ontology: Ontology, digest: str) -> None:
        super().__init__(ontology, digest)
        self.lexicon = Lexicon(self)


def load_grammar(files: Sequence[Path] = ()) -> CompiledGrammar:
    """The grammar of the built-in ontology and a user's files. Raises `OntologyError` for a faulty definition."""
    digest = hashlib.sha256((ontology_digest(files) + _code_digest()).encode()).hexdigest()
    path = _cache_folder() / f"grammar-{digest[:32]}.pickle"
    with contextlib.suppress(Exception):  # a missing or damaged cache only costs the time to compile again
        cached = pickle.loads(path.read_bytes())
        if isinstance(cached, CompiledGrammar) and cached.digest == digest:
            return cached
    from patentkb.ontology.loader import load_ontology  # slow to import, and not needed with a cached grammar

    grammar = CompiledGrammar(load_ontology(files), digest)
    with contextlib.suppress(OSError):
        _store(grammar, path)
    return grammar


@cache
def _code_digest() -> str:
    folders = (Path(__file__).parent, Path(ontology_files.__file__).parent)
    return hashlib.sha256(
        b"".join(f.read_bytes() for folder in folders for f in sorted(folder.glob("*.py")))
    ).hexdigest()


def _cache_folder() -> Path:
    if chosen := os.environ.get("PATENTKB_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "patentkb"


def _store(grammar: CompiledGrammar, path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix="grammar-", suffix=".part", delete=False) as file:
        pickle.dump(grammar, file, pickle.HIGHEST_PROTOCOL)
    os.replace(file.name, path)
    for old in sorted(path.parent.glob("grammar-*"), key=lambda p: p.stat().st_mtime)[:-_KEPT]:
        old.unlink()
