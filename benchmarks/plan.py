"""How much work a run does, and the shape of what it finds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    rounds: int = 400
    cold_starts: int = 11
    table_rows: int = 1000
    clients: int = 64
    load_s: float = 30
    most_requests: int = 100_000
    hard_messages: int | None = None


QUICK = Plan(rounds=10, cold_starts=1, table_rows=5, clients=4, load_s=0.5, hard_messages=1)


@dataclass(frozen=True)
class Row:
    """A measured `value` that should not exceed `target`. `figures` are the raw ones behind it."""

    measure: str
    value: float
    target: float
    unit: str
    figures: str

    @property
    def holds(self) -> bool:
        return self.value <= self.target


class WrongAnswer(Exception):
    """The product did not do the work that was to be timed."""
