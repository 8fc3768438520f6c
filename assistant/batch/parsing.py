"""What the readers of workbooks share."""

import math
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import lru_cache, partial
from typing import IO
from xml.parsers import expat
from zipfile import BadZipFile

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

from assistant.batch.grid import Cell
from tools.base.errors import InputError

Attributes = dict[str, str]
UNREADABLE = Cell("########", fault="error")
_CHUNK_BYTES = 65_536
_is_date = lru_cache(maxsize=256)(is_date_format)


def damaged() -> InputError:
    return InputError("", "Книга повреждена или скопирована не целиком. Откройте её в Excel и сохраните заново.")


@contextmanager
def undamaged() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError, OSError):
        raise damaged() from None


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, _CHUNK_BYTES), b"")


def feed(parser: expat.XMLParserType, chunks: Iterable[bytes | str]) -> Iterator[None]:
    """Pauses after each chunk. Entities need a DTD, and no workbook has one."""
    parser.StartDoctypeDeclHandler = _refuse_dtd
    parser.buffer_text = True
    for chunk in chunks:
        parser.Parse(chunk, False)
        yield
    parser.Parse(b"", True)
    yield


def _refuse_dtd(*_: object) -> None:
    raise damaged()


def without_prefixes(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def count_in(attributes: Attributes, name: str, default: int = 1) -> int:
    return max(default, int(attributes.get(name) or default))


def number_cell(value: float, style: str, epoch: datetime = WINDOWS_EPOCH) -> Cell:
    """A number under an Excel format, which may make it a date."""
    if not math.isfinite(value):
        return UNREADABLE
    if style and _is_date(style):
        with suppress(OverflowError, ValueError):
            return Cell(from_excel(value, epoch), style)
        return UNREADABLE
    return Cell(value, "" if style.lower() in ("general", "@") else style)


def date_cell(text: str) -> Cell:
    """From ISO 8601."""
    with suppress(ValueError):
        return Cell(datetime.fromisoformat(text).replace(tzinfo=None), "dd.mm.yyyy")
    return UNREADABLE
