"""The duty: the drive brought to the coupling, with every default made explicit."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from tools.base.errors import InputError
from tools.base.numbers import TORQUE_UNIT, exact
from tools.base.steps import STATED, Working
from tools.drive.equipment import from_brake, from_gearbox, from_motor
from tools.drive.fields import Drive, value_text
from tools.drive.machines import LOADS, Machine, machines, usual_shock
from tools.drive.motors import motor_of
from tools.drive.shafts import Shafts, shafts_of
from tools.drive.start import start_of
from tools.drive.torque import AtCoupling, at_coupling, is_unloaded

DEFAULT_LOAD = "medium"
DEFAULT_TEMPERATURE_C = 20
DEFAULT_STARTS_PER_HOUR = 10
DEFAULT_HOURS_PER_DAY = 24

_CRANE_REVERSES = "Грузоподъёмный механизм работает с реверсом."


class Default(NamedTuple):
    text: str
    value: bool | float | str | None = None


class Brake(NamedTuple):
    """A drum or a disc on the coupling. `column` says which, as the drive and the catalog both name its diameter."""

    column: str
    diameter_mm: float | None


@dataclass(slots=True)
class Duty:
    """`rated_nm` is the larger of the drive's torque and the load's. `peak_nm` is the largest short-term torque.

    Of a range, `speed_rpm` and `temperature_c` are the ends that decide the size. The other ends, `top_speed_rpm` and
    `coldest_c`, are for the engine alone: no rule reads them. A sensor's coupling has a `rated_nm` of 0.
    The peak `is_guessed` where our default ratio stands for a motor that is known to exceed it.
    """

    drive: Drive
    torque_nm: float
    rated_nm: float
    speed_rpm: float | None
    top_speed_rpm: float | None
    start_nm: float
    peak_nm: float
    peak_is_stated: bool
    peak_is_guessed: bool
    brake: Brake | None
    brake_ratio: float
    shafts_mm: tuple[float, float] | None
    shafts: Shafts
    inertias_kgm2: tuple[float, float] | None
    machine: Machine | None
    traits: tuple[str, ...]
    load: str
    shock: str
    starts_per_hour: float
    temperature_c: float
    coldest_c: float
    temperature_is_stated: bool
    loaded_start: bool
    reversing: bool
    consequence: str
    backlash_free: bool
    steps: list[Working]
    start_step: Working
    supplied: dict[str, Literal["motor", "name"]]
    defaults: dict[str, Default]
    remarks: list[str]

    @property
    def peak_matters(self) -> bool:
        """Whether the peak is a demand even on a method, or a size, that has no figure for it."""
        return self.peak_is_stated or self.peak_is_guessed


def duty_of(stated: Drive, *, installed: bool = False) -> Duty:
    """`installed` says that a coupling already sits on these shafts."""
    motor = motor_of(stated)
    of_motor, *others = from_motor(stated, motor), from_gearbox(stated), from_brake(stated)
    figures = {name: value for each in others for name, value in each.figures.items()}
    supplied: dict[str, Literal["motor", "name"]] = dict.fromkeys(figures, "name")
    supplied |= dict.fromkeys(of_motor.figures, "motor")
    if is_unloaded(stated):
        motor = None
    drive = stated.model_copy(update=figures | of_motor.figures) if supplied else stated
    found = at_coupling(drive, motor)
    machine = machines()[drive.machine] if drive.machine else None
    traits = (machine.traits if machine else ()) + (("periodic",) if drive.driver == "diesel" else ())
    defaults: dict[str, Default] = {}

    def default(name: str, value: Any, text: str) -> Any:
        if getattr(drive, name) is not None:
            return getattr(drive, name)
        defaults[name] = Default(text, value)
        return value

    loads = [each for each in (machine and machine.load, drive.load) if each]
    if not loads:
        loads = [default("load", DEFAULT_LOAD, "Машина не названа: нагрузка принята средней.")]
    load = max(loads, key=LOADS.index)
    shock = default(
        "shock", usual_shock(load), f"Удары {value_text('shock', usual_shock(load))}, по характеру нагрузки."
    )
    coldest_c, hottest_c = _temperatures_c(drive, defaults)
    top_speed_rpm = _top_speed_rpm(stated, drive, found)
    starts_per_hour = default("starts_per_hour", DEFAULT_STARTS_PER_HOUR, "Не больше 10 пусков в час.")
    default("hours_per_day", DEFAULT_HOURS_PER_DAY, "Работа круглые сутки.")
    start = start_of(drive, motor, found)
    if start.default_ratio:
        defaults["start_torque_ratio"] = Default(start.assumption, start.default_ratio)
        if motor and motor.start_torque_ratio:
            supplied["start_torque_ratio"] = "motor"
    loaded = "loaded" in traits or drive.pull_kn is not None
    loaded_start = default("loaded_start", loaded, "Пуск под нагрузкой." if loaded else "Пуск без нагрузки.")
    if drive.load_torque_nm is None:
        defaults["load_torque_nm"] = Default("Момент нагрузки равен номинальному моменту привода.")
    is_crane = "crane" in traits
    reversing = default("reversing", is_crane, _CRANE_REVERSES if is_crane else "Реверса нет.")
    backlash_free = bool(drive.backlash_free)
    if "precise" in traits or drive.driver == "servo":
        backlash_free = default("backlash_free", True, "Сервоприводу нужна беззазорная муфта.")
    inertias_kgm2 = _inertias(drive, found, defaults)
    if drive.angular_deg is None:
        defaults["angular_deg"] = Default("Угол перекоса не задан: для зубчатой муфты по ГОСТ k3 = 1.")
    if not drive.has_misalignment:
        defaults["misalignment"] = Default("Смещения валов не заданы и не проверялись.")
    if "periodic" in traits and drive.vibratory_torque_nm is None:
        defaults["vibration"] = Default("Крутильные колебания поршневой машины не заданы и не проверялись.")
    if "lifting" in traits:
        consequence = default("failure_consequence", "casualties", "Машина поднимает груз, отказ угрожает людям.")
    else:
        consequence = default("failure_consequence", "stop", "Отказ муфты только остановит машину: k1 = 1.")

    sheet, rated_nm = found.sheet, found.torque_nm
    if drive.load_torque_nm and drive.load_torque_nm > rated_nm:
        note = "Он больше момента двигателя, и расчёт ведётся по нему."
        rated_nm = sheet.take(
            "load_torque", "Момент нагрузки", "T", drive.load_torque_nm, TORQUE_UNIT, source=STATED, note=note
        )
    brake = _brake(drive)
    stated_peaks = (
        drive.start_torque_nm,
        drive.start_torque_ratio,
        drive.load_peak_torque_nm,
        drive.resonance_torque_nm,
    )
    return Duty(
        drive=drive,
        torque_nm=found.torque_nm,
        rated_nm=rated_nm,
        speed_rpm=found.speed_rpm or top_speed_rpm,
        top_speed_rpm=top_speed_rpm,
        start_nm=start.torque_nm,
        peak_nm=max(start.torque_nm, rated_nm, drive.load_peak_torque_nm or 0, drive.resonance_torque_nm or 0),
        peak_is_stated=any(stated_peaks),
        peak_is_guessed=bool(motor and motor.made_for == "crane" and start.default_ratio),
        brake=brake,
        # A brake that is not on this coupling is on the motor's shaft, where a brake usually is.
        brake_ratio=1 if brake else found.speed_ratio,
        shafts_mm=_shafts(drive, defaults),
        shafts=shafts_of(drive, motor, installed=installed),
        inertias_kgm2=inertias_kgm2,
        machine=machine,
        traits=traits,
        load=load,
        shock=shock,
        starts_per_hour=starts_per_hour,
        temperature_c=hottest_c,
        coldest_c=coldest_c,
        temperature_is_stated="temperature_c" not in defaults,
        loaded_start=loaded_start,
        reversing=reversing,
        consequence=consequence,
        backlash_free=backlash_free,
        steps=sheet.steps,
        start_step=start.step,
        supplied=supplied,
        defaults=defaults,
        remarks=[
            *filter(None, (*(each.remark for each in (of_motor, *others)), _vague(drive, machine))),
            *found.remarks,
        ],
    )


def _temperatures_c(drive: Drive, defaults: dict[str, Default]) -> tuple[float, float]:
    """The coldest and the hottest. Frost alone does not say that summer never comes."""
    low_c, high_c = drive.temperature_min_c, drive.temperature_max_c
    if low_c is not None and high_c is not None and low_c > high_c:
        raise InputError("temperature_min_c", "Наименьшая температура выше наибольшей.")
    stated_c = [each for each in (low_c, drive.temperature_c, high_c) if each is not None]
    if not stated_c:
        frost = " На улице бывает мороз: назовите наименьшую температуру." if drive.outdoors else ""
        defaults["temperature_c"] = Default(f"Температура +20 °C.{frost}", DEFAULT_TEMPERATURE_C)
        return DEFAULT_TEMPERATURE_C, DEFAULT_TEMPERATURE_C
    if stated_c == [low_c] and stated_c[0] < DEFAULT_TEMPERATURE_C:
        defaults["temperature_max_c"] = Default("Наибольшая температура +20 °C.", DEFAULT_TEMPERATURE_C)
        stated_c.append(DEFAULT_TEMPERATURE_C)
    return min(stated_c), max(stated_c)


def _top_speed_rpm(stated: Drive, drive: Drive, found: AtCoupling) -> float | None:
    """`speed_max_rpm` is of the same shaft as `speed_rpm`, and comes to the coupling in the same way."""
    top_rpm = drive.speed_max_rpm
    if top_rpm is None:
        return found.speed_rpm
    if stated.speed_rpm and top_rpm < stated.speed_rpm:
        raise InputError("speed_max_rpm", "Наибольшая частота вращения меньше рабочей.")
    if not drive.speed_rpm:
        return max(top_rpm / found.speed_ratio, found.speed_rpm or 0)
    if found.speed_rpm == drive.speed_rpm:
        return max(top_rpm, found.speed_rpm)
    return found.speed_rpm and found.speed_rpm * max(top_rpm / drive.speed_rpm, 1)


def _inertias(drive: Drive, found: AtCoupling, defaults: dict[str, Default]) -> tuple[float, float] | None:
    if not (drive.drive_inertia_kgm2 and drive.load_inertia_kgm2):
        one = drive.drive_inertia_kgm2 or drive.load_inertia_kgm2
        cause = "Задан только один момент инерции из двух" if one else "Моменты инерции не заданы"
        defaults["inertia"] = Default(f"{cause}: фактор масс (доля удара, доходящая до муфты) принят равным 1.")
        return None
    if found.speed_ratio != 1:
        found.remarks.append("Момент инерции двигателя приведён к муфте: умножен на квадрат передаточного числа.")
    return drive.drive_inertia_kgm2 * found.speed_ratio**2, drive.load_inertia_kgm2


def _shafts(drive: Drive, defaults: dict[str, Default]) -> tuple[float, float] | None:
    first_mm, second_mm = drive.shaft1_mm, drive.shaft2_mm
    if first_mm and second_mm:
        return first_mm, second_mm
    if only_mm := first_mm or second_mm:
        same = "Второй вал такой же, как первый" if first_mm else "Ведущий вал такой же, как ведомый"
        text = f"{same}: {exact(only_mm)} мм."
        defaults["shaft2_mm" if first_mm else "shaft1_mm"] = Default(text, only_mm)
        return only_mm, only_mm
    return None


def _vague(drive: Drive, machine: Machine | None) -> str:
    if not (machine and machine.vague and drive.load is None and drive.service_factor is None):
        return ""
    load = value_text("load", machine.load)
    return f"Тип машины «{machine.name}» не уточнён, нагрузка {load}. Уточните, если это {machine.vague}."


def _brake(drive: Drive) -> Brake | None:
    if drive.brake_disc_mm and drive.brake_drum_mm:
        raise InputError("brake_disc_mm", "На муфте бывает либо тормозной шкив, либо диск. Оставьте что-то одно.")
    if drive.brake_disc_mm:
        return Brake("brake_disc_mm", drive.brake_disc_mm)
    return Brake("brake_drum_mm", drive.brake_drum_mm) if drive.brake_drum or drive.brake_drum_mm else None
