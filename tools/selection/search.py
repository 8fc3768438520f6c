"""Looks through one family for its smallest size that fails no check."""

from dataclasses import dataclass

from catalog_db.family import Coupling, Family
from tools.checks import TYPE_RULES, rules_for
from tools.checks.limits import holds, speed_limit_rpm
from tools.codes.order import DEFAULT_CLIMATE
from tools.duty import Duty
from tools.geometry import span_of
from tools.mounting import BORE_STEP_UP, Designs, Seats, mount
from tools.numbers import within
from tools.results import Check
from tools.selection.lanes import Lane, lanes
from tools.trial import Sizing, Span, Trial

_NO_SPAN = Span(None)


@dataclass(frozen=True, slots=True)
class Wishes:
    """What the request fixes besides the drive. `step_up` of 1 allows no bore but the shaft's own."""

    variant: str | None = None
    hub_option: str | None = None
    designs: Designs = (None, None)
    climate: str = DEFAULT_CLIMATE
    step_up: float = BORE_STEP_UP


@dataclass(frozen=True, slots=True)
class Found:
    trial: Trial
    lane: int
    place: int


class Search:
    def __init__(self, family: Family, duty: Duty, sizing: Sizing, wishes: Wishes) -> None:
        self.family, self.duty, self.sizing, self.wishes = family, duty, sizing, wishes
        self.lanes = lanes(family, wishes.variant, wishes.hub_option, duty.drive.gap_mm is not None)
        self.rules = rules_for(duty, sizing)
        self._trials: dict[Coupling, Trial] = {}
        self._unfit: dict[Coupling, list[Check]] = {}

    def seats(self, coupling: Coupling) -> Seats | None:
        shafts_mm = self.duty.shafts_mm
        if shafts_mm and max(shafts_mm) > coupling.max_bore_mm and not self.family.designs:
            return None
        return mount(self.family, coupling, shafts_mm, self.wishes.designs, self.wishes.step_up)

    def trial(self, coupling: Coupling, seats: Seats | None = None) -> Trial:
        if coupling not in self._trials:
            seats = seats or self.seats(coupling)
            span = span_of(coupling, seats, self.duty.drive.gap_mm)
            self._trials[coupling] = Trial(
                self.family, coupling, self.duty, self.sizing, seats, span, self.rules, self.wishes.designs
            )
        return self._trials[coupling]

    def unfit(self, lane: Lane) -> list[Check]:
        """What rules out every size of the lane at once; empty if nothing does."""
        for probe in lane.probes:
            if probe not in self._unfit:
                self._unfit[probe] = (
                    Trial(self.family, probe, self.duty, self.sizing, None, _NO_SPAN, TYPE_RULES).finish().failed
                )
        failures = [self._unfit[probe] for probe in lane.probes]
        return min(failures, key=len)

    def find(self) -> Found | None:
        if self.sizing.refusal:
            return None
        limits, speed_rpm = self.sizing.limits, self.duty.speed_rpm or 0
        for index, lane in enumerate(self.lanes):
            for place, couplings in enumerate(lane.sizes):
                passing = []
                for coupling in couplings:
                    if not holds(coupling, limits) or not (seats := self.seats(coupling)):
                        continue
                    if not within(speed_rpm, speed_limit_rpm(coupling) or speed_rpm):
                        continue
                    trial = self.trial(coupling, seats)
                    if trial.passes() and not self.evaded(trial, index, place):
                        passing.append(trial)
                        if not _overhangs(trial):
                            return Found(trial, index, place)
                if passing:
                    return Found(passing[0], index, place)
                if any(each in self._trials for each in couplings) and self.unfit(lane):
                    break
        return None

    def evaded(self, trial: Trial, index: int, place: int) -> tuple[Trial, Check] | None:
        """A failure below that this size escapes only because the catalog has no such limit for it."""
        for id in [check.id for check in trial.checks if check.verdict == "unknown" and check.allowed is None]:
            for lane in self.lanes[: index + 1]:
                sizes = [couplings[0].item.size for couplings in lane.sizes]
                size = trial.coupling.item.size
                end = place if lane is self.lanes[index] else sizes.index(size) + 1 if size in sizes else 0
                below = (each for couplings in reversed(lane.sizes[:end]) for each in couplings)
                fuller = (self.trial(each).finish() for each in below if _has_more_figures(each, trial.coupling))
                if other := next((each for each in fuller if id not in each.lacking), None):
                    for failure in other.failed:
                        if failure.id == id:
                            return other, failure
        return None


def _has_more_figures(one: Coupling, other: Coupling) -> bool:
    speeds, other_speeds = (len(each.item.parts.get("misalignment", ())) for each in (one, other))
    return speeds > other_speeds or not one.limits.keys() <= other.limits.keys()


def _overhangs(trial: Trial) -> bool:
    return trial.duty.drive.gap_mm is not None and any(
        check.id == "gap" and check.verdict == "warn" for check in trial.checks
    )
