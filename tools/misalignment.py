"""Misalignment by each family's own rule: sums of percents, gap differences, limits by speed."""

import math
from collections.abc import Iterator
from typing import Literal

from catalog_db.family import Coupling
from catalog_db.records import Cells
from tools.drive import Misalignment
from tools.numbers import apart, exact, rounded, rounded_down, shown, with_unit, within
from tools.results import Check, MisalignmentUse, Result, Step, Verdict
from tools.steps import OWN_RULE, Sheet
from tools.wording import capital, listed

Axis = Literal["radial", "angular", "axial"]
_NAMES: dict[Axis, str] = {"radial": "радиальное", "angular": "угловое", "axial": "осевое"}
_UNITS: dict[Axis, str] = {"radial": "мм", "angular": "°", "axial": "мм"}
_SYMBOLS: dict[Axis, tuple[str, str]] = {"radial": ("Δr", "p_r"), "angular": ("α", "p_w"), "axial": ("Δa", "p_a")}


class Realignment(Result):
    """Misalignments that would pass, all brought down in the same proportion."""

    radial_mm: float | None
    angular_deg: float | None
    axial_mm: float | None
    text: str


class Assessment:
    """The shares of the limits are worked out at once, and the words only when asked for.

    `doubts` says why a pass could not be sure. An axis with a limit of zero has no share: any offset fails.
    """

    def __init__(
        self, coupling: Coupling, given: Misalignment, speed_rpm: float | None, spacer_mm: float | None = None
    ) -> None:
        self.coupling, self.spacer_mm = coupling, spacer_mm
        self.doubts: list[str] = []
        self.warning = ""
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
                self.doubts.append(f"допустимое {_NAMES[axis]} смещение в каталоге не указано")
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
        row = next((each for each in rows if within(speed_rpm or 0, each.cells["speed_rpm"])), rows[-1])
        self.table_rpm = row.cells["speed_rpm"]
        if self.values.get("radial") or self.values.get("angular"):
            if speed_rpm is None:
                self.doubts.append("пределы зависят от частоты вращения, а она не задана")
            elif not within(speed_rpm, row.cells["speed_rpm"]):
                self.doubts.append(f"пределы даны только до {exact(row.cells['speed_rpm'])} об/мин")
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
                self.warning = (
                    "это предел для расхождения валов, а сближаться им можно "
                    f"лишь на {exact(cells['axial_closing_mm'])} мм"
                )
        if axial_mm and "sure_axial_mm" in cells:
            if within(abs(axial_mm), cells["sure_axial_mm"]):
                found["axial"] = cells["sure_axial_mm"]
            else:
                span = f"от {exact(cells['sure_axial_mm'])} до {exact(cells['axial_mm'])} мм"
                self.doubts.append(f"осевой предел дан {span} без разбивки по размерам")
        return {axis: limit for axis, limit in found.items() if limit is not None}

    def _gap_share(self, angle_deg: float) -> float:
        gap_mm = self.cells["outer_diameter_mm"] * math.tan(math.radians(angle_deg))
        return float(gap_mm / self.cells["angular_gap_mm"]) if self.cells["angular_gap_mm"] else 0

    @property
    def verdict(self) -> Verdict:
        if self.forbidden or not within(self.used_percent, 100):
            return "fail"
        return "unknown" if self.doubts else "warn" if self.warning else "pass"

    def check(self) -> Check:
        verdict = self.verdict
        known = not self.forbidden and bool(self.percents or not self.doubts)
        return Check(
            id="misalignment",
            title="Смещения валов",
            verdict=verdict,
            required=self.used_percent if known else None,
            allowed=100 if known and verdict != "unknown" else None,
            unit="%",
            used_percent=self.used_percent if known else None,
            text=self._text(verdict),
            source=self.source,
        )

    def _text(self, verdict: Verdict) -> str:
        if self.forbidden:
            return f"{capital(listed(_NAMES[axis] for axis in self.forbidden))} смещение эта муфта не допускает."
        clauses = []
        if self.percents or not self.doubts:
            parts = listed(map(self._share_text, self.percents)) if self.percents else "они нулевые"
            clauses.append(f"смещения занимают {apart(self.used_percent, 100)} % допустимого: {parts}")
        if verdict != "fail":
            clauses += self.doubts + [self.warning] * bool(self.warning)
        return capital("; ".join(clauses)) + "."

    def _share_text(self, axis: Axis) -> str:
        value, limit = (with_unit(shown(each[axis]), _UNITS[axis]) for each in (self.values, self.limits))
        alone = " (считается отдельно)" if self.summed and axis not in self.summed else ""
        return f"{_NAMES[axis]} {value} из {limit}{alone}"

    def use(self) -> MisalignmentUse:
        return MisalignmentUse(
            rule="radial+angular+axial" if self.with_axial else "radial+angular",
            radial_limit_mm=self.limits.get("radial"),
            angular_limit_deg=self.limits.get("angular"),
            axial_limit_mm=self.limits.get("axial"),
            radial_percent=self.percents.get("radial"),
            angular_percent=self.percents.get("angular"),
            axial_percent=self.percents.get("axial"),
        )

    def steps(self) -> Iterator[Step]:
        cells, sheet = self.cells, Sheet(self.source)
        if self.by_spacer:
            sheet.values.update({"E": self.spacer_mm or 0, "P": cells.get("gap_mm", 0), "[α]": self.limits["angular"]})
            title = "Радиальное смещение, которое допускает вал-удлинитель"
            sheet.compute("spacer_offset", title, "[Δr] = (E − P) · tg([α]°)", self.limits["radial"], "мм")
        by_speed = f"Предел для частоты до {exact(self.table_rpm)} об/мин." if self.table_rpm else ""
        for axis, percent in self.percents.items():
            (symbol, share), limit = _SYMBOLS[axis], self.limits[axis]
            sheet.values[symbol] = self.values[axis]
            if axis == "angular" and self.by_gap:
                sheet.values["D"], symbol, limit = cells["outer_diameter_mm"], "Δs", cells["angular_gap_mm"]
                sheet.compute(
                    "angular_gap", "Разность зазоров от перекоса", "Δs = D · tg(α°)", limit * percent / 100, "мм"
                )
            sheet.values[f"[{symbol}]"] = limit
            source, note = (self.coupling.citations.get("axial_mm", ""), "") if axis == "axial" else ("", by_speed)
            title, formula = f"{capital(_NAMES[axis])} смещение, доля предела", f"{share} = 100 · {symbol} / [{symbol}]"
            sheet.compute(f"{axis}_share", title, formula, percent, "%", source=source, note=note)
        if len(self.summed) > 1:
            formula = f"p = {' + '.join(_SYMBOLS[axis][1] for axis in self.summed)}"
            note = "Сумма не должна превышать 100 %." + (
                " Осевое смещение проверяется отдельно." if len(self.summed) < len(self.percents) else ""
            )
            source = self.coupling.citations.get("sum_rule", OWN_RULE)
            sheet.compute("misalignment", "Смещения вместе", formula, self.sum_percent, "%", source=source, note=note)
        yield from sheet.steps

    def realignment(self) -> Realignment | None:
        if self.verdict != "fail":
            return None
        targets: dict[Axis, float] = dict.fromkeys(self.forbidden, 0)
        over = not within(self.sum_percent, 100)
        if over:
            targets |= {axis: self._scaled(axis, 100 / self.sum_percent) for axis in self.summed if self.values[axis]}
        if "axial" not in self.summed and not within(self.percents.get("axial", 0), 100):
            targets["axial"] = self.cells.get("sure_axial_mm", self.limits["axial"])
        ways = [self._advice(targets)]
        if over and len(targets) > 1 and targets.keys() <= set(self.summed):
            for axis in targets:
                if (rest := 100 - self.sum_percent + self.percents[axis]) > 0:
                    ways.append("только " + self._advice({axis: self._scaled(axis, rest / self.percents[axis])}))
        after = self.values | targets
        return Realignment(
            radial_mm=after.get("radial"),
            angular_deg=after.get("angular"),
            axial_mm=after.get("axial"),
            text=f"Уменьшите {'; либо '.join(ways)}.",
        )

    def _scaled(self, axis: Axis, share: float) -> float:
        return rounded_down(self.values[axis] * share)

    def _advice(self, targets: dict[Axis, float]) -> str:
        def words(axis: Axis, target: float) -> str:
            by, to = (
                with_unit(rounded(self.values[axis] - target), _UNITS[axis]),
                with_unit(exact(target), _UNITS[axis]),
            )
            return f"{_NAMES[axis]} смещение на {by} (с {shown(self.values[axis])} до {to})"

        return " и ".join(words(axis, target) for axis, target in targets.items())
