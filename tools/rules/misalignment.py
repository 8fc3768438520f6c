"""Misalignment by each family's own rule: sums of percents, gap differences, limits by speed."""

import math
from collections.abc import Iterator
from typing import Literal

from catalog_db.family import Coupling
from catalog_db.records import Cells
from tools.base.findings import Finding, Remark, Topic
from tools.base.numbers import rounded_down, within
from tools.base.results import Verdict
from tools.drive.fields import Misalignment
from tools.rules.trial import Trial

Axis = Literal["radial", "angular", "axial"]
Offsets = dict[Axis, float]
_MISALIGNMENT = Topic("misalignment", "Смещения валов", "%")


def misalignment(trial: Trial) -> Iterator[Finding]:
    yield Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, trial.bridge.spacer_mm).finding()


class Assessment:
    """The share of each limit that the offsets take.

    `doubts` says why a pass could not be sure. An axis with a limit of zero has no share: any offset fails.
    """

    def __init__(
        self, coupling: Coupling, given: Misalignment, speed_rpm: float | None, spacer_mm: float | None = None
    ) -> None:
        self.coupling, self.spacer_mm = coupling, spacer_mm
        self.doubts: list[Remark] = []
        self.warning: Remark | None = None
        self.table_rpm: float | None = None
        given_axes: dict[Axis, float | None] = {
            "radial": given.radial_mm,
            "angular": given.angular_deg,
            "axial": given.axial_mm,
        }
        self.values = {axis: abs(value) for axis, value in given_axes.items() if value is not None}
        self.cells, self.source = self._table(speed_rpm)
        self.limits = self._limits(given.axial_mm)
        self.with_axial = self.cells.get("sum_rule") == "radial+angular+axial"
        self.percents: dict[Axis, float] = {}
        self.forbidden: list[Axis] = []
        for axis, value in self.values.items():
            limit = self.limits.get(axis)
            if limit:
                self.percents[axis] = 100 * (
                    self._gap_share(value) if axis == "angular" and self.by_gap else value / limit
                )
            elif value and limit is None:
                self.doubts.append(Remark("no_offset_limit", (axis,)))
            elif value:
                self.forbidden.append(axis)
        self.summed = [axis for axis in self.percents if self.with_axial or axis != "axial"]
        self.sum_percent = sum(self.percents[axis] for axis in self.summed)
        self.used_percent = max(self.sum_percent, self.percents.get("axial", 0))

    def _table(self, speed_rpm: float | None) -> tuple[Cells, str]:
        limits, citations = self.coupling.limits, self.coupling.citations
        rows = self.coupling.item.parts.get("misalignment", ())
        if not rows:
            column = next(
                (each for each in ("radial_mm", "angular_deg", "axial_mm") if each in citations), "rated_torque_nm"
            )
            return limits, citations[column]
        # Limits that are given for each spacer grow with its length, so the shortest stands for one that is not named.
        gaps_mm = {each.cells["gap_mm"] for each in rows if "gap_mm" in each.cells}
        if gaps_mm:
            gap_mm = self.spacer_mm if self.spacer_mm in gaps_mm else min(gaps_mm)
            rows = tuple(each for each in rows if each.cells["gap_mm"] == gap_mm)
        row = next((each for each in rows if within(speed_rpm or 0, each.cells["speed_rpm"])), rows[-1])
        self.table_rpm = row.cells["speed_rpm"]
        if self.values.get("radial") or self.values.get("angular"):
            if speed_rpm is None:
                self.doubts.append(Remark("offsets_need_speed"))
            elif not within(speed_rpm, row.cells["speed_rpm"]):
                self.doubts.append(Remark("offsets_end_at", (row.cells["speed_rpm"],)))
        return {**limits, **row.cells}, row.citation

    def _limits(self, axial_mm: float | None) -> dict[Axis, float]:
        cells = self.cells
        found: dict[Axis, float | None] = {
            "radial": cells.get("radial_mm"),
            "angular": cells.get("angular_deg"),
            "axial": cells.get("axial_mm"),
        }
        self.by_gap = found["angular"] is None and "angular_gap_mm" in cells and "outer_diameter_mm" in cells
        if self.by_gap:
            found["angular"] = math.degrees(math.atan(cells["angular_gap_mm"] / cells["outer_diameter_mm"]))
        self.by_spacer = bool(self.spacer_mm and found["angular"] and cells.get("spacer_offset") == "yes")
        if self.by_spacer:
            found["radial"] = ((self.spacer_mm or 0) - cells.get("gap_mm", 0)) * math.tan(
                math.radians(found["angular"] or 0)
            )
        if axial_mm and "axial_closing_mm" in cells:
            if axial_mm < 0:
                found["axial"] = cells["axial_closing_mm"]
            elif not within(axial_mm, cells["axial_closing_mm"]):
                self.warning = Remark("opening_only", (cells["axial_closing_mm"],))
        if axial_mm and "sure_axial_mm" in cells:
            if within(abs(axial_mm), cells["sure_axial_mm"]):
                found["axial"] = cells["sure_axial_mm"]
            else:
                self.doubts.append(Remark("axial_span", (cells["sure_axial_mm"], cells["axial_mm"])))
        return {axis: limit for axis, limit in found.items() if limit is not None}

    def _gap_share(self, angle_deg: float) -> float:
        gap_mm = self.cells["outer_diameter_mm"] * math.tan(math.radians(angle_deg))
        return float(gap_mm / self.cells["angular_gap_mm"]) if self.cells["angular_gap_mm"] else 0

    @property
    def verdict(self) -> Verdict:
        if self.forbidden or not within(self.used_percent, 100):
            return "fail"
        return "unknown" if self.doubts else "warn" if self.warning else "pass"

    def finding(self) -> Finding:
        verdict = self.verdict
        used_percent = self.used_percent if not self.forbidden and (self.percents or not self.doubts) else None
        allowed = 100 if used_percent is not None and verdict != "unknown" else None
        return Finding(_MISALIGNMENT, verdict, "offsets", self.source, used_percent, allowed, (self,), used_percent)

    def remedies(self) -> list[Offsets]:
        """After a fail, offsets that would pass: all brought down in one proportion, and then each one alone."""
        if self.verdict != "fail":
            return []
        targets: Offsets = dict.fromkeys(self.forbidden, 0)
        over = not within(self.sum_percent, 100)
        if over:
            targets |= {axis: self._scaled(axis, 100 / self.sum_percent) for axis in self.summed if self.values[axis]}
        if "axial" not in self.summed and not within(self.percents.get("axial", 0), 100):
            targets["axial"] = self.cells.get("sure_axial_mm", self.limits["axial"])
        ways = [targets]
        if over and len(targets) > 1 and targets.keys() <= set(self.summed):
            for axis in targets:
                if (rest := 100 - self.sum_percent + self.percents[axis]) > 0:
                    ways.append({axis: self._scaled(axis, rest / self.percents[axis])})
        return ways

    def _scaled(self, axis: Axis, share: float) -> float:
        return rounded_down(self.values[axis] * share)


def assessment_of(finding: Finding) -> Assessment | None:
    return finding.facts[0] if finding.topic is _MISALIGNMENT else None
