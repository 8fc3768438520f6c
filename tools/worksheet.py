"""What the makers' methods have in common: looking up factors, and turning results into limits."""

from functools import cache

from catalog_db.columns import sources
from catalog_db.records import Row
from tools.checks.base import stated
from tools.checks.limits import below_machine_factor
from tools.duty import Duty
from tools.factors import band, bands, factor_rows, load_class
from tools.numbers import TORQUE_UNIT, celsius, exact, with_unit
from tools.results import Check, Step
from tools.steps import OWN_RULE, STATED, Sheet, taken
from tools.trial import Limit, Sizing
from tools.wording import capital


class OutsideTableError(Exception):
    def __init__(self, check: Check) -> None:
        self.check = check


@cache
def _factor_step(id: str, title: str, symbol: str, value: float, source: str, note: str) -> Step:
    # The same few table rows come up in every request.
    return taken(id, title, symbol, value, "", source, note)


class Worksheet(Sheet):
    """Starts with the duty's torque as `T`."""

    def __init__(self, duty: Duty) -> None:
        super().__init__("", {"T": duty.rated_nm})
        self.duty = duty
        self.sizing = Sizing(steps=self.steps)

    def cite(self, source: str, section: str) -> None:
        self.source = f"{sources()[source]}, {section}"

    def uses(self, *defaults: str) -> None:
        self.sizing.uses.update(defaults)

    def factor(self, id: str, title: str, symbol: str, value: float, source: str, note: str) -> float:
        self.steps.append(_factor_step(id, title, symbol, value, source, note))
        self.values[symbol] = value
        return value

    def from_row(self, id: str, title: str, symbol: str, table: str, key: str) -> float:
        row = factor_rows(table)[key]
        return self.factor(id, title, symbol, row.cells["factor"], row.citation, f"{capital(row.cells['title'])}.")

    def from_band(self, id: str, title: str, symbol: str, table: str, value: float, what: str, unit: str) -> float:
        """Raises `OutsideTableError`, whose check has the id `what`."""
        show = celsius if unit == "°C" else lambda figure: with_unit(exact(figure), unit)
        row = band(table, value)
        if row is None:
            first, last = bands(table)[0], bands(table)[-1]
            low = value < first.cells.get("from_c", value)
            edge = first.cells["from_c"] if low else last.cells["up_to"]
            text = (
                f"Таблица коэффициента {symbol} {'начинается с' if low else 'кончается на'} "
                f"{show(edge)}, а задано {show(value)}."
            )
            raise OutsideTableError(stated(what, _DEMANDS[what], "fail", text, last.citation, value, unit, edge))
        note = (
            f"{_DEMANDS[what]} до {show(row.cells['up_to'])}."
            if "up_to" in row.cells
            else "Последний интервал таблицы."
        )
        return self.factor(id, title, symbol, row.cells["factor"], row.citation, note)

    def by_temperature(self, symbol: str, table: str) -> float:
        self.sizing.range_c = bands(table)[0].cells.get("from_c"), bands(table)[-1].cells.get("up_to")
        return self.from_band(
            "temperature_factor",
            "Температурный коэффициент",
            symbol,
            table,
            self.duty.temperature_c,
            "temperature",
            "°C",
        )

    def by_starts(self, symbol: str, table: str) -> float:
        self.uses("starts_per_hour")
        return self.from_band(
            "start_factor", "Коэффициент частоты пусков", symbol, table, self.duty.starts_per_hour, "starts", "в час"
        )

    def by_shock(self, symbol: str, table: str) -> float:
        """A machine tool has a row of its own in some tables; the heavier row counts."""
        self.uses("shock", *(() if self.duty.drive.shock else ("load",)))
        rows, keys = factor_rows(table), [self.duty.shock]
        if "tool" in self.duty.traits and "tool" in rows:
            keys.append("tool")
        return self.from_row(
            "shock_factor", "Коэффициент ударов", symbol, table, max(keys, key=lambda key: rows[key].cells["factor"])
        )

    def by_machine(self, symbol: str, table: str, remark: str = "") -> float:
        """The machine's own row of the table, or its load class; with a stated load as well, the heavier."""
        duty, id, title = self.duty, "service_factor", "Коэффициент режима работы"
        machine, choices = duty.machine, []
        if machine and table in machine.rows:
            row = factor_rows(table)[machine.rows[table]]
            choices.append((row.cells["factor"], row.citation, f"Строка таблицы: {row.cells['title']}."))
        elif machine:
            choices.append(_by_class(table, machine.load, f"Машины «{machine.name}» нет в таблице. "))
        if duty.drive.service_factor:
            return self.stated_factor(symbol, choices[0][0] if choices else 0)
        if duty.drive.load or not machine:
            self.uses("load")
            choices.append(_by_class(table, duty.drive.load or duty.load, ""))
        value, source, note = max(choices, key=lambda choice: choice[0])
        return self.factor(id, title, symbol, value, source, f"{note} {remark}".strip())

    def stated_factor(self, symbol: str, machines_own: float) -> float:
        value, machine = self.duty.drive.service_factor or 1, self.duty.machine
        if (machine or self.duty.drive.failure_consequence) and value < machines_own - 1e-9:
            whose = f"машины «{machine.name}»" if machine else "названных последствий отказа"
            warning = below_machine_factor(value, machines_own, whose)
            self.sizing.rules.append(lambda _: (warning,))
        return self.take("service_factor", "Коэффициент режима работы", symbol, value, source=STATED)

    def start_torque(self) -> float:
        """Brings in the starting torque as `T_п`."""
        if "T_п" not in self.values:
            self.uses("start_torque_ratio")
            self.steps.append(self.duty.start_step)
            self.values["T_п"] = self.duty.start_nm
        return self.duty.start_nm

    def mass_factor(self, symbol: str, side: str) -> float:
        """The share of a shock from that side, `drive` or `load`, that passes through the coupling."""
        id, title = (
            f"{side}_mass_factor",
            "Фактор масс ведущей стороны" if side == "drive" else "Фактор масс ведомой стороны",
        )
        if self.duty.inertias_kgm2 is None:
            self.uses("inertia")
            return self.factor(id, title, symbol, 1, OWN_RULE, "Без моментов инерции весь удар отнесён к муфте.")
        drive_kgm2, load_kgm2 = self.duty.inertias_kgm2
        self.values.update(J_A=drive_kgm2, J_L=load_kgm2)
        other, other_kgm2 = ("J_L", load_kgm2) if side == "drive" else ("J_A", drive_kgm2)
        return self.compute(id, title, f"{symbol} = {other} / (J_A + J_L)", other_kgm2 / (drive_kgm2 + load_kgm2))

    def torque(self, id: str, title: str, formula: str, value_nm: float, note: str = "") -> float:
        return self.compute(id, title, formula, value_nm, TORQUE_UNIT, note=note)

    def largest(self, *symbols: str) -> float:
        """The design torque, where several demands must all be met."""
        formula = f"T_р = max({'; '.join(symbols)})"
        return self.torque("design_torque", "Расчётный момент", formula, max(self.values[each] for each in symbols))

    def needs_rated(self, torque_nm: float) -> None:
        self.sizing.design_torque_nm = torque_nm
        self.sizing.limits.append(
            Limit("rated_torque", "Номинальный момент", "Расчётный момент", torque_nm, "rated_torque_nm", TORQUE_UNIT)
        )

    def needs_peak(self, torque_nm: float, column: str = "max_torque_nm", times: float = 1) -> None:
        self.sizing.peak_nm = torque_nm
        limit = Limit(
            "peak_torque",
            "Пиковый момент",
            "Пиковый момент",
            torque_nm,
            column,
            TORQUE_UNIT,
            times,
            self.duty.peak_is_stated,
        )
        self.sizing.limits.append(limit)

    def plain_peak(self) -> float:
        """The largest short-term torque, with no factor on it."""
        if self.duty.peak_nm > self.start_torque():
            note = "Он больше пускового."
            self.take(
                "peak_torque",
                "Наибольший кратковременный момент",
                "T_max",
                self.duty.peak_nm,
                TORQUE_UNIT,
                source=STATED,
                note=note,
            )
        self.values["T_max"] = self.duty.peak_nm
        return self.duty.peak_nm


_DEMANDS = {"temperature": "Температура", "starts": "Частота пусков", "misalignment_angle": "Угол перекоса"}


def _by_class(table: str, load: str, preface: str) -> tuple[float, str, str]:
    name = factor_rows("gearex")[load].cells["title"]
    if table == "comintec":
        return load_class(load)["comintec_factor"], OWN_RULE, f"{preface}{capital(name)}."
    row: Row = factor_rows(table)[load_class(load)[table]]
    if table == "gearex":
        return row.cells["factor"], row.citation, f"{preface}{capital(name)}."
    return (
        row.cells["factor"],
        row.citation,
        f"{preface}По правилу mufta {name} отнесена к строке «{row.cells['title']}».",
    )
