"""What stands before routing: the Host check, the rules for other sites' pages (CORS), and the access log."""

import logging
import re
import time
from http import HTTPStatus

from litestar.enums import ScopeType
from litestar.response.base import ASGIResponse
from litestar.types import ASGIApp, HTTPScope, Message, Receive, Scope, Send

from tools.base.errors import quoted
from web.problems import MEDIA_TYPE, HttpProblem, problem_of
from web.rate_limit import client_of
from web.settings import Settings

_PORT = re.compile(r":[0-9]*\Z")
_log = logging.getLogger("mufta.access")


class Gate:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._settings = settings
        self._host_names = settings.host_names

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != ScopeType.HTTP:
            await self._app(scope, receive, send)
            return
        request = scope
        started_s = time.perf_counter()
        headers = {name: value.decode("latin-1") for name, value in request["headers"]}
        added = [(b"x-content-type-options", b"nosniff"), *self._cors_headers(headers)]

        # The status and the time taken, until they are logged.
        unlogged: list[tuple[int, float]] = []

        def log() -> None:
            if unlogged:
                _log_request(request, *unlogged.pop())

        async def send_marked(message: Message) -> None:
            if message["type"] != "http.response.start":
                await send(message)
                log()
                return
            own = list(message.get("headers", ()))
            message["headers"] = own + [header for header in added if header not in own]
            unlogged.append((message["status"], time.perf_counter() - started_s))
            # A good answer does not wait for the log.
            if message["status"] != HTTPStatus.OK:
                log()
            await send(message)

        if refusal := self._wrong_host(request, headers) or self._wrong_site(request, headers):
            body = problem_of(refusal).model_dump_json().encode()
            app: ASGIApp = ASGIResponse(body=body, status_code=refusal.status, media_type=MEDIA_TYPE)
        elif request["method"] == "OPTIONS" and self._is_invited(headers):
            app = _preflight(headers)
        else:
            app = self._app
        try:
            await app(scope, receive, send_marked)
        finally:
            log()

    def _wrong_host(self, request: HTTPScope, headers: dict[bytes, str]) -> HttpProblem | None:
        """A foreign page can point its own name at 127.0.0.1, but it cannot hide that name."""
        host = headers.get(b"host", "")
        if self._host_names is None or _PORT.sub("", host.lower()) in self._host_names:
            return None
        # A container platform probes a container by its address, which is not known beforehand.
        if request["path"] == "/health" and not self._settings.on_loopback:
            return None
        return HttpProblem(
            400,
            f"Сервер не отвечает на имя {quoted(host)} из заголовка Host. "
            "Если это его имя, добавьте его в MUFTA_ALLOWED_HOSTS.",
        )

    def _wrong_site(self, request: HTTPScope, headers: dict[bytes, str]) -> HttpProblem | None:
        """Without CORS a foreign page cannot read an answer, but could still make the server, and its model, work."""
        origin = headers.get(b"origin")
        if origin is None or request["method"] in ("GET", "HEAD") or self._is_invited(headers):
            return None
        if headers.get(b"sec-fetch-site") == "same-origin" or origin.partition("://")[2] == headers.get(b"host"):
            return None
        return HttpProblem(
            403,
            f"Запросы со страниц сайта {quoted(origin)} не разрешены. Такие сайты перечисляются в MUFTA_CORS_ORIGINS.",
        )

    def _is_invited(self, headers: dict[bytes, str]) -> bool:
        origins = self._settings.cors_origins
        return b"origin" in headers and ("*" in origins or headers[b"origin"] in origins)

    def _cors_headers(self, headers: dict[bytes, str]) -> list[tuple[bytes, bytes]]:
        added = [(b"vary", b"Origin")] if self._settings.cors_origins else []
        if self._is_invited(headers):
            added.append((b"access-control-allow-origin", headers[b"origin"].encode("latin-1")))
            added.append((b"access-control-expose-headers", b"*"))
        return added


def _preflight(headers: dict[bytes, str]) -> ASGIResponse:
    allowed = {
        "Access-Control-Allow-Methods": "GET, POST",
        "Access-Control-Allow-Headers": headers.get(b"access-control-request-headers", ""),
        "Access-Control-Max-Age": "600",
    }
    return ASGIResponse(status_code=204, headers=allowed)


def _log_request(request: HTTPScope, status: int, took_s: float) -> None:
    """Logs the route that matched, never the path or the query: those are the user's text."""
    if _log.isEnabledFor(logging.INFO):
        client = client_of(request["client"][0]) if request.get("client") and request["client"] else "-"
        route = (request.get("path_template") or "/") if "route_handler" in request else "-"
        _log.info("%s %s %s %d %.1f мс", client, request["method"], route, status, took_s * 1000)
