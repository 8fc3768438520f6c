"""The «где …» under a formula: what each new symbol is, with the figure that the tool put in its place."""

from collections.abc import Iterator
from typing import NamedTuple

from assistant.report.formulas import parse
from assistant.report.formulas.tree import Number, Symbol, leaves
from tools.base.numbers import shown, with_unit
from tools.base.results import Step

# «meaning, unit». A symbol that an earlier step has worked out needs no line here.
_USUAL = {
    "P": "мощность, кВт",
    "n": "частота вращения, об/мин",
    "u": "передаточное число редуктора",
    "η": "КПД редуктора",
    "F": "тяговое усилие, кН",
    "v": "скорость ленты, м/с",
    "k_п": "кратность пускового момента",
    "T_ном": "номинальный момент двигателя, приведённый к муфте, Н·м",
    "T_пд": "пусковой момент двигателя, Н·м",
    "T_р": "расчётный момент, Н·м",
    "T_max": "наибольший кратковременный момент, Н·м",
    "T_т": "тормозной момент, Н·м",
    "T_L": "номинальный момент нагрузки, Н·м",
    "T_LS": "пиковый момент нагрузки, Н·м",
    "S_L": "коэффициент ударов с ведомой стороны",
    "S_R": "коэффициент направления при реверсе",
    "J_A": "момент инерции ведущей стороны, кг·м²",
    "J_L": "момент инерции ведомой стороны, кг·м²",
    "T_W": "амплитуда переменного момента, Н·м",
    "V_R": "коэффициент резонанса",
    "f_в": "частота возбуждения, Гц",
    "ψ": "относительное демпфирование",
    "C": "крутильная жёсткость муфты, Н·м/рад",
    "M": "коэффициент материала ступиц",
    "D": "наружный диаметр муфты, мм",
    "E": "расстояние между торцами валов, мм",
    "Δr": "радиальное смещение валов, мм",
    "Δa": "осевое смещение валов, мм",
    "α": "угловое смещение валов, °",
    "b_r": "биение по ободу, мм",
    "b_t": "биение по торцу, мм",
    "D_t": "диаметр замера по торцу, мм",
    "[Δr]": "допускаемое радиальное смещение, мм",
    "[Δa]": "допускаемое осевое смещение, мм",
    "[α]": "допускаемое угловое смещение, °",
    "[Δs]": "допускаемая разность зазоров, мм",
    "D_0": "диаметр окружности пальцев, мм",
    "d_0": "диаметр отверстия под втулку, мм",
    "d_п": "диаметр пальца, мм",
    "l_вт": "длина упругой втулки, мм",
    "σ_т": "предел текучести материала пальцев, МПа",
    "z": "число зубьев",
    "m": "модуль зацепления, мм",
    "t": "шаг цепи, мм",
    "d": "диаметр вала, мм",
    "b": "ширина шпонки, мм",
    "h": "высота шпонки, мм",
    "l": "длина шпонки, мм",
    "t_1": "глубина паза вала, мм",
    "[σ]_см": "допускаемое напряжение смятия, МПа",
    "[τ]": "допускаемое напряжение сдвига, МПа",
}
_DRUM = {"D": "диаметр барабана, мм"}
_PINS = {"z": "число пальцев", "C": "зазор между полумуфтами, мм"}
# The makers and the textbook use some letters for more than one thing.
_BY_STEP = {
    "torque": _DRUM,
    "speed": _DRUM,
    "drum_torque": _DRUM,
    "drum_speed": _DRUM,
    "bush_pressure": _PINS,
    "pin_bending": _PINS,
    "tooth_pressure": {"b": "длина зуба, мм"},
    "screw_force": {"f": "коэффициент трения"},
    "damping_power": {"f": "частота возбуждения, Гц"},
    "reversing_torque": {"T_дв": "амплитуда переменного момента, Н·м"},
    "spacer_offset": {"P": "зазор муфты без вала-удлинителя, мм"},
}


class Entry(NamedTuple):
    """`meaning` is empty for a symbol that is not listed above."""

    symbol: Symbol
    value: str
    meaning: str


class Legend:
    """Follows a note's steps in order, and explains each symbol once for each figure that it takes."""

    def __init__(self) -> None:
        self._worked_out: set[tuple[str, str]] = set()
        self._explained: set[Entry] = set()

    def entries(self, step: Step) -> list[Entry]:
        entries = []
        for symbol, figure in _figures(step):
            own = _BY_STEP.get(step.id, {}).get(str(symbol))
            meaning, _, unit = (own or _USUAL.get(str(symbol), "")).partition(", ")
            entry = Entry(symbol, with_unit(figure, unit), meaning)
            if entry not in self._explained and (own or (str(symbol), figure) not in self._worked_out):
                self._explained.add(entry)
                entries.append(entry)
        if step.value is not None:
            self._worked_out.add((step.formula.partition(" = ")[0], shown(step.value)))
        return entries


def _figures(step: Step) -> Iterator[tuple[Symbol, str]]:
    """A substitution is its formula with figures for symbols, so their operands pair off in order."""
    if step.substitution:
        formula, substitution = (
            [each for each in leaves(parse(text)) if isinstance(each, Symbol | Number)]
            for text in (step.formula.partition(" = ")[2], step.substitution)
        )
        for symbol, figure in zip(formula, substitution, strict=True):
            if isinstance(symbol, Symbol) and isinstance(figure, Number):
                yield symbol, figure.text
