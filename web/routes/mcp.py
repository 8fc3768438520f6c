"""`/mcp`: streamable HTTP, behind the same Host check, keys, rate limit and body limit as the API."""

from typing import cast

from anyio import to_thread
from litestar import Router, post
from litestar.types import ASGIApp, HTTPRequestEvent, Receive, ReceiveMessage, Scope, Send

from web import mcp_extra
from web.bodies import AnyRequest
from web.problems import HttpProblem


def _load_server() -> ASGIApp:
    from web.mcp_server import serve_request

    return cast(ASGIApp, serve_request)


@post("/")
async def mcp(request: AnyRequest) -> ASGIApp:
    if not mcp_extra.is_installed():
        raise HttpProblem(404, mcp_extra.ADVICE)
    # Read here, where the body limit applies, and handed on.
    unread: list[HTTPRequestEvent] = [{"type": "http.request", "body": await request.body(), "more_body": False}]
    # The first import takes a second, and other requests go on meanwhile.
    serve_request = await to_thread.run_sync(_load_server)

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        async def replay() -> ReceiveMessage:
            return unread.pop() if unread else await receive()

        await serve_request(scope, replay, send)

    return answer


router = Router("/mcp", route_handlers=[mcp])
