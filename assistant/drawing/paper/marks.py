"""What is put on paper, in millimetres with y up. DXF, SVG and DOCX each write these in their own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from assistant.drawing.scene import Look
from assistant.drawing.svg import Point

Pen = Literal["outline", "bore", "frame", "thin", "axis", "hatch", "dimension", "text"]
WIDTHS_MM: dict[Pen, float] = {
    "outline": 0.5,
    "bore": 0.5,
    "frame": 0.5,
    "thin": 0.25,
    "axis": 0.18,
    "hatch": 0.18,
    "dimension": 0.18,
    "text": 0.25,
}
# As they measure on the sheet, whatever a view's scale.
CHAIN_MM = (12, 1.5, 0.5, 1.5)
HATCH_PITCH_MM = 2.0
ARROW_MM = 3.0
OVERSHOOT_MM = 2.0
FIGURE_MM = 3.5
FIGURE_GAP_MM = 1.0


@dataclass(frozen=True, slots=True)
class Stroke:
    points: Sequence[Point]
    pen: Pen


@dataclass(frozen=True, slots=True)
class Arc:
    """Anticlockwise about the origin; from 0 to 360 it is a circle."""

    radius: float
    start_deg: float
    end_deg: float
    pen: Pen


@dataclass(frozen=True, slots=True)
class Hatch:
    """The first ring is the border, and the others are holes. A dark one is filled."""

    rings: Sequence[Sequence[Point]]
    look: Look
    pen: Pen = "hatch"


@dataclass(frozen=True, slots=True)
class Label:
    """One line. `at` is on its baseline, `height` is that of a capital, and `squeeze` narrows the letters."""

    at: Point
    text: str
    height: float
    centred: bool = True
    turn_deg: int = 0
    squeeze: float = 1


@dataclass(frozen=True, slots=True)
class Dimension:
    """Between two points, from left to right or upward, on a line at `level`.

    `text_at` is the middle of the figure along that line. `value_mm` is not the distance only across a break.
    """

    start: Point
    end: Point
    level: float
    upward: bool
    value_mm: float
    is_diameter: bool
    text_at: float


Mark = Stroke | Arc | Hatch | Label | Dimension


@dataclass(frozen=True, slots=True)
class View:
    """Marks at full size. On the sheet they are drawn at `scale`, with their origin at `at`.

    `box` is left, bottom, right and top, in the marks' own coordinates.
    """

    marks: Sequence[Mark]
    box: tuple[float, float, float, float]
    scale: float = 1
    at: Point = (0, 0)

    @property
    def size_mm(self) -> Point:
        left, bottom, right, top = self.box
        return (right - left) * self.scale, (top - bottom) * self.scale
