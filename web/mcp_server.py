"""The registry as an MCP server. The `mcp` extra is slow to import, so this module is loaded on first use."""

import logging
from functools import cache, partial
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
from web import mcp_brief

_INSTRUCTIONS = (
    "Подбор муфт для валов по каталогам и методам изготовителей. Передавайте только величины, которые назвал "
    "пользователь: остальное инструменты примут сами и перечислят в assumptions. Сами ничего не считайте: числа, "
    "размеры и коды заказа берите из результата. Сообщайте пользователю assumptions и conditions; вердикт unknown не "
    "значит, что проверка пройдена. Расчёт и проверки одной муфты даёт check_coupling или select_coupling с одним "
    "семейством. Выбранную муфту нужно сверить с действующим каталогом изготовителя."
)
_PURE = types.ToolAnnotations(read_only_hint=True, idempotent_hint=True, destructive_hint=False, open_world_hint=False)
_PART = types.Tool(
    name=mcp_brief.PART_TOOL,
    description="Часть результата, которая была сокращена: её путь стоит в поле cut этого результата.",
    input_schema={
        "type": "object",
        "properties": {
            "tool": {"type": "string", "enum": list(TOOLS), "description": "Инструмент, давший результат"},
            "arguments": {"type": "object", "description": "Те же аргументы, что в его вызове"},
            "path": {"type": "string", "description": "Путь из cut, например candidates.3 или items.7:"},
        },
        "required": ["tool", "arguments", "path"],
    },
    output_schema={
        "type": "object",
        "properties": {"path": {"type": "string"}, "value": {"description": "Сама часть."}} | mcp_brief.CUT_PROPERTIES,
        "required": ["path", "value"],
    },
    annotations=_PURE,
)
_log = logging.getLogger("mufta.mcp")


@cache
def _listing(is_brief: bool) -> list[types.Tool]:
    listed = []
    for tool in TOOLS.values():
        output = tool.output.model_json_schema(mode="serialization")
        if is_brief:
            output["properties"] |= mcp_brief.CUT_PROPERTIES
        listed.append(
            types.Tool(
                name=tool.name,
                description=tool.description,
                input_schema=flat_schema(tool.input),
                output_schema=output,
                annotations=_PURE,
            )
        )
    return [*listed, _PART] if is_brief else listed


async def _list_tools(is_brief: bool, _context: object, _page: object) -> types.ListToolsResult:
    return types.ListToolsResult(tools=_listing(is_brief))


async def _call_tool(is_brief: bool, _context: object, params: types.CallToolRequestParams) -> types.CallToolResult:
    arguments = params.arguments or {}
    try:
        tool = None if is_brief and params.name == _PART.name else find_tool(params.name)
    except InputError as error:
        raise MCPError(types.INVALID_PARAMS, error.message) from None
    try:
        output = tool.call(arguments).model_dump(mode="json") if tool else _part(arguments)
        if tool and is_brief:
            output = mcp_brief.brief(output)
    except InputError as error:
        # As a result and not a protocol error, it reaches the model, which can correct its call.
        told = str(error)[: mcp_brief.LIMIT_CHARS]
        return types.CallToolResult(content=[types.TextContent(text=told)], is_error=True)
    except Exception:
        _log.exception("Сбой в инструменте %s", (tool or _PART).name)
        raise MCPError(types.INTERNAL_ERROR, "Сбой на сервере, расчёт не выполнен.") from None
    shown = output if is_brief else {key: _without_working(value) for key, value in output.items()}
    return types.CallToolResult(content=[types.TextContent(text=to_json(shown).decode())], structured_content=output)


def _part(asked: dict[str, Any]) -> dict[str, Any]:
    """The tools are pure, so the result is computed again and no session is needed."""
    name, arguments, path = asked.get("tool"), asked.get("arguments", {}), asked.get("path")
    if not (isinstance(name, str) and isinstance(path, str) and len(path) < 200):
        raise InputError("", "Нужны tool и arguments прежнего вызова и path из поля cut его результата.")
    return mcp_brief.part(find_tool(name).call(arguments).model_dump(mode="json"), path)


def _without_working(value: Any) -> Any:
    """The text goes into a model's context, which the calculations of a dozen candidates would fill."""
    if isinstance(value, list) and len(value) > 1 and isinstance(value[0], dict) and "conditions" in value[0]:
        return [{key: each for key, each in candidate.items() if key not in mcp_brief.WORKING} for candidate in value]
    return value


@cache
def _server(is_brief: bool) -> Server[Any]:
    return Server(
        "mufta",
        version=versions()["product"],
        title="Подбор муфт",
        instructions=_INSTRUCTIONS,
        on_list_tools=partial(_list_tools, is_brief),
        on_call_tool=partial(_call_tool, is_brief),
    )


async def serve_stdio(*, is_brief: bool = False) -> None:
    server = _server(is_brief)
    async with stdio_server() as (incoming, outgoing):
        await server.run(incoming, outgoing, server.create_initialization_options())


async def serve_request(scope: Any, receive: Any, send: Any, *, is_brief: bool = False) -> None:
    """One HTTP request with no session, so that any worker can answer it."""
    manager = StreamableHTTPSessionManager(_server(is_brief), stateless=True, json_response=True)
    async with manager.run():
        await manager.handle_request(scope, receive, send)
