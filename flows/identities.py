"""Giving each document its id, in a way that depends only on what the documents are.

A document is parsed under the id and source that it is first met with. If it ends up with others, because it has
moved or shares its number, its quads are relabelled: its file may be gone by then, and parsing again is slower.
"""

from collections.abc import Callable
from itertools import groupby

from pyoxigraph import Literal

from patentkb.kb.files import compress, file_name
from patentkb.kb.generations import Draft
from patentkb.kb.terms import DOCUMENTS, document_graph, expand


def document_file(digest: str, recipe: str, id: str, source: str) -> str:
    """A name that a later run can work out, and so find what a killed run had finished."""
    return file_name("\0".join((digest, recipe, id, source)).encode())


def settle(draft: Draft, warn: Callable[[str], None]) -> None:
    """List every document's graph in the catalog. Of several with one number, the least digest keeps the plain id."""
    sql = draft.catalog.execute
    sql("CREATE TEMP TABLE claimed AS SELECT id, digest, min(source) AS source FROM entries GROUP BY digest")
    draft.drop(DOCUMENTS)
    for number, rows in groupby(sql("SELECT * FROM claimed ORDER BY id, digest"), key=lambda row: row[0]):
        given: list[str] = []
        for _, digest, source in rows:
            id = f"{number}-{digest[:8]}" if given else number
            sql("INSERT INTO graphs VALUES (?, ?)", [document_graph(id), _file_for(draft, digest, id, source)])
            given.append(f"{id} ({source})")
        if len(given) > 1:
            warn(f"{len(given)} different documents have the id {number}; they are kept as {', '.join(given)}")


def relabel(nquads: bytes, old_id: str, id: str, source: str) -> bytes:
    """A document's graph as it would be under another id and source."""
    old, new = f"<{document_graph(old_id)}".encode(), f"<{document_graph(id)}".encode()
    labels = {f"<{expand('dcterms:identifier')}>".encode(): id, f"<{expand('dcterms:source')}>".encode(): source}

    def moved(term: bytes) -> bytes:
        return new + term[len(old) :] if term.startswith((old + b">", old + b"#")) else term

    lines = []
    for line in nquads.splitlines():
        subject, predicate, value = line.removesuffix(b" " + old + b"> .").split(b" ", 2)
        if subject == old + b">" and predicate in labels:
            value = str(Literal(labels[predicate])).encode()
        lines.append(b"%s %s %s %s> .\n" % (moved(subject), predicate, moved(value), new))
    return b"".join(lines)


def _file_for(draft: Draft, digest: str, id: str, source: str) -> str:
    sql = draft.catalog.execute
    recipe, old_id, old_file = sql("SELECT recipe, id, file FROM documents WHERE digest = ?", [digest]).fetchone()
    file = document_file(digest, recipe, id, source)
    if file != old_file:
        draft.files.write(file, compress(relabel(draft.files.read(old_file), old_id, id, source)))
        sql("UPDATE documents SET id = ?, source = ?, file = ? WHERE digest = ?", [id, source, file, digest])
    return file
