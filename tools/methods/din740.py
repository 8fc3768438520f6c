"""DIN 740-2 as KTR applies it to elastomer couplings: the rated torque, shocks from both sides, and vibration."""

from tools.base.findings import Finding
from tools.base.numbers import TORQUE_UNIT
from tools.base.steps import OWN_RULE, STATED
from tools.methods.sizing import RESONANCE_TORQUE, TORSIONAL_ANALYSIS, VIBRATORY_TORQUE, Limit
from tools.methods.tables import Bands, ShockFactors
from tools.methods.worksheet import Worksheet

_TEMPERATURES = Bands("din-temperature")
STARTS = Bands("din-starts")
_SHOCKS = ShockFactors("din-shock")


def size(sheet: Worksheet, temperatures: Bands = _TEMPERATURES) -> None:
    sheet.needs_rated(rated(sheet, "design_torque", "Расчётный момент", "T_р", temperatures))
    sheet.needs_peak(shocks(sheet))
    vibration(sheet)


def rated(
    sheet: Worksheet,
    id: str,
    title: str,
    symbol: str,
    temperatures: Bands = _TEMPERATURES,
    source: tuple[str, str] = ("ktr-rotex", "выбор муфты по DIN 740-2"),
) -> float:
    sheet.cite(*source)
    formula, torque_nm = f"{symbol} = T · S_t", sheet.duty.rated_nm * sheet.by_temperature("S_t", temperatures)
    if service := sheet.by_hazard("K"):
        formula, torque_nm = f"{formula} · K", torque_nm * service
    return sheet.torque(id, title, formula, torque_nm)


def shocks(sheet: Worksheet, by_starts: Bands = STARTS, by_shock: ShockFactors = _SHOCKS) -> float:
    """The larger of the peaks from the two sides."""
    duty, drive, heat = sheet.duty, sheet.duty.drive, sheet.values["S_t"]
    starts, shock = sheet.by_starts("S_z", by_starts), sheet.by_shock("S_A", by_shock)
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
    if start_nm * heat > peak_nm:
        # With a small mass factor the method forgets that a jammed machine meets the motor's whole peak.
        sheet.compute(
            "jam", "Момент при заклинивании", "T_з = T_п · S_t", start_nm * heat, TORQUE_UNIT, source=OWN_RULE
        )
        sheet.sizing.rules.append("jam")
    return peak_nm


def vibration(sheet: Worksheet) -> None:
    drive, sizing, heat = sheet.duty.drive, sheet.sizing, sheet.values["S_t"]
    sizing.covers |= {"vibratory_torque", "frequency", "torsional_analysis"}
    for topic, symbol, given_nm, column in (
        (RESONANCE_TORQUE, "T_SR", drive.resonance_torque_nm, "max_torque_nm"),
        (VIBRATORY_TORQUE, "T_W", drive.vibratory_torque_nm, "vibratory_torque_nm"),
    ):
        if given_nm:
            sheet.take(f"stated_{topic.id}", topic.title, symbol, given_nm, TORQUE_UNIT, source=STATED)
            title, formula = f"{topic.title} с учётом температуры", f"{symbol}t = {symbol} · S_t"
            sizing.limits.append(Limit(topic, sheet.torque(topic.id, title, formula, given_nm * heat), column))
    if "periodic" in sheet.duty.traits and not drive.vibratory_torque_nm:
        sizing.rules.append(Finding(TORSIONAL_ANALYSIS, "warn", "torsional_analysis", sheet.source))
    if drive.excitation_hz or sheet.duty.inertias_kgm2:
        sizing.rules.append("resonance")
    if drive.vibratory_torque_nm:
        sizing.rules.append("damping_heat")
