"""Misalignment as one of a trial's rules."""

from collections.abc import Iterator

from tools.misalignment import Assessment
from tools.trial import Finding, Trial


def misalignment(trial: Trial) -> Iterator[Finding]:
    found = Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, trial.span.made_mm)
    if found.doubts:
        trial.lacking.add("misalignment")
    yield found.check()
    yield found.use()
    yield from found.steps()
