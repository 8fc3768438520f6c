"""The sheets of an «XML Spreadsheet 2003», which accounting programs save under the name .xls."""

from collections.abc import Iterable
from xml.parsers import expat

from assistant.batch.grid import Cell, Row, Sheet
from assistant.batch.merges import Merge
from assistant.batch.parsing import Attributes, count_in, date_cell, feed, number_cell, without_prefixes
from assistant.batch.settings import Limits
from assistant.batch.shelf import Shelf, text_cell

# A format may have a name, whose letters would read as those of a date.
_NAMED_FORMATS = {"Percent": "0.00%"} | dict.fromkeys(
    ("General Number", "Fixed", "Standard", "Scientific", "Currency", "Euro Currency", "Yes/No", "True/False"), ""
)


def sheets(chunks: Iterable[bytes | str], limits: Limits) -> list[Sheet]:
    reader, parser = _Reader(limits), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.text
    for _ in feed(parser, chunks):
        pass
    return reader.sheets


class _Reader:
    def __init__(self, limits: Limits) -> None:
        self.sheets: list[Sheet] = []
        self._limits, self._shelf = limits, Shelf("", limits)
        self._style, self._formats = "", dict[str, str]()
        self._row, self._row_span, self._column = Row(0, []), 0, 0
        self._cell: Attributes = {}
        self._text: list[str] = []
        self._kind, self._reading, self._in_comment = "", "", False

    def start(self, tag: str, prefixed: Attributes) -> None:
        name, found = tag.rpartition(":")[2], without_prefixes(prefixed)
        if name == "Cell":
            self._cell, self._text, self._kind = found, [], ""
            self._column = count_in(found, "Index", self._column + 1) - 1
        elif name == "Data" and not self._in_comment:
            self._kind, self._reading = found.get("Type", "String"), name
        elif name == "Row":
            self._row, self._column = Row(count_in(found, "Index", self._row.number + self._row_span + 1), []), 0
            self._row_span = count_in(found, "Span", 0)
        elif name == "Comment":
            self._in_comment = True
        elif name == "Visible":
            self._reading, self._text = name, []
        elif name == "Worksheet":
            self._shelf, self._row, self._row_span = Shelf(found.get("Name", ""), self._limits), Row(0, []), 0
        elif name == "Style":
            self._style = found.get("ID", "")
        elif name == "NumberFormat":
            written = found.get("Format", "")[:255]
            self._formats[self._style] = _NAMED_FORMATS.get(written, written)

    def text(self, text: str) -> None:
        if self._reading:
            self._text.append(text)

    def end(self, tag: str) -> None:
        name = tag.rpartition(":")[2]
        if name == self._reading:
            self._reading = ""
            self._shelf.hidden |= name == "Visible" and "Hidden" in "".join(self._text)
        elif name == "Comment":
            self._in_comment = False
        elif name == "Cell":
            number, column = self._row.number, self._column
            down, across = count_in(self._cell, "MergeDown", 0), count_in(self._cell, "MergeAcross", 0)
            self._shelf.put(self._row, column, self._value("".join(self._text)))
            if down or across:
                self._shelf.merges.append(Merge(number, number + down, column, column + across))
            self._column += across + 1
        elif name == "Row":
            self._shelf.add(self._row)
        elif name == "Worksheet":
            self.sheets.append(self._shelf.sheet())

    def _value(self, text: str) -> Cell:
        if "Formula" in self._cell and not text and self._kind != "String":
            return Cell(self._cell["Formula"], fault="formula")
        if self._kind == "Number" and text.strip():
            try:
                return number_cell(float(text), self._formats.get(self._cell.get("StyleID", ""), ""))
            except ValueError:
                return Cell(text)
        if self._kind == "DateTime":
            return date_cell(text)
        if self._kind == "Boolean":
            return Cell(text == "1")
        return Cell(text, fault="error") if self._kind == "Error" else text_cell(text)
