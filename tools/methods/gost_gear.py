"""The GOST gear coupling: T_р = k1·k2·k3·T ≤ T_н, and T_max ≤ 2·T_н."""

from tools.factors import factor_rows, load_class
from tools.worksheet import Worksheet

PEAK_TIMES_RATED = 2


def size(sheet: Worksheet) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    sheet.cite("textbook", "формулы (2) и (3)")
    consequence = drive.failure_consequence or str(duty.defaults["failure_consequence"].value)
    conditions = "hard" if drive.reversing or drive.shock == "heavy" else load_class(duty.load)["gost_k2"]
    if drive.service_factor:
        own = factor_rows("gost-k1")[consequence].cells["factor"] * factor_rows("gost-k2")[conditions].cells["factor"]
        factors, service = "K", sheet.stated_factor("K", own)
    else:
        sheet.uses("failure_consequence", "load", "reversing")
        factors = "k_1 · k_2"
        service = sheet.from_row("consequence_factor", "Коэффициент ответственности", "k_1", "gost-k1", consequence)
        service *= sheet.from_row("service_factor", "Коэффициент условий работы", "k_2", "gost-k2", conditions)
    sheet.uses("angular_deg")
    angle = sheet.from_band(
        "angle_factor",
        "Коэффициент углового смещения",
        "k_3",
        "gost-k3",
        drive.angular_deg or 0,
        "misalignment_angle",
        "°",
    )
    design_nm = service * angle * duty.rated_nm
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", f"T_р = {factors} · k_3 · T", design_nm))
    sheet.needs_peak(sheet.plain_peak(), "rated_torque_nm", PEAK_TIMES_RATED)
