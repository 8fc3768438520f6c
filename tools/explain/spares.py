"""The parts of a coupling that wear: what they are, how many, how large, and what to ask a supplier for."""

from collections.abc import Iterator
from functools import cache

from catalog_db.family import Coupling, Family
from tools.base.kinds import kinds
from tools.base.naming import item_name
from tools.base.numbers import exact
from tools.base.results import Result
from tools.base.steps import OWN_RULE
from tools.base.wording import capital

_ELEMENT_SIZES = {
    "element_size": "типоразмер {}",
    "element_width_mm": "ширина {} мм",
    "element_hole_mm": "отверстие {} мм",
    "chain": "{}",
    "chain_pitch_mm": "шаг {} мм",
}
_CUBOID = ("element_b_mm", "element_t_mm", "element_h_mm")
_BUSH_SIZES = {
    "bush_diameter_mm": "наружный Ø{} мм",
    "pin_diameter_mm": "под палец Ø{} мм",
    "bush_length_mm": "длина {} мм",
}
_PIN_SIZES = {
    "pin_diameter_mm": "Ø{} мм",
    "pin_length_mm": "длина {} мм",
    "pin_thread": "резьба {}",
    "element_diameter_mm": "кольца Ø{} мм",
}


class Spare(Result):
    """`count` is for one coupling, and null where the sources give none. `text` is the line for an order."""

    name: str
    count: int | None
    material: str | None
    colour: str | None
    sizes: list[str]
    figures: dict[str, float]
    text: str
    source: str


@cache
def spares_of(family: Family, coupling: Coupling) -> tuple[Spare, ...]:
    return tuple(_spares(family, coupling))


def _spares(family: Family, coupling: Coupling) -> Iterator[Spare]:
    cells = coupling.hubs[0].cells
    name = cells.get("spare") or kinds()[family.kind].get("spare")
    if "bush_diameter_mm" in cells:
        yield _spare(family, coupling, "втулка упругая", _BUSH_SIZES, "pin_count", with_material=False)
        yield _spare(family, coupling, "палец", _PIN_SIZES, "pin_count", with_material=False)
    elif name and "pin_count" in cells:
        yield _spare(family, coupling, name, _PIN_SIZES, "pin_count")
    elif name:
        yield _spare(family, coupling, name, _ELEMENT_SIZES, "element_count")


def _count(family: Family, coupling: Coupling, column: str) -> int | None:
    """Where no count is printed, the type tells it for a part that it has one of in each flexing place."""
    if count := coupling.limits.get(column):
        return int(count)
    if "one-element" not in kinds()[family.kind].get("traits", ()):
        return None
    return 2 if (coupling.item.variant.sketch or "").startswith("double-") else 1


def _spare(
    family: Family, coupling: Coupling, name: str, forms: dict[str, str], counted: str, *, with_material: bool = True
) -> Spare:
    cells = coupling.hubs[0].cells
    columns = [column for column in forms if column in cells]
    sizes = [
        forms[each].format(cells[each] if isinstance(cells[each], str) else exact(cells[each])) for each in columns
    ]
    if all(each in cells for each in _CUBOID):
        columns += _CUBOID
        sizes.append("×".join(exact(cells[each]) for each in _CUBOID) + " мм")
    material = (cells.get("element") or cells.get("seal")) if with_material else None
    colour, count = cells.get("colour"), _count(family, coupling, counted)
    about = ", ".join(filter(None, (material, colour, *sizes)))
    amount = f"{count} шт." if count else "комплект на одну муфту."
    cited = (each for each in (*columns, counted, "element", "seal", "colour") if each in cells)
    sources = dict.fromkeys(coupling.citations.get(each) or coupling.hubs[0].row.citation for each in cited)
    return Spare(
        name=name,
        count=count,
        material=material,
        colour=colour,
        sizes=sizes,
        figures={each: cells[each] for each in columns if not isinstance(cells[each], str)},
        text=f"{capital(name)} для {_of(item_name(family, coupling.item))}{f' ({about})' if about else ''} — {amount}",
        source="; ".join(sources) or OWN_RULE,
    )


def _of(name: str) -> str:
    """A Russian name does not inflect inside quotes."""
    return f"изделия «{name}»" if name.startswith("Муфта") else name
