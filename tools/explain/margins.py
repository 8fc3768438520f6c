"""How many times a limit exceeds the demand on it."""

import math

from tools.base.results import Check

# A ratio of bores or of temperatures is no reserve of strength.
_NOT_LOADS = ("bore", "temperature", "gap")


def margin(check: Check) -> float | None:
    """Rounded down to 0,01, so that a failed check never shows 1.

    >>> torque = Check(id="rated_torque", title="", verdict="fail", used_percent=100.1, text="", source="")
    >>> margin(torque), margin(torque.model_copy(update={"used_percent": 40}))
    (0.99, 2.5)
    """
    if not check.used_percent or check.used_percent < 0 or check.id in _NOT_LOADS:
        return None
    return math.floor(10_000 / check.used_percent + 1e-7) / 100
