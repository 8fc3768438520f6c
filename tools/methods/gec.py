"""GEC, the compact pin coupling: T·f·K·f_t·f_v ≤ the rated torque."""

from tools.methods.comintec import service_factor
from tools.methods.tables import Bands, ShockFactors
from tools.methods.worksheet import Worksheet

_SHOCKS = ShockFactors("gec-shock")
_TEMPERATURES = Bands("gec-temperature")
_STARTS = Bands("gec-starts")


def size(sheet: Worksheet) -> None:
    factor = service_factor(sheet)
    sheet.cite("comintec", "раздел GEC, «Расчёт»")
    factor *= (
        sheet.by_shock("K", _SHOCKS) * sheet.by_temperature("f_t", _TEMPERATURES) * sheet.by_starts("f_v", _STARTS)
    )
    design_nm = sheet.duty.rated_nm * factor
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = T · f · K · f_t · f_v", design_nm))
    sheet.needs_peak(sheet.plain_peak())
