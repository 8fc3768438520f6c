"""The tables of an HTML page, one below another on one sheet, as Excel opens such a file when it is named .xls."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser

from assistant.batch.grid import EMPTY, MOST_COLUMNS, Cell, Row, Sheet
from assistant.batch.merges import spread
from assistant.batch.parsing import damaged, number_cell
from assistant.batch.settings import Limits
from assistant.batch.shelf import Shelf, text_cell
from tools.base.errors import InputError

# Each of these would make the parser search the rest of the file again.
_NO_TAG = re.compile(r"<(?![^<>]*>|!--)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)|<!\[[^<>]*>", re.DOTALL)
_BARE_NUMBER = re.compile(r"[-−+]?\d[\d\s]*(?:[.,]\d+)?")
# Longer than any text that is read; it bounds the copying in frames within frames.
_LONGEST_FRAME = 32_767
_BREAKS = ("br", "p", "div", "li")


def sheets(text: str, limits: Limits) -> list[Sheet]:
    reader = _Reader(Shelf("", limits))
    try:
        reader.feed(_NO_TAG.sub("&lt;", _COMMENT.sub("", text)))
        reader.close()
    except (AssertionError, ValueError):
        raise damaged() from None
    if not reader.has_table:
        raise InputError("", "Это страница HTML без таблицы. Сохраните таблицу как XLSX или CSV.")
    return [reader.shelf.sheet()]


@dataclass(slots=True)
class _Td:
    across: int
    down: int
    stored: str
    parts: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(filter(None, map(str.strip, "".join(self.parts).split("\n"))))

    def cell(self) -> Cell:
        """Excel and LibreOffice keep the whole number beside the rounded one that they show."""
        text = self.text
        if self.stored and _BARE_NUMBER.fullmatch(text):
            with suppress(ValueError):
                return number_cell(float(self.stored), "")
        return text_cell(text)


@dataclass(slots=True)
class _Table:
    """`rows` wait while the table may still be a mere frame around the text of an outer cell."""

    is_real: bool
    rows: list[list[_Td]] = field(default_factory=list)
    row: list[_Td] | None = None
    td: _Td | None = None
    # By its left column, a cell that covers rows below: its right column, the rows left, and the cell.
    hanging: dict[int, tuple[int, int, Cell]] = field(default_factory=dict)


class _Reader(HTMLParser):
    def __init__(self, shelf: Shelf) -> None:
        super().__init__()
        self.shelf, self.has_table = shelf, False
        self._tables: list[_Table] = []
        self._number, self._is_code = 0, False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_code = tag in ("script", "style")
        if tag == "table":
            if self._tables and self._tables[-1].td is None:
                self._end_table()
            self._tables.append(_Table(is_real=not self._tables))
            self.has_table = True
        elif self._tables and tag == "tr":
            self._end_row()
            self._tables[-1].row = []
        elif self._tables and tag in ("td", "th"):
            table, found = self._tables[-1], {name: value or "" for name, value in attrs}
            stored = found.get("x:num") or found.get("sdval", "")
            table.td = _Td(_span(found.get("colspan", "")), _span(found.get("rowspan", "")), stored)
            table.row = table.row or []
            table.row.append(table.td)
        elif tag in _BREAKS:
            self._write("\n")

    def handle_endtag(self, tag: str) -> None:
        self._is_code = False
        if not self._tables:
            return
        if tag == "table":
            self._end_table()
        elif tag == "tr":
            self._end_row()
        elif tag in ("td", "th"):
            self._tables[-1].td = None
        elif tag in _BREAKS:
            self._write("\n")

    def handle_data(self, data: str) -> None:
        if not self._is_code:
            self._write(re.sub(r"[ \t\r\n]+", " ", data))

    def close(self) -> None:
        super().close()
        while self._tables:
            self._end_table()

    def _write(self, text: str) -> None:
        if self._tables and (td := self._tables[-1].td):
            td.parts.append(text)

    def _end_row(self) -> None:
        table = self._tables[-1]
        if table.row is None:
            return
        if table.is_real or (table.rows and len(table.row) > 1):
            # The tables around a real one only lay the page out, and what they hold so far stands above it.
            for each in [table] if table.is_real else self._tables:
                for row in (*each.rows, each.row or []):
                    self._place(each, row)
                each.is_real, each.rows, each.row = True, [], None
        else:
            table.rows.append(table.row)
        table.row = table.td = None

    def _end_table(self) -> None:
        self._end_row()
        frame = self._tables.pop()
        self._write("".join(f"\n{td.text[:_LONGEST_FRAME]}" for row in frame.rows for td in row) + "\n")

    def _place(self, table: _Table, tds: list[_Td]) -> None:
        self._number += 1
        row, column, above, table.hanging = Row(self._number, []), 0, table.hanging, {}
        for td in tds:
            while column in above:
                column = above[column][0] + 1
            cell, right = td.cell(), column + td.across - 1
            self.shelf.put(row, column, cell)
            if column < MOST_COLUMNS:
                if cell != EMPTY and td.across > 1:
                    spread(row.cells, column, right, cell)
                if td.down > 1:
                    table.hanging[column] = right, td.down - 1, cell
            column = right + 1
        is_filled = bool(row.cells)
        for left, (right, rows_left, cell) in above.items():
            if is_filled and cell != EMPTY:
                spread(row.cells, left, right, cell._replace(merged="above"))
            if rows_left > 1:
                table.hanging[left] = right, rows_left - 1, cell
        self.shelf.add(row)


def _span(text: str) -> int:
    """As a browser reads it: by its leading digits."""
    digits = re.match(r"\s*([0-9]{1,7})", text)
    return max(1, int(digits[1])) if digits else 1
