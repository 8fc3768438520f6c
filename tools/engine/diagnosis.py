"""Why an installed coupling keeps failing.

Its checks are run again with one condition eased at a time, so that a failure is laid to the condition that causes it.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, NamedTuple, get_args

from tools.base.errors import InputError
from tools.base.findings import Finding
from tools.base.kinds import traits
from tools.base.results import worst
from tools.drive.duty import duty_of
from tools.drive.fields import Drive
from tools.drive.torque import has_torque
from tools.engine.assembly import Assembly
from tools.engine.installed import judge_installed, successor
from tools.engine.judged import Judged
from tools.engine.offsets import judge_offsets
from tools.engine.search import Found, Search
from tools.rules.alignment import Tolerance
from tools.rules.mounting import Seat

CauseId = Literal["overload", "starts", "misalignment", "heat", "bore", "speed", "vibration", "grease"]
Status = Literal["found", "suspect", "open", "no_data", "ruled_out"]
STATUSES: tuple[Status, ...] = get_args(Status)

_TOPICS: dict[CauseId, set[str]] = {
    "starts": {
        *("peak_torque", "jam", "starts", "shocks", "reversing"),
        *("reversal", "reversing_torque", "alternating_torque", "brake_torque"),
    },
    "heat": {"temperature", "climate"},
    "bore": {"key_pressure", "shaft"},
    "speed": {"speed"},
    "vibration": {"resonance_torque", "vibratory_torque", "torsional_analysis", "natural_frequency", "damping_power"},
    "overload": {"rated_torque", "clamp_torque", "old_rating"},
}
_TEMPERATURES = ("temperature_c", "temperature_min_c", "temperature_max_c")
_OFFSETS = ("radial_mm", "angular_deg", "axial_mm")
_MILD = dict.fromkeys((*_TEMPERATURES, *_OFFSETS))
# The ends of the makers' bands for starts an hour.
_STARTS = (10, 25, 50, 100, 200, 400, 800)
# Stands in for an unknown torque, so that the checks which need none can run.
_NO_TORQUE_NM = 1e-4


class Cause(NamedTuple):
    """`case` says why the status is what it is, with its `facts`. `missing` would settle it, or the rest of it."""

    id: CauseId
    status: Status
    case: str
    findings: tuple[Finding, ...] = ()
    missing: tuple[str, ...] = ()
    facts: tuple[float | None, ...] = ()


def _cause_of(finding: Finding) -> CauseId | None:
    named = next((cause for cause, ids in _TOPICS.items() if finding.topic.id in ids), None)
    return named or ("overload" if finding.topic.advisory else None)


def _about(cause: CauseId, judged: Judged) -> tuple[Finding, ...]:
    return tuple(each for each in judged.findings if _cause_of(each) == cause)


def _status(findings: Iterable[Finding]) -> Status:
    by_verdict: dict[str, Status] = {"fail": "found", "warn": "suspect", "unknown": "no_data", "pass": "ruled_out"}
    return by_verdict[worst(each.verdict for each in findings)]


def _failed(judged: Judged) -> set[str]:
    return {each.topic.id for each in judged.findings if each.verdict == "fail" and _cause_of(each)}


def _settling(findings: Iterable[Finding]) -> tuple[str, ...]:
    """The figures that would settle a check which fails on our defaults alone."""
    cases = {each.case for each in findings}
    return ("machine",) * ("by_load" in cases) + ("drive_inertia_kgm2", "load_inertia_kgm2") * (
        "by_mass_factor" in cases
    )


class Diagnosis:
    """`unknown_torque` names what the drive lacks for a torque; the checks of strength are then left open."""

    def __init__(self, given: Assembly, drive: Drive) -> None:
        self.given, self.drive, self.unknown_torque = given, drive, _lacks_for_torque(drive)
        if self.unknown_torque:
            speeds = () if drive.after_gearbox else ("speed_rpm", "speed_max_rpm")
            known = {*speeds, *_TEMPERATURES, *_OFFSETS, "shaft1_mm", "shaft2_mm", "gap_mm", "outdoors", "atex"}
            self.drive = Drive(**drive.model_dump(include=known), torque_nm=_NO_TORQUE_NM)
        self.whole = self._tried()
        self._aligned = self._tried(**dict.fromkeys(_OFFSETS))
        self._mild = self._tried(**_MILD)
        self._gentle = self._tried(**_MILD, starts_per_hour=None)
        trial, self.offsets = self.whole.trial, None
        if drive.has_misalignment:
            self.offsets = judge_offsets(given.family, given.coupling, trial.bridge, drive, trial.duty.top_speed_rpm)

    def causes(self) -> list[Cause]:
        found = [self.overload(), self.starts(), self.misalignment(), self.heat(), self.bore(), self.speed()]
        grease = Cause("grease", "no_data", "look") if "greased" in traits(self.given.family.kind) else None
        return [each for each in (*found, self.vibration(), grease) if each]

    def successor(self) -> Found | Search | None:
        """Another size is no cure for misalignment, so it is sought for aligned shafts, and only if they need it."""
        if self.unknown_torque or not (_failed(self._aligned) or self._too_wide()):
            return None
        drive = self.drive.model_copy(update=dict.fromkeys(_OFFSETS))
        return successor(self.given, judge_installed(self._bare(), drive).trial)

    def _tried(self, **changes: object) -> Judged:
        """Bores are judged apart: a hub that was re-bored still has its size's ratings."""
        drive = self.drive.model_copy(update=changes)
        if self._too_wide():
            drive = drive.model_copy(update={"shaft1_mm": None, "shaft2_mm": None})
        return judge_installed(self._bare(), drive)

    def _bare(self) -> Assembly:
        """Stated shafts outweigh the code's bores."""
        one, two = (Seat(seat.hub, seat.shaft, None, None) for seat in self.given.seats)
        return replace(self.given, seats=(one, two)) if self._shafts_mm() else self.given

    def _shafts_mm(self) -> list[float]:
        return [each for each in (self.drive.shaft1_mm, self.drive.shaft2_mm) if each]

    def _too_wide(self) -> list[float]:
        return [each for each in self._shafts_mm() if each > self.given.coupling.max_bore_mm]

    def _added(self, harder: Judged, easier: Judged) -> tuple[Finding, ...]:
        new = _failed(harder) - _failed(easier)
        return tuple(each for each in harder.findings if each.topic.id in new)

    def overload(self) -> Cause:
        if self.unknown_torque:
            return Cause("overload", "open", "no_torque", missing=self.unknown_torque)
        findings = _about("overload", self._gentle)
        if missing := _settling(findings):
            return Cause("overload", "open", "checked", findings, missing)
        status = _status(findings) if findings else "no_data"
        if status == "ruled_out" and "load" in self._gentle.trial.duty.defaults:
            at_worst = self._tried(**_MILD, starts_per_hour=None, load="very_heavy")
            if _status(_about("overload", at_worst)) != "ruled_out":
                return Cause("overload", "open", "load_assumed", findings, ("machine",))
        return Cause("overload", status, "by_nameplate" if status == "ruled_out" else "checked", findings)

    def starts(self) -> Cause:
        if self.unknown_torque:
            return Cause("starts", "open", "no_torque", missing=self.unknown_torque)
        mild = self._mild
        findings = tuple(dict.fromkeys(_about("starts", mild) + self._added(mild, self._gentle)))
        findings = tuple(each for each in findings if each.case != "starts_unstated")
        status = _status(findings)
        if status in ("found", "suspect"):
            return Cause("starts", status, "checked", findings)
        if missing := _settling(findings):
            return Cause("starts", "open", "checked", findings, missing)
        if all(each.id != "start_factor" for each in mild.trial.sizing.steps):
            return Cause("starts", "no_data", "starts_unrated", findings)
        if self.drive.starts_per_hour is None:
            return Cause("starts", "open", "starts_unstated", findings, ("starts_per_hour",), (self._most_starts(),))
        return Cause("starts", status, "checked", findings)

    def _most_starts(self) -> float | None:
        most, before = None, _status(_about("starts", self._gentle))
        for count in _STARTS:
            tried = self._tried(**_MILD, starts_per_hour=count)
            if self._added(tried, self._gentle) or _status(_about("starts", tried)) not in (before, "ruled_out"):
                break
            most = count
        return most

    def heat(self) -> Cause:
        limits = self.given.coupling.limits
        span_c = limits.get("min_temperature_c"), limits.get("max_temperature_c")
        if not self.whole.trial.duty.temperature_is_stated:
            return Cause("heat", "open", "no_temperature", missing=("temperature_c",), facts=span_c)
        hot = self._aligned
        weakened = () if self.unknown_torque else self._added(hot, self._mild)
        findings = tuple(dict.fromkeys(_about("heat", hot) + weakened))
        if _status(_about("heat", hot)) != "found" and weakened:
            return Cause("heat", "found", "weakened", findings)
        factor = hot.trial.sizing.values.get("S_t", 1)
        if _status(findings) == "ruled_out" and factor > 1:
            if self.unknown_torque:
                return Cause("heat", "open", "derated", findings, self.unknown_torque, (factor,))
            if _failed(hot) or _settling(hot.findings):
                return Cause("heat", "suspect", "derated", findings, facts=(factor,))
        if any(each.case == "usual_range" for each in findings):
            return Cause("heat", "no_data", "checked", findings)
        return Cause("heat", _status(findings), "checked", findings)

    def misalignment(self) -> Cause:
        if self.offsets is None:
            return Cause("misalignment", "open", "no_offsets", missing=("radial_mm", "angular_deg"))
        capacity, tolerance = self.offsets.capacity.finding(), self.offsets.tolerance
        if capacity.verdict == "fail":
            return Cause("misalignment", "found", "checked", (capacity,))
        if not self.unknown_torque and (by_angle := self._added(self.whole, self._aligned)):
            return Cause("misalignment", "found", "by_angle", by_angle)
        missing = tuple(name for name in ("radial_mm", "angular_deg") if getattr(self.drive, name) is None)
        missing += ("speed_rpm",) * (tolerance == "no_speed")
        if capacity.verdict == "warn" or (isinstance(tolerance, Tolerance) and tolerance.grade == "realign"):
            return Cause("misalignment", "suspect", "checked", (capacity,), missing)
        if missing:
            return Cause("misalignment", "open", "half_measured", (capacity,), missing)
        is_sure = capacity.verdict == "pass" and tolerance != "too_fast"
        return Cause("misalignment", "ruled_out" if is_sure else "no_data", "checked", (capacity,))

    def bore(self) -> Cause:
        largest_mm, shafts_mm = self.given.coupling.max_bore_mm, self._shafts_mm()
        if wide := self._too_wide():
            return Cause("bore", "found", "over_bored", facts=(max(wide), largest_mm))
        bores_mm = sorted(seat.bore_mm for seat in self.given.seats if seat.bore_mm)
        # The thinnest shaft against the smallest bore, and so on up.
        for shaft_mm, bore_mm in zip(sorted(shafts_mm), bores_mm, strict=False):
            if shaft_mm < bore_mm:
                return Cause("bore", "suspect", "loose", facts=(shaft_mm, bore_mm))
        findings = () if self.unknown_torque else _about("bore", self._gentle)
        if _status(findings) in ("found", "suspect"):
            return Cause("bore", "suspect", "checked", findings)
        if len(shafts_mm) < 2 and not (bores_mm and not shafts_mm):
            missing = tuple(name for name in ("shaft1_mm", "shaft2_mm") if getattr(self.drive, name) is None)
            return Cause("bore", "open", "no_shafts", missing=missing, facts=(largest_mm,))
        if self.whole.trial.seats is None:
            unfit = tuple(each for each in self.whole.findings if each.topic.id == "bore")
            return Cause("bore", "suspect", "checked", unfit)
        case = "bores_in_range" if shafts_mm else "bores_of_code"
        return Cause("bore", "ruled_out", case, findings, facts=(max(shafts_mm or bores_mm), largest_mm))

    def speed(self) -> Cause:
        findings = _about("speed", self.whole)
        if self.whole.trial.duty.speed_rpm is None:
            return Cause("speed", "open", "checked", findings, ("speed_rpm",))
        return Cause("speed", _status(findings), "checked", findings)

    def vibration(self) -> Cause | None:
        """Only where the drive gives cause to think of it."""
        findings = _about("vibration", self._gentle)
        missing = ("vibratory_torque_nm",) * any(each.topic.id == "torsional_analysis" for each in findings)
        return Cause("vibration", _status(findings), "checked", findings, missing) if findings else None


def _lacks_for_torque(drive: Drive) -> tuple[str, ...]:
    if not has_torque(drive):
        return ("power_kw",) if drive.speed_rpm else ("power_kw", "speed_rpm")
    try:
        duty_of(drive)
    except InputError as error:
        if not error.missing:
            raise
        return error.missing
    return ()
