"""A page as SVG in millimetres, black on white."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from assistant.drawing.paper import marks
from assistant.drawing.paper.lettering import CAPITAL, width_of
from assistant.drawing.paper.marks import Arc, Dimension, Hatch, Label, Pen, Stroke, View
from assistant.drawing.scene import hatch_lines
from assistant.drawing.svg import Point
from tools.base.numbers import exact

_FONT = 'font-family="Liberation Sans, Arial, Helvetica, sans-serif" font-style="italic"'


def page_svg(size_mm: Point, views: Sequence[View], title: str = "") -> str:
    """A page with no title is a background, and has no colour of its own."""
    width, height = size_mm
    head = f'<title>{escape(title)}</title><rect width="{width}" height="{height}" fill="#fff"/>' if title else ""
    body = "\n".join(element for view in views for element in _Painter(view, height).elements())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" '
        f'{_FONT} stroke-linejoin="round" stroke-linecap="round">{head}\n{body}\n</svg>\n'
    )


def figure_text(value_mm: float, is_diameter: bool) -> str:
    return "Ø" * is_diameter + exact(value_mm)


def _data(lines: Sequence[Sequence[Point]]) -> str:
    return "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in line) for line in lines)


def _stroked(data: str, pen: Pen) -> str:
    dash = f' stroke-dasharray="{" ".join(map(str, marks.CHAIN_MM))}"' if pen == "axis" else ""
    return f'<path d="{data}" fill="none" stroke="#000" stroke-width="{marks.WIDTHS_MM[pen]}"{dash}/>'


def _text(label: Label) -> str:
    x, y = label.at
    place = f"translate({x:.2f} {y:.2f}) rotate({-label.turn_deg}) scale({label.squeeze:.3f} 1)"
    anchor = "middle" if label.centred else "start"
    size = label.height / CAPITAL
    return f'<text transform="{place}" font-size="{size:.2f}" text-anchor="{anchor}">{escape(label.text)}</text>'


class _Painter:
    def __init__(self, view: View, page_height_mm: float) -> None:
        self.view, self.page_height_mm = view, page_height_mm

    def on_page(self, point: Point) -> Point:
        (x0, y0), scale = self.view.at, self.view.scale
        return x0 + point[0] * scale, self.page_height_mm - y0 - point[1] * scale

    def elements(self) -> Iterator[str]:
        scale = self.view.scale
        for mark in self.view.marks:
            match mark:
                case Stroke(points, pen):
                    yield _stroked(_data([list(map(self.on_page, points))]), pen)
                case Arc():
                    yield self._arc(mark)
                case Hatch(rings, "dark"):
                    yield f'<path d="{_data([list(map(self.on_page, ring)) for ring in rings])}" fill-rule="evenodd"/>'
                case Hatch(rings, look):
                    border, *holes = (list(map(self.on_page, ring)) for ring in rings)
                    if lines := hatch_lines(border, holes, look, marks.HATCH_PITCH_MM * math.sqrt(2)):
                        yield _stroked(_data(lines), "hatch")
                case Label(at, text, height, centred, turn_deg, squeeze):
                    yield _text(Label(self.on_page(at), text, height * scale, centred, turn_deg, squeeze))
                case Dimension():
                    yield from self._dimension(mark)

    def _arc(self, arc: Arc) -> str:
        # In two halves, since one SVG arc cannot close on itself.
        angles = map(math.radians, (arc.start_deg, (arc.start_deg + arc.end_deg) / 2, arc.end_deg))
        first, *rest = (self.on_page((arc.radius * math.cos(each), arc.radius * math.sin(each))) for each in angles)
        radius = arc.radius * self.view.scale
        halves = "".join(f"A{radius:.3f} {radius:.3f} 0 0 0 {x:.3f} {y:.3f}" for x, y in rest)
        return _stroked(f"M{first[0]:.3f} {first[1]:.3f}{halves}", arc.pen)

    def _dimension(self, mark: Dimension) -> Iterator[str]:
        unit = 1 / self.view.scale

        def at(along: float, across: float) -> Point:
            return self.on_page((across, along) if mark.upward else (along, across))

        (low, low_from), (high, high_from) = (each[::-1] if mark.upward else each for each in (mark.start, mark.end))
        level, arrow, text = mark.level, marks.ARROW_MM * unit, figure_text(mark.value_mm, mark.is_diameter)
        inward = 1 if high - low > 2.5 * arrow else -1
        tail, half = (inward < 0) * 2 * arrow, width_of(text, marks.FIGURE_MM * unit) / 2
        lines = [[at(min(low - tail, mark.text_at - half), level), at(max(high + tail, mark.text_at + half), level)]]
        for along, start, way in ((low, low_from, inward), (high, high_from, -inward)):
            lines.append([at(along, start), at(along, level + math.copysign(marks.OVERSHOOT_MM * unit, level - start))])
            barbs = [at(along + way * arrow, level + side * arrow / 6) for side in (1, -1)]
            yield f'<path d="{_data([[at(along, level), *barbs]])}"/>'
        yield _stroked(_data(lines), "dimension")
        baseline = level + marks.FIGURE_GAP_MM * unit * (-1 if mark.upward else 1)
        yield _text(Label(at(mark.text_at, baseline), text, marks.FIGURE_MM, turn_deg=90 * mark.upward))
