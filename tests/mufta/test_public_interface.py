"""A snapshot of what other programs rely on. After an intended change, run this file to write it anew:

python tests/mufta/test_public_interface.py
"""

import difflib
import json
from pathlib import Path

import jsonschema
import pytest
from pydantic.json_schema import models_json_schema

import mufta
from tools.api.registry import TOOLS
from tools.api.schemas import function_schemas
from web.problems import Problem
from web.routes.chat import ChatRequest

SNAPSHOT = Path(__file__).with_name("public_interface.txt")
FUNCTIONS = {each["function"]["name"]: each["function"] for each in function_schemas()}


def field_lines(owner, schema, hidden=()):
    for name, field in schema["properties"].items():
        shown = json.dumps({k: v for k, v in field.items() if k not in hidden}, ensure_ascii=False, sort_keys=True)
        yield f"{owner}.{name}{'' if name in schema.get('required', ()) else '?'} {shown}"


def interface():
    """One line for each field, so that a diff names what changed."""
    lines = [f"from mufta import {name}" for name in sorted(mufta.__all__)]
    for name, function in FUNCTIONS.items():
        lines.append(f"{name} -> {TOOLS[name].output.__name__}: {function['description']}")
        lines += field_lines(name, function["parameters"])
    models = [*(tool.output for tool in TOOLS.values()), mufta.ChatAnswer, ChatRequest, Problem]
    _, schemas = models_json_schema([(model, "serialization") for model in models])
    for name, schema in schemas["$defs"].items():
        lines += field_lines(name, schema, hidden=("title", "description"))
    return lines


def test_the_public_interface_is_as_in_the_snapshot():
    recorded = SNAPSHOT.read_text(encoding="utf-8").splitlines()
    changes = "\n".join(difflib.unified_diff(recorded, interface(), "snapshot", "now", n=0, lineterm=""))
    assert not changes, f"{changes}\n\n{__doc__}"


@pytest.mark.parametrize("name", TOOLS)
def test_function_schemas_are_flat_and_take_the_example(name):
    parameters = FUNCTIONS[name]["parameters"]
    jsonschema.validate(TOOLS[name].example, parameters)
    for word in "$ref", "$defs", "anyOf", "oneOf", "allOf", "strict", "null":
        assert f'"{word}"' not in json.dumps(FUNCTIONS[name])
    assert all(isinstance(field["type"], str) and field["description"] for field in parameters["properties"].values())


def test_function_schemas_keep_ranges_choices_and_required_fields():
    parameters = FUNCTIONS["check_coupling"]["parameters"]
    assert parameters["required"] == ["code"]
    assert parameters["properties"]["shock"]["enum"] == ["light", "medium", "heavy"]
    efficiency = parameters["properties"]["efficiency"]
    assert (efficiency["minimum"], efficiency["maximum"]) == (0.05, 1)


if __name__ == "__main__":
    SNAPSHOT.write_text("\n".join(interface()) + "\n", encoding="utf-8")
