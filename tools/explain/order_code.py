"""An order code with what each of its fields means."""

from collections.abc import Iterator

from tools.base.kinds import kinds
from tools.base.naming import ONLY_VARIANT, item_name, option_id, size_text
from tools.base.numbers import exact
from tools.base.results import Result
from tools.codes.order import Order
from tools.drive.climate import CATEGORIES, CLIMATES
from tools.explain.order_text import order_text
from tools.explain.twins import beside_twin
from tools.rules.mounting import PILOT_BORE


class Part(Result):
    """One field of a code: how it is written, and what it means."""

    field: str
    text: str
    meaning: str


class OrderCode(Result):
    """`order_code` is null while a field in `missing` is unknown. A bore of 0 is a pilot bore."""

    order_code: str | None
    designation: str | None
    order_text: str = ""
    name: str
    family: str
    variant: str
    size: str
    bore1_mm: float | None
    bore2_mm: float | None
    gap_mm: float | None
    design1: int | None
    design2: int | None
    climate: str | None
    hub_option: str | None
    hub1: str | None
    hub2: str | None
    module1_mm: float | None
    module2_mm: float | None
    rated_torque_nm: float
    parts: list[Part]
    remarks: list[str]
    missing: list[str]


def described(order: Order) -> OrderCode:
    family, coupling, (one, two) = order.family, order.coupling, order.seats
    named_hubs = "{hub1}" in coupling.item.variant.template and one.bore_mm is not None
    return OrderCode(
        order_code=order.code,
        designation=order.designation,
        order_text=order_text(order),
        name=item_name(family, coupling.item),
        family=family.id,
        variant=coupling.item.variant.id,
        size=coupling.item.size,
        bore1_mm=one.bore_mm,
        bore2_mm=two.bore_mm,
        gap_mm=order.gap_mm,
        design1=one.hub.design,
        design2=two.hub.design,
        climate=order.climate if family.designs else None,
        hub_option=option_id(coupling) or None,
        hub1=one.hub.name if named_hubs else None,
        hub2=two.hub.name if named_hubs else None,
        module1_mm=order.modules_mm[0],
        module2_mm=order.modules_mm[1],
        rated_torque_nm=coupling.limits["rated_torque_nm"],
        parts=[Part(field=field, text=text, meaning=meaning) for field, text, meaning in _parts(order)],
        remarks=[*order.remarks, *filter(None, [beside_twin(coupling), family.code_note])],
        missing=order.missing,
    )


def _parts(order: Order) -> Iterator[tuple[str, str, str]]:
    family, coupling = order.family, order.coupling
    variant, option, rated = coupling.item.variant, coupling.option, exact(coupling.limits["rated_torque_nm"])
    standard = next(iter(family.standards), family.numbered_edition)
    maker = f"по ГОСТ {standard}" if standard else f"фирмы {family.maker}"
    yield "family", family.title, f"муфта {maker}, {kinds()[family.kind]['title']}"
    size = size_text(family, coupling.item.size)
    yield (
        "size",
        size,
        f"номинальный момент {rated} Н·м" if family.designs else f"размер; номинальный момент {rated} Н·м",
    )
    if variant.id != ONLY_VARIANT and not variant.design:
        yield "variant", variant.code, variant.title if family.designs else f"исполнение: {variant.title}"
    if option:
        yield "hub_option", option.code or option.id, option.title
    halves = [
        (seat.bore_mm, seat.hub.design, module_mm)
        for seat, module_mm in zip(order.seats, order.modules_mm, strict=True)
    ]
    equal = bool(family.designs) and halves[0] == halves[1]
    for place, seat in enumerate(order.seats[: 1 if equal else 2], 1):
        whose = (
            "обеих полумуфт"
            if equal
            else f"{('первой', 'второй')[place - 1]} {'полумуфты' if family.designs else 'ступицы'}"
        )
        if seat.bore_mm:
            meaning = ": ".join(filter(None, (seat.hub.name, seat.hub.row.cells.get("title"))))
            hub = f" (тип {meaning})" if meaning else ""
            yield f"bore{place}_mm", exact(seat.bore_mm), f"отверстие {whose}{hub}, мм"
        elif seat.bore_mm == PILOT_BORE:
            yield f"bore{place}_mm", "000", f"черновое отверстие {whose}, под расточку"
        if module_mm := order.modules_mm[place - 1]:
            yield f"module{place}_mm", f"H7×{exact(module_mm)}", f"посадка и модуль шлицев {whose}, мм"
        if seat.hub.design and seat.bore_mm:
            yield (
                f"design{place}",
                str(seat.hub.design),
                f"исполнение {whose}: {family.designs[seat.hub.design].cells['title']}",
            )
    if order.gap_mm:
        yield "gap_mm", exact(order.gap_mm), "вставка: расстояние между торцами валов, мм"
    if family.designs:
        yield "climate", order.climate, f"{CLIMATES[order.climate[:-1]]}; работа {CATEGORIES[order.climate[-1]]}"
