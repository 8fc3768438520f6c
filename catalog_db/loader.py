"""Finds the catalog files, ours and the user's, and loads them once for the process."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

from catalog_db import store
from catalog_db.assemble import assemble
from catalog_db.columns import DATA
from catalog_db.errors import CatalogError
from catalog_db.family import Family
from catalog_db.records import Document, Row
from catalog_db.text_format import decode, parse
from catalog_db.validate import validate_family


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
    ours = {path.name: path.read_bytes() for path in sorted(DATA.glob("*/*.txt"))}
    theirs = _user_files(Path(user_folder)) if user_folder else {}
    files = ours | theirs
    version = store.fingerprint([*(path.read_bytes() for path in sorted(DATA.glob("*.txt"))), *files.values()])
    # The cache also depends on the code that filled it, and on the file names that errors show.
    code = [path.read_bytes() for path in sorted(DATA.parent.glob("*.py"))]
    key = store.fingerprint([version.encode(), *code, *map(os.fsencode, theirs)])

    def parse_all() -> list[Document]:
        documents = [parse(name, decode(name, content)) for name, content in files.items()]
        for document in documents:
            if "family" in document.header or document.file in theirs:
                validate_family(document)
        return documents

    documents = store.cached(key, parse_all)
    families: dict[str, Family] = {}
    for document in documents:
        if name := document.header.get("family"):
            if name in families:
                message = f"семейство {name} уже есть в файле {families[name].document.file}"
                raise CatalogError(document.file, document.header_lines["family"], message)
            families[name] = assemble(document)
    return Catalog(
        version, MappingProxyType(families), tuple(each for each in documents if "family" not in each.header)
    )


def _user_files(folder: Path) -> dict[str, bytes]:
    try:
        paths = sorted(path for path in folder.absolute().iterdir() if path.suffix.lower() == ".txt")
        return {str(path): path.read_bytes() for path in paths}
    except OSError as error:
        raise CatalogError(str(error.filename), 0, "не удалось прочитать; проверьте MUFTA_CATALOGS") from None
