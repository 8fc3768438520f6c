"""The registry as an MCP server. The `mcp` extra is slow to import, so this module is loaded on first use."""

import logging
from functools import cache
from typing import Any

import mcp_types as types
from mcp import MCPError
from mcp.server.lowlevel import Server
from mcp.server.stdio import stdio_server
from mcp.server.streamable_http_manager import StreamableHTTPSessionManager
from pydantic_core import to_json

from tools.api.registry import TOOLS, find_tool
from tools.api.schemas import flat_schema
from tools.base.errors import InputError
from tools.base.versions import versions

_INSTRUCTIONS = (
    "Подбор муфт для валов по каталогам и методам изготовителей. Передавайте только величины, которые назвал "
    "пользователь: остальное инструменты примут сами и перечислят в assumptions. Сами ничего не считайте: числа, "
    "размеры и коды заказа берите из результата. Сообщайте пользователю assumptions и conditions; вердикт unknown не "
    "значит, что проверка пройдена. Расчёт и проверки одной муфты даёт check_coupling или select_coupling с одним "
    "семейством. Выбранную муфту нужно сверить с действующим каталогом изготовителя."
)
_PURE = types.ToolAnnotations(read_only_hint=True, idempotent_hint=True, destructive_hint=False, open_world_hint=False)
_WORKING = frozenset(("checks", "steps", "design_steps", "hubs"))
_log = logging.getLogger("mufta.mcp")


@cache
def _listing() -> list[types.Tool]:
    return [
        types.Tool(
            name=tool.name,
            description=tool.description,
            input_schema=flat_schema(tool.input),
            output_schema=tool.output.model_json_schema(mode="serialization"),
            annotations=_PURE,
        )
        for tool in TOOLS.values()
    ]


async def _list_tools(_context: object, _page: object) -> types.ListToolsResult:
    return types.ListToolsResult(tools=_listing())


async def _call_tool(_context: object, params: types.CallToolRequestParams) -> types.CallToolResult:
    try:
        tool = find_tool(params.name)
    except InputError as error:
        raise MCPError(types.INVALID_PARAMS, error.message) from None
    try:
        output = tool.call(params.arguments or {}).model_dump(mode="json")
    except InputError as error:
        # As a result and not a protocol error, it reaches the model, which can correct its call.
        return types.CallToolResult(content=[types.TextContent(text=str(error))], is_error=True)
    except Exception:
        _log.exception("Сбой в инструменте %s", tool.name)
        raise MCPError(types.INTERNAL_ERROR, "Сбой на сервере, расчёт не выполнен.") from None
    text = to_json({key: _without_working(value) for key, value in output.items()}).decode()
    return types.CallToolResult(content=[types.TextContent(text=text)], structured_content=output)


def _without_working(value: Any) -> Any:
    """The text goes into a model's context, which the calculations of a dozen candidates would fill."""
    if isinstance(value, list) and len(value) > 1 and isinstance(value[0], dict) and "conditions" in value[0]:
        return [{key: each for key, each in candidate.items() if key not in _WORKING} for candidate in value]
    return value


@cache
def _server() -> Server[Any]:
    return Server(
        "mufta",
        version=versions()["product"],
        title="Подбор муфт",
        instructions=_INSTRUCTIONS,
        on_list_tools=_list_tools,
        on_call_tool=_call_tool,
    )


async def serve_stdio() -> None:
    async with stdio_server() as (incoming, outgoing):
        await _server().run(incoming, outgoing, _server().create_initialization_options())


async def serve_request(scope: Any, receive: Any, send: Any) -> None:
    """One HTTP request with no session, so that any worker can answer it."""
    manager = StreamableHTTPSessionManager(_server(), stateless=True, json_response=True)
    async with manager.run():
        await manager.handle_request(scope, receive, send)
