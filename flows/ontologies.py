"""A knowledge base remembers its user's ontology files, so that no later run drops their concepts by accident."""

import os
import sqlite3
import tempfile
from collections.abc import Callable
from pathlib import Path

from patentkb.flows.errors import FlowError
from patentkb.flows.inputs import has_vanished
from patentkb.flows.options import Options
from patentkb.ontology.files import read_bytes, user_files
from patentkb.parser import load_grammar
from patentkb.parser.compiled import CompiledGrammar


def remember_ontologies(
    catalog: sqlite3.Connection, options: Options, warn: Callable[[str], None]
) -> tuple[CompiledGrammar, tuple[bytes, ...]]:
    """The grammar of the given and the remembered files, and their contents with those of their imports."""
    known = {Path(os.fsdecode(path)): content for path, content in catalog.execute("SELECT * FROM ontologies")}
    given = {Path(os.path.abspath(file)): read_bytes(file) for file in options.ontology}
    for file in options.forget_ontology:
        if not _forget(known, file):
            warn(f"{file}: not among this knowledge base's ontology files, so there is nothing to forget")
    contents = dict(given)
    for path, content in known.items():
        if not has_vanished(str(path)):
            contents.setdefault(path, read_bytes(path))
        elif not any(path.name == new.name or content == given[new] for new in given):  # or it has moved
            warn(f"{path}: this ontology file is gone, so its stored copy is used; --forget-ontology drops it")
            contents[path] = content
    catalog.execute("DELETE FROM ontologies")
    catalog.executemany("INSERT INTO ontologies VALUES (?, ?)", [(bytes(path), contents[path]) for path in contents])
    return _load(contents)


def _forget(known: dict[Path, bytes], file: Path) -> bool:
    """By its path, or by its name alone."""
    matches = [path for path in known if path == Path(os.path.abspath(file))]
    matches = matches or [path for path in known if path.name == str(file)]
    if len(matches) > 1:
        raise FlowError(f"{file}: give the path of the one to forget: {', '.join(map(str, matches))}")
    for path in matches:
        del known[path]
    return bool(matches)


def _load(contents: dict[Path, bytes]) -> tuple[CompiledGrammar, tuple[bytes, ...]]:
    """From the files themselves where they are there, so that a message about a fault names them."""
    with tempfile.TemporaryDirectory() as folder:
        files = []
        for number, path in enumerate(sorted(contents)):
            files.append(path if path.exists() else Path(folder, f"{number}-{path.name}"))
            if files[-1] != path:
                files[-1].write_bytes(contents[path])
        return load_grammar(files), tuple(user_files(files))
