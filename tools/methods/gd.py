"""GD, the gear coupling with a polyamide sleeve: temperature, and shocks from both sides."""

from tools.methods.comintec import general, shock_peak
from tools.methods.tables import Bands, ShockFactors
from tools.methods.worksheet import Worksheet

_TEMPERATURES = Bands("gd-temperature")
_SHOCKS = ShockFactors("gd-shock")
_STARTS = Bands("gd-starts")


def size(sheet: Worksheet) -> None:
    general(sheet, "GD")
    heat = sheet.by_temperature("f_t", _TEMPERATURES)
    steady_nm = sheet.torque("steady_torque", "Момент по формуле серии", "T_2 = T · f_t", sheet.duty.rated_nm * heat)
    sheet.needs_rated(sheet.largest("T_1", "T_2"))
    factor = sheet.by_shock("K", _SHOCKS) * sheet.by_starts("f_c", _STARTS) * heat
    sheet.needs_peak(shock_peak(sheet, "K · f_c · f_t", factor, "T_2", steady_nm))
