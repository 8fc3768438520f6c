"""The bores that a coupling may have, and the versions of it that take them."""

from collections.abc import Iterator

from tools.base.numbers import exact
from tools.base.steps import OWN_RULE
from tools.codes.order import Order
from tools.explain.service import Fact, worded

_NO_MORE = "Растачивать сверх наибольшего нельзя."


def bores(order: Order, _: float | None) -> Iterator[Fact | str]:
    if all(own := [seat.bore_mm for seat in order.seats]):
        text = f"По обозначению отверстия {' и '.join(exact(each or 0) for each in own)} мм."
        yield worded("own_bores", text, order.seats[0].hub.row.citation)
    yield _range(order) or "Пределов отверстий для этой муфты в каталоге нет."
    yield worded("reboring", "У каждой полумуфты своё отверстие, и они могут быть разными.", OWN_RULE)


def _range(order: Order) -> Fact | None:
    coupling, source = order.coupling, order.seats[0].hub.row.citation
    if coupling.known_max_bore_mm is None:
        return None
    if listed := sorted({each for hub in coupling.hubs for each in hub.bores_mm}):
        text = f"Отверстия: {', '.join(map(exact, listed))} мм. {_NO_MORE}"
        return worded("max_bore_mm", text, source, listed[-1], "мм")
    spans = dict.fromkeys(
        f"{f'ступица {hub.name} ' * bool(hub.name)}{f'от {exact(hub.min_bore_mm)} ' * bool(hub.min_bore_mm)}"
        f"до {exact(hub.max_bore_mm)} мм"
        for hub in coupling.hubs
    )
    whose = f" ({coupling.option.title})" if coupling.option else ""
    text = f"Отверстие{whose}: {'; '.join(spans)}. {_NO_MORE}"
    return worded("max_bore_mm", text, source, coupling.max_bore_mm, "мм")


def designs(order: Order, _: float | None) -> Iterator[Fact]:
    family, coupling = order.family, order.coupling
    if family.designs:
        numbers = list(dict.fromkeys(seat.hub.design for seat in order.seats if seat.bore_mm and seat.hub.design))
        if numbers:
            own = "; ".join(f"{each} ({family.designs[each].cells['title']})" for each in numbers)
            yield worded("own_design", f"В этом коде исполнение {own}.", family.designs[numbers[0]].citation)
        for number, row in family.designs.items():
            yield worded("design", f"Исполнение полумуфты {number}: {row.cells['title']}.", row.citation)
        yield worded("design", "Исполнения не заменяют друг друга: каждое берут под свой конец вала.", OWN_RULE)
        return
    source = coupling.citations["rated_torque_nm"]
    own = ", ".join(each.title for each in (coupling.item.variant, coupling.option) if each)
    yield worded("own_design", f"В этом коде: {own}. Это и называйте поставщику.", source)
    same = [each for each in family.couplings if each.item.size == coupling.item.size]
    variants = dict.fromkeys(each.item.variant.title for each in same)
    options = dict.fromkeys(each.option.title for each in same if each.option)
    yield worded("variants", f"Исполнения этого размера: {'; '.join(variants)}.", source)
    if options:
        yield worded("hub_options", f"Варианты ступиц: {'; '.join(options)}.", source)
    if len(coupling.hubs) > 1 and (spans := _range(order)):
        yield spans
