"""The GOST couplings other than the gear one: T_р = K·T ≤ the rated torque. Their tables give no peak torque."""

from tools.worksheet import Worksheet


def size(sheet: Worksheet) -> None:
    sheet.cite("textbook", "формула (1)")
    service = sheet.by_machine("K", "gost")
    sheet.needs_rated(sheet.torque("design_torque", "Расчётный момент", "T_р = K · T", service * sheet.duty.rated_nm))
    if sheet.duty.peak_is_stated:
        sheet.needs_peak(sheet.plain_peak())
