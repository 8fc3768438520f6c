"""A canvas in pixels, y down, with the lines and lettering of an engineering drawing."""

import math
from collections.abc import Iterable, Sequence
from html import escape

Point = tuple[float, float]
Segment = tuple[Point, Point]

FONT_PX = 14
THICK, THIN, HAIR = 1.4, 0.7, 0.5
CENTRE_DASH = "14 3 2 3"
_ARROW_PX = 8


def _n(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _path(points: Sequence[Point]) -> str:
    return "M" + " ".join(f"{_n(x)} {_n(y)}" for x, y in points)


def text_width_px(text: str) -> float:
    return 0.6 * FONT_PX * len(text)


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []
        # How far right a dimension reaches, with a label that stands outside it.
        self.right_px = -math.inf

    def lines(self, lines: Iterable[Sequence[Point]], width: float = THIN, dash: str = "", ends: str = "") -> None:
        if data := "".join(map(_path, lines)):
            dashes = f' stroke-dasharray="{dash}"' if dash else ""
            caps = f' stroke-linecap="{ends}"' if ends else ""
            self._elements.append(f'<path d="{data}" stroke-width="{width}"{dashes}{caps}/>')

    def fill(self, points: Sequence[Point], opacity: float = 1) -> None:
        self._elements.append(
            f'<path d="{_path(points)}Z" fill="currentColor" fill-opacity="{opacity}" stroke="none"/>'
        )

    def dot(self, at: Point, radius: float) -> None:
        self._elements.append(f'<circle cx="{_n(at[0])}" cy="{_n(at[1])}" r="{radius}" fill="currentColor"/>')

    def text(self, at: Point, text: str, anchor: str = "middle", *, upright: bool = True, size: int = FONT_PX) -> None:
        x, y = map(_n, at)
        turn = "" if upright else f' transform="rotate(-90 {x} {y})"'
        self._elements.append(
            f'<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}" fill="currentColor" stroke="none"{turn}>'
            f"{escape(text)}</text>"
        )

    def arrow(self, tip: Point, tail: Point) -> None:
        """Only the head; `tail` gives its direction."""
        (x, y), length = tip, math.dist(tip, tail)
        dx, dy = (tail[0] - x) / length * _ARROW_PX, (tail[1] - y) / length * _ARROW_PX
        self.fill([tip, (x + dx - dy / 4, y + dy + dx / 4), (x + dx + dy / 4, y + dy - dx / 4)])

    def dimension(self, start: Point, end: Point, label: str) -> None:
        """Left to right, or bottom to top. Arrows and the label go outside when they do not fit between the ends."""
        level, length = start[1] == end[1], math.dist(start, end)

        def at(along: float, above: float = 0) -> Point:
            return (start[0] + along, start[1] - above) if level else (start[0] - above, start[1] - along)

        out = 0 if length > 2 * _ARROW_PX + 4 else _ARROW_PX + 4
        width = text_width_px(label)
        fits = width < length - 2 or (width < length + 2 and not out)
        shelf = out if fits else _ARROW_PX + 4 + width
        self.lines([(at(-out), at(length + shelf))])
        self.right_px = max(self.right_px, at(length + shelf)[0])
        self.arrow(start, at(-1 if out else 1))
        self.arrow(end, at(length + (1 if out else -1)))
        self.text(at(length / 2 if fits else length + shelf - width / 2, 4), label, upright=level)

    def svg(self, left: float, top: float, width: float, height: float, label: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_n(left)} {_n(top)} {_n(width)} {_n(height)}" '
            f'width="{_n(width)}" height="{_n(height)}" role="img" aria-label="{escape(label)}" fill="none" '
            f'stroke="currentColor" stroke-linejoin="round">{"".join(self._elements)}</svg>'
        )
