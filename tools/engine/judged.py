"""A finished trial with the designer's checks: all that a verdict and a status are made of."""

from typing import NamedTuple

from tools.base.findings import Finding
from tools.base.results import Verdict, worst
from tools.rules.strength import strength_checks
from tools.rules.trial import Trial


class Judged(NamedTuple):
    trial: Trial
    findings: list[Finding]

    @property
    def verdict(self) -> Verdict:
        return worst(each.verdict for each in self.findings)


def judged(trial: Trial) -> Judged:
    """The designer's checks are no demand of the drive, so one without figures is no condition."""
    has_key_limit = trial.duty.drive.key_limit_mpa is not None
    advisory = [
        each
        for each in strength_checks(trial.finish())
        if each.verdict != "unknown" or (has_key_limit and each.topic.id == "key_pressure")
    ]
    return Judged(trial, trial.findings + advisory)
