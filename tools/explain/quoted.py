"""Any figure that the catalog holds for one coupling, by topic, with its source; and a plain word where it has none."""

from collections.abc import Callable, Iterator
from typing import Literal, get_args

from catalog_db.columns import find_column
from catalog_db.words import in_words
from tools.base.kinds import traits
from tools.base.naming import advice_for
from tools.base.numbers import celsius, exact, shown, with_unit
from tools.base.steps import OWN_RULE
from tools.base.wording import capital
from tools.codes.order import Order
from tools.engine.likeness import offset_limits
from tools.explain.advice import words_on
from tools.explain.bore_range import bores, designs
from tools.explain.make import maker, parts
from tools.explain.service import Fact, Section, worded
from tools.rules.alignment import PER_MM, Tolerance, tolerance_at, tolerance_rows, working_tolerance
from tools.rules.conditions import fail_safety
from tools.rules.geometry import extent

Figure = Literal[
    "mass", "dimensions", "hubs", "torque", "speed", "bores", "temperature", "offsets", "alignment", "stiffness",
    "inertia", "material", "element", "atex", "vertical", "fail_safe", "backlash", "reversing", "balancing", "maker",
    "parts", "designs",
]  # fmt: skip
FIGURES: tuple[Figure, ...] = get_args(Figure)
_LETTERS = {"outer_diameter_mm": "D", "length_mm": "L"}
Said = Iterator[Fact | str]
Quoter = Callable[[Order, float | None], Said]


def _source(order: Order, column: str) -> str:
    hub = order.seats[0].hub
    return hub.row.citation if column in hub.row.cells else order.coupling.citations.get(column) or hub.row.citation


def _figure(order: Order, column: str, value: float | str, tail: str = "") -> Fact:
    declared = find_column(column)
    assert declared
    if isinstance(value, str):
        return worded(column, f"{declared.title}: {in_words(column, value)}.", _source(order, column))
    text = celsius(value) if column.endswith("_c") else with_unit(shown(value), declared.unit)
    title = f"{declared.title} {_LETTERS[column]}" if column in _LETTERS else declared.title
    return worded(column, f"{title}: {text}{tail}.", _source(order, column), value, declared.unit)


def _columns(lacking: str, *columns: str) -> Quoter:
    """`lacking` is said when the first column is absent."""

    def quote(order: Order, _: float | None) -> Said:
        cells = {**order.seats[0].hub.cells, **order.coupling.limits}
        yield from (_figure(order, column, cells[column]) for column in columns if column in cells)
        if columns[0] not in cells:
            yield f"{lacking} в каталоге нет."

    return quote


def _extent(**lacking: str) -> Quoter:
    def quote(order: Order, _: float | None) -> Said:
        size = extent(order.coupling, order.seats, order.bridge(order.seats))._asdict()
        for column, words in lacking.items():
            yield _figure(order, column, size[column]) if size[column] else f"{words} этой муфты в каталоге нет."

    return quote


def _torques(order: Order, speed_rpm: float | None) -> Said:
    yield from _columns("Момента", "rated_torque_nm")(order, speed_rpm)
    lacking = "Максимального, то есть кратковременного, момента этой муфты"
    yield from _columns(lacking, "max_torque_nm", "vibratory_torque_nm")(order, speed_rpm)


def _mass(order: Order, speed_rpm: float | None) -> Said:
    """Where the whole is not printed, the parts that are may still tell its order."""
    (whole,) = _extent(mass_kg="Массы в сборе у")(order, speed_rpm)
    yield whole
    if isinstance(whole, str) and (
        hub := next((one for one in order.coupling.hubs if "hub_mass_kg" in one.cells), None)
    ):
        mass_kg, name = hub.cells["hub_mass_kg"], f" типа {hub.name}" * bool(hub.name)
        yield worded("hub_mass_kg", f"Одна ступица{name} весит {exact(mass_kg)} кг.", hub.row.citation, mass_kg, "кг")


def _hubs(order: Order, _: float | None) -> Said:
    for column, words in (("hub_length_mm", "Длины"), ("hub_diameter_mm", "Диаметра")):
        values = dict.fromkeys(seat.hub.cells[column] for seat in order.seats if column in seat.hub.cells)
        if not values:
            yield f"{words} ступицы в каталоге нет."
            continue
        first, *others = values
        yield _figure(order, column, first, "".join(f", у второй {exact(each)} мм" for each in others))
    yield "Допустимого свеса ступицы в каталоге нет; по длине конца вала я проверяю посадку и шпонку."


def _offsets(order: Order, speed_rpm: float | None) -> Said:
    limits, rows = offset_limits(order, speed_rpm), order.coupling.item.parts.get("misalignment")
    axes = ((limits.get("radial"), "радиальное", "мм"), (limits.get("angular"), "угловое", "°"))
    held = [f"{name} {with_unit(shown(limit), unit)}" for limit, name, unit in axes if limit is not None]
    if axial_mm := order.coupling.limits.get("sure_axial_mm", limits.get("axial")):
        held.append(f"осевое {shown(axial_mm)} мм")
    if not held:
        yield "Допустимых смещений для этой муфты в каталоге нет."
        return
    at = (f" при {shown(speed_rpm)} об/мин" if speed_rpm else " на наибольшей частоте таблицы") if rows else ""
    text = f"Муфта выдерживает{at} по отдельности: {', '.join(held)}. Это её предел, а не допуск на центровку."
    yield worded("offsets", text, rows[0].citation if rows else _source(order, "radial_mm"))


def _alignment(order: Order, speed_rpm: float | None) -> Said:
    found = working_tolerance(order.family, order.coupling, order.bridge(order.seats), 0, 0, speed_rpm or 1)
    if not isinstance(found, Tolerance):
        yield "Рабочего допуска на центровку для такой муфты или частоты в источниках нет."
    else:
        for row in [found.row] if speed_rpm else tolerance_rows()[:3]:
            radial, angular = tolerance_at(row, order.coupling, found.spacer_mm, 0, 0).bands
            text = (
                f"Допуск на центровку до {exact(row.cells['speed_rpm'])} об/мин: смещение осей "
                f"{shown(radial.acceptable_mm)} мм, перекос {shown(angular.acceptable_mm)} мм на {PER_MM} мм диаметра."
            )
            yield worded("alignment", text, "; ".join(filter(None, (radial.makers_source, row.citation))))
    yield from (each for each in _offsets(order, speed_rpm) if isinstance(each, Fact))
    yield "Приёмов центровки и расчёта подкладок в источниках нет. Готовый замер оценю: «по ободу …, по торцу …»."


def _made_of(lacking: str, *columns: str) -> Quoter:
    """Where the table has no column for the element, the source may still name its material in words."""

    def quote(order: Order, speed_rpm: float | None) -> Said:
        rows = (
            []
            if "element" in order.coupling.limits
            else advice_for(order.family, order.coupling.item.variant, "spares")
        )
        yield from (worded("advice", row.cells["text"], row.citation) for row in rows)
        yield from _columns(lacking, *columns)(order, speed_rpm)

    return quote


def _material(order: Order, speed_rpm: float | None) -> Said:
    """A source's words on the hubs name the grade, so they replace the table's one word."""
    said = _made_of("Материала полумуфт", "material", "element")(order, speed_rpm)
    if rows := words_on(order, "material"):
        yield from (worded("material", row.cells["text"], row.citation) for row in rows)
        said = (each for each in said if isinstance(each, Fact) and each.id != "material")
    yield from said


def _stiffness(order: Order, speed_rpm: float | None) -> Said:
    said = list(
        _columns("Крутильной жёсткости этой муфты", "stiffness_nm_rad", "twist_deg", "damping")(order, speed_rpm)
    )
    if "damping" in traits(order.family.kind) and any(isinstance(each, str) for each in said):
        yield worded("damps", "Муфта этого типа упругая: она смягчает удары и гасит крутильные колебания.", OWN_RULE)
    yield from said


def _answer(column: str, silent: str, **texts: str) -> Quoter:
    def quote(order: Order, _: float | None) -> Said:
        answer = order.coupling.limits.get(column)
        yield worded(column, texts[answer], order.coupling.citations[column]) if answer in texts else silent

    return quote


def _backlash(order: Order, speed_rpm: float | None) -> Said:
    silent = "Беззазорной она не заявлена; люфта новой муфты в каталоге нет."
    yield from _answer("backlash_free", silent, yes="Муфта беззазорная.")(order, speed_rpm)
    yield from _columns("Предельного люфта от износа", "wear_backlash_mm")(order, speed_rpm)


def _fail_safe(order: Order, _: float | None) -> Said:
    is_safe, source = fail_safety(order.family, order.coupling)
    keeps = "Если упругий элемент разрушится, муфта не разъединит валы; работать так нельзя, элемент надо менять."
    if is_safe and "damping" not in traits(order.family.kind):
        keeps = "Упругого элемента, разрушение которого разъединило бы валы, в этой муфте нет."
    yield worded("fail_safe", keeps if is_safe else "Если промежуточный элемент разрушится, валы разъединятся.", source)


def _balancing(order: Order, _: float | None) -> Said:
    if limit_ms := order.coupling.limits.get("balancing_speed_ms"):
        text = f"Динамическую балансировку изготовитель советует при окружной скорости выше {exact(limit_ms)} м/с."
        yield worded("balancing_speed_ms", text, order.coupling.citations["balancing_speed_ms"], limit_ms, "м/с")
    else:
        yield "О балансировке этой муфты в каталоге ничего нет."


_TEMPERATURES = ("max_temperature_c", "min_temperature_c", "sure_max_temperature_c", "short_max_temperature_c")
_FIGURES: dict[Figure, tuple[str, Quoter]] = {
    "mass": ("масса", _mass),
    "dimensions": ("габариты", _extent(outer_diameter_mm="Наружного диаметра", length_mm="Длины")),
    "hubs": ("ступицы", _hubs),
    "torque": ("моменты", _torques),
    "speed": (
        "частота вращения",
        _columns("Предельной частоты", "max_speed_rpm", "speed_ceiling_rpm", "brake_speed_rpm"),
    ),
    "bores": ("отверстия", bores),
    "temperature": ("температура", _columns("Наибольшей температуры для этой муфты", *_TEMPERATURES)),
    "offsets": ("смещения валов", _offsets),
    "alignment": ("центровка", _alignment),
    "stiffness": ("жёсткость", _stiffness),
    "inertia": ("момент инерции", _columns("Момента инерции всей муфты", "inertia_kgm2", "hub_inertia_kgm2")),
    "material": ("материалы", _material),
    "element": ("упругий элемент", _made_of("Марки и твёрдости упругого элемента", "element", "colour")),
    "atex": (
        "взрывоопасная зона",
        _answer(
            "atex",
            "О работе во взрывоопасной зоне в каталоге ничего не сказано.",
            yes="Муфта допущена по ATEX; группу и температурный класс сверьте с вашей зоной.",
            request="Исполнение по ATEX делают по запросу.",
            no="Исполнения по ATEX у этой муфты нет.",
        ),
    ),
    "vertical": (
        "вертикальные валы",
        _answer(
            "vertical",
            "О вертикальной установке в каталоге ничего не сказано.",
            yes="Муфта допускает вертикальную установку.",
            no="Муфта рассчитана только на горизонтальные валы.",
        ),
    ),
    "fail_safe": ("отказ", _fail_safe),
    "backlash": ("люфт", _backlash),
    "reversing": (
        "реверс",
        _answer("reversing", "Запрета на реверс в каталоге нет.", no="В реверсивные приводы её не ставят."),
    ),
    "balancing": ("балансировка", _balancing),
    "parts": ("детали", parts),
    "designs": ("исполнения", designs),
    "maker": ("тип и изготовитель", maker),
}


def quoted_section(order: Order, topic: Figure, speed_rpm: float | None) -> Section:
    title, quote = _FIGURES[topic]
    said = list(quote(order, speed_rpm))
    return Section(
        topic=topic,
        title=capital(title),
        facts=[each for each in said if isinstance(each, Fact)],
        not_held=[each for each in said if isinstance(each, str)],
        answered=isinstance(said[0], Fact),
    )
