"""Cache files that start with the hash of the rest: Python trusts marshalled data, and crashes on a changed byte."""

from contextlib import suppress
from pathlib import Path

from catalog_db import store


def _seal(path: Path, data: bytes) -> bytes:
    return store.fingerprint([path.name.encode(), data]).encode()


def read_sealed(path: Path) -> bytes | None:
    """None for a file that is missing, damaged, or being written."""
    with suppress(OSError):
        seal, _, data = path.read_bytes().partition(b"\n")
        if seal == _seal(path, data):
            return data
    return None


def write_sealed(path: Path, data: bytes) -> None:
    """A cache that cannot be written is done without."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_seal(path, data) + b"\n" + data)
