"""Turns a finished trial into the candidate that users see."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from tools.base.kinds import applications, kinds
from tools.base.naming import item_name, option_id
from tools.base.numbers import exact, rounded
from tools.base.results import Candidate, Check, Dimensions, MountedHub, SizeBelow
from tools.base.steps import step_of
from tools.base.wording import capital
from tools.codes.order import Order
from tools.drive.duty import DEFAULT_STARTS_PER_HOUR
from tools.engine.judged import Judged
from tools.engine.ranking import application, excess_times, grade
from tools.engine.search import Found
from tools.explain import offsets
from tools.explain.basis import own_assumptions
from tools.explain.checks import check_of, remarks_of, steps_of
from tools.explain.order_text import order_text
from tools.explain.reasons import on_request, size_below, why_not_standard
from tools.explain.twins import beside_twin
from tools.rules.conditions import fail_safety
from tools.rules.geometry import extent
from tools.rules.misalignment import Assessment, assessment_of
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
_SHIFT_HOURS = 8
_HEEDS_SHOCKS = ("shock_factor", "consequence_factor")
_COLUMNS_CHECKED = {"misalignment": ("radial_mm", "angular_deg", "axial_mm")}


def order_of(found: Found) -> Order:
    made = found.assembly
    awaits_gap = found.judged.trial.bridge.made_to_length and made.gap_mm is None
    awaits_drum = (
        any(each.case == "drum_unstated" for each in found.judged.findings) and not found.search.wishes.hub_option
    )
    return Order(
        made.family,
        made.coupling,
        made.seats,
        made.gap_mm,
        made.climate,
        awaits_gap=awaits_gap,
        awaits_drum=awaits_drum,
    )


def found_candidate(found: Found, *, detailed: bool, assumed: Sequence[str] = ()) -> Candidate:
    notes = [why_not_standard(found.search)] if found.lane else []
    below = size_below(found)
    return candidate(found.judged, order_of(found), detailed=detailed, below=below, notes=notes, assumed=assumed)


def candidate(
    judged: Judged,
    order: Order,
    *,
    detailed: bool,
    below: SizeBelow | None,
    notes: list[str],
    assumed: Sequence[str] = (),
) -> Candidate:
    """`detailed` adds the designer's steps, which a list of twenty families has no use for."""
    trial = judged.trial
    family, coupling = trial.family, trial.coupling
    findings = sorted(judged.findings, key=lambda each: _FIRST_CHECKS.get(each.topic.id, len(_FIRST_CHECKS)))
    checks = list(map(check_of, findings))
    open_checks = [check for check in checks if check.verdict != "pass"]
    notes = [*notes, *_notes(trial, order, open_checks)]
    if oversized := excess_times(trial):
        notes.append(f"Муфта намного сильнее, чем нужно: запас по моменту {exact(math.floor(oversized))}-кратный.")
    assessment = next(filter(None, map(assessment_of, findings)), None)
    return Candidate(
        family=family.id,
        variant=order.coupling.item.variant.id,
        size=coupling.item.size,
        status="conditional" if open_checks else "ok",
        order_code=order.code,
        designation=order.designation,
        order_text=order_text(order, judged),
        name=item_name(family, coupling.item),
        maker=family.maker,
        kind=family.kind,
        kind_title=kinds()[family.kind]["title"],
        hub_option=option_id(coupling) or None,
        rated_torque_nm=coupling.limits["rated_torque_nm"],
        max_speed_rpm=None if trial.bridge.made_to_length else coupling.max_speed_rpm,
        design_torque_nm=trial.sizing.design_torque_nm,
        conditions=[check.text for check in open_checks],
        suits=_suits(family.kind, application(trial.duty)),
        take_when=coupling.limits.get("take_when") or kinds()[family.kind]["text"],
        fail_safe=fail_safety(family, coupling)[0],
        oversized=bool(oversized),
        checks=checks,
        steps=steps_of(trial),
        design_steps=list(map(step_of, strength_steps(trial))) if detailed else [],
        below=below,
        hubs=mounted_hubs(order),
        dimensions=Dimensions(**extent(coupling, order.seats, trial.bridge)._asdict()),
        misalignment=offsets.use(assessment) if assessment else None,
        notes=notes,
        assumptions=[*own_assumptions(trial.duty, trial.sizing.uses), *assumed],
    )


def mounted_hubs(order: Order) -> list[MountedHub]:
    return [
        MountedHub(
            name=seat.hub.name,
            shaft=seat.shaft,
            shaft_mm=seat.shaft_mm,
            bore_mm=seat.bore_mm,
            length_mm=seat.hub.cells.get("hub_length_mm"),
            diameter_mm=seat.hub.cells.get("hub_diameter_mm"),
            design=seat.hub.design,
            to_order=seat.to_order,
        )
        for seat in order.seats
    ]


@cache
def _suits(kind: str, work: str) -> str:
    cells = kinds()[kind]
    return (
        f"Муфта {cells['title']}: {cells['text']}. {capital(applications()[work]['title'])}: "
        f"{_GRADE_WORDS[grade(kind, work)]}."
    )


def _notes(trial: Trial, order: Order, open_checks: list[Check]) -> Iterator[str]:
    family, coupling, bridge, (one, two) = trial.family, trial.coupling, trial.bridge, order.seats
    yield from remarks_of(trial)
    order_matters = one.shaft_mm != two.shaft_mm or any("driving" in seat.hub.cells for seat in order.seats)
    if one.hub.name != two.hub.name and one.shaft_mm and two.shaft_mm and order_matters:
        places = (
            f"ступица «{seat.hub.name}» — на {'ведущий' if seat.shaft == 1 else 'ведомый'} "
            f"вал {exact(seat.shaft_mm or 0)} мм"
            for seat in order.seats
        )
        yield capital(", ".join(places)) + "."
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
    if trial.sizing.design_torque_nm:
        yield from _unheeded(trial)
    yield from filter(None, (family.method_note, coupling.limits.get("text"), beside_twin(coupling)))
    yield from filter(None, [order.code and family.code_note])
    if coupling.option and coupling.option.remark and coupling.item.variant.code in coupling.option.remark:
        yield coupling.option.remark
    if open_checks:
        yield from on_request(family, [check.id for check in open_checks], trial.duty)
    for finding in trial.findings:
        for column in _COLUMNS_CHECKED.get(finding.topic.id, ()):
            origin = coupling.item.origins.get(column)
            if origin and getattr(trial.duty.drive, column):
                yield from (each.reason for each in origin.corrections if each.column == column and each.is_doubtful)


def _unheeded(trial: Trial) -> Iterator[str]:
    """Hard conditions that the user stated and this maker's method has no factor for."""
    duty, ids = trial.duty, {step.id for step in trial.sizing.steps}
    if duty.starts_per_hour > DEFAULT_STARTS_PER_HOUR and "start_factor" not in ids:
        yield "Метод этой серии частоту пусков не учитывает."
    if (duty.drive.hours_per_day or 0) > _SHIFT_HOURS and "hours_per_day" not in trial.sizing.uses:
        yield "Метод этой серии число часов работы в сутки не учитывает."
    if duty.drive.shock == "heavy" and duty.load not in ("heavy", "very_heavy") and ids.isdisjoint(_HEEDS_SHOCKS):
        yield "Метод этой серии учитывает удары только через характер нагрузки; при сильных ударах задайте тяжёлую."


def _spacer_offset(trial: Trial) -> str:
    offset_mm = Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, trial.bridge.spacer_mm).limits.get(
        "radial", 0
    )
    return f"С этим валом-удлинителем муфта допускает радиальное смещение до {rounded(offset_mm)} мм."
