"""How a coupling bridges the gap between the shafts, and how large it is then."""

from itertools import combinations

from catalog_db.family import Coupling, Hub, Variant
from catalog_db.records import Cells
from tools.mounting import Seats
from tools.results import Dimensions
from tools.trial import Span

# Our own rule: a hub may overhang its shaft's end by this share of its length, up to this much, with a warning.
OVERHANG_SHARE = 0.1
MOST_OVERHANG_MM = 3
_LEAST_TOLERANCE_MM = 0.5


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


def span_of(coupling: Coupling, seats: Seats | None, gap_mm: float | None) -> Span:
    """The nearest that this coupling comes to the gap; `tools.checks.gap` says whether that is near enough."""
    spacer, hubs = coupling.item.variant.spacer, hub_pair(coupling, seats)
    if spacer == "listed":
        spacers = listed_spacers(coupling)
        nearest_mm = min(spacers, key=lambda each: abs(each - (gap_mm or 0)))
        return Span(nearest_mm, nearest_mm, cells=spacers[nearest_mm])
    if spacer == "custom":
        return Span(gap_mm, gap_mm, made_to_length=True)
    own_mm = own_gap_mm(hubs)
    if spacer and gap_mm and gap_mm > max((own_mm or 0) + overhang_mm(hubs), shortest_made_mm(coupling, hubs)):
        return Span(gap_mm, gap_mm, made_to_length=True)
    return Span(own_mm)


def dimensions(coupling: Coupling, seats: Seats | None, span: Span) -> Dimensions:
    hubs = hub_pair(coupling, seats)
    diameters = [hub.cells["outer_diameter_mm"] for hub in hubs if "outer_diameter_mm" in hub.cells]
    length_mm = mass_kg = None
    if span.cells:
        length_mm, mass_kg = span.cells.get("length_mm"), span.cells.get("mass_kg")
    elif span.spacer_mm or span.made_to_length:
        hub_length_mm = _mean(hubs, "hub_length_mm")
        length_mm = span.spacer_mm + 2 * hub_length_mm if span.spacer_mm and hub_length_mm else None
    else:
        length_mm, mass_kg = _mean(hubs, "length_mm"), _mean(hubs, "mass_kg")
        hub_kg = _mean(hubs, "hub_mass_kg")
        if mass_kg is None and hub_kg and "element_mass_kg" in coupling.limits:
            mass_kg = round(2 * hub_kg + coupling.limits["element_mass_kg"], 6)
    return Dimensions(
        outer_diameter_mm=max(diameters, default=None), length_mm=length_mm, gap_mm=span.gap_mm, mass_kg=mass_kg
    )
