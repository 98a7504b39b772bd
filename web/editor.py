"""The query editor."""

import io
from collections.abc import Mapping
from functools import partial

from pyoxigraph import NamedNode
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from patentkb.kb.results import short
from patentkb.kb.sparql import QueryError, Term
from patentkb.kb.terms import document_id
from patentkb.reports.errors import ReportError
from patentkb.reports.saved import by_ids, read_saved, saved_queries
from patentkb.reports.spreadsheet import write_table
from patentkb.web.site import Site, page, patent_url, read_fields, site_of, status_of

_ROWS_SHOWN = 500
_FIRST_EXAMPLE = """SELECT ?whole ?part ?fact {
    ?fact pk:whole/rdfs:label ?whole ; pk:part/rdfs:label ?part .
    FILTER NOT EXISTS { ?fact pk:negated true }
}
LIMIT 100"""


async def editor(request: Request) -> Response:
    return await run_in_threadpool(_respond, site_of(request), await read_fields(request))


def _respond(site: Site, fields: Mapping[str, str]) -> Response:
    """The text in the editor declares its parameters as a saved query does, so an example can be changed and run."""
    example = saved_queries().get(fields.get("saved", ""))
    text = fields.get("query", example.text if example else _FIRST_EXAMPLE).replace("\r\n", "\n")
    query = read_saved("the query", text)
    arguments = {parameter.name: fields.get(f"param-{parameter.name}", "") for parameter in query.parameters}
    show = partial(page, "query.html", query=query, arguments=arguments, examples=saved_queries(), example=example)
    if "query" not in fields:
        return show()
    try:
        table = query.run(arguments, partial(site.pool.table, limit=None if "csv" in fields else _ROWS_SHOWN + 1))
    except (QueryError, ReportError) as error:
        return show(status_of(error), error=str(error))
    if "csv" in fields:
        output = io.BytesIO()
        write_table(by_ids(table) if query.parameters else table, output)
        headers = {"Content-Disposition": 'attachment; filename="results.csv"'}
        return Response(output.getvalue(), media_type="text/csv", headers=headers)
    rows = [[_cell(term) for term in row] for row in table.rows[:_ROWS_SHOWN]]
    return show(columns=table.columns, rows=rows, cut=len(table.rows) > _ROWS_SHOWN)


def _cell(term: Term | None) -> tuple[str, str]:
    """A cell's text and its link. Only what lies in a patent is linked."""
    if isinstance(term, NamedNode) and (id := document_id(term.value)):
        node = term.value.partition("#")[2]
        return f"{id} {node}".strip(), f"{patent_url(id)}#{node}".rstrip("#")
    return short(term), ""
