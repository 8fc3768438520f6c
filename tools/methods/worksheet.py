"""What the makers' methods have in common: looking up factors, and turning results into limits."""

from functools import cache

from catalog_db.columns import sources
from catalog_db.records import Row
from tools.base.findings import Finding, Topic
from tools.base.numbers import TORQUE_UNIT, exact, figure_text
from tools.base.steps import OWN_RULE, STATED, Calculation, Working, taken
from tools.base.wording import capital
from tools.drive.duty import Duty
from tools.drive.fields import value_text
from tools.drive.machines import machines
from tools.methods.hazard import (
    CONDITIONS,
    CONSEQUENCES,
    PISTON,
    blind_spot,
    conditions_row,
    piston_factor,
    textbook_factor,
)
from tools.methods.sizing import BRAKE_TORQUE, PEAK_TORQUE, RATED_TORQUE, STARTS, TEMPERATURE, Limit, Sizing
from tools.methods.tables import Bands, Factors, ServiceFactors

_STATED_FACTOR = Topic("service_factor", "Коэффициент режима")
_SERVICE = "service_factor", "Коэффициент режима работы"
_MASS_FACTORS = {
    side: (f"{side}_mass_factor", f"Фактор масс {whose} стороны (доля удара на муфте)")
    for side, whose in (("drive", "ведущей"), ("load", "ведомой"))
}


class OutsideTableError(Exception):
    def __init__(self, finding: Finding) -> None:
        self.finding = finding


class Worksheet(Calculation):
    """Starts with the duty's torque as `T`."""

    def __init__(self, duty: Duty) -> None:
        super().__init__("", {"T": duty.rated_nm})
        self.duty = duty
        self.sizing = Sizing(steps=self.steps, values=self.values)

    def cite(self, source: str, section: str) -> None:
        self.source = _citation(source, section)

    def uses(self, *defaults: str) -> None:
        self.sizing.uses.update(defaults)

    def factor(self, id: str, title: str, symbol: str, value: float, source: str, note: str) -> float:
        return self.take(id, title, symbol, value, source=source, note=note)

    def _read(self, line: Working) -> float:
        self.steps.append(line)
        value = self.values[line.formula] = line.value or 0
        return value

    def from_row(self, id: str, title: str, symbol: str, table: Factors, key: str) -> float:
        return self._read(_row_line(id, title, symbol, table, key))

    def from_band(self, id: str, title: str, symbol: str, table: Bands, value: float, topic: Topic) -> float:
        """Raises `OutsideTableError`, with a finding on `topic`."""
        row = table.row(value)
        if row is None:
            first, last = table.ends
            case, edge = ("before_table", first) if first is not None and value < first else ("past_table", last)
            raise OutsideTableError(Finding(topic, "fail", case, table.rows[-1].citation, value, edge, (symbol,)))
        return self._read(_band_line(id, title, symbol, table, row.line, topic.title, topic.unit))

    def by_temperature(self, symbol: str, table: Bands) -> float:
        self.sizing.range_c = table.ends
        title = "Температурный коэффициент"
        return self.from_band("temperature_factor", title, symbol, table, self.duty.temperature_c, TEMPERATURE)

    def by_starts(self, symbol: str, table: Bands) -> float:
        self.uses("starts_per_hour")
        title = "Коэффициент частоты пусков"
        return self.from_band("start_factor", title, symbol, table, self.duty.starts_per_hour, STARTS)

    def by_shock(self, symbol: str, table: Factors) -> float:
        """A machine tool has a row of its own in some tables; the heavier row counts."""
        self.uses("shock", *(() if self.duty.drive.shock else ("load",)))
        key = self.duty.shock
        if "tool" in self.duty.traits and "tool" in table.rows:
            key = max(key, "tool", key=table.factor)
        return self.from_row("shock_factor", "Коэффициент ударов", symbol, table, key)

    def table_factor(self, table: ServiceFactors) -> tuple[float, str, str]:
        """The machine's own row, or its load class; with a stated load as well, the heavier. With source and note."""
        drive, machine = self.duty.drive, self.duty.machine
        if machine and not drive.load:
            return _machine_factor(table, machine.id)
        self.uses("load")
        choices = [_machine_factor(table, machine.id)] if machine else []
        return max([*choices, _class_factor(table, drive.load or self.duty.load)], key=lambda choice: choice[0])

    def by_machine(self, symbol: str, table: ServiceFactors, remark: str = "") -> float:
        """The table's factor, and at least the textbook's where the table is blind to a danger."""
        duty, unseen = self.duty, blind_spot(self.duty, table)
        least, piston = textbook_factor(duty) if unseen else 0, piston_factor(duty, table)
        if duty.drive.service_factor:
            own = _machine_factor(table, duty.machine.id)[0] if duty.machine else 0
            return self.stated_factor(symbol, max(own, least, piston))
        value, source, note = self.table_factor(table)
        if piston > value and piston > least:
            return self.by_piston(symbol)
        if least > value:
            return self._by_hazard(symbol, f"Таблица этой серии даёт {exact(value)} и не учитывает {unseen}.")
        return self._read(_line(*_SERVICE, symbol, value, source, f"{note} {remark}" if remark else note))

    def by_hazard(self, symbol: str) -> float | None:
        """For a method with no service factor of its own: the user's, or the textbook's where there is a danger."""
        unseen = blind_spot(self.duty, None)
        least, piston = textbook_factor(self.duty) if unseen else 0, piston_factor(self.duty, None)
        if self.duty.drive.service_factor:
            return self.stated_factor(symbol, max(least, piston))
        if piston > least:
            return self.by_piston(symbol)
        return self._by_hazard(symbol, f"Метод этой серии не учитывает {unseen}.") if unseen else None

    def by_piston(self, symbol: str) -> float:
        note = f"Метод этой серии не учитывает поршневой машины; взят {PISTON.rows['least'].cells['title']}."
        return self.factor(*_SERVICE, symbol, PISTON.factor("least"), OWN_RULE, note)

    def _by_hazard(self, symbol: str, note: str) -> float:
        value = self.textbook_factors("conditions_factor")
        return self.compute(*_SERVICE, f"{symbol} = k_1 · k_2", value, source=OWN_RULE, note=note)

    def textbook_factors(self, second_id: str) -> float:
        """Brings in `k_1` and `k_2`, and returns their product."""
        duty = self.duty
        self.uses("failure_consequence", "load", "reversing")
        k1 = self.from_row("consequence_factor", "Коэффициент ответственности", "k_1", CONSEQUENCES, duty.consequence)
        return k1 * self.from_row(second_id, "Коэффициент условий работы", "k_2", CONDITIONS, conditions_row(duty))

    def stated_factor(self, symbol: str, machines_own: float) -> float:
        value, machine = self.duty.drive.service_factor or 1, self.duty.machine
        is_described = machine or self.duty.drive.failure_consequence or "periodic" in self.duty.traits
        if is_described and value < machines_own - 1e-9:
            facts = machines_own, machine
            self.sizing.rules.append(Finding(_STATED_FACTOR, "warn", "low_factor", OWN_RULE, value, facts=facts))
        return self.take(*_SERVICE, symbol, value, source=STATED)

    def start_torque(self) -> float:
        """Brings in the starting torque as `T_п`."""
        if "T_п" not in self.values:
            self.uses("start_torque_ratio")
            self.steps.append(self.duty.start_step)
            self.values["T_п"] = self.duty.start_nm
        return self.duty.start_nm

    def mass_factor(self, symbol: str, side: str) -> float:
        """The share of a shock from that side, `drive` or `load`, that passes through the coupling."""
        id, title = _MASS_FACTORS[side]
        if self.duty.inertias_kgm2 is None:
            self.uses("inertia")
            return self._read(_line(id, title, symbol, 1, OWN_RULE, "Без моментов инерции весь удар отнесён к муфте."))
        drive_kgm2, load_kgm2 = self.duty.inertias_kgm2
        self.values.update(J_A=drive_kgm2, J_L=load_kgm2)
        other, other_kgm2 = ("J_L", load_kgm2) if side == "drive" else ("J_A", drive_kgm2)
        return self.compute(id, title, f"{symbol} = {other} / (J_A + J_L)", other_kgm2 / (drive_kgm2 + load_kgm2))

    def torque(self, id: str, title: str, formula: str, value_nm: float, note: str = "") -> float:
        return self.compute(id, title, formula, value_nm, TORQUE_UNIT, note=note)

    def largest(self, *symbols: str) -> float:
        """The design torque, where several demands must all be met."""
        formula = f"T_р = max({'; '.join(symbols)})"
        return self.torque("design_torque", "Расчётный момент", formula, max(map(self.values.__getitem__, symbols)))

    def needs_rated(self, torque_nm: float) -> None:
        self.sizing.design_torque_nm = torque_nm
        self.sizing.limits.append(Limit(RATED_TORQUE, torque_nm, "rated_torque_nm"))

    def needs_peak(self, torque_nm: float, column: str = "max_torque_nm", times: float = 1) -> None:
        self.sizing.peak_nm = torque_nm
        self.sizing.limits.append(Limit(PEAK_TORQUE, torque_nm, column, times, self.duty.peak_matters))

    def braking(self) -> None:
        """The brake's whole torque is a peak in every family, and a warm elastomer holds less of it."""
        if not (brake_nm := self.duty.drive.brake_torque_nm):
            return
        self.values["T_т"], formula = brake_nm, "T_тм = T_т"
        for symbol, times in (("u", self.duty.brake_ratio), ("S_t", self.values.get("S_t", 1))):
            if times != 1:
                self.values[symbol], formula, brake_nm = times, f"{formula} · {symbol}", brake_nm * times
        note = "Весь момент тормоза отнесён к муфте как кратковременный."
        line = self.compute if "·" in formula else self.take
        line("brake_torque", "Тормозной момент на муфте", formula, brake_nm, TORQUE_UNIT, source=OWN_RULE, note=note)
        self.sizing.peak_nm = max(self.sizing.peak_nm, brake_nm)
        # Against the same figure as the method's own peak, which for a gear coupling is a multiple of the rating.
        peak = next((each for each in self.sizing.limits if each.topic is PEAK_TORQUE), None)
        column, times = (peak.column, peak.times) if peak else ("max_torque_nm", 1)
        self.sizing.limits.append(Limit(BRAKE_TORQUE, brake_nm, column, times))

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


@cache
def _citation(source: str, section: str) -> str:
    return f"{sources()[source]}, {section}"


# A table's row reads the same in every request, so each is worded once.
@cache
def _line(id: str, title: str, symbol: str, factor: float, source: str, note: str) -> Working:
    return taken(id, title, symbol, factor, "", source, note)


@cache
def _row_line(id: str, title: str, symbol: str, table: Factors, key: str) -> Working:
    row = table.rows[key]
    return taken(id, title, symbol, row.cells["factor"], "", row.citation, f"{capital(row.cells['title'])}.")


@cache
def _band_line(id: str, title: str, symbol: str, table: Bands, line: int, measure: str, unit: str) -> Working:
    row = next(each for each in table.rows if each.line == line)
    top = row.cells.get("up_to")
    note = "Последний интервал таблицы." if top is None else f"{measure} до {figure_text(top, unit)}."
    return taken(id, title, symbol, row.cells["factor"], "", row.citation, note)


@cache
def _machine_factor(table: ServiceFactors, machine: str) -> tuple[float, str, str]:
    if row := table.by_machine.get(machine):
        return row.cells["factor"], row.citation, f"Строка таблицы: {row.cells['title']}."
    value, source, note = _class_factor(table, machines()[machine].load)
    return value, source, f"Машины «{machines()[machine].name}» нет в таблице. {note}"


@cache
def _class_factor(table: ServiceFactors, load: str) -> tuple[float, str, str]:
    name, cells = f"{value_text('load', load)} нагрузка", table.by_load[load].cells
    if "factor" in cells:
        return cells["factor"], OWN_RULE, f"{capital(name)}."
    row: Row = table.rows[cells["key"]]
    ours = f"По правилу mufta {name} отнесена к строке «{row.cells['title']}»."
    return row.cells["factor"], row.citation, f"{capital(name)}." if cells["key"] == load else ours
