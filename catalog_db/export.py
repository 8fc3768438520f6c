"""The catalog as a SQLite file for people to query. docs/catalog.md describes its tables."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from sqlite_utils import Database, suggest_column_types

from catalog_db import store
from catalog_db.columns import declared_columns, find_column
from catalog_db.corrections import entries
from catalog_db.family import Family, Item
from catalog_db.loader import Catalog
from catalog_db.records import Cells

EXPORT_FORMAT = 1
# SQLite keeps four bytes at offset 68 for the program that owns a file.
_APPLICATION_ID = b"MUFT"
_REFERENCE_NAMES = {"air": "motors_air", "a_series": "motors_4a", "iec": "motors_iec", "bands": "factor_bands"}
_LEADING = ("rated_torque_nm", "max_torque_nm", "max_speed_rpm", "outer_diameter_mm", "length_mm")

Record = dict[str, Any]


def may_replace(path: Path) -> bool:
    """Only an earlier export or an empty file is overwritten."""
    if not path.is_file():
        return not path.exists()
    with path.open("rb") as file:
        head = file.read(72)
    return not head or head[68:] == _APPLICATION_ID


def export(catalog: Catalog, path: Path) -> dict[str, int]:
    """Writes the file whole or not at all, and returns the number of rows in each table."""
    tables: dict[str, list[Record]] = {}
    for name, record in _records(catalog):
        tables.setdefault(name, []).append(record)
    with closing(sqlite3.connect(":memory:")) as connection:
        database = Database(connection)
        for name, records in tables.items():
            # The types come from all rows, because most columns are empty in the first ones.
            types = suggest_column_types(records)
            table = database.table(name).create(types)
            table.insert_all({column: record.get(column) for column in types} for record in records)
            if keys := [key for key in ("family", "variant", "size") if key in types]:
                table.create_index(keys)
        database.execute(f"pragma application_id = {int.from_bytes(_APPLICATION_ID)}")
        store.save(connection, path)
    return {name: len(records) for name, records in tables.items()}


def _records(catalog: Catalog) -> Iterator[tuple[str, Record]]:
    yield "about", {"format": EXPORT_FORMAT, "catalog_version": catalog.version}
    for family in catalog.families.values():
        yield from _family_records(family)
        for item in family.items:
            yield from _item_records(item)
    for document in catalog.references:
        for table in document.tables:
            for row in table.rows:
                record = {**row.cells, **_rows_taken(catalog, table.part, row.cells), "source": row.citation}
                yield _REFERENCE_NAMES.get(table.part, table.part), record
    for document in (*(family.document for family in catalog.families.values()), *catalog.references):
        for entry in entries(document):
            correction = entry.correction
            record = {
                "family": document.header.get("family"),
                "variants": " ".join(entry.table.variants) or None,
                "size": entry.label or None,
                "name": correction.column or None,
                "printed": correction.printed,
                "accepted": None if entry.value is None else _text(entry.value),
                "reason": correction.reason,
                "source": entry.citation,
            }
            yield "corrections", record
    for name, column in declared_columns().items():
        yield "columns", {"name": name, "title": column.title, "unit": column.unit}


def _rows_taken(catalog: Catalog, part: str, cells: Cells) -> Record:
    """A machine and a load class get a column for each maker's table, with their row or their factor in it."""
    if part == "machines":
        rows = [row.cells for row in catalog.reference("machine_rows") if cells["id"] in row.cells["machines"]]
    elif part == "load_classes":
        rows = [row.cells for row in catalog.reference("load_rows") if cells["load"] == row.cells["load"]]
    else:
        return {}
    return {
        row["id"].replace("-", "_") + "_factor" * ("key" not in row): row.get("key") or row["factor"] for row in rows
    }


def _family_records(family: Family) -> Iterator[tuple[str, Record]]:
    described = {name: getattr(family, name) for name in ("title", "maker", "kind", "method", "code")}
    yield "families", {"family": family.id, **described}
    for variant in family.variants.values():
        yield "variants", {"family": family.id, "variant": variant.id, "title": variant.title}
    for coupling in family.couplings:
        key = {**_key(coupling.item), "option": coupling.option.id if coupling.option else None}
        bores = {"min_bore_mm": coupling.min_bore_mm, "max_bore_mm": coupling.known_max_bore_mm}
        # Some families give these by hub: the first hub is the standard one.
        leading = {name: coupling.limits.get(name, coupling.hubs[0].cells.get(name)) for name in _LEADING}
        source = coupling.citations["rated_torque_nm"]
        yield "couplings", {**key, **leading, **_named(coupling.limits), **bores, "source": source}
        for hub in coupling.hubs:
            record = {**key, "hub": hub.name or None, "side": hub.side or None, "design": hub.design}
            record |= {
                "min_bore_mm": hub.min_bore_mm,
                "max_bore_mm": coupling.known_max_bore_mm and hub.max_bore_mm,
                "bores_mm": hub.bores_mm or None,
            }
            record |= {name: hub.cells.get(name) for name in ("length_mm", "hub_length_mm", "outer_diameter_mm")}
            yield "hubs", {**record, "source": hub.row.citation}


def _item_records(item: Item) -> Iterator[tuple[str, Record]]:
    key = _key(item)
    for part in ("spacers", "misalignment"):
        for row in item.parts.get(part, ()):
            yield part, {**key, **_named(row.cells), "source": row.citation}
    for row in item.parts.get("clamp", ()):
        for bore_mm, torque_nm in zip(row.cells["bores_mm"], row.cells["torques_nm"], strict=True):
            yield "clamp_torques", {**key, "bore_mm": bore_mm, "torque_nm": torque_nm, "source": row.citation}

    printed = [("sizes", None, item.origins[name], name) for name in item.figures]
    printed += [("later", None, item.later_origins[name], name) for name in item.later]
    listed = [
        (part, number, row, name)
        for part, rows in item.parts.items()
        for number, row in enumerate(rows, 1)
        for name in row.cells
        if name != "size"
    ]
    for part, number, row, name in (*printed, *listed):
        value, column = row.cells[name], find_column(name)
        numeric = isinstance(value, int | float)
        record = {**key, "part": part, "row": number, "name": name, "title": column and column.title}
        record |= {"value": value if numeric else None, "text": None if numeric else _text(value)}
        yield "figures", {**record, "unit": column and column.unit, "source": row.citation}


def _key(item: Item) -> Record:
    return {"family": item.family, "variant": item.variant.id, "size": item.size}


def _named(cells: Cells) -> Record:
    """Without lettered dimensions: SQLite would take `dim_L3_mm` and `dim_l3_mm` for one column."""
    keys = ("size", "variant", "option")
    return {name: value for name, value in cells.items() if name in declared_columns() and name not in keys}


def _text(value: Any) -> str:
    return " ".join(map(str, value)) if isinstance(value, tuple) else str(value)
