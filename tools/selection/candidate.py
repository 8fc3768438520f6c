"""Turns a finished trial into the candidate that users see."""

from collections.abc import Iterator

from tools.codes.order import Order
from tools.duty import DEFAULT_STARTS_PER_HOUR
from tools.geometry import dimensions
from tools.kinds import kinds
from tools.misalignment import Assessment
from tools.naming import item_name, option_id
from tools.numbers import exact, rounded
from tools.results import Candidate, Check, MisalignmentUse, MountedHub, SizeBelow, Step
from tools.selection.ranking import is_oversized, suits
from tools.selection.reasons import on_request, size_below, why_not_standard
from tools.selection.search import Found, Search
from tools.strength import strength_checks, strength_steps
from tools.trial import Trial
from tools.wording import capital

_FIRST_CHECKS = {
    id: place
    for place, id in enumerate(("rated_torque", "peak_torque", "speed", "bore", "clamp_torque", "temperature"))
}
_HEEDS_SHOCKS = ("shock_factor", "consequence_factor")
_DOUBTFUL = "Сомнительно"
_COLUMNS_CHECKED = {"misalignment": ("radial_mm", "angular_deg", "axial_mm")}


def found_candidate(search: Search, found: Found, *, detailed: bool) -> Candidate:
    trial = found.trial
    assert trial.seats
    order = Order(trial.family, trial.coupling, trial.seats, trial.span.spacer_mm, search.wishes.climate)
    notes = [why_not_standard(search)] if found.lane else []
    return candidate(trial, order, detailed=detailed, below=size_below(search, found), notes=notes)


def candidate(trial: Trial, order: Order, *, detailed: bool, below: SizeBelow | None, notes: list[str]) -> Candidate:
    """`detailed` adds the designer's steps, which a list of twenty families has no use for."""
    family, coupling = trial.family, trial.coupling
    checks = sorted(trial.checks, key=lambda check: _FIRST_CHECKS.get(check.id, len(_FIRST_CHECKS)))
    # The designer's checks are no demand of the drive, so one without figures is no condition.
    checks += [
        check
        for check in strength_checks(trial)
        if check.verdict != "unknown" or (check.id == "key_pressure" and trial.duty.drive.key_limit_mpa)
    ]
    open_checks = [check for check in checks if check.verdict != "pass"]
    oversized = is_oversized(trial)
    notes = [*notes, *_notes(trial, order, open_checks), *([oversized] if oversized else [])]
    return Candidate(
        family=family.id,
        variant=coupling.item.variant.id,
        size=coupling.item.size,
        status="conditional" if open_checks else "ok",
        order_code=order.code,
        designation=order.designation,
        name=item_name(family, coupling.item),
        maker=family.maker,
        kind=family.kind,
        kind_title=kinds()[family.kind]["title"],
        hub_option=option_id(coupling) or None,
        rated_torque_nm=coupling.limits["rated_torque_nm"],
        max_speed_rpm=None if trial.span.made_to_length else coupling.limits.get("max_speed_rpm"),
        design_torque_nm=trial.sizing.design_torque_nm,
        conditions=[check.text for check in open_checks],
        suits=suits(family.kind, trial.duty),
        oversized=bool(oversized),
        checks=checks,
        steps=[*trial.duty.steps, *trial.sizing.steps, *(each for each in trial.found if isinstance(each, Step))],
        design_steps=strength_steps(trial) if detailed else [],
        below=below,
        hubs=[
            MountedHub(
                name=seat.hub.name,
                shaft=seat.shaft,
                shaft_mm=seat.shaft_mm,
                bore_mm=seat.bore_mm,
                length_mm=seat.hub.cells.get("hub_length_mm"),
                diameter_mm=seat.hub.cells.get("hub_diameter_mm"),
            )
            for seat in order.seats
        ],
        dimensions=dimensions(coupling, order.seats, trial.span),
        misalignment=next((each for each in trial.found if isinstance(each, MisalignmentUse)), None),
        notes=notes,
    )


def _notes(trial: Trial, order: Order, open_checks: list[Check]) -> Iterator[str]:
    family, coupling, span, (one, two) = trial.family, trial.coupling, trial.span, order.seats
    yield from (each for each in trial.found if isinstance(each, str))
    order_matters = one.shaft_mm != two.shaft_mm or any("driving" in seat.hub.cells for seat in order.seats)
    if one.hub.name != two.hub.name and one.shaft_mm and two.shaft_mm and order_matters:
        places = (
            f"ступица «{seat.hub.name}» — на {'ведущий' if seat.shaft == 1 else 'ведомый'} "
            f"вал {exact(seat.shaft_mm or 0)} мм"
            for seat in order.seats
        )
        yield capital(", ".join(places)) + "."
    if span.spacer_mm and not span.made_to_length:
        if trial.duty.drive.gap_mm is None:
            yield f"Расстояние между валами не задано; вставка {exact(span.spacer_mm)} мм."
        if span.cells is None:
            yield f"Вставка {exact(span.spacer_mm)} мм собирается из двух фланцев разной длины."
    elif span.spacer_mm:
        if family.designs:
            yield (
                "Длина промежуточного вала в обозначение не входит: "
                f"укажите в заказе расстояние {exact(span.spacer_mm)} мм."
            )
        if coupling.limits.get("spacer_offset") == "yes" and trial.duty.drive.radial_mm is None:
            yield _spacer_offset(trial)
    if trial.sizing.design_torque_nm:
        yield from _unheeded(trial)
    if family.method_note:
        yield family.method_note
    if coupling.option and coupling.option.remark and coupling.item.variant.code in coupling.option.remark:
        yield coupling.option.remark
    if open_checks:
        yield from on_request(family, [check.id for check in open_checks], trial.duty.temperature_c)
    for check in trial.checks:
        for column in _COLUMNS_CHECKED.get(check.id, ()):
            origin = coupling.item.origins.get(column)
            if origin and getattr(trial.duty.drive, column):
                yield from (
                    each.reason
                    for each in origin.corrections
                    if each.column == column and each.reason.startswith(_DOUBTFUL)
                )


def _unheeded(trial: Trial) -> Iterator[str]:
    """Hard conditions that the user stated and this maker's method has no factor for."""
    duty, ids = trial.duty, {step.id for step in trial.sizing.steps}
    if duty.starts_per_hour > DEFAULT_STARTS_PER_HOUR and "start_factor" not in ids:
        yield "Метод этой серии частоту пусков не учитывает."
    if duty.drive.shock == "heavy" and duty.load not in ("heavy", "very_heavy") and ids.isdisjoint(_HEEDS_SHOCKS):
        yield "Метод этой серии учитывает удары только через характер нагрузки; при сильных ударах задайте тяжёлую."


def _spacer_offset(trial: Trial) -> str:
    offset_mm = Assessment(trial.coupling, trial.duty.drive, trial.duty.speed_rpm, trial.span.spacer_mm).limits.get(
        "radial", 0
    )
    return f"С этим валом-удлинителем муфта допускает радиальное смещение до {rounded(offset_mm)} мм."
