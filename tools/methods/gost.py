"""The GOST couplings other than the gear one: T_р = K·T ≤ the rated torque. Their tables give no peak torque."""

from tools.methods.tables import ServiceFactors
from tools.methods.worksheet import Worksheet

_SERVICE = ServiceFactors("gost")


def size(sheet: Worksheet) -> None:
    sheet.cite("textbook", "формула (1)")
    service = sheet.by_machine("K", _SERVICE)
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = K · T", service * sheet.duty.rated_nm))
    if sheet.duty.peak_matters:
        sheet.needs_peak(sheet.plain_peak())
