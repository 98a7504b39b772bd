"""The query operation of the SPARQL 1.1 Protocol."""

import mimeparse
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from patentkb.kb.results import Formats
from patentkb.kb.sparql import READ_ONLY, Query
from patentkb.web.site import read_body, read_fields, site_of

# Of those that a client likes equally, the first is taken.
_ROWS = (
    "application/sparql-results+json",
    "application/sparql-results+xml",
    "text/csv",
    "text/tab-separated-values",
    "application/json",
    "application/xml",
)
_GRAPHS = ("text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json")


async def sparql(request: Request) -> Response:
    fields = await _fields(request)
    if "update" in fields:
        raise HTTPException(403, READ_ONLY)
    if len(fields.getlist("query")) != 1:
        raise HTTPException(400, "give one `query` parameter; there is an editor at /query")
    graphs = (tuple(fields.getlist(name)) for name in ("default-graph-uri", "named-graph-uri"))
    accept = ",".join(request.headers.getlist("accept")).strip() or "*/*"
    formats = Formats(_negotiate(_ROWS, accept), _negotiate(_GRAPHS, accept))
    answer = await run_in_threadpool(site_of(request).pool.answer, Query(fields["query"], {}, *graphs), formats)
    return Response(answer.body, media_type=answer.media_type, headers={"Vary": "Accept"})


async def _fields(request: Request) -> QueryParams:
    content_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if request.method != "POST" or content_type == "application/x-www-form-urlencoded":
        return await read_fields(request)
    if content_type == "application/sparql-query":
        return QueryParams([*request.query_params.multi_items(), ("query", await read_body(request))])
    if content_type == "application/sparql-update":
        raise HTTPException(403, READ_ONLY)
    raise HTTPException(415, "post application/sparql-query or application/x-www-form-urlencoded")


def _negotiate(offered: tuple[str, ...], accept: str) -> str | None:
    try:
        return str(mimeparse.best_match(offered[::-1], accept)) or None
    except ValueError:
        raise HTTPException(400, "the Accept header is malformed") from None
