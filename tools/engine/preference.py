"""The families that a plant or a dealer wants first."""

import os
import re
from collections.abc import Sequence

from catalog_db import catalog
from catalog_db.errors import CatalogError
from catalog_db.family import Family
from tools.base.errors import InputError, quoted
from tools.base.naming import find_family
from tools.base.spelling import name_key

SETTING = "MUFTA_PREFER"


def preferred_families(names: Sequence[str] | None) -> dict[Family, int]:
    """Each with the place of the name that brought it. A maker's name brings all of its families."""
    if names is not None:
        return _places(names)
    try:
        return _places([name for name in map(str.strip, re.split("[,;]", os.environ.get(SETTING, ""))) if name])
    except InputError as error:
        # The fault is the installation's, not this request's.
        raise CatalogError(SETTING, 0, error.message) from None


def _places(names: Sequence[str]) -> dict[Family, int]:
    places: dict[Family, int] = {}
    for name in names:
        place = len(places)
        for family in _named(name):
            places.setdefault(family, place)
    return places


def _named(name: str) -> list[Family]:
    families, key = catalog().families.values(), name_key(name)
    if made := [each for each in families if name_key(each.maker) == key]:
        return made
    try:
        return [find_family(name)]
    except InputError:
        known = ", ".join([*dict.fromkeys(each.maker for each in families), *(each.id for each in families)])
        raise InputError(
            "prefer", f"Семейства или изготовителя {quoted(name)} нет в каталоге. Есть: {known}."
        ) from None
