"""Twist and torsional vibration, as far as a catalog has the stiffness for them."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace

from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.steps import MECHANICS, OWN_RULE, computed
from tools.methods.sizing import TORSIONAL_ANALYSIS, VIBRATORY_TORQUE
from tools.rules.trial import Outcome, Trial

_FREQUENCY = Topic("natural_frequency", "Собственная частота", "Гц", "Удвоенная частота возбуждения")
_TWIST = Topic("twist", "Угол закручивания", "°")
_PRINTED_TWIST = replace(_TWIST, subject="Угол закручивания по каталогу")
_FREQUENCY_MARGIN = 2


def two_mass_frequency_hz(stiffness_nm_rad: float, drive_kgm2: float, load_kgm2: float) -> float:
    """f = √(C·(J_A + J_L)/(J_A·J_L))/2π: two inertias on one torsional spring.

    >>> round(two_mass_frequency_hz(5000, 2, 2), 2)
    11.25
    """
    return math.sqrt(stiffness_nm_rad * (drive_kgm2 + load_kgm2) / (drive_kgm2 * load_kgm2)) / (2 * math.pi)


def twist_deg(torque_nm: float, stiffness_nm_rad: float) -> float:
    """β = 180·T/(π·C), for a coupling whose stiffness does not change with the load.

    >>> round(twist_deg(10, 3050), 3)
    0.188
    """
    return math.degrees(torque_nm / stiffness_nm_rad)


def _stiffness_nm_rad(trial: Trial) -> float | None:
    # A spacer made to length adds a spring of its own, which no table holds.
    return None if trial.bridge.made_to_length else trial.limits.get("stiffness_nm_rad")


def frequency_step(trial: Trial) -> Generator[Outcome, None, float | None]:
    """Yields the step, or the reason why a stated excitation cannot be judged; returns the frequency."""
    inertias, stiffness_nm_rad = trial.duty.inertias_kgm2, _stiffness_nm_rad(trial)
    if inertias and stiffness_nm_rad:
        value_hz = two_mass_frequency_hz(stiffness_nm_rad, *inertias)
        formula = "f_e = √(C · (J_A + J_L) / (J_A · J_L)) / (2 · π)"
        values = {"C": stiffness_nm_rad, "J_A": inertias[0], "J_L": inertias[1]}
        note = f"Двухмассовая система; жёсткость при номинальном моменте: {trial.cite('stiffness_nm_rad')}."
        yield computed(_FREQUENCY.id, _FREQUENCY.title, formula, values, value_hz, "Гц", MECHANICS, note)
        return value_hz
    if trial.duty.drive.excitation_hz:
        yield unknown(_FREQUENCY, "no_inertias" if stiffness_nm_rad else "no_stiffness", trial.cite("stiffness_nm_rad"))
    return None


def near_resonance(excitation_hz: float, natural_hz: float) -> Finding:
    near = 1 / math.sqrt(2) < excitation_hz / natural_hz < math.sqrt(2)
    return Finding(_FREQUENCY, "warn" if near else "pass", "resonance", OWN_RULE, excitation_hz, facts=(natural_hz,))


def natural_frequency(trial: Trial) -> Iterator[Outcome]:
    natural_hz = yield from frequency_step(trial)
    if natural_hz and (excitation_hz := trial.duty.drive.excitation_hz):
        yield near_resonance(excitation_hz, natural_hz)


def double_frequency(trial: Trial) -> Iterator[Outcome]:
    """A bellows must be stiff enough to keep well above the excitation."""
    natural_hz = yield from frequency_step(trial)
    if natural_hz and (excitation_hz := trial.duty.drive.excitation_hz):
        required_hz, source = _FREQUENCY_MARGIN * excitation_hz, trial.cite("stiffness_nm_rad")
        yield compared(_FREQUENCY, required_hz, natural_hz, source, "natural_frequency")


def needs_analysis(_: Trial) -> Iterator[Finding]:
    """Only one maker prints this call, but a piston machine shakes every maker's coupling."""
    yield Finding(TORSIONAL_ANALYSIS, "warn", "own_torsional_analysis", OWN_RULE)


def unrated_vibration(trial: Trial) -> Iterator[Finding]:
    yield Finding(
        VIBRATORY_TORQUE, "unknown", "no_vibration_limit", trial.cite(""), trial.duty.drive.vibratory_torque_nm
    )


def twist(trial: Trial) -> Iterator[Outcome]:
    limit_deg = trial.duty.drive.max_twist_deg
    # An elastomer that is not preloaded twists far more than its dynamic stiffness would say.
    stiffness_nm_rad = _stiffness_nm_rad(trial) if trial.limits.get("backlash_free") == "yes" else None
    if stiffness_nm_rad:
        value_deg, source = twist_deg(trial.duty.peak_nm, stiffness_nm_rad), trial.cite("stiffness_nm_rad")
        if limit_deg:
            yield compared(_TWIST, value_deg, limit_deg, source)
        title, values = "Угол закручивания при наибольшем моменте", {"T_max": trial.duty.peak_nm, "C": stiffness_nm_rad}
        yield computed(_TWIST.id, title, "β = 180 · T_max / (π · C)", values, value_deg, "°", source)
    elif limit_deg and (most_deg := trial.limits.get("max_twist_deg") or trial.limits.get("twist_deg")):
        source = trial.cite("max_twist_deg" if "max_twist_deg" in trial.limits else "twist_deg")
        if most_deg > limit_deg:
            yield Finding(_PRINTED_TWIST, "unknown", "twist_at_rating", source, most_deg, facts=(limit_deg,))
        else:
            yield compared(_PRINTED_TWIST, most_deg, limit_deg, source)
    elif limit_deg:
        yield unknown(_TWIST, "no_twist_figure", trial.cite(""))
