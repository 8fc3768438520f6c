"""The tyre coupling with a convex shell: first dimensions, shear in the shell, and the clamping screws."""

import math
from collections.abc import Iterator

from catalog_db.family import Coupling
from tools.base.numbers import exact
from tools.base.steps import Calculation, Working, worded
from tools.methods.tables import Bands
from tools.rules.strength.base import STRESS_UNIT, Stress, design_torque_nm, textbook
from tools.rules.trial import Trial

_SHEAR_LIMITS, _SCREWS = Bands("tyre-shear"), Bands("tyre-screws")
_FRICTION = 0.3
# Each dimension as a share of the outer diameter.
_SHARES = (
    ("D_1", "Диаметр кольцевого сечения", 0.75),
    ("D_2", "Внутренний диаметр зажима", 0.6),
    ("δ", "Толщина оболочки", 0.05),
    ("B", "Ширина оболочки", 0.25),
    ("h", "Высота бурта", 0.0375),
)


def shell_shear_mpa(torque_nm: float, outer_mm: float) -> float:
    """τ = 2000·T/(π·D1²·δ), with D1 = 0,75·D and δ = 0,05·D. Textbook, formula (12).

    >>> round(shell_shear_mpa(315, 250), 3)
    0.456
    """
    return 2000 * torque_nm / (math.pi * (0.75 * outer_mm) ** 2 * 0.05 * outer_mm)


def _by_diameter(table: Bands, outer_mm: float | None) -> float | None:
    row = table.row(outer_mm) if outer_mm else None
    return row.cells["factor"] if row else None


_SHELL = Stress(
    id="shell_shear",
    title="Сдвиг в оболочке",
    formula="τ = 2000 · T_р / (π · (0,75 · D)^2 · 0,05 · D)",
    symbols={"D": "outer_diameter_mm"},
    stress_mpa=shell_shear_mpa,
    allowed_mpa=lambda cells: _by_diameter(_SHEAR_LIMITS, cells.get("outer_diameter_mm")),
    place="формула (12)",
)


def _is_convex(coupling: Coupling) -> bool:
    return coupling.item.variant.shell == "convex"


def stresses(coupling: Coupling) -> list[Stress]:
    return [_SHELL] if _is_convex(coupling) else []


def steps(trial: Trial) -> Iterator[Working]:
    source, outer_mm = textbook("раздел 4.3"), trial.limits.get("outer_diameter_mm")
    if not _is_convex(trial.coupling):
        if trial.family.kind == "tyre":
            yield worded(
                "shell_shear", "Сдвиг в оболочке", "нет данных", source, "Формулы даны только для выпуклой оболочки."
            )
        return
    torque_nm = design_torque_nm(trial)
    sheet = Calculation(source, {"T_р": torque_nm})
    for row in _SHEAR_LIMITS.rows:
        sheet.values["[τ]"] = row.cells["factor"]
        least_mm = 28 * math.cbrt(torque_nm / row.cells["factor"])
        if least_mm <= row.cells.get("up_to", math.inf):
            break
    note = "Резиновая оболочка." if "up_to" in row.cells else "Оболочка с кордом, диаметром больше 300 мм."
    sheet.compute(
        "least_diameter", "Наименьший диаметр оболочки", "D_min = 28 · ∛(T_р / [τ])", least_mm, "мм", note=note
    )
    if outer_mm:
        sheet.take("outer_diameter", "Наружный диаметр", "D", outer_mm, "мм", source=trial.cite("outer_diameter_mm"))
        for symbol, title, share in _SHARES:
            formula = f"{symbol} = {exact(share)} · D"
            sheet.compute(f"shell_{symbol}", title, formula, share * outer_mm, "мм")
    sheet.steps += _SHELL.steps(trial)
    if outer_mm:
        sheet.take(
            "shear_limit",
            "Допускаемое напряжение сдвига",
            "[τ]",
            _by_diameter(_SHEAR_LIMITS, outer_mm) or 0,
            STRESS_UNIT,
        )
        count = sheet.take(
            "screw_count", "Число винтов", "z", _by_diameter(_SCREWS, outer_mm) or 0, source=textbook("табл. 2")
        )
        sheet.values["f"] = _FRICTION
        force_n = 4000 * torque_nm / (count * _FRICTION * (sheet.values["D_1"] + sheet.values["D_2"]))
        formula, note = "F_зат = 4000 · T_р / (z · f · (D_1 + D_2))", "Винты класса прочности не ниже 5.6."
        sheet.compute(
            "screw_force",
            "Сила затяжки одного винта",
            formula,
            force_n,
            "Н",
            source=textbook("формула (13)"),
            note=note,
        )
    yield from sheet.steps
