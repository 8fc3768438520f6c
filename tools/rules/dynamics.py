"""The checks of a size that belong to one maker's method: a jam, resonance, an elastomer's heat, alternating load."""

import math
from collections.abc import Iterator

from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.numbers import TORQUE_UNIT, within
from tools.base.steps import OWN_RULE, computed
from tools.methods.gas import MATERIALS
from tools.methods.gearex import DIRECTIONS
from tools.methods.sizing import RESONANCE_TORQUE
from tools.rules.torsion import frequency_step, near_resonance
from tools.rules.trial import Outcome, Trial

_JAM = Topic("jam", "Заклинивание", TORQUE_UNIT, "При заклинивании машины момент")
_DAMPING = Topic("damping_power", "Мощность демпфирования", "Вт")
_ALTERNATING = Topic("alternating_torque", "Момент для двусторонней нагрузки", TORQUE_UNIT)
_REVERSAL = Topic("reversal", "Момент при реверсе", TORQUE_UNIT)
# Above this frequency the heat from damping counts; P_KW is given at this temperature.
_HEAT_FROM_HZ = 10
_DAMPING_RATED_AT_C = 30


def damping_power_w(damping: float, amplitude_nm: float, frequency_hz: float, stiffness_nm_rad: float) -> float:
    """P_W = ψ·T_W²·f/(2·C): each cycle turns ψ times the stored energy T_W²/2C into heat.

    >>> damping_power_w(0.8, 100, 25, 10_000)
    10.0
    """
    return damping * amplitude_nm**2 * frequency_hz / (2 * stiffness_nm_rad)


def jam(trial: Trial) -> Iterator[Finding]:
    if allowed_nm := trial.limits.get("max_torque_nm"):
        yield compared(_JAM, trial.sizing.values["T_з"], allowed_nm, OWN_RULE, over="warn")


def resonance(trial: Trial) -> Iterator[Outcome]:
    drive = trial.duty.drive
    natural_hz = yield from frequency_step(trial)
    if not (natural_hz and drive.excitation_hz):
        return
    yield near_resonance(drive.excitation_hz, natural_hz)
    if drive.excitation_hz > natural_hz and not drive.resonance_torque_nm:
        gain, estimate_nm = trial.limits.get("resonance_factor"), None
        if gain and drive.vibratory_torque_nm:
            values, estimate_nm = {"T_W": drive.vibratory_torque_nm, "V_R": gain}, drive.vibratory_torque_nm * gain
            title, formula = "Оценка пика при резонансе", "T_SR = T_W · V_R"
            note = f"Грубая оценка, не замена расчёту. V_R: {trial.cite('resonance_factor')}."
            yield computed("resonance_estimate", title, formula, values, estimate_nm, TORQUE_UNIT, OWN_RULE, note)
        source, allowed_nm = trial.cite("max_torque_nm"), trial.limits.get("max_torque_nm")
        yield Finding(RESONANCE_TORQUE, "unknown", "passes_resonance", source, None, allowed_nm, (estimate_nm,))


def damping_heat(trial: Trial) -> Iterator[Outcome]:
    limits, drive, source = trial.limits, trial.duty.drive, trial.cite("damping_power_w")
    frequency_hz, amplitude_nm = drive.excitation_hz or math.inf, drive.vibratory_torque_nm or 0
    if frequency_hz <= _HEAT_FROM_HZ:
        return
    if not drive.excitation_hz:
        yield unknown(_DAMPING, "no_excitation", source)
    elif not limits.keys() >= {"damping", "stiffness_nm_rad", "damping_power_w"}:
        yield unknown(_DAMPING, "no_damping_limit", source)
    else:
        power_w = damping_power_w(limits["damping"], amplitude_nm, frequency_hz, limits["stiffness_nm_rad"])
        if trial.duty.temperature_c > _DAMPING_RATED_AT_C:
            facts = (_DAMPING_RATED_AT_C,)
            yield compared(_DAMPING, power_w, limits["damping_power_w"], source, "warm_damping", facts, under="unknown")
        else:
            yield compared(_DAMPING, power_w, limits["damping_power_w"], source)
        values = {"ψ": limits["damping"], "T_W": amplitude_nm, "f": frequency_hz, "C": limits["stiffness_nm_rad"]}
        formula, note = "P_W = ψ · T_W^2 · f / (2 · C)", "Каталог формулы не даёт; она следует из определения ψ."
        yield computed(_DAMPING.id, _DAMPING.title, formula, values, power_w, "Вт", OWN_RULE, note)


def alternating(trial: Trial) -> Iterator[Outcome]:
    """GAS's formula for a load that changes its sign, in which the hubs' material counts."""
    row = MATERIALS.rows["aluminium" if "aluminium" in trial.limits.get("properties", ()) else "steel"]
    values = trial.sizing.values | {"M": row.cells["factor"]}
    required_nm = values["T_3"] * values["f_ж"] / values["M"]
    yield compared(_ALTERNATING, required_nm, trial.limits["rated_torque_nm"], trial.cite("rated_torque_nm"))
    source = next(step.source for step in trial.sizing.steps if step.id == "reversing_torque")
    formula, note = "T_4 = T_3 · f_ж / M", f"M — коэффициент материала: {row.cells['title']}."
    yield computed(_ALTERNATING.id, _ALTERNATING.title, formula, values, required_nm, TORQUE_UNIT, source, note)


def reversal(trial: Trial) -> Iterator[Outcome]:
    """GEAREX's printed method has no factor for reversing, and KTR's current one has."""
    row, item = DIRECTIONS.rows["reversing"], trial.coupling.item
    values = trial.sizing.values | {"S_R": row.cells["factor"]}
    required_nm = values["T"] * values["S_B"] * values["S_R"]
    holding = (each for each in trial.family.couplings if within(required_nm, each.limits["rated_torque_nm"]))
    size = min(holding, key=lambda each: each.limits["rated_torque_nm"], default=None)
    facts = values["S_R"], trial.family, size.item.size if size else None
    yield compared(_REVERSAL, required_nm, trial.limits["rated_torque_nm"], OWN_RULE, "reversal", facts, over="warn")
    note = f"Размер {item.size} выбран по методу каталога; это проверка по нынешнему методу KTR: {row.citation}."
    formula = "T_R = T · S_B · S_R"
    yield computed(_REVERSAL.id, _REVERSAL.title, formula, values, required_nm, TORQUE_UNIT, OWN_RULE, note)
