"""GSF, the bellows coupling: the motor's largest torque, the acceleration torque, twist and natural frequency."""

from collections.abc import Iterator

from tools.checks.base import compared
from tools.checks.torsion import FREQUENCY, frequency_step, twist
from tools.methods.comintec import general
from tools.trial import Finding, Trial
from tools.worksheet import Worksheet

_FREQUENCY_MARGIN = 2


def size(sheet: Worksheet) -> None:
    general(sheet, "GSF")
    acceleration_nm = sheet.plain_peak() * sheet.by_shock("K", "gsf-shock") * sheet.mass_factor("M_A", "drive")
    sheet.torque("acceleration_torque", "Момент при разгоне и торможении", "T_2 = T_max · K · M_A", acceleration_nm)
    sheet.needs_rated(sheet.largest("T_1", "T_2", "T_max"))
    sheet.needs_peak(sheet.duty.peak_nm)
    sheet.sizing.covers |= {"twist", "frequency"}
    sheet.sizing.rules += [twist, _frequency]


def _frequency(trial: Trial) -> Iterator[Finding]:
    natural_hz = yield from frequency_step(trial)
    if natural_hz and (excitation_hz := trial.duty.drive.excitation_hz):
        subject, remark = "Удвоенная частота возбуждения", " (собственная частота)"
        required_hz, source = _FREQUENCY_MARGIN * excitation_hz, trial.cite("stiffness_nm_rad")
        yield compared("natural_frequency", FREQUENCY, subject, required_hz, natural_hz, "Гц", source, remark=remark)
