"""What a number as written may mean. The chat, the form and a sheet all ask here, so that they read it alike."""

import re

from tools.base import units
from tools.drive.fields import FIELDS

# Thousands are grouped by a space or an apostrophe; by a point or a comma only where the other sign follows, or twice.
LITERAL = (
    r"(?:[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?|[1-9]\d{0,2}(?:\.\d{3})+,\d+|[1-9]\d{0,2}(?:,\d{3})+\.\d+"
    r"|[1-9]\d{0,2}(?:\.\d{3}){2,}|[1-9]\d{0,2}(?:,\d{3}){2,}|\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEеЕ][-+]?\d{1,3})?"
)
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = str.maketrans("еЕ", "ee", " '’")
# Whoever picks so large a unit does not count it in thousands.
_LARGE_UNITS = ("knm", "meganm", "mw", "tfm", "m", "inch")


def value_of(literal: str) -> float:
    """The likelier reading: a lone point or comma is the decimal sign.

    >>> value_of("2'500"), value_of("12,500"), value_of("1.250,5"), value_of("1,250,000")
    (2500.0, 12.5, 1250.5, 1250000.0)
    """
    digits = literal.translate(_PLAIN)
    signs = [char for char in digits if char in ".,"]
    return float((digits.replace(signs[0], "") if signs[1:] else digits).replace(",", "."))


def readings(literal: str, field: str, unit: str = "", *, is_typed: bool = True) -> tuple[float, ...]:
    """The numbers that it may stand for in this field of the drive, in its own unit, the smaller first.

    A person types three decimals for a computed figure, and groups the thousands of a round one. A file may come from
    a program that groups any number, so there both are always possible.

    >>> readings("12,500", "torque_nm"), readings("40,625", "torque_nm")
    ((12.5, 12500.0), (40.625,))
    >>> readings("40,625", "torque_nm", is_typed=False)
    (40.625, 40625.0)
    >>> readings("1.455", "speed_rpm"), readings("31,750", "shaft1_mm")
    ((1.455, 1455.0), (31.75,))
    """
    small = value_of(literal)
    if not EITHER_WAY.fullmatch(literal):
        return (small,)
    large, (low, high) = units.scaled(small, 3), FIELDS[field].limits or (0, 0)
    if not low <= (units.convert(large, unit) if unit in units.UNITS else large) <= high:
        return (small,)
    is_round = literal.endswith("0") and unit not in _LARGE_UNITS
    is_likely = is_round or unit == "w" or (FIELDS[field].unit == "rpm" and units.is_motor_speed(large))
    return (small, large) if is_likely or not is_typed else (small,)
