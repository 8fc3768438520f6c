"""Ranges. A duty is judged hot and slow, which decides the size, and again cold and fast; the worse finding stands."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from catalog_db.family import Coupling, Family
from tools.base.errors import InputError
from tools.base.findings import Finding, Remark
from tools.base.results import SEVERITY
from tools.drive.climate import climate_for
from tools.drive.duty import Duty, duty_of
from tools.drive.fields import FIELDS, Drive
from tools.drive.ranges import RANGE_OF, range_fields
from tools.engine.lanes import methods_of
from tools.methods import sizing_for
from tools.methods.sizing import TEMPERATURE, Sizing
from tools.rules import Causes
from tools.rules.geometry import Bridge
from tools.rules.mounting import Seats
from tools.rules.trial import Demand, Fitting, Outcome, Trial

# One for each end, the deciding end first.
Demands = tuple[Demand, ...]
# These make the torque and the speed together, so they cannot be taken one by one from two drives.
_OF_TORQUE = {"power_kw", "speed_rpm", "speed_max_rpm", "torque_nm", "motor", "pull_kn", "belt_speed_ms", "gear_ratio"}


class Ends:
    """A duty at each end of its ranges. A method is run when a family first needs it."""

    def __init__(self, duty: Duty, sizer: Callable[[str, Duty], Sizing] = sizing_for) -> None:
        self.duty, self._sizer, self._causes, self._other = duty, sizer, Causes(duty), None
        if (duty.coldest_c, duty.top_speed_rpm) != (duty.temperature_c, duty.speed_rpm):
            self._other = Causes(replace(duty, temperature_c=duty.coldest_c, speed_rpm=duty.top_speed_rpm))
        self.climate = climate_for(duty.coldest_c, duty.drive.outdoors)
        self.thicker_mm = max(duty.shafts_mm or (0,))
        self._demands: dict[str, Demands] = {}

    def demands(self, method: str) -> Demands:
        if method not in self._demands:
            sizing = self._sizer(method, self.duty)
            found: Demands = (self._causes.demand(sizing),)
            if self._other:
                other = self._sizer(method, self._other.duty)
                # Frost that ends the method's table leaves the other end's torques as they are.
                found += (self._other.demand(replace(sizing, refusal=other.refusal) if other.refusal else other),)
            self._demands[method] = found
        return self._demands[method]

    def method_for(self, family: Family, variant: str | None = None) -> str:
        """The first whose table covers these temperatures, or else the last."""
        methods = methods_of(family, variant)
        for method in methods[:-1]:
            outside = outside_tables(self.demands(method))
            if not (outside and outside.topic is TEMPERATURE):
                return method
        return methods[-1]


def outside_tables(demands: Demands) -> Finding | None:
    """Why the method cannot size this duty, at either end."""
    return demands[0].sizing.refusal or demands[-1].sizing.refusal


def trial_of(
    family: Family,
    coupling: Coupling,
    demands: Demands,
    seats: Seats | None,
    bridge: Bridge,
    fitting: Fitting,
    faults_only: bool = False,
) -> Trial:
    if len(demands) == 1:
        return Trial(family, coupling, demands[0], seats, bridge, fitting, faults_only)
    first, second = [Trial(family, coupling, each, seats, bridge, fitting, faults_only).finish() for each in demands]
    both = Trial(family, coupling, replace(demands[0], rules=[]), seats, bridge, fitting, faults_only)
    both.take(_merged(first, second))
    return both


def _merged(first: Trial, second: Trial) -> Iterator[Outcome]:
    others = {each.topic.id: each for each in second.findings}
    remarks = {each.case: each for each in second.outcomes if type(each) is Remark}
    for outcome in first.outcomes:
        if type(outcome) is Finding and outcome.topic.id in others:
            yield _worse(outcome, others.pop(outcome.topic.id))
        else:
            yield remarks.pop(outcome.case, outcome) if type(outcome) is Remark else outcome
    # Torques found for the cold end alone would only look like a pass.
    yield from (each for each in others.values() if each.verdict != "pass" or not first.sizing.refusal)
    yield from remarks.values()


def _worse(first: Finding, second: Finding) -> Finding:
    worse = max(first, second, key=lambda each: (SEVERITY[each.verdict], each.used_percent or 0, each.required or 0))
    is_told_twice = first.verdict == second.verdict and first.required != second.required
    if first.topic is TEMPERATURE and is_told_twice:
        return replace(worse, case="both_ends", facts=(second, first))
    return worse


def spanning(one: Drive, other: Drive) -> Drive:
    """One drive that demands all that these two do, for a caller who gives each end of a range as a whole drive."""
    (first, first_duty), (second, second_duty) = sorted(
        ((each, duty_of(each)) for each in (one, other)), key=lambda end: (-end[1].torque_nm, end[1].speed_rpm or 0)
    )
    fields = first.model_dump(include=set(FIELDS), exclude_none=True)
    for name, value in second.model_dump(include=FIELDS.keys() - _OF_TORQUE, exclude_none=True).items():
        row, own = FIELDS[name], fields.setdefault(name, value)
        if own == value or RANGE_OF.get(name, name) == "temperature_c":
            continue
        if row.is_flag or row.worse:
            fields[name] = row.worse(*sorted((own, value))) if row.worse else True
        else:
            raise InputError(name, f"{row.title}: у двух концов диапазона разные значения. Нужно одно.")
    temperatures_c = [each for duty in (first_duty, second_duty) for each in (duty.coldest_c, duty.temperature_c)]
    if len(set(temperatures_c)) > 1:
        fields |= range_fields("temperature_c", min(temperatures_c), max(temperatures_c))
    if first_duty.speed_rpm and (second_duty.top_speed_rpm or 0) > (first_duty.top_speed_rpm or 0):
        ratio = (first_duty.drive.speed_rpm or first_duty.speed_rpm) / first_duty.speed_rpm
        fields["speed_max_rpm"] = (second_duty.top_speed_rpm or 0) * ratio
    return Drive.parse(fields)
