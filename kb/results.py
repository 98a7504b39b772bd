"""A query's answer: as bytes in a standard format, and as a table of terms."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from pyoxigraph import (
    BlankNode,
    Literal,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QueryTriples,
    RdfFormat,
    Triple,
    parse,
    parse_query_results,
)

from patentkb.kb.sparql import QueryError, Result, Term
from patentkb.kb.terms import PREFIXES

if TYPE_CHECKING:
    import pandas as pd

Value = str | int | float | bool | None

_XSD = PREFIXES["xsd"]
_NUMBERS = {f"{_XSD}integer": int, f"{_XSD}decimal": float, f"{_XSD}double": float, f"{_XSD}float": float}


class FormatError(QueryError):
    """None of the formats asked for can hold this kind of answer."""


@dataclass(frozen=True)
class Formats:
    """The media types wanted for rows and for a graph; None if none is acceptable."""

    rows: str | None = "text/tab-separated-values"
    graph: str | None = "application/n-triples"


@dataclass(frozen=True)
class Answer:
    media_type: str
    body: bytes


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: list[list[Term | None]]

    def frame(self) -> "pd.DataFrame":
        """Numbers and booleans keep their types, IRIs and other literals are strings, and unbound is missing."""
        import pandas as pd

        return pd.DataFrame([[value(term) for term in row] for row in self.rows], columns=self.columns)

    def json(self) -> dict[str, object]:
        """The table in the SPARQL 1.1 Query Results JSON Format."""
        rows = (zip(self.columns, row, strict=True) for row in self.rows)
        bindings = [{name: _json(term) for name, term in row if term is not None} for row in rows]
        return {"head": {"vars": self.columns}, "results": {"bindings": bindings}}


def serialize(result: Result, formats: Formats) -> Answer:
    try:
        if isinstance(result, QueryTriples):
            if formats.graph is None:
                raise FormatError("this query gives a graph: accept Turtle, N-Triples, RDF/XML or JSON-LD")
            return Answer(formats.graph, result.serialize(format=RdfFormat.from_media_type(formats.graph)) or b"")
        if formats.rows is None:
            raise FormatError("this query gives rows: accept SPARQL results in JSON, XML, CSV or TSV")
        return Answer(formats.rows, result.serialize(format=QueryResultsFormat.from_media_type(formats.rows)) or b"")
    except RuntimeError as error:
        raise QueryError(f"the query cannot be run: {error}") from None


def read_table(answer: Answer, limit: int | None = None) -> Table:
    """The first rows of an answer in TSV or JSON, or in N-Triples."""
    if answer.media_type == Formats.graph:
        return _triples(quad.triple for quad in islice(parse(answer.body, RdfFormat.N_TRIPLES), limit))
    return tabulate(parse_query_results(answer.body, QueryResultsFormat.from_media_type(answer.media_type)), limit)


def tabulate(result: Result, limit: int | None = None) -> Table:
    if isinstance(result, QueryBoolean):
        return Table(["answer"], [[Literal(bool(result))]])
    if isinstance(result, QueryTriples):
        return _triples(islice(result, limit))
    return Table([variable.value for variable in result.variables], [list(row) for row in islice(result, limit)])


def _triples(triples: Iterable[Triple]) -> Table:
    return Table(["subject", "predicate", "object"], [[t.subject, t.predicate, t.object] for t in triples])


def value(term: Term | None) -> Value:
    """A term as a Python value."""
    if not isinstance(term, Literal):
        return None if term is None else text(term)
    datatype = term.datatype.value
    if datatype == f"{_XSD}boolean":
        return term.value in ("true", "1")
    try:
        return _NUMBERS[datatype](term.value) if datatype in _NUMBERS else term.value
    except ValueError:
        return term.value


def text(term: Term | None) -> str:
    """A literal's lexical form, or an IRI."""
    if term is None:
        return ""
    return term.value if isinstance(term, Literal | NamedNode) else str(term)


def short(term: Term | None) -> str:
    """A term for people to read, with the project's prefixes in IRIs."""
    if isinstance(term, NamedNode):
        for prefix, namespace in PREFIXES.items():
            if term.value.startswith(namespace):
                return f"{prefix}:{term.value.removeprefix(namespace)}"
    return text(term)


def _json(term: Term) -> dict[str, object]:
    if isinstance(term, Triple):
        parts = {"subject": term.subject, "predicate": term.predicate, "object": term.object}
        return {"type": "triple", "value": {name: _json(part) for name, part in parts.items()}}
    if isinstance(term, NamedNode | BlankNode):
        return {"type": "uri" if isinstance(term, NamedNode) else "bnode", "value": term.value}
    if term.language:
        return {"type": "literal", "value": term.value, "xml:lang": term.language}
    if term.datatype.value == f"{_XSD}string":
        return {"type": "literal", "value": term.value}
    return {"type": "literal", "value": term.value, "datatype": term.datatype.value}
