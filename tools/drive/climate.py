"""The climate versions of ГОСТ 15150, as a GOST code names them."""

import re
from functools import cache

from catalog_db import reference
from catalog_db.records import Row
from tools.base.errors import InputError, quoted
from tools.base.spelling import fold

DEFAULT_CLIMATE = "У3"
OPEN_AIR = "1"
CLIMATE_ASSUMED = f"Климатическое исполнение не указано, взято {DEFAULT_CLIMATE}."
CLIMATES = {
    "УХЛ": "умеренный и холодный климат",
    "ХЛ": "холодный климат",
    "ТВ": "влажный тропический климат",
    "ТС": "сухой тропический климат",
    "ОМ": "любой морской климат",
    "У": "умеренный климат",
    "Т": "тропический климат",
    "О": "любой климат на суше",
}
CATEGORIES = {
    "1": "на открытом воздухе",
    "2": "под навесом",
    "3": "в закрытом помещении",
    "4": "в отапливаемом помещении",
    "5": "в сыром помещении",
}
_CLIMATES = {fold(name): name for name in CLIMATES} | {"U": "У", "UHL": "УХЛ"}
CLIMATE_PATTERN = rf"({'|'.join(sorted(_CLIMATES, key=len, reverse=True))})[ -]?([1-5З])"


def read_climate(text: str) -> str:
    """
    >>> read_climate("уз"), read_climate("T2"), read_climate("ухл 4")
    ('У3', 'Т2', 'УХЛ4')
    """
    found = re.fullmatch(CLIMATE_PATTERN, fold(text))
    if not found:
        message = (
            f"Климатическое исполнение {quoted(text)} не понято. "
            f"Нужны буквы ({', '.join(CLIMATES)}) и категория от 1 до 5, например У3."
        )
        raise InputError("climate", message)
    return _CLIMATES[found[1]] + found[2].replace("З", "3")


@cache
def frost_limits() -> dict[str, Row]:
    """By a version's letters. The standard's figures for the others were not found."""
    return {row.cells["id"]: row for row in reference("climates")}


def climate_for(coldest_c: float, outdoors: bool | None) -> str:
    """The mildest version that stands the cold. Heat changes no letter: every version that we know ends at +40 °C.

    >>> climate_for(20, None), climate_for(-45, True), climate_for(-55, True)
    ('У3', 'У1', 'УХЛ1')
    """
    letters = "У" if coldest_c >= frost_limits()["У"].cells["min_temperature_c"] else "УХЛ"
    return letters + (OPEN_AIR if outdoors else DEFAULT_CLIMATE[-1])
