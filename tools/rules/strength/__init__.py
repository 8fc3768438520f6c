"""The designer's checks. They are advisory: the rating of the maker or the standard decides the size."""

from collections.abc import Iterator

from tools.base.findings import Finding
from tools.base.steps import Working
from tools.rules.strength import hub, pins, teeth, tyre
from tools.rules.trial import Trial

_PARTS = (pins, teeth, tyre, hub)


def strength_checks(trial: Trial) -> Iterator[Finding]:
    """A check whose figures the catalog lacks comes out `unknown`."""
    if trial.sizing.design_torque_nm:
        for part in _PARTS:
            yield from part.checks(trial)


def strength_steps(trial: Trial) -> list[Working]:
    return [step for part in _PARTS for step in part.steps(trial)] if trial.sizing.design_torque_nm else []
