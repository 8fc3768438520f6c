"""How a stated range is kept in the drive's fields. What its ends mean for a coupling is the engine's affair."""

from collections.abc import Collection, Mapping
from typing import Any

from tools.drive.fields import FIELDS

# For each field that only holds an end of a range, the field whose range it is.
RANGE_OF = {end: name for name, row in FIELDS.items() for end in row.ends or () if end != name}


def range_fields(name: str, low: float, high: float) -> dict[str, float]:
    """What a range of this field states. Where the tools take both ends, both are kept beside the worse one.

    >>> range_fields("temperature_c", -45, 40)
    {'temperature_c': -45, 'temperature_min_c': -45, 'temperature_max_c': 40}
    >>> range_fields("speed_rpm", 700, 1500), range_fields("power_kw", 11, 15)
    ({'speed_rpm': 700, 'speed_max_rpm': 1500}, {'power_kw': 15})
    """
    row = FIELDS[name]
    return {name: (row.worse or max)(low, high)} | dict(zip(row.ends or (), (low, high), strict=False))


def with_other_ends(drive: Mapping[str, Any], others: Mapping[str, Any]) -> dict[str, Any]:
    """From the form in which stored states and links have a range: one end in the drive, and the other apart.

    >>> with_other_ends({"temperature_c": 40}, {"temperature_c": -10})
    {'temperature_c': 40, 'temperature_min_c': -10, 'temperature_max_c': 40}
    """
    joined = dict(drive)
    for name, other in others.items():
        if name in RANGE_OF.values() and all(type(each) in (int, float) for each in (drive.get(name), other)):
            joined |= range_fields(name, *sorted((drive[name], other)))
    if "power_kw" in drive and joined.get("speed_rpm") != drive.get("speed_rpm"):
        # With a power, a stated torque holds for one speed only.
        joined.pop("torque_nm", None)
    return joined


def after_change(drive: Mapping[str, Any], changed: Collection[str]) -> dict[str, Any]:
    """A new value ends the range that the field had, and a new end moves the field to the worse of the two.

    >>> cold = range_fields("temperature_c", -45, 40)
    >>> after_change(cold | {"temperature_c": 60}, ["temperature_c"])
    {'temperature_c': 60}
    >>> after_change(cold | {"temperature_min_c": -10}, ["temperature_min_c"])["temperature_c"]
    40
    """
    settled = dict(drive)
    for name in dict.fromkeys(RANGE_OF.values()):
        ends = [end for end, owner in RANGE_OF.items() if owner == name]
        is_moved = any(end in changed for end in ends)
        if name in changed and not is_moved:
            settled = {field: value for field, value in settled.items() if field not in ends}
        elif is_moved and name not in changed and len(ends) == 2:
            # The plain field may be all that was known of the other end.
            low, high = (settled.get(end, None if end in changed else settled.get(name)) for end in ends)
            settled.pop(name, None)
            if low is not None and high is not None and low <= high:
                settled |= range_fields(name, low, high)
    return settled


def without_repeats(drive: Mapping[str, Any]) -> dict[str, Any]:
    """For showing: a field is left out where it only repeats one of the two ends that stand beside it."""
    repeated = {
        name
        for name in RANGE_OF.values()
        if (ends := FIELDS[name].ends) and name not in ends and drive.get(name) in map(drive.get, ends)
    }
    return {name: value for name, value in drive.items() if name not in repeated}
