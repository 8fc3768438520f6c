"""One coupling tried against one duty: the rules run lazily, and stop at the first failure unless asked for more."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache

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


@dataclass(slots=True)
class Demand:
    """A duty as one method sees it, with the rules that it gives cause for. The last of them are the `type_rules`."""

    duty: Duty
    sizing: Sizing
    rules: list[Rule]
    type_rules: list[Rule]

    def of_type(self) -> "Demand":
        return Demand(self.duty, self.sizing, self.type_rules, self.type_rules)


@dataclass(slots=True)
class Fitting:
    """What a code states besides the coupling and its bores."""

    designs: Designs = (None, None)
    climate: str | None = None


class Trial:
    """`outcomes` are in the order of the rules; `findings` and `failed` are the checks among them.

    `seats` is None when its hubs cannot take the shafts.
    A trial that only explains why not is `faults_only`, and a rule may then keep quiet about what passes.
    """

    __slots__ = (
        *("_rules", "bridge", "climate", "coupling", "designs", "duty", "failed", "family", "faults_only"),
        *("findings", "has_only_findings", "limits", "outcomes", "seats", "sizing"),
    )

    def __init__(
        self,
        family: Family,
        coupling: Coupling,
        demand: Demand,
        seats: Seats | None,
        bridge: Bridge,
        fitting: Fitting,
        faults_only: bool = False,
    ) -> None:
        self.family, self.coupling, self.limits = family, coupling, coupling.limits
        self.duty, self.sizing = demand.duty, demand.sizing
        self.seats, self.bridge = seats, bridge
        self.designs, self.climate = fitting.designs, fitting.climate
        self.faults_only = faults_only
        self.has_only_findings = True
        self.outcomes: list[Outcome] = []
        self.findings: list[Finding] = []
        self.failed: list[Finding] = []
        self._rules: Iterator[Rule] = iter(demand.rules)

    def passes(self) -> bool:
        if not self.failed:
            self._run(self._rules, until_failure=True)
        return not self.failed

    def finish(self) -> "Trial":
        self._run(self._rules, until_failure=False)
        return self

    def take(self, outcomes: Iterable[Outcome]) -> None:
        self._run([lambda _: outcomes], until_failure=False)

    def _run(self, rules: Iterable[Rule], *, until_failure: bool) -> None:
        for rule in rules:
            for outcome in rule(self):
                self.outcomes.append(outcome)
                if type(outcome) is Finding:
                    self.findings.append(outcome)
                    if outcome.verdict == "fail":
                        self.failed.append(outcome)
                else:
                    self.has_only_findings = False
            if until_failure and self.failed:
                return

    def cite(self, column: str) -> str:
        return citation(self.coupling, column)


@cache
def citation(coupling: Coupling, column: str) -> str:
    """Where a figure stands, or for an absent one, the table that would hold it."""
    return coupling.citations.get(column) or coupling.item.origins["rated_torque_nm"].source
