"""HRC by SATI: T_р = K·T ≤ the rated torque, with K by the load, the prime mover and the hours of work a day."""

from tools.drive.duty import DEFAULT_HOURS_PER_DAY
from tools.methods.tables import ServiceFactors
from tools.methods.worksheet import Worksheet

_HOURS = (8, 16, 24)
_SERVICE = {
    (mover, hours): ServiceFactors("sati", column=f"{mover}-{hours}", knows_engines=True)
    for mover in ("motor", "engine")
    for hours in _HOURS
}
# The prime mover `turbine` may be a water turbine, which SATI counts with the engines.
_ENGINES = ("diesel", "turbine")


def size(sheet: Worksheet) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    sheet.cite("sati", "с. 323")
    if not drive.service_factor:
        sheet.uses("hours_per_day")
    hours = next(each for each in _HOURS if (drive.hours_per_day or DEFAULT_HOURS_PER_DAY) <= each)
    service = sheet.by_machine("K", _SERVICE["engine" if drive.driver in _ENGINES else "motor", hours])
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = K · T", service * duty.rated_nm))
    if duty.peak_matters:
        sheet.needs_peak(sheet.plain_peak())
