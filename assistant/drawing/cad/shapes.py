"""A scene's parts as plane shapes: what is seen of each in a section, and what it sweeps as it turns."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from assistant.drawing.layout import Layout
from assistant.drawing.paper.marks import Hatch, Mark, Pen, Stroke
from assistant.drawing.scene import Look, Scene
from assistant.drawing.svg import Point

# Points are snapped to this, so that edges computed in two ways coincide.
_GRID_MM = 0.001
_CUT: tuple[Look, ...] = ("rising", "falling", "elastic", "dark")
_THINNEST_MM = 0.02


def _filled(points: Sequence[Point]) -> BaseGeometry:
    return shapely.set_precision(
        shapely.make_valid(Polygon(points), method="structure", keep_collapsed=False), _GRID_MM
    )


def _line(points: Sequence[Point]) -> BaseGeometry:
    return shapely.set_precision(LineString(points), _GRID_MM)


def _points(line: LineString) -> list[Point]:
    return [(round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in line.simplify(_GRID_MM).coords]


def _pieces(shape: BaseGeometry) -> Iterator[list[list[Point]]]:
    """Each piece's rings, its border first. Slivers are left out."""
    for piece in shapely.get_parts(shape):
        if isinstance(piece, Polygon) and piece.area > _THINNEST_MM * piece.length / 2:
            yield [_points(ring)[:-1] for ring in (piece.exterior, *piece.interiors)]


def _strokes(lines: list[BaseGeometry], pen: Pen) -> Iterator[Stroke]:
    """No line is drawn twice, and pieces that continue one another are joined."""
    for line in shapely.get_parts(shapely.line_merge(shapely.union_all(lines))):
        if line.length > _THINNEST_MM:
            yield Stroke(_points(line), pen)


def section_marks(scene: Scene) -> list[Mark]:
    hatches: list[Mark] = []
    thick, thin = [_line(points) for points in scene.strokes], []
    covered: BaseGeometry = Polygon()
    seams: BaseGeometry = Polygon()
    cut: dict[Look, list[BaseGeometry]] = {look: [] for look in _CUT}
    for points, look in reversed(scene.parts):
        shape = _filled(points)
        if look == "seam":
            seams = seams.union(shape)
            continue
        if look == "shaft":
            thin.append(_line(points).difference(covered))
        elif look != "void":
            thick.append(shape.boundary.difference(covered).difference(seams) if shape.area else Polygon())
        if look in cut:
            cut[look].append(shape.difference(covered))
        covered = covered.union(shape)
    for look, shapes in cut.items():
        hatches += [Hatch(rings, look) for rings in _pieces(shapely.union_all(shapes))]
    return [*hatches, *_strokes(thick, "outline"), *_strokes(thin, "thin")]


def _shadow(points: Sequence[Point]) -> BaseGeometry:
    """All that lies between a line and the axis, turned to the upper side."""
    edges = ((x0, abs(y0), x1, abs(y1)) for (x0, y0), (x1, y1) in pairwise(points) if x0 != x1)
    return shapely.union_all([_filled([(x0, 0), (x0, y0), (x1, y1), (x1, 0)]) for x0, y0, x1, y1 in edges])


def hub_profiles(scene: Scene) -> dict[int, list[Point]]:
    """Half of each hub's section, with no bore."""
    return {outward: next(_pieces(_shadow(outline)))[0] for outward, outline in scene.hubs.items()}


def joint_profiles(scene: Scene, layout: Layout) -> list[list[list[Point]]]:
    """Half the section of what the other parts sweep as they turn, outside the hubs."""
    lines = [*scene.strokes, *([*points, points[0]] for points, _ in scene.parts)]
    swept = shapely.union_all([_shadow(line) for line in lines])
    solid: BaseGeometry = Polygon()
    hollows = []
    for points, look in scene.parts:
        shape = _filled(points)
        # What is not cut and lies across the axis is a hole, not a fastener.
        if look == "plain" and shape.area and shape.bounds[1] < 0 < shape.bounds[3]:
            hollows.append(shape)
        else:
            solid = solid.union(shape)
    first, last, _ = scene.extent()
    clear = _filled([(first, 0), (last, 0), (last, layout.bore_radius), (first, layout.bore_radius)]).difference(solid)
    taken = shapely.union_all([clear, *hollows, *map(_shadow, scene.hubs.values())])
    return list(_pieces(swept.difference(taken)))
