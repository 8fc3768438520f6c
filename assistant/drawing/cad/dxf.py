"""DXF: the views at full size in model space, and the sheet in paper space, looking at them through viewports."""

import math
import re
from dataclasses import replace
from io import StringIO

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout as Space
from ezdxf.layouts.layout import Paperspace

from assistant.drawing.cad.notes import WARNING
from assistant.drawing.cad.sheet import SIZE_MM, DrawingSheet, sheet_of
from assistant.drawing.cad.views import Section
from assistant.drawing.layout import layout_of
from assistant.drawing.paper import marks
from assistant.drawing.paper.marks import Arc, Dimension, Hatch, Label, Pen, Stroke, View
from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.scene import ELASTIC_PITCH
from assistant.drawing.svg import Point
from tools.base.numbers import exact
from tools.explain.outline import Outline

# Each pen's layer, and its colour's index.
LAYERS: dict[Pen, tuple[str, int]] = {
    "outline": ("Контур", 7),
    "bore": ("Отверстия", 7),
    "frame": ("Рамка", 7),
    "thin": ("Тонкие", 7),
    "axis": ("Оси", 1),
    "hatch": ("Штриховка", 8),
    "dimension": ("Размеры", 7),
    "text": ("Текст", 7),
}
SHEET = "Лист А3"
_VIEWPORTS, _CHAIN = "Видовые экраны", "CENTER"
# LibreCAD takes a style's name for its font's, and this one of its fonts has Cyrillic.
_STYLE = "Unicode"
# Every program has ANSI31, so a cross-hatch is that pattern twice.
_TURNS_DEG = {"rising": (0,), "falling": (90,), "elastic": (0, 90)}
_PATTERN_PITCH_MM = 3.175
_APART_MM = 10


def write(outline: Outline, stamp: Stamp) -> bytes:
    sheet, document = sheet_of(outline, stamp), _blank()
    section = sheet.section
    if sheet.layout.broken:
        whole = layout_of(outline, sheet.layout.sketch, may_break=False, on_shafts=False)
        section = Section(whole, outline.dimensions).view(section.scale)
    code = outline.order_code or outline.name
    placed = _model(document, section, sheet.ends, f"{outline.designation}, {code}" if code[0].isdigit() else code)
    _paper(document, sheet, placed)
    document.write(text := StringIO())
    return text.getvalue().encode()


def _blank() -> Drawing:
    # From R2007 on the text is UTF-8; the code page is for programs that read it all the same.
    document = new("R2010", units=units.MM)
    document.encoding = "cp1251"
    for name, value in {"$MEASUREMENT": 1, "$LWDISPLAY": 1, "$PSLTSCALE": 0, "$TEXTSTYLE": _STYLE}.items():
        document.header[name] = value
    document.styles.add(_STYLE, font="ariali.ttf").set_extended_font_data("Arial", italic=True)
    dash, gap, dot, _ = marks.CHAIN_MM
    document.linetypes.add(_CHAIN, [sum(marks.CHAIN_MM), dash, -gap, dot, -gap], description="____ . ____ . ____")
    for pen, (name, colour) in LAYERS.items():
        linetype = _CHAIN if pen == "axis" else "Continuous"
        document.layers.add(name, color=colour, linetype=linetype, lineweight=round(100 * marks.WIDTHS_MM[pen]))
    document.layers.add(_VIEWPORTS, color=9, plot=False)
    return document


def _model(document: Drawing, section: View, ends: list[View], caption: str) -> list[tuple[View, Point]]:
    """Returns each view with the place of its origin. The section's is the drawing's base point."""
    model, unit = document.modelspace(), 1 / section.scale
    left, bottom, right, top = section.box
    # LibreCAD and its like draw the sheet over the model, so the views start to the right of it, at a round figure.
    base = 100.0 * math.ceil((SIZE_MM[0] - left) / 100), 0.0
    document.header["$INSBASE"] = model.dxf_layout.dxf.insert_base = (*base, 0)
    placed, x = [(section, base)], base[0] + right
    for view in ends:
        x += _APART_MM * unit - view.box[0]
        placed.append((view, (x, 0)))
        x += view.box[2]
    for view, origin in placed:
        _Painter(document, model, view.scale, origin).draw(view)
    # Some programs show only the model, and the warning must be seen there too.
    floor = min(bottom, *(view.box[1] for view, _ in placed))
    words = [Label((left, floor - row * unit), text, 3.5 * unit, False) for row, text in ((10, caption), (17, WARNING))]
    _Painter(document, model, section.scale, base).draw(replace(section, marks=words))
    left += base[0]
    floor, top = floor - 20 * unit, max(top, *(view.box[3] for view, _ in placed))
    model.reset_extents((left, floor, 0), (x, top, 0))
    document.set_modelspace_vport(1.1 * max(top - floor, (x - left) / 1.4), ((left + x) / 2, (floor + top) / 2))
    return placed


def _paper(document: Drawing, sheet: DrawingSheet, placed: list[tuple[View, Point]]) -> None:
    document.layouts.rename("Layout1", SHEET)
    paper: Paperspace = document.paperspace(SHEET)
    paper.page_setup(SIZE_MM, margins=(0, 0, 0, 0), units="mm", name="ISO_full_bleed_A3")
    # Dashes are already sized for each view's scale.
    paper.dxf_layout.dxf.layout_flags = 0
    _Painter(document, paper, 1, (0, 0)).draw(sheet.paper)
    if sheet.layout.broken:
        # The model has the spacer's whole length, so the sheet has a section of its own.
        _Painter(document, paper, sheet.section.scale, sheet.section.at, sheet.section.scale).draw(sheet.section)
        placed = placed[1:]
    for view, (x, y) in placed:
        left, bottom, right, top = view.box
        middle = (left + right) / 2, (bottom + top) / 2
        centre = view.at[0] + middle[0] * view.scale, view.at[1] + middle[1] * view.scale
        paper.add_viewport(centre, view.size_mm, (x + middle[0], y + middle[1]), top - bottom).dxf.layer = _VIEWPORTS


def _plain(text: str) -> str:
    """A CAD program reads `%%c`, `%<`, `^J` and `\\U+…` in a text as commands."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text.replace("^", "^ "), flags=re.IGNORECASE)
    return text.replace("%", "%%%") if re.search("%[%<]", text) else text


class _Painter:
    """Draws a view meant for `scale`, with its origin at `origin` and `zoom` times its size."""

    def __init__(self, document: Drawing, space: Space, scale: float, origin: Point, zoom: float = 1) -> None:
        self.document, self.space, self.origin, self.zoom = document, space, origin, zoom
        # How long a millimetre of the sheet is here.
        self.unit = zoom / scale

    def at(self, point: Point) -> Point:
        return self.origin[0] + point[0] * self.zoom, self.origin[1] + point[1] * self.zoom

    def draw(self, view: View) -> None:
        for mark in view.marks:
            match mark:
                case Stroke():
                    self._stroke(mark)
                case Arc(radius, 0, 360, pen):
                    self.space.add_circle(self.origin, radius * self.zoom, {"layer": LAYERS[pen][0]})
                case Arc(radius, start, end, pen):
                    self.space.add_arc(
                        self.origin, radius * self.zoom, start, end % 360, True, {"layer": LAYERS[pen][0]}
                    )
                case Hatch():
                    self._hatch(mark)
                case Label():
                    self._label(mark)
                case Dimension():
                    self._dimension(mark)

    def _stroke(self, stroke: Stroke) -> None:
        points = list(map(self.at, stroke.points))
        style = {"layer": LAYERS[stroke.pen][0]} | ({"ltscale": self.unit} if stroke.pen == "axis" else {})
        if len(points) == 2:
            self.space.add_line(points[0], points[1], style)
        else:
            closed = points[0] == points[-1]
            self.space.add_lwpolyline(points[: len(points) - closed], close=closed, dxfattribs=style)

    def _hatch(self, mark: Hatch) -> None:
        by_layer = 256
        pitch = marks.HATCH_PITCH_MM * self.unit * (ELASTIC_PITCH if mark.look == "elastic" else 1)
        for turn_deg in _TURNS_DEG.get(mark.look, (None,)):
            hatch = self.space.add_hatch(by_layer, {"layer": LAYERS[mark.pen][0]})
            if turn_deg is not None:
                hatch.set_pattern_fill("ANSI31", by_layer, turn_deg, pitch / _PATTERN_PITCH_MM, style=0)
            for place, ring in enumerate(mark.rings):
                hatch.paths.add_polyline_path(list(map(self.at, ring)), flags=0 if place else 1)

    def _label(self, label: Label) -> None:
        style = {"layer": LAYERS["text"][0], "style": _STYLE, "width": label.squeeze}
        text = self.space.add_text(
            _plain(label.text), height=label.height * self.zoom, rotation=label.turn_deg, dxfattribs=style
        )
        align = TextEntityAlignment.CENTER if label.centred else TextEntityAlignment.LEFT
        text.set_placement(self.at(label.at), align=align)

    def _dimension(self, mark: Dimension) -> None:
        def on_line(along: float, off: float = 0) -> Point:
            return self.at((mark.level - off, along) if mark.upward else (along, mark.level + off))

        low, high = mark.start[mark.upward], mark.end[mark.upward]
        # The figure is measured, so it follows the lines; only across a break is it written out.
        figure = "<>" if math.isclose(high - low, mark.value_mm, abs_tol=0.001) else exact(mark.value_mm)
        dimension = self.space.add_linear_dim(
            on_line(low),
            self.at(mark.start),
            self.at(mark.end),
            text="%%c" * mark.is_diameter + figure,
            angle=90 * mark.upward,
            dimstyle=self._dimension_style(),
            dxfattribs={"layer": LAYERS["dimension"][0]},
        )
        if mark.text_at > high:
            dimension.set_location(on_line(mark.text_at))
        dimension.render()

    def _dimension_style(self) -> str:
        name = f"MUFTA-{self.unit:g}" if self.zoom == 1 else f"MUFTA-SHEET-{1 / self.zoom:g}"
        if name not in self.document.dimstyles:
            sizes = {"dimtxt": marks.FIGURE_MM, "dimasz": marks.ARROW_MM, "dimgap": marks.FIGURE_GAP_MM}
            lines = {"dimexe": marks.OVERSHOOT_MM, "dimexo": 0, "dimtofl": 1, "dimtsz": 0}
            # Above the line and along it; a decimal comma, and no zeros at the end.
            figures = {
                "dimtad": 1,
                "dimtih": 0,
                "dimtoh": 0,
                "dimtix": 1,
                "dimdec": 3,
                "dimzin": 8,
                "dimdsep": ord(","),
            }
            scaled = {"dimscale": self.unit, "dimlfac": 1 / self.zoom, "dimtxsty": _STYLE}
            self.document.dimstyles.add(name, dxfattribs=sizes | lines | figures | scaled)
            if self.space.is_modelspace and self.origin == self.document.header["$INSBASE"][:2]:
                self.document.dimstyles.get(name).copy_to_header(self.document)
        return name
