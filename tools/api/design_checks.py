"""`design_checks`: the designer's checks of a chosen coupling's parts."""

from tools.api.check_coupling import CheckQuery
from tools.api.tool import EXAMPLE_CODE, EXAMPLE_CONVEYOR, tool
from tools.base.errors import InputError
from tools.base.inputs import optional
from tools.base.naming import item_name
from tools.base.results import Check, DutyResult, Step, Verdict, worst
from tools.base.steps import step_of
from tools.codes.reading import read_order
from tools.engine.installed import judge_installed
from tools.explain.basis import basis
from tools.explain.checks import check_of
from tools.explain.sentences import sentence
from tools.rules.strength import strength_checks, strength_steps
from tools.rules.strength.pins import special_steps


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


@tool(
    "Проверочный расчёт муфты для конструктора: втулки, пальцы, зубья, оболочка, шпонки, посадка, сила на вал, КПД.",
    EXAMPLE_CONVEYOR | {"code": EXAMPLE_CODE},
    place=10,
    decides=True,
)
def design_checks(query: DesignQuery) -> DesignChecks:
    order = read_order(query.code)
    found = judge_installed(order, query)
    trial = found.trial
    if outside := trial.sizing.refusal:
        raise InputError("code", f"Расчётный момент для этой муфты не найти. {sentence(outside)}")
    checks, steps = list(map(check_of, strength_checks(trial))), strength_steps(trial)
    if "bush_limit_mpa" in trial.limits:
        steps += special_steps(trial, query.pin_circle_mm, query.pin_count)
    elif query.pin_circle_mm or query.pin_count:
        raise InputError(
            "pin_count" if query.pin_count else "pin_circle_mm", "Специальная муфта рассчитывается только для МУВП."
        )
    return DesignChecks(
        **basis(trial.duty, trial.sizing.uses),
        verdict=worst(check.verdict for check in checks) if checks else "unknown",
        coupling_verdict=found.verdict,
        name=item_name(order.family, order.coupling.item),
        order_code=order.code,
        design_torque_nm=trial.sizing.design_torque_nm,
        checks=checks,
        steps=[step_of(each) for each in trial.duty.steps + trial.sizing.steps],
        design_steps=list(map(step_of, steps)),
    )
