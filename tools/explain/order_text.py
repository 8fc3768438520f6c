"""What to write to a supplier. Every candidate of a selection has one, so each line is worded once and remembered."""

from collections.abc import Iterable
from functools import lru_cache

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding, Remark
from tools.base.kinds import kinds
from tools.base.naming import ONLY_VARIANT, item_name
from tools.base.numbers import celsius, exact, rounded
from tools.base.wording import capital, clause
from tools.codes.order import Names, Order
from tools.drive.climate import CATEGORIES, CLIMATES
from tools.drive.duty import Duty
from tools.drive.fields import value_text
from tools.drive.shafts import PLAIN
from tools.engine.judged import Judged
from tools.explain.spares import spares_of
from tools.rules.geometry import needs_spacer
from tools.rules.mounting import PILOT_BORE, Seat
from tools.rules.shaft_ends import form_of
from tools.rules.strength.hub import key_for

_PLACES = {True: ("Полумуфта на ведущий вал", "Полумуфта на ведомый вал"), False: ("Полумуфта 1", "Полумуфта 2")}
_FLAGS = {"atex": "взрывоопасная зона", "vertical": "вертикальные валы", "outdoors": "на открытом воздухе"}
# These concern the user's own shafts, or are said in another line.
_NOT_THE_SUPPLIERS = {"bore", "shaft", "shaft1_end", "shaft2_end", "shaft1_length", "shaft2_length"}
_SPARES = "Запасные части"
_CONFIRM = "Просим подтвердить, что муфта подходит для этого режима"
_LAST_LINE = "Просим сообщить цену и срок поставки."
_NO_DUTY = "Режим работы (заполните): мощность ___ кВт, частота ___ об/мин, рабочая машина ___, температура ___ °C."


def order_text(order: Order, judged: Judged | None = None, names: Names | None = None, duty: str = "") -> str:
    """With no trial, the duty is left for the buyer to fill in. `names` and the `duty` line may be at hand."""
    family, coupling = order.family, order.coupling
    trial = judged.trial if judged else None
    shafts = trial.duty.shafts if trial else PLAIN
    is_hard = trial is not None and (trial.duty.reversing or trial.duty.shock == "heavy")
    lines = [_heading(family, coupling, names or order.names())]
    for place in (0, 1):
        seat = order.seats[place]
        hub, form = seat.hub, shafts[seat.shaft - 1].form if seat.to_order else None
        is_keyless = hub.cells["keyless"] == "yes" if "keyless" in hub.cells else coupling.clamp is not None
        module_mm = order.modules_mm[place]
        half = _half(family, coupling, hub.name, hub.design, seat.bore_mm, form, module_mm, is_keyless, is_hard)
        lines.append(f"{_PLACES[seat.shaft_mm is not None][seat.shaft - 1]}: {half}.")
    make, ending = _of_catalog(family, coupling, order.climate)
    if make:
        lines.append(make)
    if order.gap_mm or needs_spacer(coupling.item.variant):
        lines.append(f"Расстояние между торцами валов {exact(order.gap_mm) if order.gap_mm else '___'} мм.")
    if made := _made_to_order(order, judged):
        lines.append(f"На заказ: {'; '.join(made)}.")
    if judged and trial and (trial.sizing.design_torque_nm or trial.sizing.refusal):
        lines += duty or duty_line(trial.duty), _to_confirm(judged.open)
    else:
        lines.append(_NO_DUTY)
    lines.append(ending)
    return "\n".join(lines)


def for_count(text: str, count: int) -> str:
    """The same order for several couplings."""
    heading, _, rest = text.partition("\n")
    rest = rest.replace(_SPARES, f"{_SPARES} на одну муфту")
    return f"{heading.removesuffix('1 шт.')}{count} шт.\n{rest}" if count > 1 else text


def _heading(family: Family, coupling: Coupling, names: Names) -> str:
    code, designation = names
    if family.designs and code:
        name = designation or code
        return f"{name if name.startswith('Муфта') else f'Муфта {name}'} — 1 шт."
    if code and code[0].isdigit():
        code = f"{designation}, артикул {code}"
    name = code or item_name(family, coupling.item)
    if family.designs:
        standard = f" по ГОСТ {family.standards[0]}" if family.standards else ""
        return f"{name if name.startswith('Муфта') else f'Муфта {name}'}{standard} — 1 шт."
    return f"Муфта {kinds()[family.kind]['title']} {name} ({family.maker}) — 1 шт."


@lru_cache(maxsize=4096)
def _half(
    family: Family,
    coupling: Coupling,
    hub: str,
    design: int | None,
    bore_mm: float | None,
    form_to_order: str | None,
    module_mm: float | None,
    is_keyless: bool,
    is_hard: bool,
) -> str:
    limits, seat = coupling.limits, family.designs[design].cells["seat"] if design else "cylinder"
    words = [f"ступица {hub}" if hub[:1].isdigit() else f"ступица «{hub}»"] if hub else []
    is_other_form = form_to_order not in (None, form_of(seat))
    if design and not is_other_form:
        words.append(f"исполнение {design} ({family.designs[design].cells['title']})")
    if bore_mm is None:
        words.append("отверстие Ø___ мм (впишите диаметр вала)")
    elif bore_mm == PILOT_BORE:
        words.append("черновое отверстие под расточку, без паза")
    elif is_other_form and form_to_order:
        words.append(f"отверстие под {value_text('shaft1_end', form_to_order)} конец вала Ø{exact(bore_mm)}")
        words.append("по прилагаемому чертежу вала")
    elif seat != "cylinder":
        words.append(f"Ø{exact(bore_mm)}" + (f", модуль {exact(module_mm)} мм" if module_mm else ""))
        words.append("шпоночный паз по чертежу вала" if seat == "cone" else "шлицы по чертежу вала")
    else:
        words.append(f"отверстие Ø{exact(bore_mm)} {limits.get('bore_fit', 'мм')}")
        words.append("зажим, без шпоночного паза" if is_keyless else _keyway(coupling, bore_mm, is_hard))
    return ", ".join(words)


def _keyway(coupling: Coupling, bore_mm: float, is_hard: bool) -> str:
    limits, key = coupling.limits, key_for(bore_mm, None)
    if key is None:
        return "шпоночный паз по чертежу вала"
    fit = (is_hard and limits.get("shock_keyway_fit")) or limits.get("keyway_fit", "мм")
    section = f"шпонка {exact(key.width_mm)}×{exact(key.height_mm)}"
    standard = limits.get("keyway_standard", "ГОСТ 23360-78")
    return f"шпоночный паз {exact(key.width_mm)} {fit} по {standard} ({section})"


@lru_cache(maxsize=2048)
def _of_catalog(family: Family, coupling: Coupling, climate: str) -> tuple[str, str]:
    """The line on the make, and the last lines."""
    spares = " ".join(each.text for each in spares_of(family, coupling))
    return _make(family, coupling, climate), f"{_SPARES}: {spares}\n{_LAST_LINE}" if spares else _LAST_LINE


def _make(family: Family, coupling: Coupling, climate: str) -> str:
    limits, variant, words = coupling.limits, coupling.item.variant, []
    element = limits.get("element")
    is_said = variant.design or variant.id == ONLY_VARIANT or (element and variant.code in element)
    if not is_said:
        words.append(variant.title)
    if coupling.option:
        words.append(coupling.option.title)
    if element:
        words.append(", ".join(filter(None, (f"упругий элемент — {element}", limits.get("colour")))))
    if "{climate}" in variant.template:
        meaning = f"{CLIMATES[climate[:-1]]}, {CATEGORIES[climate[-1]]}"
        words.append(f"климатическое исполнение {climate} ({meaning})")
    return (
        f"Исполнение: {'; '.join(words)}."
        if words and not family.designs
        else capital("; ".join(words)) + "." * bool(words)
    )


def _made_to_order(order: Order, judged: Judged | None) -> list[str]:
    made = []
    if order.is_bored_to_order:
        bores = " и ".join(dict.fromkeys(_bore(seat) for seat in order.seats if seat.to_order))
        made.append(f"расточка {bores} под готовый вал — такого отверстия в каталоге нет, поэтому нет и кода")
    if order.gap_mm and order.coupling.item.variant.spacer != "listed":
        made.append("вставка по расстоянию между валами")
    for each in judged.open if judged else ():
        if each.case == "drum_to_order":
            drum = exact(each.required) if each.required else "___"
            made.append(f"полумуфта ведомого вала с тормозным шкивом Ø{drum} по {each.facts[0]}")
    others = judged.trial.outcomes if judged and not judged.trial.has_only_findings else ()
    if others and any(type(each) is Remark and each.case == "balancing" for each in others):
        made.append("динамическая балансировка")
    return made


def _bore(seat: Seat) -> str:
    return f"Ø{exact(seat.bore_mm or 0)}"


def duty_line(duty: Duty) -> str:
    return f"Режим работы: {', '.join(_duty_words(duty))}."


def _duty_words(duty: Duty) -> Iterable[str]:
    drive = duty.drive

    def marked(text: str, field: str) -> str:
        return f"{text} (принято)" if field in duty.defaults else text

    yield duty.machine.name if duty.machine else marked(f"нагрузка {value_text('load', duty.load)}", "load")
    if drive.driver not in (None, "electric"):
        yield value_text("driver", drive.driver)
    if drive.power_kw:
        yield value_text("power_kw", drive.power_kw)
    yield f"момент на муфте {rounded(duty.rated_nm)} Н·м"
    speeds = dict.fromkeys(rounded(each) for each in (duty.speed_rpm, duty.top_speed_rpm) if each)
    yield f"{'…'.join(speeds) or '___'} об/мин"
    yield marked(f"пусковой момент {rounded(duty.start_nm)} Н·м", "start_torque_ratio")
    yield marked(f"пусков в час до {exact(duty.starts_per_hour)}", "starts_per_hour")
    yield marked("…".join(dict.fromkeys(map(celsius, (duty.coldest_c, duty.temperature_c)))), "temperature_c")
    yield marked("с реверсом" if duty.reversing else "без реверса", "reversing")
    if drive.shock:
        yield f"удары {value_text('shock', drive.shock)}"
    if drive.hours_per_day:
        yield f"{exact(drive.hours_per_day)} ч в сутки"
    if drive.brake_torque_nm:
        yield f"тормозной момент {exact(drive.brake_torque_nm)} Н·м"
    yield from (words for field, words in _FLAGS.items() if getattr(drive, field))


def _to_confirm(open_: list[Finding]) -> str:
    if not open_:
        return f"{_CONFIRM}."
    if failed := [each for each in open_ if each.verdict == "fail"]:
        return f"По расчёту эта муфта для такого режима не подходит ({_titles(failed)}): просим предложить замену."
    doubts = _titles([each for each in open_ if each.topic.id not in _NOT_THE_SUPPLIERS])
    return f"{_CONFIRM}, и отдельно: {doubts}." if doubts else f"{_CONFIRM}."


def _titles(findings: Iterable[Finding]) -> str:
    return ", ".join(dict.fromkeys(clause(each.topic.title) for each in findings))
