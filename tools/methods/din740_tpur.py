"""DIN 740-2 for a T-PUR spider, which has temperature factors of its own."""

from tools.methods import din740
from tools.methods.tables import Bands
from tools.methods.worksheet import Worksheet

_TEMPERATURES = Bands("tpur-temperature")


def size(sheet: Worksheet) -> None:
    din740.size(sheet, _TEMPERATURES)
