"""`calculate_torque`: the torque at the coupling, and the design torque by one family's method."""

from tools.api.tool import EXAMPLE_PUMP, tool
from tools.base.errors import InputError
from tools.base.inputs import optional
from tools.base.naming import find_family
from tools.base.results import DutyResult, Step
from tools.base.steps import step_of
from tools.drive.duty import duty_of
from tools.drive.fields import Drive
from tools.engine.ends import Ends, outside_tables
from tools.explain.basis import basis
from tools.explain.sentences import sentence
from tools.methods.sizing import Sizing

_FIELDS_OF_TABLES = {"temperature": "temperature_c", "starts": "starts_per_hour", "misalignment_angle": "angular_deg"}


class TorqueQuery(Drive):
    family: str | None = optional("Семейство", "Чей метод даёт расчётный момент.")


class Torque(DutyResult):
    """`design_torque_nm` and `peak_torque_nm` are by the family's method, and null with no family."""

    family: str | None
    design_torque_nm: float | None
    peak_torque_nm: float | None
    steps: list[Step]


@tool(
    "Считает момент на муфте, а для названного семейства и расчётный момент по методу изготовителя.",
    EXAMPLE_PUMP | {"family": "gearex"},
    place=2,
)
def calculate_torque(query: TorqueQuery) -> Torque:
    family = find_family(query.family) if query.family else None
    duty, sizing = duty_of(query), Sizing()
    if family:
        ends = Ends(duty)
        demands = ends.demands(ends.method_for(family))
        if outside := outside_tables(demands):
            message = f"Метод этого изготовителя здесь неприменим. {sentence(outside)}"
            raise InputError(_FIELDS_OF_TABLES.get(outside.topic.id, "family"), message)
        sizing = demands[0].sizing
    heated = any(step.id == "temperature_factor" for step in sizing.steps)
    return Torque(
        **basis(duty, sizing.uses | ({"temperature_c", "temperature_max_c"} if heated else set()), selecting=False),
        family=family.id if family else None,
        design_torque_nm=sizing.design_torque_nm,
        peak_torque_nm=sizing.peak_nm or None,
        steps=[step_of(each) for each in duty.steps + sizing.steps],
    )
