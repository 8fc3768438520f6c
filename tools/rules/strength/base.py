"""What the designer's checks share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from catalog_db.columns import sources
from catalog_db.records import Cells
from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.numbers import within
from tools.base.steps import Working, computed, worded
from tools.rules.trial import Trial

STRESS_UNIT = "МПа"


def textbook(place: str) -> str:
    return f"{sources()['textbook']}, {place}"


def design_torque_nm(trial: Trial) -> float:
    return trial.sizing.design_torque_nm or 0


@dataclass(frozen=True)
class Stress:
    """A stress from the design torque `T_р` and a size's figures. `symbols` maps the formula's to their columns."""

    id: str
    title: str
    formula: str
    symbols: dict[str, str]
    stress_mpa: Callable[..., float]
    allowed_mpa: Callable[[Cells], float | None]
    place: str
    note: str = ""

    @cached_property
    def _source(self) -> str:
        return textbook(self.place)

    @cached_property
    def _topic(self) -> Topic:
        return Topic(self.id, self.title, STRESS_UNIT, advisory=True)

    def _value_mpa(self, torque_nm: float, cells: Cells) -> float | None:
        figures = list(map(cells.get, self.symbols.values()))
        return None if None in figures else self.stress_mpa(torque_nm, *figures)

    def check(self, trial: Trial) -> Finding:
        torque_nm, source, topic = design_torque_nm(trial), self._source, self._topic
        value_mpa, allowed_mpa = self._value_mpa(torque_nm, trial.limits), self.allowed_mpa(trial.limits)
        if value_mpa is None or allowed_mpa is None:
            return unknown(topic, "no_parts", source)
        if within(value_mpa, allowed_mpa):
            return compared(topic, value_mpa, allowed_mpa, source)
        facts = trial.family, self._next_size(trial, torque_nm)
        return compared(topic, value_mpa, allowed_mpa, source, "overstressed", facts, over="warn")

    def _next_size(self, trial: Trial, torque_nm: float) -> str | None:
        for other in trial.family.couplings:
            if (
                other.item.variant is trial.coupling.item.variant
                and other.limits["rated_torque_nm"] > trial.limits["rated_torque_nm"]
            ):
                value_mpa, allowed_mpa = self._value_mpa(torque_nm, other.limits), self.allowed_mpa(other.limits)
                if value_mpa is not None and allowed_mpa is not None and within(value_mpa, allowed_mpa):
                    return other.item.size
        return None

    def steps(self, trial: Trial) -> Iterator[Working]:
        torque_nm, source = design_torque_nm(trial), self._source
        value_mpa = self._value_mpa(torque_nm, trial.limits)
        if value_mpa is None:
            yield missing(self.id, self.title, source)
        else:
            values = {"T_р": torque_nm} | {symbol: trial.limits[column] for symbol, column in self.symbols.items()}
            yield computed(self.id, self.title, self.formula, values, value_mpa, STRESS_UNIT, source, self.note)


def missing(id: str, title: str, source: str) -> Working:
    return worded(id, title, "нет данных", source, "Нужных размеров в каталоге нет.")
