"""The frame and the title blocks of ГОСТ 2.104, by the figures of the LaTeX package eskdx 0.98.

Form 1 is for a drawing, 2 for a text's first sheet, and 2а for the rest.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from assistant.drawing.paper.lettering import Box, Lettered, fitted
from assistant.drawing.paper.marks import Mark, Pen, Stroke
from assistant.drawing.paper.stamp import Stamp, StampFields
from assistant.drawing.svg import Point
from tools.base.errors import InputError

Form = Literal["1", "2", "2a"]
PAPERS_MM = {"A4": (210, 297), "A3": (420, 297)}
LEFT_MM, EDGE_MM, WIDTH_MM = 20, 5, 185
HEIGHTS_MM: dict[Form, int] = {"1": 55, "2": 40, "2a": 15}

# From the block's lower left corner: the pen, where the lines stand, and from where to where they run.
_Lines = tuple[tuple[Pen, tuple[int, ...], int, int], ...]
_LEVEL: dict[Form, _Lines] = {
    "1": (
        ("frame", (55,), 0, 185),
        ("frame", (30, 35), 0, 65),
        ("thin", (5, 10, 15, 20, 25, 40, 45, 50), 0, 65),
        ("frame", (15, 40), 65, 185),
        ("frame", (20, 35), 135, 185),
    ),
    "2": (
        ("frame", (25, 40), 0, 185),
        ("frame", (30,), 0, 65),
        ("thin", (5, 10, 15, 20, 35), 0, 65),
        ("frame", (15, 20), 135, 185),
    ),
    "2a": (("frame", (15,), 0, 185), ("frame", (5,), 0, 65), ("thin", (10,), 0, 65), ("frame", (8,), 175, 185)),
}
_UPRIGHT: dict[Form, _Lines] = {
    "1": (
        ("frame", (0, 17, 40, 55, 65), 0, 55),
        ("frame", (7,), 30, 55),
        ("frame", (135,), 0, 40),
        ("frame", (150, 167), 20, 40),
        ("frame", (155,), 15, 20),
        ("thin", (140, 145), 20, 35),
    ),
    "2": (
        ("frame", (0, 17, 40, 55, 65), 0, 40),
        ("frame", (7,), 25, 40),
        ("frame", (135,), 0, 25),
        ("frame", (150, 165), 15, 25),
        ("frame", (140, 145), 15, 20),
    ),
    "2a": (("frame", (0, 7, 17, 40, 55, 65, 175), 0, 15),),
}
_CHANGES = dict(zip(("Изм.", "Лист", "№ докум.", "Подп.", "Дата"), pairwise((0, 7, 17, 40, 55, 65)), strict=True))
_CHANGES_Y: dict[Form, int] = {"1": 30, "2": 25, "2a": 0}
# In the left margin, upward.
_ARCHIVE = (
    ("Инв. № подл.", 0, 25),
    ("Подп. и дата", 25, 60),
    ("Взам. инв. №", 60, 85),
    ("Инв. № дубл.", 85, 110),
    ("Подп. и дата", 110, 145),
)
_CAPTION_MM = 2.5
# A text, or the name of the user's field; its box; the largest letters.
_Cell = tuple[str, Box, float]


@dataclass(frozen=True, slots=True)
class Frame:
    """From the page's lower left corner. A text's writer fills the empty cells `page` and `pages`."""

    strokes: list[Stroke]
    cells: list[Lettered]
    page: Lettered | None = None
    pages: Lettered | None = None

    @property
    def marks(self) -> list[Mark]:
        return [*self.strokes, *(label for cell in self.cells for label in cell.labels())]


def frame(form: Form, paper: str, stamp: Stamp) -> Frame:
    """Raises `InputError` for a user's text that its cell cannot hold."""
    width, height = PAPERS_MM[paper]
    right, top = width - EDGE_MM, height - EDGE_MM
    x0, y0 = right - WIDTH_MM, EDGE_MM

    def moved(box: Box) -> Box:
        return replace(box, x=box.x + x0, y=box.y + y0)

    def line(start: Point, end: Point, pen: Pen = "frame") -> Stroke:
        return Stroke((start, end), pen)

    strokes = [Stroke([(LEFT_MM, y0), (right, y0), (right, top), (LEFT_MM, top), (LEFT_MM, y0)], "frame")]
    strokes += [line((x0 + a, y0 + y), (x0 + b, y0 + y), pen) for pen, ys, a, b in _LEVEL[form] for y in ys]
    strokes += [line((x0 + x, y0 + a), (x0 + x, y0 + b), pen) for pen, xs, a, b in _UPRIGHT[form] for x in xs]
    strokes += [line((LEFT_MM - x, y0), (LEFT_MM - x, y0 + _ARCHIVE[-1][2])) for x in (7, 12)]
    strokes += [line((LEFT_MM - 12, y0 + y), (LEFT_MM, y0 + y)) for y in (0, *(end for _, _, end in _ARCHIVE))]

    ours = [(text, moved(box), size) for text, box, size in _captions(form, stamp)]
    ours += [(text, Box(LEFT_MM - 12, y0 + a, 5, b - a, turn_deg=90), _CAPTION_MM) for text, a, b in _ARCHIVE]
    ours += [("Копировал", Box(x0 + 65, 0, 55, 5), _CAPTION_MM), (f"Формат {paper}", Box(x0 + 135, 0, 50, 5), 2.5)]
    theirs = [(name, moved(box), size) for name, box, size in _fields(form)]
    if form == "1":
        # A drawing repeats its designation upside down in the far corner.
        strokes.append(Stroke([(LEFT_MM, top - 14), (LEFT_MM + 70, top - 14), (LEFT_MM + 70, top)], "frame"))
        theirs.append(("designation", Box(LEFT_MM, top - 14, 70, 14, turn_deg=180), 3.5))
    cells = [_ours(*cell) for cell in ours] + [_theirs(stamp, *cell) for cell in theirs]
    numbers = {"1": (), "2": (Box(150, 15, 15, 5), Box(165, 15, 20, 5)), "2a": (Box(175, 0, 10, 8),)}[form]
    return Frame(strokes, cells, *(_ours("", moved(box), 3.5) for box in numbers))


def _ours(text: str, box: Box, largest_mm: float) -> Lettered:
    """A name from a user's catalog may be of any length; the document has it in full elsewhere."""
    while (cell := fitted(text, box, largest_mm)) is None:
        text = f"{text[:-2]}…"
    return cell


def _theirs(stamp: Stamp, name: str, box: Box, largest_mm: float) -> Lettered:
    if cell := fitted(stamp.given.get(name, ""), box, largest_mm):
        return cell
    title = StampFields.model_fields[name].title
    raise InputError(name, f"Графа «{title}» основной надписи не вмещает такой длинный текст. Сократите его.")


def _signers(form: Form) -> list[tuple[str, str, int]]:
    """Each row's caption, its field and its y."""
    first = _CHANGES_Y[form] - 5
    rows = [("Разраб.", "author", first), ("Пров.", "checker", first - 5)]
    return [] if form == "2a" else [*rows, ("Н. контр.", "inspector", 5), ("Утв.", "approver", 0)]


def _fields(form: Form) -> Iterator[_Cell]:
    yield "designation", Box(65, HEIGHTS_MM[form] - 15, 110 if form == "2a" else 120, 15), 5
    for _, name, y in _signers(form):
        yield name, Box(17, y, 23, 5, centred=False), _CAPTION_MM
    if form != "2a":
        yield "organisation", Box(135, 0, 50, 15), 3.5


def _captions(form: Form, stamp: Stamp) -> Iterator[_Cell]:
    captions = [(text, Box(a, _CHANGES_Y[form], b - a, 5)) for text, (a, b) in _CHANGES.items()]
    captions += [(text, Box(0, y, 17, 5, centred=False)) for text, _, y in _signers(form)]
    if form == "1":
        captions += [("Т. контр.", Box(0, 15, 17, 5, centred=False)), ("Лит.", Box(135, 35, 15, 5))]
        captions += [("Масса", Box(150, 35, 17, 5)), ("Масштаб", Box(167, 35, 18, 5))]
        # A document of one sheet leaves the sheet's number out.
        captions += [("Лист", Box(135, 15, 20, 5, centred=False)), ("Листов 1", Box(155, 15, 30, 5, centred=False))]
        yield from ((stamp.mass, Box(150, 20, 17, 15), 3.5), (stamp.scale, Box(167, 20, 18, 15), 3.5))
    elif form == "2":
        captions += [("Лит.", Box(135, 20, 15, 5)), ("Лист", Box(150, 20, 15, 5)), ("Листов", Box(165, 20, 20, 5))]
    else:
        captions.append(("Лист", Box(175, 8, 10, 7)))
    if form != "2a":
        y = HEIGHTS_MM[form] - 40
        captions.append((stamp.kind, Box(65, y, 70, 7)))
        yield stamp.name, Box(65, y + 7, 70, 18), 5
    yield from ((text, box, _CAPTION_MM) for text, box in captions)
