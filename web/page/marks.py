"""The marks in the user's message, each with the corrections that a click on it offers."""

from typing import Any

from assistant.dialogue.exact import correction
from assistant.dialogue.marks import Mark
from assistant.dialogue.memory import Memory
from assistant.model.measures import kind_fits
from tools.base.numbers import within
from tools.drive.fields import FIELDS, value_text
from tools.drive.ranges import RANGE_OF

# A number with no unit could be anything, so only the fields that people give that way are offered.
_BARE = (
    *("power_kw", "speed_rpm", "torque_nm", "shaft1_mm", "shaft2_mm", "temperature_c", "starts_per_hour", "gap_mm"),
    *("gear_ratio", "service_factor"),
)
_MOST_CHOICES = 10


def shown(mark: Mark, memory: Memory) -> dict[str, Any]:
    """`held` lets the page see that a later message has replaced what the mark gave."""
    held = {name: memory.drive[name] for name in mark.fields if name in memory.drive}
    taken = "; ".join(f"{FIELDS[name].title}: {value_text(name, value)}" for name, value in held.items())
    title = {"taken": taken or "Учтено", "left": "В расчёт не вошло", "doubt": "Нужно уточнить"}[mark.status]
    choices = [[FIELDS[name].title, correction({name: mark.value or 0}, held)] for name in _other_fields(mark)]
    if held:
        choices.insert(0, ["Не учитывать", correction({}, held)])
    return {
        "start": mark.start,
        "end": mark.end,
        "status": mark.status,
        "title": title,
        "held": held,
        "position": memory.position,
        "choices": choices,
    }


def _other_fields(mark: Mark) -> list[str]:
    if mark.value is None or mark.kind is None:
        return []
    names = _BARE if mark.kind == "number" else [name for name in FIELDS if kind_fits(name, mark.kind)]
    return [
        name
        for name in names
        if name not in mark.fields
        and name not in RANGE_OF
        and (limits := FIELDS[name].limits)
        and within(limits[0], mark.value)
        and within(mark.value, limits[1])
    ][:_MOST_CHOICES]
