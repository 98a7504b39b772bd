"""What each input file gave, kept in the catalog so that a run does only what is new.

An *entry* says that a file holds a document. A row of `documents` says where that document's quads are; exact
copies share one. What a run finds goes into temporary tables first, and is entered when all is parsed.
"""

import os
import sqlite3
from collections.abc import Callable, Sequence
from pathlib import Path

from patentkb.corpora import Skipped
from patentkb.flows.inputs import Input, has_vanished
from patentkb.flows.reading import Packet
from patentkb.kb.files import GraphFiles

_KEEPING = "keeping"  # the stamp of a file whose last good facts are kept, so that every run tries it again
_TEMPORARY = """
CREATE TEMP TABLE read (path BLOB PRIMARY KEY, stamp TEXT);
CREATE TEMP TABLE found (path BLOB, digest TEXT, id TEXT, source TEXT, PRIMARY KEY (path, digest));
CREATE INDEX temp.found_by_id ON found (path, id);
CREATE TEMP TABLE refused (path BLOB, id TEXT, source TEXT, message TEXT, PRIMARY KEY (path, id, source));
CREATE TEMP TABLE failed (digest TEXT PRIMARY KEY, message TEXT);
"""


class Ledger:
    def __init__(self, catalog: sqlite3.Connection, warn: Callable[[str], None]) -> None:
        catalog.executescript(_TEMPORARY)
        self._sql = catalog.execute
        self._warn = warn

    def is_current(self, input: Input, stamp: str) -> bool:
        known = self._sql("SELECT stamp FROM inputs WHERE path = ?", [os.fsencode(input.path)]).fetchone()
        return bool(stamp) and known == (stamp,)

    def is_parsed(self, digest: str, recipe: str) -> bool:
        return bool(self._sql("SELECT 1 FROM documents WHERE digest = ? AND recipe = ?", [digest, recipe]).fetchone())

    def note_reading(self, input: Input, stamp: str) -> None:
        self._sql("INSERT OR REPLACE INTO read VALUES (?, ?)", [os.fsencode(input.path), stamp])

    def note_found(self, input: Input, packet: Packet) -> None:
        row = [os.fsencode(input.path), packet.digest, packet.id, packet.source]
        self._sql("INSERT OR IGNORE INTO found VALUES (?, ?, ?, ?)", row)

    def note_refused(self, input: Input, skipped: Skipped) -> None:
        row = [os.fsencode(input.path), skipped.id, skipped.source, skipped.message]
        self._sql("INSERT OR IGNORE INTO refused VALUES (?, ?, ?, ?)", row)

    def note_parsed(self, packet: Packet, recipe: str, file: str) -> None:
        row = [packet.digest, recipe, packet.id, packet.source, file]
        self._sql("INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?, ?)", row)

    def note_failed(self, packet: Packet, message: str) -> None:
        self._sql("INSERT OR REPLACE INTO failed VALUES (?, ?)", [packet.digest, message])

    def forget_lost_files(self, files: GraphFiles) -> None:
        """Have a document parsed again if its graph file is gone."""
        lost = [row for row in self._sql("SELECT digest, id, file FROM documents") if row[2] not in files]
        for digest, id, file in lost:
            self._warn(f"{files.path(file)}: missing, so {id} stays only if its input can be parsed again")
            for (path,) in self._sql("SELECT path FROM entries WHERE digest = ?", [digest]).fetchall():
                self._read_again(path)
            self._sql("DELETE FROM entries WHERE digest = ?", [digest])
            self._sql("DELETE FROM documents WHERE digest = ?", [digest])

    def enter_findings(self, prune: bool) -> None:
        """Replace what is known of each file that was read."""
        self._refuse_failures()
        self._keep_last_good(prune)
        self._sql("UPDATE read SET stamp = '' WHERE path NOT IN (SELECT path FROM found)")  # the fault may pass
        self._sql("DELETE FROM entries WHERE path IN (SELECT path FROM read)")
        self._sql("DELETE FROM skips WHERE path IN (SELECT path FROM read)")
        self._sql("INSERT INTO entries SELECT * FROM found")
        self._sql("INSERT INTO skips SELECT * FROM refused")
        self._sql("INSERT OR REPLACE INTO inputs SELECT * FROM read")

    def note_vanished(self, folders: Sequence[Path], prune: bool) -> None:
        """Deal with the files that are gone from these folders. One that has only moved is no loss."""
        self._drop_moved()
        self._drop_vanished_skips()
        gone = {path for folder in folders for path in self._inputs_in(folder) if has_vanished(path)}
        if prune:
            for path in gone:
                self._sql("DELETE FROM entries WHERE path = ?", [path])
        self._sql("DELETE FROM documents WHERE digest NOT IN (SELECT digest FROM entries)")
        self._sql("DELETE FROM inputs WHERE path NOT IN (SELECT path FROM entries UNION SELECT path FROM skips)")
        if kept := sum(1 for path in gone if self._sql("SELECT 1 FROM inputs WHERE path = ?", [path]).fetchone()):
            self._warn(f"the facts of {kept} vanished file{'s' * (kept > 1)} are kept; --prune removes them")

    def skipped(self, inputs: Sequence[Input] | None = None) -> list[Skipped]:
        """What is skipped of these inputs, or of all."""
        paths = None if inputs is None else {input.path for input in inputs}
        rows = self._sql("SELECT * FROM skips ORDER BY source, id, message")
        return [Skipped(*row) for path, *row in rows if paths is None or os.fsdecode(path) in paths]

    def _refuse_failures(self) -> None:
        self._sql(
            "INSERT OR IGNORE INTO refused SELECT path, id, source, message FROM found JOIN failed USING (digest)"
        )
        self._sql("UPDATE read SET stamp = '' WHERE path IN (SELECT path FROM found JOIN failed USING (digest))")
        self._sql("DELETE FROM found WHERE digest IN (SELECT digest FROM failed)")

    def _keep_last_good(self, prune: bool) -> None:
        """Keep a document that its file gives no longer, if a refusal may be the reason.

        In a file that still gives others, a refusal under another id is no reason if it stood beside the document
        before, or if the user prunes.
        """
        kept = self._sql(
            """SELECT DISTINCT e.* FROM refused r JOIN entries e USING (path) JOIN inputs USING (path)
               WHERE NOT EXISTS (SELECT 1 FROM found f WHERE f.path = e.path AND f.id = e.id) AND (
                   r.id = e.id
                   OR e.path NOT IN (SELECT path FROM found)
                   OR NOT ?1 AND instr(e.source, r.source) = 1
                      AND (stamp = ?2 OR (r.path, r.id, r.source) NOT IN (SELECT path, id, source FROM skips))
               )""",
            [prune, _KEEPING],
        ).fetchall()
        for row in kept:
            self._sql("INSERT OR IGNORE INTO found VALUES (?, ?, ?, ?)", row)
            self._sql("UPDATE read SET stamp = ? WHERE path = ?", [_KEEPING, row[0]])
            self._warn(f"{row[3]}: {row[2]} can no longer be read, so its last good facts are kept")

    def _drop_moved(self) -> None:
        """Forget the entries of vanished files whose documents stand in other files."""
        copies = self._sql(
            """SELECT path, digest FROM entries
               WHERE digest IN (SELECT digest FROM entries GROUP BY digest HAVING count(*) > 1)"""
        ).fetchall()
        present = {digest for path, digest in copies if not has_vanished(path)}
        for path, digest in copies:
            if digest in present and has_vanished(path):
                self._sql("DELETE FROM entries WHERE path = ? AND digest = ?", [path, digest])
                self._read_again(path)

    def _drop_vanished_skips(self) -> None:
        for (path,) in self._sql("SELECT DISTINCT path FROM skips").fetchall():
            if has_vanished(path):
                self._sql("DELETE FROM skips WHERE path = ?", [path])
                self._read_again(path)

    def _read_again(self, path: bytes) -> None:
        self._sql("UPDATE inputs SET stamp = '' WHERE path = ?", [path])

    def _inputs_in(self, folder: Path) -> list[bytes]:
        prefix = os.fsencode(os.path.join(folder, ""))
        rows = self._sql("SELECT path FROM inputs WHERE substr(path, 1, ?) = ?", [len(prefix), prefix])
        return [path for (path,) in rows]
