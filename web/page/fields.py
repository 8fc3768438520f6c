"""A tool's arguments as the text of a form or a link, and back."""

import re
from functools import cache
from typing import Any, Literal

from tools.errors import InputError, quoted
from tools.inputs import Input

Kind = Literal["number", "integer", "boolean", "array", "string"]
# A space may only part groups of three digits: «48 42» is not a number.
_NUMBER = re.compile(r"[+-]?(?:(?:[0-9]{1,3}(?:\s[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
# «1,450» may be a nameplate's 1450. A link never writes a number so: it has a point, and no trailing zero.
_THOUSANDS = re.compile(r"[1-9](?:,[0-9]{3}|\.[0-9]{2}0)")
_SIGNS = str.maketrans(",−–", ".--")


@cache
def kinds(model: type[Input]) -> dict[str, Kind]:
    properties = model.model_json_schema()["properties"]
    return {name: schema.get("anyOf", [schema])[0]["type"] for name, schema in properties.items()}


def from_text(model: type[Input], name: str, text: str) -> Any:
    """One value, or one item of a list. Whether it is a sensible one is for the tool to say."""
    kind, text = kinds(model).get(name, "string"), text.strip()
    if kind == "boolean":
        return {"true": True, "false": False}.get(text, text)
    if kind not in ("number", "integer"):
        return text
    digits = text.translate(_SIGNS)
    if not _NUMBER.fullmatch(digits):
        raise InputError(name, f"{model.model_fields[name].title}: нужно одно число, а не {quoted(text)}.")
    if name == "speed_rpm" and _THOUSANDS.fullmatch(text):
        message = f"{model.model_fields[name].title}: {quoted(text)} — это тысячи или дробь? Тысячи пишите слитно."
        raise InputError(name, message)
    number = float("".join(digits.split()))
    return int(number) if kind == "integer" and number.is_integer() else number


def to_text(value: object) -> str:
    """With every digit, so that reading it back gives the same value."""
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
