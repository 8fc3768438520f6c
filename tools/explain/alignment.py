"""The working tolerance in words, and what an angle costs a gear coupling."""

import math
from typing import Literal

from catalog_db.family import Coupling, Family
from tools.base.numbers import exact, rounded, shown
from tools.base.results import Result
from tools.base.wording import capital
from tools.methods import tables_of
from tools.methods.gost_gear import ANGLES
from tools.rules.alignment import PER_MM, Band, Grade, Tolerance, Why, tolerance_rows

_VERDICTS: dict[Grade, str] = {
    "excellent": "Центровка отличная",
    "acceptable": "Центровка в рабочем допуске",
    "realign": "Центровку нужно переделать",
}
_PER_100 = f"мм на {PER_MM} мм диаметра"


class AlignedOffset(Result):
    """An angle is given as the difference of the gaps per 100 mm of diameter. `times` is over the acceptable figure."""

    axis: Literal["radial", "angular"]
    title: str
    verdict: Grade
    measured_mm: float
    acceptable_mm: float
    excellent_mm: float
    times: float
    unit: str
    text: str


class Alignment(Result):
    """The working tolerance, which is not the coupling's capacity. `table_rpm` is the row that was used."""

    verdict: Grade
    table_rpm: float
    spacer_mm: float | None
    offsets: list[AlignedOffset]
    headline: str
    text: str
    notes: list[str]
    source: str


class AngleCost(Result):
    """`factor` and `usable_torque_nm` are null where the maker's method has no factor, or its table has ended."""

    factor: float | None
    rated_torque_nm: float
    usable_torque_nm: float | None
    text: str
    source: str


def alignment_of(found: Tolerance, speed_rpm: float | None, dial_diameter_mm: float | None = None) -> Alignment:
    table_rpm, offsets = found.row.cells["speed_rpm"], list(map(_offset, found.bands))
    if speed_rpm is None:
        where = f"даже по самому широкому допуску, для {exact(table_rpm)} об/мин"
    else:
        where = f"{'даже ' * (speed_rpm > table_rpm)}по допуску для {exact(table_rpm)} об/мин"
    headline = f"{_VERDICTS[found.grade]} ({where})."
    notes = []
    if found.spacer_mm:
        notes.append(f"Взят допуск для муфт со вставкой или дисками, при длине {exact(found.spacer_mm)} мм.")
    if found.grade == "realign":
        notes.append(_targets(found, dial_diameter_mm))
    if len(offsets) == 1:
        other = "Перекос не задан" if offsets[0].axis == "radial" else "Радиальное смещение не задано"
        notes.append(f"{other}: оценка неполная.")
    notes.append("Если у изготовителя машины или на предприятии есть свой допуск, действует он.")
    makers = [each.makers_source for each in found.bands if each.makers_source]
    return Alignment(
        verdict=found.grade,
        table_rpm=table_rpm,
        spacer_mm=found.spacer_mm,
        offsets=offsets,
        headline=headline,
        text=" ".join([headline, *(each.text for each in offsets)]),
        notes=notes,
        source="; ".join([*makers, found.row.citation]),
    )


def _offset(band: Band) -> AlignedOffset:
    title, unit = ("Радиальное смещение", "мм") if band.axis == "radial" else ("Перекос", _PER_100)
    times = band.measured_mm / band.acceptable_mm
    limits = f"допуск {shown(band.acceptable_mm)} мм"
    limits += " задан изготовителем муфты" if band.makers_source else f", отлично — до {shown(band.excellent_mm)} мм"
    over = ""
    if band.grade == "realign":
        over = f", в {_times(times)} больше допуска" if times >= 1.1 else ", чуть больше допуска"
    return AlignedOffset(
        axis=band.axis,
        title=title,
        verdict=band.grade,
        measured_mm=band.measured_mm,
        acceptable_mm=band.acceptable_mm,
        excellent_mm=band.excellent_mm,
        times=times,
        unit=unit,
        text=f"{title} {shown(band.measured_mm)} {unit}{over}: {limits}.",
    )


def _times(times: float) -> str:
    """
    >>> _times(5.83), _times(3.0), _times(5), _times(12.4), _times(22)
    ('5,8 раза', '3 раза', '5 раз', '12 раз', '22 раза')
    """
    count = round(times, 1 if times < 10 else 0)
    is_few = count % 1 or (count % 10 in (2, 3, 4) and count % 100 not in (12, 13, 14))
    return f"{exact(count)} {'раза' if is_few else 'раз'}"


def _targets(found: Tolerance, diameter_mm: float | None) -> str:
    """In the terms in which a fitter will see them."""
    targets = []
    for band in found.bands:
        if band.axis == "radial":
            targets.append(f"по ободу {shown(2 * band.acceptable_mm)} мм")
        elif diameter_mm:
            reading_mm = math.floor(band.acceptable_mm * diameter_mm / PER_MM * 1000 + 1e-6) / 1000
            targets.append(f"по торцу {exact(reading_mm)} мм на диаметре {exact(diameter_mm)} мм")
        else:
            targets.append(f"по торцу {shown(band.acceptable_mm)} {_PER_100}")
    return f"Размах индикатора за оборот должен быть не больше: {', '.join(targets)}."


def why_no_alignment(why: Why) -> str:
    return {
        "rigid": "Таблица рабочих допусков относится к упругим и компенсирующим муфтам, а эта жёсткая.",
        "axial_only": "Рабочий допуск задан для радиального смещения и перекоса; чтобы оценить центровку, назовите их.",
        "no_speed": "Рабочий допуск на центровку строже предела муфты и зависит от частоты вращения, а она не задана.",
        "too_fast": f"Таблица рабочих допусков кончается на {exact(tolerance_rows()[-1].cells['speed_rpm'])} об/мин: "
        "возьмите допуск у изготовителя машины.",
    }[why]


def angle_cost(family: Family, coupling: Coupling, angular_deg: float | None) -> AngleCost | None:
    if family.kind != "gear" or not angular_deg:
        return None
    rated_nm, row = coupling.limits["rated_torque_nm"], ANGLES.row(angular_deg)
    free_deg, angle = ANGLES.rows[0].cells["up_to"], f"перекос {shown(angular_deg)}°"
    factor = row.cells["factor"] if row and ANGLES in tables_of(coupling.item.variant.method) else None
    lost = f"{rounded(100 - 100 / row.cells['factor'])} %" if row else ""
    if row is None:
        text = f"{angle} за пределами таблицы, которая кончается на {exact(ANGLES.ends[1] or 0)}°: момент не определён"
    elif factor is None:
        text = "в методе изготовителя поправки момента на перекос нет"
        if row.cells["factor"] > 1:
            text += f"; для сравнения, у зубчатой муфты по ГОСТ {angle} отнял бы {lost} момента"
    elif factor == 1:
        text = f"{angle} момента не снижает: поправка начинается после {exact(free_deg)}°"
    else:
        text = (
            f"{angle} отнимает {lost} момента: из {exact(rated_nm)} Н·м остаётся {rounded(rated_nm / factor)} Н·м "
            f"(k3 = {exact(factor)}). Потерь нет при перекосе до {exact(free_deg)}°"
        )
    return AngleCost(
        factor=factor,
        rated_torque_nm=rated_nm,
        usable_torque_nm=factor and rated_nm / factor,
        text=capital(text) + ".",
        source=ANGLES.rows[0].citation,
    )
