"""`check_coupling`: whether a coupling that is already chosen will hold."""

from dataclasses import replace

from tools.api.parse_order_code import CODE_FIELD
from tools.api.tool import EXAMPLE_CODE, EXAMPLE_CONVEYOR, tool
from tools.base.results import Candidate, Check, DutyResult, Realignment, Refusal, Step, Verdict
from tools.codes.reading import read_order
from tools.drive.climate import climate_for
from tools.drive.fields import Drive
from tools.engine.installed import judge_installed, most_power_kw, successor
from tools.engine.leeway import is_excused
from tools.engine.search import Found, Search
from tools.explain.basis import basis
from tools.explain.candidate import candidate, found_candidate
from tools.explain.offsets import realignment
from tools.explain.reasons import refusal
from tools.rules.misalignment import assessment_of


class CheckQuery(Drive):
    code: str = CODE_FIELD


class Checked(DutyResult):
    """`coupling` is the installed one in full.

    On a fail, and where it would fail on our defaults, `replacement` is its family's smallest size that holds.
    `max_power_kw` is the most that its torque checks would pass, with all else as it is.
    """

    verdict: Verdict
    name: str
    order_code: str | None
    checks: list[Check]
    steps: list[Step]
    coupling: Candidate
    replacement: Candidate | None
    refusal: Refusal | None
    realignment: Realignment | None
    max_power_kw: float | None = None


@tool(
    "Проверяет, выдержит ли муфта с данным кодом этот привод; если нет, называет подходящий размер.",
    EXAMPLE_CONVEYOR | {"code": EXAMPLE_CODE},
    place=4,
    decides=True,
)
def check_coupling(query: CheckQuery) -> Checked:
    order = read_order(query.code)
    found = judge_installed(order, query)
    trial = found.trial
    if not order.stated_climate:
        order = replace(order, climate=climate_for(trial.duty.coldest_c, query.outdoors))
    coupling = candidate(found, replace(order, seats=trial.seats or order.seats))
    better = successor(order, trial) if trial.failed or is_excused(trial) else None
    assessment = next(filter(None, map(assessment_of, found.findings)), None)
    return Checked(
        **basis(trial.duty, trial.sizing.uses),
        verdict=found.verdict,
        name=coupling.name,
        order_code=order.code,
        checks=coupling.checks,
        steps=coupling.steps,
        coupling=coupling,
        replacement=found_candidate(better, detailed=True) if isinstance(better, Found) else None,
        refusal=refusal(better) if isinstance(better, Search) else None,
        realignment=realignment(assessment) if assessment else None,
        max_power_kw=most_power_kw(trial),
    )
