"""The lines of a calculation. The substitution is made from the formula itself, so the two cannot differ."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from catalog_db.columns import sources
from tools.base.numbers import rounded, shown, with_unit
from tools.base.results import Step, unchecked

OWN_RULE = sources()["own"]
MECHANICS = "Общая формула механики"
STATED = "Задано пользователем"

_SYMBOL = re.compile(r"(\[[^\]]+\](?:_\w+)?|[^\W\d]\w*)")
_WORDS = {"max", "min", "tg", "arctg", "sin", "π"}
_step = unchecked(Step)


@dataclass(slots=True)
class Working:
    """A line as numbers. `operands` are None for a figure that is read, not computed; `words` stand for no figure.

    `shown` keeps its step once it is worded: candidates share the duty's lines, and every request those of a table.
    """

    id: str
    title: str
    formula: str
    operands: tuple[float, ...] | None
    value: float | None
    unit: str
    source: str
    note: str = ""
    words: str = ""
    shown: Step | None = field(default=None, init=False, repr=False, compare=False)


@cache
def _template(formula: str) -> tuple[str, tuple[str, ...], str]:
    """The right side with places for its symbols, those symbols, and the symbol that the formula defines."""
    defined, _, right = formula.partition(" = ")
    parts = _SYMBOL.split(right)
    symbols = tuple(part for part in parts[1::2] if part not in _WORDS)
    return "".join("{}" if part in symbols else part for part in parts), symbols, defined


def computed(
    id: str, title: str, formula: str, values: Mapping[str, float], value: float, unit: str, source: str, note: str = ""
) -> Working:
    return Working(
        id, title, formula, tuple([values[each] for each in _template(formula)[1]]), value, unit, source, note
    )


def taken(id: str, title: str, symbol: str, value: float, unit: str, source: str, note: str = "") -> Working:
    """A figure that is read from a table or stated."""
    return Working(id, title, symbol, None, value, unit, source, note)


def worded(id: str, title: str, result: str, source: str, note: str = "") -> Working:
    """A line whose result is words: a fit, a key's section, or that a figure is missing."""
    return Working(id, title, "", None, None, "", source, note, result)


def step_of(working: Working) -> Step:
    """
    >>> step = step_of(computed("t", "Момент", "T = 9550 · P / n", {"P": 7.5, "n": 1440}, 49.74, "Н·м", ""))
    >>> step.substitution, step.result
    ('9550 · 7,5 / 1440', '49,7 Н·м')
    """
    if working.shown is not None:
        return working.shown
    operands, value, result = working.operands, working.value, working.words
    substitution = "" if operands is None else _template(working.formula)[0].format(*map(shown, operands))
    if value is not None:
        result = with_unit(shown(value) if operands is None else rounded(value), working.unit)
    working.shown = _step(
        {
            "id": working.id,
            "title": working.title,
            "formula": working.formula,
            "substitution": substitution,
            "value": None if value is None else float(value),
            "unit": working.unit,
            "result": result,
            "source": working.source,
            "note": working.note,
        }
    )
    return working.shown


class Calculation:
    """A run of lines in which each result may be used, by its symbol, in the formulas after it."""

    def __init__(self, source: str, values: Mapping[str, float] | None = None) -> None:
        self.source = source
        self.values = dict(values or {})
        self.steps: list[Working] = []

    def compute(
        self, id: str, title: str, formula: str, value: float, unit: str = "", *, source: str = "", note: str = ""
    ) -> float:
        _, symbols, defined = _template(formula)
        operands = tuple(map(self.values.__getitem__, symbols))
        self.steps.append(Working(id, title, formula, operands, value, unit, source or self.source, note))
        self.values[defined] = value
        return value

    def take(
        self, id: str, title: str, symbol: str, value: float, unit: str = "", *, source: str = "", note: str = ""
    ) -> float:
        self.steps.append(Working(id, title, symbol, None, value, unit, source or self.source, note))
        self.values[symbol] = value
        return value
