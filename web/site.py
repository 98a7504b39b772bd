"""What the handlers share: the knowledge base, the templates, and reading a request."""

from functools import lru_cache
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.datastructures import QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse

from patentkb.kb.current import CurrentIndex
from patentkb.kb.pool import QueryPool
from patentkb.kb.results import FormatError
from patentkb.kb.sparql import QueryError, QueryLimitError
from patentkb.kb.store import published_generation
from patentkb.reports.errors import ReportError
from patentkb.web.patent import Patent, read_patent

_LARGEST_BODY = 2**20


def patent_url(id: str, path: str = "", **more: str) -> str:
    """An id goes in the query, where "/" and ".." mean nothing."""
    return f"/patent{path}?{urlencode({'id': id, **more})}"


templates = Environment(
    loader=PackageLoader("patentkb.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.globals["patent_url"] = patent_url
templates.filters["thousands"] = "{:,}".format


class Site:
    def __init__(self, kb: Path, pool: QueryPool) -> None:
        self.kb = kb
        self.pool = pool
        self._index = CurrentIndex(kb)
        self._patent = lru_cache(8)(lambda id, _: self._index.read(lambda store: read_patent(store, id)))

    def patent(self, id: str) -> Patent:
        patent = self._patent(id, published_generation(self.kb))
        if patent is None:
            raise HTTPException(404, f"there is no patent {id!r} in this knowledge base")
        return patent


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def page(template: str, status: int = 200, **values: object) -> HTMLResponse:
    return HTMLResponse(templates.get_template(template).render(values), status)


def status_of(error: Exception) -> int:
    if isinstance(error, FormatError):
        return 406
    if isinstance(error, QueryError | ReportError) and not isinstance(error, QueryLimitError):
        return 400
    return 503


async def read_body(request: Request) -> str:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_BODY:
            raise HTTPException(413, "the request is larger than 1 MB")
    try:
        return body.decode()
    except UnicodeDecodeError:
        raise HTTPException(400, "the request is not UTF-8") from None


async def read_fields(request: Request) -> QueryParams:
    """The fields of the URL, and of a posted form."""
    posted = parse_qsl(await read_body(request), keep_blank_values=True) if request.method == "POST" else []
    return QueryParams([*request.query_params.multi_items(), *posted])
