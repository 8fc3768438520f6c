"""GAS and GAS/SG, the jaw couplings: stiffness, shocks from both sides, and alternating load."""

import math

from tools.base.findings import Topic
from tools.base.numbers import TORQUE_UNIT
from tools.drive.duty import Duty
from tools.methods.comintec import general, shock_peak
from tools.methods.sizing import Limit
from tools.methods.tables import Bands, Factors, ShockFactors
from tools.methods.worksheet import Worksheet

_TEMPERATURES = Bands("gas-temperature")
_SHOCKS = ShockFactors("gas-shock")
_STARTS = Bands("gas-starts")
_STIFFNESS = Factors("gas-stiffness", "plain", "encoder", "tool", "positioning")
MATERIALS = Factors("gas-material", "aluminium", "steel")

_RESONANCE_FROM_HZ = 10
_REVERSING = Topic("reversing_torque", "Двусторонняя нагрузка", TORQUE_UNIT, "Двусторонний момент")


def _stiffness_row(duty: Duty) -> str:
    if not duty.backlash_free:
        return "plain"
    if duty.machine and duty.machine.application == "encoders":
        return "encoder"
    return "tool" if "tool" in duty.traits else "positioning"


def size(sheet: Worksheet) -> None:
    duty = sheet.duty
    general(sheet, "GAS и GAS/SG")
    heat = sheet.by_temperature("f_t", _TEMPERATURES)
    stiffness = sheet.from_row("stiffness_factor", "Коэффициент жёсткости", "f_ж", _STIFFNESS, _stiffness_row(duty))
    steady_nm = sheet.torque(
        "steady_torque", "Момент по формуле серии", "T_2 = T · f_t · f_ж", duty.rated_nm * heat * stiffness
    )
    sheet.needs_rated(sheet.largest("T_1", "T_2"))
    factor = sheet.by_shock("K", _SHOCKS) * heat * sheet.by_starts("f_ч", _STARTS)
    sheet.needs_peak(shock_peak(sheet, "K · f_t · f_ч", factor, "T_2", steady_nm))
    sheet.uses("reversing", "backlash_free")
    sheet.sizing.covers.add("vibratory_torque")
    if amplitude_nm := max(duty.rated_nm if duty.reversing else 0, duty.drive.vibratory_torque_nm or 0):
        _alternating(sheet, amplitude_nm, heat)


def _alternating(sheet: Worksheet, amplitude_nm: float, heat: float) -> None:
    """The formula allows more than the table does, so both must hold."""
    id, title, frequency_hz = "resonance_factor", "Коэффициент резонанса", sheet.duty.drive.excitation_hz
    sheet.values.update(T_дв=amplitude_nm, f_в=frequency_hz or 0)
    if frequency_hz and frequency_hz > _RESONANCE_FROM_HZ:
        resonance = sheet.compute(id, title, "f_р = √(f_в / 10)", math.sqrt(frequency_hz / _RESONANCE_FROM_HZ))
    else:
        note = "Нагрузка меняет знак не чаще 10 раз в секунду" + (
            "." if frequency_hz else ": другая частота не задана."
        )
        resonance = sheet.factor(id, title, "f_р", 1, sheet.source, note)
    table_nm = sheet.torque(
        "reversing_torque", "Двусторонняя нагрузка", "T_3 = T_дв · f_р · f_t", amplitude_nm * resonance * heat
    )
    sheet.sizing.limits.append(Limit(_REVERSING, table_nm, "reversing_torque_nm", stated=False))
    sheet.sizing.rules.append("alternating")
