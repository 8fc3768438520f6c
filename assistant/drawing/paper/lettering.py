"""Fits words into a box. The font has Arial's widths, so they fit in a CAD program and in Word too."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fontTools.ttLib import TTFont

from assistant.drawing.paper.marks import Label

FONTS = Path(__file__).with_name("fonts")
# The height of Arial's capitals, as a share of its size.
CAPITAL = 0.716
LINE_PITCH = 1.6
_MARGIN_MM = 0.7
_HEIGHTS_MM = (7, 5, 3.5, 2.5, 1.8)
_MOST_SQUEEZE = 0.7


@cache
def _widths() -> dict[int, float]:
    with TTFont(FONTS / "LiberationSans-Italic.ttf", lazy=True) as font:
        advances, em = font["hmtx"], font["head"].unitsPerEm
        return {code: advances[name][0] / em for code, name in font.getBestCmap().items()}


def width_of(text: str, height: float) -> float:
    return sum(_widths().get(ord(char), 1) for char in text) * height / CAPITAL


def wrapped(text: str, height: float, width: float) -> list[str]:
    """Breaks at spaces only, so one long word may be wider than that."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and width_of(f"{lines[-1]} {word}", height) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@dataclass(frozen=True, slots=True)
class Box:
    """A cell of a form, by its lower left corner. Its text is turned anticlockwise by 0, 90 or 180 degrees."""

    x: float
    y: float
    width: float
    height: float
    centred: bool = True
    turn_deg: int = 0


@dataclass(frozen=True, slots=True)
class Lettered:
    box: Box
    lines: tuple[str, ...]
    height: float
    squeeze: float

    def labels(self) -> list[Label]:
        box, labels = self.box, []
        x, y = box.x + box.width / 2, box.y + box.height / 2
        for place, line in enumerate(self.lines):
            up = ((len(self.lines) - 1) / 2 - place) * LINE_PITCH * self.height - self.height / 2
            at = {0: (x if box.centred else box.x + _MARGIN_MM, y + up), 90: (x - up, y), 180: (x, y - up)}
            labels.append(Label(at[box.turn_deg], line, self.height, box.centred, box.turn_deg, self.squeeze))
        return [label for label in labels if label.text]


def fitted(text: str, box: Box, largest_mm: float) -> Lettered | None:
    """At the largest standard height that the box holds; none if the smallest is too large."""
    along, across = (box.height, box.width) if box.turn_deg == 90 else (box.width, box.height)
    along -= 2 * _MARGIN_MM
    for height in (each for each in _HEIGHTS_MM if each <= largest_mm):
        for allowed in (1, _MOST_SQUEEZE):
            lines = wrapped(text, height, along / allowed)
            widest = max(width_of(line, height) for line in lines)
            if widest * allowed <= along and len(lines) * LINE_PITCH * height <= across:
                return Lettered(box, tuple(lines), height, along / max(widest, along))
    return None
