"""An installed coupling does not fail on our caution alone: a check that only a default fails is unknown."""

from collections.abc import Callable
from dataclasses import replace

from tools.base.findings import Finding
from tools.drive.duty import Duty, duty_of
from tools.rules.trial import Outcome, Trial

# Tries the same coupling under another duty.
Retrial = Callable[[Duty], Trial]
_SHIFT_HOURS = 8
_LIGHTER_LOADS = ("light", "uniform")


def with_leeway(trial: Trial, retrial: Retrial) -> Trial:
    if not trial.failed:
        return trial
    outcomes: list[Outcome] = [
        _excused(each, trial, retrial) if type(each) is Finding and each.verdict == "fail" else each
        for each in trial.outcomes
    ]
    trial.outcomes, trial.findings, trial.failed = [], [], []
    trial.take(outcomes)
    return trial


def is_excused(trial: Trial) -> bool:
    return any(each.case in ("by_mass_factor", "by_hours", "by_load") for each in trial.findings)


def _excused(failed: Finding, trial: Trial, retrial: Retrial) -> Finding:
    duty, assumed = trial.duty, trial.sizing.uses & trial.duty.defaults.keys()

    def passes(other: Duty) -> bool:
        return all(each.topic.id != failed.topic.id for each in retrial(other).failed)

    def share(other: Duty) -> float | None:
        return _largest_share(lambda each: passes(replace(other, inertias_kgm2=(1 - each, each))))

    def excused(case: str, *facts: object) -> Finding:
        return replace(failed, verdict="unknown", case=case, facts=(failed, *facts))

    if "inertia" in assumed and (found := share(duty)):
        return excused("by_mass_factor", found, not duty.drive.load_peak_torque_nm)
    shift = {"hours_per_day": _SHIFT_HOURS} if "hours_per_day" in assumed else {}
    if shift and passes(replace(duty, drive=duty.drive.model_copy(update=shift))):
        return excused("by_hours", _SHIFT_HOURS)
    for load in _LIGHTER_LOADS if "load" in assumed else ():
        lighter = duty_of(duty.drive.model_copy(update={"load": load} | shift), installed=True)
        lighter.shafts_mm = duty.shafts_mm
        if (alone := passes(lighter)) or ("inertia" in assumed and share(lighter)):
            return excused("by_load", load, not alone)
    return failed


def _largest_share(passes: Callable[[float], bool]) -> float | None:
    """The largest mass factor that passes, to a hundredth.

    >>> _largest_share(lambda share: share <= 0.746), _largest_share(lambda share: False)
    (0.74, None)
    """
    tens = next((each for each in range(90, 0, -10) if passes(each / 100)), None)
    return tens and next(each for each in range(tens + 9, tens - 1, -1) if passes(each / 100)) / 100
