"""`find_equivalents`: replacements from other families. They are never said to be interchangeable."""

import math
from dataclasses import replace

from catalog_db import catalog
from catalog_db.family import Family
from tools.codes.order import Order
from tools.codes.reading import read_order
from tools.codes.tool import CODE_FIELD, OrderCode, described
from tools.comparison import differences, figures
from tools.drive import Drive
from tools.duty import Duty, duty_of
from tools.inputs import optional
from tools.kinds import traits
from tools.methods import check_families, sizing_for
from tools.motors import with_motor
from tools.mounting import seat_kind
from tools.naming import find_family
from tools.numbers import TORQUE_UNIT, exact
from tools.results import Candidate, Given, Refusal, Result
from tools.selection.candidate import found_candidate
from tools.selection.ranking import rank
from tools.selection.reasons import refusal
from tools.selection.search import Search, Wishes
from tools.steps import taken
from tools.torque import has_torque
from tools.trial import Limit, Sizing

_NOT_INTERCHANGEABLE = (
    "Это замена муфты целиком: детали разных серий между собой не сочетаются. "
    "Сверьте место, длину концов валов и шпонки."
)


class EquivalentsQuery(Drive):
    code: str = CODE_FIELD
    families: list[str] | None = optional("Семейства", "Среди каких искать замену.", max_length=100)


class Equivalents(Result):
    """`basis` is `drive` when the drive gives a torque, and `rating` when the original's own figures are the demand.

    `slower` hold the torque and take the bores, but not the original's highest speed; a stated speed may admit them.
    """

    original: OrderCode
    basis: str
    torque_nm: float
    speed_rpm: float | None
    candidates: list[Candidate]
    slower: list[Candidate]
    refused: list[Refusal]
    inputs: list[Given]
    assumptions: list[str]
    notes: list[str]
    missing: list[str]


def find_equivalents(query: EquivalentsQuery) -> Equivalents:
    check_families()
    order = read_order(query.code)
    named = [find_family(name, "families") for name in query.families or ()]
    families = list(dict.fromkeys(named)) or [each for each in catalog().families.values() if each is not order.family]
    by_drive = has_torque(query)
    duty, by_rating = _duty(order, query, by_drive)
    ranked, slower, refused = [], [], []
    used: set[str] = set()
    working_rpm = duty.speed_rpm if by_drive or query.speed_rpm else None
    was = figures(order, working_rpm)

    def attempt(family: Family, duty: Duty) -> tuple[tuple[object, ...], Candidate] | Refusal:
        sizing = sizing_for(family.method, duty)
        # With no drive the method has no torque to work on, but its tables still end somewhere.
        sizing = by_rating if by_rating and not sizing.refusal else sizing
        used.update(sizing.uses if by_drive else ())
        search = Search(family, duty, sizing, _wishes(order, family))
        found = search.find()
        if found is None or found.trial.seats is None:
            return refusal(search)
        trial, new = found.trial, found_candidate(search, found, detailed=False)
        now = figures(Order(family, trial.coupling, found.trial.seats, trial.span.spacer_mm), working_rpm)
        new = _with_seat_condition(order, family, new.model_copy(update={"differences": differences(was, now)}))
        if by_drive and (query.machine or query.load):
            return rank(trial, new), new
        return _likeness(order, family, new, was["outer_diameter_mm"]), new

    for family in families:
        outcome = attempt(family, duty)
        if not isinstance(outcome, Refusal):
            ranked.append(outcome)
            continue
        refused.append(outcome)
        if by_rating and not query.speed_rpm and "speed" in outcome.failed:
            outcome = attempt(family, replace(duty, speed_rpm=None))
            slower += [] if isinstance(outcome, Refusal) else [outcome]
    report = duty.report(used)
    if by_rating:
        report["inputs"] = [each for each in report["inputs"] if getattr(query, each.field) is not None]
    candidates = [each for _, each in sorted(ranked, key=lambda pair: pair[0])]
    return Equivalents(
        **report,
        original=described(order),
        basis="drive" if by_drive else "rating",
        candidates=candidates,
        slower=[each for _, each in sorted(slower, key=lambda pair: pair[0])],
        refused=refused,
        notes=[_NOT_INTERCHANGEABLE],
        missing=[] if duty.shafts_mm else ["shaft1_mm", "shaft2_mm"],
    )


def _duty(order: Order, query: Drive, by_drive: bool) -> tuple[Duty, Sizing | None]:
    """What the drive leaves unsaid comes from the original: its bores, its spacer, and with no drive its ratings."""
    printed = order.coupling.item.figures
    update: dict[str, float | None] = {}
    bores_mm = [seat.bore_mm for seat in order.seats if seat.bore_mm]
    remarks = order.sizing_remarks
    first_mm, second_mm = with_motor(query).shaft1_mm, query.shaft2_mm
    if len(bores_mm) == 2:
        if first_mm == bores_mm[1] or second_mm == bores_mm[0]:
            bores_mm.reverse()
        update |= {"shaft1_mm": first_mm or bores_mm[0], "shaft2_mm": second_mm or bores_mm[1]}
        if list(update.values()) != bores_mm:
            remarks.append("Валы привода не совпадают с отверстиями исходной муфты; замена подобрана по валам.")
    if order.gap_mm and query.gap_mm is None:
        update["gap_mm"] = order.gap_mm
    if order.coupling.limits.get("backlash_free") == "yes" and order.coupling.clamp and query.backlash_free is None:
        update["backlash_free"] = True
        remarks.append("Исходная муфта беззазорная, поэтому и замена должна быть такой.")
    if by_drive:
        duty = duty_of(query.model_copy(update=update))
        duty.remarks += remarks
        return duty, None

    rated_nm, own_rpm = printed["rated_torque_nm"], printed.get("max_speed_rpm", printed.get("speed_ceiling_rpm"))
    speed_rpm = query.speed_rpm or max(own_rpm or 0, order.coupling.limits.get("max_speed_rpm", 0)) or None
    duty = duty_of(
        query.model_copy(
            update=update | {"torque_nm": rated_nm, "speed_rpm": speed_rpm, "after_gearbox": None, "gear_ratio": None}
        )
    )
    speed = f" и {exact(speed_rpm)} об/мин" if speed_rpm else ""
    speed += ", по прежнему изданию каталога" * bool(order.coupling.item.later and not query.speed_rpm)
    duty.remarks = [
        f"Привод не задан, поэтому замена не слабее исходной муфты: {exact(rated_nm)} {TORQUE_UNIT}{speed}.",
        *remarks,
    ]
    source = order.coupling.item.origins["rated_torque_nm"].citation
    duty.steps = [taken("torque", "Номинальный момент исходной муфты", "T", rated_nm, TORQUE_UNIT, source)]
    limits = [
        Limit("rated_torque", "Номинальный момент", "Момент исходной муфты", rated_nm, "rated_torque_nm", TORQUE_UNIT)
    ]
    subject, peak_nm = "Максимальный момент исходной муфты", printed.get("max_torque_nm", 0)
    stated_nm = max(query.start_torque_nm or 0, query.load_peak_torque_nm or 0, query.resonance_torque_nm or 0)
    if stated_nm > peak_nm:
        subject, peak_nm = "Заданный пиковый момент", stated_nm
    if peak_nm:
        is_stated = peak_nm == stated_nm
        limits.append(
            Limit("peak_torque", "Пиковый момент", subject, peak_nm, "max_torque_nm", TORQUE_UNIT, 1, is_stated)
        )
    return duty, Sizing(peak_nm=rated_nm, limits=limits)


def _seats(order: Order) -> list[str]:
    return [seat_kind(order.family, seat) for seat in order.seats]


def _design_for(family: Family, seat: str) -> int | None:
    return next((design for design, row in family.designs.items() if row.cells["seat"] == seat), None)


def _wishes(order: Order, family: Family) -> Wishes:
    one, two = (_design_for(family, seat) for seat in _seats(order))
    return Wishes(designs=(one, two), climate=order.climate, step_up=1)


def _with_seat_condition(order: Order, family: Family, candidate: Candidate) -> Candidate:
    if all(seat == "cylinder" or _design_for(family, seat) for seat in _seats(order)):
        return candidate
    text = (
        "У исходной муфты коническое или шлицевое отверстие, а у этой цилиндрическое: расточку нужно заказать отдельно."
    )
    return candidate.model_copy(update={"status": "conditional", "conditions": [*candidate.conditions, text]})


def _likeness(order: Order, family: Family, candidate: Candidate, outer_mm: object) -> tuple[object, ...]:
    """The same type first, then one that damps if the original did, then the nearest in size."""
    damps = ("damping" in traits(family.kind)) != ("damping" in traits(order.family.kind))
    new_mm = candidate.dimensions.outer_diameter_mm
    distance_mm = abs(new_mm - outer_mm) if new_mm and isinstance(outer_mm, int | float) else math.inf
    return candidate.oversized, family.kind != order.family.kind, damps, candidate.status != "ok", distance_mm
