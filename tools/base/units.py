"""Units, and the little arithmetic that reading a message needs. Every value ends in the unit of the drive's field."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_GRAVITY_MS2 = 9.80665
# Of T = 9550·P/n.
TORQUE_CONSTANT = 9550
_POUND_FORCE_N = 4.4482216152605
_HOUR_S = 3600


class Unit(NamedTuple):
    kind: str
    factor: float
    offset: float = 0


# Kinds and their units: power kW, speed rpm, torque N·m, length mm, temperature °C, angle °, inertia kg·m², force kN,
# velocity m/s, frequency Hz, stress MPa, time s, rate 1/h, slope mm/mm. `degrees` (an angle or a temperature),
# `per_second` (revolutions or radians) and `per_minute` (revolutions or starts) need their context.
UNITS = {
    "w": Unit("power", 1e-3),
    "kw": Unit("power", 1),
    "mw": Unit("power", 1e3),
    "metric_hp": Unit("power", 0.73549875),
    "hp": Unit("power", 0.745699872),
    "rpm": Unit("speed", 1),
    "rps": Unit("speed", 60),
    "rph": Unit("speed", 1 / 60),
    "rad_s": Unit("speed", 30 / math.pi),
    "rad_min": Unit("speed", 0.5 / math.pi),
    "per_second": Unit("per_second", 1),
    "per_minute": Unit("per_minute", 1),
    "per_hour": Unit("rate", 1),
    "nm": Unit("torque", 1),
    "nmm": Unit("torque", 1e-3),
    "ncm": Unit("torque", 1e-2),
    "danm": Unit("torque", 10),
    "knm": Unit("torque", 1e3),
    "meganm": Unit("torque", 1e6),
    "kgfm": Unit("torque", _GRAVITY_MS2),
    "kgfcm": Unit("torque", _GRAVITY_MS2 / 100),
    "kgfmm": Unit("torque", _GRAVITY_MS2 / 1000),
    "tfm": Unit("torque", _GRAVITY_MS2 * 1000),
    "lbft": Unit("torque", _POUND_FORCE_N * 0.3048),
    "lbin": Unit("torque", _POUND_FORCE_N * 0.0254),
    "ozin": Unit("torque", _POUND_FORCE_N / 16 * 0.0254),
    "um": Unit("length", 1e-3),
    "hundredth_mm": Unit("length", 0.01),
    "tenth_mm": Unit("length", 0.1),
    "mm": Unit("length", 1),
    "cm": Unit("length", 10),
    "m": Unit("length", 1e3),
    "inch": Unit("length", 25.4),
    "celsius": Unit("temperature", 1),
    "kelvin": Unit("temperature", 1, -273.15),
    "fahrenheit": Unit("temperature", 5 / 9, -160 / 9),
    "degrees": Unit("degrees", 1),
    "deg": Unit("angle", 1),
    "arcmin": Unit("angle", 1 / 60),
    "rad": Unit("angle", 180 / math.pi),
    "mrad": Unit("angle", 0.18 / math.pi),
    "mm_per_m": Unit("slope", 1e-3),
    "mm_per_100mm": Unit("slope", 1e-2),
    "kgm2": Unit("inertia", 1),
    "kgcm2": Unit("inertia", 1e-4),
    "kgmm2": Unit("inertia", 1e-6),
    "gcm2": Unit("inertia", 1e-7),
    "n": Unit("force", 1e-3),
    "kn": Unit("force", 1),
    "kgf": Unit("force", _GRAVITY_MS2 / 1000),
    "tf": Unit("force", _GRAVITY_MS2),
    "ms": Unit("velocity", 1),
    "m_min": Unit("velocity", 1 / 60),
    "mm_s": Unit("velocity", 1e-3),
    "hz": Unit("frequency", 1),
    "mpa": Unit("stress", 1),
    "hours_per_day": Unit("daily_hours", 1),
    "percent": Unit("percent", 1),
    "times": Unit("times", 1),
    "second": Unit("time", 1),
    "minute": Unit("time", 60),
    "hour": Unit("time", _HOUR_S),
    "shift": Unit("time", 8 * _HOUR_S),
    "day": Unit("time", 24 * _HOUR_S),
    "week": Unit("time", 7 * 24 * _HOUR_S),
    "other": Unit("other", 1),
}


# A name carries its unit, as its last word.
_UNITS_OF_ENDINGS = {"c": "celsius", "hour": "per_hour", "day": "hours_per_day", "percent": "percent"} | {
    unit: unit for unit in ("kw", "rpm", "nm", "mm", "deg", "kgm2", "hz", "mpa", "kn", "ms")
}


def unit_of(name: str) -> str:
    """The unit of a field or a column, by its name; empty for a bare number.

    >>> unit_of("load_torque_nm"), unit_of("starts_per_hour"), unit_of("gear_ratio")
    ('nm', 'per_hour', '')
    """
    return _UNITS_OF_ENDINGS.get(name.rpartition("_")[2], "")


def _tidy(value: float) -> float:
    """Drops float noise, so that 5656 W is 5.656 kW and not 5.656000000000001."""
    return float(f"{value:.12g}")


def convert(value: float, unit: str) -> float:
    """To the unit of that kind.

    >>> convert(5656, "w"), convert(25, "kgfm"), convert(1.25, "inch"), convert(104, "fahrenheit")
    (5.656, 245.16625, 31.75, 40.0)
    """
    _, factor, offset = UNITS[unit]
    return _tidy(value * factor + offset)


def starts_per_hour(count: float, interval_s: float) -> float:
    """So many starts in so long a time.

    >>> starts_per_hour(1, 300), starts_per_hour(2, 60)
    (12.0, 120.0)
    """
    return _tidy(count * _HOUR_S / interval_s)


def speed_rpm(revolutions: float, interval_s: float) -> float:
    """So many revolutions in so long a time.

    >>> speed_rpm(1, 2)
    30.0
    """
    return _tidy(revolutions * 60 / interval_s)


def angle_deg(degrees: float, minutes: float, seconds: float = 0) -> float:
    """
    >>> angle_deg(1, 30)
    1.5
    """
    return _tidy(degrees + minutes / 60 + seconds / 3600)


def slope_deg(rise: float, run: float = 1) -> float:
    """The angle of a misalignment measured as an opening over a length.

    >>> round(slope_deg(0.1, 100), 4)
    0.0573
    """
    return _tidy(math.degrees(math.atan2(rise, run)))


def inertia_kgm2(flywheel_moment_kgm2: float) -> float:
    """J = GD² / 4."""
    return _tidy(flywheel_moment_kgm2 / 4)


def output_speed_rpm(speed_rpm: float, gear_ratio: float) -> float:
    return _tidy(speed_rpm / gear_ratio)


def share(percent: float) -> float:
    return _tidy(percent / 100)


def changed(value: float, change: float, how: str, *, up: bool) -> float:
    """A value after «на 20 % больше» (`percent`), «в 2 раза меньше» (`times`) or «на 5 мм больше» (anything else).

    >>> changed(15, 20, "percent", up=True), changed(1460, 2, "times", up=False), changed(40, 5, "length", up=True)
    (18.0, 730.0, 45.0)
    """
    if how == "times":
        return _tidy(value * change if up else value / change)
    step = value * change / 100 if how == "percent" else change
    return _tidy(value + step if up else value - step)


def fraction(numerator: float, denominator: float, whole: float = 0) -> float:
    return _tidy(whole + numerator / denominator)


def scaled(mantissa: float, exponent: int) -> float:
    return _tidy(mantissa * 10.0**exponent)


def spoken(parts: Sequence[float]) -> float:
    """A number from its words' values, in which a thousand or a million multiplies what stands before it.

    >>> spoken([1.5, 1000]), spoken([1000, 400, 50]), spoken([2, 1000, 900]), spoken([7, 0.5])
    (1500.0, 1450.0, 2900.0, 7.5)
    """
    total = group = 0.0
    for place, part in enumerate(parts):
        if part in (1e3, 1e6):
            total, group = total + (group if place and group else 1) * part, 0
        else:
            group += part
    return _tidy(total + group)


def agree(first: float, second: float, tolerance: float) -> bool:
    """Whether two figures differ by no more than that share of the larger."""
    return math.isclose(first, second, rel_tol=tolerance)


def is_motor_speed(speed_rpm: float) -> bool:
    """Whether an induction motor of two to eight poles runs at this speed on 50 Hz.

    >>> is_motor_speed(1460), is_motor_speed(380)
    (True, False)
    """
    return any(0.89 * synchronous <= speed_rpm <= synchronous for synchronous in (750, 1000, 1500, 3000))


def worse_temperature_c(coldest_c: float, hottest_c: float) -> float:
    """Heat lowers an elastomer's rating, so it is the worse end unless the frost is the harsher demand.

    >>> worse_temperature_c(-10, 45), worse_temperature_c(-40, 30), worse_temperature_c(-15, -5)
    (45, -40, -15)
    """
    hard_frost = coldest_c < -20 and (hottest_c <= 30 or -coldest_c >= hottest_c)
    return coldest_c if hard_frost or (coldest_c < 0 and hottest_c <= 20) else hottest_c


def is_same_duty(power_kw: float, speed_rpm: float, torque_nm: float) -> bool:
    """Whether this torque restates this power, with a little to spare inside the 5 % that the tools allow.

    >>> is_same_duty(15, 1460, 98), is_same_duty(15, 1460, 150)
    (True, False)
    """
    return agree(TORQUE_CONSTANT * power_kw, torque_nm * speed_rpm, 0.045)
