"""GEC, the compact pin coupling: T·f·K·f_t·f_v ≤ the rated torque."""

from tools.methods.comintec import service_factor
from tools.worksheet import Worksheet


def size(sheet: Worksheet) -> None:
    factor = service_factor(sheet)
    sheet.cite("comintec", "раздел GEC, «Расчёт»")
    factor *= (
        sheet.by_shock("K", "gec-shock")
        * sheet.by_temperature("f_t", "gec-temperature")
        * sheet.by_starts("f_v", "gec-starts")
    )
    design_nm = sheet.duty.rated_nm * factor
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = T · f · K · f_t · f_v", design_nm))
    sheet.needs_peak(sheet.plain_peak())
