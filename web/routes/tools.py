"""`/api/v1/tools`: a typed route for each tool of the registry."""

from functools import cache

from litestar import Response, Router, get, post
from litestar.handlers import HTTPRouteHandler
from litestar.params import FromPath
from pydantic_core import to_json

from tools.api.registry import TOOLS, AnyTool, find_tool
from tools.api.schemas import function_schemas
from tools.base.errors import InputError
from web.bodies import JSON, AnyRequest, json_response, read_json
from web.openapi import Operation
from web.problems import HttpProblem

_TAG = "Инструменты"
_FUNCTION = {
    "type": "object",
    "required": ["name", "description", "parameters"],
    "properties": {
        "name": {"enum": list(TOOLS)},
        "description": {"type": "string"},
        "parameters": {"type": "object", "additionalProperties": True},
    },
}
_ENTRY = {
    "type": "object",
    "required": ["type", "function"],
    "properties": {"type": {"const": "function"}, "function": _FUNCTION},
}
_LISTING = Operation(
    "list_tools",
    "Схемы функций для языковой модели",
    _TAG,
    description="Ответ годится как аргумент tools для любого сервера, совместимого с OpenAI.",
    returns={JSON: {"type": "array", "items": _ENTRY}},
)


@cache
def _schemas_json() -> bytes:
    return to_json(function_schemas())


@get("/", opt=_LISTING.opt)
async def list_tools() -> Response[bytes]:
    return Response(_schemas_json(), media_type=JSON)


def _route(tool: AnyTool) -> HTTPRouteHandler:
    operation = Operation(
        tool.name,
        tool.description.replace(": ", ". ").replace("; ", ". ").partition(". ")[0].removesuffix("."),
        _TAG,
        description=tool.description,
        body=tool.input,
        example=tool.example,
        returns=tool.output,
        answer_example=lambda: tool.call(tool.example),
    )

    # A tool takes milliseconds and holds the interpreter meanwhile, so a thread would only add its own cost.
    @post(f"/{tool.name}", opt=operation.opt)
    async def call_tool(request: AnyRequest) -> Response[bytes]:
        return json_response(tool.call(await read_json(request)))

    return call_tool


@post("/{name:str}")
async def unknown_tool(name: FromPath[str]) -> None:
    try:
        find_tool(name)
    except InputError as error:
        raise HttpProblem(404, error.message, field=error.field) from None


router = Router("/api/v1/tools", route_handlers=[list_tools, *map(_route, TOOLS.values()), unknown_tool])
