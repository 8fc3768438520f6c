"""SG-M and GE-T: DIN 740-2 with their makers' own factor tables."""

from tools.methods import din740
from tools.methods.tables import Bands, ShockFactors
from tools.methods.worksheet import Worksheet

_TEMPERATURES = Bands("sg-temperature")
_STARTS = Bands("sg-starts")
_SHOCKS = ShockFactors("sg-shock")


def size(sheet: Worksheet) -> None:
    source = "sati", "с. 309–316"
    sheet.needs_rated(din740.rated(sheet, "design_torque", "Расчётный момент", "T_р", _TEMPERATURES, source))
    sheet.needs_peak(din740.shocks(sheet, _STARTS, _SHOCKS))
