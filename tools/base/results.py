"""The shapes that results share. Replies, the page and reports all render these, and compute nothing."""

from collections.abc import Callable, Iterable
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict

Verdict = Literal["pass", "fail", "warn", "unknown"]
VERDICT_WORDS: dict[Verdict, str] = {
    "pass": "проходит",
    "fail": "не проходит",
    "warn": "с замечанием",
    "unknown": "нет данных",
}


SEVERITY: dict[Verdict, int] = {"pass": 0, "warn": 1, "unknown": 2, "fail": 3}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=SEVERITY.__getitem__, default="pass")


class Result(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


_Made = TypeVar("_Made", bound=BaseModel)
_set_values, _set_given, _set_extra, _set_private = (
    vars(BaseModel)[slot].__set__
    for slot in ("__dict__", "__pydantic_fields_set__", "__pydantic_extra__", "__pydantic_private__")
)


def unchecked(model: type[_Made]) -> Callable[[dict[str, Any]], _Made]:
    """Makes results that a selection has dozens of, in a fifth of the time that validation takes.

    The values are used as they are: give every field, in its order, and a float wherever one is declared.
    """
    names = set(model.model_fields)

    def made(values: dict[str, Any]) -> _Made:
        result = object.__new__(model)
        _set_values(result, values)
        _set_given(result, names)
        _set_extra(result, None)
        _set_private(result, None)
        return result

    return made


def as_float(value: float | None) -> float | None:
    """A catalog's whole figure is an `int`, which a dump would show without its `.0`."""
    return None if value is None else float(value)


class Step(Result):
    """One line of a calculation: `formula = substitution = result`.

    Formulas are linear text: `T_NS = T_N · S_Z`, with `·`, `/`, `+`, `−`, `^`, brackets, `√(…)`, `∛(…)`, `tg(…)`,
    `max(a; b)` and a subscript after `_`. A figure read from a table has a bare symbol and no substitution.
    """

    id: str
    title: str
    formula: str
    substitution: str
    value: float | None
    unit: str
    result: str
    source: str
    note: str = ""


class Check(Result):
    """A demand against a limit. `text` is a whole sentence; `advisory` marks a designer's check.

    `subject` names the demand where the sentence says no more than the two figures, so that a table can stand for it.
    """

    id: str
    title: str
    verdict: Verdict
    required: float | None = None
    allowed: float | None = None
    unit: str = ""
    used_percent: float | None = None
    text: str
    source: str
    advisory: bool = False
    subject: str = ""


class Given(Result):
    """One input of the calculation, and where it came from. `name` is a gearbox's or a brake's."""

    field: str
    title: str
    value: bool | float | str
    text: str
    origin: Literal["stated", "motor", "name", "assumed"]


class MountedHub(Result):
    """A hub on its shaft; shaft 1 is the driving one. Hubs stand in the order of the code. `design` is a GOST one's."""

    name: str
    shaft: int
    shaft_mm: float | None
    bore_mm: float | None
    length_mm: float | None
    diameter_mm: float | None
    design: int | None = None
    to_order: bool = False


class Dimensions(Result):
    outer_diameter_mm: float | None
    length_mm: float | None
    gap_mm: float | None
    mass_kg: float | None


class MisalignmentUse(Result):
    """The working point: the share of each limit that the stated misalignment takes. No limit, no share."""

    rule: Literal["radial+angular", "radial+angular+axial"]
    radial_limit_mm: float | None
    angular_limit_deg: float | None
    axial_limit_mm: float | None
    radial_percent: float | None
    angular_percent: float | None
    axial_percent: float | None


class Realignment(Result):
    """Misalignments that would pass, all brought down in the same proportion."""

    radial_mm: float | None
    angular_deg: float | None
    axial_mm: float | None
    text: str


class SizeBelow(Result):
    """What ruled out the size below; `size` is null for the smallest size."""

    size: str | None
    failed: list[str]
    reason: str


class Difference(Result):
    id: str
    title: str
    was: float | str | None
    now: float | str | None
    unit: str
    text: str


class Candidate(Result):
    """`assumptions` are those that its own method adds to the drive's. A bore made to order has no `order_code`."""

    family: str
    variant: str
    size: str
    status: Literal["ok", "conditional"]
    order_code: str | None
    designation: str | None = None
    order_text: str = ""
    name: str
    maker: str
    kind: str
    kind_title: str
    hub_option: str | None
    rated_torque_nm: float
    max_speed_rpm: float | None
    design_torque_nm: float | None
    conditions: list[str]
    suits: str = ""
    take_when: str = ""
    fail_safe: bool | None = None
    oversized: bool = False
    checks: list[Check]
    steps: list[Step]
    design_steps: list[Step] = []
    below: SizeBelow | None = None
    hubs: list[MountedHub]
    dimensions: Dimensions
    misalignment: MisalignmentUse | None = None
    notes: list[str]
    assumptions: list[str] = []
    differences: list[Difference] = []

    @property
    def code(self) -> str:
        """What names it to another tool: the order code, or with none the size's name."""
        hubs = f" {self.hub_option}" if self.hub_option and any(hub.to_order for hub in self.hubs) else ""
        return self.order_code or self.name + hubs


class Refusal(Result):
    """Why a family has no candidate. `size` holds the torque, and takes bores from `min_bore_mm` to `max_bore_mm`."""

    family: str
    name: str
    reason: str
    failed: list[str]
    size: str | None = None
    min_bore_mm: float | None = None
    max_bore_mm: float | None = None


class DutyResult(Result):
    """What every calculation from a drive reports: the duty at the coupling, and how it was arrived at."""

    torque_nm: float
    speed_rpm: float | None
    speed_max_rpm: float | None = None
    inputs: list[Given]
    assumptions: list[str]


class Offer(DutyResult):
    """`assumptions` cover every coupling that was tried; `common_assumptions` are those that hold for any."""

    common_assumptions: list[str] = []

    def assumptions_of(self, shown: Iterable[Candidate]) -> list[str]:
        """For a reply that shows only these."""
        wanted = set(self.common_assumptions).union(*(each.assumptions for each in shown))
        return [each for each in self.assumptions if each in wanted]
