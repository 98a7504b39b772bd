"""Evaluating a user's SPARQL query: read-only, off the network, and over the union of the graphs by default."""

import re
import string
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pyoxigraph import (
    BlankNode,
    Literal,
    NamedNode,
    QueryBoolean,
    QuerySolutions,
    QueryTriples,
    Store,
    Triple,
    Variable,
)

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.terms import PREFIXES

Term = NamedNode | Literal | BlankNode | Triple
Result = QuerySolutions | QueryBoolean | QueryTriples

READ_ONLY = "updates are refused: the knowledge base changes only through `patentkb build`"


class QueryError(KnowledgeBaseError):
    """A query is faulty or refused."""


class QueryLimitError(QueryError):
    """A query was stopped at its time or memory limit."""


@dataclass(frozen=True)
class Query:
    """A query, the terms that its variables stand for, and the graphs that take the place of its own dataset."""

    text: str
    bindings: Mapping[str, Term] = field(default_factory=dict)
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()


def evaluate(store: Store, query: Query) -> Result:
    text = query.text.removeprefix("\ufeff")
    _refuse_service(text)
    try:
        substitutions = {Variable(name): term for name, term in query.bindings.items()}
        return store.query(text, prefixes=PREFIXES, substitutions=substitutions, **_dataset(text, query))
    except SyntaxError as error:
        raise _syntax_error(text, error) from None
    except (RuntimeError, ValueError) as error:
        if unselected := re.search(r"variable (\S+) in its SELECT", str(error)):
            raise QueryError(f"{unselected[1]} is given a value, so the query must list it after SELECT") from None
        raise QueryError(f"the query cannot be run: {error}") from None


def _dataset(text: str, query: Query) -> dict[str, Any]:
    if query.default_graphs or query.named_graphs:
        return {
            "default_graph": [NamedNode(iri) for iri in query.default_graphs],
            "named_graphs": [NamedNode(iri) for iri in query.named_graphs],
        }
    # Asking for the union would override a FROM clause.
    return {"use_default_graph_as_union": _error_without("from", text) is None}


def _refuse_service(text: str) -> None:
    """Let no query through unless it is known to hold no SERVICE clause, which the engine would send to the network."""
    error = _error_without("service", text)
    if error is None:
        return
    start, end = _place(text, error)
    # `SERVICE:x {` is the keyword and a name; misspelled, it is read up to the brace as one name.
    words = re.finditer(r"service(\w*:\S*(?=\s*\{))?", text, re.IGNORECASE)
    if any(start <= word.end() and word.start() <= end for word in words):
        raise QueryError("SERVICE is refused: a query may not reach outside the knowledge base")
    raise _syntax_error(text, error)


def _error_without(keyword: str, text: str) -> SyntaxError | None:
    """The syntax error that a query has once `keyword` is misspelled wherever it stands.

    A string, a comment or a name is as good misspelled, and only a keyword is not. So the engine's own parser tells
    them apart, where a second tokenizer might disagree with it. The misspelling is one that the query does not
    hold, so that it cannot match a prefix declared for it.
    """
    word = re.compile(f"({keyword[:2]})({keyword[2]})(?={keyword[3:]})", re.IGNORECASE)
    if not word.search(text):
        return None
    lower = text.lower()
    letter = next((c for c in reversed(string.ascii_lowercase) if keyword[:2] + c + keyword[3:] not in lower), None)
    if letter is None:
        raise QueryError(f"cannot tell whether the query uses {keyword.upper()}; shorten it")
    misspelled = word.sub(lambda found: found[1] + (letter.upper() if found[2].isupper() else letter), text)
    try:
        Store().query(misspelled, prefixes=PREFIXES)
    except SyntaxError as error:
        return error
    except RuntimeError:
        pass  # it parsed
    return None


def _place(text: str, error: SyntaxError) -> tuple[int, int]:
    """The offsets between which the fault lies. The engine counts in the length of the keyword that it last tried."""
    found = re.match(r"error at (\d+):(\d+): (.*)", str(error), re.DOTALL)
    if not found:
        return 0, 0
    end = sum(len(line) + 1 for line in text.split("\n")[: int(found[1]) - 1]) + int(found[2]) - 1
    keywords = re.findall(r"(?:expected|of|,)\s([A-Z][A-Z_0-9]+)(?=,|$)", found[3])
    return max(end - min(map(len, keywords), default=0), 0), end


def _syntax_error(text: str, error: SyntaxError) -> QueryError:
    start, end = _place(text, error)
    if re.match(r"(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b", text[start:], re.IGNORECASE):
        return QueryError(READ_ONLY)
    line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
    words = " ".join(text[start : end + 20].split())
    message = f"syntax error at line {line}, column {column}, " + (f"near `{words}`" if words else "where it ends")
    if "Prefix not found" in str(error):
        message += ": a prefix is not declared"
    elif "variable that is unbound" in str(error):
        message += ": a selected variable is missing from GROUP BY"
    return QueryError(message)
