"""Torques and speed against the catalog's figures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from catalog_db.family import Coupling
from tools.base.findings import Finding, Remark, Topic, compared
from tools.base.numbers import SPEED_UNIT, TOLERANCE, within
from tools.base.steps import OWN_RULE
from tools.methods.sizing import BRAKE_TORQUE, PEAK_TORQUE, Limit
from tools.rules.brakes import carried
from tools.rules.editions import later_columns, misprint
from tools.rules.measured import rim_speed_ms
from tools.rules.trial import Outcome, Trial, citation

SPEED = Topic("speed", "Частота вращения", SPEED_UNIT)
_SOURCE = Topic("source_grade", "Надёжность данных")
_ON_SALE = Topic("discontinued", "Выпуск")


def holds(coupling: Coupling, limits: list[Limit]) -> bool:
    """The quick test that spares most sizes a trial."""
    figures = coupling.limits
    for limit in limits:
        if limit.column in figures and limit.required > figures[limit.column] * limit.times * TOLERANCE:
            return False
    return True


@cache
def _printed(coupling: Coupling, column: str, times: float) -> tuple[float, str, str, tuple[object, ...]]:
    """A limit, its source, and the case and the facts of a finding on it."""
    allowed, source = coupling.limits[column] * times, citation(coupling, column)
    if column in later_columns(coupling) or misprint(coupling, column):
        return allowed, source, "amended", (coupling, column, times)
    return allowed, source, "compared", ()


def sized(trial: Trial) -> Iterator[Finding]:
    coupling, figures = trial.coupling, trial.limits
    if trial.sizing.refusal:
        yield trial.sizing.refusal
    if "discontinued" in figures or "grade" in figures or trial.bridge.cells:
        yield from _on_sale(trial)
    for limit in trial.sizing.limits:
        topic, required, column, times = limit.topic, limit.required, limit.column, limit.times
        if column not in figures:
            found = _without_figure(trial, limit)
        elif trial.faults_only and required <= figures[column] * times * TOLERANCE:
            continue
        else:
            allowed, source, case, facts = _printed(coupling, column, times)
            found = compared(topic, required, allowed, source, case, facts)
        if found and trial.duty.peak_is_guessed and topic is PEAK_TORQUE and found.verdict == "pass":
            yield replace(found, verdict="unknown", case="peak_guessed", facts=(found,))
        elif found:
            yield found


def _on_sale(trial: Trial) -> Iterator[Finding]:
    if trial.limits.get("discontinued") == "yes":
        yield Finding(_ON_SALE, "warn", "discontinued", trial.cite("discontinued"))
    elif trial.bridge.cells and trial.bridge.cells.get("discontinued") == "yes":
        yield Finding(_ON_SALE, "warn", "discontinued", trial.cite(""), facts=(trial.bridge.spacer_mm,))
    if trial.limits.get("grade") == "C":
        yield Finding(_SOURCE, "warn", "one_copy", trial.cite("grade"))


def _without_figure(trial: Trial, limit: Limit) -> Finding | None:
    if not limit.stated:
        return None
    rated_nm = trial.limits["rated_torque_nm"]
    if limit.topic is BRAKE_TORQUE:
        # A brake acts at every stop, so its torque is no rare peak to be left unknown.
        return compared(limit.topic, limit.required, rated_nm, OWN_RULE, "brake_by_rating")
    if limit.column == "max_torque_nm" and within(limit.required, rated_nm):
        return compared(limit.topic, limit.required, rated_nm, trial.cite("rated_torque_nm"), "peak_by_rating")
    return Finding(limit.topic, "unknown", "no_limit", trial.cite(limit.column), limit.required)


def speed(trial: Trial) -> Iterator[Outcome]:
    speed_rpm, limits = trial.duty.speed_rpm, trial.limits
    column = "speed_ceiling_rpm" if "speed_ceiling_rpm" in limits else "max_speed_rpm"
    allowed_rpm = limits.get(column)
    if speed_rpm is None:
        yield Finding(SPEED, "unknown", "no_speed", trial.cite(column), None, allowed_rpm)
    elif allowed_rpm is None:
        yield Finding(SPEED, "unknown", "no_speed_limit", trial.cite(column), speed_rpm)
    elif trial.bridge.made_to_length or column == "speed_ceiling_rpm":
        yield compared(SPEED, speed_rpm, allowed_rpm, trial.cite(column), "speed_ceiling", under="unknown")
    elif "sure_speed_rpm" in limits and speed_rpm > limits["sure_speed_rpm"]:
        facts = (limits["sure_speed_rpm"],)
        yield compared(SPEED, speed_rpm, allowed_rpm, trial.cite(column), "fast_unsure", facts, under="unknown")
    elif not trial.faults_only or speed_rpm > allowed_rpm * TOLERANCE:
        _, source, case, printed = _printed(trial.coupling, column, 1)
        yield compared(SPEED, speed_rpm, allowed_rpm, source, case, printed)

    if speed_rpm and "balancing_speed_ms" in limits and "outer_diameter_mm" in limits:
        rim_ms = rim_speed_ms(limits["outer_diameter_mm"], speed_rpm)
        if rim_ms > limits["balancing_speed_ms"]:
            yield Remark("balancing", (rim_ms, limits["balancing_speed_ms"]))
    if "brake_speed_rpm" in limits:
        yield from carried(trial)


@cache
def speed_limit_rpm(coupling: Coupling) -> float | None:
    """A coupling with a spacer made to length has only a ceiling: the limit without the spacer."""
    limit_rpm: float | None = coupling.limits.get("speed_ceiling_rpm") or coupling.limits.get("max_speed_rpm")
    return limit_rpm
