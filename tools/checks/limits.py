"""Torques and speed against the catalog's figures."""

import math
from collections.abc import Iterator

from catalog_db.family import Coupling
from tools.checks.base import compared, stated
from tools.numbers import TORQUE_UNIT, exact, rounded, with_unit, within
from tools.results import Check
from tools.steps import OWN_RULE, taken
from tools.trial import Finding, Limit, Trial

SPEED_UNIT = "об/мин"
_SPEED = "Частота вращения"


def holds(coupling: Coupling, limits: list[Limit]) -> bool:
    """The quick test that spares most sizes a trial."""
    figures = coupling.limits
    for limit in limits:
        allowed = figures.get(limit.column)
        if allowed is not None and not within(limit.required, allowed * limit.times):
            return False
    return True


def against(trial: Trial, limit: Limit) -> Iterator[Finding]:
    """Where a later edition or a correction governs, the printed figure is shown beside it."""
    item, column = trial.coupling.item, limit.column
    figure = trial.limits[column]
    if trial.faults_only and within(limit.required, figure * limit.times):
        return
    printed, remark = item.figures.get(column), ""
    later = column in item.later and figure == item.later[column] and printed not in (None, figure)
    if later:
        remark = f" по более позднему изданию (в прежнем {exact((printed or 0) * limit.times)})"
    elif figure == printed and (corrections := item.origins[column].corrections):
        misprints = [each.printed for each in corrections if each.column == column and each.printed]
        remark = f" (в источнике опечатка: {misprints[0]})" if misprints else ""
    source = trial.cite(column)
    yield compared(
        limit.id, limit.title, limit.subject, limit.required, figure * limit.times, limit.unit, source, remark=remark
    )
    if later and limit.times == 1:
        note = (
            f"Прежнее издание ({item.origins[column].source}) даёт {with_unit(exact(printed or 0), limit.unit)}; "
            "действует более строгое."
        )
        symbol = "n_max" if limit.unit == SPEED_UNIT else "T_KN"
        yield taken(f"later_{limit.id}", f"{limit.title}: предел муфты", symbol, figure, limit.unit, source, note)


def sized(trial: Trial) -> Iterator[Finding]:
    if trial.sizing.refusal:
        yield trial.sizing.refusal
    for limit in trial.sizing.limits:
        if limit.column in trial.limits:
            yield from against(trial, limit)
        elif limit.stated:
            yield _without_figure(trial, limit)


def _without_figure(trial: Trial, limit: Limit) -> Check:
    rated_nm = trial.limits["rated_torque_nm"]
    if limit.column == "max_torque_nm" and within(limit.required, rated_nm):
        remark = " (максимального момента в каталоге нет, взят номинальный)"
        source = trial.cite("rated_torque_nm")
        return compared(
            limit.id, limit.title, limit.subject, limit.required, rated_nm, TORQUE_UNIT, source, remark=remark
        )
    text = f"{limit.subject} {with_unit(rounded(limit.required), limit.unit)}: допустимого значения в каталоге нет."
    return stated(limit.id, limit.title, "unknown", text, trial.cite(limit.column), limit.required, limit.unit)


def speed(trial: Trial) -> Iterator[Finding]:
    speed_rpm, limits = trial.duty.speed_rpm, trial.limits
    column = "speed_ceiling_rpm" if "speed_ceiling_rpm" in limits else "max_speed_rpm"
    allowed_rpm = speed_limit_rpm(trial.coupling)
    if speed_rpm is None:
        limit = f": допускается до {exact(allowed_rpm)} {SPEED_UNIT}" if allowed_rpm else ""
        text = f"Частота вращения не задана и не проверена{limit}."
        yield stated("speed", _SPEED, "unknown", text, trial.cite(column), unit=SPEED_UNIT, allowed=allowed_rpm)
    elif allowed_rpm is None:
        text = "Допустимой частоты вращения для этого размера в каталоге нет."
        yield stated("speed", _SPEED, "unknown", text, trial.cite(column), speed_rpm, SPEED_UNIT)
    elif trial.span.made_to_length:
        remark = " без вставки; со вставкой предел ниже, его сообщает изготовитель"
        source = trial.cite(column)
        yield compared(
            "speed", _SPEED, _SPEED, speed_rpm, allowed_rpm, SPEED_UNIT, source, under="unknown", remark=remark
        )
    else:
        yield from against(trial, Limit("speed", _SPEED, _SPEED, speed_rpm, column, SPEED_UNIT))

    if speed_rpm and "balancing_speed_ms" in limits and "outer_diameter_mm" in limits:
        rim_ms = math.pi * limits["outer_diameter_mm"] * speed_rpm / 60_000
        if rim_ms > limits["balancing_speed_ms"]:
            yield (
                f"Окружная скорость {rounded(rim_ms)} м/с выше {exact(limits['balancing_speed_ms'])} м/с: "
                "изготовитель рекомендует динамическую балансировку."
            )


def speed_limit_rpm(coupling: Coupling) -> float | None:
    """A coupling with a spacer made to length has only a ceiling: the limit without the spacer."""
    limit_rpm: float | None = coupling.limits.get("speed_ceiling_rpm") or coupling.limits.get("max_speed_rpm")
    return limit_rpm


def below_machine_factor(stated_factor: float, own_factor: float, whose: str) -> Check:
    text = f"Заданный коэффициент {exact(stated_factor)} меньше, чем {exact(own_factor)} по таблице для {whose}."
    return stated("service_factor", "Коэффициент режима", "warn", text, OWN_RULE, stated_factor)
