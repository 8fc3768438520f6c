"""The rows of a sheet, written as XML here: through openpyxl they would cost more than all the rest of the output.

openpyxl still makes the workbook around them, with its styles and with empty sheets.
"""

import math
import re
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime, time
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from openpyxl.utils.datetime import to_excel

from assistant.batch.grid import column_letter
from assistant.disk import in_temporary, temporary_fault

Value = str | float | bool | datetime | time
_NO_ROWS = re.compile(rb"<sheetData\s*/>|<sheetData></sheetData>")
# Rows repeat themselves, so the harder levels save little and take twice as long.
_COMPRESSION = 3


class Styled(NamedTuple):
    """A text must hold no control characters. `style` is an index among the workbook's styles."""

    value: Value
    style: int


class Rows:
    """They wait in a temporary file until the workbook is saved."""

    def __init__(self, width: int) -> None:
        self.count = 0
        self._letters = [column_letter(index) for index in range(width)]
        with in_temporary():
            self._file = TemporaryFile()  # noqa: SIM115

    def add(self, cells: Iterable[Styled], height_pt: int) -> None:
        self.count = number = self.count + 1
        inside = "".join(
            f'<c r="{letter}{number}" s="{style}"{_content(value)}'
            for letter, (value, style) in zip(self._letters, cells, strict=True)
        )
        try:
            self._file.write(f'<row r="{number}" ht="{height_pt}" customHeight="1">{inside}</row>'.encode())
        except OSError as error:
            raise temporary_fault(error) from None

    def flush(self) -> None:
        self._file.flush()

    def write_sheet(self, archive: ZipFile, name: str, empty_sheet: bytes) -> None:
        before, after = _NO_ROWS.split(empty_sheet)
        # Not every spreadsheet reads ZIP64, so it is used only where it must be.
        is_huge = self._file.tell() + len(empty_sheet) > 0.9 * ZIP64_LIMIT
        self._file.seek(0)
        with archive.open(name, "w", force_zip64=is_huge) as part:
            part.write(before + b"<sheetData>")
            shutil.copyfileobj(self._file, part)
            part.write(b"</sheetData>" + after)

    def close(self) -> None:
        # After a full disk it would try once more to write what is no longer wanted.
        with suppress(OSError):
            self._file.close()


def save_with_rows(empty_book: IO[bytes], rows: Mapping[str, Rows], file: IO[bytes]) -> None:
    """`rows` are by the name of their sheet's part."""
    with ZipFile(empty_book) as source, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as archive:
        for name in source.namelist():
            if name in rows:
                rows[name].write_sheet(archive, name, source.read(name))
            else:
                archive.writestr(name, source.read(name))


def _content(value: Value) -> str:
    """The rest of a cell's element.

    >>> _content(7.5), _content(True), _content(""), _content(time(6))
    ('><v>7.5</v></c>', ' t="b"><v>1</v></c>', '/>', '><v>0.25</v></c>')
    """
    if isinstance(value, str):
        text = value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>' if text else "/>"
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    number = to_excel(value) if isinstance(value, datetime | time) else value  # type: ignore[no-untyped-call]
    return f"><v>{number:.16g}</v></c>" if math.isfinite(number) else "/>"
