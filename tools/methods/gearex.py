"""KTR's method for GEAREX: T_NS = T_N·S_Z·S_B ≤ T_KN, and the starting torque ≤ 2·T_KN."""

from tools.methods.tables import Bands, Factors, ServiceFactors
from tools.methods.worksheet import Worksheet

_STARTS = Bands("gearex-starts")
SERVICE = ServiceFactors("gearex")
DIRECTIONS = Factors("ktr-direction", "one-way", "reversing")
PEAK_TIMES_RATED = 2


def size(sheet: Worksheet) -> None:
    sheet.cite("ktr-gearex", "раздел «Выбор муфты»")
    starts = sheet.by_starts("S_Z", _STARTS)
    service = sheet.by_machine("S_B", SERVICE)
    design_nm = sheet.duty.rated_nm * starts * service
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_NS = T · S_Z · S_B", design_nm))
    sheet.needs_peak(sheet.plain_peak(), "rated_torque_nm", PEAK_TIMES_RATED)
    if sheet.duty.reversing:
        sheet.uses("reversing")
        sheet.sizing.rules.append("reversal")
