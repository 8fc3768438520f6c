"""What a coupling is put together from, and who makes it."""

import re
from collections.abc import Iterator

from catalog_db import reference
from catalog_db.columns import declared_columns
from tools.base.kinds import kinds
from tools.base.numbers import exact, with_unit
from tools.base.steps import OWN_RULE
from tools.codes.order import Order
from tools.explain.service import Fact, worded

_PARTS = (
    *("pin_count", "pin_diameter_mm", "pin_circle_mm", "bush_diameter_mm", "bush_length_mm", "chain", "chain_pitch_mm"),
    *("tooth_count", "module_mm", "bolt_count", "bolt", "bolt_class", "element_count", "element_width_mm"),
)
# A flange coupling's table has these under the drawing's letters.
_FLANGE = {"flange_d_mm": "Отверстия под призонные болты", "dim_D0_mm": "Диаметр окружности болтов"}


def _part(order: Order, column: str, title: str, unit: str) -> Fact:
    hub = order.seats[0].hub
    value, source = hub.cells[column], hub.row.citation
    if column not in hub.row.cells:
        source = order.coupling.citations.get(column, source)
    if isinstance(value, str):
        return worded(column, f"{title}: {value}.", source)
    return worded(column, f"{title}: {with_unit(exact(value), unit)}.", source, value, unit)


def parts(order: Order, _: float | None) -> Iterator[Fact | str]:
    cells, kind, sketch = order.seats[0].hub.cells, order.family.kind, order.coupling.item.variant.sketch
    columns = declared_columns()
    yield from (_part(order, each, columns[each].title, columns[each].unit) for each in _PARTS if each in cells)
    if sketch == "flange":
        yield from (_part(order, each, title, "мм") for each, title in _FLANGE.items() if each in cells)
    is_bolted = sketch == "flange" or (kind == "gear" and sketch != "one-piece-gear")
    if is_bolted and not cells.keys() & {"bolt", "bolt_count"}:
        yield "Числа и резьбы болтов этой муфты в каталоге нет."
    if re.search(r"Z\d", str(cells.get("chain", ""))):
        yield worded("chain_key", "В записи цепи первым стоит шаг, а после Z — число зубьев звёздочки.", OWN_RULE)
    elif kind != "rigid" and not cells.keys() & {"pin_count", "tooth_count"}:
        yield f"Числа {'зубьев' if kind == 'gear' else 'пальцев, зубьев или кулачков'} этой муфты в каталоге нет."
    elif kind == "rigid" and not is_bolted and not cells.keys() & {"bolt", "bolt_count"}:
        yield "Числа винтов этой муфты в каталоге нет."


def maker(order: Order, _: float | None) -> Iterator[Fact]:
    family, kind = order.family, kinds()[order.family.kind]
    standard = next(iter(family.standards), family.numbered_edition)
    origin = next((row for row in reference("countries") if row.cells["name"] == family.maker), None)
    sources = [order.coupling.citations["rated_torque_nm"], *([origin.citation] if origin else [])]
    country = f"страна выпуска — {origin.cells['country']}" if origin else "страны выпуска в моих данных нет"
    who = f"Изготовитель — {family.maker}, по своему каталогу, а не по ГОСТ; {country}"
    who = f"Её делают разные заводы по ГОСТ {standard}" if standard else who
    between = f" Между двумя полумуфтами работает {kind['spare']}." if "spare" in kind else ""
    yield worded("maker", f"{who}. Муфта {kind['title']}: {kind['text']}.{between}", "; ".join(sources))
