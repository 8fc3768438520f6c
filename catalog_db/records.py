"""Catalog files as frozen records: a file holds tables, and a table holds rows."""

from collections.abc import Mapping
from typing import Any, NamedTuple

FORMAT_VERSION = 1

# A cell is a number, a text, or a tuple of either; its column decides which (see `columns.py`).
Cells = Mapping[str, Any]


def phrases(text: str) -> tuple[str, ...]:
    return tuple(phrase.strip() for phrase in text.split(";") if phrase.strip())


class Correction(NamedTuple):
    """A figure that differs from the printed one, or a remark on it. An empty `column` speaks of a whole table.

    A doubtful figure is legible but looks wrong, and stands as printed.
    """

    column: str
    printed: str | None
    reason: str
    is_doubtful: bool = False


class Row(NamedTuple):
    """`citation` is its source and its table together."""

    cells: Cells
    source: str
    table: str
    citation: str
    line: int
    corrections: tuple[Correction, ...] = ()


def citation(source: str, table: str) -> str:
    return f"{source}, {table}"


class Table(NamedTuple):
    part: str
    line: int
    variants: tuple[str, ...]
    rows: tuple[Row, ...]
    remarks: tuple[Correction, ...] = ()


class Document(NamedTuple):
    file: str
    header: Mapping[str, str]
    header_lines: Mapping[str, int]
    tables: tuple[Table, ...]

    def rows(self, part: str) -> list[Row]:
        return [row for table in self.tables if table.part == part for row in table.rows]
