"""The views of a sheet, at full size. A view's `scale` sizes its lettering, so that it reads the same on paper."""

import math

from assistant.drawing import measures
from assistant.drawing.cad.shapes import section_marks
from assistant.drawing.layout import Layout, Side
from assistant.drawing.paper.lettering import width_of
from assistant.drawing.paper.marks import ARROW_MM, FIGURE_MM, Arc, Dimension, Hatch, Label, Mark, Stroke, View
from assistant.drawing.paper.svg import figure_text
from assistant.drawing.parts import bore
from assistant.drawing.sketches import scene_of
from assistant.drawing.svg import Point
from tools.base.numbers import exact
from tools.base.results import Dimensions

LETTERS = {-1: "А", 1: "Б"}
_FIRST_ROW_MM, _ROW_MM = 12, 9
_AXIS_OUT_MM = 4


def scale_text(scale: float) -> str:
    """
    >>> scale_text(0.4), scale_text(1), scale_text(2.5)
    ('1:2,5', '1:1', '2,5:1')
    """
    return f"{exact(scale)}:1" if scale >= 1 else f"1:{exact(1 / scale)}"


def _dimension(
    start: Point, end: Point, level: float, value_mm: float, unit: float, *, upward: bool, is_diameter: bool = False
) -> Dimension:
    """A figure too long for its place stands past the end. A diameter's keeps clear of the axis where it can."""
    low, high = start[upward], end[upward]
    half = width_of(figure_text(value_mm, is_diameter), FIGURE_MM * unit) / 2
    text_at = (low + high) / 2
    if high - low < 2 * (half + unit):
        text_at = high + 2 * ARROW_MM * unit + half
    return Dimension(start, end, level, upward, value_mm, is_diameter, text_at)


class Section:
    """Along the axis, with the code's first hub on the left and its outer face at x = 0."""

    def __init__(self, layout: Layout, size: Dimensions) -> None:
        self.layout, self.size, self.scene = layout, size, scene_of(layout)
        for side in layout.sides:
            bore(self.scene, layout, side)
        self.body = section_marks(self.scene)

    def view(self, scale: float) -> View:
        scene, layout, unit = self.scene, self.layout, 1 / scale
        first, last, radius = scene.extent()
        axes = [((first - _AXIS_OUT_MM * unit, 0), (last + _AXIS_OUT_MM * unit, 0)), *scene.axes]
        marks: list[Mark] = [*self.body, *(Stroke(axis, "axis") for axis in axes)]
        left, right = (
            self._beside(marks, side, edge, unit) for side, edge in zip(layout.sides, (first, last), strict=True)
        )
        top = self._lengths(marks, measures.above(layout, self.size), radius, unit)
        bottom = self._lengths(marks, measures.below(layout, self.size), -radius, unit)
        outside = [each.text_at for each in marks if isinstance(each, Dimension) and each.upward]
        return View(marks, (left, bottom - 3 * unit, right, max([top, *outside]) + 8 * unit), scale)

    def _beside(self, marks: list[Mark], side: Side, edge: float, unit: float) -> float:
        """Adds the diameters and the arrow of the end view, and returns how far out they reach."""
        # A figure stands to the left of its line, so on the right the first line must leave room for it.
        x = edge + side.outward * (_FIRST_ROW_MM - _ROW_MM + (2 if side.outward > 0 else 0)) * unit
        for value_mm, start in measures.diameters(self.scene, self.layout, self.size, side):
            x += side.outward * _ROW_MM * unit
            ends = (start, -value_mm / 2), (start, value_mm / 2)
            marks.append(_dimension(*ends, x, value_mm, unit, upward=True, is_diameter=True))
        x += side.outward * (3 if side.outward > 0 else 8) * unit
        if side.bore_radius:
            back, far = x + side.outward * 5 * unit, x + side.outward * 12 * unit
            head = Hatch([[(x, 0), (back, unit), (back, -unit)]], "dark", "text")
            letter = Label(((x + far) / 2, 3 * unit), LETTERS[side.outward], 5 * unit)
            marks += [head, Stroke([(x, 0), (far, 0)], "text"), letter]
            x = far
        return x + side.outward * unit

    @staticmethod
    def _lengths(marks: list[Mark], rows: list[list[measures.Length]], y: float, unit: float) -> float:
        way = math.copysign(1, y)
        y += way * (_FIRST_ROW_MM - _ROW_MM) * unit
        for row in rows:
            y += way * _ROW_MM * unit
            for value_mm, (x0, y0), (x1, y1) in row:
                marks.append(_dimension((x0, way * y0), (x1, way * y1), y, value_mm, unit, upward=False))
        return y


def end_view(side: Side, scale: float) -> View:
    """A bore from outside, about its centre, with the keyway on top."""
    assert side.mounted and side.mounted.bore_mm
    unit, radius, keyway = 1 / scale, side.bore_radius, side.keyway
    top, out = keyway.across_mm - radius if keyway else radius, _AXIS_OUT_MM * unit
    marks: list[Mark] = [
        Stroke([(-radius - out, 0), (radius + out, 0)], "axis"),
        Stroke([(0, -radius - out), (0, top + out)], "axis"),
        _dimension(
            (-radius, 0), (radius, 0), -radius - 12 * unit, side.mounted.bore_mm, unit, upward=False, is_diameter=True
        ),
    ]
    if keyway:
        half = keyway.width_mm / 2
        foot, opening_deg = math.sqrt(radius**2 - half**2), math.degrees(math.asin(half / radius))
        marks += [
            Arc(radius, 90 + opening_deg, 450 - opening_deg, "bore"),
            Stroke([(-half, foot), (-half, top), (half, top), (half, foot)], "bore"),
            _dimension((-half, top), (half, top), top + 9 * unit, keyway.width_mm, unit, upward=False),
            _dimension((0, -radius), (half, top), radius + 13 * unit, keyway.across_mm, unit, upward=True),
        ]
    else:
        marks.append(Arc(radius, 0, 360, "bore"))
    reach = radius + 18 * unit
    marks.append(Label((0, top + 20 * unit), f"{LETTERS[side.outward]} ({scale_text(scale)})", 5 * unit))
    return View(marks, (-reach, -radius - 16 * unit, reach, top + 27 * unit), scale)
