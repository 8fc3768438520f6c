"""Which candidate an engineer would take first: by the type's fit to the work, then by status, then by size."""

import math
from bisect import bisect_right
from functools import cache

from tools.duty import Duty
from tools.kinds import applications, kinds, traits
from tools.numbers import exact
from tools.results import Candidate
from tools.selection.reasons import TORQUE_CHECKS
from tools.trial import Trial
from tools.wording import capital

OVERSIZED_TIMES = 10
_ROOMY_TIMES = 5
_SLOW_RPM = 250
# Penalty points; a grade's step is 2, so a wrong trait puts a type behind the whole next grade.
_GRADES = {"best": 0, "good": 2, "fair": 4, "poor": 6}
_GRADE_WORDS = {
    "best": "один из лучших типов",
    "good": "подходящий тип",
    "fair": "допустимый тип",
    "poor": "редкий выбор",
}
_WRONG_TRAIT_POINTS = 3
_TYPE_DEMANDS = ("atex", "vertical", "temperature")
_BULK_TIMES = (4, 6)


def application(duty: Duty) -> str:
    named = duty.machine.application if duty.machine else "general"
    if duty.backlash_free and named not in ("cnc", "encoders", "solar"):
        return "cnc" if "tool" in duty.traits else "servo"
    if duty.machine is None and duty.shock == "heavy":
        return "crushers"
    return "conveyors" if duty.machine is None and duty.drive.pull_kn else named


def _grade(kind: str, work: str) -> str:
    return next((grade for grade in _GRADES if kind in applications()[work].get(grade, ())), "poor")


def suits(kind: str, duty: Duty) -> str:
    return _suits(kind, application(duty))


@cache
def _suits(kind: str, work: str) -> str:
    cells = kinds()[kind]
    return (
        f"Муфта {cells['title']}: {cells['text']}. {capital(applications()[work]['title'])}: "
        f"{_GRADE_WORDS[_grade(kind, work)]}."
    )


def _margin(trial: Trial) -> float:
    """How many times its tightest torque check could be exceeded."""
    # An encoder's torque is next to nothing, so there the shafts alone decide the size.
    if application(trial.duty) == "encoders" and _grade(trial.family.kind, "encoders") in ("best", "good"):
        return 1
    used = [check.used_percent for check in trial.checks if check.id in TORQUE_CHECKS and check.used_percent]
    return 100 / max(used, default=100)


def is_oversized(trial: Trial) -> str:
    """The note for a coupling many times stronger than needed; empty otherwise."""
    needed_nm = trial.sizing.design_torque_nm or trial.duty.rated_nm
    if trial.limits["rated_torque_nm"] <= OVERSIZED_TIMES * needed_nm or (times := _margin(trial)) <= _ROOMY_TIMES:
        return ""
    return f"Муфта намного сильнее, чем нужно: запас по моменту {exact(math.floor(times))}-кратный."


def _type_points(trial: Trial) -> int:
    duty, own = trial.duty, traits(trial.family.kind)
    points = _GRADES[_grade(trial.family.kind, application(duty))]
    if duty.drive.reversing and "slack" in own:
        points += _WRONG_TRAIT_POINTS
    if "periodic" in duty.traits and "damping" not in own:
        points += _WRONG_TRAIT_POINTS
    if duty.speed_rpm and duty.speed_rpm <= _SLOW_RPM and "slow" in own and points > 0:
        points -= 2
    unknown = [check for check in trial.checks if check.verdict == "unknown" and check.id in _TYPE_DEMANDS]
    return points + _WRONG_TRAIT_POINTS * len(unknown)


def rank(trial: Trial, candidate: Candidate) -> tuple[float, ...]:
    duty, limits = trial.duty, trial.limits
    # Only one maker prints this warning, but it is as true of the others' couplings.
    conditional = any(check.verdict != "pass" and check.id != "torsional_analysis" for check in candidate.checks)
    # Against the bare torque, since one maker's large factors are no merit of its coupling.
    bulk = bisect_right(_BULK_TIMES, candidate.rated_torque_nm / duty.rated_nm)
    marks = int(application(duty) in limits.get("applications", ()))
    marks += bool(duty.drive.reversing) and "reversing" in limits.get("properties", ())
    outer_mm = candidate.dimensions.outer_diameter_mm or math.inf
    return candidate.oversized, _type_points(trial), conditional, bulk, -marks, outer_mm
