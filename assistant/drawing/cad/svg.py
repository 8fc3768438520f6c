"""The sheet as SVG."""

from assistant.drawing.cad.sheet import SIZE_MM, sheet_of
from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.paper.svg import page_svg
from tools.explain.outline import Outline


def write(outline: Outline, stamp: Stamp) -> bytes:
    sheet = sheet_of(outline, stamp)
    return page_svg(SIZE_MM, sheet.views, sheet.title).encode()
