"""Looks through one family for its smallest size that fails no check."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding
from tools.base.numbers import within
from tools.engine.assembly import Assembly
from tools.engine.ends import Ends, outside_tables, trial_of
from tools.engine.judged import Judged, judged
from tools.engine.lanes import Lane, lanes
from tools.rules import TYPE_RULES
from tools.rules.geometry import Bridge, bridge_of
from tools.rules.limits import holds, speed_limit_rpm
from tools.rules.misalignment import assessment_of
from tools.rules.mounting import Designs, Seats, sibling_of
from tools.rules.shaft_ends import seated
from tools.rules.trial import Fitting, Trial

_UNMOUNTED = Fitting(None, Bridge(None))


class Wishes(NamedTuple):
    """What the request fixes besides the drive. Designs and a climate that it leaves open follow from the drive."""

    variant: str | None = None
    hub_option: str | None = None
    designs: Designs = (None, None)
    climate: str | None = None


class Found(NamedTuple):
    """`lane` and `place` say where in the search the coupling stands."""

    search: "Search"
    judged: Judged
    lane: int
    place: int

    @property
    def assembly(self) -> Assembly:
        trial = self.judged.trial
        assert trial.seats
        # Where a variant is a hub design, the first half names it.
        coupling = sibling_of(trial.family, trial.coupling, trial.seats[0].hub.design) or trial.coupling
        return Assembly(trial.family, coupling, trial.seats, trial.bridge.spacer_mm, self.search.climate)


class Search:
    def __init__(self, family: Family, ends: Ends, wishes: Wishes) -> None:
        duty = self.duty = ends.duty
        self.family, self.wishes = family, wishes
        self.climate = wishes.climate or ends.climate
        method = ends.method_for(family, wishes.variant)
        self.demands = ends.demands(method)
        self.sizing, self.outside = self.demands[0].sizing, outside_tables(self.demands)
        with_gap = duty.drive.gap_mm is not None
        self.lanes = lanes(family, method, wishes.variant, wishes.hub_option, with_gap, duty.drive.spacer, duty.brake)
        own = family.variants[wishes.variant].design if wishes.variant else None
        self._designs = wishes.designs[0] or own, wishes.designs[1] or own
        # Another hub design may belong to a sibling variant, with bores of its own.
        self._least_bore_mm = max(duty.shafts_mm) if duty.shafts_mm and not any(wishes.designs) else 0
        self._trials: dict[Coupling, Trial] = {}
        self._unfit: dict[Coupling, list[Finding]] = {}

    def seats(self, coupling: Coupling) -> Seats | None:
        if not within(self._least_bore_mm, coupling.max_bore_mm):
            return None
        return seated(self.family, coupling, self.duty, self._designs)

    def _trial(self, coupling: Coupling, seats: Seats | None, *, faults_only: bool) -> Trial:
        drive = self.duty.drive
        bridge = bridge_of(coupling, seats, drive.gap_mm, wants_spacer=bool(drive.spacer))
        fitting = Fitting(seats, bridge, self._designs, self.climate)
        trial = self._trials[coupling] = trial_of(self.family, coupling, self.demands, fitting, faults_only)
        return trial

    def faults(self, coupling: Coupling) -> Trial:
        """The finished trial of a coupling that was passed over."""
        return (self._trials.get(coupling) or self._trial(coupling, self.seats(coupling), faults_only=True)).finish()

    def unfit(self, lane: Lane) -> list[Finding]:
        """What rules out every size of the lane at once; empty if nothing does."""
        for probe in lane.probes:
            if probe not in self._unfit:
                demands = tuple([each._replace(rules=TYPE_RULES) for each in self.demands])
                self._unfit[probe] = trial_of(self.family, probe, demands, _UNMOUNTED, faults_only=True).finish().failed
        return min([self._unfit[probe] for probe in lane.probes], key=len)

    def holding(self, lane: Lane) -> Iterator[tuple[int, list[Coupling]]]:
        """The sizes that hold the torque, from the smallest, each with those of its couplings that do."""
        limits = self.sizing.limits
        for place in range(bisect_left(lane.rated_nm, (self.sizing.design_torque_nm or 0) * 0.999), len(lane.sizes)):
            if couplings := [each for each in lane.sizes[place] if holds(each, limits)]:
                yield place, couplings

    def find(self) -> Found | None:
        if self.outside:
            return None
        speed_rpm = self.duty.top_speed_rpm or 0
        for index, lane in enumerate(self.lanes):
            for place, couplings in self.holding(lane):
                trials = [
                    self._trial(each, seats, faults_only=False)
                    for each in couplings
                    if within(speed_rpm, speed_limit_rpm(each) or speed_rpm) and (seats := self.seats(each))
                ]
                if not trials:
                    continue
                passing = [each for each in trials if each.passes() and not self.evaded(each, index, place)]
                if passing:
                    best = min(map(judged, passing), key=_makeshift) if len(passing) > 1 else judged(passing[0])
                    return Found(self, best, index, place)
                if self.unfit(lane):
                    break
        return None

    def evaded(self, trial: Trial, index: int, place: int) -> tuple[Trial, Finding] | None:
        """A failure below that this size escapes only because the catalog has no such limit for it."""
        for id in [each.topic.id for each in trial.findings if each.verdict == "unknown" and each.allowed is None]:
            for lane in self.lanes[: index + 1]:
                sizes = [couplings[0].item.size for couplings in lane.sizes]
                size = trial.coupling.item.size
                end = place if lane is self.lanes[index] else sizes.index(size) + 1 if size in sizes else 0
                below = (each for couplings in reversed(lane.sizes[:end]) for each in couplings)
                fuller = (self.faults(each) for each in below if _has_more_figures(each, trial.coupling))
                if other := next((each for each in fuller if not _lacks(each, id)), None):
                    for failure in other.failed:
                        if failure.topic.id == id:
                            return other, failure
        return None


def telling_first(refused: Iterable[Search]) -> list[Search]:
    """A family that is made in the wanted form, with a brake or a spacer, says more than one that never was."""

    def is_never_made(search: Search) -> bool:
        brake = search.duty.brake
        return not (search.lanes or (brake and any(brake.column in each.limits for each in search.family.couplings)))

    return sorted(refused, key=is_never_made)


def _lacks(trial: Trial, id: str) -> bool:
    """Whether the figures of this check are incomplete."""
    for each in trial.findings:
        if each.topic.id == id:
            offsets = assessment_of(each)
            return bool(offsets and offsets.doubts) or (each.verdict == "unknown" and each.allowed is None)
    return False


def _has_more_figures(one: Coupling, other: Coupling) -> bool:
    speeds, other_speeds = (len(each.item.parts.get("misalignment", ())) for each in (one, other))
    return speeds > other_speeds or not one.limits.keys() <= other.limits.keys()


def _makeshift(found: Judged) -> tuple[bool, ...]:
    """Within a size: an exact fit to the gap, then hubs that overhang, then a spacer to length; a key that holds."""
    open_cases = {each.case for each in found.findings if each.verdict != "pass"}
    return found.trial.bridge.made_to_length, "overhang" in open_cases, "key" in open_cases
