"""The sheets of an OpenDocument spreadsheet. The libraries give no merged cells, or hold the whole document."""

import re
from collections.abc import Iterable
from datetime import time
from xml.parsers import expat

from assistant.batch.grid import Cell, Row, Sheet
from assistant.batch.merges import Merge
from assistant.batch.parsing import UNREADABLE, Attributes, count_in, date_cell, feed, number_cell, without_prefixes
from assistant.batch.settings import Limits
from assistant.batch.shelf import Shelf, style_of_shown, text_cell

# What stands inside these is no part of a cell's value or of a sheet's rows.
_ASIDE = ("annotation", "frame", "shapes", "custom-shape", "g", "tracked-changes", "dde-links", "master-styles")
_DURATION = re.compile(r"PT0*(\d{1,9})H0*(\d\d?)M.*")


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
        self._style, self._hidden_styles, self._has_scaled = "", set[str](), False
        self._row, self._row_times, self._column, self._level = Row(0, []), 1, 0, 0
        self._cell: Attributes = {}
        self._text: list[str] = []
        self._aside, self._in_paragraph, self._has_paragraph = 0, False, False

    def start(self, tag: str, prefixed: Attributes) -> None:
        name = tag.rpartition(":")[2]
        if self._aside or name in _ASIDE:
            self._aside += 1
            return
        # LibreOffice's own `value-type` comes after the standard one, and only it tells an error.
        found = without_prefixes(prefixed)
        if name in ("table-cell", "covered-table-cell"):
            self._cell, self._text, self._has_paragraph = found, [], False
        elif name in ("p", "h"):
            self._text += ["\n"] * bool(self._text)
            self._in_paragraph = self._has_paragraph = True
        elif name in ("s", "tab", "line-break"):
            self._text.append("\n" if name == "line-break" else " ")
        elif name == "table-row":
            self._row, self._column = Row(self._row.number + self._row_times, [], self._level), 0
            self._row_times = count_in(found, "number-rows-repeated")
        elif name == "table-row-group":
            self._level += 1
        elif name == "table":
            is_hidden = found.get("style-name") in self._hidden_styles
            self._shelf = Shelf(found.get("name", ""), self._limits, hidden=is_hidden)
            self._row, self._row_times, self._level = Row(0, []), 1, 0
        elif name == "style":
            self._style = found.get("name", "")
        elif name == "table-properties" and found.get("display") == "false":
            self._hidden_styles.add(self._style)
        elif "display-factor" in found:
            self._has_scaled = True

    def text(self, text: str) -> None:
        if self._in_paragraph and not self._aside:
            self._text.append(text)

    def end(self, tag: str) -> None:
        name = tag.rpartition(":")[2]
        if self._aside:
            self._aside -= 1
        elif name in ("p", "h"):
            self._in_paragraph = False
        elif name in ("table-cell", "covered-table-cell"):
            self._end_cell(is_covered=name != "table-cell")
        elif name == "table-row":
            self._shelf.add(self._row, self._row_times)
        elif name == "table-row-group":
            self._level -= 1
        elif name == "table":
            self.sheets.append(self._shelf.sheet())

    def _end_cell(self, *, is_covered: bool) -> None:
        found, number, column = self._cell, self._row.number, self._column
        times = count_in(found, "number-columns-repeated")
        self._column += times
        if is_covered:
            return
        self._shelf.put(self._row, column, self._value("".join(self._text)), times)
        down, across = count_in(found, "number-rows-spanned"), count_in(found, "number-columns-spanned")
        if down * across > 1 and column < len(self._row.cells):
            tops = range(number, number + (min(self._row_times, 100) if down == 1 else 1))
            self._shelf.merges += [Merge(top, top + down - 1, column, column + across - 1) for top in tops]

    def _value(self, shown: str) -> Cell:
        found = self._cell
        kind = found.get("value-type", "")
        if kind == "error" or ("formula" in found and shown.startswith(("#", "Err:"))):
            return Cell(shown or UNREADABLE.value, fault="error")
        # Even empty text has its paragraph. A program that computes nothing writes none, and a zero or no value.
        stored = next((value for name, value in found.items() if name.endswith("value")), "0")
        if "formula" in found and not self._has_paragraph and stored in ("0", "0.0"):
            return Cell("=" + found["formula"].partition("=")[2], fault="formula")
        if kind in ("float", "percentage", "currency") and found.get("value"):
            value = float(found["value"])
            style = "0.0#%" if kind == "percentage" else style_of_shown(shown)
            return number_cell(value, "0," if self._has_scaled and _is_scaled(value, shown) else style)
        if kind == "date":
            return date_cell(found.get("date-value", ""))
        if kind == "time":
            hours = _DURATION.fullmatch(found.get("time-value", ""))
            return Cell(time(int(hours[1]) % 24, int(hours[2]) % 60), "h:mm") if hours else UNREADABLE
        if kind == "boolean":
            return Cell(found.get("boolean-value") in ("true", "1"))
        return text_cell(found.get("string-value") or shown)


def _is_scaled(value: float, shown: str) -> bool:
    """Whether the whole part that is shown has fewer digits than the value's."""
    whole = re.sub(r"\D", "", re.sub(r"[.,]\d{1,2}(?!\d).*", "", shown))
    return bool(whole) and len(whole.lstrip("0")) < len(f"{abs(value):.0f}".lstrip("0")) - 1
