"""A finished trial with the designer's checks: all that a verdict and a status are made of."""

from tools.base.findings import Finding
from tools.base.results import Verdict, worst
from tools.rules.strength import strength_checks
from tools.rules.trial import Trial


class Judged:
    """`open` are those of the findings that are no pass."""

    __slots__ = ("findings", "open", "trial")

    def __init__(self, trial: Trial, findings: list[Finding]) -> None:
        self.trial, self.findings = trial, findings
        self.open = [each for each in findings if each.verdict != "pass"]

    @property
    def verdict(self) -> Verdict:
        return worst(each.verdict for each in self.findings)


def judged(trial: Trial) -> Judged:
    """The designer's checks are no demand of the drive, so one without figures is no condition."""
    findings = trial.finish().findings.copy()
    for each in strength_checks(trial):
        if each.verdict != "unknown" or (
            each.topic.id == "key_pressure" and trial.duty.drive.key_limit_mpa is not None
        ):
            findings.append(each)
    return Judged(trial, findings)
