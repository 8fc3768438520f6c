"""REVOLEX: the stricter of DIN 740-2 and KTR's operating factors, T·S_B·S_t·S_R and (T + T_max)·S_z·S_t·S_R."""

from tools.base.numbers import exact
from tools.base.steps import OWN_RULE, STATED
from tools.methods import din740
from tools.methods.gearex import DIRECTIONS, SERVICE
from tools.methods.tables import Factors
from tools.methods.worksheet import Worksheet

_LEAST = Factors("ktr-least-service", "pump")


def size(sheet: Worksheet) -> None:
    duty, values = sheet.duty, sheet.values
    din740.rated(sheet, "din_torque", "Момент по DIN 740-2", "T_1")
    shock_nm = din740.shocks(sheet)
    din740.vibration(sheet)

    sheet.cite("ktr-method", "формулы")
    sheet.uses("reversing")
    service, way = _service(sheet), "reversing" if duty.reversing else "one-way"
    factor = values["S_t"] * sheet.from_row("direction_factor", "Коэффициент направления", "S_R", DIRECTIONS, way)
    title = "по эксплуатационным коэффициентам"
    sheet.torque("operating_torque", f"Момент {title}", "T_2 = T · S_B · S_t · S_R", duty.rated_nm * service * factor)
    sheet.needs_rated(sheet.largest("T_1", "T_2"))
    peak_nm = (duty.rated_nm + sheet.plain_peak()) * values["S_z"] * factor
    sheet.torque("operating_peak", f"Пик {title}", "T_S = (T + T_max) · S_z · S_t · S_R", peak_nm)
    sheet.needs_peak(max(shock_nm, peak_nm))


def _service(sheet: Worksheet) -> float:
    """KTR's table was not found. Its gentlest known row, a centrifugal pump, is the floor under GEAREX's."""
    least, stated = _LEAST.factor("pump"), sheet.duty.drive.service_factor
    value, source, note = (stated, STATED, "") if stated else sheet.table_factor(SERVICE)
    if not stated or value < least:
        source, note = OWN_RULE, f"По таблице GEAREX или по заданию, но не меньше {exact(least)}. {note}".strip()
    return sheet.factor("operating_factor", "Эксплуатационный коэффициент", "S_B", max(value, least), source, note)
