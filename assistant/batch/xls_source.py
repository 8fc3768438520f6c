"""The sheets of an Excel 5 to 2003 workbook.

xlrd, since python-calamine gives «#REF!» as an empty cell and hides number formats: each would change a figure.
"""

import os
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TextIO

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from xlrd.compdoc import SIGNATURE, CompDoc

from assistant.batch.grid import EMPTY, Cell, Row, Sheet
from assistant.batch.merges import Merge
from assistant.batch.parsing import UNREADABLE, damaged, number_cell
from assistant.batch.settings import Settings
from assistant.batch.shelf import Shelf, text_cell
from tools.base.errors import InputError

_LOCKED = "Книга защищена паролем. Откройте её в Excel и сохраните без пароля."
# A Western page, or none, in a workbook with no Unicode is what Russian programs leave by mistake.
_MISLABELLED = (None, 1252, 367, 32769)
_FORMULA, _END, _RECALC_ID = 0x0006, 0x000A, 0x01C1
# What libraries store for a formula that they do not compute: a zero, or empty text.
_STUBS = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")
_UNCOMPUTED = Cell("=…", fault="formula")


def sheets(path: Path, settings: Settings) -> list[Sheet]:
    data = path.read_bytes()
    # xlrd prints its warnings, and tells of damage by any exception at all.
    with Path(os.devnull).open("w", encoding="utf-8", errors="replace") as log:
        try:
            stream = _workbook_stream(data, log) if data.startswith(SIGNATURE) else data
            book = _opened(stream, log, settings.encoding)
            if book.biff_version < 80 and not settings.encoding and book.codepage in _MISLABELLED:
                book = _opened(stream, log, "cp1251")
            return [_sheet(book, index, _stubs(stream, book, index), settings) for index in range(book.nsheets)]
        except InputError:
            raise
        except Exception as error:
            raise InputError("", _LOCKED) if "encrypted" in str(error) else damaged() from None


def _workbook_stream(data: bytes, log: TextIO) -> bytes:
    # 1С lets streams share a sector, which Excel forgives.
    container = CompDoc(data, logfile=log, ignore_workbook_corruption=True)
    entries = {each.name.lower(): each for each in container.dirlist}
    if "encryptedpackage" in entries:
        raise InputError("", _LOCKED)
    # xlrd would follow a ring of short sectors until the memory ends.
    for entry in container.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < container.min_size_std_stream:
            sector, steps = entry.first_SID, 0
            while sector >= 0:
                sector, steps = container.SSAT[sector], steps + 1
                if steps > len(container.SSAT):
                    raise damaged()
    for name in ("Workbook", "Book"):
        memory, start, length = container.locate_named_stream(name)
        if memory:
            return bytes(memory[start : start + length])
    raise InputError("", "Это не книга Excel. Сохраните таблицу как XLSX или CSV.")


def _opened(stream: bytes, log: TextIO, encoding: str | None) -> Any:
    return xlrd.open_workbook(
        file_contents=stream,
        logfile=log,
        encoding_override=encoding,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )


def _stubs(stream: bytes, book: Any, index: int) -> set[tuple[int, ...]]:
    """The rows and columns of formulas that were never computed; xlrd gives them as plain values.

    Excel and LibreOffice name the engine that has computed a book, and a library names none.
    """
    if book.biff_version < 50 or any(code == _RECALC_ID for code, _ in _records(stream, 0)):
        return set()
    formulas = (data for code, data in _records(stream, book._sh_abs_posn[index]) if code == _FORMULA)
    return {struct.unpack_from("<HH", data) for data in formulas if data[6:14] in _STUBS}


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    code = None
    while code != _END and start + 4 <= len(stream):
        code, length = struct.unpack_from("<HH", stream, start)
        start += 4 + length
        yield code, stream[start - length : start]


def _sheet(book: Any, index: int, stubs: set[tuple[int, ...]], settings: Settings) -> Sheet:
    sheet = book.sheet_by_index(index)
    shelf = Shelf(sheet.name, settings.limits, hidden=bool(sheet.visibility))
    shelf.merges += [
        Merge(top + 1, bottom, left, right - 1)
        for top, bottom, left, right in sheet.merged_cells
        if top < bottom and left < right
    ]
    for place in range(sheet.nrows):
        row = Row(place + 1, [], getattr(sheet.rowinfo_map.get(place), "outline_level", 0))
        for column, kind in enumerate(sheet.row_types(place)):
            if (place, column) in stubs:
                shelf.put(row, column, _UNCOMPUTED)
            elif kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                shelf.put(row, column, _cell(book, sheet.cell(place, column)))
        shelf.add(row)
    book.unload_sheet(index)
    return shelf.sheet()


def _cell(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return text_cell(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return Cell(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return UNREADABLE._replace(value=xlrd.error_text_from_code.get(cell.value, UNREADABLE.value))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return EMPTY
    known = book.format_map.get(book.xf_list[cell.xf_index].format_key) if cell.xf_index < len(book.xf_list) else None
    # The built-in dates of some countries have no format's text.
    style = getattr(known, "format_str", None) or ("dd.mm.yyyy" if cell.ctype == xlrd.XL_CELL_DATE else "")
    return number_cell(float(cell.value), style[:255], MAC_EPOCH if book.datemode else WINDOWS_EPOCH)
