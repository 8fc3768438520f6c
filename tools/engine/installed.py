"""A coupling that is already chosen: its trial, and on a fail the size of its family that would hold."""

import math
from dataclasses import replace

from tools.base.findings import Finding, Topic
from tools.base.naming import option_id
from tools.base.numbers import TORQUE_UNIT, within
from tools.drive.duty import Duty, duty_of
from tools.drive.fields import Drive
from tools.engine.assembly import Assembly
from tools.engine.ends import Ends, trial_of
from tools.engine.judged import Judged, judged
from tools.engine.leeway import with_leeway
from tools.engine.ranking import TORQUE_CHECKS
from tools.engine.search import Found, Search, Wishes
from tools.rules.brakes import brake_of
from tools.rules.geometry import bridge_of
from tools.rules.mounting import Designs, Seat, Seats
from tools.rules.shaft_ends import seated
from tools.rules.trial import Fitting, Trial

_OLD_RATING = Topic("old_rating", "Прежние выпуски", TORQUE_UNIT)


def _named_designs(given: Assembly) -> Designs:
    """The first design is also what a code gets that names none, so it gives way to the shaft's end."""
    plain = next(iter(given.family.designs), None)
    return given.designs if given.designs != (plain, plain) else (None, None)


def _seated(given: Assembly, duty: Duty) -> Seats | None:
    """The code's hubs on the drive's shafts, the way round in which they fit best."""
    one, two = given.seats
    if not (one.bore_mm or two.bore_mm):
        return seated(given.family, given.coupling, duty, _named_designs(given)) if duty.shafts_mm else given.seats
    shafts_mm = duty.drive.shaft1_mm, duty.drive.shaft2_mm

    def misses_mm(seats: Seats) -> float:
        # A bore below its shaft is worse than any above it.
        gaps = [(seat.bore_mm or 0) - seat.shaft_mm for seat in seats if seat.shaft_mm]
        return sum(gap if gap >= 0 else 1000 - gap for gap in gaps)

    def on_shaft(seat: Seat, index: int) -> Seat:
        shaft_mm, hub = shafts_mm[index], seat.hub
        # A pilot bore is opened out as near to its shaft as the hub allows.
        bore_mm = seat.bore_mm or (shaft_mm and min(max(shaft_mm, hub.min_bore_mm), hub.max_bore_mm)) or seat.bore_mm
        return Seat(hub, index + 1, shaft_mm, bore_mm)

    ways = [(on_shaft(one, first), on_shaft(two, 1 - first)) for first in (0, 1)]
    return min(ways, key=lambda way: (misses_mm(way), any(_brakes_motor(seat) for seat in way)))


def _brakes_motor(seat: Seat) -> bool:
    return seat.shaft == 1 and "carries_brake" in seat.hub.cells


def judge_installed(given: Assembly, drive: Drive) -> Judged:
    duty = duty_of(drive, installed=True)
    seats = _seated(given, duty)
    if given.seats[0].bore_mm or given.seats[1].bore_mm:
        assert seats
        # The code's bores stand in for the shafts that the drive does not name.
        first, second = sorted(seats, key=lambda seat: seat.shaft)
        first_mm, second_mm = (seat.shaft_mm or seat.bore_mm or 0 for seat in (first, second))
        duty.shafts_mm = first_mm or second_mm, second_mm or first_mm
        duty.defaults = {name: each for name, each in duty.defaults.items() if not name.startswith("shaft")}
        if not (first.shaft_mm and second.shaft_mm):
            duty.remarks.append("Валы, которые не названы, приняты по отверстиям из кода.")
    elif duty.shafts_mm is None:
        duty.remarks.append("Ни отверстия, ни валы не названы и не проверялись.")
    duty.remarks += given.sizing_remarks
    bridge = given.bridge(seats, duty.drive.gap_mm)
    if not given.gap_mm and given.seats[0].bore_mm is None:
        # A size's name, unlike a whole code, does not say that there is no spacer.
        bridge = bridge_of(given.coupling, seats, duty.drive.gap_mm, wants_spacer=bool(duty.drive.spacer))
    fitting = Fitting(given.designs, given.stated_climate)

    def tried(under: Duty) -> Trial:
        demands = Ends(under).demands(given.coupling.item.variant.method)
        return trial_of(given.family, given.coupling, demands, seats, bridge, fitting).finish()

    trial = with_leeway(tried(duty), tried)
    trial.take(_older_rating(trial))
    return judged(trial)


def _older_rating(trial: Trial) -> list[Finding]:
    """An installed coupling may date from an edition that rated its size lower."""
    old_nm, design_nm = trial.limits.get("old_rated_torque_nm"), trial.sizing.design_torque_nm
    if not (old_nm and design_nm) or within(design_nm, old_nm):
        return []
    return [Finding(_OLD_RATING, "warn", "old_rating", trial.cite("old_rated_torque_nm"), design_nm, old_nm)]


def most_power_kw(trial: Trial) -> float | None:
    """Rounded down. None where a torque is stated in N·m, since that one would not grow with the power."""
    drive = trial.duty.drive
    stated = (name for name, value in drive if value is not None and name.endswith("torque_nm"))
    torques = [each for each in trial.findings if each.topic.id in TORQUE_CHECKS]
    used_percent = max((each.used_percent or 0 for each in torques), default=0)
    if not (drive.power_kw and used_percent) or any(stated) or drive.brake:
        return None
    power_kw = drive.power_kw * 100 / used_percent
    scale = 10 ** (2 - math.floor(math.log10(power_kw)))
    return float(math.floor(power_kw * scale) / scale)


def successor(given: Assembly, trial: Trial) -> Found | Search:
    """In the same variant and hubs if they have a size, and otherwise in any; but a clamp stays a clamp.

    Where nothing holds, the widest search is given, for its reasons.
    """
    duty = trial.duty
    if duty.brake is None and duty.drive.brake_drum is None:
        duty = replace(duty, brake=brake_of(given.coupling))
    if given.gap_mm and duty.drive.gap_mm is None:
        duty = replace(duty, drive=duty.drive.model_copy(update={"gap_mm": given.gap_mm}))
    designs = given.designs if not trial.seats or trial.seats[0].shaft == 1 else given.designs[::-1]
    # A half that did not suit its shaft's end, or a version too warm for the site, is not ordered again.
    one, two = (
        None if shaft.form or shaft.length_mm else each for each, shaft in zip(designs, duty.shafts, strict=True)
    )
    climate = None if any(each.topic.id == "climate" for each in trial.findings) else given.stated_climate
    variant, option = given.coupling.item.variant, option_id(given.coupling) or None
    clamp = option if given.coupling.clamp else None
    # ROTEX's cast hubs change their material with the size, and are its standard ones at any size.
    own = None if option in next(iter(variant.options), ()) else option
    ends = Ends(duty)
    same = None if variant.design and not (one and two) else variant.id
    for each, hubs in dict.fromkeys([(same, own), (same, clamp), (None, clamp)]):
        search = Search(given.family, ends, Wishes(each, hubs, (one, two), climate))
        if found := search.find():
            return found
    return search
