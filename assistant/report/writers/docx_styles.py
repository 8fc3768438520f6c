"""The page and the styles of a Word note. All formatting is in styles, so pasted text takes its new document's."""

from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from assistant.report.blocks import Role

TEXT_WIDTH_MM = 165
_INDENT = Mm(12.5)
_FONT = "Times New Roman"
_INDENTED = {"first_line_indent": _INDENT, "alignment": Align.JUSTIFY, "space_before": Pt(3)}
_CENTRED = {"alignment": Align.CENTER}

ROLE_STYLES: dict[Role, str] = {
    "title": "Title",
    "subtitle": "Subtitle",
    "body": "Body Text",
    "lead": "Перед формулой",
    "legend": "Пояснение к формуле",
    "item": "Перечисление",
    "code": "Обозначение",
    "small": "Примечание",
}
HEADING, FORMULA, CELL, FOOTER = "Heading 1", "Формула", "Текст таблицы", "Footer"
TABLE_CAPTION, PICTURE, FIGURE_CAPTION = "Название таблицы", "Рисунок", "Caption"

# Each style's size in points, whether it is bold, and its paragraph format.
_STYLES: dict[str, tuple[int, bool, dict[str, Any]]] = {
    "Normal": (12, False, {"space_after": Pt(0), "line_spacing": 1.15, "widow_control": True}),
    "Title": (16, True, _CENTRED | {"space_after": Pt(8)}),
    "Subtitle": (12, False, _CENTRED | {"space_after": Pt(2)}),
    "Body Text": (12, False, _INDENTED),
    ROLE_STYLES["lead"]: (12, False, _INDENTED | {"keep_with_next": True}),
    ROLE_STYLES["legend"]: (12, False, {"left_indent": Mm(8), "first_line_indent": Mm(-8)}),
    ROLE_STYLES["item"]: (12, False, {"left_indent": Mm(19.5), "first_line_indent": Mm(-7)}),
    ROLE_STYLES["code"]: (12, False, _CENTRED | {"space_before": Pt(6), "space_after": Pt(6), "keep_with_next": True}),
    ROLE_STYLES["small"]: (10, False, {"space_before": Pt(12)}),
    HEADING: (13, True, {"left_indent": _INDENT, "space_before": Pt(14), "space_after": Pt(5), "keep_with_next": True}),
    FORMULA: (12, False, _CENTRED | {"space_before": Pt(4), "space_after": Pt(4), "line_spacing": 1}),
    CELL: (11, False, {"space_before": Pt(2), "space_after": Pt(2), "line_spacing": 1}),
    TABLE_CAPTION: (12, False, {"space_before": Pt(8), "space_after": Pt(3), "keep_with_next": True}),
    PICTURE: (12, False, _CENTRED | {"space_before": Pt(10), "keep_with_next": True, "line_spacing": 1}),
    FIGURE_CAPTION: (12, False, _CENTRED | {"space_before": Pt(3), "space_after": Pt(8)}),
    FOOTER: (9, False, {}),
}


def blank() -> Document:
    word = docx.Document()
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(15), Mm(20), Mm(22)
    for name, (size_pt, bold, paragraph_format) in _STYLES.items():
        style = word.styles[name] if name in word.styles else word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The library's template has its own fonts, colours and rules.
        for old in style.element.xpath("w:pPr/*[not(self::w:outlineLvl)] | w:rPr"):
            old.getparent().remove(old)
        if name != "Normal":
            style.base_style = word.styles["Normal"]
        style.font.name, style.font.size, style.font.bold = _FONT, Pt(size_pt), bold
        style.font.color.rgb = RGBColor(0, 0, 0)
        for attribute, value in paragraph_format.items():
            setattr(style.paragraph_format, attribute, value)
    word.styles["Title"].font.all_caps = True
    word.styles[FOOTER].paragraph_format.tab_stops.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
    for language in word.styles.element.xpath(".//w:lang"):
        language.set(qn("w:val"), "ru-RU")
    # Or Word would open the file in compatibility mode.
    for setting in word.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    return word
