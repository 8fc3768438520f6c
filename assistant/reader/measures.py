"""Which words name a measure, and which kinds of quantity each can name."""

from collections.abc import Iterable

from tools.base.units import UNITS

_LENGTH = {"length"}
_ANGLE = {"angle", "degrees", "slope"}
_TEMPERATURE = {"temperature", "degrees"}
_SPEED = {"speed", "per_second", "per_minute", "velocity", "frequency"}
_RELATIVE = {"times", "percent"}

_KINDS_OF_HEAD: dict[str, set[str]] = {
    "power": {"power"},
    "speed": _SPEED,
    "omega": _SPEED,
    "frequency": _SPEED | {"rate"},
    "torque": {"torque", "force", *_RELATIVE},
    "start": {"torque", *_RELATIVE},
    "inertia": {"inertia", "torque"},
    "shaft": _LENGTH,
    "shafts": _LENGTH,
    "diameter": _LENGTH,
    "temperature": _TEMPERATURE,
    "frost": _TEMPERATURE,
    "heat": _TEMPERATURE,
    "angle": _ANGLE | _LENGTH | {"time"},
    "offset": _ANGLE | _LENGTH,
    "radial": _LENGTH | {"force"},
    "axial": _LENGTH | {"force"},
    "gap": _LENGTH,
    "length": _LENGTH,
    "outer": _LENGTH,
    "drum": _LENGTH,
    "pulley": _LENGTH,
    "brake_disc": _LENGTH,
    "pitch": _LENGTH,
    "teeth": set(),
    "hours": {"time", "daily_hours"},
    "starts": {"rate", "time", "times", "per_minute"},
    "multiple": _RELATIVE,
    "factor": _RELATIVE,
    "reserve": _RELATIVE,
    "ratio": {"times"},
    "efficiency": {"percent"},
    "force": {"force"},
    "twist": _ANGLE,
    "excitation": {"frequency"},
    "size": set(),
    "design_no": set(),
    "type_no": set(),
    "incline": _ANGLE,
    "winding": _TEMPERATURE,
    "foreign": {"other", "length", "time", "percent", "force", "velocity", "stress", "frequency", *_ANGLE},
}
HEADS = frozenset(_KINDS_OF_HEAD)
# Spellings whose unit depends on the label; `figures.py` settles them.
_KINDS_OF_SPELLING = {
    "revolutions": "speed",
    "kilovolt": "power",
    "kilogram": "force",
    "tonne": "force",
    "litre_per_s": "power",
}


def kind_of(unit: str) -> str:
    if unit in UNITS:
        return UNITS[unit].kind
    return _KINDS_OF_SPELLING.get(unit, "rate") if unit else "number"


def fits(tags: Iterable[str], unit: str) -> bool:
    """Whether some measure among the tags can be given in this unit. A bare number fits any."""
    kind = kind_of(unit)
    return any(kind == "number" or kind in _KINDS_OF_HEAD[tag] for tag in tags if tag in HEADS)
