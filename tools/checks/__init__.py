"""The rules that hold for every family. A maker's method adds its own."""

from tools.checks import bores, conditions, gap, limits, shafts_aligned, torsion
from tools.duty import Duty
from tools.trial import Rule, Sizing

# These do not depend on the size, so one failure rules out a whole range.
TYPE_RULES: list[Rule] = [conditions.duty_type, conditions.demands, conditions.temperature]


def rules_for(duty: Duty, sizing: Sizing) -> list[Rule]:
    """Those that the drive gives cause for; the ones that most often rule a size out come first."""
    drive = duty.drive
    wanted: list[tuple[object, Rule]] = [
        (drive.gap_mm is not None, gap.gap),
        (drive.max_diameter_mm or drive.max_length_mm, gap.envelope),
        (drive.has_misalignment, shafts_aligned.misalignment),
        (True, limits.sized),
        (True, bores.bore),
        (True, limits.speed),
        (sizing.design_torque_nm and bores.is_too_thin(duty), bores.thin_shaft),
        (drive.vibratory_torque_nm and "vibratory_torque" not in sizing.covers, torsion.unrated_vibration),
        ((drive.excitation_hz or duty.inertias_kgm2) and "frequency" not in sizing.covers, torsion.natural_frequency),
        (drive.max_twist_deg and "twist" not in sizing.covers, torsion.twist),
    ]
    return [rule for cause, rule in wanted if cause] + sizing.rules + TYPE_RULES
