"""Finds the catalog files, ours and the user's, and loads them once for the process."""

import gc
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

from catalog_db import store
from catalog_db.assemble import assemble
from catalog_db.columns import DATA, family_order
from catalog_db.errors import CatalogError
from catalog_db.family import Family
from catalog_db.records import Document, Row


@dataclass(frozen=True, slots=True, eq=False)
class Catalog:
    """`version` is the hash of the data, the user's own files included."""

    version: str
    families: Mapping[str, Family]
    references: tuple[Document, ...]

    def reference(self, part: str) -> list[Row]:
        return [row for document in self.references for row in document.rows(part)]


@cache
def catalog() -> Catalog:
    return load(os.environ.get("MUFTA_CATALOGS"))


def reference(part: str) -> list[Row]:
    """The rows of a table that belongs to no family: machines, factors, motors, keys."""
    return catalog().reference(part)


def load(user_folder: str | None = None) -> Catalog:
    references = _files(DATA / "makers", "*.txt") | _files(DATA / "reference", "*.txt")
    families = _our_families() | (_user_files(user_folder) if user_folder else {})
    contents = [*_files(DATA, "*.txt").values(), *references.values(), *families.values()]
    # Git on Windows changes the ends of lines, and no figure with them.
    version = store.fingerprint(each.replace(b"\r\n", b"\n") for each in contents)
    # The cache also depends on the code that filled it, and on the file names that errors show.
    key = store.fingerprint([version.encode(), *_files(DATA.parent, "*.py").values(), *map(os.fsencode, families)])
    with _collector_paused():
        documents = store.cached(key, lambda: _parsed(references, families))
        assembled = map(assemble, documents[len(references) :])
        by_id = {family.id: family for family in assembled}
    return Catalog(version, MappingProxyType(by_id), tuple(documents[: len(references)]))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Loading makes thousands of objects and no garbage; searching them for cycles would take a third of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _parsed(references: dict[str, bytes], families: dict[str, bytes]) -> list[Document]:
    # A run that finds its cache needs neither module.
    from catalog_db.text_format import decode, parse
    from catalog_db.validate import validate_families

    documents = [parse(name, decode(name, content), ("sources",)) for name, content in references.items()]
    documents += [parse(name, decode(name, content)) for name, content in families.items()]
    validate_families(documents[len(references) :])
    return documents


def _files(folder: Path, pattern: str) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in sorted(folder.glob(pattern))}


def _our_families() -> dict[str, bytes]:
    files = _files(DATA / "families", "*.txt")
    return {f"{name}.txt": files[f"{name}.txt"] for name in family_order()} | files


def _user_files(folder: str) -> dict[str, bytes]:
    try:
        paths = sorted(Path(folder).expanduser().absolute().iterdir())
        # Editors and macOS leave hidden companions beside a file.
        return {
            str(path): path.read_bytes()
            for path in paths
            if path.suffix.lower() == ".txt" and not path.name.startswith((".", "~$"))
        }
    except (OSError, RuntimeError) as error:
        file = getattr(error, "filename", None) or folder
        raise CatalogError(str(file), 0, "не удалось прочитать; проверьте MUFTA_CATALOGS") from None
