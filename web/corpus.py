"""The page of the corpus: its patents, skipped inputs and last run."""

from urllib.parse import urlencode

from pyoxigraph import Literal
from starlette.requests import Request
from starlette.responses import Response

from patentkb.kb.results import Value, value
from patentkb.kb.sparql import Query
from patentkb.kb.terms import local_name
from patentkb.web.query_files import query_text
from patentkb.web.site import Site, page, site_of

_PAGE = 50
_SEARCHES = ("part", "material", "title")


def corpus(request: Request) -> Response:
    site, fields = site_of(request), request.query_params
    words, by = " ".join(fields.get("q", "").split()), fields.get("by", "")
    by = by if by in _SEARCHES else _SEARCHES[0]
    skipped = fields.get("show") == "skipped"
    asked = fields.get("page", "")
    number = max(int(asked), 1) if asked.isdecimal() and len(asked) < 9 else 1
    window = f"LIMIT {_PAGE + 1} OFFSET {(number - 1) * _PAGE}"
    if skipped:
        found = _rows(site, "skipped", window)
    elif by == "title" or not words:
        found = _rows(site, "patents", window, words=words.lower())
    else:
        found = _rows(site, "things", window, words=words.lower(), materials=by == "material")

    def link(to: int) -> str:
        return "/?" + urlencode({**fields, "page": to})

    return page(
        "corpus.html",
        totals=_rows(site, "totals")[0],
        run=next(iter(_rows(site, "last-run")), None),
        rows=found[:_PAGE],
        first=(number - 1) * _PAGE + 1,
        previous=link(number - 1) if number > 1 else "",
        next=link(number + 1) if len(found) > _PAGE else "",
        words=words,
        by=by,
        searches=_SEARCHES,
        skipped=skipped,
        local_name=local_name,
    )


def _rows(site: Site, name: str, window: str = "", **bindings: str | bool) -> list[dict[str, Value]]:
    table = site.pool.table(Query(query_text(name) + window, {key: Literal(given) for key, given in bindings.items()}))
    return [dict(zip(table.columns, map(value, row), strict=True)) for row in table.rows]
