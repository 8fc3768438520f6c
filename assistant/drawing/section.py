"""A candidate in section, to scale, with the catalog's dimensions."""

from assistant.drawing.layout import Layout, Side, layout_of
from assistant.drawing.parts import shaft
from assistant.drawing.scene import Scene
from assistant.drawing.sketches import sketch_of
from assistant.drawing.spacers import bridged
from assistant.drawing.svg import CENTRE_DASH, HAIR, Canvas
from tools.base.numbers import exact
from tools.base.results import Candidate

_BODY_WIDTH_PX, _BODY_HEIGHT_PX = 340, 230
_STUB_PX = 16
_ROW_PX = 23
_OVERSHOOT_PX = 4


def section_svg(candidate: Candidate) -> str:
    """The driving shaft is on the left. Every number is the candidate's own; inner parts are schematic."""
    layout, scene, canvas = layout_of(candidate, sketch_of(candidate)), Scene(), Canvas()
    px_per_mm = min(_BODY_WIDTH_PX / layout.right.end, _BODY_HEIGHT_PX / (2 * layout.radius))
    if layout.spacer:
        bridged(scene, layout)
    else:
        layout.sketch.joint(scene, layout)
    for side in layout.sides:
        shaft(scene, layout, side, _STUB_PX / px_per_mm)
    scene.draw(canvas, px_per_mm)
    canvas.lines([((-_STUB_PX - 7, 0), (layout.right.end * px_per_mm + _STUB_PX + 7, 0))], HAIR, CENTRE_DASH)

    lettering = _Lettering(canvas, scene, layout, px_per_mm)
    left, right = (lettering.diameters(side, candidate) for side in layout.sides)
    top, bottom = lettering.gap(candidate), lettering.lengths(candidate)
    canvas.text((left + 2, bottom + 12), "ведущий вал", "start", size=12)
    canvas.text((right - 2, bottom + 12), "ведомый вал", "end", size=12)
    return canvas.svg(left, top, right - left, bottom + 18 - top, f"{candidate.name}: продольный разрез")


class _Lettering:
    """Each method draws dimensions, and returns how far out they reach."""

    def __init__(self, canvas: Canvas, scene: Scene, layout: Layout, px_per_mm: float) -> None:
        self.canvas, self.scene, self.layout, self.px_per_mm = canvas, scene, layout, px_per_mm
        self.radius_px = layout.radius * px_per_mm

    def diameters(self, side: Side, candidate: Candidate) -> float:
        assert side.mounted
        outer_mm, is_right = candidate.dimensions.outer_diameter_mm, side.outward > 0
        hub_mm, first = side.mounted.diameter_mm, self.layout.left.mounted
        repeated = hub_mm == outer_mm or (is_right and first is not None and first.diameter_mm == hub_mm)
        figures = [side.mounted.bore_mm, None if repeated else hub_mm, outer_mm if is_right else None]
        # A label stands to the left of its line, so on the right the first line must leave room for it.
        x = side.end * self.px_per_mm + side.outward * (_STUB_PX + (4 if is_right else -9))
        for diameter_mm in filter(None, figures):
            x += side.outward * _ROW_PX
            y, reach = diameter_mm / 2 * self.px_per_mm, self.scene.reach(diameter_mm / 2)
            start = (reach[is_right] if reach else side.end) * self.px_per_mm
            self.canvas.lines(
                [((start, way * y), (x + side.outward * _OVERSHOOT_PX, way * y)) for way in (1, -1)], HAIR
            )
            self.canvas.dimension((x, y), (x, -y), f"Ø{exact(diameter_mm)}")
        return x + side.outward * (10 if is_right else _ROW_PX)

    def gap(self, candidate: Candidate) -> float:
        if not candidate.dimensions.gap_mm:
            return -self.radius_px - 8
        left, right = self.layout.sides
        y = -self.radius_px - 14
        self._length((left.face, left.bore_radius), (right.face, right.bore_radius), y, candidate.dimensions.gap_mm)
        return y - 20

    def lengths(self, candidate: Candidate) -> float:
        left, right = self.layout.sides
        y = self.radius_px + 3
        if any(hub.length_mm for hub in candidate.hubs):
            y += _ROW_PX
        for side in self.layout.sides:
            if side.mounted and side.mounted.length_mm:
                ends = sorted([(side.end, side.radius), (side.x(side.length - side.seat_length), side.bore_radius)])
                self._length(ends[0], ends[1], y, side.mounted.length_mm)
        if candidate.dimensions.length_mm:
            y += _ROW_PX
            self._length((left.end, left.radius), (right.end, right.radius), y, candidate.dimensions.length_mm)
        return y + 8

    def _length(self, start: tuple[float, float], end: tuple[float, float], y: float, value_mm: float) -> None:
        """Each end is an x, and the radius from which its extension line starts."""
        way = 1 if y > 0 else -1
        ends = [(x * self.px_per_mm, way * radius * self.px_per_mm) for x, radius in (start, end)]
        self.canvas.lines([(each, (each[0], y + way * _OVERSHOOT_PX)) for each in ends], HAIR)
        self.canvas.dimension((ends[0][0], y), (ends[1][0], y), exact(value_mm))
