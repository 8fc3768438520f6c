"""How a coupling bridges the gap between the shafts, and how large it is then."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

from catalog_db.family import Coupling, Hub, Variant
from catalog_db.records import Cells
from tools.rules.mounting import Seats

# Our own rule: a hub may overhang its shaft's end by this share of its length, up to this much, with a warning.
OVERHANG_SHARE = 0.1
MOST_OVERHANG_MM = 3
_LEAST_TOLERANCE_MM = 0.5


@dataclass(frozen=True, slots=True)
class Bridge:
    """How the coupling bridges the shafts: by itself, by a listed spacer, or by one made to length."""

    gap_mm: float | None
    spacer_mm: float | None = None
    made_to_length: bool = False
    cells: Cells | None = None


class Extent(NamedTuple):
    outer_diameter_mm: float | None
    length_mm: float | None
    gap_mm: float | None
    mass_kg: float | None


def hub_pair(coupling: Coupling, seats: Seats | None) -> tuple[Hub, Hub]:
    return (seats[0].hub, seats[1].hub) if seats else (coupling.hubs[0], coupling.hubs[0])


def _mean(hubs: tuple[Hub, Hub], column: str) -> float | None:
    """A table's figure is for two equal hubs, so each of two unequal ones brings half of its own."""
    one, two = hubs[0].cells.get(column), hubs[1].cells.get(column)
    return None if one is None or two is None else (one + two) / 2


def own_gap_mm(hubs: tuple[Hub, Hub]) -> float | None:
    """The distance between the shafts' ends with no spacer: printed, or what the hubs leave of the length."""
    if (gap_mm := _mean(hubs, "gap_mm")) is not None:
        return gap_mm
    length_mm, hub_length_mm = _mean(hubs, "length_mm"), _mean(hubs, "hub_length_mm")
    return round(length_mm - 2 * hub_length_mm, 6) if length_mm and hub_length_mm else None


def gap_tolerance_mm(limits: Cells, used_mm: float) -> float:
    """What the stated axial movement leaves of the coupling's axial play."""
    axial_mm = min(limits.get(column, float("inf")) for column in ("sure_axial_mm", "axial_closing_mm", "axial_mm"))
    play_mm = max(axial_mm, _LEAST_TOLERANCE_MM) if "axial_mm" in limits else _LEAST_TOLERANCE_MM
    return float(max(play_mm - abs(used_mm), 0))


def overhang_mm(hubs: tuple[Hub, Hub]) -> float:
    shorter_mm = min(float(hub.cells.get("hub_length_mm", 0)) for hub in hubs)
    return 2 * min(OVERHANG_SHARE * shorter_mm, MOST_OVERHANG_MM)


def needs_spacer(variant: Variant) -> bool:
    return variant.spacer in ("listed", "custom")


def always_has_spacer(variant: Variant) -> bool:
    return needs_spacer(variant) or variant.spacer == "fixed"


def has_spacer(coupling: Coupling, bridge: Bridge) -> bool:
    is_built_in = always_has_spacer(coupling.item.variant) or coupling.limits.get("own_spacer") == "yes"
    return is_built_in or bridge.made_to_length


def listed_spacers(coupling: Coupling) -> dict[float, Cells | None]:
    """Each length with its row. One made of two different flanges has no row of its own."""
    rows = {row.cells["gap_mm"]: row.cells for row in coupling.item.parts.get("spacers", ())}
    halves = {(one + two) / 2 for one, two in combinations(rows, 2)}
    combined: dict[float, Cells | None] = dict.fromkeys(
        halves.intersection(coupling.limits.get("combined_gaps_mm", ()))
    )
    return dict(sorted((combined | rows).items()))


def shortest_made_mm(coupling: Coupling, hubs: tuple[Hub, Hub]) -> float:
    """A spacer made to length must be longer than this."""
    limits, own_mm = coupling.limits, own_gap_mm(hubs)
    if "min_gap_mm" in limits:
        return float(limits["min_gap_mm"])
    if own_mm is None:
        # An intermediate shaft carries a hub at each end.
        return 2 * float(limits.get("hub_length_mm", 0))
    return 2 * own_mm if limits.get("spacer_offset") == "yes" else own_mm


def bridge_of(coupling: Coupling, seats: Seats | None, gap_mm: float | None, *, wants_spacer: bool = False) -> Bridge:
    """The nearest that this coupling comes to the gap; the rule `room.gap` says whether that is near enough."""
    spacer, hubs = coupling.item.variant.spacer, hub_pair(coupling, seats)
    if spacer == "listed":
        spacers = listed_spacers(coupling)
        nearest_mm = min(spacers, key=lambda each: abs(each - (gap_mm or 0)))
        return Bridge(nearest_mm, nearest_mm, cells=spacers[nearest_mm])
    if spacer == "custom":
        return Bridge(gap_mm, gap_mm, made_to_length=True)
    own = no_spacer(*hubs)
    if spacer != "optional":
        return own
    if wants_spacer and gap_mm is None and coupling.limits.get("own_spacer") != "yes":
        return Bridge(None, made_to_length=True)
    if gap_mm and gap_mm > max((own.gap_mm or 0) + overhang_mm(hubs), shortest_made_mm(coupling, hubs)):
        return Bridge(gap_mm, gap_mm, made_to_length=True)
    return own


@cache
def no_spacer(one: Hub, two: Hub) -> Bridge:
    return Bridge(own_gap_mm((one, two)))


def outer_diameter_mm(hubs: tuple[Hub, Hub]) -> float | None:
    return max(hubs[0].cells.get("outer_diameter_mm", 0), hubs[1].cells.get("outer_diameter_mm", 0)) or None


def extent(coupling: Coupling, seats: Seats | None, bridge: Bridge) -> Extent:
    return extent_with(coupling, hub_pair(coupling, seats), bridge)


def extent_with(coupling: Coupling, hubs: tuple[Hub, Hub], bridge: Bridge) -> Extent:
    length_mm = mass_kg = None
    if bridge.cells:
        length_mm, mass_kg = bridge.cells.get("length_mm"), bridge.cells.get("mass_kg")
    elif bridge.spacer_mm or bridge.made_to_length:
        hub_length_mm = _mean(hubs, "hub_length_mm")
        length_mm = bridge.spacer_mm + 2 * hub_length_mm if bridge.spacer_mm and hub_length_mm else None
    else:
        length_mm, mass_kg = _mean(hubs, "length_mm"), _mean(hubs, "mass_kg")
        hub_kg = _mean(hubs, "hub_mass_kg")
        if mass_kg is None and hub_kg and "element_mass_kg" in coupling.limits:
            mass_kg = round(2 * hub_kg + coupling.limits["element_mass_kg"], 6)
    limits, diameter_mm = coupling.limits, outer_diameter_mm(hubs)
    if "brake_speed_rpm" in limits:
        diameter_mm = limits.get("brake_drum_mm") or limits["brake_disc_mm"]
        mass_kg = round(mass_kg + limits["brake_mass_kg"], 6) if mass_kg and "brake_mass_kg" in limits else None
    return Extent(diameter_mm, length_mm, bridge.gap_mm, mass_kg)
