"""The designer's checks. They are advisory: the rating of the maker or the standard decides the size."""

from functools import cache

from catalog_db.family import Coupling
from tools.base.findings import Finding
from tools.base.steps import Working
from tools.rules.strength import hub, pins, teeth, tyre
from tools.rules.strength.base import Stress
from tools.rules.trial import Trial

_PARTS = (pins, teeth, tyre, hub)


def strength_checks(trial: Trial) -> list[Finding]:
    """A check whose figures the catalog lacks comes out `unknown`."""
    if not trial.sizing.design_torque_nm:
        return []
    stresses = _stresses(trial.coupling)
    found = [each.check(trial) for each in stresses] if stresses else []
    if key := hub.check(trial):
        found.append(key)
    return found


@cache
def _stresses(coupling: Coupling) -> tuple[Stress, ...]:
    return tuple(each for part in (pins, teeth, tyre) for each in part.stresses(coupling))


def strength_steps(trial: Trial) -> list[Working]:
    return [step for part in _PARTS for step in part.steps(trial)] if trial.sizing.design_torque_nm else []
