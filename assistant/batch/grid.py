"""Rows of cells, the same for every format."""

import re
from collections.abc import Callable, Generator
from dataclasses import dataclass
from datetime import datetime, time
from typing import Literal, NamedTuple

from tools.base.errors import InputError

MOST_COLUMNS = 300
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\x00\x1a"))
_TO_ASCII = _INVISIBLE | {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_APOSTROPHE = re.compile(r"'(?=[-+=@\d])")
_NOTHING = re.compile(r"[-‐–—−_?.]*|н/д|нд|n/?a|null|none|nan|нет данных|неизв(?:\.|естн[оаы])?", re.IGNORECASE)


class Cell(NamedTuple):
    """`style` is Excel's number format. `merged` marks a copy of the merged cell above or to the left."""

    value: str | float | bool | datetime | time = ""
    style: str = ""
    fault: Literal["", "error", "formula"] = ""
    merged: Literal["", "above", "left"] = ""

    @property
    def text(self) -> str:
        """What the cell shows, on one line."""
        value = self.value
        if isinstance(value, str):
            text = " ".join((value if value.isascii() and value.isprintable() else value.translate(_TO_ASCII)).split())
            return text[1:] if _APOSTROPHE.match(text) else text
        if isinstance(value, bool):
            return "да" if value else "нет"
        if isinstance(value, float):
            return f"{value:.15g}".replace(".", ",")
        if isinstance(value, datetime):
            return f"{value:%d.%m.%Y %H:%M}".removesuffix(" 00:00")
        return f"{value:%H:%M:%S}"

    @property
    def is_blank(self) -> bool:
        """Empty, or a dash or a word that stands for no value."""
        return not self.fault and isinstance(self.value, str) and bool(_NOTHING.fullmatch(self.text))


EMPTY = Cell()


class Row(NamedTuple):
    """A row with something in it. `number` is the one that a spreadsheet shows, and `level` its depth in groups."""

    number: int
    cells: list[Cell]
    level: int = 0

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else EMPTY


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows` reads from the start at each call. `filled_rows` counts them quickly. `separator` is a CSV's."""

    name: str
    rows: Callable[[], Generator[Row, None, None]]
    filled_rows: Callable[[], int]
    separator: str = ""
    hidden: bool = False


def too_wide(number: int) -> InputError:
    return InputError("", f"В строке {number} больше {MOST_COLUMNS} столбцов. Оставьте в таблице только нужные.")


def column_letter(index: int) -> str:
    """
    >>> column_letter(0), column_letter(26)
    ('A', 'AA')
    """
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
