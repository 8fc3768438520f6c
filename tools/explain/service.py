"""What the sources hold for mounting and keeping one coupling, topic by topic, and where they hold nothing."""

from collections.abc import Callable, Iterator
from typing import Literal, get_args

from catalog_db import reference
from catalog_db.columns import find_column
from tools.base.kinds import traits
from tools.base.naming import advice_for, couplings_of, find_items
from tools.base.numbers import exact, with_unit
from tools.base.results import Result
from tools.base.steps import OWN_RULE
from tools.base.wording import capital, listed
from tools.codes.order import Order
from tools.explain.advice import is_told
from tools.explain.spares import spares_of
from tools.rules.geometry import needs_spacer
from tools.rules.mounting import seat_kind
from tools.rules.strength.hub import key_for

Topic = Literal["gap", "tightening", "fit", "grease", "wear", "spares", "mounting"]
TOPICS: tuple[Topic, ...] = get_args(Topic)


class Fact(Result):
    """`id` is the catalog's column, and `value` is null for a fact in words. `text` is a whole sentence."""

    id: str
    value: float | None
    unit: str
    text: str
    source: str


class Section(Result):
    """`not_held` says what the sources lack on this topic.

    Where `answered` is false it is the answer and is read first: `facts` are then only the nearest that is held.
    """

    topic: str
    title: str
    facts: list[Fact]
    not_held: list[str]
    answered: bool = True


# A topic gives facts, and a sentence for each thing that is not held.
Said = Iterator[Fact | str]
_ASK_MAKER = "возьмите из руководства изготовителя"
# The thread's column, the torque's, and the name.
_SCREWS = (
    ("set_screw", "set_screw_torque_nm", "Установочный винт"),
    ("clamp_screw", "clamp_screw_torque_nm", "Винт зажима"),
    ("bellows_screw", "bellows_screw_torque_nm", "Винт сильфона"),
    ("bolt", "bolt_torque_nm", "Болты"),
    ("brake_bolt", "brake_bolt_torque_nm", "Винты шкива или диска"),
    ("pin_thread", "pin_torque_nm", "Крепёж пальцев"),
)


class _Sheet:
    """The figures of an order's coupling, with those of its first hub and of its spacer on top."""

    def __init__(self, order: Order) -> None:
        self.order, self.family, self.coupling = order, order.family, order.coupling
        self.hub = order.seats[0].hub
        self.cells = self.hub.cells

    def source(self, column: str) -> str:
        return self.hub.row.citation if column in self.hub.row.cells else self.coupling.citations[column]

    def is_doubtful(self, column: str) -> bool:
        row = self.coupling.item.origins.get(column, self.hub.row)
        return any(each.is_doubtful and each.column == column for each in row.corrections)

    def fact(self, column: str, text: str) -> Fact:
        """`{}` in the text stands for the figure with its unit."""
        value, declared = self.cells[column], find_column(column)
        unit = declared.unit if declared else ""
        is_number = not isinstance(value, str)
        figure = with_unit(exact(value), unit) if is_number else value
        return Fact(
            id=column,
            value=value if is_number else None,
            unit=unit,
            text=text.replace("{}", figure),
            source=self.source(column),
        )

    def facts(self, **texts: str) -> Iterator[Fact]:
        return (self.fact(column, text) for column, text in texts.items() if column in self.cells)


def worded(id: str, text: str, source: str, value: float | None = None, unit: str = "") -> Fact:
    return Fact(id=id, value=value, unit=unit, text=text, source=source)


def _gap(sheet: _Sheet) -> Said:
    order, cells = sheet.order, sheet.cells
    if order.gap_mm:
        text = f"Расстояние между торцами валов {exact(order.gap_mm)} мм, по вставке из обозначения."
        yield worded("gap_mm", text, sheet.coupling.citations["rated_torque_nm"], order.gap_mm, "мм")
    elif needs_spacer(sheet.coupling.item.variant):
        yield "Расстояние между валами равно длине вставки, а в обозначении её нет."
    elif "gap_mm" in cells:
        yield sheet.fact("gap_mm", "Зазор между торцами ступиц (он же между валами, если они заподлицо): {}.")
    else:
        yield f"Монтажного зазора для этой муфты в источниках нет: {_ASK_MAKER}."
    yield from sheet.facts(
        element_clearance_mm="Между кулачками и торцом встречной ступицы остаётся {}.",
        shaft_in_element_mm="Вал со шпонкой может заходить внутрь венца, если он не толще {}.",
    )
    if "axial_closing_mm" in cells:
        yield sheet.fact(
            "axial_mm", f"В работе валы могут разойтись на {{}} и сблизиться на {exact(cells['axial_closing_mm'])} мм."
        )
    elif "sure_axial_mm" in cells:
        yield sheet.fact("sure_axial_mm", "Осевое смещение в работе без оговорок допустимо до {}.")
    elif cells.get("axial_mm"):
        yield sheet.fact("axial_mm", "Осевое смещение в работе допустимо до {}.")


def _tightening(sheet: _Sheet) -> Said:
    cells, coupling = sheet.cells, sheet.coupling
    is_clamped = coupling.clamp is not None
    # A family's table lists the screws of all its kinds of hub.
    skipped = {"set_screw"} if is_clamped else {"clamp_screw"} if coupling.option and _has_clamp(sheet) else set()
    screws = [each for each in _SCREWS if cells.keys() & each[:2] and each[0] not in skipped]
    for thread, torque, name in screws:
        words = [f"{name} {cells.get(thread, '')}".strip()]
        if thread == "bolt":
            words += [f"класс {cells['bolt_class']}"] if "bolt_class" in cells else []
            words += [f"{cells['bolt_count']} шт."] if "bolt_count" in cells else []
        if "wrench_mm" in cells and thread in ("set_screw", "pin_thread"):
            words.append(f"ключ на {exact(cells['wrench_mm'])}")
        if torque in cells:
            doubt = " (цифра каталога сомнительна, сверьте её у изготовителя)" * sheet.is_doubtful(torque)
            yield sheet.fact(torque, f"{', '.join(words)}: затяжка {{}}{doubt}.")
        else:
            yield sheet.fact(thread, f"{', '.join(words)}: момента затяжки в источниках нет.")
    if not any(torque in cells for _, torque, _ in screws):
        yield f"Моментов затяжки для этой муфты в источниках нет: {_ASK_MAKER}."


def _has_clamp(sheet: _Sheet) -> bool:
    return any(each.clamp for each in sheet.family.options.values())


def _fit(sheet: _Sheet) -> Said:
    cells = sheet.cells
    seats = [each for each in sheet.order.seats if seat_kind(sheet.family, each) == "cylinder"]
    if not seats:
        yield "Для конических и шлицевых отверстий размеров паза и шлицев в источниках нет."
        return
    yield from sheet.facts(bore_fit="Посадка: отверстие с допуском {}.", shaft_fit="Посадка со стороны вала: {}.")
    if "bore_fit" not in cells:
        yield "Допуска отверстия в источниках нет."
    keyed = [each for each in seats if each.hub.cells.get("keyless", "yes" if sheet.coupling.clamp else "no") == "no"]
    if not keyed:
        return
    yield from sheet.facts(keyway_fit="Допуск паза {}.", shock_keyway_fit="При реверсе и ударах паз {}.")
    for bore_mm in dict.fromkeys(each.bore_mm for each in keyed):
        if key := bore_mm and key_for(bore_mm, None):
            text = (
                f"Для отверстия {exact(key.bore_mm)} мм шпонка {exact(key.width_mm)}×{exact(key.height_mm)}, "
                f"паз в ступице шириной {exact(key.width_mm)} мм и глубиной {exact(key.row.cells['key_t2_mm'])} мм."
            )
            yield worded("key_b_mm", text, key.row.citation, key.width_mm, "мм")


def _grease(sheet: _Sheet) -> Said:
    if "greased" not in traits(sheet.family.kind):
        yield worded("no_grease", "Муфта этого типа работает без смазки.", OWN_RULE)
        return
    yield from sheet.facts(grease_dm3="Смазки нужно {} на каждую полумуфту.", seal="Уплотнения: {}.")
    lacking = "Марки смазки" if "grease_dm3" in sheet.cells else "Марки и количества смазки"
    yield f"{lacking} и срока её замены в источниках нет: {_ASK_MAKER}."


def _wear(sheet: _Sheet) -> Said:
    yield from sheet.facts(
        wear_backlash_mm="Предельный люфт по окружности {}: при нём упругий элемент пора менять.",
        wear_tooth_mm="Предельный износ зуба обоймы {}.",
    )
    if not sheet.cells.keys() & {"wear_backlash_mm", "wear_tooth_mm"}:
        yield f"Предела износа для этой муфты в моих данных нет: {_ASK_MAKER}."
    yield "Годна ли деталь с трещинами или выкрашиванием и сколько она ещё проработает, по источникам не оценить."


def _untold(sheet: _Sheet, **clauses: str) -> list[str]:
    """The clauses whose own topics have no answer for this coupling."""
    return [words for topic, words in clauses.items() if not is_told(sheet.order, topic)]


def _spares(sheet: _Sheet) -> Said:
    spares = spares_of(sheet.family, sheet.coupling)
    for each in spares:
        yield worded("spare", each.text, each.source, each.count, "шт." if each.count else "")
    if not spares:
        upkeep = "; расходуется смазка, а её нормы в источниках нет" * ("greased" in traits(sheet.family.kind))
        yield worded("no_spares", f"Сменных упругих деталей у муфты этого типа нет{upkeep}.", OWN_RULE)
    elif not all(each.sizes for each in spares):
        yield "Размеров этой детали в моих данных нет: заказывайте её по серии и размеру муфты."
    if any((each.count or 0) > 1 for each in spares) and not is_told(sheet.order, "partial"):
        yield "Можно ли менять их не комплектом, в источниках не сказано."
    if any(each.count is None for each in spares):
        yield "Числа этих деталей в муфте в источниках нет: пересчитайте по месту."
    yield from sheet.facts(taper_bush="Зажимные втулки Taper {}: по одной на ступицу, под свой вал.")
    if "taper_bush" not in sheet.cells and any("taper_bush" in each.hubs[0].cells for each in sheet.family.couplings):
        yield worded("no_taper_bush", "Втулки Taper этому исполнению не нужны: ступицы расточены под вал.", OWN_RULE)
    yield from _colours(sheet)


def _colours(sheet: _Sheet) -> Iterator[Fact]:
    """How the elements of this size are told apart."""
    found: dict[tuple[str, str], tuple[str, str]] = {}
    for item in find_items(sheet.family, None, sheet.coupling.item.size):
        limits = couplings_of(sheet.family, item)[0].limits
        if "colour" in limits and "element" in limits and item.variant.template == sheet.coupling.item.variant.template:
            words = f"{limits['colour']} — {limits['element']}, {exact(limits['rated_torque_nm'])} Н·м"
            found.setdefault((limits["colour"], limits["element"]), (words, item.origins["colour"].citation))
    if len(found) > 1:
        lines, sources = zip(*found.values(), strict=True)
        text = f"Цвета у {sheet.family.maker}: {'; '.join(lines)}. У других изготовителей цвета могут значить иное."
        yield worded("colours", text, "; ".join(dict.fromkeys(sources)))


def _mounting(sheet: _Sheet) -> Said:
    yield from sheet.facts(mounting_radial_mm="Изготовитель требует соосности валов в пределах {}.")
    row = reference("soft_foot")[0]
    limit_mm = row.cells["soft_foot_mm"]
    text = f"Перед центровкой проверьте «мягкую лапу»: допустимо до {exact(limit_mm)} мм."
    yield worded("soft_foot_mm", text, row.citation, limit_mm, "мм")
    if lacking := _untold(
        sheet,
        first_start="пошагового порядка сборки и пуска",
        press_on="способа насадки",
        assembly_lube="смазки для сборки",
        heating="нагрева ступиц",
        orientation="указаний, какой стороной ставить муфту,",
    ):
        yield f"{capital(listed(lacking))} в источниках нет: {_ASK_MAKER}."


_TOPICS: dict[Topic, tuple[str, Callable[[_Sheet], Said]]] = {
    "gap": ("Зазор", _gap),
    "tightening": ("Затяжка", _tightening),
    "fit": ("Посадка и шпонка", _fit),
    "grease": ("Смазка", _grease),
    "wear": ("Износ", _wear),
    "spares": ("Запасные части", _spares),
    "mounting": ("Монтаж", _mounting),
}


def section(order: Order, topic: Topic) -> Section:
    title, say = _TOPICS[topic]
    said = list(say(_Sheet(order)))
    facts = [each for each in said if isinstance(each, Fact)]
    advice = [
        worded("advice", row.cells["text"], row.citation)
        for row in advice_for(order.family, order.coupling.item.variant, topic)
    ]
    if any(each.id == "no_grease" for each in facts) and advice:
        facts = []
    facts = advice + facts if topic == "mounting" else facts + advice
    not_held = [each for each in said if isinstance(each, str)]
    answered = bool(advice) or (topic != "mounting" and isinstance(said[0], Fact)) or not not_held
    return Section(topic=topic, title=title, facts=facts, not_held=not_held, answered=answered)
