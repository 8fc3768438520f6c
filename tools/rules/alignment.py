"""The working tolerance: how well a fitter should align the shafts, which is far closer than a coupling can bear."""

import math
from functools import cache
from typing import Literal, NamedTuple

from catalog_db import reference
from catalog_db.family import Coupling, Family
from catalog_db.records import Row
from tools.base.numbers import within
from tools.rules.geometry import Bridge

Grade = Literal["excellent", "acceptable", "realign"]
Axis = Literal["radial", "angular"]
Why = Literal["rigid", "axial_only", "no_speed", "too_fast"]
_GRADES: tuple[Grade, ...] = ("excellent", "acceptable", "realign")
# The table gives a gap difference per this much diameter, and an offset per this much spacer.
PER_MM = 100


class Band(NamedTuple):
    """One offset against its tolerances. An angle is a gap difference per 100 mm of diameter."""

    axis: Axis
    measured_mm: float
    acceptable_mm: float
    excellent_mm: float
    makers_source: str = ""

    @property
    def grade(self) -> Grade:
        if within(self.measured_mm, self.excellent_mm):
            return "excellent"
        return "acceptable" if within(self.measured_mm, self.acceptable_mm) else "realign"


class Tolerance(NamedTuple):
    """A row of the table for one coupling. `spacer_mm` is set where the columns for a spacer or discs were used."""

    row: Row
    spacer_mm: float | None
    bands: list[Band]

    @property
    def grade(self) -> Grade:
        return max((each.grade for each in self.bands), key=_GRADES.index)


@cache
def tolerance_rows() -> list[Row]:
    return sorted(reference("alignment"), key=lambda row: row.cells["speed_rpm"])


def gap_per_100_mm(angle_deg: float) -> float:
    """
    >>> round(gap_per_100_mm(1), 3)
    1.746
    """
    return PER_MM * math.tan(math.radians(angle_deg))


def flexing_span_mm(family: Family, coupling: Coupling, bridge: Bridge) -> float | None:
    """The length between two places that flex. A drop-out spacer beside one flexible part is still a short coupling."""
    is_double = (coupling.item.variant.sketch or "").startswith("double-")
    return bridge.gap_mm or None if family.kind == "disc" or is_double or bridge.made_to_length else None


def tolerance_at(
    row: Row, coupling: Coupling, spacer_mm: float | None, radial_mm: float | None, angular_deg: float | None
) -> Tolerance:
    cells, bands = row.cells, []
    if spacer_mm:
        offsets_mm = [each * spacer_mm / PER_MM for each in cells["spacer_offsets_mm"]]
        gaps_mm = [each * PER_MM / 1000 for each in cells["spacer_angles_mrad"]]
    else:
        offsets_mm, gaps_mm = cells["offsets_mm"], cells["gap_differences_mm"]
    if radial_mm is not None:
        # The table yields to a maker's own tolerance.
        if own_mm := coupling.limits.get("mounting_radial_mm"):
            bands.append(Band("radial", radial_mm, own_mm, own_mm, coupling.citations["mounting_radial_mm"]))
        else:
            bands.append(Band("radial", radial_mm, offsets_mm[0], offsets_mm[1]))
    if angular_deg is not None:
        bands.append(Band("angular", gap_per_100_mm(angular_deg), gaps_mm[0], gaps_mm[1]))
    return Tolerance(row, spacer_mm, bands)


def working_tolerance(
    family: Family,
    coupling: Coupling,
    bridge: Bridge,
    radial_mm: float | None,
    angular_deg: float | None,
    speed_rpm: float | None,
) -> Tolerance | Why:
    """From the next faster row. With no such row only `realign` can be sure, where even a looser row says so."""
    if family.kind == "rigid":
        return "rigid"
    if radial_mm is None and angular_deg is None:
        return "axial_only"
    rows = tolerance_rows()
    row = next((each for each in rows if within(speed_rpm or 0, each.cells["speed_rpm"])), None)
    found = tolerance_at(row or rows[-1], coupling, flexing_span_mm(family, coupling, bridge), radial_mm, angular_deg)
    if (row and speed_rpm) or found.grade == "realign":
        return found
    return "too_fast" if speed_rpm else "no_speed"
