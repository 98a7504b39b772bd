"""Keeping a remote SPARQL store in step, through the SPARQL 1.1 Graph Store HTTP Protocol.

`remotes/` notes which file of each graph a store has been sent, so a run sends only what differs, however many
runs the store has missed. Graphs that this knowledge base never sent are left alone.
"""

import hashlib
import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from pyoxigraph import RdfFormat, parse, serialize

from patentkb.kb.catalog import attach_parent
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.files import GraphFiles
from patentkb.kb.index import OnProgress
from patentkb.kb.store import published_generation
from patentkb.kb.terms import ONTOLOGY_GRAPH

if TYPE_CHECKING:
    import httpx

_PAUSES = (0.5, 1, 2, 4)  # seconds between tries
_PASSING = {408, 425, 429, 500, 502, 503, 504}
_UNSURE = ""  # in place of a file: the store may hold any version of the graph, or none


class Remote:
    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise KnowledgeBaseError("--publish needs the http or https address of a Graph Store endpoint")
        if parts.username or parts.password:
            raise KnowledgeBaseError(
                "--publish takes no credentials in its address; set PATENTKB_PUBLISH_USER and PATENTKB_PUBLISH_PASSWORD"
            )
        self._url = url
        self._name = parts._replace(query="").geturl()  # a query may hold a key

    def catch_up(self, kb: Path, on_progress: OnProgress) -> None:
        """Make the store hold the published generation. The caller holds the build lock."""
        try:
            with _client() as client, closing(self._open_notes(kb)) as notes:
                if self._request(client, "HEAD", ONTOLOGY_GRAPH, also_fine=(404, 405, 501)) == 404:
                    notes.execute("UPDATE sent SET file = ?", [_UNSURE])  # the store is new, or has been emptied
                self._send_differences(client, notes, GraphFiles(kb), on_progress)
        except (KnowledgeBaseError, OSError, sqlite3.Error) as error:
            raise KnowledgeBaseError(f"{self._name} is behind: {error}; the next run catches up") from None

    def _open_notes(self, kb: Path) -> sqlite3.Connection:
        path = kb / "remotes" / f"{hashlib.sha256(self._url.encode()).hexdigest()[:16]}.sqlite"
        path.parent.mkdir(exist_ok=True)
        notes = sqlite3.connect(path.absolute().as_uri(), uri=True, isolation_level=None)
        notes.execute("CREATE TABLE IF NOT EXISTS sent (graph TEXT PRIMARY KEY, file TEXT NOT NULL) WITHOUT ROWID")
        attach_parent(notes, kb, published_generation(kb))
        return notes

    def _send_differences(
        self, client: "httpx.Client", notes: sqlite3.Connection, files: GraphFiles, on_progress: OnProgress
    ) -> None:
        # The ontology goes first, since a store without it is taken to be empty.
        differences = notes.execute(
            """SELECT * FROM (
                   SELECT graph, now.file FROM parent.graphs now LEFT JOIN sent USING (graph)
                   WHERE sent.file IS NOT now.file
                   UNION ALL SELECT graph, NULL FROM sent WHERE graph NOT IN (SELECT graph FROM parent.graphs)
               ) ORDER BY graph != ?, graph""",
            [ONTOLOGY_GRAPH],
        ).fetchall()
        for done, (graph, file) in enumerate(differences):
            on_progress(done, len(differences))
            notes.execute("INSERT OR REPLACE INTO sent VALUES (?, ?)", [graph, _UNSURE])
            if file:
                self._request(client, "PUT", graph, _triples(files.read(file)))
                notes.execute("UPDATE sent SET file = ? WHERE graph = ?", [file, graph])
            else:
                self._request(client, "DELETE", graph, also_fine=(404,))
                notes.execute("DELETE FROM sent WHERE graph = ?", [graph])

    def _request(
        self, client: "httpx.Client", method: str, graph: str, body: bytes = b"", also_fine: tuple[int, ...] = ()
    ) -> int:
        import httpx

        headers = {"Content-Type": RdfFormat.N_TRIPLES.media_type} if body else {}
        for pause in (*_PAUSES, None):
            try:
                url = httpx.URL(self._url).copy_add_param("graph", graph)
                response = client.request(method, url, content=body, headers=headers)
            except (httpx.LocalProtocolError, httpx.InvalidURL):  # whose messages would show the credentials
                raise KnowledgeBaseError("its address or the credentials hold a character that HTTP forbids") from None
            except httpx.HTTPError as error:
                fault = f"no answer ({error})"
            else:
                if response.is_success or response.status_code in also_fine:
                    return response.status_code
                fault = f"it answered {response.status_code} {response.reason_phrase} to {method} {graph}"
                if response.status_code in (401, 403):
                    fault += " (set PATENTKB_PUBLISH_TOKEN, or PATENTKB_PUBLISH_USER and PATENTKB_PUBLISH_PASSWORD)"
                if response.status_code not in _PASSING:
                    break
            if pause:
                time.sleep(pause)
        raise KnowledgeBaseError(fault)


def _client() -> "httpx.Client":
    """It follows no redirect, so text and credentials go only to the address that the user named."""
    import httpx

    token, user = os.environ.get("PATENTKB_PUBLISH_TOKEN"), os.environ.get("PATENTKB_PUBLISH_USER")
    return httpx.Client(
        headers={b"Authorization": b"Bearer " + os.fsencode(token.strip())} if token else None,
        auth=(user, os.environ.get("PATENTKB_PUBLISH_PASSWORD", "")) if user and not token else None,
        timeout=httpx.Timeout(120, connect=10),
    )


def _triples(nquads: bytes) -> bytes:
    triples = (quad.triple for quad in parse(nquads, RdfFormat.N_QUADS, lenient=True))
    return serialize(triples, format=RdfFormat.N_TRIPLES) or b""
