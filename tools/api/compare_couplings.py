"""`compare_couplings`: couplings side by side."""

from typing import Annotated

from pydantic import Field

from tools.api.tool import EXAMPLE_CODE, tool
from tools.base.naming import item_name
from tools.base.numbers import TORQUE_UNIT
from tools.base.results import VERDICT_WORDS, Result, Verdict
from tools.codes.reading import read_order
from tools.drive.fields import Drive
from tools.drive.torque import has_torque
from tools.engine.installed import judge_installed
from tools.explain.basis import basis
from tools.explain.figures import ROWS, Entry, cell_text, figures, sources_of
from tools.explain.sentences import sentence


class ComparisonQuery(Drive):
    codes: list[Annotated[str, Field(min_length=1)]] = Field(
        title="Коды муфт", description="От двух до шести.", min_length=2, max_length=6
    )


class Compared(Result):
    """`verdict` and `remarks` are for the drive, if one is given."""

    name: str
    order_code: str | None
    family: str
    verdict: Verdict | None
    remarks: list[str]


class ComparisonRow(Result):
    id: str
    title: str
    unit: str
    values: list[Entry]
    texts: list[str]


class Comparison(Result):
    couplings: list[Compared]
    rows: list[ComparisonRow]
    sources: list[str]
    assumptions: list[str]


@tool(
    "Сравнивает несколько муфт по кодам; если задан привод, проверяет каждую.",
    {"codes": [EXAMPLE_CODE, "POLY-NORM 55 AR Ø40 Ø40"]},
    place=11,
    decides=True,
)
def compare_couplings(query: ComparisonQuery) -> Comparison:
    couplings, columns = [], []
    assumptions: list[str] = []
    orders = [read_order(code) for code in query.codes]
    for order in orders:
        found = judge_installed(order, query) if has_torque(query) else None
        couplings.append(
            Compared(
                name=item_name(order.family, order.coupling.item),
                order_code=order.code,
                family=order.family.id,
                verdict=found.verdict if found else None,
                remarks=[sentence(each) for each in found.findings if each.verdict != "pass"] if found else [],
            )
        )
        if found is None:
            columns.append(figures(order, query.speed_max_rpm or query.speed_rpm))
            assumptions += order.remarks
            continue
        trial = found.trial
        used = next((each.used_percent for each in found.findings if each.topic.id == "rated_torque"), None)
        judgement = {"design_torque_nm": trial.sizing.design_torque_nm, "used_percent": used}
        columns.append(figures(order, trial.duty.top_speed_rpm) | judgement | {"verdict": VERDICT_WORDS[found.verdict]})
        assumptions += basis(trial.duty, trial.sizing.uses)["assumptions"]
    by_drive = {
        "design_torque_nm": ("Расчётный момент", TORQUE_UNIT),
        "used_percent": ("Занято номинального момента", "%"),
        "verdict": ("Проверка", ""),
    }
    rows = []
    for id, (title, unit) in (ROWS | by_drive).items():
        values = [column.get(id) for column in columns]
        if any(value is not None for value in values):
            rows.append(
                ComparisonRow(
                    id=id, title=title, unit=unit, values=values, texts=[cell_text(value, unit) for value in values]
                )
            )
    sources = list(dict.fromkeys(source for order in orders for source in sources_of(order)))
    return Comparison(couplings=couplings, rows=rows, sources=sources, assumptions=list(dict.fromkeys(assumptions)))
