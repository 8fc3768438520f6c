"""An assessment of misalignment in words: its sentence, its steps, and how to realign."""

from collections.abc import Callable

from tools.base.findings import Finding
from tools.base.numbers import apart, exact, rounded, shown, with_unit
from tools.base.results import MisalignmentUse, Realignment
from tools.base.steps import OWN_RULE, Calculation, Working
from tools.base.wording import capital, listed
from tools.rules.misalignment import Assessment, Axis, Offsets

_NAMES: dict[Axis, str] = {"radial": "радиальное", "angular": "угловое", "axial": "осевое"}
_UNITS: dict[Axis, str] = {"radial": "мм", "angular": "°", "axial": "мм"}
_SYMBOLS: dict[Axis, tuple[str, str]] = {"radial": ("Δr", "p_r"), "angular": ("α", "p_w"), "axial": ("Δa", "p_a")}
_CLAUSES: dict[str, Callable[..., str]] = {
    "no_offset_limit": lambda axis: f"допустимое {_NAMES[axis]} смещение в каталоге не указано",
    "offsets_need_speed": lambda: "пределы зависят от частоты вращения, а она не задана",
    "offsets_end_at": lambda speed_rpm: f"пределы даны только до {exact(speed_rpm)} об/мин",
    "opening_only": lambda mm: f"это предел для расхождения валов, а сближаться им можно лишь на {exact(mm)} мм",
    "axial_span": lambda low, high: f"осевой предел дан от {exact(low)} до {exact(high)} мм без разбивки по размерам",
}


def sentence(finding: Finding, found: Assessment) -> str:
    if found.forbidden:
        return f"{capital(listed(_NAMES[axis] for axis in found.forbidden))} смещение эта муфта не допускает."
    clauses = []
    if found.percents or not found.doubts:
        parts = listed(_share(found, axis) for axis in found.percents) if found.percents else "они нулевые"
        clauses.append(f"смещения занимают {apart(found.used_percent, 100)} % допустимого: {parts}")
    if finding.verdict != "fail":
        clauses += [_CLAUSES[each.case](*each.facts) for each in (*found.doubts, found.warning) if each]
    return capital("; ".join(clauses)) + "."


def _share(found: Assessment, axis: Axis) -> str:
    value, limit = (with_unit(shown(each[axis]), _UNITS[axis]) for each in (found.values, found.limits))
    alone = " (считается отдельно)" if found.summed and axis not in found.summed else ""
    return f"{_NAMES[axis]} {value} из {limit}{alone}"


def use(found: Assessment) -> MisalignmentUse:
    return MisalignmentUse(
        rule="radial+angular+axial" if found.with_axial else "radial+angular",
        radial_limit_mm=found.limits.get("radial"),
        angular_limit_deg=found.limits.get("angular"),
        axial_limit_mm=found.limits.get("axial"),
        radial_percent=found.percents.get("radial"),
        angular_percent=found.percents.get("angular"),
        axial_percent=found.percents.get("axial"),
    )


def workings(found: Assessment) -> list[Working]:
    cells, sheet = found.cells, Calculation(found.source)
    if found.by_spacer:
        sheet.values.update({"E": found.spacer_mm or 0, "P": cells.get("gap_mm", 0), "[α]": found.limits["angular"]})
        title = "Радиальное смещение, которое допускает вал-удлинитель"
        sheet.compute("spacer_offset", title, "[Δr] = (E − P) · tg([α]°)", found.limits["radial"], "мм")
    by_speed = f"Предел для частоты до {exact(found.table_rpm)} об/мин." if found.table_rpm else ""
    for axis, percent in found.percents.items():
        (symbol, share), limit = _SYMBOLS[axis], found.limits[axis]
        sheet.values[symbol] = found.values[axis]
        if axis == "angular" and found.by_gap:
            sheet.values["D"], symbol, limit = cells["outer_diameter_mm"], "Δs", cells["angular_gap_mm"]
            sheet.compute("angular_gap", "Разность зазоров от перекоса", "Δs = D · tg(α°)", limit * percent / 100, "мм")
        sheet.values[f"[{symbol}]"] = limit
        source, note = (found.coupling.citations.get("axial_mm", ""), "") if axis == "axial" else ("", by_speed)
        title, formula = f"{capital(_NAMES[axis])} смещение, доля предела", f"{share} = 100 · {symbol} / [{symbol}]"
        sheet.compute(f"{axis}_share", title, formula, percent, "%", source=source, note=note)
    if len(found.summed) > 1:
        formula = f"p = {' + '.join(_SYMBOLS[axis][1] for axis in found.summed)}"
        note = "Сумма не должна превышать 100 %." + (
            " Осевое смещение проверяется отдельно." if len(found.summed) < len(found.percents) else ""
        )
        source = found.coupling.citations.get("sum_rule", OWN_RULE)
        sheet.compute("misalignment", "Смещения вместе", formula, found.sum_percent, "%", source=source, note=note)
    return sheet.steps


def realignment(found: Assessment) -> Realignment | None:
    if not (remedies := found.remedies()):
        return None
    after = found.values | remedies[0]
    return Realignment(
        radial_mm=after.get("radial"),
        angular_deg=after.get("angular"),
        axial_mm=after.get("axial"),
        text=f"Уменьшите {'; либо только '.join(_advice(found, each) for each in remedies)}.",
    )


def _advice(found: Assessment, targets: Offsets) -> str:
    def words(axis: Axis, target: float) -> str:
        value, unit = found.values[axis], _UNITS[axis]
        by, to = with_unit(rounded(value - target), unit), with_unit(exact(target), unit)
        return f"{_NAMES[axis]} смещение на {by} (с {shown(value)} до {to})"

    return " и ".join(words(axis, target) for axis, target in targets.items())
