"""What the designer's checks share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from catalog_db.columns import sources
from catalog_db.records import Cells
from tools.checks.base import compared
from tools.naming import size_text
from tools.numbers import within
from tools.results import Check, Step
from tools.steps import computed, worded
from tools.trial import Trial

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

    def _value_mpa(self, torque_nm: float, cells: Cells) -> float | None:
        figures = [cells.get(column) for column in self.symbols.values()]
        return None if None in figures else self.stress_mpa(torque_nm, *figures)

    def check(self, trial: Trial) -> Check:
        torque_nm, source = design_torque_nm(trial), textbook(self.place)
        value_mpa, allowed_mpa = self._value_mpa(torque_nm, trial.limits), self.allowed_mpa(trial.limits)
        if value_mpa is None or allowed_mpa is None:
            text = f"{self.title}: нужных для расчёта данных этого размера в каталоге нет."
            return Check(id=self.id, title=self.title, verdict="unknown", text=text, source=source, advisory=True)
        remark = "" if within(value_mpa, allowed_mpa) else f"; {self._next_size(trial, torque_nm)}"
        return compared(
            self.id,
            self.title,
            self.title,
            value_mpa,
            allowed_mpa,
            STRESS_UNIT,
            source,
            over="warn",
            remark=remark,
            advisory=True,
        )

    def _next_size(self, trial: Trial, torque_nm: float) -> str:
        for other in trial.family.couplings:
            if (
                other.item.variant is trial.coupling.item.variant
                and other.limits["rated_torque_nm"] > trial.limits["rated_torque_nm"]
            ):
                value_mpa, allowed_mpa = self._value_mpa(torque_nm, other.limits), self.allowed_mpa(other.limits)
                if value_mpa is not None and allowed_mpa is not None and within(value_mpa, allowed_mpa):
                    return (
                        f"проверка справочная, с запасом её проходит размер {size_text(trial.family, other.item.size)}"
                    )
        return "проверка справочная; большего размера, который прошёл бы её по данным каталога, нет"

    def steps(self, trial: Trial) -> Iterator[Step]:
        torque_nm, source = design_torque_nm(trial), textbook(self.place)
        value_mpa = self._value_mpa(torque_nm, trial.limits)
        if value_mpa is None:
            yield missing(self.id, self.title, source)
        else:
            values = {"T_р": torque_nm} | {symbol: trial.limits[column] for symbol, column in self.symbols.items()}
            yield computed(self.id, self.title, self.formula, values, value_mpa, STRESS_UNIT, source, self.note)


def missing(id: str, title: str, source: str) -> Step:
    return worded(id, title, "нет данных", source, "Нужных размеров в каталоге нет.")
