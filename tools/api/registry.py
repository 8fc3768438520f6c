"""The tools of this folder. HTTP routes, OpenAPI, the model's schemas, MCP and the command line are made from them."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from tools import api
from tools.api.tool import Tool
from tools.base.errors import InputError, quoted, suggestion
from tools.base.results import Result

AnyTool = Tool[Any, Result]


def _found() -> list[AnyTool]:
    """A tool has the name of its file."""
    names = (each.name for each in iter_modules(api.__path__) if each.name not in ("registry", "schemas", "tool"))
    return [getattr(import_module(f"{api.__name__}.{name}"), name) for name in names]


TOOLS = {each.name: each for each in sorted(_found(), key=lambda each: each.place)}


def find_tool(name: str) -> AnyTool:
    if name not in TOOLS:
        raise InputError(
            "tool", f"Инструмента {quoted(name)} нет.{suggestion(name, TOOLS) or ' Есть: ' + ', '.join(TOOLS) + '.'}"
        )
    return TOOLS[name]


def call(name: str, arguments: object) -> Result:
    return find_tool(name).call(arguments)
