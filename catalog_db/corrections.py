"""Every place where the data departs from a printed page, or doubts it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from catalog_db.records import Correction, Document, Row, Table

_NAMING_COLUMNS = ("size", "id", "key", "option", "hub")


@dataclass(frozen=True, slots=True)
class Entry:
    """A correction in its place. Without a `row` it is a remark on the whole table."""

    table: Table
    row: Row | None
    correction: Correction

    @property
    def label(self) -> str:
        """What tells the row from its neighbours; empty if it speaks of every size."""
        cells = self.row.cells if self.row else {}
        names = [cells[column] for column in _NAMING_COLUMNS if cells.get(column, "*") != "*"]
        if "poles" in cells:
            names.append(f"{cells['poles']}P")
        return " ".join(names)

    @property
    def value(self) -> Any:
        return self.row.cells.get(self.correction.column) if self.row else None

    @property
    def citation(self) -> str:
        return self.table.rows[0].citation


def table_entries(table: Table, rows: Iterable[Row]) -> Iterator[Entry]:
    for remark in table.remarks:
        yield Entry(table, None, remark)
    for row in rows:
        for correction in row.corrections:
            yield Entry(table, row, correction)


def entries(document: Document) -> list[Entry]:
    return [entry for table in document.tables for entry in table_entries(table, table.rows)]
