"""A figure of the user's own, set against the one limit of the catalog that it is asked about."""

import math
from collections.abc import Iterator

from tools.base.inputs import Input, optional
from tools.base.numbers import celsius, exact, shown
from tools.base.steps import MECHANICS
from tools.codes.order import Order
from tools.drive.fields import GAP_RANGE, SPEED_RANGE, bounds
from tools.drive.torque import power_from_torque
from tools.explain.service import Fact, Section
from tools.explain.spares import spares_of
from tools.rules import measured


class Measures(Input):
    speed_rpm: float | None = optional(
        "Частота вращения, об/мин", "Для offsets, alignment, speed, torque и balancing.", **bounds(SPEED_RANGE)
    )
    backlash_mm: float | None = optional("Замеренный люфт, мм", "По окружности; для wear.", ge=0, le=200)
    gap_mm: float | None = optional("Замеренный зазор, мм", "Для gap.", **bounds(GAP_RANGE))
    bore_mm: float | None = optional("Нужное отверстие, мм", "Для bores.", ge=1, le=2000)
    axis_to_frame_mm: float | None = optional("От оси вала до рамы, мм", "Для dimensions.", ge=1, le=5000)
    count: int | None = optional("Число муфт", "Для mass и spares.", ge=1, le=10_000)
    temperature_c: float | None = optional("Температура, °C", "Для temperature.", ge=-100, le=500)


def with_verdict(section: Section, order: Order, given: Measures) -> Section:
    """Where the catalog has no limit there is no verdict: the section's `not_held` says so."""
    facts = {each.id: each for each in section.facts if each.value is not None}
    verdicts = [
        Fact(id="verdict", value=None, unit="", text=text, source=limit.source)
        for limit, text in _verdicts(section.topic, facts, order, given)
    ]
    derived = (
        [_power(facts["rated_torque_nm"], given.speed_rpm)] if given.speed_rpm and "rated_torque_nm" in facts else []
    )
    diameter_mm = order.coupling.limits.get("outer_diameter_mm")
    if section.topic == "speed" and given.speed_rpm and diameter_mm:
        rim_ms = measured.rim_speed_ms(diameter_mm, given.speed_rpm)
        text = f"Окружная скорость по наружному диаметру {exact(diameter_mm)} мм: {shown(rim_ms)} м/с."
        derived.append(Fact(id="rim_speed_ms", value=rim_ms, unit="м/с", text=text, source=MECHANICS))
    totals = list(_totals(section, order, given.count)) if given.count and given.count > 1 else []
    return section.model_copy(update={"facts": verdicts + totals + section.facts + derived})


def _totals(section: Section, order: Order, count: int) -> Iterator[Fact]:
    for each in (each for each in section.facts if each.id == "mass_kg" and each.value):
        total_kg = count * (each.value or 0)
        text = f"Общая масса {count} шт.: {shown(total_kg)} кг."
        yield Fact(id="total_mass_kg", value=total_kg, unit="кг", text=text, source=each.source)
    spares = spares_of(order.family, order.coupling) if section.topic == "spares" else ()
    if counted := [f"{each.name} — {each.count * count} шт." for each in spares if each.count]:
        text = f"Всего на одну замену в {count} муфтах: {'; '.join(counted)}"
        yield Fact(id="total_spares", value=None, unit="", text=text, source=spares[0].source)


def _power(rated: Fact, speed_rpm: float) -> Fact:
    power_kw = power_from_torque(rated.value or 0, speed_rpm)
    text = (
        f"При {shown(speed_rpm)} об/мин номинальный момент — это {shown(power_kw)} кВт без коэффициентов; "
        "двигатель должен быть слабее, и я проверю любой."
    )
    return Fact(id="power_kw", value=power_kw, unit="кВт", text=text, source=MECHANICS)


def _verdicts(topic: str, facts: dict[str, Fact], order: Order, given: Measures) -> Iterator[tuple[Fact, str]]:
    if given.backlash_mm is not None and (limit := facts.get("wear_backlash_mm")):
        is_worn = measured.is_worn_out(given.backlash_mm, limit.value or 0)
        verdict = "достиг предела: пора менять" if is_worn else "меньше предельного"
        yield limit, f"Люфт {exact(given.backlash_mm)} мм {verdict}."
    if given.gap_mm is not None and (limit := facts.get("gap_mm")):
        excess_mm = measured.gap_excess_mm(given.gap_mm, limit.value or 0)
        verdict = f"на {shown(abs(excess_mm))} мм {'больше' if excess_mm > 0 else 'меньше'}" if excess_mm else "равен"
        yield limit, f"Зазор {exact(given.gap_mm)} мм {verdict} {'каталожного' if excess_mm else 'каталожному'}."
    if given.axis_to_frame_mm and (limit := facts.get("outer_diameter_mm")):
        room_mm = measured.radial_room_mm(given.axis_to_frame_mm, limit.value or 0)
        verdict = f"не заденет: останется {shown(room_mm)} мм" if room_mm > 0 else "заденет раму"
        yield limit, f"При {exact(given.axis_to_frame_mm)} мм от оси до рамы муфта {verdict}."
    if given.bore_mm is not None and (limit := facts.get("max_bore_mm")):
        verdict = "не больше" if measured.is_allowed(given.bore_mm, limit.value or 0) else "нельзя: это больше"
        yield limit, f"Отверстие {exact(given.bore_mm)} мм {verdict} наибольшего, {exact(limit.value or 0)} мм."
    if given.speed_rpm and (limit := facts.get("max_speed_rpm")):
        verdict = "не выше" if measured.is_allowed(given.speed_rpm, limit.value or 0) else "нельзя: это выше"
        speed = f"{shown(given.speed_rpm)} об/мин ({shown(math.pi * given.speed_rpm / 30)} рад/с)"
        yield limit, f"Частота на муфте {speed} {verdict} наибольшей."
    if given.speed_rpm and (limit := facts.get("balancing_speed_ms")):
        yield from _balancing(limit, order.coupling.limits.get("outer_diameter_mm"), given.speed_rpm)
    if given.temperature_c is not None and topic == "temperature":
        yield from _temperature(facts.get("min_temperature_c"), facts.get("max_temperature_c"), given.temperature_c)


def _balancing(limit: Fact, diameter_mm: float | None, speed_rpm: float) -> Iterator[tuple[Fact, str]]:
    if diameter_mm:
        rim_ms = measured.rim_speed_ms(diameter_mm, speed_rpm)
        verdict = "нужна" if measured.needs_balancing(rim_ms, limit.value or 0) else "не требуется"
        yield limit, f"При {shown(speed_rpm)} об/мин окружная скорость {shown(rim_ms)} м/с: балансировка {verdict}."


def _temperature(lowest: Fact | None, highest: Fact | None, asked_c: float) -> Iterator[tuple[Fact, str]]:
    place = measured.place_in_range(asked_c, lowest.value if lowest else None, highest.value if highest else None)
    if highest and place == "above":
        yield highest, f"{celsius(asked_c)} нельзя: это выше наибольшей температуры."
    elif lowest and place == "below":
        yield lowest, f"{celsius(asked_c)} нельзя: это ниже наименьшей температуры."
    elif highest and place == "inside":
        yield highest, f"{celsius(asked_c)} в пределах каталога; момент при этой температуре проверяют по приводу."
