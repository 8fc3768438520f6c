"""Opens a file by what it holds, whatever its name says."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

from assistant.batch import csv_source
from assistant.batch.grid import Sheet
from assistant.batch.settings import Format, Settings
from tools.base.errors import InputError

_RESAVE = "Откройте его в Excel или LibreOffice и сохраните как XLSX или CSV."
_OTHER_FORMATS = {
    (b"\xd0\xcf\x11\xe0",): f"Это файл старого формата XLS или книга с паролем. {_RESAVE[:-1]}, без пароля.",
    (b"%PDF",): "Это PDF, а нужна сама таблица: файл XLSX или CSV.",
    (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"): "Это архив. Распакуйте его и укажите файл XLSX или CSV.",
    (b"<?xml", b"<html", b"<HTML", b"<!DOCTYPE", b"<!doctype", b"<table"): f"Это файл XML или HTML. {_RESAVE}",
}


def format_of(path: Path) -> Format:
    with path.open("rb") as file:
        head = file.read(128).removeprefix(b"\xef\xbb\xbf").lstrip()
    if b"opendocument" in head and head.startswith(b"PK"):
        raise InputError("", f"Это файл OpenDocument (ODS). {_RESAVE}")
    for starts, message in _OTHER_FORMATS.items():
        if head.startswith(starts):
            raise InputError("", message)
    return "xlsx" if head.startswith((b"PK\x03\x04", b"PK\x05\x06")) else "csv"


@contextmanager
def open_sheets(path: Path, settings: Settings) -> Iterator[list[list[Sheet]]]:
    """For each sheet, the ways in which it may be read."""
    settings.limits.check_size(path.stat().st_size)
    if format_of(path) == "csv":
        yield [csv_source.readings(path, settings.encoding)]
        return

    from assistant.batch.xlsx_source import Workbook, undamaged

    with undamaged():
        archive = ZipFile(path)
    with archive:
        # zipfile never reads a part past its declared size, so the declared sizes can be trusted.
        settings.limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
        with undamaged():
            sheets = Workbook(archive).sheets()
        yield [[sheet] for sheet in sheets]
