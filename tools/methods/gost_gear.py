"""The GOST gear coupling: T_р = k1·k2·k3·T ≤ T_н, and T_max ≤ 2·T_н."""

from tools.base.findings import Topic
from tools.methods import hazard
from tools.methods.tables import Bands
from tools.methods.worksheet import Worksheet

# Named here so that they are checked when the catalog loads.
_CONSEQUENCES, _CONDITIONS, _PISTON = hazard.CONSEQUENCES, hazard.CONDITIONS, hazard.PISTON
ANGLES = Bands("gost-k3")
PEAK_TIMES_RATED = 2
_ANGLE = Topic("misalignment_angle", "Угол перекоса", "°")


def size(sheet: Worksheet) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    sheet.cite("textbook", "формулы (2) и (3)")
    own, piston = hazard.textbook_factor(duty), hazard.piston_factor(duty, None)
    if drive.service_factor:
        factors, service = "K", sheet.stated_factor("K", max(own, piston))
    elif piston > own:
        factors, service = "K", sheet.by_piston("K")
    else:
        factors, service = "k_1 · k_2", sheet.textbook_factors("service_factor")
    sheet.uses("angular_deg")
    angle = sheet.from_band(
        "angle_factor", "Коэффициент углового смещения", "k_3", ANGLES, drive.angular_deg or 0, _ANGLE
    )
    design_nm = service * angle * duty.rated_nm
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", f"T_р = {factors} · k_3 · T", design_nm))
    sheet.needs_peak(sheet.plain_peak(), "rated_torque_nm", PEAK_TIMES_RATED)
