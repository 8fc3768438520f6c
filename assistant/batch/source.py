"""Opens a file by what it holds, whatever its name says. A format's reader is imported only for its files."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal
from zipfile import ZipFile

from assistant.batch import csv_source
from assistant.batch.grid import Sheet
from assistant.batch.settings import Format, Settings
from catalog_db.encoding import decode
from tools.base.errors import InputError

_Kind = Literal["zip", "xls", "html", "xml2003", "flat_ods", "csv"]
_RESAVE = "Откройте его в Excel или LibreOffice и сохраните как XLSX или CSV."
_OTHER_FORMATS = {
    (b"%PDF",): "Это PDF, а нужна сама таблица: файл XLSX или CSV.",
    (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"): "Это архив. Распакуйте его и укажите файл XLSX или CSV.",
    (b"MIME-Version:",): f"Это веб-архив MHT. {_RESAVE}",
    (b"MOXCEL",): "Это табличный документ 1С (MXL). Сохраните его в 1С как XLSX или XLS.",
}
# A container, or the first record of a workbook that has none.
_XLS = re.compile(rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x14]\x00")
_MARKUP = re.compile(r"\s*<(?:[?!]|[a-z][\w:]*(?:>|\s+[\w:-]+\s*=|\s*/>))", re.IGNORECASE)
_HTML = re.compile(r"<(?:html|head|body|meta|table|style|div|!doctype html)\b", re.IGNORECASE)
_HEAD_BYTES = 16_384


def format_of(path: Path) -> Format:
    """The format in which this file is answered by default."""
    return "csv" if _kind_of(path) == "csv" else "xlsx"


def _kind_of(path: Path) -> _Kind:
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if _XLS.match(head):
        return "xls"
    for starts, message in _OTHER_FORMATS.items():
        if head.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(starts):
            raise InputError("", message)
    text = decode(head)
    if not _MARKUP.match(text):
        return "html" if re.search(r"<table\b.*<t[dh]\b", text, re.IGNORECASE | re.DOTALL) else "csv"
    if re.search(r"<(?:\w+:)?Workbook\b", text):
        return "xml2003"
    if re.search(r"<\w+:document\b", text) and "opendocument" in text:
        return "flat_ods"
    if _HTML.search(text):
        return "html"
    if text.lstrip().startswith("<?xml"):
        raise InputError("", f"Это файл XML, но не таблица. {_RESAVE}")
    return "csv"


@contextmanager
def open_sheets(path: Path, settings: Settings) -> Iterator[list[list[Sheet]]]:
    """For each sheet, the ways in which it may be read."""
    settings.limits.check_size(path.stat().st_size)
    csv_source.check_encoding(settings.encoding)
    kind = _kind_of(path)
    if kind == "csv":
        yield [csv_source.readings(path, settings.encoding)]
        return

    from assistant.batch.parsing import undamaged

    if kind != "zip":
        with undamaged():
            sheets = _unpacked_sheets(path, kind, settings)
        yield [[sheet] for sheet in sheets]
        return
    with undamaged():
        archive = ZipFile(path)
    with archive:
        # zipfile never reads a part past its declared size, so the declared sizes can be trusted.
        settings.limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
        with undamaged():
            sheets = _packed_sheets(archive, settings)
        yield [[sheet] for sheet in sheets]


def _packed_sheets(archive: ZipFile, settings: Settings) -> list[Sheet]:
    from assistant.batch import ods_source, xlsx_source
    from assistant.batch.parsing import chunks_of

    names = archive.namelist()
    if "content.xml" not in names:
        return xlsx_source.Workbook(archive).sheets()
    if "mimetype" in names and b"spreadsheet" not in archive.read("mimetype"):
        raise InputError("", "Это документ OpenDocument, но не таблица. Сохраните таблицу как ODS, XLSX или CSV.")
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError("", "Книга защищена паролем. Откройте её в LibreOffice и сохраните без пароля.")
    with archive.open("content.xml") as content:
        return ods_source.sheets(chunks_of(content), settings.limits)


def _unpacked_sheets(path: Path, kind: _Kind, settings: Settings) -> list[Sheet]:
    if kind == "xls":
        from assistant.batch import xls_source

        return xls_source.sheets(path, settings)

    from assistant.batch import html_source, ods_source, xml2003_source

    # The encoding that such a file declares is often not the one that it has.
    data = path.read_bytes()
    text = (data.decode(settings.encoding, "replace") if settings.encoding else decode(data)).lstrip("\ufeff \t\r\n")
    if kind == "html":
        return html_source.sheets(text, settings.limits)
    read = xml2003_source.sheets if kind == "xml2003" else ods_source.sheets
    return read([text], settings.limits)
