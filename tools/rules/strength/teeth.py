"""The gear coupling: pressure on its teeth."""

from collections.abc import Iterator

from catalog_db.family import Coupling
from tools.base.steps import Working
from tools.rules.strength.base import Stress
from tools.rules.trial import Trial


def tooth_pressure_mpa(torque_nm: float, tooth_length_mm: float, module_mm: float, tooth_count: float) -> float:
    """p = 1000·T/(0,9·b·(m·z)²). Textbook, formula (4), whose diameter lost its square in print.

    >>> round(tooth_pressure_mpa(1000, 12, 2.5, 30), 1)
    16.5
    """
    return 1000 * torque_nm / (0.9 * tooth_length_mm * (module_mm * tooth_count) ** 2)


_TEETH = Stress(
    id="tooth_pressure",
    title="Давление на зубьях",
    formula="p = 1000 · T_р / (0,9 · b · (m · z)^2)",
    symbols={"b": "tooth_length_mm", "m": "module_mm", "z": "tooth_count"},
    stress_mpa=tooth_pressure_mpa,
    allowed_mpa=lambda cells: cells.get("tooth_limit_mpa"),
    place="формула (4)",
    note="В источнике диаметр напечатан без квадрата; это опечатка.",
)


def stresses(coupling: Coupling) -> list[Stress]:
    return [_TEETH] if "tooth_limit_mpa" in coupling.limits else []


def steps(trial: Trial) -> Iterator[Working]:
    if "tooth_limit_mpa" in trial.limits:
        yield from _TEETH.steps(trial)
