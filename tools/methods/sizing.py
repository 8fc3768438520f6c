"""What a maker's method makes of a duty."""

from dataclasses import dataclass, field
from typing import Literal

from tools.base.findings import Finding, Topic
from tools.base.numbers import TORQUE_UNIT
from tools.base.steps import Working

RATED_TORQUE = Topic("rated_torque", "Номинальный момент", TORQUE_UNIT, "Расчётный момент")
PEAK_TORQUE = Topic("peak_torque", "Пиковый момент", TORQUE_UNIT)
RESONANCE_TORQUE = Topic("resonance_torque", "Момент при резонансе", TORQUE_UNIT)
BRAKE_TORQUE = Topic("brake_torque", "Тормозной момент", TORQUE_UNIT)
VIBRATORY_TORQUE = Topic("vibratory_torque", "Переменный момент", TORQUE_UNIT)
TORSIONAL_ANALYSIS = Topic("torsional_analysis", "Крутильные колебания")
STARTS = Topic("starts", "Частота пусков", "в час")
TEMPERATURE = Topic("temperature", "Температура", "°C")

# The rules of `tools.rules` that only some methods call for.
MethodRule = Literal["jam", "resonance", "damping_heat", "alternating", "reversal", "twist", "double_frequency"]


@dataclass(slots=True)
class Limit:
    """A demand that is the same for every size, against `times` the figure in `column`.

    Where a size lacks the figure, a `stated` demand is unknown and a default one is no demand.
    """

    topic: Topic
    required: float
    column: str
    times: float = 1
    stated: bool = True


@dataclass(slots=True, eq=False)
class Sizing:
    """`refusal` is set when the duty lies outside the method's tables. `values` are its figures, by their symbols.

    `rules` are those that the method adds, or findings that hold for any size. `covers` names the general rules that
    they replace. `uses` names the defaults that it relied on. `range_c` is the span of its temperature factors.
    """

    design_torque_nm: float | None = None
    peak_nm: float = 0
    steps: list[Working] = field(default_factory=list)
    values: dict[str, float] = field(default_factory=dict)
    limits: list[Limit] = field(default_factory=list)
    rules: list[MethodRule | Finding] = field(default_factory=list)
    covers: set[str] = field(default_factory=set)
    uses: set[str] = field(default_factory=set)
    range_c: tuple[float | None, float | None] = (None, None)
    refusal: Finding | None = None
