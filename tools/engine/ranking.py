"""Which candidate an engineer would take first: by the type's fit to the work, then by status, then by size."""

import math
from bisect import bisect_right
from functools import cache

from catalog_db.family import Family
from tools.base.findings import Finding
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
        "brake_torque",
    }
)
OVERSIZED_TIMES = 10
_ROOMY_TIMES = 5
_SLOW_RPM, _HEAVY_NM = 250, 500
_LIGHT_NM, _LARGE_NM = 250, 5000
_FAST_RPM, _WHIRLING_POINTS = 2500, 5
# Penalty points; a grade's step is 2, so a wrong trait puts a type behind the whole next grade.
_GRADES = {"best": 0, "good": 2, "fair": 4, "poor": 6}
_WRONG_TRAIT_POINTS = 3
_SLOW_POINTS, _SLOW_HEAVY_POINTS = 2, 6
_TYPE_DEMANDS = ("atex", "vertical", "temperature")
# A coupling with one of these open cannot be put on as it is sold, or overloads a part.
_MISFITS = frozenset({"key", "overstressed", "form_to_order", "short_end", "long_cone", "reversal", "discontinued"})
# These come from the drive, and are as true of every other coupling.
_OF_THE_DRIVE = frozenset(
    {"torsional_analysis", "own_torsional_analysis", "starts_unstated", "peak_guessed", "no_speed", "thin_shaft"}
)
_AVAILABILITY = {"wide": 0, "usual": 1, "rare": 2}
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
    if duty.reversing and "slack" in own:
        points += _WRONG_TRAIT_POINTS
    if "periodic" in duty.traits and "damping" not in own:
        points += _WRONG_TRAIT_POINTS
    if duty.rated_nm >= _LARGE_NM and "small" in own:
        points += _WRONG_TRAIT_POINTS
    is_slow = duty.top_speed_rpm and duty.top_speed_rpm <= _SLOW_RPM
    # Nobody takes on greasing for a torque that the smallest of these holds several times over.
    if duty.rated_nm < _LIGHT_NM and "greased" in own and not is_slow:
        points += _WRONG_TRAIT_POINTS
    if is_slow and "slow" in own:
        if duty.rated_nm >= _HEAVY_NM and grade(kind, application(duty)) != "poor":
            points -= _SLOW_HEAVY_POINTS
        elif points > 0:
            points -= _SLOW_POINTS
    return points


@cache
def availability(family: Family) -> int:
    """0 for a range that is sold everywhere. One that says nothing, as a user's own does, is a usual one."""
    stated = {row.cells.get("availability", "usual") for row in family.document.rows("sizes")}
    least, found = min(_AVAILABILITY[each] for each in stated | {"usual"}), len(_AVAILABILITY)
    for variant in family.variants:
        items = family.range_of(variant).items
        found = min(found, *(_AVAILABILITY[each.figures.get("availability", "usual")] for each in items))
        # The other variants cannot better it, and need not be assembled.
        if found == least:
            break
    return found


def has_conditions(found: Judged) -> bool:
    """Of its own: those that the drive puts on every coupling tell none apart."""
    return any(each.case not in _OF_THE_DRIVE for each in found.open)


def best_rank(family: Family, points: int) -> tuple[float, ...]:
    """No coupling of this family, with these points for its type, ranks before this."""
    return False, points, False, availability(family)


def _may_whirl(trial: Trial, open_ones: list[Finding]) -> bool:
    """A heavy, fast spacer that only spiders centre, with no speed limit to vouch for it."""
    is_hard = (trial.duty.top_speed_rpm or 0) >= _FAST_RPM and trial.duty.rated_nm >= _HEAVY_NM
    return is_hard and "small" in traits(trial.family.kind) and any(each.case == "speed_ceiling" for each in open_ones)


def rank(found: Judged, points: int) -> tuple[float, ...]:
    """`points` are those of its type."""
    trial = found.trial
    duty, limits = trial.duty, trial.limits
    open_ones = [each for each in found.open if each.case not in _OF_THE_DRIVE] if found.open else []
    if open_ones:
        points += _WHIRLING_POINTS * _may_whirl(trial, open_ones)
        points += _WRONG_TRAIT_POINTS * any(each.case in _MISFITS for each in open_ones)
        points += _WRONG_TRAIT_POINTS * sum(e.verdict == "unknown" and e.topic.id in _TYPE_DEMANDS for e in open_ones)
    # Against the bare torque, since one maker's large factors are no merit of its coupling.
    bulk = bisect_right(_BULK_TIMES, limits["rated_torque_nm"] / duty.rated_nm) if duty.rated_nm else 0
    marks = int(application(duty) in limits.get("applications", ()))
    marks += duty.reversing and "reversing" in limits.get("properties", ())
    outer_mm = outer_diameter_mm(hub_pair(trial.coupling, trial.seats)) or math.inf
    # However well a type suits the work, it may not be put into an explosive zone on silence.
    is_unapproved = bool(open_ones) and any(each.case == "atex_silent" for each in open_ones)
    last = 2 * is_unapproved + bool(excess_times(trial))
    return last, points, bool(open_ones), availability(trial.family), bulk, -marks, outer_mm
