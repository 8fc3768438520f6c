"""Delimited text as people save it."""

import csv
import re
from collections import deque
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from assistant.batch.grid import MOST_COLUMNS, Cell, Row, Sheet, too_wide
from catalog_db.encoding import read_lines
from tools.base.errors import InputError, quoted

# A comma comes last: the other separators' files are full of decimal commas and of «Мощность, кВт».
_SEPARATORS = "\t;|,"
# A table of one column is read with a separator that no text holds.
WHOLE_LINE = "\uffff"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_BETWEEN_QUOTED = re.compile(r'"[,;\t] ?"')
_MOST_LINES_IN_ROW = 100


def readings(path: Path, encoding: str | None) -> list[Sheet]:
    """The file under each separator that it may have; the header tells which is right."""
    lines = partial(_lines, path, encoding)
    first = list(islice(lines(), 200))
    if any(sum(char < "\t" for char in line[:1000].rstrip("\x00")) > 2 for line in first):
        raise InputError("", "Это не таблица: нужен файл CSV или XLSX.")
    declared = _DECLARED.fullmatch(first[0]) if first else None
    separators = [declared[1]] if declared else [each for each in _SEPARATORS if any(each in line for line in first)]
    return [_sheet(lines, each, skipped=int(bool(declared))) for each in (*separators, WHOLE_LINE)]


def _sheet(lines: Callable[[], Iterator[str]], separator: str, *, skipped: int) -> Sheet:
    def filled() -> Iterator[tuple[int, list[str]]]:
        records = enumerate(_records(islice(lines(), skipped, None), separator), 1)
        return (record for record in records if any(map(str.strip, record[1])))

    return Sheet("", lambda: (_row(*each) for each in filled()), lambda: sum(1 for _ in filled()), separator)


def check_encoding(encoding: str | None) -> None:
    try:
        b"    ".decode(encoding or "utf-8", "replace")
    except (LookupError, ValueError):
        raise InputError("", f"Кодировка {quoted(encoding)} неизвестна. Примеры: utf-8, cp1251, cp866.") from None


def _lines(path: Path, encoding: str | None) -> Generator[str, None, None]:
    with path.open("rb") as file:
        try:
            yield from read_lines(file, encoding)
        except UnicodeError:
            raise InputError("", f"Файл не читается в кодировке {encoding}. Сохраните его в UTF-8.") from None


def _row(number: int, texts: list[str]) -> Row:
    if any(map(str.strip, texts[MOST_COLUMNS:])):
        raise too_wide(number)
    return Row(number, [Cell(text) for text in texts[:MOST_COLUMNS]])


def _records(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    """A quote that is never closed spoils its own line and swallows no other."""
    ahead: deque[str] = deque()
    while line := ahead.popleft() if ahead else next(lines, ""):
        if '"' not in line:
            yield line.rstrip("\n").split(separator)
            continue
        ahead.extend(islice(lines, _MOST_LINES_IN_ROW - len(ahead)))
        reader = csv.reader((line, *ahead), delimiter=separator, strict=True, skipinitialspace=True)
        try:
            texts = next(reader)
        except csv.Error:
            yield _loosely(line, separator)
            continue
        more = list(islice(ahead, reader.line_num - 1))
        if more and _are_rows([line, *more], separator, len(texts)):
            yield _loosely(line, separator)
            continue
        for _ in more:
            ahead.popleft()
        yield texts


def _are_rows(lines: list[str], separator: str, cells: int) -> bool:
    """Whether what parsed as one record is whole rows between a stray quote and an inch sign."""
    counts = {line.count(separator) for line in lines if line.strip()}
    return len(counts) == 1 and min(counts) >= max(2, cells - 1)


def _loosely(line: str, separator: str) -> list[str]:
    line = line.rstrip("\n")
    if separator == WHOLE_LINE:
        # The quotes of `"вал 45","реверс"` would be read as inches.
        return [_BETWEEN_QUOTED.sub(", ", line).strip(' ",;') if _BETWEEN_QUOTED.search(line) else line]
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)
