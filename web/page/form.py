"""The drive as a form: its controls, what they show, and how an edit changes the conversation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from assistant.dialogue.memory import Memory
from catalog_db import catalog
from tools.drive import CHOICES, FIELD_GROUPS, FIELDS, Drive, value_text
from tools.errors import InputError, Problem
from tools.machines import machines
from tools.naming import find_family
from tools.numbers import exact
from tools.results import Given
from tools.selection.tool import SelectionQuery
from web.page.fields import from_text, kinds, to_text

OPTIONS = ("families", "variant", "hub_option", "design1", "design2", "climate")
_GROUPS = FIELD_GROUPS | {"Какая муфта": OPTIONS}
# A field's own description is written for programs; these are for people.
_EXAMPLES = {"motor": "АИР160S4", "variant": "FH, 98ShA, AZR", "hub_option": "GJL, St, clamp", "climate": "У3"}
_SHORT_TITLES = {
    "speed_rpm": "Частота",
    "shaft1_mm": "Ведущий вал",
    "shaft2_mm": "Ведомый вал",
    "motor": "Двигатель",
    "driver": "Его тип",
    "machine": "Машина",
    "load": "Нагрузка",
    "climate": "Климат",
}
_SIGNED = ("temperature_c", "axial_mm")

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
    return {"true": "да", "false": "нет"} if kinds(SelectionQuery)[name] == "boolean" else CHOICES.get(name, {})


@cache
def groups() -> dict[str, list[Control]]:
    def control(name: str) -> Control:
        title, _, unit = str(SelectionQuery.model_fields[name].title).partition(", ")
        title, kind = _SHORT_TITLES.get(name, title), kinds(SelectionQuery)[name]
        return Control(name, title, unit, kind, _choices(name), _EXAMPLES.get(name, ""), name in _SIGNED)

    return {title: [control(name) for name in names] for title, names in _GROUPS.items()}


def _text(value: object) -> str:
    return exact(value) if isinstance(value, float) else to_text(value)


def wanted_families(memory: Memory) -> list[str]:
    """Empty where any family will do."""
    if named := memory.options.get("families"):
        return [find_family(name, "families").id for name in named]
    excluded = memory.options.get("excluded")
    return [name for name in catalog().families if name not in excluded] if excluded else []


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
        end = memory.other_ends.get(name)
        note = "" if end is None else f"Диапазон: проверяется и {value_text(name, end)}."
        if text:
            fields[name] = Shown(value=text, origin="stated", note=note)
    return fields


def edited(memory: Memory, typed: Typed) -> tuple[Memory, dict[str, str]]:
    """The conversation with the typed fields put in, and each change in words. Raises `InputError`."""
    before = _stated(memory)
    texts = {name: sorted(text) if isinstance(text, list) else text.strip() for name, text in typed.items()}
    values = _values({name: text for name, text in texts.items() if (text or "") != (before.get(name) or "")})
    query = SelectionQuery.parse(memory.drive | {name: memory.options.get(name) or None for name in OPTIONS} | values)
    drive = query.model_dump(include=set(FIELDS), exclude_none=True)
    options = query.model_dump(include=set(OPTIONS), exclude_none=True)
    if "families" not in values and memory.options.get("excluded"):
        options["excluded"] = memory.options["excluded"]
    after = replace(
        memory,
        drive=drive,
        options=options,
        asked="" if memory.asked in values else memory.asked,
        last="",
        doubts=[each for each in memory.doubts if each.field not in values],
        place={True: "after", False: "before", None: None}[query.after_gearbox]
        if "after_gearbox" in values
        else memory.place,
        other_ends={name: end for name, end in memory.other_ends.items() if name not in values},
    )
    if memory.drive and drive != memory.drive:
        after.previous, after.previous_ends = memory.drive, memory.other_ends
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
