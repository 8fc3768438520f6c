"""The fields of an order code, checked against the catalog."""

from dataclasses import replace

from pydantic import Field

from catalog_db.family import Coupling, Family, Variant
from tools.base.errors import InputError, quoted
from tools.base.inputs import Input, Label, optional
from tools.base.naming import (
    assumed_variant,
    couplings_of,
    find_family,
    find_items,
    find_option,
    find_variant,
    item_name,
    items_of,
    nearest_sizes,
)
from tools.base.numbers import exact
from tools.base.spelling import name_key
from tools.codes.misfit import misfit
from tools.codes.order import Order, sold_unbored
from tools.drive.climate import CLIMATE_ASSUMED, DEFAULT_CLIMATE, read_climate
from tools.rules.geometry import hub_pair, listed_spacers, needs_spacer, shortest_made_mm
from tools.rules.mounting import PILOT_BORE, Designs, Seat, Seats, hubs_of, listed_bores, mount, seat_kind, takes

_BORE = {"ge": 0, "le": 2000}
DESIGN_RANGE = {"ge": 1, "le": 4}
_MODULE = {"ge": 0.3, "le": 20}


class CodeFields(Input):
    family: str = Field(title="Семейство", description="Например, gearex или muvp.")
    variant: Label | None = optional("Исполнение", "Без него берётся стандартное.")
    size: Label = Field(title="Размер", description="Для муфт по ГОСТ это номинальный момент.")
    bore1_mm: float | None = optional("Первое отверстие, мм", "0: черновое отверстие у ComInTec.", **_BORE)
    bore2_mm: float | None = optional("Второе отверстие, мм", "Без него равно первому.", **_BORE)
    gap_mm: float | None = optional("Длина вставки, мм", "Расстояние между торцами валов.", gt=0, le=20_000)
    design1: int | None = optional("Исполнение первой полумуфты", "Для муфт по ГОСТ.", **DESIGN_RANGE)
    design2: int | None = optional("Исполнение второй полумуфты", **DESIGN_RANGE)
    climate: str | None = optional("Климатическое исполнение", "Для муфт по ГОСТ, например У3 или Т2.")
    hub_option: Label | None = optional("Вариант ступиц", "Материал (GJL, St), clamp или втулка Taper.")
    hub1: Label | None = optional("Тип первой ступицы", "Для ROTEX: 1, 1a или 1b.")
    hub2: Label | None = optional("Тип второй ступицы")
    module1_mm: float | None = optional("Модуль шлицев первой полумуфты, мм", **_MODULE)
    module2_mm: float | None = optional("Модуль шлицев второй полумуфты, мм", **_MODULE)


def order_from(fields: CodeFields, *, may_swap: bool = False) -> Order:
    """Raises `InputError` with the cause and, where there is one, the nearest code that does exist."""
    try:
        return _order(fields, may_swap)
    except InputError as error:
        nearest = (
            _nearest(fields)
            if error.field in ("size", "gap_mm", "bore1_mm", "bore2_mm", "hub1", "hub2", "hub_option")
            else None
        )
        if nearest is None:
            raise
        raise InputError(
            error.field, f"{error.message} Ближайший существующий код: {nearest}.", missing=error.missing
        ) from None


def _choices(family: Family, fields: CodeFields) -> list[Coupling]:
    """Every coupling that the fields could mean, the standard one first."""
    variant = find_variant(family, fields.variant) if fields.variant else None
    by_design = {each.design: each for each in family.variants.values() if each.design}
    items = find_items(family, by_design.get(fields.design1 or 0, variant), fields.size)
    if variant is None:
        items = [item for item in items if not item.variant.is_own_type] or items
        items = [item for item in items if bool(item.variant.spacer) or not fields.gap_mm] or items
    choices = [each for item in items for each in couplings_of(family, item)]
    if fields.hub_option:
        option = find_option(family, fields.hub_option)
        known = ", ".join(dict.fromkeys(each.option.id for each in choices if each.option))
        choices = [each for each in choices if each.option is option]
        if not choices:
            message = f"{item_name(family, items[0])}: нет ступиц {option.id}." + (f" Есть: {known}." if known else "")
            raise InputError("hub_option", message)
    return choices


def _order(fields: CodeFields, may_swap: bool) -> Order:
    family = find_family(fields.family)
    choices = _choices(family, fields)
    named = {name_key(each) for each in (fields.hub1, fields.hub2) if each}
    errors: dict[bool, InputError] = {}
    for coupling in choices:
        if coupling.item.variant is not choices[0].item.variant and not _may_stand_in(coupling.item.variant, fields):
            continue
        try:
            return _with(family, coupling, fields, may_swap)
        except InputError as error:
            errors.setdefault(named <= {name_key(hub.name) for hub in coupling.hubs}, error)
    # The cause is that of the first coupling that has the named hubs.
    raise errors.get(True) or errors[False]


def _may_stand_in(variant: Variant, fields: CodeFields) -> bool:
    """A spacer or another hub design is never a silent way to fit a bore."""
    is_plain = variant.group is not None and not (variant.design or variant.is_own_type)
    return is_plain and (bool(fields.gap_mm) or not needs_spacer(variant))


def _with(family: Family, coupling: Coupling, fields: CodeFields, may_swap: bool) -> Order:
    remarks: list[str] = []
    item, option = coupling.item, coupling.option
    designs = _designs(family, coupling, fields, remarks)
    seats = _seats(family, coupling, fields, designs, may_swap, remarks)
    if not fields.variant and len(family.variants) > 1 and not item.variant.design:
        remarks.append(assumed_variant(family, item.variant))
    if option and option.code and not fields.hub_option:
        remarks.append(f"Вариант ступиц не указан, взяты {option.title}.")
    is_told_by_hubs = option and not any(each.code for each in family.options.values()) and len(family.options) > 1
    if option and is_told_by_hubs and not (fields.hub_option or (fields.hub1 and fields.hub2)):
        remarks.append(f"Типы ступиц названы не все; взяты {option.title}.")
    if fields.climate and not family.designs:
        raise InputError("climate", f"В коде {family.title} климатическое исполнение не пишется.")
    if family.designs and not fields.climate:
        remarks.append(CLIMATE_ASSUMED)
    climate = read_climate(fields.climate) if fields.climate else DEFAULT_CLIMATE
    modules_mm = _modules(family, seats, fields, remarks)
    return Order(family, coupling, seats, _gap(family, coupling, seats, fields.gap_mm), climate, modules_mm, remarks)


def _designs(family: Family, coupling: Coupling, fields: CodeFields, remarks: list[str]) -> Designs:
    designs = fields.design1, fields.design2 or fields.design1
    for place, design in enumerate(designs, 1):
        if design and not hubs_of(family, coupling, design):
            known = [str(each) for each in family.designs if hubs_of(family, coupling, each)]
            tail = f" Есть: {', '.join(known)}." if known else ""
            raise InputError(
                f"design{place}", f"{item_name(family, coupling.item)}: нет полумуфт исполнения {design}.{tail}"
            )
    if family.designs and not fields.design1 and not (fields.variant and coupling.item.variant.design):
        design = hubs_of(family, coupling, None)[0].design or 0
        remarks.append(f"Исполнение полумуфты не указано, взято {design}: {family.designs[design].cells['title']}.")
    return designs


def _seats(
    family: Family, coupling: Coupling, fields: CodeFields, designs: Designs, may_swap: bool, remarks: list[str]
) -> Seats:
    first_mm, second_mm = fields.bore1_mm, fields.bore2_mm
    if first_mm is None and second_mm is None and coupling.min_bore_mm == coupling.max_bore_mm and not family.designs:
        first_mm = second_mm = coupling.max_bore_mm
    blank = mount(family, coupling, None, designs)
    assert blank
    if first_mm is None and second_mm is None:
        return blank
    if first_mm is None or second_mm is None:
        first_mm = second_mm = first_mm or second_mm or PILOT_BORE
        if not family.designs:
            remarks.append("Указано одно отверстие; второе взято таким же.")
    name, bores_mm = item_name(family, coupling.item), (first_mm, second_mm)
    if PILOT_BORE in bores_mm and not sold_unbored(coupling):
        field = f"bore{bores_mm.index(PILOT_BORE) + 1}_mm"
        raise InputError(
            field, f"{name} с черновым отверстием не поставляется: укажите диаметр вала.", missing=(field,)
        )
    # A pilot bore fits any hub, so a bore that surely does stands in for it.
    sure_mm = min(hub.max_bore_mm for hub in coupling.hubs)
    trial_mm = (first_mm or sure_mm, second_mm or sure_mm)
    seats = mount(family, coupling, trial_mm, designs, step_up=1, as_coded=True)
    if seats is None:
        fits_first = mount(
            family, coupling, (trial_mm[0], trial_mm[0]), (designs[0], designs[0]), step_up=1, as_coded=True
        )
        raise InputError(
            "bore2_mm" if fits_first else "bore1_mm",
            f"{name}: {misfit(family, coupling, trial_mm, designs, 'отверстие', 1)}.",
        )
    if seats[0].shaft == 2 and first_mm != second_mm:
        hubs = (
            f"первой пишется ступица «{seats[0].hub.name}», а она принимает "
            f"не больше {exact(seats[0].hub.max_bore_mm)} мм"
        )
        if not may_swap:
            raise InputError("bore1_mm", f"{name}: отверстия стоят не в том порядке; {hubs}.")
        remarks.append(f"Отверстия переставлены: {hubs}.")
        bores_mm = second_mm, first_mm
    one, two = (
        _with_hub(coupling, Seat(seat.hub, place, None, bore_mm), hub_name, name)
        for place, (seat, bore_mm, hub_name) in enumerate(
            zip(seats, bores_mm, (fields.hub1, fields.hub2), strict=True), 1
        )
    )
    return one, two


def _with_hub(coupling: Coupling, seat: Seat, hub_name: str | None, name: str) -> Seat:
    if hub_name is None or name_key(hub_name) == name_key(seat.hub.name):
        return seat
    field, own = f"hub{seat.shaft}", [hub for hub in coupling.hubs if hub.name and hub.side in (0, seat.shaft)]
    hub = next((each for each in own if name_key(each.name) == name_key(hub_name)), None)
    if hub is None:
        known = f" Есть: {', '.join(each.name for each in own)}." if own else ""
        raise InputError(field, f"{name}: в этом материале нет ступицы {quoted(hub_name)}.{known}")
    if not takes(hub, seat.bore_mm or 0):
        limits = f"от {exact(hub.min_bore_mm)} до {exact(hub.max_bore_mm)} мм"
        raise InputError(
            field, f"{name}: ступица {hub.name} принимает отверстия {limits}, а не {exact(seat.bore_mm or 0)} мм."
        )
    return replace(seat, hub=hub)


def _gap(family: Family, coupling: Coupling, seats: Seats, gap_mm: float | None) -> float | None:
    spacer, name, hubs = coupling.item.variant.spacer, item_name(family, coupling.item), hub_pair(coupling, seats)
    if gap_mm is None or (spacer != "listed" and gap_mm == hubs[0].cells.get("gap_mm")):
        return None
    if spacer == "fixed":
        raise InputError("gap_mm", f"{name}: вставка одной длины, {exact(hubs[0].cells['gap_mm'])} мм между валами.")
    if spacer is None:
        with_spacer = [each.id for each in family.variants.values() if each.spacer]
        tail = f" Со вставкой делают: {', '.join(with_spacer)}." if with_spacer else ""
        raise InputError("gap_mm", f"{name}: нет вставки, и её длина в коде не пишется.{tail}")
    if spacer == "listed" and gap_mm not in listed_spacers(coupling):
        lengths = ", ".join(map(exact, listed_spacers(coupling)))
        raise InputError("gap_mm", f"{name}: нет вставки {exact(gap_mm)} мм. Есть: {lengths} мм.")
    if spacer != "listed" and gap_mm <= (least_mm := shortest_made_mm(coupling, hubs)):
        raise InputError("gap_mm", f"Вставка {name} должна быть длиннее {exact(least_mm)} мм.")
    return gap_mm


def _modules(family: Family, seats: Seats, fields: CodeFields, remarks: list[str]) -> tuple[float | None, float | None]:
    splined = [seat_kind(family, seat) == "involute-spline" for seat in seats]
    same = splined[1] and splined[0] and seats[0].bore_mm == seats[1].bore_mm
    modules_mm = fields.module1_mm, fields.module2_mm or (fields.module1_mm if same else None)
    for place, (is_splined, module_mm) in enumerate(zip(splined, modules_mm, strict=True), 1):
        if module_mm and not is_splined:
            raise InputError(f"module{place}_mm", "Модуль пишется только для полумуфты с эвольвентными шлицами.")
    if any(is_splined and not module_mm for is_splined, module_mm in zip(splined, modules_mm, strict=True)):
        remarks.append("Для эвольвентных шлицев в заказе нужны ещё посадка и модуль.")
    return modules_mm


def _nearest(fields: CodeFields) -> str | None:
    """The smallest change that gives a real code: the hubs or the spacer, then the size, then the bores."""
    family = find_family(fields.family)
    variant = find_variant(family, fields.variant) if fields.variant else None
    items = items_of(family, variant)
    sizes = list(dict.fromkeys(item.size for item in items))
    start = sizes.index(nearest_sizes(items, fields.size)[0])
    loose = fields.model_copy(update={"hub1": None, "hub2": None})
    by_distance = sorted(sizes, key=lambda size: (sizes.index(size) < start, abs(sizes.index(size) - start)))
    for size in by_distance:
        for option in dict.fromkeys((fields.hub_option, None)):
            if code := _try(family, loose.model_copy(update={"size": size, "hub_option": option}), move_bores=False):
                return code
    return _try(family, loose.model_copy(update={"size": sizes[start], "hub_option": None}), move_bores=True)


def _try(family: Family, fields: CodeFields, *, move_bores: bool) -> str | None:
    try:
        coupling = _choices(family, fields)[0]
        update: dict[str, float | None] = {}
        if (gap_mm := fields.gap_mm) and coupling.item.variant.spacer in (None, "listed", "fixed"):
            update["gap_mm"] = min(listed_spacers(coupling), key=lambda each: abs(each - (gap_mm or 0)), default=None)
        for name, design in (("bore1_mm", fields.design1), ("bore2_mm", fields.design2 or fields.design1)):
            if move_bores and (bore_mm := getattr(fields, name)):
                clamped_mm = min(max(bore_mm, coupling.min_bore_mm), coupling.max_bore_mm)
                bores_mm = listed_bores(family, coupling, design, False)[0]
                update[name] = min(reversed(bores_mm), key=lambda each: abs(each - bore_mm), default=clamped_mm)
        return _order(fields.model_copy(update=update), may_swap=True).code
    except InputError:
        return None
