"""What holds for every request: the Host check and the security headers."""

import ipaddress
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


class Guard:
    """With an `own_name`, only that and loopback names are answered: another site may point its name at 127.0.0.1."""

    def __init__(self, app: ASGIApp, own_name: str | None) -> None:
        self._app = app
        self._own_name = own_name

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        known = self._knows(Headers(scope=scope).get("host", ""))
        app = self._app if known else PlainTextResponse("this server answers only under a loopback name\n", 403)
        await app(scope, receive, send_with_headers)

    def _knows(self, host: str) -> bool:
        if self._own_name is None:
            return True
        try:
            name = urlsplit(f"//{host}").hostname or ""
            return name in ("localhost", self._own_name.lower()) or ipaddress.ip_address(name).is_loopback
        except ValueError:
            return False
