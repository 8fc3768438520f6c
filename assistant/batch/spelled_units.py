"""A unit as a heading or a cell spells it, and its value in a field's own unit."""

import re
from functools import lru_cache

from assistant.reader.lexicon import units as spellings
from assistant.reader.spelling import fold
from tools.base import units
from tools.drive.fields import FIELDS

# The kinds of unit that convert to a field's own, besides its own kind. A bare number's unit is `times`.
_ALSO_KINDS = {
    "rpm": {"per_minute"},
    "celsius": {"degrees"},
    "deg": {"degrees", "slope"},
    "per_hour": {"per_minute", "period"},
}
# «Время работы в сутки, ч» and «Часов в сутки» each leave a half of the unit to the name.
_DAILY = ("hours_per_day", "hour", "per_day_period")
OWN_UNITS = {name: row.unit or "times" for name, row in FIELDS.items() if row.limits}
_SAME_AS = {"revolutions": "rpm", "per_hour_period": "per_hour", "kilogram": "kgf", "tonne": "tf", "litre_per_s": ""}
# Headings have spellings that a sentence has not; «?» is what cp1251 leaves of «⁻¹», «²» and «·».
_ALSO = {
    fold(spelling): unit
    for unit, spelled in {
        "kelvin": "k",
        "fahrenheit": "f",
        "per_minute": "мин?? мин-? мин?1",
        "kgm2": "кг·м? кг?м?",
        "nm": "н?м",
        "celsius": "?c 0c degc",
        "metric_hp": "л/с",
        "hours_per_day": "ч/сут ч/сутки час/сут час/сутки часов/сутки ч/день h/day",
        "per_hour": "раз/ч раз/час вкл/ч вкл/час пуск/ч пусков/ч пусков/час шт/ч",
    }.items()
    for spelling in spelled.split()
}
_PERIOD = re.compile(r"per_(\w+)_period")
_ONE_PER = re.compile(r"(?:1|раз) ?(?=/|в )")


@lru_cache(maxsize=1024)
def unit_named(text: str) -> str:
    """A key of `tools.units`, a period such as `per_shift_period`, or nothing.

    >>> unit_named("кгс·м"), unit_named("ОБ/МИН"), unit_named("МН·м"), unit_named("мН·м"), unit_named("насос")
    ('kgfm', 'rpm', 'meganm', 'nmm', '')
    """
    folded = fold(text).strip()
    if folded.rstrip(".") in _ALSO:
        return _ALSO[folded.rstrip(".")]
    for spelled in (folded, folded.rstrip("."), _ONE_PER.sub("", folded)):
        if found := spellings().regex.fullmatch(spelled):
            unit = spellings().key(found).rstrip("?")
            if unit == "millinm":
                return "meganm" if text.strip()[0].isupper() else "nmm"
            return _SAME_AS.get(unit, unit)
    return ""


def kind_of(unit: str) -> str:
    return units.UNITS[unit].kind if unit in units.UNITS else "period" if _PERIOD.fullmatch(unit) else "other"


def takes(field: str, unit: str) -> bool:
    own = OWN_UNITS.get(field)
    if field == "hours_per_day":
        return unit in _DAILY
    if field == "efficiency":
        return unit in (own, "percent")
    return own is not None and (kind_of(unit) == kind_of(own) or kind_of(unit) in _ALSO_KINDS.get(own, ()))


def converted(field: str, value: float, unit: str) -> float:
    if field == "hours_per_day":
        return value
    if field == "starts_per_hour" and unit != "per_hour":
        period = _PERIOD.fullmatch(unit)
        return units.starts_per_hour(value, units.convert(1, period[1] if period else "minute"))
    if unit == "percent":
        return units.share(value)
    value = units.convert(value, unit)
    return units.slope_deg(value) if kind_of(unit) == "slope" else value
