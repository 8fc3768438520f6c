"""GTR, the disc coupling: both of the maker's formulas, the starting torque, and the twist."""

from tools.base.steps import OWN_RULE
from tools.methods.comintec import service_factor
from tools.methods.tables import Factors, ShockFactors
from tools.methods.worksheet import Worksheet

_SHOCKS = ShockFactors("gtr-shock")
_DIRECTIONS = Factors("gtr-direction", "one-way", "reversing")

# The rated torque allows for a starting torque of twice the motor's; a larger one is divided by 1,5.
_USUAL_START_RATIO = 2
_START_DIVISOR = 1.5


def size(sheet: Worksheet) -> None:
    duty = sheet.duty
    service = service_factor(sheet)
    sheet.cite("comintec", "раздел GTR, «Расчёты»")
    sheet.uses("reversing")
    note = "График f_T в каталоге утрачен. До +80 °C принята единица; выше проверка температуры не даёт ответа."
    sheet.factor("temperature_factor", "Температурный коэффициент", "f_T", 1, OWN_RULE, note)
    way = "reversing" if duty.reversing else "one-way"
    direction = sheet.from_row("direction_factor", "Коэффициент направления", "f_D", _DIRECTIONS, way)
    shock = sheet.by_shock("K", _SHOCKS)
    sheet.torque(
        "general_torque", "Момент по режиму работы", "T_1 = T · f · f_T · f_D", duty.rated_nm * service * direction
    )
    sheet.torque(
        "shock_torque", "Момент по характеру нагрузки", "T_2 = T · K · f_T · f_D", duty.rated_nm * shock * direction
    )
    demands = ["T_1", "T_2"]
    if sheet.start_torque() > _USUAL_START_RATIO * duty.torque_nm * (1 + 1e-9):
        sheet.torque("start_demand", "Момент по пусковому", "T_3 = T_п / 1,5", duty.start_nm / _START_DIVISOR)
        demands.append("T_3")
    sheet.needs_rated(sheet.largest(*demands))
    sheet.needs_peak(sheet.plain_peak())
    sheet.sizing.covers.add("twist")
    sheet.sizing.rules.append("twist")
