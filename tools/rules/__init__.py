"""Checks that return numbers: what is required, what is allowed, and the verdict."""

from collections.abc import Iterable
from functools import partial

from tools.base.findings import Finding
from tools.drive.duty import Duty
from tools.drive.shafts import PLAIN
from tools.methods.sizing import MethodRule, Sizing
from tools.rules import bores, brakes, conditions, dynamics, limits, misalignment, room, shaft_ends, torsion
from tools.rules.trial import Demand, Rule, Trial

# These do not depend on the size, so one failure rules out a whole range.
TYPE_RULES: list[Rule] = [conditions.duty_type, conditions.demands, conditions.temperature]

_BY_METHOD: dict[MethodRule, Rule] = {
    "jam": dynamics.jam,
    "resonance": dynamics.resonance,
    "damping_heat": dynamics.damping_heat,
    "alternating": dynamics.alternating,
    "reversal": dynamics.reversal,
    "twist": torsion.twist,
    "double_frequency": torsion.double_frequency,
}


def demand_of(duty: Duty, sizing: Sizing) -> Demand:
    """With the rules that the drive gives cause for; the ones that most often rule a size out come first."""
    drive = duty.drive
    is_shaken = "periodic" in duty.traits and not drive.vibratory_torque_nm
    wanted: list[tuple[object, Rule]] = [
        (drive.gap_mm is not None, room.gap),
        (drive.spacer is not None, room.spacer),
        (drive.max_diameter_mm or drive.max_length_mm, room.envelope),
        (drive.has_misalignment, misalignment.misalignment),
        (True, limits.sized),
        (True, bores.bore),
        (True, limits.speed),
        (True, brakes.brake),
        (duty.shafts != PLAIN, shaft_ends.shaft_ends),
        (drive.outdoors or duty.temperature_c < 0, conditions.climate),
        ("crane" in duty.traits and drive.starts_per_hour is None, conditions.unstated_starts),
        (is_shaken and "torsional_analysis" not in sizing.covers, torsion.needs_analysis),
        (sizing.design_torque_nm and bores.is_too_thin(duty), bores.thin_shaft),
        (drive.vibratory_torque_nm and "vibratory_torque" not in sizing.covers, torsion.unrated_vibration),
        ((drive.excitation_hz or duty.inertias_kgm2) and "frequency" not in sizing.covers, torsion.natural_frequency),
        (drive.max_twist_deg and "twist" not in sizing.covers, torsion.twist),
    ]
    own = [_BY_METHOD[each] if isinstance(each, str) else partial(_for_any_size, each) for each in sizing.rules]
    return Demand(duty, sizing, [rule for cause, rule in wanted if cause] + own + TYPE_RULES)


def _for_any_size(finding: Finding, _: Trial) -> Iterable[Finding]:
    return (finding,)
