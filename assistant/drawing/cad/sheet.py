"""An A3 sheet: the frame, the notes, and the views at the largest standard scale that fits."""

from dataclasses import dataclass, replace

from assistant.drawing.cad.notes import notes_of
from assistant.drawing.cad.views import Section, end_view, scale_text
from assistant.drawing.layout import Layout, layout_of
from assistant.drawing.paper.lettering import width_of, wrapped
from assistant.drawing.paper.marks import Label, View
from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.paper.title_block import PAPERS_MM, frame
from assistant.drawing.sketches import sketch_of
from tools.explain.outline import Outline

SIZE_MM = PAPERS_MM["A3"]
# ГОСТ 2.302
_SCALES = (10, 5, 4, 2.5, 2, 1, *(1 / each for each in (2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)))
_LARGEST_BORE_MM = 52
# The notes stand over the title block.
_NOTES_X, _NOTES_Y, _NOTES_WIDTH_MM, _NOTE_MM, _NOTE_PITCH_MM = 231, 67, 180, 2.5, 4.6
_LEFT, _BOTTOM, _RIGHT, _TOP = 22, 8, 413, 276
_Area = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class DrawingSheet:
    """`paper` is the frame and the notes. `layout` is that of the section, where a long spacer is broken."""

    title: str
    layout: Layout
    paper: View
    section: View
    ends: list[View]

    @property
    def views(self) -> list[View]:
        return [self.paper, self.section, *self.ends]


def sheet_of(outline: Outline, stamp: Stamp) -> DrawingSheet:
    layout = layout_of(outline, sketch_of(outline), on_shafts=False)
    notes = _notes(notes_of(outline, layout))
    over_notes = notes[0].at[1] + 8
    under = _LEFT, _BOTTOM, _NOTES_X - 4, 112
    # The section and the end views: side by side for a short coupling, one over the other for a long one.
    ways: list[tuple[_Area, _Area]] = [
        ((_LEFT, _BOTTOM, _NOTES_X - 4, _TOP), (_NOTES_X - 4, over_notes, _RIGHT, _TOP)),
        ((_LEFT, max(over_notes, 112), _RIGHT, _TOP), under),
        # Beside the designation in the upper left corner there is more height.
        ((92, max(over_notes, 112), _RIGHT, _TOP + 14), under),
    ]
    section = Section(layout, outline.dimensions)
    tried = ((view, *way) for view in map(section.view, _SCALES) for way in ways)
    view, area, ends_area = next((each for each in tried if _fits(*each[:2])), (section.view(_SCALES[-1]), *ways[0]))

    bored = [side for side in layout.sides if side.bore_radius]
    scale = next((each for each in _SCALES if 2 * layout.bore_radius * each <= _LARGEST_BORE_MM), _SCALES[-1])
    left, bottom, right, top = ends_area
    width = (right - left) / (len(bored) or 1)
    ends = [
        _centred(end_view(side, scale), (left + place * width, bottom, left + (place + 1) * width, top))
        for place, side in enumerate(bored)
    ]
    ends = [replace(each, at=(each.at[0], ends[0].at[1])) for each in ends]
    framed = frame("1", "A3", replace(stamp, scale=scale_text(view.scale)))
    paper = View([*framed.marks, *notes], (0, 0, *SIZE_MM))
    return DrawingSheet(f"{stamp.name}. {stamp.kind}", layout, paper, _centred(view, area), ends)


def _notes(notes: list[str]) -> list[Label]:
    lines = [
        line for number, note in enumerate(notes, 1) for line in wrapped(f"{number}. {note}", _NOTE_MM, _NOTES_WIDTH_MM)
    ]
    return [
        Label(
            (_NOTES_X, _NOTES_Y + (len(lines) - place) * _NOTE_PITCH_MM),
            line,
            _NOTE_MM,
            centred=False,
            squeeze=min(1, _NOTES_WIDTH_MM / width_of(line, _NOTE_MM)),
        )
        for place, line in enumerate(lines, 1)
    ]


def _fits(view: View, area: _Area) -> bool:
    width, height = view.size_mm
    return width <= area[2] - area[0] and height <= area[3] - area[1]


def _centred(view: View, area: _Area) -> View:
    x, y = ((area[axis] + area[axis + 2] - (view.box[axis] + view.box[axis + 2]) * view.scale) / 2 for axis in (0, 1))
    return replace(view, at=(x, y))
