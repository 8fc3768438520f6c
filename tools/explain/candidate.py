"""Turns a finished trial into the candidate that users see."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from catalog_db.family import Coupling, Family, Hub
from tools.base.findings import Finding
from tools.base.kinds import applications, kinds
from tools.base.naming import item_name, option_id
from tools.base.numbers import exact, rounded
from tools.base.results import Candidate, Dimensions, MountedHub, SizeBelow, as_float, unchecked
from tools.base.steps import step_of
from tools.base.wording import capital
from tools.codes.order import Order
from tools.engine.judged import Judged
from tools.engine.ranking import excess_times, grade
from tools.engine.search import Found
from tools.explain import offsets
from tools.explain.checks import check_of, own_steps, remarks_of
from tools.explain.order_text import order_text
from tools.explain.reasons import on_request, size_below, why_not_standard
from tools.explain.shared import Shared
from tools.explain.twins import beside_twin
from tools.rules.conditions import fail_safety
from tools.rules.editions import later_columns
from tools.rules.geometry import Bridge, Extent, extent_with, no_spacer
from tools.rules.misalignment import Assessment, assessment_of
from tools.rules.mounting import Seat, Seats
from tools.rules.strength import strength_steps
from tools.rules.trial import Trial

_GRADE_WORDS = {
    "best": "один из лучших типов",
    "good": "подходящий тип",
    "fair": "допустимый тип",
    "poor": "редкий выбор",
}
_FIRST_CHECKS = {
    id: place
    for place, id in enumerate(
        ("brake_drum", "rated_torque", "peak_torque", "speed", "bore", "clamp_torque", "temperature")
    )
}
_LATER_CHECKS = len(_FIRST_CHECKS)
_OFFSETS = ("radial_mm", "angular_deg", "axial_mm")
_result, _hub, _dimensions = unchecked(Candidate), unchecked(MountedHub), unchecked(Dimensions)


def order_of(found: Found) -> Order:
    trial, search = found.judged.trial, found.search
    assert trial.seats
    order = Order(trial.family, found.coupling, trial.seats, trial.bridge.spacer_mm, search.climate)
    order.awaits_gap = trial.bridge.made_to_length and order.gap_mm is None
    if trial.duty.brake and not search.wishes.hub_option:
        order.awaits_drum = any(each.case == "drum_unstated" for each in found.judged.open)
    return order


def found_candidate(found: Found, *, detailed: bool) -> Candidate:
    return found_candidates([found], [()], detailed=detailed)[0]


def found_candidates(found: Sequence[Found], assumed: Sequence[Sequence[str]], *, detailed: bool) -> list[Candidate]:
    """All for one duty; `assumed` has, for each, what its code states that the user did not."""
    if not found:
        return []
    shared = Shared(found[0].search.duty)
    below, orders = list(map(size_below, found)), list(map(order_of, found))
    candidates = []
    for each, order, smaller, own in zip(found, orders, below, assumed, strict=True):
        notes = [why_not_standard(each.search)] if each.lane else []
        candidates.append(_candidate(shared, each.judged, order, detailed, smaller, notes, own))
    return candidates


def candidate(judged: Judged, order: Order) -> Candidate:
    """A coupling that was given, and not searched for."""
    return _candidate(Shared(judged.trial.duty), judged, order, True, None, [], ())


def _candidate(
    shared: Shared,
    judged: Judged,
    order: Order,
    detailed: bool,
    below: SizeBelow | None,
    notes: list[str],
    assumed: Sequence[str],
) -> Candidate:
    """`detailed` adds the designer's steps, which a list of twenty families has no use for."""
    trial = judged.trial
    family, coupling, names, method = trial.family, trial.coupling, order.names(), shared.of_method(trial.sizing)
    findings = sorted(judged.findings, key=_place)
    checks = list(map(check_of, findings))
    open_checks = [check for check in checks if check.verdict != "pass"] if judged.open else []
    notes += [*_fitting_notes(trial, order.seats), *method.notes, *_catalog_notes(family, coupling, bool(names[0]))]
    if open_checks:
        notes += on_request(family, [check.id for check in open_checks], trial.duty)
    assessment = next(filter(None, map(assessment_of, findings)), None) if shared.has_misalignment else None
    if assessment:
        notes += _doubtful_offsets(trial)
    if oversized := excess_times(trial):
        notes.append(f"Муфта намного сильнее, чем нужно: запас по моменту {exact(math.floor(oversized))}-кратный.")
    has_own_steps = assessment or later_columns(coupling) or not trial.has_only_findings
    values = _of_catalog(family, coupling).copy()
    values["variant"] = order.coupling.item.variant.id
    values["status"] = "conditional" if open_checks else "ok"
    values["order_code"], values["designation"] = names
    values["order_text"] = order_text(order, judged, names, shared.duty_line)
    values["design_torque_nm"] = as_float(trial.sizing.design_torque_nm)
    values["conditions"] = [check.text for check in open_checks] if open_checks else []
    values["suits"] = _suits(family.kind, shared.work)
    values["oversized"] = bool(oversized)
    values["checks"] = checks
    values["steps"] = method.steps + (own_steps(trial) if has_own_steps else [])
    values["design_steps"] = list(map(step_of, strength_steps(trial))) if detailed else []
    values["below"] = below
    values["hubs"] = mounted_hubs(order)
    values["dimensions"] = dimensions(coupling, order.seats, trial.bridge)
    values["misalignment"] = offsets.use(assessment) if assessment else None
    values["notes"] = notes
    values["assumptions"] = [*method.assumptions, *assumed]
    values["differences"] = []
    if trial.bridge.made_to_length:
        values["max_speed_rpm"] = None
    return _result(values)


def _place(finding: Finding) -> int:
    return _FIRST_CHECKS.get(finding.topic.id, _LATER_CHECKS)


@cache
def _of_catalog(family: Family, coupling: Coupling) -> dict[str, Any]:
    """Every field of a candidate, in order; those that depend on the drive are None."""
    return dict.fromkeys(Candidate.model_fields) | {
        "family": family.id,
        "size": coupling.item.size,
        "name": item_name(family, coupling.item),
        "maker": family.maker,
        "kind": family.kind,
        "kind_title": kinds()[family.kind]["title"],
        "hub_option": option_id(coupling) or None,
        "rated_torque_nm": float(coupling.limits["rated_torque_nm"]),
        "max_speed_rpm": as_float(coupling.max_speed_rpm),
        "take_when": coupling.limits.get("take_when") or kinds()[family.kind]["text"],
        "fail_safe": fail_safety(family, coupling)[0],
    }


def dimensions(coupling: Coupling, seats: Seats, bridge: Bridge) -> Dimensions:
    hubs = seats[0].hub, seats[1].hub
    if bridge is no_spacer(*hubs):
        return _own_dimensions(coupling, *hubs)
    return _as_dimensions(extent_with(coupling, hubs, bridge))


@cache
def _own_dimensions(coupling: Coupling, one: Hub, two: Hub) -> Dimensions:
    return _as_dimensions(extent_with(coupling, (one, two), no_spacer(one, two)))


def _as_dimensions(size: Extent) -> Dimensions:
    return _dimensions({name: as_float(value) for name, value in size._asdict().items()})


def mounted_hubs(order: Order) -> list[MountedHub]:
    return [_mounted(order.seats[0]), _mounted(order.seats[1])]


def _mounted(seat: Seat) -> MountedHub:
    hub, shaft_mm, bore_mm = seat.hub, seat.shaft_mm, seat.bore_mm
    length_mm, diameter_mm = _hub_size_mm(hub)
    return _hub(
        {
            "name": hub.name,
            "shaft": seat.shaft,
            "shaft_mm": None if shaft_mm is None else float(shaft_mm),
            "bore_mm": None if bore_mm is None else float(bore_mm),
            "length_mm": length_mm,
            "diameter_mm": diameter_mm,
            "design": hub.design,
            "to_order": seat.to_order,
        }
    )


@cache
def _hub_size_mm(hub: Hub) -> tuple[float | None, float | None]:
    return as_float(hub.cells.get("hub_length_mm")), as_float(hub.cells.get("hub_diameter_mm"))


@cache
def _suits(kind: str, work: str) -> str:
    cells = kinds()[kind]
    return (
        f"Муфта {cells['title']}: {cells['text']}. {capital(applications()[work]['title'])}: "
        f"{_GRADE_WORDS[grade(kind, work)]}."
    )


def _fitting_notes(trial: Trial, seats: Seats) -> Iterator[str]:
    family, coupling, bridge, (one, two) = trial.family, trial.coupling, trial.bridge, seats
    if not trial.has_only_findings:
        yield from remarks_of(trial)
    if (
        one.hub.name != two.hub.name
        and one.shaft_mm
        and two.shaft_mm
        and (one.shaft_mm != two.shaft_mm or "driving" in one.hub.cells or "driving" in two.hub.cells)
    ):
        yield f"Ступица {_on_shaft(one)}, ступица {_on_shaft(two)}."
    if bridge.spacer_mm and not bridge.made_to_length:
        if trial.duty.drive.gap_mm is None and not trial.duty.drive.spacer:
            yield f"Расстояние между валами не задано; вставка {exact(bridge.spacer_mm)} мм."
        if bridge.cells is None:
            yield f"Вставка {exact(bridge.spacer_mm)} мм собирается из двух фланцев разной длины."
    elif bridge.spacer_mm:
        if family.designs:
            yield (
                "Длина промежуточного вала в обозначение не входит: "
                f"укажите в заказе расстояние {exact(bridge.spacer_mm)} мм."
            )
        if coupling.limits.get("spacer_offset") == "yes" and trial.duty.drive.radial_mm is None:
            yield _spacer_offset(trial)


def _doubtful_offsets(trial: Trial) -> Iterator[str]:
    for column in _OFFSETS:
        origin = trial.coupling.item.origins.get(column)
        if origin and getattr(trial.duty.drive, column):
            yield from (each.reason for each in origin.corrections if each.column == column and each.is_doubtful)


def _on_shaft(seat: Seat) -> str:
    return f"«{seat.hub.name}» — на {'ведущий' if seat.shaft == 1 else 'ведомый'} вал {exact(seat.shaft_mm or 0)} мм"


@cache
def _catalog_notes(family: Family, coupling: Coupling, has_code: bool) -> tuple[str, ...]:
    notes = [family.method_note, coupling.limits.get("text"), beside_twin(coupling), family.code_note * has_code]
    if coupling.option and coupling.item.variant.code in coupling.option.remark:
        notes.append(coupling.option.remark)
    return tuple(filter(None, notes))


def _spacer_offset(trial: Trial) -> str:
    offset_mm = Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, trial.bridge.spacer_mm).limits.get(
        "radial", 0
    )
    return f"С этим валом-удлинителем муфта допускает радиальное смещение до {rounded(offset_mm)} мм."
