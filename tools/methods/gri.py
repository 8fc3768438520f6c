"""GRI, the rigid coupling: its rated torque must exceed the motor's largest too."""

from tools.methods.comintec import general
from tools.methods.worksheet import Worksheet


def size(sheet: Worksheet) -> None:
    general(sheet, "GRI")
    peak_nm = sheet.plain_peak()
    sheet.needs_rated(sheet.largest("T_1", "T_max"))
    if sheet.duty.peak_is_guessed:
        sheet.needs_peak(peak_nm, "rated_torque_nm")
