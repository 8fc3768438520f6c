"""The GOST gear coupling: T_р = k1·k2·k3·T ≤ T_н, and T_max ≤ 2·T_н."""

from tools.base.findings import Topic
from tools.drive.fields import FIELDS
from tools.methods.tables import Bands, Factors, ServiceFactors
from tools.methods.worksheet import Worksheet

CONSEQUENCES = Factors("gost-k1", *FIELDS["failure_consequence"].choices)
CONDITIONS = ServiceFactors("gost-k2", "hard")
_ANGLES = Bands("gost-k3")
PEAK_TIMES_RATED = 2
_ANGLE = Topic("misalignment_angle", "Угол перекоса", "°")


def size(sheet: Worksheet) -> None:
    duty, drive = sheet.duty, sheet.duty.drive
    sheet.cite("textbook", "формулы (2) и (3)")
    consequence = drive.failure_consequence or str(duty.defaults["failure_consequence"].value)
    conditions = "hard" if drive.reversing or drive.shock == "heavy" else CONDITIONS.by_load[duty.load].cells["key"]
    if drive.service_factor:
        own = CONSEQUENCES.factor(consequence) * CONDITIONS.factor(conditions)
        factors, service = "K", sheet.stated_factor("K", own)
    else:
        sheet.uses("failure_consequence", "load", "reversing")
        factors = "k_1 · k_2"
        service = sheet.from_row("consequence_factor", "Коэффициент ответственности", "k_1", CONSEQUENCES, consequence)
        service *= sheet.from_row("service_factor", "Коэффициент условий работы", "k_2", CONDITIONS, conditions)
    sheet.uses("angular_deg")
    angle = sheet.from_band(
        "angle_factor", "Коэффициент углового смещения", "k_3", _ANGLES, drive.angular_deg or 0, _ANGLE
    )
    design_nm = service * angle * duty.rated_nm
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", f"T_р = {factors} · k_3 · T", design_nm))
    sheet.needs_peak(sheet.plain_peak(), "rated_torque_nm", PEAK_TIMES_RATED)
