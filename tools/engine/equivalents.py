"""Replacements for a coupling from other families: sized for the drive, or with none, no weaker than the original."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from catalog_db.family import Family
from tools.base.numbers import TORQUE_UNIT, exact
from tools.base.steps import taken
from tools.drive.climate import DEFAULT_CLIMATE
from tools.drive.duty import Duty, duty_of
from tools.drive.equipment import completed
from tools.drive.fields import Drive
from tools.drive.torque import has_torque
from tools.engine.assembly import Assembly
from tools.engine.choice import Preferred
from tools.engine.ends import Ends
from tools.engine.likeness import likeness, with_losses
from tools.engine.ranking import rank, type_points
from tools.engine.search import Found, Search, Wishes, telling_first
from tools.methods import sizing_for
from tools.methods.sizing import PEAK_TORQUE, RATED_TORQUE, Limit, Sizing
from tools.rules.brakes import brake_of
from tools.rules.mounting import Seat, seat_kind
from tools.rules.shaft_ends import designs_for, form_of, needed_length_mm


class Replacements(NamedTuple):
    """Best first. `slower` hold all but the original's highest speed, which is the demand where no speed is stated."""

    ends: Ends
    is_by_drive: bool
    working_rpm: float | None
    found: list[Found]
    slower: list[Found]
    refused: list[Search]


def replacements(original: Assembly, drive: Drive, families: Sequence[Family], preferred: Preferred) -> Replacements:
    by_drive = has_torque(drive)
    duty, by_rating = _duty(original, drive, by_drive)

    def sizer(method: str, duty: Duty) -> Sizing:
        # With no drive the method has no torque to work on, but its tables still end somewhere.
        sizing = sizing_for(method, duty)
        return by_rating if by_rating and not sizing.refusal else sizing

    def order(found: Found) -> tuple[float, ...]:
        family = found.search.family
        by_work = (
            rank(found.judged, type_points(family.kind, duty))[1:]
            if by_drive and (drive.machine or drive.load)
            else None
        )
        return preferred.get(family, len(preferred)), *likeness(original, found, by_work)

    def found_by(search: Search) -> Found | None:
        found = search.find()
        return found and with_losses(original, found, working_rpm)

    working_rpm = duty.top_speed_rpm if by_drive or drive.speed_rpm or drive.speed_max_rpm else None
    ends, at_any_speed = Ends(duty, sizer), Ends(replace(duty, speed_rpm=None, top_speed_rpm=None), sizer)
    fitting, slower, refused = [], [], []
    for family in families:
        search = Search(family, ends, _wishes(original, family, ends))
        if found := found_by(search):
            fitting.append(found)
            continue
        refused.append(search)
        is_speed_ours = by_rating and not (drive.speed_rpm or drive.speed_max_rpm)
        if is_speed_ours and (found := found_by(Search(family, at_any_speed, search.wishes))):
            slower.append(found)
    refused = telling_first(refused)
    return Replacements(ends, by_drive, working_rpm, sorted(fitting, key=order), sorted(slower, key=order), refused)


def _duty(original: Assembly, query: Drive, by_drive: bool) -> tuple[Duty, Sizing | None]:
    """What the drive leaves unsaid comes from the original: its bores, its spacer, and with no drive its ratings."""
    printed = original.coupling.item.figures
    update: dict[str, float | str | None] = {}
    seats = [seat for seat in original.seats if seat.bore_mm]
    bores_mm = [seat.bore_mm for seat in seats]
    remarks = original.sizing_remarks
    first_mm, second_mm = completed(query).shaft1_mm, completed(query).shaft2_mm
    if len(bores_mm) == 2:
        if first_mm == bores_mm[1] or second_mm == bores_mm[0]:
            bores_mm.reverse()
            seats.reverse()
        update |= {"shaft1_mm": first_mm or bores_mm[0], "shaft2_mm": second_mm or bores_mm[1]}
        if list(update.values()) != bores_mm:
            remarks.append("Валы привода не совпадают с отверстиями исходной муфты; замена подобрана по валам.")
        for place, seat in enumerate(seats, 1):
            ends = _shaft_end(original.family, seat, place)
            update |= {name: value for name, value in ends.items() if getattr(query, name) is None}
    if (brake := brake_of(original.coupling)) and not (query.brake or query.brake_drum is False):
        update |= {} if query.brake_drum_mm or query.brake_disc_mm else {brake.column: brake.diameter_mm}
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
        duty = duty_of(query.model_copy(update=update), installed=True)
        duty.remarks += remarks
        return duty, None

    stated_rpm = query.speed_rpm or query.speed_max_rpm
    rated_nm, own_rpm = printed["rated_torque_nm"], printed.get("max_speed_rpm", printed.get("speed_ceiling_rpm"))
    governing = original.coupling.limits
    top_rpm = min(max(own_rpm or 0, governing.get("max_speed_rpm", 0)), governing.get("brake_speed_rpm", math.inf))
    speed_rpm = stated_rpm or top_rpm or None
    duty = duty_of(
        query.model_copy(
            update=update | {"torque_nm": rated_nm, "speed_rpm": speed_rpm, "after_gearbox": None, "gear_ratio": None}
        ),
        installed=True,
    )
    speed = f" и {exact(speed_rpm)} об/мин" if speed_rpm else ""
    speed += ", по прежнему изданию каталога" * bool(original.coupling.item.later and not stated_rpm)
    duty.remarks = [
        f"Привод не задан, поэтому замена не слабее исходной муфты: {exact(rated_nm)} {TORQUE_UNIT}{speed}.",
        *remarks,
    ]
    source = original.coupling.item.origins["rated_torque_nm"].citation
    duty.steps = [taken("torque", "Номинальный момент исходной муфты", "T", rated_nm, TORQUE_UNIT, source)]
    limits = [Limit(replace(RATED_TORQUE, subject="Момент исходной муфты"), rated_nm, "rated_torque_nm")]
    subject, peak_nm = "Максимальный момент исходной муфты", printed.get("max_torque_nm", 0)
    stated_nm = max(query.start_torque_nm or 0, query.load_peak_torque_nm or 0, query.resonance_torque_nm or 0)
    if stated_nm > peak_nm:
        subject, peak_nm = "Заданный пиковый момент", stated_nm
    if peak_nm:
        limits.append(Limit(replace(PEAK_TORQUE, subject=subject), peak_nm, "max_torque_nm", 1, peak_nm == stated_nm))
    return duty, Sizing(peak_nm=rated_nm, limits=limits)


def _shaft_end(family: Family, seat: Seat, place: int) -> dict[str, float | str | None]:
    """What a GOST half tells of its shaft: a cone or splines, and a short end where a long hub is made too."""
    form, fields = form_of(seat_kind(family, seat)), dict[str, float | str | None]()
    if form != "cylinder":
        fields[f"shaft{place}_end"] = form
    if form != "spline" and seat.hub.design and seat.hub.design != designs_for(family, form)[0]:
        fields[f"shaft{place}_length_mm"] = needed_length_mm(family, seat)
    return fields


def _wishes(original: Assembly, family: Family, ends: Ends) -> Wishes:
    """The original's kind of splines, and its climate unless the site asks for another."""
    kinds = [seat_kind(original.family, seat) for seat in original.seats]
    splines = (each for each in designs_for(family, "spline") if family.designs[each].cells["seat"] in kinds)
    design = next(splines, None)
    one, two = (design if shaft.form == "spline" else None for shaft in ends.duty.shafts)
    return Wishes(designs=(one, two), climate=original.stated_climate if ends.climate == DEFAULT_CLIMATE else None)
