"""A candidate in section, to scale, with the catalog's dimensions."""

from assistant.drawing import measures
from assistant.drawing.layout import layout_of
from assistant.drawing.parts import shaft
from assistant.drawing.sketches import scene_of, sketch_of
from assistant.drawing.svg import CENTRE_DASH, HAIR, Canvas
from tools.base.numbers import exact
from tools.base.results import Candidate

_BODY_WIDTH_PX, _BODY_HEIGHT_PX = 340, 230
_STUB_PX = 16
_ROW_PX = 23
_OVERSHOOT_PX = 4


def section_svg(candidate: Candidate) -> str:
    """The driving shaft is on the left. Every number is the candidate's own; inner parts are schematic."""
    layout, canvas = layout_of(candidate, sketch_of(candidate)), Canvas()
    scene = scene_of(layout)
    first, last, radius = scene.extent()
    px_per_mm = min(_BODY_WIDTH_PX / (last - first), _BODY_HEIGHT_PX / (2 * radius))
    for side in layout.sides:
        shaft(scene, layout, side, _STUB_PX / px_per_mm)
    scene.draw(canvas, px_per_mm)
    canvas.lines([((-_STUB_PX - 7, 0), (layout.right.end * px_per_mm + _STUB_PX + 7, 0))], HAIR, CENTRE_DASH)

    size = candidate.dimensions
    left, right = (
        _diameters(canvas, measures.diameters(scene, layout, size, side), edge * px_per_mm, side.outward, px_per_mm)
        for side, edge in zip(layout.sides, (first, last), strict=True)
    )
    top = _lengths(canvas, measures.above(layout, size), 9 - radius * px_per_mm, -1, px_per_mm) - 20
    bottom = _lengths(canvas, measures.below(layout, size), radius * px_per_mm + 3, 1, px_per_mm) + 8
    right = max(right, canvas.right_px + 1)
    canvas.text((left + 2, bottom + 12), "ведущий вал", "start", size=12)
    canvas.text((right - 2, bottom + 12), "ведомый вал", "end", size=12)
    return canvas.svg(left, top, right - left, bottom + 18 - top, f"{candidate.name}: продольный разрез")


def _diameters(canvas: Canvas, row: list[measures.Diameter], edge_px: float, outward: int, px_per_mm: float) -> float:
    """Returns how far out they reach."""
    # A label stands to the left of its line, so on the right the first line must leave room for it.
    x = edge_px + outward * (_STUB_PX + (4 if outward > 0 else -9))
    for each in row:
        x += outward * _ROW_PX
        y = each.value_mm / 2 * px_per_mm
        canvas.lines([((each.x * px_per_mm, way * y), (x + outward * _OVERSHOOT_PX, way * y)) for way in (1, -1)], HAIR)
        canvas.dimension((x, y), (x, -y), f"Ø{exact(each.value_mm)}")
    return x + outward * (10 if outward > 0 else _ROW_PX)


def _lengths(canvas: Canvas, rows: list[list[measures.Length]], y: float, down: int, px_per_mm: float) -> float:
    """Returns the place of the last row."""
    for row in rows:
        y += down * _ROW_PX
        for each in row:
            ends = [(x * px_per_mm, down * radius * px_per_mm) for x, radius in (each.start, each.end)]
            canvas.lines([(end, (end[0], y + down * _OVERSHOOT_PX)) for end in ends], HAIR)
            canvas.dimension((ends[0][0], y), (ends[1][0], y), exact(each.value_mm))
    return y
