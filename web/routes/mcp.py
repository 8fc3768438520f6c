"""`/mcp`: streamable HTTP, behind the same Host check, keys, rate limit and body limit as the API."""

from functools import partial
from typing import cast

from anyio import to_thread
from litestar import Router, post
from litestar.types import ASGIApp, HTTPRequestEvent, Receive, ReceiveMessage, Scope, Send

from web import mcp_extra
from web.bodies import AnyRequest
from web.problems import HttpProblem

_BRIEF = {"": True, "true": True, "1": True, "false": False, "0": False}


def _load_server(is_brief: bool) -> ASGIApp:
    from web.mcp_server import serve_request

    return cast(ASGIApp, partial(serve_request, is_brief=is_brief))


@post("/")
async def mcp(request: AnyRequest) -> ASGIApp:
    if not mcp_extra.is_installed():
        raise HttpProblem(404, mcp_extra.ADVICE)
    if (brief := request.query_params.get("brief", "false").lower()) not in _BRIEF:
        raise HttpProblem(400, "Параметр brief бывает true или false.", field="brief")
    # Read here, where the body limit applies, and handed on.
    unread: list[HTTPRequestEvent] = [{"type": "http.request", "body": await request.body(), "more_body": False}]
    # The first import takes a second, and other requests go on meanwhile.
    serve_request = await to_thread.run_sync(_load_server, _BRIEF[brief])

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        async def replay() -> ReceiveMessage:
            return unread.pop() if unread else await receive()

        await serve_request(scope, replay, send)

    return answer


router = Router("/mcp", route_handlers=[mcp])
