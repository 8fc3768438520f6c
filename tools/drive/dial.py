"""A dial indicator's total readings over one turn, and the offsets that they mean."""

import math
from typing import NamedTuple

from tools.base.errors import InputError
from tools.base.inputs import optional
from tools.base.numbers import exact, shown
from tools.base.steps import MECHANICS, Calculation, Working
from tools.drive.fields import Misalignment

DIAL_FIELDS = ("rim_runout_mm", "face_runout_mm", "face_diameter_mm")
_STEEPEST_DEG = 45


class Dial(Misalignment):
    rim_runout_mm: float | None = optional(
        "Биение по ободу, мм", "Полный размах индикатора за оборот: вдвое больше радиального смещения.", ge=0, le=200
    )
    face_runout_mm: float | None = optional(
        "Биение по торцу, мм", "Полный размах индикатора или разность зазоров по щупу.", ge=0, le=200
    )
    face_diameter_mm: float | None = optional(
        "Диаметр замера по торцу, мм", "Без него берётся наружный диаметр муфты.", ge=5, le=5000
    )


class Measured(NamedTuple):
    offsets: Misalignment
    steps: list[Working]
    assumptions: list[str]


def measured(given: Dial, outer_diameter_mm: float | None) -> Measured:
    """Raises `InputError` where a reading and a stated offset disagree.

    >>> found = measured(Dial(rim_runout_mm=0.3, face_runout_mm=0.2), 200).offsets
    >>> found.radial_mm, round(found.angular_deg, 4)
    (0.15, 0.0573)
    """
    sheet, assumptions = Calculation(MECHANICS), []
    radial_mm, angular_deg = given.radial_mm, given.angular_deg
    if given.rim_runout_mm is not None:
        sheet.values["b_r"] = given.rim_runout_mm
        radial_mm = sheet.compute(
            "rim_runout",
            "Радиальное смещение, половина размаха индикатора",
            "Δr = b_r / 2",
            given.rim_runout_mm / 2,
            "мм",
        )
        _agree("rim_runout_mm", "радиальное смещение", radial_mm, given.radial_mm, " мм")
    if given.face_runout_mm is not None:
        diameter_mm = given.face_diameter_mm or outer_diameter_mm
        if diameter_mm is None:
            raise InputError("face_diameter_mm", "На каком диаметре мерили торец?", missing=("face_diameter_mm",))
        if given.face_diameter_mm is None:
            assumptions.append(
                f"Диаметр замера по торцу не назван: взят наружный, {exact(diameter_mm)} мм. "
                "Если мерили ближе к оси, перекос больше."
            )
        sheet.values.update(b_t=given.face_runout_mm, D_t=diameter_mm)
        angle_deg = math.degrees(math.atan(given.face_runout_mm / diameter_mm))
        if angle_deg > _STEEPEST_DEG:
            raise InputError("face_runout_mm", "Биение по торцу больше диаметра замера. Проверьте оба числа.")
        angular_deg = sheet.compute("face_runout", "Перекос по индикатору", "α = arctg(b_t / D_t)", angle_deg, "°")
        _agree("face_runout_mm", "перекос", angular_deg, given.angular_deg, "°")
    offsets = Misalignment(radial_mm=radial_mm, angular_deg=angular_deg, axial_mm=given.axial_mm)
    return Measured(offsets, sheet.steps, assumptions)


def _agree(field: str, name: str, found: float, stated: float | None, unit: str) -> None:
    if stated is not None and not math.isclose(found, stated, rel_tol=0.05):
        raise InputError(
            field, f"По индикатору {name} {shown(found)}{unit}, а задано {shown(stated)}{unit}. Оставьте что-то одно."
        )
