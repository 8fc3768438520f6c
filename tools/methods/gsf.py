"""GSF, the bellows coupling: the motor's largest torque, the acceleration torque, twist and natural frequency."""

from tools.methods.comintec import general
from tools.methods.tables import ShockFactors
from tools.methods.worksheet import Worksheet

_SHOCKS = ShockFactors("gsf-shock")


def size(sheet: Worksheet) -> None:
    general(sheet, "GSF")
    acceleration_nm = sheet.plain_peak() * sheet.by_shock("K", _SHOCKS) * sheet.mass_factor("M_A", "drive")
    sheet.torque("acceleration_torque", "Момент при разгоне и торможении", "T_2 = T_max · K · M_A", acceleration_nm)
    sheet.needs_rated(sheet.largest("T_1", "T_2", "T_max"))
    sheet.needs_peak(sheet.duty.peak_nm)
    sheet.sizing.covers |= {"twist", "frequency"}
    sheet.sizing.rules += ["twist", "double_frequency"]
