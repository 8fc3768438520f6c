"""A coupling that is already chosen: `check_coupling` and `design_checks`."""

from dataclasses import replace
from typing import Any

from tools.checks import rules_for
from tools.checks.base import stated
from tools.codes.order import Order
from tools.codes.reading import read_order
from tools.codes.tool import CODE_FIELD
from tools.drive import Drive
from tools.duty import Duty, duty_of
from tools.errors import InputError
from tools.inputs import optional
from tools.methods import check_families, sizing_for
from tools.misalignment import Assessment, Realignment
from tools.mounting import Designs, Seat, Seats, mount
from tools.naming import item_name, option_id
from tools.numbers import TORQUE_UNIT, exact, within
from tools.results import Candidate, Check, DutyResult, Refusal, Step, Verdict, worst
from tools.selection.candidate import candidate
from tools.selection.search import Wishes
from tools.selection.tool import search_all
from tools.strength import strength_checks, strength_steps
from tools.strength.pins import special_steps
from tools.trial import Trial


class CheckQuery(Drive):
    code: str = CODE_FIELD


class Checked(DutyResult):
    """`coupling` is the installed one in full. On a fail, `replacement` is its family's smallest size that holds."""

    verdict: Verdict
    name: str
    order_code: str | None
    checks: list[Check]
    steps: list[Step]
    coupling: Candidate
    replacement: Candidate | None
    refusal: Refusal | None
    realignment: Realignment | None


class DesignQuery(CheckQuery):
    pin_circle_mm: float | None = optional("Диаметр окружности пальцев, мм", "Для специальной МУВП.", ge=10, le=3000)
    pin_count: int | None = optional("Число пальцев", "Для специальной МУВП.", ge=2, le=200)


class DesignChecks(DutyResult):
    """`verdict` is that of the designer's checks alone; `coupling_verdict` is that of `check_coupling`."""

    verdict: Verdict
    coupling_verdict: Verdict
    name: str
    order_code: str | None
    design_torque_nm: float | None
    checks: list[Check]
    steps: list[Step]
    design_steps: list[Step]


def _designs(order: Order) -> Designs:
    return order.seats[0].hub.design, order.seats[1].hub.design


def _seated(order: Order, duty: Duty) -> Seats | None:
    """The code's hubs on the drive's shafts, the way round in which they fit best."""
    one, two = order.seats
    if not (one.bore_mm or two.bore_mm):
        return mount(order.family, order.coupling, duty.shafts_mm, _designs(order)) if duty.shafts_mm else order.seats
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
    return min(ways, key=misses_mm)


def installed_trial(order: Order, drive: Drive) -> Trial:
    check_families()
    duty = duty_of(drive)
    seats = _seated(order, duty)
    if order.seats[0].bore_mm or order.seats[1].bore_mm:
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
    duty.remarks += order.sizing_remarks
    span = order.span(seats, duty.drive.gap_mm)
    sizing = sizing_for(order.family.method, duty)
    trial = Trial(
        order.family, order.coupling, duty, sizing, seats, span, rules_for(duty, sizing), _designs(order)
    ).finish()
    trial.checks += _older_rating(trial)
    return trial


def _older_rating(trial: Trial) -> list[Check]:
    """An installed coupling may date from an edition that rated its size lower."""
    old_nm, design_nm = trial.limits.get("old_rated_torque_nm"), trial.sizing.design_torque_nm
    if not (old_nm and design_nm) or within(design_nm, old_nm):
        return []
    text = f"Муфты прежних выпусков этого размера рассчитаны на {exact(old_nm)} {TORQUE_UNIT}: проверьте год выпуска."
    source = trial.cite("old_rated_torque_nm")
    return [stated("old_rating", "Прежние выпуски", "warn", text, source, design_nm, TORQUE_UNIT, old_nm)]


def _report(trial: Trial) -> dict[str, Any]:
    return trial.duty.report(trial.sizing.uses) | {"name": item_name(trial.family, trial.coupling.item)}


def check_coupling(query: CheckQuery) -> Checked:
    order = read_order(query.code)
    trial = installed_trial(order, query)
    shown = replace(order, seats=trial.seats or order.seats)
    coupling = candidate(trial, shown, detailed=True, below=None, notes=[])
    verdict = worst(check.verdict for check in coupling.checks)
    replacement, refusal = _replacement(order, trial) if verdict == "fail" else (None, None)
    return Checked(
        **_report(trial),
        verdict=verdict,
        order_code=order.code,
        checks=coupling.checks,
        steps=coupling.steps,
        coupling=coupling,
        replacement=replacement,
        refusal=refusal,
        realignment=Assessment(order.coupling, query, trial.duty.speed_rpm, trial.span.made_mm).realignment(),
    )


def _replacement(order: Order, trial: Trial) -> tuple[Candidate | None, Refusal | None]:
    """In the same variant and hubs if they have a size, and otherwise in any; but a clamp stays a clamp."""
    duty, family = trial.duty, order.family
    if order.gap_mm and duty.drive.gap_mm is None:
        duty = replace(duty, drive=duty.drive.model_copy(update={"gap_mm": order.gap_mm}))
    designs = _designs(order) if not trial.seats or trial.seats[0].shaft == 1 else _designs(order)[::-1]
    variant, option = order.coupling.item.variant.id, option_id(order.coupling) or None
    clamp = option if order.coupling.clamp else None
    # ROTEX's cast hubs change their material with the size, and are its standard ones at any size.
    standard = next(iter(order.coupling.item.variant.options), ())
    own = None if option in standard else option
    for each, hubs in dict.fromkeys([(variant, own), (variant, clamp), (None, clamp)]):
        found, refused = search_all(duty, {family: Wishes(each, hubs, designs, order.climate)}, lambda _: trial.sizing)
        if found:
            return found[0], None
    return None, refused[0]


def design_checks(query: DesignQuery) -> DesignChecks:
    order = read_order(query.code)
    trial = installed_trial(order, query)
    if outside := trial.sizing.refusal:
        raise InputError("code", f"Расчётный момент для этой муфты не найти. {outside.text}")
    checks, steps = list(strength_checks(trial)), strength_steps(trial)
    if "bush_limit_mpa" in trial.limits:
        steps += special_steps(trial, query.pin_circle_mm, query.pin_count)
    elif query.pin_circle_mm or query.pin_count:
        raise InputError(
            "pin_count" if query.pin_count else "pin_circle_mm", "Специальная муфта рассчитывается только для МУВП."
        )
    return DesignChecks(
        **_report(trial),
        verdict=worst(check.verdict for check in checks) if checks else "unknown",
        coupling_verdict=worst(check.verdict for check in trial.checks),
        order_code=order.code,
        design_torque_nm=trial.sizing.design_torque_nm,
        checks=checks,
        steps=trial.duty.steps + trial.sizing.steps,
        design_steps=steps,
    )
