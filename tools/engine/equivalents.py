"""Replacements for a coupling from other families: sized for the drive, or with none, no weaker than the original."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from catalog_db.family import Family
from tools.base.kinds import traits
from tools.base.numbers import TORQUE_UNIT, exact
from tools.base.steps import taken
from tools.drive.duty import Duty, duty_of
from tools.drive.fields import Drive
from tools.drive.motors import with_motor
from tools.drive.torque import has_torque
from tools.engine.assembly import Assembly
from tools.engine.ends import Ends
from tools.engine.ranking import excess_times, rank
from tools.engine.search import Found, Search, Wishes
from tools.methods import sizing_for
from tools.methods.sizing import PEAK_TORQUE, RATED_TORQUE, Limit, Sizing
from tools.rules.geometry import hub_pair, outer_diameter_mm
from tools.rules.mounting import seat_kind


class Replacements(NamedTuple):
    """Best first. `slower` hold all but the original's highest speed, which is the demand where no speed is stated."""

    ends: Ends
    is_by_drive: bool
    found: list[Found]
    slower: list[Found]
    refused: list[Search]


def replacements(original: Assembly, drive: Drive, families: Sequence[Family]) -> Replacements:
    by_drive = has_torque(drive)
    duty, by_rating = _duty(original, drive, by_drive)

    def sizer(method: str, duty: Duty) -> Sizing:
        # With no drive the method has no torque to work on, but its tables still end somewhere.
        sizing = sizing_for(method, duty)
        return by_rating if by_rating and not sizing.refusal else sizing

    def order(found: Found) -> tuple[float, ...]:
        return rank(found.judged) if by_drive and (drive.machine or drive.load) else _likeness(original, found)

    ends, at_any_speed = Ends(duty, sizer), Ends(replace(duty, speed_rpm=None, top_speed_rpm=None), sizer)
    fitting, slower, refused = [], [], []
    for family in families:
        search = Search(family, ends, _wishes(original, family))
        if found := search.find():
            fitting.append(found)
            continue
        refused.append(search)
        is_speed_ours = by_rating and not (drive.speed_rpm or drive.speed_max_rpm)
        if is_speed_ours and (found := Search(family, at_any_speed, search.wishes).find()):
            slower.append(found)
    return Replacements(ends, by_drive, sorted(fitting, key=order), sorted(slower, key=order), refused)


def _duty(original: Assembly, query: Drive, by_drive: bool) -> tuple[Duty, Sizing | None]:
    """What the drive leaves unsaid comes from the original: its bores, its spacer, and with no drive its ratings."""
    printed = original.coupling.item.figures
    update: dict[str, float | None] = {}
    bores_mm = [seat.bore_mm for seat in original.seats if seat.bore_mm]
    remarks = original.sizing_remarks
    first_mm, second_mm = with_motor(query).shaft1_mm, query.shaft2_mm
    if len(bores_mm) == 2:
        if first_mm == bores_mm[1] or second_mm == bores_mm[0]:
            bores_mm.reverse()
        update |= {"shaft1_mm": first_mm or bores_mm[0], "shaft2_mm": second_mm or bores_mm[1]}
        if list(update.values()) != bores_mm:
            remarks.append("Валы привода не совпадают с отверстиями исходной муфты; замена подобрана по валам.")
    if original.gap_mm and query.gap_mm is None:
        update["gap_mm"] = original.gap_mm
    if (
        original.coupling.limits.get("backlash_free") == "yes"
        and original.coupling.clamp
        and query.backlash_free is None
    ):
        update["backlash_free"] = True
        remarks.append("Исходная муфта беззазорная, поэтому и замена должна быть такой.")
    if by_drive:
        duty = duty_of(query.model_copy(update=update))
        duty.remarks += remarks
        return duty, None

    stated_rpm = query.speed_rpm or query.speed_max_rpm
    rated_nm, own_rpm = printed["rated_torque_nm"], printed.get("max_speed_rpm", printed.get("speed_ceiling_rpm"))
    speed_rpm = stated_rpm or max(own_rpm or 0, original.coupling.limits.get("max_speed_rpm", 0)) or None
    duty = duty_of(
        query.model_copy(
            update=update | {"torque_nm": rated_nm, "speed_rpm": speed_rpm, "after_gearbox": None, "gear_ratio": None}
        )
    )
    speed = f" и {exact(speed_rpm)} об/мин" if speed_rpm else ""
    speed += ", по прежнему изданию каталога" * bool(original.coupling.item.later and not stated_rpm)
    duty.remarks = [
        f"Привод не задан, поэтому замена не слабее исходной муфты: {exact(rated_nm)} {TORQUE_UNIT}{speed}.",
        *remarks,
    ]
    source = original.coupling.item.origins["rated_torque_nm"].citation
    duty.steps = [taken("torque", "Номинальный момент исходной муфты", "T", rated_nm, TORQUE_UNIT, source)]
    limits = [Limit(RATED_TORQUE._replace(subject="Момент исходной муфты"), rated_nm, "rated_torque_nm")]
    subject, peak_nm = "Максимальный момент исходной муфты", printed.get("max_torque_nm", 0)
    stated_nm = max(query.start_torque_nm or 0, query.load_peak_torque_nm or 0, query.resonance_torque_nm or 0)
    if stated_nm > peak_nm:
        subject, peak_nm = "Заданный пиковый момент", stated_nm
    if peak_nm:
        limits.append(Limit(PEAK_TORQUE._replace(subject=subject), peak_nm, "max_torque_nm", 1, peak_nm == stated_nm))
    return duty, Sizing(peak_nm=rated_nm, limits=limits)


def _seats(original: Assembly) -> list[str]:
    return [seat_kind(original.family, seat) for seat in original.seats]


def _design_for(family: Family, seat: str) -> int | None:
    return next((design for design, row in family.designs.items() if row.cells["seat"] == seat), None)


def _wishes(original: Assembly, family: Family) -> Wishes:
    one, two = (_design_for(family, seat) for seat in _seats(original))
    return Wishes(designs=(one, two), climate=original.climate, step_up=1)


def needs_boring(original: Assembly, family: Family) -> bool:
    """The original sits on a cone or on splines, and this family lists no such bore."""
    return not all(seat == "cylinder" or _design_for(family, seat) for seat in _seats(original))


def _likeness(original: Assembly, found: Found) -> tuple[float, ...]:
    """The same type first, then one that damps if the original did, then the nearest in size."""
    trial, old_kind = found.judged.trial, original.family.kind
    kind = trial.family.kind
    damps = ("damping" in traits(kind)) != ("damping" in traits(old_kind))
    new_mm, old_mm = (outer_diameter_mm(hub_pair(each.coupling, each.seats)) for each in (trial, original))
    conditional = found.judged.verdict != "pass" or needs_boring(original, trial.family)
    distance_mm = abs(new_mm - old_mm) if new_mm and old_mm else math.inf
    return bool(excess_times(trial)), kind != old_kind, damps, conditional, distance_mm
