"""A sheet that can be parsed only once, kept packed so that it can be read many times in little memory."""

import pickle
import re
import zlib
from collections.abc import Generator, Iterator

from assistant.batch.grid import EMPTY, MOST_COLUMNS, Cell, Row, Sheet, too_wide
from assistant.batch.merges import Merge, with_merges
from assistant.batch.settings import Limits

_BATCH_ROWS = 250
_SHOWN_UNIT = re.compile(r"[-−+]?[\d\s.,]*\d\s*([^\d\s.,\"][^\"]{0,23})")


class Shelf:
    def __init__(self, name: str, limits: Limits, *, hidden: bool = False) -> None:
        self.merges: list[Merge] = []
        self._name, self.hidden = name, hidden
        # Beyond this the sheet is refused by its count, or is no table of drives.
        self._most_rows = limits.rows + _BATCH_ROWS
        self._count, self._too_wide_at = 0, 0
        self._batch: list[tuple[Row, int]] = []
        self._packed: list[bytes] = []

    def put(self, row: Row, index: int, cell: Cell, times: int = 1) -> None:
        if cell == EMPTY:
            return
        if index + times > MOST_COLUMNS:
            self._too_wide_at = self._too_wide_at or row.number
            return
        row.cells.extend([EMPTY] * (index - len(row.cells)))
        row.cells[index : index + times] = [cell] * times

    def add(self, row: Row, times: int = 1) -> None:
        if not row.cells:
            return
        if self._count < self._most_rows:
            self._batch.append((row, min(times, self._most_rows)))
            if len(self._batch) == _BATCH_ROWS:
                self._pack()
        self._count += times

    def sheet(self) -> Sheet:
        self._pack()
        return Sheet(self._name, self._rows, lambda: self._count, hidden=self.hidden)

    def _pack(self) -> None:
        self._packed.append(zlib.compress(pickle.dumps(self._batch), 1))
        self._batch = []

    def _rows(self) -> Generator[Row, None, None]:
        return with_merges(self._unpacked(), self.merges)

    def _unpacked(self) -> Iterator[Row]:
        for packed in self._packed:
            for row, times in pickle.loads(zlib.decompress(packed)):
                if 0 < self._too_wide_at <= row.number:
                    break
                yield from (Row(row.number + step, row.cells.copy(), row.level) for step in range(times))
        if self._too_wide_at:
            raise too_wide(self._too_wide_at)


def text_cell(text: str) -> Cell:
    return Cell(text) if text.strip() else EMPTY


def style_of_shown(text: str) -> str:
    """The Excel format that would show a number with this unit.

    >>> style_of_shown("750 Вт"), style_of_shown("95%"), style_of_shown("1 460,0")
    ('General" Вт"', '0.0#%', '')
    """
    found = _SHOWN_UNIT.fullmatch(text.strip())
    return "" if not found else "0.0#%" if found[1] == "%" else f'General" {found[1]}"'
