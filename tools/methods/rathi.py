"""RRJ by Rathi: the load within the rated torque, and the load times three factors within the largest."""

from tools.base.numbers import TORQUE_UNIT
from tools.methods.tables import Bands, Factors, ServiceFactors
from tools.methods.worksheet import Worksheet

_SERVICE = ServiceFactors("rrj", knows_engines=True)
_ENGINE = Factors("rrj-engine", "diesel")
_TEMPERATURES = Bands("rrj-temperature")
_STARTS = Bands("rrj-starts")


def size(sheet: Worksheet) -> None:
    duty = sheet.duty
    sheet.cite("rathi-rrj", "выбор муфты")
    sheet.needs_rated(sheet.take("design_torque", "Расчётный момент", "T_р", duty.rated_nm, TORQUE_UNIT))
    service, symbol = sheet.by_machine("K", _SERVICE), "K"
    if duty.drive.driver == "diesel":
        service += sheet.from_row("engine_factor", "Прибавка для двигателя", "K_д", _ENGINE, "diesel")
        symbol = "(K + K_д)"
    factor = service * sheet.by_temperature("S_t", _TEMPERATURES) * sheet.by_starts("S_z", _STARTS)
    peak_nm = sheet.torque("peak", "Пиковый момент", f"T_S = T · {symbol} · S_t · S_z", factor * duty.rated_nm)
    sheet.needs_peak(max(peak_nm, sheet.plain_peak() if duty.peak_is_stated else 0))
