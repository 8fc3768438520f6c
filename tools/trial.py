"""One coupling tried against one duty: the rules run lazily, and stop at the first failure unless asked for more."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from catalog_db.family import Coupling, Family
from catalog_db.records import Cells
from tools.duty import Duty
from tools.mounting import BORE_STEP_UP, Seats
from tools.results import Check, MisalignmentUse, Step

# What a rule may find. A string is a note for the user.
Finding = Check | Step | MisalignmentUse | str
Rule = Callable[["Trial"], Iterable[Finding]]


class Limit(NamedTuple):
    """A demand that is the same for every size, against `times` the figure in `column`.

    Where a size lacks the figure, a `stated` demand is unknown and a default one is no demand.
    """

    id: str
    title: str
    subject: str
    required: float
    column: str
    unit: str
    times: float = 1
    stated: bool = True


@dataclass(slots=True)
class Sizing:
    """What a maker's method makes of a duty. `refusal` is set when the duty lies outside the method's tables.

    `covers` names the general rules that the method replaces with its own. `uses` names the defaults that it relied on.
    `range_c` is where its table of temperature factors begins and ends.
    """

    design_torque_nm: float | None = None
    peak_nm: float = 0
    steps: list[Step] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    covers: set[str] = field(default_factory=set)
    uses: set[str] = field(default_factory=set)
    range_c: tuple[float | None, float | None] = (None, None)
    refusal: Check | None = None


class Span(NamedTuple):
    """How the coupling bridges the shafts: by itself, by a listed spacer, or by one made to length."""

    gap_mm: float | None
    spacer_mm: float | None = None
    made_to_length: bool = False
    cells: Cells | None = None

    @property
    def made_mm(self) -> float | None:
        """The spacer's length, if it is made to length."""
        return self.spacer_mm if self.made_to_length else None


class Trial:
    """`seats` is None when the hubs cannot take the shafts. `lacking` holds the checks whose figures are incomplete.

    A trial that only explains why not is `faults_only`, and a rule may then keep quiet about what passes.
    """

    def __init__(
        self,
        family: Family,
        coupling: Coupling,
        duty: Duty,
        sizing: Sizing,
        seats: Seats | None,
        span: Span,
        rules: Iterable[Rule],
        designs: tuple[int | None, int | None] = (None, None),
        step_up: float = BORE_STEP_UP,
        faults_only: bool = False,
    ) -> None:
        self.family, self.coupling, self.limits = family, coupling, coupling.limits
        self.duty, self.sizing, self.seats, self.span, self.designs = duty, sizing, seats, span, designs
        self.step_up, self.faults_only = step_up, faults_only
        self.checks: list[Check] = []
        self.failed: list[Check] = []
        self.found: list[Step | MisalignmentUse | str] = []
        self.lacking: set[str] = set()
        self._pending: Iterator[Finding] = chain.from_iterable(rule(self) for rule in rules)

    def passes(self) -> bool:
        if not self.failed:
            self._run(until_failure=True)
        return not self.failed

    def finish(self) -> "Trial":
        self._run(until_failure=False)
        return self

    def _run(self, *, until_failure: bool) -> None:
        for finding in self._pending:
            if type(finding) is not Check:
                self.found.append(finding)  # type: ignore[arg-type]
                continue
            self.checks.append(finding)
            if finding.verdict == "fail":
                self.failed.append(finding)
                if until_failure:
                    return
            elif finding.verdict == "unknown" and finding.allowed is None:
                self.lacking.add(finding.id)

    def cite(self, column: str) -> str:
        """Where a figure stands, or for an absent one, the table that would hold it."""
        citations = self.coupling.citations
        return citations.get(column) or self.coupling.item.origins["rated_torque_nm"].source
