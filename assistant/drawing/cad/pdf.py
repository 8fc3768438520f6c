"""The sheet as PDF: its SVG, with the font embedded."""

import typst

from assistant.drawing.cad import svg
from assistant.drawing.paper.lettering import FONTS
from assistant.drawing.paper.stamp import Stamp
from tools.explain.outline import Outline

_PAGE = b"""#set document(title: sys.inputs.title)
#set text(lang: "ru")
#set page(paper: "a3", flipped: true, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg", width: 100%, height: 100%)"""


def write(outline: Outline, stamp: Stamp) -> bytes:
    inputs = {"svg": svg.write(outline, stamp).decode(), "title": f"{stamp.name}. {stamp.kind}"}
    return typst.compile(_PAGE, sys_inputs=inputs, font_paths=typst.Fonts(False, font_paths=[FONTS]))
