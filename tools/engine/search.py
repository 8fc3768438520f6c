"""Looks through one family for its smallest size that fails no check."""

from collections.abc import Iterable
from dataclasses import dataclass

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding
from tools.base.numbers import TOLERANCE
from tools.engine.assembly import Assembly
from tools.engine.ends import Ends, outside_tables, trial_of
from tools.engine.judged import Judged, judged
from tools.engine.lanes import Lane, fuller_below, lanes
from tools.rules.geometry import Bridge, bridge_of
from tools.rules.limits import holds, speed_limit_rpm
from tools.rules.misalignment import assessment_of
from tools.rules.mounting import Designs, Seats, sibling_of
from tools.rules.shaft_ends import seated
from tools.rules.trial import Demand, Fitting, Trial

_UNMOUNTED = None, Bridge(None), Fitting()


@dataclass(frozen=True, slots=True)
class Wishes:
    """What the request fixes besides the drive. Designs and a climate that it leaves open follow from the drive."""

    variant: str | None = None
    hub_option: str | None = None
    designs: Designs = (None, None)
    climate: str | None = None


@dataclass(slots=True)
class Found:
    """`lane` and `place` say where in the search the coupling stands."""

    search: "Search"
    judged: Judged
    lane: int
    place: int

    @property
    def coupling(self) -> Coupling:
        """As it is ordered: where a variant is a hub design, the first half names it."""
        trial = self.judged.trial
        assert trial.seats
        return sibling_of(trial.family, trial.coupling, trial.seats[0].hub.design) or trial.coupling

    @property
    def assembly(self) -> Assembly:
        trial = self.judged.trial
        assert trial.seats
        return Assembly(trial.family, self.coupling, trial.seats, trial.bridge.spacer_mm, self.search.climate)


class Search:
    def __init__(self, family: Family, ends: Ends, wishes: Wishes) -> None:
        duty = self.duty = ends.duty
        self.family, self.wishes = family, wishes
        self.climate = wishes.climate or ends.climate
        method = ends.method_for(family, wishes.variant)
        self.demands = ends.demands(method)
        self.sizing, self.outside = self.demands[0].sizing, outside_tables(self.demands)
        self._gap_mm, self._spacer = duty.drive.gap_mm, duty.drive.spacer
        with_gap = self._gap_mm is not None
        self.lanes = lanes(family, method, wishes.variant, wishes.hub_option, with_gap, self._spacer, duty.brake)
        own = family.variants[wishes.variant].design if wishes.variant else None
        self._designs = wishes.designs[0] or own, wishes.designs[1] or own
        self._fitting = Fitting(self._designs, self.climate)
        # Another hub design may belong to a sibling variant, with bores of its own.
        self._least_bore_mm = ends.thicker_mm if wishes.designs == (None, None) else 0
        self._trials: dict[Coupling, Trial] = {}
        self._unfit: dict[Lane, list[Finding]] = {}

    def seats(self, coupling: Coupling) -> Seats | None:
        if self._least_bore_mm > coupling.max_bore_mm * TOLERANCE:
            return None
        return seated(self.family, coupling, self.duty, self._designs)

    def _trial(self, coupling: Coupling, seats: Seats | None, *, faults_only: bool) -> Trial:
        bridge = bridge_of(coupling, seats, self._gap_mm, wants_spacer=bool(self._spacer))
        trial = trial_of(self.family, coupling, self.demands, seats, bridge, self._fitting, faults_only)
        self._trials[coupling] = trial
        return trial

    def faults(self, coupling: Coupling) -> Trial:
        """The finished trial of a coupling that was passed over."""
        return (self._trials.get(coupling) or self._trial(coupling, self.seats(coupling), faults_only=True)).finish()

    def unfit(self, lane: Lane) -> list[Finding]:
        """What rules out every size of the lane at once; empty if nothing does."""
        if lane not in self._unfit:
            demands = tuple(map(Demand.of_type, self.demands))
            fewest = None
            for probe in lane.probes:
                failed = trial_of(self.family, probe, demands, *_UNMOUNTED, True).finish().failed
                if fewest is None or len(failed) < len(fewest):
                    fewest = failed
                if not failed:
                    break
            self._unfit[lane] = fewest or []
        return self._unfit[lane]

    def holder(self, lane: Lane) -> int | None:
        """The place of the smallest size that holds the torque."""
        limits = self.sizing.limits
        for place in range(lane.start(self.sizing.design_torque_nm or 0), len(lane.sizes)):
            for each in lane.sizes[place]:
                if holds(each, limits):
                    return place
        return None

    def taker(self, lane: Lane, start: int) -> int | None:
        """The first place from `start` whose hubs take the shafts."""
        for place in range(max(start, lane.start(0, self._least_bore_mm)), len(lane.sizes)):
            if any(map(self.seats, lane.sizes[place])):
                return place
        return None

    def _likely(self, couplings: Iterable[Coupling]) -> list[Trial]:
        """Trials, not yet run, of those that hold the torque and the speed and take the shafts."""
        speed_rpm, trials = self.duty.top_speed_rpm or 0, []
        for each in couplings:
            is_fast_enough = speed_rpm <= (speed_limit_rpm(each) or speed_rpm) * TOLERANCE
            if is_fast_enough and holds(each, self.sizing.limits) and (seats := self.seats(each)):
                trials.append(self._trial(each, seats, faults_only=False))
        return trials

    def find(self) -> Found | None:
        if self.outside:
            return None
        for index, lane in enumerate(self.lanes):
            start = lane.start(self.sizing.design_torque_nm or 0, self._least_bore_mm)
            for place in range(start, len(lane.sizes)):
                if not (trials := self._likely(lane.sizes[place])):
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
        for found in trial.findings:
            if found.verdict == "unknown" and found.allowed is None:
                for lane in self.lanes[: index + 1]:
                    end = place if lane is self.lanes[index] else None
                    fuller = map(self.faults, fuller_below(lane, end, trial.coupling))
                    if other := next((each for each in fuller if not _lacks(each, found.topic.id)), None):
                        for failure in other.failed:
                            if failure.topic.id == found.topic.id:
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


def _makeshift(found: Judged) -> tuple[bool, ...]:
    """Within a size: an exact fit to the gap, then hubs that overhang, then a spacer to length; a key that holds."""
    open_cases = {each.case for each in found.open}
    return found.trial.bridge.made_to_length, "overhang" in open_cases, "key" in open_cases
