"""Changing a knowledge base: a new generation is drafted beside the published one, and takes its place at once."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from patentkb.kb.catalog import catalog_path, fork_catalog, open_catalog
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.files import GraphFiles, compress, file_name, sync
from patentkb.kb.index import OnProgress, make_index, remove_unless_leased
from patentkb.kb.lock import LOCK, write_lock
from patentkb.kb.manifest import GENERATION, MANIFEST, new_generation, read_manifest, write_manifest

_IN_AN_EMPTY_FOLDER = {LOCK, MANIFEST + ".tmp", ".DS_Store", ".gitkeep", "lost+found"}


class Draft:
    """The next generation. Readers see nothing of it until `publish`."""

    def __init__(self, kb: Path, parent: str | None) -> None:
        self.kb = kb
        self.parent = parent
        self.generation = new_generation()
        self.files = GraphFiles(kb)
        self.catalog = fork_catalog(kb, parent, self.generation)

    def put(self, graph: str, nquads: bytes) -> None:
        name = file_name(nquads)
        if name not in self.files:
            self.files.write(name, compress(nquads))
        self.catalog.execute("INSERT OR REPLACE INTO graphs VALUES (?, ?)", [graph, name])

    def drop(self, prefix: str, keep_last: int = 0) -> None:
        """Drop the graphs whose IRIs begin with `prefix`, but for the last few in the order of their IRIs."""
        self.catalog.execute(
            """DELETE FROM graphs WHERE graph IN (SELECT graph FROM graphs
               WHERE graph >= ?1 AND graph < ?1 || char(1114111) ORDER BY graph DESC LIMIT -1 OFFSET ?2)""",
            [prefix, keep_last],
        )

    def publish(self, threads: int = 2, on_progress: OnProgress | None = None) -> None:
        self.catalog.commit()
        path = catalog_path(self.kb, self.generation)
        make_index(self.kb, self.generation, self.parent, threads, on_progress)
        self.files.sync()
        sync(path)
        sync(path.parent)
        write_manifest(self.kb, self.generation)


@contextmanager
def drafting(kb: Path) -> Iterator[Draft]:
    """Lock the knowledge base, which is created if need be, and start its next generation."""
    with _explained(kb):
        _check_folder(kb)
        with write_lock(kb):
            if not (kb / MANIFEST).exists():
                write_manifest(kb, None)
            parent = read_manifest(kb)
            if parent:
                open_catalog(kb, parent).close()  # with this one lost, the others are worth keeping
            _clear_generations(kb, keep=parent)
            try:
                draft = Draft(kb, parent)
                with closing(draft.catalog):
                    yield draft
            finally:
                with suppress(OSError):  # the next build tries again
                    _clear_away(kb, parent)


def _check_folder(kb: Path) -> None:
    """Write nothing, not even the lock, into a folder that is not ours."""
    if kb.exists() and not kb.is_dir():
        raise KnowledgeBaseError(f"{kb}: a file, where the knowledge base needs a folder")
    kb.mkdir(parents=True, exist_ok=True)
    names = set(os.listdir(kb))
    if MANIFEST in names:
        read_manifest(kb)
    elif names - _IN_AN_EMPTY_FOLDER:
        raise KnowledgeBaseError(f"{kb}: not a knowledge base, and it holds other files; name a new or empty folder")


def _clear_away(kb: Path, parent: str | None) -> None:
    """Graph files outlast a build that failed, so that the next need not parse their documents again."""
    published = read_manifest(kb)
    _clear_generations(kb, keep=published)
    if published and published != parent:
        files = GraphFiles(kb)
        with closing(open_catalog(kb, published)) as catalog:
            for name in files:
                if not catalog.execute("SELECT 1 FROM graphs WHERE file = ?", [name]).fetchone():
                    files.path(name).unlink()


def _clear_generations(kb: Path, keep: str | None) -> None:
    for path in kb.glob("catalogs/*.sqlite"):
        if path.stem != keep and GENERATION.fullmatch(path.stem):
            path.unlink()
    for folder in kb.glob("index/*/"):
        if folder.name != keep and GENERATION.fullmatch(folder.name.removesuffix(".tmp")):
            remove_unless_leased(folder)


@contextmanager
def _explained(kb: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise KnowledgeBaseError(f"{error.filename or kb}: {error.strerror or error}") from error
    except sqlite3.Error as error:
        raise KnowledgeBaseError(f"{kb}: cannot update the catalog: {error}") from error
