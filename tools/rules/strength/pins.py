"""МУВП: its rubber bushes and pins, and the special coupling with more of them."""

import math
from collections.abc import Iterator

from catalog_db.family import Coupling
from catalog_db.records import Cells
from tools.base.numbers import exact, within
from tools.base.steps import Calculation, Working, worded
from tools.rules.strength.base import STRESS_UNIT, Stress, design_torque_nm, missing, textbook
from tools.rules.trial import Trial

_PIN_ROOM = 2.8
_RIM_IN_HOLES = 1.6


def bush_pressure_mpa(torque_nm: float, count: float, circle_mm: float, pin_mm: float, bush_length_mm: float) -> float:
    """σ = 2000·T/(z·D0·d·l), with the load spread evenly over the pins. Textbook, formula (9).

    >>> round(bush_pressure_mpa(250, 6, 105, 14, 28), 2)
    2.02
    """
    return 2000 * torque_nm / (count * circle_mm * pin_mm * bush_length_mm)


def pin_bending_mpa(
    torque_nm: float, count: float, circle_mm: float, pin_mm: float, bush_length_mm: float, gap_mm: float
) -> float:
    """σ = 2000·T·(0,5·l + C)/(z·D0·0,1·d³). Textbook, formula (10).

    >>> round(pin_bending_mpa(250, 6, 105, 14, 28, 5), 1)
    55.0
    """
    return 2000 * torque_nm * (0.5 * bush_length_mm + gap_mm) / (count * circle_mm * 0.1 * pin_mm**3)


def _pin_limit_mpa(cells: Cells) -> float | None:
    return (
        float(cells["pin_yield_share"] * cells["pin_yield_mpa"])
        if cells.keys() >= {"pin_yield_share", "pin_yield_mpa"}
        else None
    )


_SYMBOLS = {"z": "pin_count", "D_0": "pin_circle_mm", "d_п": "pin_diameter_mm", "l_вт": "bush_length_mm"}
_BUSHES = Stress(
    id="bush_pressure",
    title="Смятие втулок",
    formula="σ_см = 2000 · T_р / (z · D_0 · d_п · l_вт)",
    symbols=_SYMBOLS,
    stress_mpa=bush_pressure_mpa,
    allowed_mpa=lambda cells: cells.get("bush_limit_mpa"),
    place="формула (9)",
)
_PINS = Stress(
    id="pin_bending",
    title="Изгиб пальцев",
    formula="σ_и = 2000 · T_р · (0,5 · l_вт + C) / (z · D_0 · 0,1 · d_п^3)",
    symbols=_SYMBOLS | {"C": "gap_mm"},
    stress_mpa=pin_bending_mpa,
    allowed_mpa=_pin_limit_mpa,
    place="формула (10)",
)


def stresses(coupling: Coupling) -> list[Stress]:
    return [_BUSHES, _PINS] if "bush_limit_mpa" in coupling.limits else []


def steps(trial: Trial) -> Iterator[Working]:
    limits = trial.limits
    if "bush_limit_mpa" not in limits:
        return
    yield from _BUSHES.steps(trial)
    yield from _PINS.steps(trial)
    if allowed_mpa := _pin_limit_mpa(limits):
        sheet = Calculation(trial.cite("pin_yield_mpa"), {"σ_т": limits["pin_yield_mpa"]})
        formula, note = (
            f"[σ]_и = {exact(limits['pin_yield_share'])} · σ_т",
            "Сталь 45; термообработка не указана, принята нормализация.",
        )
        sheet.compute(
            "pin_limit", "Допускаемое напряжение изгиба пальцев", formula, allowed_mpa, STRESS_UNIT, note=note
        )
        yield from sheet.steps


def special_steps(trial: Trial, circle_mm: float | None, count: int | None) -> Iterator[Working]:
    """This size's pins and bushes, as many as fit on the given circle or on the standard one."""
    limits, source = trial.limits, textbook("формулы (7)–(9)")
    circle_mm = circle_mm or limits.get("pin_circle_mm")
    if not circle_mm or not limits.keys() >= {"bush_diameter_mm", "pin_diameter_mm", "bush_length_mm"}:
        yield missing("special_pin_count", "Специальная МУВП", source)
        return
    hole_mm, torque_nm = limits["bush_diameter_mm"], design_torque_nm(trial)
    values = {
        "T_р": torque_nm,
        "D_0": circle_mm,
        "d_0": hole_mm,
        "d_п": limits["pin_diameter_mm"],
        "l_вт": limits["bush_length_mm"],
    }
    sheet, note = Calculation(source, values), "Отверстие под втулку d_0 принято равным её наружному диаметру."
    room = sheet.compute(
        "special_pin_room",
        "Специальная МУВП: сколько пальцев помещается",
        "z_max = 2,8 · D_0 / d_0",
        _PIN_ROOM * circle_mm / hole_mm,
        note=note,
    )
    count = count or math.floor(room + 1e-9)
    if count < 2 or not within(count, room):
        sheet.steps.append(
            worded(
                "special_pin_count",
                "Специальная МУВП: число пальцев",
                "не помещаются",
                source,
                "Увеличьте диаметр окружности пальцев.",
            )
        )
    else:
        sheet.take("special_pin_count", "Специальная МУВП: число пальцев", "z_с", count)
        sheet.compute(
            "special_diameter",
            "Специальная МУВП: наружный диаметр",
            "D = D_0 + 1,6 · d_0",
            circle_mm + _RIM_IN_HOLES * hole_mm,
            "мм",
        )
        pressure_mpa = bush_pressure_mpa(torque_nm, count, circle_mm, values["d_п"], values["l_вт"])
        verdict = "не больше" if within(pressure_mpa, limits["bush_limit_mpa"]) else "больше"
        note = f"Это {verdict} допускаемых {exact(limits['bush_limit_mpa'])} МПа."
        formula = "σ_с = 2000 · T_р / (z_с · D_0 · d_п · l_вт)"
        sheet.compute(
            "special_bush_pressure", "Специальная МУВП: смятие втулок", formula, pressure_mpa, STRESS_UNIT, note=note
        )
    yield from sheet.steps
