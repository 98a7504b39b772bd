"""The routes, and the process that serves them."""

import contextlib
import ipaddress
import socket
from collections.abc import Callable
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.pool import QueryPool
from patentkb.kb.store import open_index
from patentkb.web import corpus, editor, endpoint, patent_pages, sentence
from patentkb.web.errors import WebError
from patentkb.web.guard import Guard
from patentkb.web.site import Site, page, status_of

_QUERIES_AT_ONCE = 8


def serve(kb: Path, host: str, port: int, seconds: float, megabytes: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` is given the address once it takes connections."""
    open_index(kb)
    with _listen(host, port) as listener, QueryPool(kb, seconds, megabytes, _QUERIES_AT_ONCE) as pool:
        address, port = listener.getsockname()[:2]
        app = Guard(_application(Site(kb, pool)), own_name=host if ipaddress.ip_address(address).is_loopback else None)
        config = uvicorn.Config(app, log_level="error", lifespan="off", ws="none", timeout_graceful_shutdown=1)
        announce(f"http://{f'[{host}]' if ':' in host else host}:{port}/")
        with contextlib.suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise WebError(f"cannot listen on {host}, port {port}: {cause}; try another --port or --host") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _application(site: Site) -> Starlette:
    routes = [
        Route("/", corpus.corpus),
        Route("/patent", patent_pages.patent),
        Route("/patent/facts", patent_pages.facts),
        Route("/patent/quantities", patent_pages.quantities),
        Route("/patent/part", patent_pages.part),
        Route("/patent/diagram.svg", patent_pages.diagram),
        Route("/query", editor.editor, methods=["GET", "POST"]),
        Route("/sentence", sentence.sentence, methods=["GET", "POST"]),
        Route("/sparql", endpoint.sparql, methods=["GET", "POST"]),
        Mount("/static", StaticFiles(directory=Path(__file__).with_name("static"))),
    ]
    app = Starlette(routes=routes, exception_handlers={HTTPException: _refusal, KnowledgeBaseError: _refusal})
    app.state.site = site
    return app


def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        status, message, headers = error.status_code, error.detail, error.headers
    else:
        status, message, headers = status_of(error), str(error), None
    if request.url.path.startswith(("/sparql", "/patent/")):
        return PlainTextResponse(f"{message}\n", status, headers)
    return page("error.html", status, message=message)
