"""Tables for a terminal, beside the reply's text. The first row of each is its heading."""

from collections.abc import Iterator, Sequence

from assistant.chat import ToolCall
from tools.base.numbers import exact

_HEADING = ["Муфта", "Момент, Н·м", "Обороты", "D, мм", "L, мм", "Масса, кг", "Оговорка"]


def _cell(value: float | None) -> str:
    return "—" if value is None else exact(value)


def tables(calls: Sequence[ToolCall], most_rows: int) -> Iterator[list[list[str]]]:
    for call in calls:
        rows = [
            [
                each["name"],
                *map(_cell, (each["rated_torque_nm"], each["max_speed_rpm"])),
                *(_cell(each["dimensions"][name]) for name in ("outer_diameter_mm", "length_mm", "mass_kg")),
                "есть" if each["conditions"] else "",
            ]
            for each in call.output.get("candidates", ())[:most_rows]
            if "conditions" in each
        ]
        if len(rows) > 1:
            yield [_HEADING, *rows]
