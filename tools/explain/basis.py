"""What a calculation rests on: its inputs, and the defaults that it really used."""

from collections.abc import Iterable
from typing import Literal, TypedDict

from tools.base.numbers import SPEED_UNIT, celsius, shown
from tools.base.results import Given, as_float, unchecked
from tools.drive.duty import Duty
from tools.drive.fields import FIELDS, value_text
from tools.drive.ranges import without_repeats

_PLACES = {name: place for place, name in enumerate(FIELDS)}
# These bear on every family; a method names the others that it uses.
_SELECTION_DEFAULTS = {
    *("temperature_c", "temperature_max_c", "shaft1_mm", "shaft2_mm"),
    *("backlash_free", "misalignment", "vibration"),
}
_given = unchecked(Given)


class Basis(TypedDict):
    """The fields of a `DutyResult`."""

    torque_nm: float
    speed_rpm: float | None
    speed_max_rpm: float | None
    inputs: list[Given]
    assumptions: list[str]


def _general(duty: Duty) -> set[str]:
    """A crane's reversing and starts decide between the types, whatever their methods use."""
    return _SELECTION_DEFAULTS | {"reversing", "starts_per_hour"} if "crane" in duty.traits else _SELECTION_DEFAULTS


def basis(duty: Duty, used: Iterable[str], *, selecting: bool = True) -> Basis:
    wanted = _general(duty).union(used) if selecting else set(used)
    defaults = {name: default for name, default in duty.defaults.items() if name in wanted}
    inputs, stated = [], {name: value for name, value in vars(duty.drive).items() if value is not None}
    if duty.temperature_is_stated:
        stated = without_repeats(stated)
    for name in sorted((stated.keys() | defaults.keys()) & _PLACES.keys(), key=_PLACES.__getitem__):
        value, row = stated.get(name), FIELDS[name]
        origin: Literal["stated", "motor", "name", "assumed"] = "assumed" if value is None else "stated"
        if (value := defaults[name].value if value is None else value) is not None:
            origin = duty.supplied.get(name, origin)
            text, value = value_text(name, value), float(value) if type(value) is int else value
            inputs.append(_given({"field": name, "title": row.title, "value": value, "text": text, "origin": origin}))
    assumptions = duty.remarks + [default.text for default in defaults.values()]
    return Basis(
        torque_nm=float(duty.torque_nm),
        speed_rpm=as_float(duty.speed_rpm),
        speed_max_rpm=as_float(duty.top_speed_rpm) if duty.top_speed_rpm != duty.speed_rpm else None,
        inputs=inputs,
        assumptions=_ranges(duty) + assumptions if selecting else assumptions,
    )


def _ranges(duty: Duty) -> list[str]:
    spans = []
    if duty.coldest_c != duty.temperature_c:
        spans.append((celsius(duty.coldest_c), celsius(duty.temperature_c)))
    if duty.speed_rpm and duty.top_speed_rpm and duty.speed_rpm != duty.top_speed_rpm:
        spans.append((f"{shown(duty.speed_rpm)} {SPEED_UNIT}", f"{shown(duty.top_speed_rpm)} {SPEED_UNIT}"))
    return [f"Диапазон от {low} до {high} проверен на обоих концах." for low, high in spans]


def method_defaults(duty: Duty) -> dict[str, str]:
    """The text of each default that counts only for a method that uses it."""
    general = _general(duty)
    return {name: each.text for name, each in duty.defaults.items() if name not in general}


def common_assumptions(report: Basis, duty: Duty) -> list[str]:
    own = method_defaults(duty).values()
    return [each for each in report["assumptions"] if each not in own]
