"""Measured offsets of one coupling, judged twice: against what it can bear, and against the working tolerance."""

from typing import NamedTuple

from catalog_db.family import Coupling, Family
from tools.drive.fields import Misalignment
from tools.rules.alignment import Tolerance, Why, working_tolerance
from tools.rules.geometry import Bridge
from tools.rules.misalignment import Assessment


class Offsets(NamedTuple):
    capacity: Assessment
    tolerance: Tolerance | Why


def judge_offsets(
    family: Family, coupling: Coupling, bridge: Bridge, given: Misalignment, speed_rpm: float | None
) -> Offsets:
    return Offsets(
        Assessment(coupling, given, speed_rpm, bridge.spacer_mm),
        working_tolerance(family, coupling, bridge, given.radial_mm, given.angular_deg, speed_rpm),
    )
