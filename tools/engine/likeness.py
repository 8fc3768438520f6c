"""How like the original a replacement is, and which of the things that the original was chosen for it lacks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from tools.base.findings import Finding, Topic
from tools.base.kinds import traits
from tools.base.steps import OWN_RULE
from tools.drive.fields import Misalignment
from tools.engine.assembly import Assembly
from tools.engine.judged import Judged
from tools.engine.ranking import availability, excess_times, has_conditions
from tools.engine.search import Found
from tools.rules.conditions import fail_safety
from tools.rules.geometry import hub_pair, outer_diameter_mm
from tools.rules.misalignment import Assessment, Axis

_OFFSETS: dict[Axis, Topic] = {
    "radial": Topic("kept_radial", "Радиальное смещение", "мм"),
    "angular": Topic("kept_angular", "Угловое смещение", "°"),
}
_TRAITS = {"damping": Topic("kept_damping", "Смягчение ударов"), "stiff": Topic("kept_stiffness", "Жёсткость")}
_FAIL_SAFE = Topic("kept_fail_safe", "Отказобезопасность")
_LOSSES = {*_OFFSETS.values(), *_TRAITS.values(), _FAIL_SAFE}
# Ordinary types differ a little in what misalignment they take, and nobody chooses between them for that.
_ORDINARY_SHARE = 0.5
# A maker's large factors may ask for a coupling so much bigger that its being of the same type is no merit.
_ALIKE_TIMES = 6


def with_losses(original: Assembly, found: Found, speed_rpm: float | None) -> Found:
    judged = found.judged
    return replace(found, judged=Judged(judged.trial, [*judged.findings, *_losses(original, found, speed_rpm)]))


def offset_limits(assembly: Assembly, speed_rpm: float | None) -> dict[Axis, float]:
    """At this speed, or at the highest tabulated."""
    spacer_mm = assembly.bridge(assembly.seats).spacer_mm
    return Assessment(assembly.coupling, Misalignment(), speed_rpm or math.inf, spacer_mm).limits


def _losses(original: Assembly, found: Found, speed_rpm: float | None) -> Iterator[Finding]:
    """What the drive itself states has been checked, and stands in place of a guess from the original."""
    new, drive = found.assembly, found.search.duty.drive
    was, now = traits(original.family.kind), traits(new.family.kind)
    if not drive.has_misalignment:
        is_flexible = "flexible" in was
        old_limits, new_limits = offset_limits(original, speed_rpm), offset_limits(new, speed_rpm)
        for name in list(_OFFSETS)[: 2 if is_flexible else 1]:
            old, own = old_limits.get(name, 0), new_limits.get(name)
            if own is None and old and is_flexible:
                yield Finding(_OFFSETS[name], "unknown", "offset_unknown", OWN_RULE, old)
            elif own is not None and own < old * (1 if is_flexible else _ORDINARY_SHARE):
                yield Finding(_OFFSETS[name], "warn", "lost_offset", OWN_RULE, old, own)
    for trait, topic in _TRAITS.items():
        if trait in was and trait not in now:
            yield Finding(topic, "warn", f"lost_{trait}", OWN_RULE)
    was_safe, is_safe = (fail_safety(each.family, each.coupling)[0] for each in (original, new))
    if was_safe and not is_safe and not drive.machine:
        yield Finding(_FAIL_SAFE, "warn", "lost_fail_safe", OWN_RULE)


def likeness(original: Assembly, found: Found, by_work: tuple[float, ...] | None) -> tuple[float, ...]:
    """The same type first, then the one that loses least, then the best for a named machine or the nearest in size."""
    trial = found.judged.trial
    lost = [each for each in found.judged.findings if each.topic in _LOSSES]
    # A limit counts by the share of it that is gone.
    losses = sum(1 - (each.allowed or 0) / (each.required or 1) for each in lost)
    new_mm, old_mm = (outer_diameter_mm(hub_pair(each.coupling, each.seats)) for each in (trial, original))
    distance_mm = abs(new_mm - old_mm) if new_mm and old_mm else math.inf
    rest = by_work or (has_conditions(found.judged), availability(trial.family), distance_mm)
    new_nm, old_nm = trial.limits["rated_torque_nm"], original.coupling.limits["rated_torque_nm"]
    is_oversized = excess_times(trial) and new_nm > old_nm
    is_alike = trial.family.kind == original.family.kind and new_nm <= _ALIKE_TIMES * max(old_nm, trial.duty.rated_nm)
    return bool(is_oversized), not is_alike, losses, *rest
