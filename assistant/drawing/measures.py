"""The dimensions that a section carries, and the points that they measure. Each is a figure of the catalog."""

from typing import NamedTuple

from assistant.drawing.layout import Layout, Side
from assistant.drawing.scene import Scene
from assistant.drawing.svg import Point
from tools.base.results import Dimensions


class Diameter(NamedTuple):
    """`x` is where its extension lines start."""

    value_mm: float
    x: float


class Length(NamedTuple):
    """Each end is an x, and the radius from which its extension line starts."""

    value_mm: float
    start: Point
    end: Point


def diameters(scene: Scene, layout: Layout, size: Dimensions, side: Side) -> list[Diameter]:
    """Those beside one hub, the smallest first."""
    assert side.mounted
    outer_mm, is_right = size.outer_diameter_mm, side.outward > 0
    hub_mm, first = side.mounted.diameter_mm, layout.left.mounted
    repeated = hub_mm == outer_mm or (is_right and first is not None and first.diameter_mm == hub_mm)
    found = [Diameter(side.mounted.bore_mm, side.end)] if side.mounted.bore_mm else []
    # Beside a brake the outer diameter is the brake's, and the coupling's own stands by the other hub.
    own_mm = 2 * layout.radius if layout.brake and layout.brake.side is not side else None
    for value_mm in filter(None, (None if repeated else hub_mm, own_mm, outer_mm if is_right else None)):
        reach = scene.reach(value_mm / 2)
        found.append(Diameter(value_mm, reach[is_right] if reach else side.end))
    return found


def above(layout: Layout, size: Dimensions) -> list[list[Length]]:
    """Rows of lengths, the nearest first."""
    left, right = layout.sides
    gap = Length(size.gap_mm or 0, (left.face, left.bore_radius), (right.face, right.bore_radius))
    rows = [gap] if size.gap_mm else []
    if brake := layout.brake:
        side = brake.side
        if brake.place:
            ends = (side.end, side.radius), (side.x(side.length - brake.place), brake.radius)
            rows.append(Length(abs(brake.place), *sorted(ends)))
        edges = [(side.x(depth), brake.radius) for depth in (brake.depth, brake.depth - brake.width)]
        rows.append(Length(brake.width, *sorted(edges)))
    return [[each] for each in rows]


def below(layout: Layout, size: Dimensions) -> list[list[Length]]:
    left, right = layout.sides
    hubs = [
        Length(length_mm, *sorted([(side.end, side.radius), (side.seat_start, side.bore_radius)]))
        for side in layout.sides
        if side.mounted and (length_mm := side.mounted.length_mm)
    ]
    whole = [Length(size.length_mm, (left.end, left.radius), (right.end, right.radius))] if size.length_mm else []
    return [row for row in (hubs, whole) if row]
