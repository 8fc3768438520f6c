"""DIN 740-2 as KTR applies it to elastomer couplings: the rated torque, shocks from both sides, and vibration."""

import math
from collections.abc import Iterator
from functools import partial

from tools.checks.base import compared, stated
from tools.checks.torsion import frequency_step, near_resonance
from tools.numbers import TORQUE_UNIT, rounded
from tools.steps import OWN_RULE, STATED, computed
from tools.trial import Finding, Limit, Trial
from tools.worksheet import Worksheet

# Above this frequency the heat from damping counts; P_KW is given at this temperature.
_HEAT_FROM_HZ = 10
_DAMPING_RATED_AT_C = 30


def damping_power_w(damping: float, amplitude_nm: float, frequency_hz: float, stiffness_nm_rad: float) -> float:
    """P_W = ψ·T_W²·f/(2·C): each cycle turns ψ times the stored energy T_W²/2C into heat.

    >>> damping_power_w(0.8, 100, 25, 10_000)
    10.0
    """
    return damping * amplitude_nm**2 * frequency_hz / (2 * stiffness_nm_rad)


def size(sheet: Worksheet) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    sheet.cite("ktr-rotex", "выбор муфты по DIN 740-2")
    heat = sheet.by_temperature("S_t", "din-temperature")
    formula, design_nm = "T_р = T · S_t", duty.rated_nm * heat
    if drive.service_factor:
        formula, design_nm = f"{formula} · K", design_nm * sheet.stated_factor("K", 0)
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", formula, design_nm))
    _shocks(sheet, heat)
    _vibration(sheet, heat)


def _shocks(sheet: Worksheet, heat: float) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    starts, shock = sheet.by_starts("S_z", "din-starts"), sheet.by_shock("S_A", "din-shock")
    load_nm = sheet.values["T_L"] = drive.load_torque_nm or duty.rated_nm
    start_nm, share = sheet.start_torque(), sheet.mass_factor("M_A", "drive")
    sheet.uses("loaded_start")
    if duty.loaded_start or drive.load_peak_torque_nm:
        sheet.uses("load_torque_nm")
    formula, peak_nm = "T_SA = T_п · M_A · S_A · S_z · S_t", start_nm * share * shock * starts * heat
    if duty.loaded_start:
        formula, peak_nm = f"{formula} + T_L · S_t", peak_nm + load_nm * heat
    note = (
        "Пуск под нагрузкой: момент нагрузки T_L добавлен."
        if duty.loaded_start
        else "Двигатель пускается без нагрузки."
    )
    sheet.torque("drive_peak", "Пик при ударе с ведущей стороны", formula, peak_nm, note)
    if drive.load_peak_torque_nm:
        sheet.values.update(T_LS=drive.load_peak_torque_nm, S_L=shock)
        load_peak_nm = (
            drive.load_peak_torque_nm * sheet.mass_factor("M_L", "load") * shock * starts * heat + load_nm * heat
        )
        formula = "T_SL = T_LS · M_L · S_L · S_z · S_t + T_L · S_t"
        peak_nm = max(peak_nm, sheet.torque("load_peak", "Пик при ударе с ведомой стороны", formula, load_peak_nm))
    sheet.needs_peak(peak_nm)
    if start_nm * heat > peak_nm:
        jam_nm = sheet.compute(
            "jam", "Момент при заклинивании", "T_з = T_п · S_t", start_nm * heat, TORQUE_UNIT, source=OWN_RULE
        )
        sheet.sizing.rules.append(partial(_jam, jam_nm))


def _jam(jam_nm: float, trial: Trial) -> Iterator[Finding]:
    """With a small mass factor the method forgets that a jammed machine meets the motor's whole peak."""
    if allowed_nm := trial.limits.get("max_torque_nm"):
        subject = "При заклинивании машины момент"
        yield compared("jam", "Заклинивание", subject, jam_nm, allowed_nm, TORQUE_UNIT, OWN_RULE, over="warn")


def _vibration(sheet: Worksheet, heat: float) -> None:
    drive, sizing = sheet.duty.drive, sheet.sizing
    sizing.covers |= {"vibratory_torque", "frequency"}
    for id, title, symbol, given_nm, column in (
        ("resonance_torque", "Момент при резонансе", "T_SR", drive.resonance_torque_nm, "max_torque_nm"),
        ("vibratory_torque", "Переменный момент", "T_W", drive.vibratory_torque_nm, "vibratory_torque_nm"),
    ):
        if given_nm:
            sheet.take(f"stated_{id}", title, symbol, given_nm, TORQUE_UNIT, source=STATED)
            required_nm = sheet.torque(
                id, f"{title} с учётом температуры", f"{symbol}t = {symbol} · S_t", given_nm * heat
            )
            sizing.limits.append(Limit(id, title, title, required_nm, column, TORQUE_UNIT))
    if "periodic" in sheet.duty.traits and not drive.vibratory_torque_nm:
        text = "Поршневая машина возбуждает крутильные колебания: изготовитель требует их расчёта."
        warning = stated("torsional_analysis", "Крутильные колебания", "warn", text, sheet.source)
        sizing.rules.append(lambda _: (warning,))
    if drive.excitation_hz or sheet.duty.inertias_kgm2:
        sizing.rules.append(_resonance)
    if drive.vibratory_torque_nm:
        sizing.rules.append(_damping_heat)


def _resonance(trial: Trial) -> Iterator[Finding]:
    drive = trial.duty.drive
    natural_hz = yield from frequency_step(trial)
    if not (natural_hz and drive.excitation_hz):
        return
    yield near_resonance(drive.excitation_hz, natural_hz)
    if drive.excitation_hz > natural_hz and not drive.resonance_torque_nm:
        text = "При разгоне привод проходит резонанс, а пиковый момент в нём не задан"
        gain = trial.limits.get("resonance_factor")
        if gain and drive.vibratory_torque_nm:
            values, estimate_nm = {"T_W": drive.vibratory_torque_nm, "V_R": gain}, drive.vibratory_torque_nm * gain
            note = f"Грубая оценка, не замена расчёту. V_R: {trial.cite('resonance_factor')}."
            yield computed(
                "resonance_estimate",
                "Оценка пика при резонансе",
                "T_SR = T_W · V_R",
                values,
                estimate_nm,
                TORQUE_UNIT,
                OWN_RULE,
                note,
            )
            text += f"; по грубой оценке он {rounded(estimate_nm)} {TORQUE_UNIT}"
        source, allowed_nm = trial.cite("max_torque_nm"), trial.limits.get("max_torque_nm")
        yield stated(
            "resonance_torque",
            "Момент при резонансе",
            "unknown",
            f"{text}.",
            source,
            unit=TORQUE_UNIT,
            allowed=allowed_nm,
        )


def _damping_heat(trial: Trial) -> Iterator[Finding]:
    id, title, limits, drive = "damping_power", "Мощность демпфирования", trial.limits, trial.duty.drive
    frequency_hz, amplitude_nm = drive.excitation_hz or math.inf, drive.vibratory_torque_nm or 0
    source = trial.cite("damping_power_w")
    if frequency_hz <= _HEAT_FROM_HZ:
        return
    if not drive.excitation_hz:
        yield stated(id, title, "unknown", "Нагрев эластомера не проверен: не задана частота возбуждения.", source)
    elif not limits.keys() >= {"damping", "stiffness_nm_rad", "damping_power_w"}:
        yield stated(
            id,
            title,
            "unknown",
            "Нагрев эластомера не проверен: допустимой мощности демпфирования в каталоге нет.",
            source,
        )
    else:
        power_w = damping_power_w(limits["damping"], amplitude_nm, frequency_hz, limits["stiffness_nm_rad"])
        hot = trial.duty.temperature_c > _DAMPING_RATED_AT_C
        remark = " для +30 °C; в тепле предел ниже, и каталог его не даёт" if hot else ""
        yield compared(
            id,
            title,
            title,
            power_w,
            limits["damping_power_w"],
            "Вт",
            source,
            under="unknown" if hot else "pass",
            remark=remark,
        )
        values = {"ψ": limits["damping"], "T_W": amplitude_nm, "f": frequency_hz, "C": limits["stiffness_nm_rad"]}
        note = "Каталог формулы не даёт; она следует из определения ψ."
        yield computed(id, title, "P_W = ψ · T_W^2 · f / (2 · C)", values, power_w, "Вт", OWN_RULE, note)
