"""Parts laid one over another, and what stays visible of their outlines and hatching.

Hidden lines are cut away, not painted over: a drawing cannot know the colour of the page behind it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from assistant.drawing.svg import CENTRE_DASH, HAIR, THICK, THIN, Canvas, Point, Segment

# Metal is hatched one way or the other, other materials both ways. Fasteners and shafts are not cut.
# A void hides what is under it, and a seam only its lines.
Look = Literal["rising", "falling", "elastic", "plain", "shaft", "dark", "void", "seam"]
_HATCHES: dict[Look, tuple[int, ...]] = {"rising": (-1,), "falling": (1,), "elastic": (-1, 1)}
_TINTS: dict[Look, float] = {"elastic": 0.16, "shaft": 0.07, "dark": 0.75}
_PITCH_PX = 9
ELASTIC_PITCH = 0.7
_Span = tuple[float, float]


@dataclass(slots=True)
class _Part:
    points: list[Point]
    look: Look
    box: tuple[float, float, float, float] = field(init=False)

    def __post_init__(self) -> None:
        xs, ys = zip(*self.points, strict=True)
        self.box = min(xs), min(ys), max(xs), max(ys)

    @property
    def edges(self) -> list[Segment]:
        return [(one, two) for one, two in pairwise([*self.points, self.points[0]]) if one != two]

    def meets(self, other: "_Part") -> bool:
        one, two = self.box, other.box
        return one[0] < two[2] and two[0] < one[2] and one[1] < two[3] and two[1] < one[3]

    def spans(self, line: Segment) -> list[_Span]:
        """Where the endless line runs inside this part; 0 and 1 are the line's two points."""
        (x0, y0), (x1, y1) = line
        dx, dy = x1 - x0, y1 - y0
        cuts = []
        px, py = self.points[-1]
        before = (px - x0) * dy - (py - y0) * dx
        for x, y in self.points:
            side = (x - x0) * dy - (y - y0) * dx
            if (side > 0) != (before > 0):
                share = before / (before - side)
                cuts.append(((px + (x - px) * share - x0) * dx + (py + (y - py) * share - y0) * dy) / (dx**2 + dy**2))
            px, py, before = x, y, side
        cuts.sort()
        return list(zip(cuts[::2], cuts[1::2], strict=True))


def _visible(line: Segment, spans: list[_Span], covers: list[_Part]) -> Iterator[Segment]:
    for cover in covers:
        for low, high in cover.spans(line):
            pieces = [piece for start, end in spans for piece in ((start, min(end, low)), (max(start, high), end))]
            spans = [(start, end) for start, end in pieces if start < end]
    (x0, y0), (x1, y1) = line
    for start, end in spans:
        if (end - start) * math.dist(*line) > 0.2:
            yield (x0 + (x1 - x0) * start, y0 + (y1 - y0) * start), (x0 + (x1 - x0) * end, y0 + (y1 - y0) * end)


def hatch_lines(border: list[Point], holes: list[list[Point]], look: Look, pitch: float) -> list[Segment]:
    """With y down. `pitch` is measured along y."""
    return list(_hatching(_Part(border, look), [_Part(hole, "void") for hole in holes], pitch))


def _hatching(part: _Part, covers: list[_Part], pitch: float) -> Iterator[Segment]:
    left, top, right, bottom = part.box
    pitch *= ELASTIC_PITCH if part.look == "elastic" else 1
    for slope in _HATCHES.get(part.look, ()):
        # Lines are counted from the origin, so that the pieces of one part are hatched in step.
        offsets = [y - slope * x for x in (left, right) for y in (top, bottom)]
        for count in range(math.ceil(min(offsets) / pitch), math.ceil(max(offsets) / pitch)):
            line = (0, count * pitch), (1, count * pitch + slope)
            yield from _visible(line, part.spans(line), covers)


class Scene:
    """In millimetres: x along the axis, y up from it. A later part hides the earlier ones."""

    def __init__(self) -> None:
        self.parts: list[tuple[Sequence[Point], Look]] = []
        self.strokes: list[Sequence[Point]] = []
        self.axes: list[Segment] = []
        # The upper outline of each hub that takes a shaft, by its side's `outward`.
        self.hubs: dict[int, Sequence[Point]] = {}

    def part(self, points: Sequence[Point], look: Look) -> None:
        self.parts.append((points, look))

    def box(self, x0: float, x1: float, y0: float, y1: float, look: Look) -> None:
        self.part([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], look)

    def ring(self, points: Sequence[Point], look: Look) -> None:
        """A body of revolution, which the section cuts above and below the axis."""
        self.part(points, look)
        self.part(mirrored(points), look)

    def band(self, x0: float, x1: float, inner: float, outer: float, look: Look) -> None:
        self.ring([(x0, inner), (x1, inner), (x1, outer), (x0, outer)], look)

    def stroke(self, points: Sequence[Point]) -> None:
        self.strokes.append(points)

    def axis(self, x0: float, x1: float, y: float) -> None:
        self.axes.append(((x0, y), (x1, y)))

    def extent(self) -> tuple[float, float, float]:
        """The first x, the last x and the largest radius."""
        xs, ys = zip(*(point for points, look in self.parts if look != "void" for point in points), strict=True)
        return min(xs), max(xs), max(map(abs, ys))

    def reach(self, radius: float) -> tuple[float, float] | None:
        """The first and the last x at which something stands that far from the axis."""
        xs = [x for points, _ in self.parts for x, y in points if math.isclose(abs(y), radius)]
        return (min(xs), max(xs)) if xs else None

    def draw(self, canvas: Canvas, px_per_mm: float) -> None:
        def scaled(points: Sequence[Point]) -> list[Point]:
            return [(x * px_per_mm, -y * px_per_mm) for x, y in points]

        parts = [_Part(scaled(points), look) for points, look in self.parts]
        hatching: list[Segment] = []
        thin: list[Segment] = []
        thick: list[Segment] = []
        for place, part in enumerate(parts):
            covers = [other for other in parts[place + 1 :] if part.meets(other)]
            if part.look in _TINTS:
                canvas.fill(part.points, _TINTS[part.look])
            hatching += _hatching(part, covers, _PITCH_PX)
            if part.look not in ("void", "seam"):
                outline = thin if part.look in ("shaft", "dark") else thick
                outline += (piece for edge in part.edges for piece in _visible(edge, [(0, 1)], covers))
        canvas.lines(hatching, HAIR)
        canvas.lines(thin, THIN)
        canvas.lines([*thick, *map(scaled, self.strokes)], THICK, ends="round")
        canvas.lines(map(scaled, self.axes), HAIR, CENTRE_DASH)


def mirrored(points: Sequence[Point]) -> list[Point]:
    return [(x, -y) for x, y in points]


def arc(centre: Point, rx: float, ry: float, start_deg: float, end_deg: float, steps: int = 14) -> list[Point]:
    angles = (math.radians(start_deg + (end_deg - start_deg) * step / steps) for step in range(steps + 1))
    return [(centre[0] + rx * math.cos(angle), centre[1] + ry * math.sin(angle)) for angle in angles]
