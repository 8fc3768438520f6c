"""Puts hubs on shafts."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cache

from catalog_db.family import Coupling, Family, Hub
from tools.base.numbers import TOLERANCE, within

# A listed bore may be this much larger than a shaft that is not on the list.
BORE_STEP_UP = 1.15
PILOT_BORE = 0
# In a GOST code a number up to this is a half's design, so no bore can be written so small.
LARGEST_DESIGN = 4

Designs = tuple[int | None, int | None]


@dataclass(slots=True)
class Seat:
    """`shaft` is 1 for the driving one. With no shaft given there is no bore.

    A bore made `to_order` is none that the catalog lists, so no code can name it.
    """

    hub: Hub
    shaft: int
    shaft_mm: float | None
    bore_mm: float | None
    to_order: bool = False


# In the order of the code.
Seats = tuple[Seat, Seat]


def hub_kind(family: Family, hub: Hub) -> str:
    """A cylinder, unless the hub or its GOST design says a cone or splines."""
    cells = family.designs[hub.design].cells if hub.design else hub.cells
    return str(cells.get("seat", "cylinder"))


def seat_kind(family: Family, seat: Seat) -> str:
    return hub_kind(family, seat.hub)


@cache
def sibling_of(family: Family, coupling: Coupling, design: int | None) -> Coupling | None:
    """Where a variant is a hub design, a half of another design is that other variant's."""
    own = coupling.item.variant.design
    if own is None or design in (None, own):
        return coupling
    same = (each for each in family.couplings if each.item.size == coupling.item.size)
    return next((each for each in same if each.item.variant.design == design), None)


def default_design(family: Family, coupling: Coupling) -> int | None:
    variant = coupling.item.variant
    return variant.design or next(iter(variant.designs or family.designs), None)


@cache
def hubs_of(family: Family, coupling: Coupling, design: int | None) -> tuple[Hub, ...]:
    design = design or default_design(family, coupling)
    sibling = sibling_of(family, coupling, design)
    return tuple(hub for hub in sibling.hubs if hub.design == design) if sibling else ()


@cache
def listed_bores(family: Family, coupling: Coupling, design: int | None, borrow: bool) -> tuple[list[float], list[Hub]]:
    """A size's bores in order, with their hubs. With `borrow`, also the smaller sizes', where that is allowed."""
    own = hubs_of(family, coupling, design)
    by_bore = {bore_mm: hub for hub in reversed(own) for bore_mm in hub.bores_mm}
    if borrow and own and coupling.limits.get("smaller_bore") == "yes":
        rated_nm = coupling.limits["rated_torque_nm"]
        for smaller in reversed(family.couplings):
            if smaller.item.variant is coupling.item.variant and smaller.limits["rated_torque_nm"] < rated_nm:
                for hub in hubs_of(family, smaller, design):
                    shortened = _shortened(own[0], hub)
                    by_bore = (
                        dict.fromkeys((bore for bore in hub.bores_mm if bore < own[-1].max_bore_mm), shortened)
                        | by_bore
                    )
    bores_mm = sorted(by_bore)
    return bores_mm, [by_bore[bore_mm] for bore_mm in bores_mm]


def _shortened(own: Hub, smaller: Hub) -> Hub:
    """This size's half, with the hub length that goes with a smaller size's bore."""
    cells = {name: value for name, value in own.cells.items() if name not in ("length_mm", "hub_length_mm")}
    if hub_length_mm := smaller.cells.get("hub_length_mm"):
        cells["hub_length_mm"] = hub_length_mm
        if own.cells.keys() >= {"length_mm", "hub_length_mm"} and "gap_mm" in own.cells and own.design in (1, 2):
            cells["length_mm"] = own.cells["length_mm"] + 2 * (hub_length_mm - own.cells["hub_length_mm"])
    return replace(own, cells=cells, bores_mm=smaller.bores_mm)


@cache
def _only_hub(family: Family, coupling: Coupling) -> Hub | None:
    """Most couplings have one hub for both sides, bored to any size in its range."""
    hub, *others = coupling.hubs
    is_special = others or hub.side or hub.bores_mm or family.designs or "brake_speed_rpm" in coupling.limits
    return None if is_special or hubs_of(family, coupling, None) != (hub,) else hub


def mount(
    family: Family,
    coupling: Coupling,
    shafts_mm: tuple[float, float] | None,
    designs: Designs = (None, None),
    step_up: float = BORE_STEP_UP,
    *,
    as_coded: bool = False,
) -> Seats | None:
    """A brake's hub goes on the driven shaft, unless the bores are a code's, which stand in the order of its hubs."""
    if shafts_mm and designs == (None, None) and (hub := _only_hub(family, coupling)):
        one_mm, two_mm = shafts_mm
        if takes(hub, one_mm) and takes(hub, two_mm):
            return Seat(hub, 1, one_mm, one_mm), Seat(hub, 2, two_mm, two_mm)
        return None
    first = hubs_of(family, coupling, designs[0])
    second = first if designs[0] == designs[1] else hubs_of(family, coupling, designs[1])
    if not (first and second):
        return None
    has_brake = "brake_speed_rpm" in coupling.limits
    is_turned = has_brake and not as_coded and any(hub.side == 1 and "carries_brake" in hub.cells for hub in first)
    if shafts_mm is None:
        one, two = next(hub for hub in first if hub.side != 2), next(hub for hub in second if hub.side != 1)
        return Seat(one, 1 + is_turned, None, None), Seat(two, 2 - is_turned, None, None)
    if has_brake:
        return _in_order(first, second, *(((shafts_mm[1], shafts_mm[0]), (2, 1)) if is_turned else (shafts_mm, (1, 2))))
    if first[0].bores_mm:
        return _from_list(family, coupling, shafts_mm, designs, step_up)
    if family.designs and min(shafts_mm) <= LARGEST_DESIGN:
        return None
    natural = _in_order(first, second, shafts_mm, (1, 2))
    if not first[0].side:
        return natural
    # Equal shafts fit either way round, so the hub that the maker wants on the driving side goes there.
    if natural and not (shafts_mm[0] == shafts_mm[1] and natural[1].hub.cells.get("driving") == "yes"):
        return natural
    return _in_order(first, second, (shafts_mm[1], shafts_mm[0]), (2, 1))


def takes(hub: Hub, bore_mm: float) -> bool:
    return hub.min_bore_mm <= bore_mm * TOLERANCE and bore_mm <= hub.max_bore_mm * TOLERANCE


def _in_order(
    first: tuple[Hub, ...], second: tuple[Hub, ...], bores_mm: tuple[float, float], shafts: tuple[int, int]
) -> Seats | None:
    for one in first:
        if one.side != 2 and takes(one, bores_mm[0]):
            for two in second:
                if two.side != 1 and takes(two, bores_mm[1]):
                    return Seat(one, shafts[0], bores_mm[0], bores_mm[0]), Seat(
                        two, shafts[1], bores_mm[1], bores_mm[1]
                    )
            break
    return None


def _from_list(
    family: Family, coupling: Coupling, shafts_mm: tuple[float, float], designs: Designs, step_up: float
) -> Seats | None:
    seats = []
    for index, shaft_mm in enumerate(shafts_mm):
        seat = listed_seat(family, coupling, shafts_mm, index, designs[index], step_up)
        if seat is None:
            return None
        seats.append(Seat(seat[1], index + 1, shaft_mm, seat[0]))
    return seats[0], seats[1]


def listed_seat(
    family: Family, coupling: Coupling, shafts_mm: tuple[float, float], index: int, design: int | None, step_up: float
) -> tuple[float, Hub] | None:
    shaft_mm = shafts_mm[index]
    bores_mm, hubs = listed_bores(family, coupling, design, shaft_mm < max(shafts_mm))
    place = bisect_left(bores_mm, shaft_mm - 1e-9)
    return (bores_mm[place], hubs[place]) if place < len(hubs) and within(bores_mm[place], shaft_mm * step_up) else None
