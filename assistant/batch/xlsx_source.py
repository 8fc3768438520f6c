"""The sheets of a workbook, streamed.

openpyxl's streaming mode tells neither merged cells nor a formula that was never computed, and it fails on workbooks
from 1С, whose parts are named in another case. Each of those would lose a figure, so the XML is read here.
"""

import posixpath
import re
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache, partial
from typing import NamedTuple
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from assistant.batch.grid import EMPTY, MOST_COLUMNS, Cell, Row, Sheet, too_wide
from tools.base.errors import InputError

Attributes = dict[str, str]
_CHUNK_BYTES = 65_536
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_VALUE = re.compile(rb"[^>\s]</(?:\w{1,9}:)?[vt]>")
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
# Built-in formats that differ from country to country; all are dates.
_LOCAL_DATES = {*range(27, 37), *range(50, 59)}
_is_date = lru_cache(maxsize=256)(is_date_format)


class _Merge(NamedTuple):
    top: int
    bottom: int
    left: int
    right: int


@contextmanager
def undamaged() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError, OSError):
        message = "Книга XLSX повреждена или скопирована не целиком. Откройте её в Excel и сохраните заново."
        raise InputError("", message) from None


class Workbook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}
        self._epoch = WINDOWS_EPOCH
        self._strings: list[str] = []
        self._styles: list[str] = []

    def sheets(self) -> list[Sheet]:
        links = self._links("")
        book = next((path for kind, path in links.values() if kind == "officeDocument"), "xl/workbook.xml")
        if book.lower() not in self._parts or not book.endswith(".xml") or book.startswith(("word/", "ppt/")):
            raise InputError("", "Это не книга XLSX. Сохраните таблицу как XLSX или CSV.")
        links = self._links(book)
        paths = dict(links.values())
        self._read_strings(paths.get("sharedStrings", "xl/sharedStrings.xml"))
        self._read_styles(paths.get("styles", "xl/styles.xml"))
        sheets = []
        for name, found in self._elements(book, {"workbookPr", "sheet"}):
            if found.get("date1904") in ("1", "true"):
                self._epoch = MAC_EPOCH
            if name == "sheet":
                kind, path = links[next(value for key, value in found.items() if key.endswith(":id"))]
                if kind == "worksheet":
                    sheets.append(self._sheet(found["name"], path, hidden=found.get("state", "visible") != "visible"))
        return sheets

    def _sheet(self, name: str, path: str, *, hidden: bool) -> Sheet:
        survey = cache(partial(self._survey, path))
        rows = partial(self._rows, path, lambda: survey()[1])
        return Sheet(name, rows, hidden=hidden, filled_rows=lambda: survey()[0])

    def _chunks(self, path: str) -> Iterator[bytes]:
        with self._archive.open(self._parts[path.lower()]) as part:
            yield from iter(partial(part.read, _CHUNK_BYTES), b"")

    def _feed(self, path: str, parser: expat.XMLParserType) -> Iterator[None]:
        """Pauses after each chunk. Entities need a DTD, and no workbook has one."""
        parser.StartDoctypeDeclHandler = _refuse_dtd
        parser.buffer_text = True
        for chunk in self._chunks(path):
            parser.Parse(chunk, False)
            yield
        parser.Parse(b"", True)
        yield

    def _elements(self, path: str, names: set[str]) -> Iterator[tuple[str, Attributes]]:
        if path.lower() not in self._parts:
            return
        found: list[tuple[str, Attributes]] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = lambda name, attributes: found.append((name.rpartition(":")[2], attributes))
        for _ in self._feed(path, parser):
            yield from (each for each in found if each[0] in names)
            found.clear()

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By a relationship's id: its kind and its part."""
        folder, name = posixpath.split(part)
        return {
            each["Id"]: (
                each["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, each["Target"])).lstrip("/"),
            )
            for _, each in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), {"Relationship"})
        }

    def _read_strings(self, path: str) -> None:
        if path.lower() in self._parts:
            collector = _Collector(lambda *_: EMPTY)
            for _ in self._feed(path, collector.parser):
                pass
            self._strings = collector.strings

    def _read_styles(self, path: str) -> None:
        formats = BUILTIN_FORMATS | dict.fromkeys(_LOCAL_DATES, "dd.mm.yyyy")
        section = ""
        for name, found in self._elements(path, {"numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs"}):
            if name == "numFmt" and section == "numFmts":
                formats[int(found["numFmtId"])] = found["formatCode"][:255]
            elif name == "xf" and section == "cellXfs":
                style = formats.get(int(found.get("numFmtId", 0)), "")
                self._styles.append("" if style.lower() in ("general", "@") else style)
            elif name not in ("numFmt", "xf"):
                section = name

    def _survey(self, path: str) -> tuple[int, list[_Merge]]:
        """Counts rows and finds merged cells without parsing: the merges stand after all the rows."""
        count, merges, rest = 0, set(), b""
        with undamaged():
            for chunk in self._chunks(path):
                *rows, tail = (rest + chunk).split(b"row>")
                count += sum(1 for row in rows if _VALUE.search(row))
                for reference in _MERGE.findall(tail):
                    left, top, right, bottom = (each or 1 for each in range_boundaries(reference.decode()))
                    merges.add(_Merge(top, bottom, left - 1, min(right, MOST_COLUMNS) - 1))
                rest = tail[-64:]
        return count, sorted(merges, reverse=True)

    def _rows(self, path: str, merges: Callable[[], list[_Merge]]) -> Generator[Row, None, None]:
        collector, waiting = _Collector(self._cell), list(merges())
        active: dict[int, tuple[_Merge, Cell]] = {}
        with undamaged():
            for _ in self._feed(path, collector.parser):
                for row in collector.rows:
                    while waiting and waiting[-1].top <= row.number:
                        merge = waiting.pop()
                        if merge.top == row.number and row.at(merge.left) is not EMPTY:
                            active[merge.left] = merge, row.cells[merge.left]
                    active = {left: each for left, each in active.items() if each[0].bottom >= row.number}
                    for merge, cell in active.values():
                        _spread(row, merge, cell)
                    yield row
                collector.rows.clear()

    def _cell(self, attributes: Attributes, text: str | None, formula: str | None) -> Cell:
        kind = attributes.get("t", "n")
        if formula is not None and (text is None or (not text and kind != "str")):
            return Cell(f"={formula}", fault="formula")
        if not text:
            return EMPTY
        if kind == "n":
            return self._number(float(text), int(attributes.get("s", 0)))
        if kind == "b":
            return Cell(text in ("1", "true"))
        if kind == "e":
            return Cell(text, fault="error")
        if kind == "d":
            return Cell(text.removesuffix("T00:00:00"))
        text = self._strings[int(text)] if kind == "s" else text
        return Cell(text) if text.strip() else EMPTY

    def _number(self, value: float, style_index: int) -> Cell:
        style = self._styles[style_index] if style_index < len(self._styles) else ""
        if style and _is_date(style):
            with suppress(OverflowError, ValueError):
                return Cell(from_excel(value, self._epoch), style)
            return Cell("########", fault="error")
        return Cell(value, style)


def _refuse_dtd(*_: object) -> None:
    raise ValueError("DTD")


def _spread(row: Row, merge: _Merge, cell: Cell) -> None:
    row.cells.extend([EMPTY] * (merge.right + 1 - len(row.cells)))
    row.cells[merge.left : merge.right + 1] = [
        cell._replace(merged="above") if row.number > merge.top else cell,
        *[cell._replace(merged="left")] * (merge.right - merge.left),
    ]


class _Collector:
    """Gathers the rows of a sheet, or the shared strings, from the parser's events."""

    def __init__(self, make_cell: Callable[[Attributes, str | None, str | None], Cell]) -> None:
        self.rows: list[Row] = []
        self.strings: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self._make_cell = make_cell
        self._row, self._column = Row(0, []), -1
        self._attributes: Attributes = {}
        self._text: list[str] | None = None
        self._formula: list[str] | None = None
        self._in_phonetics = False

    def _start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2]
        if name in ("c", "si"):
            self._attributes, self._text, self._formula = attributes, None, None
        elif name in ("v", "t") and not self._in_phonetics:
            self._text = self._text or []
            self.parser.CharacterDataHandler = self._text.append
        elif name == "f":
            self._formula = []
            self.parser.CharacterDataHandler = self._formula.append
        elif name == "row" and "r" in attributes:
            self._row, self._column = Row(int(attributes["r"]), []), -1
        elif name == "row":
            self._row, self._column = Row(self._row.number + 1, []), -1
        elif name == "rPh":
            self._in_phonetics = True

    def _end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name in ("v", "t", "f"):
            self.parser.CharacterDataHandler = None
        elif name == "c":
            self._end_cell()
        elif name == "si":
            self.strings.append(_joined(self._text) or "")
        elif name == "row" and self._row.cells:
            self.rows.append(self._row)
        elif name == "rPh":
            self._in_phonetics = False

    def _end_cell(self) -> None:
        letters = self._attributes.get("r", "").rstrip("0123456789")
        self._column = column_index_from_string(letters) - 1 if letters else self._column + 1
        cell = self._make_cell(self._attributes, _joined(self._text), _joined(self._formula))
        if cell is not EMPTY:
            if self._column >= MOST_COLUMNS:
                raise too_wide(self._row.number)
            cells = self._row.cells
            cells.extend([EMPTY] * (self._column + 1 - len(cells)))
            cells[self._column] = cell


def _joined(parts: list[str] | None) -> str | None:
    if parts is None:
        return None
    text = "".join(parts)
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
