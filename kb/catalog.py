"""A generation's catalog: which file holds each graph, and what the build knew of its inputs.

A published catalog is never changed. The tables are part of the stored format, which docs/storage.md describes.
"""

import shutil
import sqlite3
from collections.abc import Iterator
from pathlib import Path

from patentkb.kb.errors import KnowledgeBaseError

_SCHEMA = """
CREATE TABLE graphs (graph TEXT PRIMARY KEY, file TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX graphs_by_file ON graphs (file);
CREATE TABLE inputs (path BLOB PRIMARY KEY, stamp TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE entries (
    path BLOB NOT NULL, digest TEXT NOT NULL, id TEXT NOT NULL, source TEXT NOT NULL, PRIMARY KEY (path, digest)
) WITHOUT ROWID;
CREATE INDEX entries_by_digest ON entries (digest);
CREATE TABLE documents (
    digest TEXT PRIMARY KEY, recipe TEXT NOT NULL, id TEXT NOT NULL, source TEXT NOT NULL, file TEXT NOT NULL
) WITHOUT ROWID;
CREATE TABLE skips (
    path BLOB NOT NULL, id TEXT NOT NULL, source TEXT NOT NULL, message TEXT NOT NULL, PRIMARY KEY (path, id, source)
) WITHOUT ROWID;
CREATE TABLE ontologies (path BLOB PRIMARY KEY, content BLOB NOT NULL) WITHOUT ROWID;
"""


def catalog_path(kb: Path, generation: str) -> Path:
    return kb / "catalogs" / f"{generation}.sqlite"


def open_catalog(kb: Path, generation: str) -> sqlite3.Connection:
    """A finished catalog, read-only."""
    path = catalog_path(kb, generation)
    try:
        catalog = sqlite3.connect(_read_only(path), uri=True)
        catalog.execute("SELECT 1 FROM graphs LIMIT 1")
    except sqlite3.Error as error:
        raise KnowledgeBaseError(f"{path}: missing or damaged ({error}); restore it from a backup") from None
    return catalog


def fork_catalog(kb: Path, parent: str | None, generation: str) -> sqlite3.Connection:
    """A new generation's catalog, which starts as its parent's."""
    path = catalog_path(kb, generation)
    path.parent.mkdir(exist_ok=True)
    if parent:
        open_catalog(kb, parent).close()
        shutil.copyfile(catalog_path(kb, parent), path)
    catalog = sqlite3.connect(path.absolute().as_uri(), uri=True, check_same_thread=False)
    catalog.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")  # an unfinished one is thrown away
    if not parent:
        catalog.executescript(_SCHEMA)
    attach_parent(catalog, kb, parent)
    return catalog


def attach_parent(catalog: sqlite3.Connection, kb: Path, parent: str | None) -> None:
    """Name the catalog that `changes` compares with. No parent is an empty one."""
    catalog.execute("ATTACH ? AS parent", [_read_only(catalog_path(kb, parent)) if parent else ":memory:"])
    if not parent:
        catalog.execute("CREATE TABLE parent.graphs (graph TEXT PRIMARY KEY, file TEXT)")


def changes(catalog: sqlite3.Connection) -> Iterator[tuple[str, str | None, str | None]]:
    """Each graph that differs from the parent's, with its file before and its file now."""
    return catalog.execute(
        """SELECT graph, old.file, new.file FROM main.graphs new LEFT JOIN parent.graphs old USING (graph)
           WHERE old.file IS NOT new.file
           UNION ALL
           SELECT graph, file, NULL FROM parent.graphs WHERE graph NOT IN (SELECT graph FROM main.graphs)"""
    )


def _read_only(path: Path) -> str:
    return path.absolute().as_uri() + "?mode=ro&immutable=1"
