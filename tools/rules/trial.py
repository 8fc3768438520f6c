"""One coupling tried against one duty: the rules run lazily, and stop at the first failure unless asked for more."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding, Remark
from tools.base.steps import Working
from tools.drive.duty import Duty
from tools.methods.sizing import Sizing
from tools.rules.geometry import Bridge
from tools.rules.mounting import Designs, Seats

# What a rule may give: a check, a line of its own calculation, or a remark.
Outcome = Finding | Working | Remark
Rule = Callable[["Trial"], Iterable[Outcome]]


class Demand(NamedTuple):
    """A duty as one method sees it, with the rules that it gives cause for."""

    duty: Duty
    sizing: Sizing
    rules: list[Rule]


class Fitting(NamedTuple):
    """How a coupling sits on the shafts. `seats` is None when its hubs cannot take them."""

    seats: Seats | None
    bridge: Bridge
    designs: Designs = (None, None)
    climate: str | None = None


class Trial:
    """`outcomes` are in the order of the rules; `findings` and `failed` are the checks among them.

    A trial that only explains why not is `faults_only`, and a rule may then keep quiet about what passes.
    """

    def __init__(
        self, family: Family, coupling: Coupling, demand: Demand, fitting: Fitting, faults_only: bool = False
    ) -> None:
        self.family, self.coupling, self.limits = family, coupling, coupling.limits
        self.duty, self.sizing, rules = demand
        self.seats, self.bridge, self.designs, self.climate = fitting
        self.faults_only = faults_only
        self.outcomes: list[Outcome] = []
        self.findings: list[Finding] = []
        self.failed: list[Finding] = []
        self._rules: Iterator[Rule] = iter(rules)

    def passes(self) -> bool:
        if not self.failed:
            self._run(until_failure=True)
        return not self.failed

    def finish(self) -> "Trial":
        self._run(until_failure=False)
        return self

    def _run(self, *, until_failure: bool) -> None:
        for rule in self._rules:
            self.take(rule(self))
            if until_failure and self.failed:
                return

    def take(self, outcomes: Iterable[Outcome]) -> None:
        for outcome in outcomes:
            self.outcomes.append(outcome)
            if type(outcome) is Finding:
                self.findings.append(outcome)
                if outcome.verdict == "fail":
                    self.failed.append(outcome)

    def cite(self, column: str) -> str:
        """Where a figure stands, or for an absent one, the table that would hold it."""
        return self.coupling.citations.get(column) or self.coupling.item.origins["rated_torque_nm"].source
