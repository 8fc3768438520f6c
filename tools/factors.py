"""The makers' factor tables, and the load classes that lead to their rows."""

from functools import cache

from catalog_db import reference
from catalog_db.records import Cells, Row
from tools.numbers import within

LOADS = ("uniform", "light", "medium", "heavy", "very_heavy")


@cache
def factor_rows(table: str) -> dict[str, Row]:
    return {row.cells["key"]: row for row in reference("factors") if row.cells["id"] == table}


@cache
def bands(table: str) -> list[Row]:
    return [row for row in reference("bands") if row.cells["id"] == table]


def band(table: str, value: float) -> Row | None:
    """Between two bands the next one up counts; past the table's end there is none."""
    rows = bands(table)
    if value < rows[0].cells.get("from_c", value):
        return None
    return next((row for row in rows if "up_to" not in row.cells or within(value, row.cells["up_to"])), None)


@cache
def load_class(load: str) -> Cells:
    return next(row.cells for row in reference("load_classes") if row.cells["load"] == load)
