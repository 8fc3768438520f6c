"""Misalignment as one of a trial's rules."""

from collections.abc import Iterator

from tools.misalignment import Assessment
from tools.trial import Finding, Trial


def misalignment(trial: Trial) -> Iterator[Finding]:
    spacer_mm = trial.span.spacer_mm if trial.span.made_to_length else None
    found = Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, spacer_mm)
    if found.doubts:
        trial.lacking.add("misalignment")
    yield found.check()
    yield found.use()
    yield from found.steps()
