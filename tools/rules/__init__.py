"""Checks that return numbers: what is required, what is allowed, and the verdict."""

from collections.abc import Iterable
from functools import partial

from tools.base.findings import Finding
from tools.drive.duty import Duty
from tools.drive.shafts import PLAIN
from tools.methods.sizing import MethodRule, Sizing
from tools.rules import bores, brakes, conditions, dynamics, limits, misalignment, room, shaft_ends, torsion
from tools.rules.trial import Demand, Rule, Trial

_BY_METHOD: dict[MethodRule, Rule] = {
    "jam": dynamics.jam,
    "resonance": dynamics.resonance,
    "damping_heat": dynamics.damping_heat,
    "alternating": dynamics.alternating,
    "reversal": dynamics.reversal,
    "twist": torsion.twist,
    "double_frequency": torsion.double_frequency,
}
# The name by which a method says that a rule of its own replaces a general one.
_COVERED_AS: dict[Rule, str] = {
    torsion.needs_analysis: "torsional_analysis",
    torsion.unrated_vibration: "vibratory_torque",
    torsion.natural_frequency: "frequency",
    torsion.twist: "twist",
}


class Causes:
    """The rules that a drive gives cause for, whatever the method; those that most often rule a size out come first."""

    def __init__(self, duty: Duty) -> None:
        drive = duty.drive
        self.duty = duty
        self._of_any_method = _caused(
            (drive.gap_mm is not None, room.gap),
            (drive.spacer is not None, room.spacer),
            (drive.max_diameter_mm or drive.max_length_mm, room.envelope),
            (drive.has_misalignment, misalignment.misalignment),
            (True, limits.sized),
            (True, bores.bore),
            (True, limits.speed),
            (duty.brake, brakes.brake),
            (duty.shafts != PLAIN, shaft_ends.shaft_ends),
            (drive.outdoors or duty.temperature_c < 0, conditions.climate),
            ("crane" in duty.traits and drive.starts_per_hour is None, conditions.unstated_starts),
        )
        self._unless_covered = _caused(
            ("periodic" in duty.traits and not drive.vibratory_torque_nm, torsion.needs_analysis),
            (bores.is_too_thin(duty), bores.thin_shaft),
            (drive.vibratory_torque_nm, torsion.unrated_vibration),
            (drive.excitation_hz or duty.inertias_kgm2, torsion.natural_frequency),
            (drive.max_twist_deg, torsion.twist),
        )
        # These do not depend on the size, so one failure rules out a whole range.
        self._of_type = _caused(
            (duty.shock == "heavy" or duty.reversing or "lifting" in duty.traits, conditions.duty_type),
            (drive.atex or drive.vertical or duty.backlash_free, conditions.demands),
            (True, conditions.temperature),
        )

    def demand(self, sizing: Sizing) -> Demand:
        rules = self._of_any_method.copy()
        for rule in self._unless_covered:
            if sizing.design_torque_nm if rule is bores.thin_shaft else _COVERED_AS[rule] not in sizing.covers:
                rules.append(rule)
        for each in sizing.rules:
            rules.append(_BY_METHOD[each] if isinstance(each, str) else partial(_for_any_size, each))
        return Demand(self.duty, sizing, rules + self._of_type, self._of_type)


def _caused(*wanted: tuple[object, Rule]) -> list[Rule]:
    return [rule for cause, rule in wanted if cause]


def _for_any_size(finding: Finding, _: Trial) -> Iterable[Finding]:
    return (finding,)
