"""The motor's largest torque, as the coupling meets it."""

from typing import NamedTuple

from tools.base.errors import InputError
from tools.base.numbers import TORQUE_UNIT, exact, rounded
from tools.base.steps import OWN_RULE, STATED, Calculation, Working
from tools.drive.fields import Drive
from tools.drive.motors import Motor
from tools.drive.torque import AtCoupling

DEFAULT_RATIO = 2
# Below this share of the rated torque, a starting torque is likelier a ratio in the wrong field.
_LEAST_PLAUSIBLE_SHARE = 0.25
_MOTOR_MARGIN = 1.05
_ID, _TITLE = "start_torque", "Пусковой момент"


class Start(NamedTuple):
    """`default_ratio` and its `assumption` are set when the user stated neither a torque nor a ratio."""

    torque_nm: float
    step: Working
    default_ratio: float | None = None
    assumption: str = ""


def start_of(drive: Drive, motor: Motor | None, found: AtCoupling) -> Start:
    sheet, ratio = Calculation(STATED, {"T": found.torque_nm}), drive.start_torque_ratio
    stated_nm = (drive.start_torque_nm or 0) * found.torque_ratio
    if 0 < stated_nm < _LEAST_PLAUSIBLE_SHARE * found.torque_nm:
        raise InputError(
            "start_torque_nm",
            f"Пусковой момент {exact(drive.start_torque_nm or 0)} Н·м намного меньше номинального. "
            "Если это кратность, задайте её как кратность (start_torque_ratio).",
        )
    if (stated_nm or ratio) and max(stated_nm, (ratio or 0) * found.torque_nm) < found.torque_nm:
        note = "Заданный пусковой момент меньше номинального, а пик не бывает ниже рабочего момента."
        sheet.compute(_ID, _TITLE, "T_п = T", found.torque_nm, TORQUE_UNIT, source=OWN_RULE, note=note)
        return Start(found.torque_nm, sheet.steps[0])
    if stated_nm and stated_nm >= (ratio or 0) * found.torque_nm:
        if found.torque_ratio == 1:
            sheet.take(_ID, _TITLE, "T_п", stated_nm, TORQUE_UNIT)
        else:
            efficiency = found.torque_ratio / found.speed_ratio
            sheet.values.update(T_пд=drive.start_torque_nm or 0, u=found.speed_ratio, η=efficiency)
            sheet.compute(_ID, f"{_TITLE} после редуктора", "T_п = T_пд · u · η", stated_nm, TORQUE_UNIT)
        return Start(stated_nm, sheet.steps[0])

    assumption = ""
    if ratio is None and motor and motor.start_torque_ratio:
        ratio, sheet.source = max(motor.start_torque_ratio, motor.max_torque_ratio or 0), motor.source
        assumption = f"Наибольший момент двигателя {motor.motor} равен {exact(ratio)} номинального, по его таблице."
    elif ratio is None:
        ratio, sheet.source = DEFAULT_RATIO, OWN_RULE
        subject = "Электродвигатель с пусковым моментом" if drive.driver is None else _TITLE
        assumption = f"{subject} вдвое больше номинального."
    formula, note, rated_nm = "T_п = k_п · T", "", found.torque_nm
    if motor and motor.torque_nm * found.torque_ratio > _MOTOR_MARGIN * rated_nm:
        # An underloaded motor still starts with its whole torque.
        formula, rated_nm = "T_п = k_п · T_ном", motor.torque_nm * found.torque_ratio
        note = f"Двигатель {motor.motor} недогружен, но пускается со своим полным моментом: {rounded(rated_nm)} Н·м."
    sheet.values.update(k_п=ratio, T_ном=rated_nm)
    torque_nm = sheet.compute(_ID, _TITLE, formula, ratio * rated_nm, TORQUE_UNIT, note=note)
    return Start(torque_nm, sheet.steps[0], ratio if assumption else None, assumption)
