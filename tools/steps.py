"""Writes steps. The substitution is made from the formula itself, so the two cannot differ."""

import re
from collections.abc import Mapping
from functools import cache

from catalog_db.columns import sources
from tools.numbers import rounded, shown, with_unit
from tools.results import Step

OWN_RULE = sources()["own"]
MECHANICS = "Общая формула механики"
STATED = "Задано пользователем"

_SYMBOL = re.compile(r"(\[[^\]]+\](?:_\w+)?|[^\W\d]\w*)")
_WORDS = {"max", "min", "tg", "sin", "π"}


@cache
def _template(formula: str) -> tuple[str, tuple[str, ...]]:
    parts = _SYMBOL.split(formula.partition(" = ")[2])
    symbols = tuple(part for part in parts[1::2] if part not in _WORDS)
    return "".join("{}" if part in symbols else part for part in parts), symbols


def computed(
    id: str, title: str, formula: str, values: Mapping[str, float], value: float, unit: str, source: str, note: str = ""
) -> Step:
    """
    >>> step = computed("t", "Момент", "T = 9550 · P / n", {"P": 7.5, "n": 1440}, 49.74, "Н·м", "")
    >>> step.substitution, step.result
    ('9550 · 7,5 / 1440', '49,7 Н·м')
    """
    template, symbols = _template(formula)
    return Step(
        id=id,
        title=title,
        formula=formula,
        substitution=template.format(*[shown(values[symbol]) for symbol in symbols]),
        value=value,
        unit=unit,
        result=with_unit(rounded(value), unit),
        source=source,
        note=note,
    )


def taken(id: str, title: str, symbol: str, value: float, unit: str, source: str, note: str = "") -> Step:
    """A figure that is read from a table or stated, not computed."""
    result = with_unit(shown(value), unit)
    return Step(
        id=id,
        title=title,
        formula=symbol,
        substitution="",
        value=value,
        unit=unit,
        result=result,
        source=source,
        note=note,
    )


def worded(id: str, title: str, result: str, source: str, note: str = "") -> Step:
    """A step whose result is words: a fit, a key's section, or that a figure is missing."""
    return Step(
        id=id, title=title, formula="", substitution="", value=None, unit="", result=result, source=source, note=note
    )


class Sheet:
    """A run of steps in which each result may be used, by its symbol, in the formulas after it."""

    def __init__(self, source: str, values: Mapping[str, float] | None = None) -> None:
        self.source = source
        self.values = dict(values or {})
        self.steps: list[Step] = []

    def compute(
        self, id: str, title: str, formula: str, value: float, unit: str = "", *, source: str = "", note: str = ""
    ) -> float:
        self.steps.append(computed(id, title, formula, self.values, value, unit, source or self.source, note))
        self.values[formula.partition(" = ")[0]] = value
        return value

    def take(
        self, id: str, title: str, symbol: str, value: float, unit: str = "", *, source: str = "", note: str = ""
    ) -> float:
        self.steps.append(taken(id, title, symbol, value, unit, source or self.source, note))
        self.values[symbol] = value
        return value
