"""The registry as OpenAI function schemas, flat enough for every compatible server: no `$ref`, `anyOf` or `strict`."""

from typing import Any

from tools.api.registry import TOOLS, AnyTool
from tools.base.inputs import Input

Schema = dict[str, Any]


def function_schemas() -> list[Schema]:
    """A fresh list for the `tools` argument of a chat completion."""
    return [function_schema(tool) for tool in TOOLS.values()]


def function_schema(tool: AnyTool) -> Schema:
    function = {"name": tool.name, "description": tool.description, "parameters": flat_schema(tool.input)}
    return {"type": "function", "function": function}


def flat_schema(model: type[Input]) -> Schema:
    """An optional field is one that may be left out; its title, with the unit, leads its description.

    >>> from tools.drive.fields import Misalignment
    >>> flat_schema(Misalignment)["properties"]["axial_mm"]
    {'type': 'number', 'description': 'Осевое смещение, мм. Минус: валы сближаются.', 'maximum': 200, 'minimum': -200}
    """
    schema = model.model_json_schema()
    if "$defs" in schema:
        raise TypeError(f"{model.__name__} has a nested model, and a tool's input must be flat")
    return {
        "type": "object",
        "properties": {name: _flat_field(name, field) for name, field in schema["properties"].items()},
        "required": schema.get("required", []),
        "additionalProperties": False,
    }


def _flat_field(name: str, field: Schema) -> Schema:
    kind, *others = (each for each in field.get("anyOf", [field]) if each["type"] != "null")
    if others:
        raise TypeError(f"{name} has several types, and a tool's input must be flat")
    description = ". ".join(field[key] for key in ("title", "description") if key in field)
    limits = {key: value for key, value in kind.items() if key not in ("type", "title", "description", "default")}
    return {"type": kind["type"], "description": description, **limits}
