"""The ЕСКД frame of a Word note: lines and text boxes in the headers, placed on the page.

They are VML, which every Word and LibreOffice reads. Each cell is a box of its own, so an empty one can be typed into.
"""

from html import escape

from docx.document import Document as Word
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from assistant.drawing.paper.lettering import CAPITAL, Lettered
from assistant.drawing.paper.marks import WIDTHS_MM, Pen
from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.paper.title_block import EDGE_MM, HEIGHTS_MM, PAPERS_MM, Frame, frame

_WIDTH_MM, _HEIGHT_MM = PAPERS_MM["A4"]
# Between the frame and the text, above and below.
_CLEARANCE_MM = 10
_PT_PER_MM = 72 / 25.4
# Arial's, as a share of its size.
_LINE_PITCH = 1.15


def add_frames(word: Word, stamp: Stamp) -> None:
    page = word.sections[0]
    page.different_first_page_header_footer = True
    page.top_margin = Mm(EDGE_MM + _CLEARANCE_MM)
    page.bottom_margin = Mm(EDGE_MM + HEIGHTS_MM["2a"] + _CLEARANCE_MM)
    page.header_distance = page.footer_distance = Mm(EDGE_MM)
    # A section has one bottom margin, so a tall empty footer keeps the first page's text off its taller block.
    spacer = page.first_page_footer.paragraphs[0].paragraph_format
    spacer.line_spacing, spacer.space_before = Pt(1), Mm(HEIGHTS_MM["2"] + _CLEARANCE_MM)
    for header, each in ((page.first_page_header, frame("2", "A4", stamp)), (page.header, frame("2a", "A4", stamp))):
        shapes = [_lines(each, "frame"), _lines(each, "thin"), *map(_cell, each.cells)]
        shapes += [_cell(cell, field) for cell, field in ((each.page, "PAGE"), (each.pages, "NUMPAGES")) if cell]
        for shape in shapes:
            run = f'<w:r {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"><w:pict>{shape}</w:pict></w:r>'
            header.paragraphs[0]._p.append(parse_xml(run))


def _place(x: float, y: float, width: float, height: float) -> str:
    """From the page's lower left corner."""
    sizes = {"margin-left": x, "margin-top": _HEIGHT_MM - y - height, "width": width, "height": height}
    box = "".join(f"{name}:{value * _PT_PER_MM:.2f}pt;" for name, value in sizes.items())
    return (
        f"position:absolute;{box}z-index:-1;mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    )


def _lines(each: Frame, pen: Pen) -> str:
    lines = (
        [f"{round(100 * x)},{round(100 * (_HEIGHT_MM - y))}" for x, y in stroke.points]
        for stroke in each.strokes
        if stroke.pen == pen
    )
    path = "".join(f"m{first}l{','.join(rest)}e" for first, *rest in lines)
    return (
        f'<v:shape style="{_place(0, 0, _WIDTH_MM, _HEIGHT_MM)}" coordsize="{100 * _WIDTH_MM},{100 * _HEIGHT_MM}" '
        f'path="{path}" filled="f" strokecolor="black" strokeweight="{WIDTHS_MM[pen] * _PT_PER_MM:.2f}pt"/>'
    )


def _cell(cell: Lettered, field: str = "") -> str:
    box, half_points = cell.box, int(2 * cell.height / CAPITAL * _PT_PER_MM)
    look = (
        '<w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:i/><w:noProof/>'
        f'<w:w w:val="{int(100 * cell.squeeze)}"/><w:sz w:val="{half_points}"/></w:rPr>'
    )
    words = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in cell.lines)
    run = f"<w:r>{look}{words}</w:r>"
    if field:
        mark = f'<w:r>{look}<w:fldChar w:fldCharType="{{}}"/></w:r>'.format
        instruction = f"<w:r>{look}<w:instrText>{field}</w:instrText></w:r>"
        run = f"{mark('begin')}{instruction}{mark('separate')}<w:r>{look}<w:t>1</w:t></w:r>{mark('end')}"
    paragraph = (
        '<w:p><w:pPr><w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>'
        f'<w:jc w:val="{"center" if box.centred else "left"}"/>{look}</w:pPr>{run}</w:p>'
    )
    # LibreOffice does not centre a VML box's text from top to bottom, so an inset does.
    across_pt = (box.width if box.turn_deg else box.height) * _PT_PER_MM
    spare = f"{max(0, across_pt - len(cell.lines) * _LINE_PITCH * half_points / 2) / 2:.1f}pt"
    inside = f'inset="{0 if box.centred else 1.5}pt,{spare},0,0"'
    if box.turn_deg:
        inside = f'inset="{spare},0,0,0" style="layout-flow:vertical;mso-layout-flow-alt:bottom-to-top"'
    return (
        f'<v:rect style="{_place(box.x, box.y, box.width, box.height)}" filled="f" stroked="f">'
        f"<v:textbox {inside}><w:txbxContent>{paragraph}</w:txbxContent></v:textbox></v:rect>"
    )
