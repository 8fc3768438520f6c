"""`identify_coupling`: a coupling with no legible marking, from its type and a few caliper readings."""

from typing import Any, Literal

from catalog_db import catalog
from tools.api.tool import tool
from tools.base.errors import InputError
from tools.base.inputs import Input, optional
from tools.base.naming import find_family
from tools.base.results import Result
from tools.engine.identification import BORE, families_of, matches, telling_measure
from tools.engine.shapes import MEASURES
from tools.explain.identified import Likely, NextMeasurement, likely, next_measurement, notes

Kind = Literal[
    "jaw", "precision-jaw", "star", "spider", "pin", "mini-pin", "tyre", "ring",
    "gear", "sleeve", "chain", "disc", "bellows", "rigid", "elastic",
]  # fmt: skip
Colour = Literal["yellow", "orange", "red", "purple", "green", "white", "black", "blue"]
# As the catalog's `colour` spells them.
COLOUR_STEMS: dict[Colour, str] = {
    "yellow": "жёлт",
    "orange": "оранжев",
    "red": "красн",
    "purple": "фиолетов",
    "green": "зелён",
    "white": "бел",
    "black": "чёрн",
    "blue": "син",
}
_SHOWN = 5
_LEAST_SHOWN = 3


def _length(field: str, hint: str = "") -> Any:
    return optional(f"{MEASURES[field].title}, мм", hint, ge=1, le=5000)


def _count(field: str) -> Any:
    return optional(MEASURES[field].title, ge=2, le=300)


class IdentityQuery(Input):
    kind: Kind | None = optional("Тип муфты", "spider: любая со звёздочкой; pin: пальцевая, как МУВП.")
    family: str | None = optional("Семейство", "Если оно известно.")
    outer_diameter_mm: float | None = _length("outer_diameter_mm")
    length_mm: float | None = _length("length_mm", "Муфты в сборе.")
    bore_mm: float | None = optional("Отверстие, мм", "Большее из двух.", ge=1, le=2000)
    hub_diameter_mm: float | None = _length("hub_diameter_mm")
    hub_length_mm: float | None = _length("hub_length_mm", "По отверстию, без кулачков.")
    pin_count: int | None = _count("pin_count")
    pin_diameter_mm: float | None = _length("pin_diameter_mm")
    pin_circle_mm: float | None = _length("pin_circle_mm", "Диаметр окружности их центров.")
    bush_diameter_mm: float | None = _length("bush_diameter_mm", "Наружный, упругой втулки на пальце.")
    tooth_count: int | None = _count("tooth_count")
    bolt_count: int | None = _count("bolt_count")
    element_width_mm: float | None = _length("element_width_mm")
    element_hole_mm: float | None = _length("element_hole_mm")
    colour: Colour | None = optional("Цвет звёздочки")
    limit: int | None = optional("Сколько размеров выдать", ge=1, le=50)


class Identification(Result):
    """`candidates` are nearest first. `total` counts the sizes that no reading speaks against.

    `verdict` is `identified` if there is one such size and all its readings agree, and `not_found` if there is none.
    """

    verdict: Literal["identified", "ambiguous", "not_found"]
    candidates: list[Likely]
    total: int
    next_measurement: NextMeasurement | None
    notes: list[str]


@tool(
    "Определяет муфту без маркировки по типу и замерам.",
    {"kind": "pin", "outer_diameter_mm": 140, "pin_count": 6},
    place=14,
)
def identify_coupling(query: IdentityQuery) -> Identification:
    readings = {name: value for name in (*MEASURES, BORE) if (value := getattr(query, name)) is not None}
    if not readings.keys() - {BORE}:
        message = "Нужен хотя бы один замер кроме отверстия, лучше всего наружный диаметр муфты."
        raise InputError("outer_diameter_mm", message, missing=("outer_diameter_mm",))
    for inner in (BORE, "hub_diameter_mm", "pin_circle_mm", "element_hole_mm"):
        if readings.get(inner, 0) > readings.get("outer_diameter_mm", float("inf")) + 1:
            title = str(IdentityQuery.model_fields[inner].title).partition(",")[0]
            raise InputError(inner, f"{title} больше наружного диаметра муфты. Проверьте оба замера.")
    families = families_of(query.kind) if query.kind else list(catalog().families.values())
    colour = COLOUR_STEMS[query.colour] if query.colour else None
    found = matches([find_family(query.family)] if query.family else families, readings, colour)
    if not found:
        message = "Для муфт этого типа таких размеров в каталоге нет. Проверьте тип и назовите наружный диаметр."
        raise InputError("outer_diameter_mm", message, missing=("outer_diameter_mm",) * (not query.outer_diameter_mm))
    possible = [each for each in found if each.fit != "near"]
    shown = found[: query.limit or min(max(len(possible), _LEAST_SHOWN), _SHOWN)]
    rivals = possible[:_SHOWN]
    field = telling_measure(possible or shown, readings)
    is_sure = len(possible) == 1 and possible[0].fit == "fits"
    return Identification(
        verdict="identified" if is_sure else "ambiguous" if possible else "not_found",
        candidates=list(map(likely, shown)),
        total=len(possible),
        next_measurement=next_measurement(rivals or shown, field) if field else None,
        notes=list(notes(rivals, field is not None, colour)),
    )
