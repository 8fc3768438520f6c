"""Where a candidate's hubs stand. What the catalog lacks gets a usual proportion here, and is never lettered."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from assistant.drawing.scene import Look, Scene
from catalog_db import catalog
from catalog_db.family import Coupling, Family
from catalog_db.records import Cells
from tools.base.naming import option_id
from tools.base.results import Candidate, MountedHub
from tools.explain.outline import Keyway, Outline, keyway_for
from tools.rules.geometry import hub_pair, own_gap_mm

# A spacer made longer than this many outer diameters is drawn with a break.
_LONGEST_SPACER = 1.7
_BROKEN_SPACER = 1.4

Subject = Candidate | Outline
Joint = Callable[[Scene, "Layout"], None]


@dataclass(frozen=True, slots=True)
class Sketch:
    """A way to draw a coupling. `joint` draws two hubs and what joins them."""

    joint: Joint
    # It has two joints and a spacer at its standard length too.
    double: bool = False
    # Its spacer ends in flanges that meet the joints' middles.
    flanged_spacer: bool = False
    # Its hubs have no flange, so they are as wide as it is unless the catalog says otherwise.
    flangeless: bool = False
    # A clamping hub has a ring on a cone, or else screws at these shares of its length.
    clamp_ring: bool = False
    clamp_screws: tuple[float, ...] = (0.68,)


@dataclass(frozen=True, slots=True)
class Side:
    """One hub, in mm. `outward` is −1 for the left one. The end of a spacer is a side with no `mounted` hub."""

    face: float
    outward: int
    length: float
    seat_length: float
    bore_radius: float
    radius: float
    look: Look
    seat: str = "cylinder"
    mounted: MountedHub | None = None
    keyway: Keyway | None = None
    # It holds its shaft by friction, with no key.
    clamped: bool = False
    # The thickness and the radius of a flange at the outer end.
    foot: tuple[float, float] = (0, 0)

    def x(self, depth: float) -> float:
        """`depth` runs from the inner face to the outer end; a negative one is in the gap."""
        return self.face + self.outward * depth

    @property
    def end(self) -> float:
        return self.x(self.length)

    @property
    def seat_start(self) -> float:
        return self.x(self.length - self.seat_length)


@dataclass(frozen=True, slots=True)
class Brake:
    """A drum or a disc. `place` is the catalog's: from the hub's outer face to the drum's edge or the disc's middle."""

    side: Side
    is_drum: bool
    radius: float
    width: float
    place: float | None

    @property
    def depth(self) -> float:
        """Of its outer edge. Where the catalog does not place it, it starts at the hub's outer face."""
        if self.place is None:
            return self.side.length
        return self.side.length - self.place + (0 if self.is_drum else self.width / 2)


@dataclass(frozen=True, slots=True)
class Layout:
    """The driving hub is the left one. `joint_gap` is the gap of the same coupling with no spacer."""

    left: Side
    right: Side
    radius: float
    sketch: Sketch
    cells: Cells
    spacer: str | None
    broken: bool
    joint_gap: float
    brake: Brake | None = None
    has_taper_bushes: bool = False

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.left, self.right

    @property
    def gap(self) -> float:
        return self.right.face - self.left.face

    @property
    def middle(self) -> float:
        return (self.left.face + self.right.face) / 2

    @property
    def hub_radius(self) -> float:
        return max(side.radius for side in self.sides)

    @property
    def bore_radius(self) -> float:
        return max(side.bore_radius for side in self.sides)

    @property
    def hub_length(self) -> float:
        return min(side.length for side in self.sides)

    def between(self, left: Side, right: Side) -> "Layout":
        return replace(self, left=left, right=right)


def _coupling(family: Family, candidate: Subject) -> Coupling:
    wanted = candidate.variant, candidate.size, candidate.hub_option or ""
    return next(each for each in family.couplings if (each.item.variant.id, each.item.size, option_id(each)) == wanted)


def lacks_gap(candidate: Subject) -> bool:
    """It has a spacer whose length is not known yet."""
    variant = catalog().families[candidate.family].variants[candidate.variant]
    return variant.spacer is not None and candidate.dimensions.gap_mm is None


def layout_of(candidate: Subject, sketch: Sketch, *, may_break: bool = True, on_shafts: bool = True) -> Layout:
    """Off its shafts, a hub whose bore is not known is left solid."""
    family, size = catalog().families[candidate.family], candidate.dimensions
    coupling = _coupling(family, candidate)
    cells = {**coupling.hubs[0].cells, **coupling.limits}
    seats = [
        (family.designs[hub.design].cells if hub.design else _cells(coupling, hub)).get("seat", "cylinder")
        for hub in candidate.hubs
    ]
    hubs = sorted(zip(candidate.hubs, seats, strict=True), key=lambda each: each[0].shaft)
    diameter = size.outer_diameter_mm or 3 * max(hub.bore_mm or coupling.max_bore_mm for hub, _ in hubs)
    if "brake_speed_rpm" in cells:
        diameter = cells["outer_diameter_mm"]
    own_gap = own_gap_mm(hub_pair(coupling, None))
    spacer = _spacer(candidate, coupling, own_gap) or ("optional" if sketch.double else None)

    gap = size.gap_mm if size.gap_mm is not None else diameter * (1 if spacer else 0.05)
    usual_length = (size.length_mm - gap) / 2 if size.length_mm and size.length_mm > gap else 0.45 * diameter
    seat_lengths = [hub.length_mm or usual_length for hub, _ in hubs]
    # A conical seat is shorter than its hub, which has a recess for the nut.
    spare = max(0, (size.length_mm or 0) - gap - sum(seat_lengths))
    cones = [seat == "cone" for _, seat in hubs]
    lengths = [
        length + spare * (cone / sum(cones) if any(cones) else 0.5)
        for length, cone in zip(seat_lengths, cones, strict=True)
    ]
    broken = may_break and spacer not in (None, "listed") and gap > _LONGEST_SPACER * diameter
    if broken:
        gap = _BROKEN_SPACER * diameter

    def side(place: int) -> Side:
        hub, seat = hubs[place]
        usual_bore = min(0.75 * coupling.max_bore_mm, 0.6 * (hub.diameter_mm or 0.6 * diameter))
        bore = hub.bore_mm or usual_bore
        clamped = _cells(coupling, hub).get("keyless", "yes" if coupling.clamp else "no") == "yes"
        usual_hub = max(min(1.6 * coupling.max_bore_mm, 0.6 * diameter), 1.3 * bore, 0.3 * diameter)
        return Side(
            face=lengths[0] + place * gap,
            outward=2 * place - 1,
            length=lengths[place],
            seat_length=seat_lengths[place],
            bore_radius=bore / 2 if on_shafts or hub.bore_mm else 0,
            radius=min(hub.diameter_mm or (diameter if sketch.flangeless else usual_hub), diameter) / 2,
            look="falling" if place else "rising",
            seat=seat,
            mounted=hub,
            keyway=keyway_for(hub.bore_mm) if hub.bore_mm and seat == "cylinder" and not clamped else None,
            clamped=clamped,
        )

    sides = side(0), side(1)
    usual_joint_gap = own_gap if own_gap and own_gap < gap / 2 else 0.04 * diameter
    return Layout(
        left=sides[0],
        right=sides[1],
        radius=diameter / 2,
        sketch=sketch,
        cells=cells,
        spacer=spacer,
        broken=broken,
        joint_gap=(sketch.double and cells.get("dim_E_mm")) or min(cells.get("dim_P_mm") or usual_joint_gap, gap / 4),
        brake=_brake(coupling, sides),
        has_taper_bushes="Taper" in coupling.item.variant.title,
    )


def _cells(coupling: Coupling, mounted: MountedHub) -> Cells:
    return next((hub.cells for hub in coupling.hubs if hub.name == mounted.name), coupling.limits)


def _brake(coupling: Coupling, sides: tuple[Side, Side]) -> Brake | None:
    cells = coupling.limits
    if "brake_speed_rpm" not in cells:
        return None
    side = next(
        (each for each in sides if each.mounted and "carries_brake" in _cells(coupling, each.mounted)), sides[1]
    )
    diameter = cells.get("brake_drum_mm") or cells["brake_disc_mm"]
    return Brake(side, "brake_drum_mm" in cells, diameter / 2, cells["brake_width_mm"], cells.get("brake_place_mm"))


def _spacer(candidate: Subject, coupling: Coupling, own_gap_mm: float | None) -> str | None:
    spacer = coupling.item.variant.spacer
    return None if spacer == "optional" and candidate.dimensions.gap_mm == own_gap_mm else spacer
