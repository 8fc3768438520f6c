"""Whether a drive's figures can belong together. One that fails is likelier a slip of the pen than a machine."""

from typing import Literal, NamedTuple

from tools.drive.duty import duty_of
from tools.drive.fields import Drive
from tools.rules.bores import torsion_stress_mpa

# Our own limits, far outside the 10…50 MPa for which shaft ends are sized.
_STRESS_RANGE_MPA = (0.3, 150)
# A small motor may well turn a thick shaft, so the thicker of the two gets more room.
_LEAST_OF_THICKER_MPA = 0.03


class Absurdity(NamedTuple):
    cause: Literal["thin_shaft", "thick_shaft"]
    field: str
    shaft_mm: float


def absurdity(drive: Drive) -> Absurdity | None:
    """Raises `InputError` for a drive that gives no torque.

    >>> absurdity(Drive(torque_nm=148, shaft1_mm=40, shaft2_mm=2))
    Absurdity(cause='thin_shaft', field='shaft2_mm', shaft_mm=2.0)
    >>> absurdity(Drive(torque_nm=148, shaft1_mm=400)).cause, absurdity(Drive(torque_nm=148, shaft1_mm=40))
    ('thick_shaft', None)
    """
    duty = duty_of(drive)
    shafts = sorted((mm, name) for name in ("shaft1_mm", "shaft2_mm") if (mm := getattr(duty.drive, name)))
    # A sensor's shaft carries no torque, so no diameter is too much for it.
    if not (shafts and duty.rated_nm):
        return None
    (thin_mm, thin), (thick_mm, thick) = shafts[0], shafts[-1]
    stress_mpa = torsion_stress_mpa(duty.rated_nm, thin_mm)
    if stress_mpa > _STRESS_RANGE_MPA[1]:
        return Absurdity("thin_shaft", thin, thin_mm)
    if stress_mpa < _STRESS_RANGE_MPA[0] or torsion_stress_mpa(duty.rated_nm, thick_mm) < _LEAST_OF_THICKER_MPA:
        return Absurdity("thick_shaft", thick, thick_mm)
    return None
