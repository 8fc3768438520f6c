"""Couplings side by side: `compare_couplings`, and the differences that `find_equivalents` reports."""

from typing import Annotated

from pydantic import Field

from tools.codes.order import Order
from tools.codes.reading import read_order
from tools.drive import Drive, Misalignment
from tools.geometry import dimensions
from tools.installed import installed_trial
from tools.kinds import kinds
from tools.misalignment import Assessment
from tools.naming import item_name
from tools.numbers import TORQUE_UNIT, shown, with_unit
from tools.results import VERDICT_WORDS, Difference, Result, Verdict, worst
from tools.torque import has_torque

Figure = float | str | None
ROWS = {
    "kind": ("Тип", ""),
    "rated_torque_nm": ("Номинальный момент", TORQUE_UNIT),
    "max_torque_nm": ("Максимальный момент", TORQUE_UNIT),
    "max_speed_rpm": ("Наибольшая частота вращения", "об/мин"),
    "outer_diameter_mm": ("Наружный диаметр", "мм"),
    "length_mm": ("Длина", "мм"),
    "gap_mm": ("Расстояние между валами", "мм"),
    "mass_kg": ("Масса", "кг"),
    "radial_mm": ("Радиальное смещение", "мм"),
    "angular_deg": ("Угловое смещение", "°"),
    "axial_mm": ("Осевое смещение", "мм"),
}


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
    values: list[Figure]
    texts: list[str]


class Comparison(Result):
    couplings: list[Compared]
    rows: list[ComparisonRow]
    sources: list[str]
    assumptions: list[str]


def figures(order: Order, speed_rpm: float | None) -> dict[str, Figure]:
    """The governing figures; limits that depend on the speed are for this one, or the highest tabulated."""
    coupling, span = order.coupling, order.span(order.seats)
    limits = Assessment(coupling, Misalignment(), speed_rpm or float("inf"), span.made_mm).limits
    return {
        "kind": kinds()[order.family.kind]["title"],
        **{column: coupling.limits.get(column) for column in ("rated_torque_nm", "max_torque_nm")},
        "max_speed_rpm": None if span.made_to_length else coupling.limits.get("max_speed_rpm"),
        **dimensions(coupling, order.seats, span).model_dump(),
        "radial_mm": limits.get("radial"),
        "angular_deg": limits.get("angular"),
        "axial_mm": coupling.limits.get("sure_axial_mm", limits.get("axial")),
    }


def _sources(order: Order) -> list[str]:
    rows = [row for row in order.coupling.item.rows if not ROWS.keys().isdisjoint(row.cells)]
    return [row.source for row in (*rows, *(seat.hub.row for seat in order.seats))]


def _text(value: Figure, unit: str) -> str:
    return "нет данных" if value is None else value if isinstance(value, str) else with_unit(shown(value), unit)


def differences(was: dict[str, Figure], now: dict[str, Figure]) -> list[Difference]:
    """A figure that one side lacks is a difference too: nothing says that it is the same."""
    found = []
    for id, (title, unit) in ROWS.items():
        old, new = was[id], now[id]
        if old != new:
            text = f"{title}: {_text(old, unit)} → {_text(new, unit)}"
            found.append(Difference(id=id, title=title, was=old, now=new, unit=unit, text=text))
    return found


def compare_couplings(query: ComparisonQuery) -> Comparison:
    couplings, columns = [], []
    assumptions: list[str] = []
    orders = [read_order(code) for code in query.codes]
    for order in orders:
        trial = installed_trial(order, query) if has_torque(query) else None
        columns.append(figures(order, trial.duty.speed_rpm if trial else query.speed_rpm))
        verdict = worst(check.verdict for check in trial.checks) if trial else None
        remarks = [check.text for check in trial.checks if check.verdict != "pass"] if trial else []
        name = item_name(order.family, order.coupling.item)
        couplings.append(
            Compared(name=name, order_code=order.code, family=order.family.id, verdict=verdict, remarks=remarks)
        )
        assumptions += trial.duty.report(trial.sizing.uses)["assumptions"] if trial else order.remarks
        if trial and verdict:
            used = next((check.used_percent for check in trial.checks if check.id == "rated_torque"), None)
            columns[-1] |= {
                "design_torque_nm": trial.sizing.design_torque_nm,
                "used_percent": used,
                "verdict": VERDICT_WORDS[verdict],
            }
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
                    id=id, title=title, unit=unit, values=values, texts=[_text(value, unit) for value in values]
                )
            )
    sources = list(dict.fromkeys(source for order in orders for source in _sources(order)))
    return Comparison(couplings=couplings, rows=rows, sources=sources, assumptions=list(dict.fromkeys(assumptions)))
