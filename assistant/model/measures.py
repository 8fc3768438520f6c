"""Which kind of quantity a field holds, and when two figures are the same one."""

from assistant.reader import Quantity
from tools.base.units import UNITS, agree, share, unit_of

# What a unit that needs its context may stand for.
_MEANINGS = {"degrees": ("angle", "temperature"), "per_minute": ("speed",), "times": ("number",)}
_CONVERSION_ERROR = 0.005


def kind_of(field: str) -> str:
    """
    >>> kind_of("load_torque_nm"), kind_of("starts_per_hour"), kind_of("gear_ratio")
    ('torque', 'rate', 'number')
    """
    return UNITS[unit].kind if (unit := unit_of(field)) else "number"


def kind_fits(field: str, kind: str) -> bool:
    return kind_of(field) in (kind, *_MEANINGS.get(kind, ()))


def value_for(field: str, quantity: Quantity) -> float | None:
    """The user's figure in this field's unit, or None if it is of another kind. A bare number may be of any."""
    if quantity.kind == "number" or kind_fits(field, quantity.kind):
        return quantity.value
    if quantity.kind == "percent" and field == "efficiency":
        return share(quantity.value)
    return None


def quotes(field: str, given: float, quantity: Quantity) -> bool:
    """Whether this is the user's figure. One in another unit may be converted a little off; ours gets used."""
    exact = value_for(field, quantity)
    if exact is None:
        return False
    return restates(given, exact) or (quantity.typed != exact and agree(given, exact, _CONVERSION_ERROR))


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def restates(given: float, known: float) -> bool:
    """Equal, or with fewer decimals but no fewer than three digits. The known figure is the one that gets used.

    >>> restates(7.35, 7.3549875), restates(7.4, 7.3549875), restates(1460, 1463), restates(1463, 1460)
    (True, False, False, False)
    """
    return given == known or any(
        given == round(known, places) and abs(known) >= 10 ** (2 - places) for places in range(12)
    )
