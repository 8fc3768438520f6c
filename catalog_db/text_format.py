"""The catalog file format, described in docs/catalog.md: `key: value` lines and tables with `|` between cells."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from types import MappingProxyType
from typing import Any

from catalog_db import encoding
from catalog_db.columns import declared_columns, find_column, sources
from catalog_db.errors import CatalogError
from catalog_db.records import FORMAT_VERSION, Correction, Document, Row, Table, citation, phrases

_SECTION = re.compile(r"\[([a-z_]+)\]")
_SETTING = re.compile(r"([a-z_]+):\s*(.*)")
_CORRECTED = re.compile(r"(.*?)\s*<(.*?)\s*#([\w-]+)>")
_NUMBER = re.compile(r"[-−+]?[0-9]{1,12}([.,][0-9]{1,12})?")
_ANGLE = re.compile(r"([0-9]{1,2})°(?:([0-5]?[0-9])[′'])?")
_ABSENT = ("", "-", "–", "—")
# The keyword that opens a reason in [corrections].
_DOUBTFUL = "Сомнительно"
_TABLE_SETTINGS = ("source", "table", "variants", "remarks")


@dataclass
class _Section:
    part: str
    line: int
    settings: dict[str, str] = field(default_factory=dict)
    setting_lines: dict[str, int] = field(default_factory=dict)
    lines: list[tuple[int, list[str]]] = field(default_factory=list)


def decode(file: str, data: bytes) -> str:
    """A byte that is not text may stand only in a comment."""
    text = encoding.decode(data)
    for number, line in enumerate(re.split(r"\r\n?|\n", text) if encoding.LOST in text else (), 1):
        if encoding.LOST in line and not line.lstrip().startswith("#"):
            raise CatalogError(file, number, "в строке есть знак не в той кодировке; исправьте его и сохраните в UTF-8")
    return text


def parse(file: str, text: str, lists: tuple[str, ...] = ()) -> Document:
    """`lists` names the sections that are no tables, and are read elsewhere."""
    head, *sections = _split(file, text)
    version = head.settings.get("format")
    if version != str(FORMAT_VERSION):
        found = f"указан формат {version}" if version else "не указан формат"
        line = head.setting_lines.get("format", 1)
        raise CatalogError(file, line, f"{found}; эта версия программы читает «format: {FORMAT_VERSION}»")
    if head.lines:
        raise CatalogError(file, head.lines[0][0], "строка таблицы стоит до заголовка раздела, например [sizes]")
    reasons = {key: text for each in sections if each.part == "corrections" for key, text in _reasons(file, each)}
    tables = tuple(_table(file, each, reasons) for each in sections if each.part not in ("corrections", *lists))
    return Document(file, MappingProxyType(head.settings), MappingProxyType(head.setting_lines), tables)


def _split(file: str, text: str) -> list[_Section]:
    sections = [_Section("", 1)]
    for number, raw in enumerate(re.split(r"\r\n?|\n", text), 1):
        line, current = " ".join(raw.split()), sections[-1]
        if not line or line.startswith("#"):
            continue
        if not line.isprintable():
            raise CatalogError(
                file, number, "в строке есть невидимые символы; сохраните файл как обычный текст в UTF-8"
            )
        if section := _SECTION.fullmatch(line):
            sections.append(_Section(section[1], number))
        elif not current.lines and (setting := _SETTING.fullmatch(line)):
            if setting[1] in current.settings:
                raise CatalogError(file, number, f"ключ {setting[1]} задан дважды")
            current.settings[setting[1]] = setting[2]
            current.setting_lines[setting[1]] = number
        else:
            current.lines.append((number, [cell.strip() for cell in line.split("|")]))
    return sections


def _reasons(file: str, section: _Section) -> list[tuple[str, str]]:
    for number, cells in section.lines:
        if len(cells) != 2:
            raise CatalogError(file, number, "в разделе [corrections] строка имеет вид «метка | причина»")
    return [(cells[0], cells[1]) for _, cells in section.lines]


def _table(file: str, section: _Section, reasons: Mapping[str, str]) -> Table:
    def correction(column: str, printed: str | None, mark: str, line: int) -> Correction:
        if mark not in reasons:
            raise CatalogError(file, line, f"метка {mark} не описана в разделе [corrections]")
        return Correction(column, printed, reasons[mark], reasons[mark].startswith(_DOUBTFUL))

    settings = section.settings
    for key, line in section.setting_lines.items():
        if key not in _TABLE_SETTINGS:
            raise CatalogError(file, line, f"у таблицы нет ключа {key}; есть: {', '.join(_TABLE_SETTINGS)}")
    for key in ("source", "table"):
        if not settings.get(key):
            raise CatalogError(file, section.line, f"у таблицы не указан {key}: каждая строка называет свой источник")
    if len(section.lines) < 2:
        raise CatalogError(file, section.line, "в таблице нужны строка с именами столбцов и хотя бы одна с данными")

    (header_line, columns), *lines = section.lines
    types = {}
    for column in columns:
        if column in types:
            raise CatalogError(file, header_line, f"столбец {column} повторяется")
        if (known := find_column(column)) is None:
            close = ", ".join(get_close_matches(column, declared_columns()))
            hint = f"; возможно, нужен {close}" if close else ""
            raise CatalogError(file, header_line, f"столбец «{column}» неизвестен{hint}")
        types[column] = known.type
    source = sources().get(settings["source"], settings["source"])
    rows = []
    for number, texts in lines:
        if len(texts) != len(columns):
            raise CatalogError(file, number, f"ячеек в строке: {len(texts)}, а столбцов: {len(columns)}")
        cells, corrections = {}, []
        for column, text in zip(columns, texts, strict=True):
            if corrected := _CORRECTED.fullmatch(text):
                text = corrected[1]
                corrections.append(correction(column, corrected[2] or None, corrected[3], number))
            if text not in _ABSENT:
                cells[column] = _value(file, number, column, types[column], text)
        title = settings["table"]
        rows.append(Row(MappingProxyType(cells), source, title, citation(source, title), number, tuple(corrections)))
    remarks = tuple(correction("", None, mark, section.line) for mark in settings.get("remarks", "").split())
    return Table(section.part, section.line, tuple(settings.get("variants", "").split()), tuple(rows), remarks)


def _value(file: str, line: int, column: str, kind: str, text: str) -> Any:
    def number(word: str) -> float:
        if angle := _ANGLE.fullmatch(word) if column.endswith("_deg") or column == "up_to" else None:
            return int(angle[1]) + int(angle[2] or 0) / 60
        if not _NUMBER.fullmatch(word):
            raise CatalogError(file, line, f"в столбце {column} нужно число, а записано «{word}»")
        value = float(word.replace(",", ".").replace("−", "-"))
        if value < 0 and not column.endswith(("_c", "_places_mm")):
            raise CatalogError(file, line, f"в столбце {column} число не может быть отрицательным")
        return int(value) if value.is_integer() else value

    if kind == "number":
        return number(text)
    if column == "size" and _NUMBER.fullmatch(text):
        return text.replace(",", ".")
    if kind == "numbers":
        return tuple(number(word) for word in text.split())
    if kind == "words":
        return tuple(text.split())
    if kind == "phrases":
        return phrases(text)
    if kind != "text" and text not in kind.split("/"):
        raise CatalogError(file, line, f"в столбце {column} допустимы значения: {kind.replace('/', ', ')}")
    return text
