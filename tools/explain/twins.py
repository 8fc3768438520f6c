"""Another maker's coupling beside the one whose outer dimensions it has. Nothing says that their parts interchange."""

from collections.abc import Iterator
from functools import cache

from catalog_db.family import Coupling
from tools.base.naming import item_name
from tools.base.numbers import TORQUE_UNIT, exact
from tools.codes.reading import read_order

_COMPARED = (
    ("rated_torque_nm", "номинальный момент", TORQUE_UNIT),
    ("max_speed_rpm", "наибольшая частота вращения", "об/мин"),
)
# A spider harder than this is set beside the twin's hard one.
_SOFT_SHORE = "94"


@cache
def beside_twin(coupling: Coupling) -> str:
    name = coupling.limits.get("twin")
    if not name:
        return ""
    twin = read_order(f"{name} {'92' if coupling.item.variant.code[:2] <= _SOFT_SHORE else '98'} ShA")
    own_mm, twins_mm = coupling.limits["outer_diameter_mm"], twin.coupling.limits["outer_diameter_mm"]
    diameter = "" if own_mm == twins_mm else f", кроме наружного диаметра: {exact(own_mm)} мм против {exact(twins_mm)}"
    weaker = "; ".join(_weaker(coupling, twin.coupling))
    return (
        f"Габариты те же, что у {item_name(twin.family, twin.coupling.item)}{diameter}. "
        f"{f'Эта муфта слабее: {weaker}' if weaker else 'По моменту и частоте эта муфта не слабее'}. "
        "Менять можно только муфту целиком: профили кулачков не опубликованы, а цвета венцов у изготовителей разные."
    )


def _weaker(own: Coupling, twin: Coupling) -> Iterator[str]:
    for column, title, unit in _COMPARED:
        if own.limits[column] < twin.limits.get(column, 0):
            yield f"{title} {exact(own.limits[column])} {unit} против {exact(twin.limits[column])}"
