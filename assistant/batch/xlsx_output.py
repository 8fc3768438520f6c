"""The result as a workbook: a sheet for each table, and one with the summary."""

import io
import re
from collections.abc import Sequence
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from assistant.batch.grid import Cell, column_letter
from assistant.batch.output import HEADINGS, SUMMARY_SHEET, Record, added_cells, printable
from assistant.batch.xlsx_rows import Rows, Styled, save_with_rows
from assistant.disk import in_temporary

_WIDTHS = (40, 18, 22, 12, 12, 28, 64, 46, 44, 40)
_STATUS = HEADINGS.index("Статус")
_COLOURS = {
    "E2F0D9": ("ok", "pass"),
    "FFF2CC": ("conditional", "incomplete", "warn", "unknown", "unchecked"),
    "F8D7DA": ("none", "fail", "error"),
}
_COLOUR_OF = {status: colour for colour, statuses in _COLOURS.items() for status in statuses}
_OWN_HEADER, _ADDED_HEADER = "E7E6E6", "D6E4F5"
_LONGEST_CELL = 32_767
_LINE_PT = 15
_MOST_LINES = 20


class XlsxWriter:
    """Rows go straight to temporary files, which `close` removes."""

    def __init__(self) -> None:
        self._book = Workbook(write_only=True)
        self._sheet: Any = None
        self._styles: dict[tuple[object, ...], int] = {}
        self._titles: Sequence[str] = ()
        self._waiting: list[Record] | None = None
        self._widths: list[int] = []
        self._rows: list[Rows] = []

    def start(self, sheet: str, titles: Sequence[str]) -> None:
        self._end_sheet()
        self._sheet = self._book.create_sheet(
            re.sub(r"[\\*?:/\[\]]", " ", printable(sheet))[:31].strip("' ") or "Муфты"
        )
        self._titles, self._waiting = titles, []

    def write(self, record: Record) -> None:
        if self._waiting is None:
            self._append(record)
            return
        # A row's height depends on the widths, and the first rows decide those.
        self._waiting.append(record)
        if len(self._waiting) >= 50:
            self._write_head()

    def finish(self, file: IO[bytes], summary: Sequence[str]) -> None:
        self._end_sheet()
        self._sheet = self._book.create_sheet(SUMMARY_SHEET)
        self._begin_rows([120])
        self._fit_to_page()
        for line in summary:
            self._put([self._cell(Cell(line), ruled=False)])
        empty = io.BytesIO()
        with in_temporary():
            for rows in self._rows:
                rows.flush()
            # openpyxl passes even an empty sheet through a temporary file.
            self._book.save(empty)
        parts = [sheet.path.lstrip("/") for sheet in self._book.worksheets]
        save_with_rows(empty, dict(zip(parts, self._rows, strict=True)), file)

    def close(self) -> None:
        for rows in self._rows:
            rows.close()

    def _end_sheet(self) -> None:
        if self._sheet is not None:
            self._write_head()
            count = self._rows[-1].count
            last = column_letter(len(self._titles) + len(HEADINGS) - 1)
            self._sheet.auto_filter.ref = f"A1:{last}{count}"
            # With the three widest columns a printed page could not be read.
            printed = column_letter(len(self._titles) + HEADINGS.index("Замечания"))
            self._sheet.print_area, self._sheet.print_title_rows = f"A1:{printed}{count}", "1:1"

    def _begin_rows(self, widths: list[int]) -> None:
        self._widths = widths
        self._rows.append(Rows(len(widths)))
        for index, width in enumerate(widths):
            self._sheet.column_dimensions[column_letter(index)].width = width

    def _fit_to_page(self) -> None:
        self._sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self._sheet.page_setup.orientation, self._sheet.page_setup.fitToHeight = "landscape", 0

    def _write_head(self) -> None:
        if self._waiting is None:
            return
        waiting, self._waiting = self._waiting, None
        drives = [record for record in waiting if record.outcome]
        own = [
            max([6, *map(len, title.split()), *(len(record.cells[index].text) for record in drives)]) + 3
            for index, title in enumerate(self._titles)
        ]
        self._begin_rows([*(min(each, 40) for each in own), *_WIDTHS])
        self._sheet.freeze_panes = "A2"
        self._fit_to_page()
        self._put(
            [self._cell(Cell(title), _OWN_HEADER, bold=True) for title in self._titles]
            + [self._cell(Cell(title), _ADDED_HEADER, bold=True) for title in HEADINGS]
        )
        for record in waiting:
            self._append(record)

    def _append(self, record: Record) -> None:
        colour = _COLOUR_OF[record.outcome.status] if record.outcome else ""
        *added, assumptions = added_cells(record)
        self._put(
            [
                *map(self._cell, record.cells),
                *(
                    self._cell(cell, colour if index == _STATUS else "", bold=index == 0)
                    for index, cell in enumerate(added)
                ),
                # The longest text stands last and runs on to the right, which keeps the rows low.
                self._cell(assumptions, wrap=False),
            ],
            is_last_wrapped=False,
        )

    def _put(self, cells: list[Styled], *, is_last_wrapped: bool = True) -> None:
        """LibreOffice does not fit the rows of a streamed sheet to their text, so each gets its height here."""
        wrapped = zip(cells if is_last_wrapped else cells[:-1], self._widths, strict=False)
        lines = max((_lines(cell.value, width) for cell, width in wrapped if isinstance(cell.value, str)), default=1)
        self._rows[-1].add(cells, _LINE_PT * min(lines, _MOST_LINES) + 2)

    def _cell(
        self, cell: Cell, colour: str = "", *, bold: bool = False, wrap: bool = True, ruled: bool = True
    ) -> Styled:
        value = printable(cell.value)[:_LONGEST_CELL] if isinstance(cell.value, str) else cell.value
        # The prefix keeps text with a leading «=» from becoming a formula when the cell is edited.
        is_prefixed = isinstance(value, str) and value.startswith(("=", "+", "-", "@"))
        key = (colour, bold, wrap, ruled, cell.style or "General", is_prefixed)
        if key not in self._styles:
            self._styles[key] = self._new_style(*key)
        return Styled(value, self._styles[key])

    def _new_style(
        self, colour: str, bold: bool, wrap: bool, ruled: bool, number_format: str, is_prefixed: bool
    ) -> int:
        made: Any = WriteOnlyCell(self._sheet)
        made.alignment, made.font = Alignment(vertical="top", wrap_text=wrap), Font(name="Calibri", size=11, bold=bold)
        made.number_format, made.quotePrefix = printable(number_format), is_prefixed
        if colour:
            made.fill = PatternFill("solid", fgColor=colour)
        if ruled:
            line = Side("thin", color="D0D0D0")
            made.border = Border(left=line, right=line, top=line, bottom=line) if wrap else Border(top=line)
        return int(made.style_id)


def _lines(text: str, width: int) -> int:
    # Words do not fill a line to its end.
    return sum(1 if len(line) < width - 1 else len(line) * 6 // (5 * width) + 1 for line in text.split("\n"))
