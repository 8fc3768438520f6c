"""The sheets of a workbook, streamed.

openpyxl's streaming mode tells neither merged cells nor a formula that was never computed, and it fails on workbooks
from 1С, whose parts are named in another case. python-calamine hides errors, formulas and number formats.
Each of those would lose a figure, so the XML is read here.
"""

import posixpath
import re
from collections.abc import Callable, Generator, Iterator
from functools import cache, partial
from xml.parsers import expat
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from assistant.batch.grid import EMPTY, MOST_COLUMNS, Cell, Row, Sheet, too_wide
from assistant.batch.merges import Merge, with_merges
from assistant.batch.parsing import Attributes, chunks_of, count_in, date_cell, feed, number_cell, undamaged
from tools.base.errors import InputError

_AREA = r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7}):\$?([A-Za-z]{1,3})\$?([0-9]{1,7})"
_MERGE = re.compile(rb"mergeCell\s[^<>]{0,200}?\bref\s*=\s*[\"'](%b)[\"']" % _AREA.encode())
_VALUE = re.compile(rb"[^>\s]</(?:\w{1,9}:)?[vt]>")
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
# Built-in formats that differ from country to country; all are dates.
_LOCAL_DATES = {*range(27, 37), *range(50, 59)}
_YES = ("1", "true")


class Workbook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}
        self._epoch, self._awaits_computing = WINDOWS_EPOCH, False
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
        for name, found in self._elements(book, {"workbookPr", "sheet", "calcPr"}):
            if found.get("date1904") in _YES:
                self._epoch = MAC_EPOCH
            self._awaits_computing |= found.get("fullCalcOnLoad") in _YES
            if name == "sheet":
                kind, path = links[next((value for key, value in found.items() if key.endswith(":id")), "")]
                if kind == "worksheet":
                    sheets.append(
                        self._sheet(found["name"], path, hidden=found.get("state") in ("hidden", "veryHidden"))
                    )
        return sheets

    def _sheet(self, name: str, path: str, *, hidden: bool) -> Sheet:
        survey = cache(partial(self._survey, path))
        rows = partial(self._rows, path, lambda: survey()[1])
        return Sheet(name, rows, hidden=hidden, filled_rows=lambda: survey()[0])

    def _chunks(self, path: str) -> Iterator[bytes]:
        with self._archive.open(self._parts[path.lower()]) as part:
            yield from chunks_of(part)

    def _feed(self, path: str, parser: expat.XMLParserType) -> Iterator[None]:
        return feed(parser, self._chunks(path))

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
                formats[int(found["numFmtId"])] = found.get("formatCode", "")[:255]
            elif name == "xf" and section == "cellXfs":
                self._styles.append(formats.get(int(found.get("numFmtId") or 0), ""))
            elif name not in ("numFmt", "xf"):
                section = name

    def _survey(self, path: str) -> tuple[int, set[Merge]]:
        """Counts rows and finds merged cells without parsing: the merges stand after all the rows."""
        count, merges, rest = 0, set[Merge](), b""
        with undamaged():
            for chunk in self._chunks(path):
                # Without its zero bytes, the markup of a part in UTF-16 reads as ASCII.
                text = rest + chunk.replace(b"\0", b"")
                *rows, tail = text.split(b"row>")
                count += sum(1 for row in rows if _VALUE.search(row))
                merges.update(filter(None, (_area(found[1].decode()) for found in _MERGE.finditer(text))))
                rest = tail[-300:]
        return count, merges

    def _rows(self, path: str, merges: Callable[[], set[Merge]]) -> Generator[Row, None, None]:
        return with_merges(self._own_rows(path), merges())

    def _own_rows(self, path: str) -> Iterator[Row]:
        collector = _Collector(self._cell)
        with undamaged():
            for _ in self._feed(path, collector.parser):
                yield from collector.rows
                collector.rows.clear()

    def _cell(self, attributes: Attributes, value: str | None, inline: str | None, formula: str | None) -> Cell:
        kind, text = attributes.get("t") or "n", value
        if inline is not None and (kind == "inlineStr" or not value):
            kind, text = "str", inline
        if formula is not None:
            # A program that computes nothing stores a zero or an empty text, and asks Excel to compute on opening.
            is_stub = self._awaits_computing and text in ("", "0", "0.0") and kind != "s"
            if text is None or is_stub or (not text and kind != "str"):
                return Cell(f"={formula}", fault="formula")
        if not text or text.isspace():
            return EMPTY
        if kind == "n":
            index = int(attributes.get("s") or 0)
            style = self._styles[index] if 0 <= index < len(self._styles) else ""
            return Cell(text) if "," in text else number_cell(float(text), style, self._epoch)
        if kind == "b":
            return Cell(text.strip().lower() in _YES)
        if kind == "e":
            return Cell(text, fault="error")
        if kind == "d":
            return date_cell(text)
        if kind == "s":
            text = self._strings[int(text) if int(text) >= 0 else len(self._strings)]
        return Cell(text) if text.strip() else EMPTY


def _area(reference: str) -> Merge | None:
    found = re.fullmatch(_AREA, reference)
    if not found:
        return None
    top, bottom = sorted((int(found[2]), int(found[4])))
    left, right = sorted(column_index_from_string(found[place]) - 1 for place in (1, 3))
    return Merge(top, bottom, left, right)


class _Collector:
    """Gathers the rows of a sheet, or the shared strings, from the parser's events."""

    def __init__(self, make_cell: Callable[[Attributes, str | None, str | None, str | None], Cell]) -> None:
        self.rows: list[Row] = []
        self.strings: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self._make_cell = make_cell
        self._row, self._column = Row(0, []), -1
        self._attributes: Attributes = {}
        self._value: list[str] | None = None
        self._text: list[str] | None = None
        # By column, the array formula that reaches down to a row: only its first cell holds it.
        self._arrays: dict[int, tuple[int, list[str]]] = {}
        self._formula: list[str] | None = None
        self._in_phonetics = False

    def _start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2]
        if name in ("c", "si"):
            self._attributes, self._value, self._text, self._formula = attributes, None, None, None
        elif name == "v":
            self._value = []
            self.parser.CharacterDataHandler = self._value.append
        elif name == "t" and not self._in_phonetics:
            self._text = self._text or []
            self.parser.CharacterDataHandler = self._text.append
        elif name == "f":
            self._formula = []
            self.parser.CharacterDataHandler = self._formula.append
            if attributes.get("t") == "array" and (area := _area(attributes.get("ref", ""))):
                columns = range(area.left, min(area.right + 1, MOST_COLUMNS))
                self._arrays |= dict.fromkeys(columns, (area.bottom, self._formula))
        elif name == "row":
            number = int(attributes.get("r") or self._row.number + 1)
            self._row, self._column = Row(number, [], count_in(attributes, "outlineLevel", 0)), -1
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
        if self._formula is None and self._column in self._arrays and self._row.number <= self._arrays[self._column][0]:
            self._formula = self._arrays[self._column][1]
        cell = self._make_cell(self._attributes, _joined(self._value), _joined(self._text), _joined(self._formula))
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
