"""The drive as a form: its controls, what they show, and how an edit changes the conversation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from assistant.dialogue.doubts import ABSURD
from assistant.dialogue.memory import Memory
from catalog_db import catalog
from tools.api.select_coupling import SelectionQuery
from tools.base.errors import InputError, Problem
from tools.base.naming import find_family, offered_families
from tools.base.numbers import exact
from tools.base.results import Given
from tools.drive.fields import FIELDS, GROUPS, Drive, value_text
from tools.drive.machines import machines
from tools.drive.ranges import after_change
from web.page.fields import from_text, kinds, to_text

OPTIONS = ("families", "variant", "hub_option", "design1", "design2", "climate")
_GROUPS = {group: [name for name, row in FIELDS.items() if row.group == group] for group in GROUPS}
_GROUPS["Какая муфта"] = list(OPTIONS)
# A field's own description is written for programs; these are for people.
_OPTION_EXAMPLES = {"variant": "FH, 98ShA, AZR", "hub_option": "GJL, St, clamp", "climate": "У3"}
_OPTION_TITLES = {"climate": "Климат"}

Typed = Mapping[str, str | list[str]]


@dataclass(frozen=True, slots=True)
class Control:
    name: str
    title: str
    unit: str
    kind: str
    choices: dict[str, str]
    example: str
    is_signed: bool

    @property
    def is_wide(self) -> bool:
        return self.kind == "string"


@dataclass(frozen=True, slots=True)
class Shown:
    """`value` is the user's own. A motor's or an assumed one is only a `hint`, so that it never passes for stated."""

    value: str | list[str] = ""
    hint: str = ""
    origin: str = ""
    note: str = ""


def _choices(name: str) -> dict[str, str]:
    if name == "machine":
        return dict(sorted(((each.id, each.name) for each in machines().values()), key=lambda pair: pair[1]))
    if name == "families":
        return {each.id: each.title for each in catalog().families.values()}
    if name in ("design1", "design2"):
        return {design: design for design in "1234"}
    row = FIELDS.get(name)
    return {} if row is None else {"true": "да", "false": "нет"} if row.is_flag else dict(row.choices)


@cache
def groups() -> dict[str, list[Control]]:
    def control(name: str) -> Control:
        kind = kinds(SelectionQuery)[name]
        if row := FIELDS.get(name):
            is_signed = row.limits is not None and row.limits[0] < 0
            return Control(name, row.short or row.title, row.unit_text, kind, _choices(name), row.example, is_signed)
        title = _OPTION_TITLES.get(name) or str(SelectionQuery.model_fields[name].title)
        return Control(name, title, "", kind, _choices(name), _OPTION_EXAMPLES.get(name, ""), False)

    return {title: [control(name) for name in names] for title, names in _GROUPS.items()}


def _text(value: object) -> str:
    return exact(value) if isinstance(value, float) else to_text(value)


def wanted_families(memory: Memory) -> list[str]:
    """Empty where any family will do."""
    if named := memory.options.get("families"):
        return [find_family(name, "families").id for name in named]
    excluded = memory.options.get("excluded")
    return [each.id for each in offered_families() if each.id not in excluded] if excluded else []


def _stated(memory: Memory) -> dict[str, str | list[str]]:
    values = memory.drive | {name: value for name, value in memory.options.items() if name in OPTIONS[1:]}
    return {name: _text(value) for name, value in values.items()} | {"families": sorted(wanted_families(memory))}


def shown(memory: Memory, inputs: Iterable[Given]) -> dict[str, Shown]:
    """`inputs` are those of the result on show, which say what was assumed."""
    hints: dict[str, tuple[Any, str]] = {name: (value, "motor") for name, value in memory.stated().items()}
    hints |= {each.field: (each.value, each.origin) for each in inputs if each.origin != "stated"}
    fields = {
        name: Shown(hint=exact(value) if isinstance(value, float) else value_text(name, value), origin=origin)
        for name, (value, origin) in hints.items()
    }
    for name, text in _stated(memory).items():
        ends = [memory.drive[end] for end in FIELDS[name].ends or () if end in memory.drive] if name in FIELDS else []
        others = [value_text(name, end) for end in ends if end != memory.drive[name]]
        note = f"Диапазон: проверяется и {' и '.join(others)}." if others else ""
        if text:
            fields[name] = Shown(value=text, origin="stated", note=note)
    return fields


def edited(memory: Memory, typed: Typed) -> tuple[Memory, dict[str, str]]:
    """The conversation with the typed fields put in, and each change in words. Raises `InputError`."""
    before = _stated(memory)
    texts = {name: sorted(text) if isinstance(text, list) else text.strip() for name, text in typed.items()}
    values = _values({name: text for name, text in texts.items() if (text or "") != (before.get(name) or "")})
    query = SelectionQuery.parse(memory.drive | {name: memory.options.get(name) or None for name in OPTIONS} | values)
    drive = after_change(query.model_dump(include=set(FIELDS), exclude_none=True), values)
    options = query.model_dump(include=set(OPTIONS), exclude_none=True)
    if "families" not in values and memory.options.get("excluded"):
        options["excluded"] = memory.options["excluded"]
    after = replace(
        memory,
        drive=drive,
        options=options,
        asked="" if memory.asked in values else memory.asked,
        last="",
        doubts=[each for each in memory.doubts if each.field not in values and each.cause not in ABSURD],
        place={True: "after", False: "before", None: None}[query.after_gearbox]
        if "after_gearbox" in values
        else memory.place,
    )
    after.note_change(memory.drive)
    return after, {name: _change(name, getattr(query, name)) for name in values}


def _values(texts: Typed) -> dict[str, Any]:
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    for name, text in texts.items():
        try:
            values[name] = (from_text(SelectionQuery, name, text) if isinstance(text, str) else text) if text else None
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems[0].field, problems[0].message, more=problems[1:])
    return values


def _change(name: str, value: Any) -> str:
    title = str(SelectionQuery.model_fields[name].title).partition(", ")[0]
    if value is None:
        return f"{title}: не задано"
    if name == "families":
        return f"{title}: {', '.join(find_family(each, name).title for each in value)}"
    return f"{title}: {value_text(name, value) if name in Drive.model_fields else value}"
