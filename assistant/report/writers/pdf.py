"""PDF by typst. The blocks go to `note.typ` as JSON, so no text is ever read as markup."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import typst

from assistant.drawing.paper.stamp import Stamp
from assistant.report.blocks import Block, Document, Figure, Formula, Table
from assistant.report.formulas import typst_math

_TEMPLATE = Path(__file__).with_name("note.typ")
_PICTURE = b"""#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg", width: float(sys.inputs.width_mm) * 1mm)"""
_PICTURE_PPI = 300


def _lettered(svg: str) -> str:
    return svg.replace("<svg ", '<svg font-family="Libertinus Serif" ', 1)


def _data(block: Block) -> dict[str, Any]:
    match block:
        case Formula(lines, number):
            return {"lines": [typst_math(line) for line in lines], "number": number}
        case Table(caption, columns, rows):
            cells = [asdict(cell) | {"align": align} for row in rows for _, cell, align in block.placed(row)]
            return {"caption": caption, "columns": list(map(asdict, columns)), "cells": cells, "rows": len(rows)}
        case Figure():
            return asdict(block) | {"svg": _lettered(block.svg)}
    return asdict(block)


def write(document: Document) -> bytes:
    blocks = [{"kind": type(block).__name__, **_data(block)} for block in document.blocks]
    frames, fonts = _frames(document.stamp) if document.stamp else (None, [])
    note = json.dumps({"title": document.title, "author": document.author, "blocks": blocks, "frames": frames})
    # Only typst's own fonts and ours, so that the pages come out the same on every machine.
    return typst.compile(_TEMPLATE, sys_inputs={"note": note}, font_paths=fonts, ignore_system_fonts=True)


def _frames(stamp: Stamp) -> tuple[list[dict[str, Any]], list[Path]]:
    """The first page's and the others', and the folder of their font, which a note with no frame does not load."""
    from assistant.drawing.paper.lettering import FONTS
    from assistant.drawing.paper.marks import View
    from assistant.drawing.paper.svg import page_svg
    from assistant.drawing.paper.title_block import PAPERS_MM, frame

    frames = [
        {
            "svg": page_svg(PAPERS_MM["A4"], [View(each.marks, (0, 0, *PAPERS_MM["A4"]))]),
            "page": each.page and asdict(each.page.box),
            "pages": each.pages and asdict(each.pages.box),
        }
        for each in (frame("2", "A4", stamp), frame("2a", "A4", stamp))
    ]
    return frames, [FONTS]


def picture_png(figure: Figure) -> bytes:
    """For a format that cannot hold SVG."""
    inputs = {"svg": _lettered(figure.svg), "width_mm": str(figure.width_mm)}
    return typst.compile(_PICTURE, format="png", ppi=_PICTURE_PPI, sys_inputs=inputs, ignore_system_fonts=True)
