"""The least service factor wherever a maker's method is blind to what a failure costs, or to a piston's beat."""

from tools.drive.duty import Duty
from tools.drive.fields import FIELDS
from tools.methods.tables import Factors, ServiceFactors

CONSEQUENCES = Factors("gost-k1", *FIELDS["failure_consequence"].choices)
CONDITIONS = ServiceFactors("gost-k2", "hard")
PISTON = Factors("piston", "least")


def conditions_row(duty: Duty) -> str:
    is_hard = duty.reversing or duty.drive.shock == "heavy"
    return "hard" if is_hard else str(CONDITIONS.by_load[duty.load].cells["key"])


def textbook_factor(duty: Duty) -> float:
    return CONSEQUENCES.factor(duty.consequence) * CONDITIONS.factor(conditions_row(duty))


def blind_spot(duty: Duty, table: ServiceFactors | None) -> str:
    """What the maker's table has no row for, as it is named in a step; empty if nothing."""
    if duty.drive.failure_consequence not in (None, "stop"):
        return "последствий отказа"
    is_listed = table and duty.machine and duty.machine.id in table.by_machine
    return "подъёма груза" if "lifting" in duty.traits and not is_listed else ""


def piston_factor(duty: Duty, table: ServiceFactors | None) -> float:
    """0 where the maker's table knows the machine or the engine, or a stated vibratory torque is checked instead."""
    if "periodic" not in duty.traits or duty.drive.vibratory_torque_nm:
        return 0
    machine = duty.machine
    is_machine_unseen = machine and "periodic" in machine.traits and not (table and machine.id in table.by_machine)
    is_engine_unseen = duty.drive.driver == "diesel" and not (table and table.knows_engines)
    return PISTON.factor("least") if is_machine_unseen or is_engine_unseen else 0
