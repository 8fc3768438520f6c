"""Which candidate an engineer would take first: by the type's fit to the work, then by status, then by size."""

import math
from bisect import bisect_right
from functools import cache

from tools.base.kinds import applications, traits
from tools.drive.duty import Duty
from tools.engine.judged import Judged
from tools.rules.geometry import hub_pair, outer_diameter_mm
from tools.rules.trial import Trial

TORQUE_CHECKS = frozenset(
    {
        "rated_torque",
        "peak_torque",
        "resonance_torque",
        "vibratory_torque",
        "reversing_torque",
        "alternating_torque",
        "clamp_torque",
    }
)
OVERSIZED_TIMES = 10
_ROOMY_TIMES = 5
_SLOW_RPM = 250
# Penalty points; a grade's step is 2, so a wrong trait puts a type behind the whole next grade.
_GRADES = {"best": 0, "good": 2, "fair": 4, "poor": 6}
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


@cache
def grade(kind: str, work: str) -> str:
    return next((each for each in _GRADES if kind in applications()[work].get(each, ())), "poor")


def _margin(trial: Trial) -> float:
    """How many times its tightest torque check could be exceeded."""
    # An encoder's torque is next to nothing, so there the shafts alone decide the size.
    if application(trial.duty) == "encoders" and grade(trial.family.kind, "encoders") in ("best", "good"):
        return 1
    used = [each.used_percent for each in trial.findings if each.topic.id in TORQUE_CHECKS and each.used_percent]
    return 100 / max(used, default=100)


def excess_times(trial: Trial) -> float:
    """The margin of a coupling that is many times stronger than needed; 0 for any other."""
    needed_nm = trial.sizing.design_torque_nm or trial.duty.rated_nm
    if trial.limits["rated_torque_nm"] <= OVERSIZED_TIMES * needed_nm or (times := _margin(trial)) <= _ROOMY_TIMES:
        return 0
    return times


def type_points(kind: str, duty: Duty) -> int:
    """Known before any size is tried; a trial can only add to them."""
    own, points = traits(kind), _GRADES[grade(kind, application(duty))]
    if duty.drive.reversing and "slack" in own:
        points += _WRONG_TRAIT_POINTS
    if "periodic" in duty.traits and "damping" not in own:
        points += _WRONG_TRAIT_POINTS
    if duty.speed_rpm and duty.speed_rpm <= _SLOW_RPM and "slow" in own and points > 0:
        points -= 2
    return points


def rank(found: Judged) -> tuple[float, ...]:
    trial = found.trial
    duty, limits = trial.duty, trial.limits
    points, conditional = type_points(trial.family.kind, duty), False
    for each in found.findings:
        # Only one maker prints the call for a torsional analysis, but it is as true of the others' couplings.
        if each.verdict != "pass" and each.topic.id != "torsional_analysis":
            conditional = True
            points += _WRONG_TRAIT_POINTS * (each.verdict == "unknown" and each.topic.id in _TYPE_DEMANDS)
    # Against the bare torque, since one maker's large factors are no merit of its coupling.
    bulk = bisect_right(_BULK_TIMES, limits["rated_torque_nm"] / duty.rated_nm)
    marks = int(application(duty) in limits.get("applications", ()))
    marks += bool(duty.drive.reversing) and "reversing" in limits.get("properties", ())
    outer_mm = outer_diameter_mm(hub_pair(trial.coupling, trial.seats)) or math.inf
    return bool(excess_times(trial)), points, conditional, bulk, -marks, outer_mm
