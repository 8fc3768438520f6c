"""A whole run: first the file is surveyed and may be refused, then its rows are answered one at a time."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from assistant.batch.grid import EMPTY, Cell, Sheet
from assistant.batch.numbers import plain_number
from assistant.batch.outcome import Outcome, answer
from assistant.batch.output import SUMMARY_SHEET, Record, Writer
from assistant.batch.request import read_row
from assistant.batch.settings import Settings
from assistant.batch.source import open_sheets
from assistant.batch.summary import Summary
from assistant.batch.table import HEADER_WITHIN, Line, Table, find_table
from catalog_db.errors import CatalogError
from tools.base.errors import InputError, quoted

Progress = Callable[[int, int], None]
_MOST_SHEETS = 200
_log = logging.getLogger("mufta.batch")


class _Part(NamedTuple):
    table: Table
    width: int


@dataclass(frozen=True, slots=True)
class Job:
    """A file that has passed its limits. `total` counts its drives."""

    parts: list[_Part]
    total: int
    summary: Summary

    def run(self, writers: Sequence[Writer], progress: Progress) -> None:
        done = 0
        for table, width in self.parts:
            name, layout = table.sheet.name, table.layout
            where = f"Лист {quoted(name)}. " if len(self.parts) > 1 else ""
            self.summary.take_table(table, where)
            self.summary.take_layout(layout, where)
            titles = [column.title for column in layout.columns]
            for writer in writers:
                writer.start(name, titles + [""] * (width - len(titles)))
            for line in table.lines():
                if line.layout is not layout:
                    layout = line.layout
                    self.summary.take_layout(layout, where)
                outcome = None if line.skipped else _outcome(line)
                record = Record(name, line.row.number, _kept(line, table, width), outcome, line.skipped)
                for writer in writers:
                    writer.write(record)
                self.summary.take(record, where)
                done += outcome is not None
                progress(done, self.total)


@contextmanager
def open_job(path: Path, settings: Settings) -> Iterator[Job]:
    """Raises `InputError` for a file that cannot be used, before any row is answered."""
    with open_sheets(path, settings) as sheets:
        summary, parts, total, counted = Summary(), [], 0, 0
        for table in _tables(sheets, settings, summary):
            settings.limits.check_rows(total + table.sheet.filled_rows() - HEADER_WITHIN)
            width = len(table.layout.columns)
            for row, _, skipped in table.lines():
                total, counted = total + (not skipped), counted + 1
                settings.limits.check_rows(max(total, counted - HEADER_WITHIN))
                if len(row.cells) - len(table.layout.answers) > width:
                    last = max(index for index, cell in enumerate(row.cells) if cell.value != "")
                    width = max(width, last + 1 - len(table.layout.answers))
            parts.append(_Part(table, width))
        if not total:
            raise InputError("", "Под заголовком нет ни одной строки с приводом.")
        yield Job(parts, total, summary)


def _tables(sheets: list[list[Sheet]], settings: Settings, summary: Summary) -> list[Table]:
    """Every visible sheet that holds drives, or the one that was named. Each other sheet is named with the cause."""
    if settings.sheet is not None:
        wanted = [each for each in sheets if each[0].name.strip().casefold() == settings.sheet.strip().casefold()]
        if not wanted:
            names = ", ".join(quoted(each[0].name) for each in sheets[:20] if each[0].name)
            raise InputError("", f"Листа {quoted(settings.sheet)} нет. " + (f"Есть: {names}." if names else "Это CSV."))
        sheets = wanted
    if len(sheets) > _MOST_SHEETS:
        raise InputError("", f"В книге больше {_MOST_SHEETS} листов. Оставьте нужные или назовите один.")
    tables, causes = [], []
    for readings in sheets:
        name = quoted(readings[0].name)
        if readings[0].hidden and settings.sheet is None:
            summary.note(f"Лист {name} скрыт и пропущен.")
            continue
        first = next(readings[0].rows(), None)
        if first is None or (readings[0].name.startswith(SUMMARY_SHEET) and first.at(0).text.startswith("Приводов: ")):
            continue
        try:
            tables.append(find_table(readings, settings.decimal))
        except InputError as error:
            causes.append(f"Лист {name}. {error.message}" if len(sheets) > 1 else error.message)
            summary.note(f"Лист {name} пропущен. {error.message.partition(' Нужна строка')[0]}")
    if not tables:
        raise InputError("", causes[0] if causes else " ".join(["В таблице нет ни одной строки.", *summary.notes]))
    return tables


def _outcome(line: Line) -> Outcome:
    try:
        request = read_row(line.row, line.layout)
        if request.errors:
            outcome = Outcome(drive=dict(request.memory.drive), error=" ".join(request.errors))
        else:
            outcome = answer(request.memory, request.code)
    except CatalogError:
        raise
    except Exception as error:
        # A fault of ours in one row must not cost the other rows. The log gets no text of the user's.
        _log.error("row %d: %s", line.row.number, type(error).__name__)
        return Outcome(error=f"Сбой программы на этой строке ({type(error).__name__}).")
    outcome.remarks = [*outcome.remarks, *request.remarks]
    outcome.assumptions = [*request.assumptions, *outcome.assumptions]
    return outcome


def _kept(line: Line, table: Table, width: int) -> list[Cell]:
    """The user's cells. A figure becomes a number, or Russian Excel would make a date of a CSV's «7.5»."""
    cells = [EMPTY if cell.merged == "left" and line.skipped else cell for cell in line.row.cells]
    for column in line.layout.columns:
        cell = line.row.at(column.index)
        if column.meaning.field and isinstance(cell.value, str) and (number := plain_number(cell.text)) is not None:
            cells[column.index] = Cell(number)
    answers = table.layout.answers
    del cells[answers.start : answers.stop]
    return (cells + [EMPTY] * width)[:width]
