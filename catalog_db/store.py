"""The SQLite cache of validated catalog files: keyed by their hash, built atomically, in memory if need be."""

import hashlib
import json
import os
import sqlite3
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from catalog_db.records import Correction, Document, Row, Table

if TYPE_CHECKING:
    from sqlite_utils import Database


def fingerprint(contents: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for content in contents:
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()[:12]


def cached(key: str, parse: Callable[[], list[Document]]) -> list[Document]:
    """The documents stored under `key`; `parse` runs only when the cache is absent or damaged."""
    path = None
    with suppress(sqlite3.Error, OSError, RuntimeError, ValueError):
        path = _folder() / f"catalog-{key}.db"
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as connection:
            return _read(connection)
    documents = parse()
    with closing(build(documents).conn) as connection:
        if path:
            with suppress(sqlite3.Error, OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                save(connection, path)
        return _read(connection)


def _folder() -> Path:
    if chosen := os.environ.get("MUFTA_CACHE_DIR"):
        return Path(chosen).absolute()
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(base).absolute() / "mufta"


def save(connection: sqlite3.Connection, path: Path) -> None:
    """Readers see the old file or the whole new one."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / path.name
        with closing(sqlite3.connect(draft)) as target:
            connection.backup(target)
        draft.replace(path)


def build(documents: list[Document]) -> "Database":
    # sqlite_utils is slow to import, and a run that finds its cache does not need it.
    from sqlite_utils import Database

    database = Database(memory=True)
    database.table("files").insert_all(
        {"file": each.file, "header": dict(each.header), "header_lines": dict(each.header_lines)} for each in documents
    )
    database.table("file_tables").insert_all(
        {
            "file": document.file,
            "line": table.line,
            "part": table.part,
            "variants": " ".join(table.variants),
            "source": table.rows[0].source,
            "title": table.rows[0].table,
            "remarks": _listed(table.remarks),
            "rows": [[row.line, dict(row.cells), _listed(row.corrections)] for row in table.rows],
        }
        for document in documents
        for table in document.tables
    )
    return database


def _listed(corrections: tuple[Correction, ...]) -> list[list[str | None]]:
    return [[each.column, each.printed, each.reason] for each in corrections]


def _corrections(listed: list[Any]) -> tuple[Correction, ...]:
    return tuple([Correction(*each) for each in listed])


def _frozen(cells: dict[str, Any]) -> MappingProxyType[str, Any]:
    return MappingProxyType({name: tuple(value) if type(value) is list else value for name, value in cells.items()})


def _read(connection: sqlite3.Connection) -> list[Document]:
    tables = defaultdict(list)
    query = "select file, line, part, variants, source, title, remarks, rows from file_tables order by rowid"
    for file, line, part, variants, source, title, remarks, stored in connection.execute(query):
        rows = [Row(_frozen(cells), source, title, at, _corrections(fixes)) for at, cells, fixes in json.loads(stored)]
        tables[file].append(Table(part, line, tuple(variants.split()), tuple(rows), _corrections(json.loads(remarks))))
    return [
        Document(file, _frozen(json.loads(header)), _frozen(json.loads(lines)), tuple(tables[file]))
        for file, header, lines in connection.execute("select file, header, header_lines from files order by rowid")
    ]
