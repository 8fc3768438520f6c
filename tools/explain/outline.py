"""A coupling's outer figures and its keyways: what a drawing needs, with no drive."""

from typing import NamedTuple

from tools.base.naming import item_name, option_id
from tools.base.results import Dimensions, MountedHub, Result
from tools.codes.order import Order
from tools.explain.candidate import dimensions, mounted_hubs
from tools.explain.figures import sources_of
from tools.rules.strength.hub import key_for


class Outline(Result):
    """The fields that it shares with a candidate mean the same. `remarks` say what the code left out."""

    family: str
    variant: str
    size: str
    hub_option: str | None
    name: str
    order_code: str | None
    designation: str | None
    hubs: list[MountedHub]
    dimensions: Dimensions
    sources: list[str]
    remarks: list[str]


class Keyway(NamedTuple):
    """In a hub. `across_mm` is d + t2, from the far wall of the bore, as a shop measures it."""

    width_mm: float
    depth_mm: float
    across_mm: float
    source: str


def outline_of(order: Order) -> Outline:
    coupling = order.coupling
    return Outline(
        family=order.family.id,
        variant=coupling.item.variant.id,
        size=coupling.item.size,
        hub_option=option_id(coupling) or None,
        name=item_name(order.family, coupling.item),
        order_code=order.code,
        designation=order.designation,
        hubs=mounted_hubs(order),
        dimensions=dimensions(coupling, order.seats, order.bridge(order.seats)),
        sources=list(dict.fromkeys(sources_of(order))),
        remarks=order.remarks,
    )


def keyway_for(bore_mm: float) -> Keyway | None:
    """For a cylindrical bore; none outside the table of keys.

    >>> keyway_for(38)[:3]
    (10, 3.3, 41.3)
    """
    key = key_for(bore_mm, None)
    if key is None:
        return None
    depth_mm = key.row.cells["key_t2_mm"]
    return Keyway(key.width_mm, depth_mm, round(bore_mm + depth_mm, 6), key.row.source)
