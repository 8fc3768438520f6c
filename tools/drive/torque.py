"""The torque and speed at the coupling, from whichever figures the drive has."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tools.base.errors import InputError
from tools.base.numbers import TORQUE_UNIT, exact, rounded, within
from tools.base.steps import MECHANICS, OWN_RULE, STATED, Calculation, worded
from tools.base.units import TORQUE_CONSTANT
from tools.drive.fields import SPEED_RANGE, TORQUE_RANGE, Drive
from tools.drive.machines import machines

if TYPE_CHECKING:
    from tools.drive.motors import Motor

_AGREEMENT = 0.05


@dataclass(slots=True)
class AtCoupling:
    """`torque_ratio` and `speed_ratio` carry the motor's other figures through the gearbox; 1 where there is none."""

    torque_nm: float
    speed_rpm: float | None
    sheet: Calculation
    torque_ratio: float = 1
    speed_ratio: float = 1
    remarks: list[str] = field(default_factory=list)


def torque_from_power(power_kw: float, speed_rpm: float) -> float:
    """T = 9550·P/n, N·m, with the constant as all five catalogs round it.

    >>> torque_from_power(30, 250)
    1146.0
    """
    return TORQUE_CONSTANT * power_kw / speed_rpm


def power_from_torque(torque_nm: float, speed_rpm: float) -> float:
    """P = T·n/9550, kW.

    >>> power_from_torque(1146, 250)
    30.0
    """
    return torque_nm * speed_rpm / TORQUE_CONSTANT


def drum_speed_rpm(belt_speed_ms: float, drum_mm: float) -> float:
    """n = 60000·v/(π·D).

    >>> round(drum_speed_rpm(1.6, 300), 2)
    101.86
    """
    return 60_000 * belt_speed_ms / (math.pi * drum_mm)


def _agree(stated: float, derived: float) -> bool:
    return within(abs(stated - derived), _AGREEMENT * derived)


def is_unloaded(drive: Drive) -> bool:
    """A sensor only follows its shaft. A torque that is given with no word of a motor is the sensor's own."""
    if not drive.machine or "unloaded" not in machines()[drive.machine].traits:
        return False
    return bool(drive.power_kw or drive.motor or drive.driver or not drive.torque_nm)


def has_torque(drive: Drive) -> bool:
    """Whether the drive says anything about how much it transmits."""
    stated = drive.power_kw, drive.torque_nm, drive.motor, drive.pull_kn, drive.load_torque_nm
    return any(stated) or is_unloaded(drive)


def at_coupling(drive: Drive, motor: "Motor | None") -> AtCoupling:
    sheet = Calculation(MECHANICS)
    if is_unloaded(drive):
        return _at_sensor(drive, sheet)
    if drive.pull_kn and _conveyor_decides(drive):
        found = _from_conveyor(drive, sheet)
    elif drive.after_gearbox and drive.gear_ratio:
        found = _through_gearbox(drive, motor, sheet, drive.gear_ratio)
    elif drive.after_gearbox and (drive.power_kw or not drive.torque_nm):
        raise InputError(
            "gear_ratio",
            "Муфта стоит после редуктора, но его передаточное число не задано. Если мощность и частота даны уже "
            "для выходного вала, уберите after_gearbox.",
            missing=("gear_ratio",),
        )
    else:
        found = AtCoupling(_rated(drive, motor, sheet, "T", drive.torque_nm), drive.speed_rpm, sheet)
        if drive.gear_ratio and drive.after_gearbox is None:
            found.remarks.append("Муфта стоит перед редуктором, поэтому передаточное число в расчёт не входит.")
    if not TORQUE_RANGE[0] <= found.torque_nm <= TORQUE_RANGE[1]:
        message = f"Момент на муфте получается неправдоподобным: {rounded(found.torque_nm)} Н·м. Проверьте единицы."
        raise InputError("power_kw" if drive.power_kw else "torque_nm", message)
    if found.speed_rpm and found.speed_rpm > SPEED_RANGE[1]:
        raise InputError("speed_rpm", "Частота вращения муфты получается неправдоподобно большой. Проверьте единицы.")
    return found


def _at_sensor(drive: Drive, sheet: Calculation) -> AtCoupling:
    ratio = (drive.after_gearbox and drive.gear_ratio) or 1
    remark = "Датчик момента двигателя не передаёт"
    if drive.load_torque_nm:
        sheet.take("torque", "Момент датчика", "T", drive.load_torque_nm, TORQUE_UNIT, source=STATED)
    else:
        remark += ", поэтому муфта выбрана по отверстиям"
        sheet.steps.append(worded("torque", "Момент на муфте", "пренебрежимо мал", OWN_RULE, f"{remark}."))
    speed_rpm = drive.speed_rpm and drive.speed_rpm / ratio
    return AtCoupling(drive.load_torque_nm or 0, speed_rpm, sheet, 0, ratio, [f"{remark}."])


def _rated(drive: Drive, motor: "Motor | None", sheet: Calculation, symbol: str, torque_nm: float | None) -> float:
    title = "Номинальный момент" if symbol == "T" else "Номинальный момент двигателя"
    id = "torque" if symbol == "T" else "motor_torque"
    power_kw, speed_rpm = drive.power_kw, drive.speed_rpm
    if not (power_kw and speed_rpm):
        if stated_nm := torque_nm or (None if power_kw else drive.load_torque_nm):
            return sheet.take(id, title, symbol, stated_nm, TORQUE_UNIT, source=STATED)
        if power_kw:
            raise InputError("speed_rpm", "Чтобы найти момент, нужна частота вращения.", missing=("speed_rpm",))
        missing = ("power_kw",) if speed_rpm else ("power_kw", "speed_rpm")
        raise InputError("power_kw", "Нужны мощность и частота вращения либо крутящий момент.", missing=missing)

    derived_nm = torque_from_power(power_kw, speed_rpm)
    if torque_nm and not _agree(torque_nm, derived_nm):
        raise InputError(
            "torque_nm",
            f"Момент {exact(torque_nm)} Н·м не согласуется с мощностью: {exact(power_kw)} кВт при {exact(speed_rpm)} "
            f"об/мин дают {rounded(derived_nm)} Н·м, расхождение больше 5 %. Оставьте одно из двух.",
        )
    if torque_nm and torque_nm > derived_nm:
        note = f"По мощности выходит {rounded(derived_nm)} Н·м; взят больший."
        return sheet.take(id, title, symbol, torque_nm, TORQUE_UNIT, source=STATED, note=note)
    if motor and (motor.power_kw, motor.speed_rpm) == (power_kw, speed_rpm) and motor.torque_nm > derived_nm:
        note = "По таблице: под нагрузкой двигатель вращается медленнее синхронной частоты."
        return sheet.take(id, title, symbol, motor.torque_nm, TORQUE_UNIT, source=motor.source, note=note)
    sheet.values.update(P=power_kw, n=speed_rpm)
    return sheet.compute(id, title, f"{symbol} = 9550 · P / n", derived_nm, TORQUE_UNIT)


def _through_gearbox(drive: Drive, motor: "Motor | None", sheet: Calculation, ratio: float) -> AtCoupling:
    efficiency = drive.efficiency or 1
    remarks = [] if drive.efficiency else ["КПД редуктора не задан и принят равным 1: момент взят с запасом."]
    sheet.values.update(u=ratio, η=efficiency)
    stated_nm, output_nm = drive.torque_nm, None
    if stated_nm and drive.power_kw and drive.speed_rpm:
        motor_nm = torque_from_power(drive.power_kw, drive.speed_rpm)
        if not _agree(stated_nm, motor_nm) and _agree(stated_nm, motor_nm * ratio * efficiency):
            stated_nm, output_nm = None, stated_nm
    elif stated_nm:
        remarks.append("Заданный момент отнесён к входу редуктора и умножен на передаточное число.")
    if not (drive.power_kw or stated_nm) and drive.load_torque_nm:
        output_nm, torque_nm = drive.load_torque_nm, 0.0
    else:
        torque_nm = _rated(drive, motor, sheet, "T_дв", stated_nm) * ratio * efficiency
    if output_nm and output_nm > torque_nm:
        torque_nm = sheet.take("torque", "Момент после редуктора", "T", output_nm, TORQUE_UNIT, source=STATED)
    else:
        sheet.compute("torque", "Момент после редуктора", "T = T_дв · u · η", torque_nm, TORQUE_UNIT)
    speed_rpm = None
    if drive.speed_rpm:
        sheet.values["n"] = drive.speed_rpm
        speed_rpm = sheet.compute("speed", "Частота вращения муфты", "n_м = n / u", drive.speed_rpm / ratio, "об/мин")
    return AtCoupling(torque_nm, speed_rpm, sheet, ratio * efficiency, ratio, remarks)


def _conveyor_decides(drive: Drive) -> bool:
    """A conveyor's figures are those of its drum. With a motor's beside them, the coupling's place must be known."""
    drum_rpm = drum_speed_rpm(drive.belt_speed_ms, drive.drum_mm) if drive.belt_speed_ms and drive.drum_mm else None
    at_drum = not (drum_rpm and drive.speed_rpm) or _agree(drive.speed_rpm or 0, drum_rpm or 0)
    if not (drive.power_kw or drive.torque_nm):
        if at_drum or drive.after_gearbox is not None:
            return True
    elif drive.after_gearbox is not None:
        return drive.after_gearbox and not drive.gear_ratio and not drive.torque_nm
    elif not (drive.speed_rpm or drive.torque_nm):
        return True
    elif not drive.drum_mm or (drum_rpm and at_drum):
        return False
    raise InputError(
        "after_gearbox",
        "Даны и двигатель, и конвейер. Где стоит муфта: перед редуктором или после него, на валу барабана?",
        missing=("after_gearbox",),
        asks=True,
    )


def _from_conveyor(drive: Drive, sheet: Calculation) -> AtCoupling:
    pull_kn, belt_ms, drum_mm = drive.pull_kn or 0, drive.belt_speed_ms, drive.drum_mm
    if not drum_mm:
        raise InputError(
            "drum_mm", "Чтобы найти момент по тяговому усилию, нужен диаметр барабана.", missing=("drum_mm",)
        )
    sheet.values.update(F=pull_kn, D=drum_mm, v=belt_ms or 0)
    before = drive.after_gearbox is False
    ids, symbols = (("drum_torque", "drum_speed"), ("T_б", "n_б")) if before else (("torque", "speed"), ("T", "n_м"))
    formula = f"{symbols[0]} = F · D / 2"
    torque_nm = sheet.compute(ids[0], "Момент на барабане", formula, pull_kn * drum_mm / 2, TORQUE_UNIT)
    speed_rpm = None if drive.after_gearbox is not None else drive.speed_rpm
    if belt_ms:
        formula = f"{symbols[1]} = 60000 · v / (π · D)"
        speed_rpm = sheet.compute(
            ids[1], "Частота вращения барабана", formula, drum_speed_rpm(belt_ms, drum_mm), "об/мин"
        )
    if not before:
        remarks = ["Муфта стоит на валу барабана: момент найден по тяговому усилию, а не по мощности двигателя."]
        return AtCoupling(torque_nm, speed_rpm, sheet, drive.gear_ratio or 1, drive.gear_ratio or 1, remarks)

    # Losses raise the torque on this side, so an efficiency of 1 would not be a safe default.
    missing = [name for name in ("gear_ratio", "efficiency") if getattr(drive, name) is None]
    if not (drive.gear_ratio and drive.efficiency):
        message = "Чтобы привести момент барабана к муфте перед редуктором, нужны передаточное число и КПД."
        raise InputError(missing[0], message, missing=missing)
    sheet.values.update(u=drive.gear_ratio, η=drive.efficiency)
    torque_nm /= drive.gear_ratio * drive.efficiency
    sheet.compute("torque", "Момент перед редуктором", "T = T_б / (u · η)", torque_nm, TORQUE_UNIT)
    if speed_rpm and not drive.speed_rpm:
        speed_rpm = sheet.compute(
            "speed", "Частота вращения муфты", "n_м = n_б · u", speed_rpm * drive.gear_ratio, "об/мин"
        )
    return AtCoupling(torque_nm, drive.speed_rpm or speed_rpm, sheet)
