"""DOCX with Word's own equations."""

from datetime import UTC, datetime
from io import BytesIO

from docx.document import Document as Word
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from docx.table import Table as WordTable
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from assistant.report.blocks import Document, Figure, Formula, Heading, Paragraph, Table, Text, TextRun
from assistant.report.formulas import omml
from assistant.report.writers import docx_styles as styles
from assistant.report.writers.pdf import picture_png

_ALIGNMENTS = {"left": WD_ALIGN_PARAGRAPH.LEFT, "center": WD_ALIGN_PARAGRAPH.CENTER}
_NUMBER_WIDTH_MM = 13
_LONGEST_UNBROKEN_ROWS = 10


def write(document: Document) -> bytes:
    word = styles.blank()
    blocks = document.blocks
    for before, block, after in zip((None, *blocks), blocks, (*blocks[1:], None), strict=False):
        before_legend = isinstance(after, Paragraph) and after.role == "legend"
        match block:
            case Heading(text):
                _styled(word.add_paragraph(text), styles.HEADING)
            case Paragraph(text, role, marker):
                hung = f"{marker}\t" if role in ("item", "legend") else ""
                paragraph = _fill(_styled(word.add_paragraph(hung), styles.ROLE_STYLES[role]), text)
                paragraph.paragraph_format.keep_with_next = before_legend or None
                # A Word table has no space of its own around it.
                if isinstance(before, Table):
                    paragraph.paragraph_format.space_before = Pt(10)
                if isinstance(after, Table) and not after.caption:
                    paragraph.paragraph_format.space_after = Pt(10)
            case Formula():
                _formula(word, block, has_legend=before_legend)
            case Table():
                _table(word, block)
            case Figure():
                _figure(word, block)
    if document.stamp:
        # A note with no frame does not load the frame's font.
        from assistant.report.writers.docx_frame import add_frames

        add_frames(word, document.stamp)
    else:
        _footer(word, document.title)
    about = word.core_properties
    about.title, about.author, about.last_modified_by, about.comments = document.title, document.author, "", ""
    about.language = "ru-RU"
    about.created = about.modified = datetime.now(UTC)
    word.save(content := BytesIO())
    return content.getvalue()


def _styled(paragraph: WordParagraph, style: str) -> WordParagraph:
    # The library's own setter searches all the styles each time, which is most of a note's cost.
    paragraph._p.style = style.replace(" ", "")
    return paragraph


def _fill(paragraph: WordParagraph, text: Text) -> WordParagraph:
    for span in text:
        font = paragraph.add_run(span.text).font
        font.bold, font.italic, font.subscript = span.bold or None, span.italic or None, span.subscript or None
    return paragraph


def _field(paragraph: WordParagraph, instruction: str, shown: str) -> None:
    field = OxmlElement("w:fldSimple", {qn("w:instr"): instruction})
    field.append(paragraph.add_run(shown).element)
    paragraph._p.append(field)


def _grid(word: Word, rows: int, widths_mm: list[float]) -> WordTable:
    table: WordTable = word.add_table(rows, len(widths_mm))
    table.autofit = False
    for column, width_mm in zip(table.columns, widths_mm, strict=True):
        column.width = Mm(width_mm)
    for row in table.rows:
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
        for cell, width_mm in zip(row.cells, widths_mm, strict=True):
            cell.width, cell.vertical_alignment = Mm(width_mm), WD_CELL_VERTICAL_ALIGNMENT.CENTER
    return table


def _in_cell(cell: _Cell, style: str, *, keep: bool) -> WordParagraph:
    paragraph = _styled(cell.paragraphs[0], style)
    paragraph.paragraph_format.keep_with_next = keep or None
    return paragraph


def _formula(word: Word, formula: Formula, *, has_legend: bool) -> None:
    """In a table with no rules: an equation that shared a paragraph with its number would shrink to inline size."""
    table = _grid(word, len(formula.lines), [styles.TEXT_WIDTH_MM - _NUMBER_WIDTH_MM, _NUMBER_WIDTH_MM])
    for place, (row, line) in enumerate(zip(table.rows, formula.lines, strict=True), 1):
        is_last = place == len(formula.lines)
        equation, number = (_in_cell(cell, styles.FORMULA, keep=has_legend or not is_last) for cell in row.cells)
        equation._p.append(parse_xml(omml(line)))
        if is_last:
            number.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            number.add_run("(")
            # A field, so that formulas pasted into another document are numbered along with its own.
            _field(number, r"SEQ Формула \* ARABIC", str(formula.number))
            number.add_run(")")


def _table(word: Word, block: Table) -> None:
    if block.caption:
        _styled(word.add_paragraph(block.caption), styles.TABLE_CAPTION)
    table = _grid(word, 1 + len(block.rows), [styles.TEXT_WIDTH_MM * each.percent / 100 for each in block.columns])
    table.style = "Table Grid"
    head, *rows = table.rows
    head._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for word_cell, column in zip(head.cells, block.columns, strict=True):
        title = _fill(_in_cell(word_cell, styles.CELL, keep=True), (TextRun(column.title, bold=True),))
        title.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for word_row, row in zip(rows, block.rows, strict=True):
        if not block.caption:
            word_row.height, word_row.height_rule = Mm(9), WD_ROW_HEIGHT_RULE.AT_LEAST
        cells, keep = word_row.cells, len(rows) <= _LONGEST_UNBROKEN_ROWS and word_row is not rows[-1]
        for place, cell, align in block.placed(row):
            word_cell = cells[place].merge(cells[place + cell.columns - 1]) if cell.columns > 1 else cells[place]
            _fill(_in_cell(word_cell, styles.CELL, keep=keep), cell.text).alignment = _ALIGNMENTS[align]


def _figure(word: Word, figure: Figure) -> None:
    run = _styled(word.add_paragraph(), styles.PICTURE).add_run()
    picture = run.add_picture(BytesIO(picture_png(figure)), Mm(figure.width_mm))
    picture._inline.docPr.set("descr", figure.caption)
    _styled(word.add_paragraph(figure.caption), styles.FIGURE_CAPTION)


def _footer(word: Word, title: str) -> None:
    footer = word.sections[0].footer.paragraphs[0]
    footer.add_run(f"{title}\tЛист ")
    _field(footer, "PAGE", "1")
    footer.add_run(" из ")
    _field(footer, "NUMPAGES", "1")
