"""Twist and torsional vibration, as far as a catalog has the stiffness for them."""

import math
from collections.abc import Generator, Iterator

from tools.checks.base import compared, stated
from tools.numbers import TORQUE_UNIT, exact, rounded
from tools.results import Check
from tools.steps import MECHANICS, OWN_RULE, computed
from tools.trial import Finding, Trial

FREQUENCY = "Собственная частота"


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
    return None if trial.span.made_to_length else trial.limits.get("stiffness_nm_rad")


def frequency_step(trial: Trial) -> Generator[Finding, None, float | None]:
    """Yields the step, or the reason why a stated excitation cannot be judged; returns the frequency."""
    inertias, stiffness_nm_rad = trial.duty.inertias_kgm2, _stiffness_nm_rad(trial)
    if inertias and stiffness_nm_rad:
        value_hz = two_mass_frequency_hz(stiffness_nm_rad, *inertias)
        formula = "f_e = √(C · (J_A + J_L) / (J_A · J_L)) / (2 · π)"
        values = {"C": stiffness_nm_rad, "J_A": inertias[0], "J_L": inertias[1]}
        note = f"Двухмассовая система; жёсткость при номинальном моменте: {trial.cite('stiffness_nm_rad')}."
        yield computed("natural_frequency", FREQUENCY, formula, values, value_hz, "Гц", MECHANICS, note)
        return value_hz
    if trial.duty.drive.excitation_hz:
        cause = "нужны моменты инерции двигателя и нагрузки" if stiffness_nm_rad else "жёсткости муфты в каталоге нет"
        yield stated(
            "natural_frequency", FREQUENCY, "unknown", f"Резонанс не проверен: {cause}.", trial.cite("stiffness_nm_rad")
        )
    return None


def near_resonance(excitation_hz: float, natural_hz: float) -> Check:
    near = 1 / math.sqrt(2) < excitation_hz / natural_hz < math.sqrt(2)
    text = f"Возбуждение {exact(excitation_hz)} Гц при собственной частоте {rounded(natural_hz)} Гц: "
    text += (
        "это близко к резонансу, нужен расчёт крутильных колебаний."
        if near
        else "они различаются больше чем в √2 раза."
    )
    return stated("natural_frequency", FREQUENCY, "warn" if near else "pass", text, OWN_RULE, excitation_hz, "Гц")


def natural_frequency(trial: Trial) -> Iterator[Finding]:
    natural_hz = yield from frequency_step(trial)
    if natural_hz and (excitation_hz := trial.duty.drive.excitation_hz):
        yield near_resonance(excitation_hz, natural_hz)


def unrated_vibration(trial: Trial) -> Iterator[Finding]:
    text = "Допустимого переменного момента в каталоге нет."
    amplitude_nm = trial.duty.drive.vibratory_torque_nm
    yield stated("vibratory_torque", "Переменный момент", "unknown", text, trial.cite(""), amplitude_nm, TORQUE_UNIT)


def twist(trial: Trial) -> Iterator[Finding]:
    id, title, limit_deg = "twist", "Угол закручивания", trial.duty.drive.max_twist_deg
    # An elastomer that is not preloaded twists far more than its dynamic stiffness would say.
    stiffness_nm_rad = _stiffness_nm_rad(trial) if trial.limits.get("backlash_free") == "yes" else None
    if stiffness_nm_rad:
        value_deg, source = twist_deg(trial.duty.peak_nm, stiffness_nm_rad), trial.cite("stiffness_nm_rad")
        if limit_deg:
            yield compared(id, title, title, value_deg, limit_deg, "°", source)
        values = {"T_max": trial.duty.peak_nm, "C": stiffness_nm_rad}
        yield computed(
            id, f"{title} при наибольшем моменте", "β = 180 · T_max / (π · C)", values, value_deg, "°", source
        )
    elif limit_deg and (most_deg := trial.limits.get("max_twist_deg") or trial.limits.get("twist_deg")):
        column = "max_twist_deg" if "max_twist_deg" in trial.limits else "twist_deg"
        remark = "; угла при вашем моменте каталог не даёт" if most_deg > limit_deg else ""
        check = compared(
            id,
            title,
            f"{title} по каталогу",
            most_deg,
            limit_deg,
            "°",
            trial.cite(column),
            over="unknown",
            remark=remark,
        )
        yield check.model_copy(update={"allowed": None, "used_percent": None}) if remark else check
    elif limit_deg:
        yield stated(id, title, "unknown", "Данных об угле закручивания в каталоге нет.", trial.cite(""))
