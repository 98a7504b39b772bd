"""Saved queries: the files in queries/saved, whose parameters are bound as terms.

A file opens with comments: a line that says what it gives, then `# $name  kind  help` for each parameter.
A `?` after the kind makes the parameter optional. `_KINDS` says what each kind binds.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import Literal, NamedNode

from patentkb.kb.current import CurrentIndex
from patentkb.kb.results import Table, tabulate, value
from patentkb.kb.sparql import Query, Term, evaluate
from patentkb.kb.terms import document_graph, document_id
from patentkb.reports.errors import ReportError

if TYPE_CHECKING:
    import pandas as pd

Ask = Callable[[Query], Table]

_ROUNDING = 1e-9  # 0.05 µm and 50 nm may differ in their last bits


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: str
    optional: bool
    help: str


@dataclass(frozen=True)
class SavedQuery:
    name: str
    summary: str
    parameters: tuple[Parameter, ...]
    text: str

    def run(self, arguments: Mapping[str, str], ask: Ask) -> Table:
        """The answer, without the columns that only repeat a parameter."""
        bindings = self._bind({name: given.strip() for name, given in arguments.items()})
        for term in bindings.values():
            if isinstance(term, NamedNode) and not value(
                ask(Query(f"ASK {{ GRAPH {term} {{ ?s ?p ?o }} }}")).rows[0][0]
            ):
                raise ReportError(f"there is no document {document_id(term.value)!r}; documents.csv lists their ids")
        table = ask(Query(self.text, bindings))
        hidden = {name for p in self.parameters if not (p.kind == "document" and p.optional) for name in _variables(p)}
        shown = [index for index, column in enumerate(table.columns) if column not in hidden]
        return Table([table.columns[i] for i in shown], [[row[i] for i in shown] for row in table.rows])

    def _bind(self, arguments: Mapping[str, str]) -> dict[str, Term]:
        names = [parameter.name for parameter in self.parameters]
        for unknown in sorted(arguments.keys() - names):
            raise ReportError(f"{self.name} has no parameter {unknown!r}; it takes {', '.join(names)}")
        bindings: dict[str, Term] = {}
        for parameter in self.parameters:
            if argument := arguments.get(parameter.name):
                try:
                    terms = _KINDS[parameter.kind](argument)
                except ValueError:
                    raise ReportError(f"{parameter.name} must be {parameter.help}; not {argument!r}") from None
                bindings |= zip(_variables(parameter), terms, strict=True)
            elif not parameter.optional:
                raise ReportError(f"{self.name} needs the parameter {parameter.name}: {parameter.help}")
        return bindings


def saved_query(kb: str | PathLike[str], name: str, /, **parameters: str | int) -> "pd.DataFrame":
    """The answer to one of the queries that `patentkb query --list` names."""
    saved, arguments = find_saved(name), {key: str(given) for key, given in parameters.items()}
    table = CurrentIndex(Path(kb)).read(lambda store: saved.run(arguments, lambda q: tabulate(evaluate(store, q))))
    return by_ids(table).frame()


@cache
def saved_queries() -> dict[str, SavedQuery]:
    folder = files("patentkb.reports").joinpath("queries", "saved")
    found = (read_saved(file.name.removesuffix(".rq"), file.read_text("utf-8")) for file in folder.iterdir())
    return {saved.name: saved for saved in sorted(found, key=lambda saved: saved.name)}


def find_saved(name: str) -> SavedQuery:
    if name not in saved_queries():
        raise ReportError(f"there is no saved query {name!r}; there are {', '.join(saved_queries())}")
    return saved_queries()[name]


def read_query_file(file: Path) -> str:
    try:
        return file.read_text("utf-8-sig")
    except OSError as error:
        raise ReportError(f"{file}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise ReportError(f"{file}: not UTF-8 text; save it as UTF-8") from None


def read_saved(name: str, text: str) -> SavedQuery:
    declared = re.findall(rf"^# \$(\w+) +({'|'.join(_KINDS)})(\??) +(.+)$", text, re.MULTILINE)
    parameters = tuple(Parameter(variable, kind, bool(mark), help) for variable, kind, mark, help in declared)
    return SavedQuery(name, text.partition("\n")[0].removeprefix("# "), parameters, text)


def _variables(parameter: Parameter) -> list[str]:
    suffixes = {"range": ["_min", "_max", "_unit"], "words": ["", "_pattern"]}.get(parameter.kind, [""])
    return [parameter.name + suffix for suffix in suffixes]


def by_ids(table: Table) -> Table:
    """The table with each document's id in the place of its IRI."""
    return Table(table.columns, [[_by_id(term) for term in row] for row in table.rows])


def _by_id(term: Term | None) -> Term | None:
    if isinstance(term, NamedNode) and "#" not in term.value and (id := document_id(term.value)):
        return Literal(id)
    return term


def _words(words: str) -> list[Term]:
    """The words in lower case, and a regular expression for just them or their plural: "pin" is not in "spindle".

    The engine compiles a bound expression anew for each row, so a query should try CONTAINS first.
    """
    words = " ".join(words.lower().split())
    escaped = re.sub(r"[\\.+*?()|\[\]{}^$]", r"\\\g<0>", words)
    return [Literal(words), Literal(rf"(^|\W){escaped}(e?s)?($|\W)")]


def _range(phrase: str) -> list[Term]:
    from patentkb.kb.phrases import read_quantity  # loads the grammar, which no other kind needs

    quantity = read_quantity(phrase)
    if quantity is None:
        raise ValueError(phrase)
    low = float("-inf") if quantity.si_minimum is None else quantity.si_minimum
    high = float("inf") if quantity.si_maximum is None else quantity.si_maximum
    return [Literal(low - abs(low) * _ROUNDING), Literal(high + abs(high) * _ROUNDING), Literal(quantity.si_unit)]


_KINDS: dict[str, Callable[[str], list[Term]]] = {
    "document": lambda id: [NamedNode(document_graph(id))],
    "integer": lambda number: [Literal(int(number))],
    "words": _words,
    "range": _range,
}
