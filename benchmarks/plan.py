"""How much work a run does, and the shape of what it finds."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Plan:
    rounds: int = 400
    cold_starts: int = 11
    table_rows: int = 10_000
    clients: int = 64
    load_s: float = 30
    most_requests: int = 100_000
    hard_messages: int | None = None


QUICK = Plan(rounds=10, cold_starts=1, table_rows=50, clients=4, load_s=0.5, hard_messages=1)


@dataclass(frozen=True)
class Row:
    """A measured `value`, or None where it needs a baseline that is absent. `figures` are the raw ones behind it.

    `aim` is a better figure that is wanted, while only `target` decides.
    """

    measure: str
    value: float | None
    sign: Literal["≤", "≥"]
    target: float
    unit: str
    figures: str
    aim: float | None = None

    @property
    def holds(self) -> bool:
        return self.value is not None and (self.value <= self.target if self.sign == "≤" else self.value >= self.target)


def speedup(old_s: float | None, new_s: float) -> float | None:
    return None if old_s is None else old_s / new_s


class WrongAnswer(Exception):
    """The product did not do the work that was to be timed."""
