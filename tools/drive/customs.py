"""What is usual in a drive, and the arithmetic that turns a stated figure into one of its fields."""

import math
from collections.abc import Iterable

_RATINGS_KW = frozenset(
    {0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90}
    | {110, 132, 160, 200, 250, 315, 355, 400}
)
_INCH_SHAFTS_MM = (6.35, 12.7, 15.875, 19.05, 22.225, 25.4, 28.575, 31.75, 34.925, 38.1)
# Wide enough for an oversized shaft and for a highly loaded one.
_USUAL_STRESS_MPA = (0.5, 90)
_WEAR_MM = 0.2


def is_motor_rating(power_kw: float) -> bool:
    return power_kw in _RATINGS_KW


def shaft_suits(diameter_mm: float, torque_nm: float) -> bool:
    """Whether a designer could have given this shaft to this torque, by τ = 16·T / (π·d³).

    >>> shaft_suits(42, 98), shaft_suits(12, 98), shaft_suits(190, 98)
    (True, False, False)
    """
    low, high = _USUAL_STRESS_MPA
    return diameter_mm > 0 and low <= 16_000 * torque_nm / (math.pi * diameter_mm**3) <= high


def nominal_mm(measured_mm: float) -> float:
    """The size of a shaft that a caliper shows a little off.

    >>> nominal_mm(41.9), nominal_mm(48.02), nominal_mm(31.75), nominal_mm(27.5)
    (42.0, 48.0, 31.75, 27.5)
    """
    is_inch = any(abs(measured_mm - each) < 0.03 for each in _INCH_SHAFTS_MM)
    whole = float(round(measured_mm))
    return whole if abs(whole - measured_mm) <= _WEAR_MM + 1e-9 and not is_inch else measured_mm


def speed_at_rpm(rated_rpm: float, frequency_hz: float, rated_hz: float = 50) -> float:
    """A motor's speed on a converter.

    >>> speed_at_rpm(1450, 70)
    2030.0
    """
    return round(rated_rpm * frequency_hz / rated_hz, 6)


def sprocket_mm(pitch_mm: float, teeth: float) -> float:
    """The pitch diameter, D = p / sin(180° / z).

    >>> sprocket_mm(100, 6)
    200.0
    """
    return round(pitch_mm / math.sin(math.pi / teeth), 2)


def product(factors: Iterable[float]) -> float:
    """
    >>> product([1.3, 1.3])
    1.69
    """
    return round(math.prod(factors), 9)
