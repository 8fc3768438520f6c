"""Text from the standard input."""

import io
import sys
from collections.abc import Iterator
from typing import IO

from catalog_db.encoding import read_lines
from tools.base.errors import InputError


def stream() -> IO[bytes]:
    if sys.stdin is None:
        raise InputError("", "Стандартный ввод закрыт.")
    return sys.stdin.buffer


def lines() -> Iterator[str]:
    return read_lines(stream())


def message() -> str:
    from assistant.reader import MESSAGE_LIMIT

    # Four bytes a character at most, and some more so that a longer text is refused and not cut.
    return "".join(read_lines(io.BytesIO(stream().read(8 * MESSAGE_LIMIT))))
