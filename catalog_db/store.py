"""The SQLite cache of validated catalog files: keyed by their hash, built atomically, in memory if need be."""

import hashlib
import json
import os
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path
from types import MappingProxyType
from typing import Any

from pydantic_core import from_json

from catalog_db.records import Correction, Document, Row, Table, citation

# Every edit of a user's file makes a new cache; a few are kept, since several installations may share the folder.
_KEPT_CACHES = 8
_FILES = "select file, header, header_lines from files order by rowid"
_TABLES = "select file, line, part, variants, source, title, remarks, lists, rows from file_tables order by rowid"


def fingerprint(contents: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for content in contents:
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()[:12]


def cached(key: str, parse: Callable[[], list[Document]]) -> list[Document]:
    """The documents stored under `key`; `parse` runs only when the cache is absent or damaged."""
    path = None
    with suppress(sqlite3.Error, OSError, RuntimeError, ValueError):
        path = cache_folder() / f"catalog-{key}.db"
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as connection:
            return _read(connection, key)
    with closing(_build(parse(), key)) as connection:
        if path:
            with suppress(sqlite3.Error, OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                save(connection, path)
                _prune(path)
        return _read(connection, key)


def cache_folder() -> Path:
    if chosen := os.environ.get("MUFTA_CACHE_DIR"):
        return Path(chosen).absolute()
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(base).absolute() / "mufta"


def save(connection: sqlite3.Connection, path: Path) -> None:
    """Readers see the old file or the whole new one."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "draft.db"
        with closing(sqlite3.connect(draft)) as target:
            connection.backup(target)
        draft.replace(path)


def _prune(current: Path) -> None:
    others = set(current.parent.glob(f"catalog-{'[0-9a-f]' * 12}.db")) - {current}
    for stale in sorted(others, key=lambda path: path.stat().st_mtime, reverse=True)[_KEPT_CACHES - 1 :]:
        stale.unlink()


def _build(documents: list[Document], key: str) -> sqlite3.Connection:
    # sqlite_utils is slow to import, and a run that finds its cache does not need it.
    from sqlite_utils import Database

    connection = sqlite3.connect(":memory:")
    database = Database(connection)
    # As JSON, a file name may hold bytes that are not text.
    database.table("files").insert_all(
        {"file": json.dumps(each.file), "header": dict(each.header), "header_lines": dict(each.header_lines)}
        for each in documents
    )
    database.table("file_tables").insert_all(
        {
            "file": json.dumps(document.file),
            "line": table.line,
            "part": table.part,
            "variants": " ".join(table.variants),
            "source": table.rows[0].source,
            "title": table.rows[0].table,
            "remarks": _listed(table.remarks),
            "lists": " ".join({name for row in table.rows for name, cell in row.cells.items() if type(cell) is tuple}),
            "rows": [[row.line, dict(row.cells), _listed(row.corrections)] for row in table.rows],
        }
        for document in documents
        for table in document.tables
    )
    stored = [*connection.execute(_FILES), *connection.execute(_TABLES)]
    database.table("seal").insert({"checksum": _checksum(key, stored)})
    return connection


def _checksum(key: str, stored: list[tuple[Any, ...]]) -> str:
    """SQLite does not notice a changed digit inside a row; this does."""
    return fingerprint([key.encode(), "\n".join([str(cell) for row in stored for cell in row]).encode()])


def _listed(corrections: tuple[Correction, ...]) -> list[list[object]]:
    return [[each.column, each.printed, each.reason, each.is_doubtful] for each in corrections]


def _corrections(listed: list[Any]) -> tuple[Correction, ...]:
    return tuple([Correction(*each) for each in listed]) if listed else ()


def _read(connection: sqlite3.Connection, key: str) -> list[Document]:
    files, stored_tables = connection.execute(_FILES).fetchall(), connection.execute(_TABLES).fetchall()
    if connection.execute("select checksum from seal").fetchall() != [(_checksum(key, files + stored_tables),)]:
        raise sqlite3.DatabaseError("the cache is damaged")
    tables = defaultdict(list)
    for file, line, part, variants, source, title, remarks, lists, stored in stored_tables:
        listed = from_json(stored)
        for name in lists.split():
            for _, cells, _ in listed:
                if name in cells:
                    cells[name] = tuple(cells[name])
        cited = citation(source, title)
        rows = [
            Row(MappingProxyType(cells), source, title, cited, at, _corrections(fixes)) for at, cells, fixes in listed
        ]
        tables[file].append(Table(part, line, tuple(variants.split()), tuple(rows), _corrections(from_json(remarks))))
    return [
        Document(
            json.loads(file),
            MappingProxyType(json.loads(header)),
            MappingProxyType(json.loads(lines)),
            tuple(tables[file]),
        )
        for file, header, lines in files
    ]
