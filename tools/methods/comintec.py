"""ComInTec's general formula, T·f ≤ the rated torque. It is the whole method for GF, GFI and GC."""

from tools.methods.tables import ServiceFactors
from tools.methods.worksheet import Worksheet

SERVICE = ServiceFactors("comintec", knows_engines=True)
_HIGHER_COLUMN = "Из двух столбцов таблицы для любого двигателя взят больший."


def service_factor(sheet: Worksheet) -> float:
    sheet.cite("comintec", "общая формула")
    machine = sheet.duty.machine
    return sheet.by_machine("f", SERVICE, _HIGHER_COLUMN if machine and machine.id in SERVICE.by_machine else "")


def general(sheet: Worksheet, section: str) -> float:
    """The first demand of a series that has formulas of its own, as `T_1`."""
    torque_nm = sheet.duty.rated_nm * service_factor(sheet)
    sheet.torque("general_torque", "Момент по общей формуле", "T_1 = T · f", torque_nm)
    sheet.cite("comintec", f"раздел {section}, «Расчёт»")
    return torque_nm


def shock_peak(sheet: Worksheet, factors: str, factor: float, steady: str, steady_nm: float) -> float:
    """The larger of the shocks from the two sides, each on top of the steady torque."""
    peak_nm = sheet.start_torque() * sheet.mass_factor("M_A", "drive") * factor + steady_nm
    sheet.torque("drive_peak", "Пик при ударе с ведущей стороны", f"T_SA = T_п · M_A · {factors} + {steady}", peak_nm)
    drive = sheet.duty.drive
    if drive.load_peak_torque_nm:
        sheet.values["T_LS"] = drive.load_peak_torque_nm
        load_nm = drive.load_peak_torque_nm * sheet.mass_factor("M_L", "load") * factor + steady_nm
        formula = f"T_SL = T_LS · M_L · {factors} + {steady}"
        peak_nm = max(peak_nm, sheet.torque("load_peak", "Пик при ударе с ведомой стороны", formula, load_nm))
    return max(peak_nm, drive.resonance_torque_nm or 0)


def size(sheet: Worksheet) -> None:
    design_nm = sheet.duty.rated_nm * service_factor(sheet)
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = T · f", design_nm))
    sheet.needs_peak(sheet.plain_peak())
