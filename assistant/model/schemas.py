"""The registry's schemas, cut down for a small context, and a model's arguments brought to their types."""

import json
from contextlib import suppress
from functools import cache
from typing import Any

from tools.api.registry import TOOLS
from tools.api.schemas import Schema, function_schemas
from tools.drive.fields import Drive

_FULL_DRIVE_TOOL = "select_coupling"
# The guard adds the known drive to every call, so these list only what a loose message most often holds, and the
# rest list none of it.
_WITH_CORE = ("calculate_torque", "check_coupling", "find_equivalents")
_CORE = frozenset({"power_kw", "speed_rpm", "torque_nm", "shaft1_mm", "shaft2_mm", "machine"})
# The reader's alone: the model may not supply these, so it is not tempted with them.
_HIDDEN = frozenset({"service_factor", "limit", "design1", "design2", "climate", "hub1", "hub2"})
# Rare readings of a worn coupling, which the reader takes by itself.
_HIDDEN |= {"hub_diameter_mm", "hub_length_mm", "pin_circle_mm", "bush_diameter_mm", "element_hole_mm", "bolt_count"}
# A name with its unit says enough; these do not.
_DESCRIBED = frozenset({"shaft1_mm", "shaft2_mm", "gap_mm", "drum_mm", "after_gearbox", "families", "code", "size"})


def takes_drive(tool: str) -> bool:
    return issubclass(TOOLS[tool].input, Drive)


@cache
def _full() -> dict[str, Schema]:
    return {each["function"]["name"]: each["function"] for each in function_schemas()}


def fields_of(tool: str) -> dict[str, Schema]:
    fields: dict[str, Schema] = _full()[tool]["parameters"]["properties"]
    return fields


@cache
def model_schemas() -> list[Schema]:
    """Limits are left out: the tools check them, and say which was broken."""
    described: set[str] = set()
    schemas = []
    for tool, function in _full().items():
        fields: dict[str, dict[str, Any]] = {}
        for name, field in fields_of(tool).items():
            is_repeated = takes_drive(tool) and tool != _FULL_DRIVE_TOOL and name in Drive.model_fields
            if name in _HIDDEN or (is_repeated and not (name in _CORE and tool in _WITH_CORE)):
                continue
            fields[name] = {key: field[key] for key in ("type", "enum") if key in field}
            if "items" in field:
                fields[name]["items"] = {"type": field["items"]["type"]}
            if name in _DESCRIBED - described:
                fields[name]["description"] = field["description"]
                described.add(name)
        parameters = {"type": "object", "properties": fields}
        if required := function["parameters"]["required"]:
            parameters["required"] = required
        schemas.append({"type": "function", "function": function | {"parameters": parameters}})
    return schemas


def typed(tool: str, arguments: dict[str, Any]) -> dict[str, Any]:
    """Some servers send every value as a string, and small models fill unused fields with blanks."""
    fields = fields_of(tool)
    found = {name: _typed(value, fields.get(name, {}).get("type")) for name, value in arguments.items()}
    return {name: value for name, value in found.items() if value not in (None, "", "null", []) and name != "limit"}


def _typed(value: Any, kind: str | None) -> Any:
    if isinstance(value, str) and kind not in ("string", None):
        text = value.strip().replace("−", "-")
        with suppress(ValueError, RecursionError):
            value = json.loads(text if kind == "array" else text.replace(",", ".").lower())
    if kind == "array" and isinstance(value, str) and value:
        return [value]
    return value
