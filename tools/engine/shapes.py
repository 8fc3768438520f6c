"""Every outward shape that the catalog's couplings can have, in the figures that a caliper can take."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations_with_replacement
from typing import NamedTuple

from catalog_db.family import Coupling, Family, Hub
from tools.rules.geometry import Bridge, bridge_of, extent, listed_spacers
from tools.rules.mounting import Seat


class Measure(NamedTuple):
    """A reading agrees with a figure within the larger of `slack_mm` and `slack_share` of it; a count must be equal.

    `kinds` are the only types that have the part. `how` tells a mechanic what to put the caliper on.
    """

    title: str
    how: str
    slack_mm: float = 0
    slack_share: float = 0
    kinds: tuple[str, ...] = ()

    def slack(self, figure: float) -> float:
        return max(self.slack_mm, self.slack_share * figure)


_PINNED = ("pin", "mini-pin")
_SPIDERED = ("jaw", "precision-jaw", "star")
# The easiest come first. The slack is our own: metal is exact, a length takes in the mounting gap, rubber wears.
MEASURES = {
    "outer_diameter_mm": Measure("Наружный диаметр", "Измерьте наружный диаметр муфты", 1, 0.015),
    "pin_count": Measure("Число пальцев", "Сосчитайте пальцы", kinds=_PINNED),
    "length_mm": Measure("Длина", "Измерьте длину муфты в сборе", 2, 0.03),
    "hub_diameter_mm": Measure("Диаметр ступицы", "Измерьте диаметр ступицы", 1, 0.015),
    "hub_length_mm": Measure("Длина ступицы", "Измерьте длину ступицы по отверстию, без кулачков", 1, 0.02),
    "bolt_count": Measure("Число болтов", "Сосчитайте болты во фланце"),
    "tooth_count": Measure("Число зубьев", "Сосчитайте зубья на одной полумуфте", kinds=("gear", "sleeve", "chain")),
    "pin_diameter_mm": Measure("Диаметр пальца", "Измерьте диаметр пальца под втулкой", 1, 0.03, _PINNED),
    "pin_circle_mm": Measure("Окружность пальцев", "Измерьте диаметр окружности центров пальцев", 2, 0.02, _PINNED),
    "bush_diameter_mm": Measure("Диаметр втулки", "Измерьте наружный диаметр упругой втулки", 2, 0.06, _PINNED),
    "element_width_mm": Measure("Ширина звёздочки", "Измерьте ширину звёздочки вдоль оси", 1, 0.04, _SPIDERED),
    "element_hole_mm": Measure("Отверстие звёздочки", "Измерьте отверстие в звёздочке", 1.5, 0.04, _SPIDERED),
}
_OF_WHOLE = ("outer_diameter_mm", "length_mm")


class Shape(NamedTuple):
    """A measure has a figure for each unlike hub, and none where the catalog prints none."""

    coupling: Coupling
    figures: Mapping[str, tuple[float, ...]]
    min_bore_mm: float
    max_bore_mm: float


@cache
def shapes_of(family: Family) -> tuple[Shape, ...]:
    return tuple(shape for coupling in family.couplings for shape in _shapes(coupling))


def _shapes(coupling: Coupling) -> Iterator[Shape]:
    seen = set()
    for hubs in combinations_with_replacement(coupling.hubs, 2):
        one, two = hubs
        if one.side and one.side == two.side:
            continue
        seats = Seat(one, 1, None, None), Seat(two, 2, None, None)
        figures = {name: found for name in MEASURES if name not in _OF_WHOLE and (found := _figures(hubs, name))}
        bores_mm = min(one.min_bore_mm, two.min_bore_mm), max(one.max_bore_mm, two.max_bore_mm)
        for bridge in _bridges(coupling, seats):
            whole = extent(coupling, seats, bridge)
            own = figures | {name: (value,) for name in _OF_WHOLE if (value := getattr(whole, name))}
            if (key := (*own.items(), bores_mm)) not in seen:
                seen.add(key)
                yield Shape(coupling, own, *bores_mm)


def _figures(hubs: tuple[Hub, ...], name: str) -> tuple[float, ...]:
    return tuple(sorted({hub.cells[name] for hub in hubs if name in hub.cells}))


def _bridges(coupling: Coupling, seats: tuple[Seat, Seat]) -> list[Bridge]:
    gaps_mm = listed_spacers(coupling) if coupling.item.variant.spacer == "listed" else (None,)
    return [bridge_of(coupling, seats, gap_mm) for gap_mm in gaps_mm]
