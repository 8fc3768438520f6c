"""A tool's arguments as the text of a form or a link, and back."""

import re
from functools import cache
from typing import Any, Literal

from tools.base.errors import InputError, quoted
from tools.base.inputs import Input
from tools.drive.fields import FIELDS
from tools.drive.literals import LITERAL, readings, value_of

Kind = Literal["number", "integer", "boolean", "array", "string"]
_NUMBER = re.compile(rf"([-+−–]?)({LITERAL})", re.ASCII)


@cache
def kinds(model: type[Input]) -> dict[str, Kind]:
    properties = model.model_json_schema()["properties"]
    return {name: schema.get("anyOf", [schema])[0]["type"] for name, schema in properties.items()}


def from_text(model: type[Input], name: str, text: str, *, is_typed: bool = True) -> Any:
    """One value, or one item of a list. Whether it is a sensible one is for the tool to say.

    A link's text is not typed: `to_text` wrote it, with no thousands grouped.
    """
    kind, text = kinds(model).get(name, "string"), text.strip()
    if kind == "boolean":
        return {"true": True, "false": False}.get(text, text)
    if kind not in ("number", "integer"):
        return text
    title, found = model.model_fields[name].title, _NUMBER.fullmatch(" ".join(text.split()))
    if not found:
        raise InputError(name, f"{title}: нужно одно число, а не {quoted(text)}.")
    if is_typed and name in FIELDS and readings(found[2], name)[1:]:
        raise InputError(
            name, f"{title}: {quoted(text)} — это тысячи или дробь? Тысячи пишите слитно, а дробь без нуля на конце."
        )
    number = value_of(found[2]) * (1 if found[1] in "+" else -1)
    return int(number) if kind == "integer" and number.is_integer() else number


def to_text(value: object) -> str:
    """With every digit, so that reading it back gives the same value."""
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
