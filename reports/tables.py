"""The standard reports as tables of strings.

All but `documents` ask their query of one document's graph at a time, so memory does not grow with the corpus.
SPARQL can neither order a concatenation nor slice a long text cheaply, so those are done here.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from importlib.resources import files

import pandas as pd
from pyoxigraph import NamedNode, QuerySolutions, Store

from patentkb.kb.terms import PREFIXES, document_id, expand, local_name

NAMES = ("documents", "parts", "facts", "quantities", "claims", "elements", "findings", "gaps")

_BATCH_ROWS = 20_000
_IS_STRING = NamedNode(expand("nif:isString"))

Row = list[str]


def natural_order(text: str) -> list[str]:
    """A sort key that puts "9" before "12a"."""
    return [piece.zfill(12) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text)]


def _numbers(cell: str) -> str:
    return " ".join(sorted(cell.split(), key=natural_order))


def _names(cell: str) -> str:
    return "; ".join(sorted(filter(None, cell.split("\x1f"))))


_TIDY: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(["numeral", "subject_numeral", "object_numeral", "depends_on"], _numbers),
    **dict.fromkeys(["applicants", "inventors", "classes"], _names),
    **dict.fromkeys(["part", "subject_part", "object_part", "owner_part", "described_as"], local_name),
    **dict.fromkeys(["fact", "choice", "quantity", "finding", "concept", "category"], local_name),
}


def report_frames(store: Store, name: str) -> Iterator[pd.DataFrame]:
    """A whole report, in one or more pieces."""
    if name == "documents":
        yield _frame(*_select(store, name, None))
    elif name == "gaps":
        yield _sum_gaps(_document_frames(store, name))
    else:
        yield from _document_frames(store, name)


def document_records(store: Store, name: str, graph: NamedNode) -> list[dict[str, str]]:
    """The rows of a report that are about one document."""
    frame = _frame(*(_select if name == "documents" else _document_rows)(store, name, graph))
    columns = list(frame)
    return [dict(zip(map(str, columns), row, strict=True)) for row in frame.to_numpy().tolist()]


def document_text(store: Store, graph: NamedNode) -> str | None:
    quad = next(store.quads_for_pattern(graph, _IS_STRING, None, graph), None)
    return None if quad is None else str(quad.object.value)  # type: ignore[union-attr]


def _document_frames(store: Store, name: str) -> Iterator[pd.DataFrame]:
    graphs = {id: NamedNode(graph.value) for graph in store.named_graphs() if (id := document_id(graph.value))}
    columns, batch = _document_rows(store, name, NamedNode(PREFIXES["doc"]))  # no such graph: the columns alone
    for id in sorted(graphs):
        batch += _document_rows(store, name, graphs[id])[1]
        if len(batch) >= _BATCH_ROWS:
            yield _frame(columns, batch)
            batch = []
    yield _frame(columns, batch)


def _document_rows(store: Store, name: str, graph: NamedNode) -> tuple[list[str], list[Row]]:
    columns, rows = _select(store, name, graph)
    if rows and "quote" in columns:
        text = document_text(store, graph) or ""
        start, end, quote = map(columns.index, ("start", "end", "quote"))
        for row in rows:
            row[quote] = text[int(row[start]) : int(row[end])]
    id = document_id(graph.value) or ""
    return ["document", *columns], [[id, *row] for row in rows]


def _select(store: Store, name: str, graph: NamedNode | None) -> tuple[list[str], list[Row]]:
    solutions = store.query(
        _query(name), prefixes=PREFIXES, default_graph=graph, use_default_graph_as_union=graph is None
    )
    assert isinstance(solutions, QuerySolutions)
    rows = [["" if term is None else term.value for term in solution] for solution in solutions]
    return [variable.value for variable in solutions.variables], rows


@cache
def _query(name: str) -> str:
    return files("patentkb.reports").joinpath("queries", f"{name}.rq").read_text("utf-8")


def _frame(columns: list[str], rows: list[Row]) -> pd.DataFrame:
    frame = pd.DataFrame(rows, columns=columns, dtype=object)
    for column in _TIDY.keys() & columns:
        frame[column] = frame[column].map(lru_cache(_BATCH_ROWS)(_TIDY[column])).astype(object)
    return frame


def _sum_gaps(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Each word once, the most frequent first, with its example from the first document that has it."""
    key = ["word", "part_of_speech"]
    total: list[pd.DataFrame] = []
    for frame in frames:
        uses = frame.assign(count=frame["count"].astype(int), documents=1, example=frame["quote"])
        sums = {"count": "sum", "documents": "sum", "example": "first"}
        total = [pd.concat([*total, uses[[*key, *sums]]]).groupby(key, as_index=False).agg(sums)]
    return total[0].sort_values(["count", *key], ascending=[False, True, True]).astype(str)
