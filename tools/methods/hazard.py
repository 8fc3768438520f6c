"""The textbook's k1·k2: the least service factor wherever a maker's method is blind to what a failure costs."""

from tools.drive.duty import Duty
from tools.drive.fields import FIELDS
from tools.methods.tables import Factors, ServiceFactors

CONSEQUENCES = Factors("gost-k1", *FIELDS["failure_consequence"].choices)
CONDITIONS = ServiceFactors("gost-k2", "hard")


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
