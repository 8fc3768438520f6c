"""The two shafts at the coupling: their diameters, the form and length of their ends, and whether they exist."""

from functools import cache
from typing import NamedTuple

from catalog_db import reference
from tools.drive.fields import Drive, ShaftEnd
from tools.drive.motors import Motor


class Shaft(NamedTuple):
    """A shaft that `exists` is not remade to suit a coupling."""

    form: ShaftEnd | None = None
    length_mm: float | None = None
    exists: bool = False


Shafts = tuple[Shaft, Shaft]
PLAIN: Shafts = Shaft(), Shaft()


def shafts_of(drive: Drive, motor: Motor | None, *, installed: bool) -> Shafts:
    """A shaft exists under an installed coupling, and on a named motor or gearbox, unless the user says otherwise."""
    on_motor = bool(drive.motor and not drive.after_gearbox)
    first = on_motor or bool(drive.gearbox and drive.after_gearbox)
    second = bool(drive.gearbox and not drive.after_gearbox)
    if not (drive.shaft1_mm and drive.shaft2_mm):
        # One diameter stands for both, and the two halves must not differ for no reason.
        first = second = first or second
    if installed or drive.shafts_fixed is not None:
        first = second = drive.shafts_fixed is not False
    length_mm = drive.shaft1_length_mm
    if motor and on_motor and drive.shaft1_mm == motor.shaft_mm and drive.shaft1_end in (None, "cylinder"):
        length_mm = length_mm or motor.shaft_length_mm
    shafts = Shaft(drive.shaft1_end, length_mm, first), Shaft(drive.shaft2_end, drive.shaft2_length_mm, second)
    # The very same tuple is quicker to compare, which a search does for every size.
    return PLAIN if shafts == PLAIN else shafts


@cache
def standard_length_mm(diameter_mm: float, end: str) -> float | None:
    """Of a `long` or a `short` end. A diameter that is not in the series takes the next one's.

    >>> standard_length_mm(48, "long"), standard_length_mm(39, "short")
    (110, 82)
    """
    rows = (row.cells for row in reference("shaft_ends"))
    return next((cells.get(f"{end}_mm") for cells in rows if diameter_mm <= cells["bores_mm"][-1]), None)
