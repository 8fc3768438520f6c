"""A whole run: first the file is surveyed and may be refused, then its rows are answered in order."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from assistant.batch.grid import EMPTY, Cell, Sheet
from assistant.batch.numbers import plain_number
from assistant.batch.outcome import Outcome, answer
from assistant.batch.output import SUMMARY_SHEET, Record, Writer
from assistant.batch.pool import cores, in_order
from assistant.batch.request import read_row
from assistant.batch.settings import Settings
from assistant.batch.source import open_sheets
from assistant.batch.summary import Summary
from assistant.batch.table import HEADER_WITHIN, Layout, Line, Table, find_table
from catalog_db.errors import CatalogError
from tools.base.errors import InputError, quoted

Progress = Callable[[int, int], None]
_MOST_SHEETS = 200
_CHUNK_ROWS = 50
# A worker takes about as long to start as to answer this many.
_ROWS_PER_WORKER = 250
_log = logging.getLogger("mufta.batch")


class _Part(NamedTuple):
    table: Table
    width: int
    line_count: int


class _Task(NamedTuple):
    """A row with all that its record needs: a `Table` holds an open file, and cannot go to a worker."""

    sheet: str
    line: Line
    width: int
    old_answers: range


@dataclass(frozen=True, slots=True)
class Job:
    """A file that has passed its limits. `total` counts its drives. With one worker no process is started."""

    parts: list[_Part]
    total: int
    summary: Summary
    workers: int

    def run(self, writers: Sequence[Writer], progress: Progress) -> None:
        done = 0
        with closing(in_order(_records, self._chunks(), self.workers)) as records:
            for table, width, count in self.parts:
                name, layout = table.sheet.name, table.layout
                where = f"Лист {quoted(name)}. " if len(self.parts) > 1 else ""
                self.summary.take_table(table, where)
                self.summary.take_layout(layout, where)
                titles = [column.title for column in layout.columns]
                for writer in writers:
                    writer.start(name, titles + [""] * (width - len(titles)))
                for record, own_layout in islice(records, count):
                    if own_layout is not layout and own_layout != layout:
                        self.summary.take_layout(own_layout, where)
                    layout = own_layout
                    for writer in writers:
                        writer.write(record)
                    self.summary.take(record, where)
                    done += record.outcome is not None
                    progress(done, self.total)

    def _chunks(self) -> Iterator[list[_Task]]:
        tasks = (
            _Task(table.sheet.name, line, width, table.layout.answers)
            for table, width, count in self.parts
            for line in islice(table.lines(), count)
        )
        size = _CHUNK_ROWS if self.workers > 1 else 1
        while chunk := list(islice(tasks, size)):
            yield chunk


@contextmanager
def open_job(path: Path, settings: Settings) -> Iterator[Job]:
    """Raises `InputError` for a file that cannot be used, before any row is answered."""
    with open_sheets(path, settings) as sheets:
        summary, parts, total, counted = Summary(), [], 0, 0
        for table in _tables(sheets, settings, summary):
            settings.limits.check_rows(total + table.sheet.filled_rows() - HEADER_WITHIN)
            width, before = len(table.layout.columns), counted
            for row, _, skipped in table.lines():
                total, counted = total + (not skipped), counted + 1
                settings.limits.check_rows(max(total, counted - HEADER_WITHIN))
                if len(row.cells) - len(table.layout.answers) > width:
                    # A merged cell may run to the sheet's edge.
                    own = (index for index, cell in enumerate(row.cells) if cell.value != "" and cell.merged != "left")
                    last = max(own, default=0)
                    width = max(width, last + 1 - len(table.layout.answers))
            parts.append(_Part(table, width, counted - before))
        if not total:
            raise InputError("", "Под заголовком нет ни одной строки с приводом.")
        most = settings.workers or min(cores(), settings.limits.workers)
        yield Job(parts, total, summary, max(1, min(most, total // _ROWS_PER_WORKER)))


def _tables(sheets: list[list[Sheet]], settings: Settings, summary: Summary) -> list[Table]:
    """Every visible sheet that holds drives, or the one that was named. Each other sheet is named with the cause."""
    if settings.sheet is not None:
        wanted = [each for each in sheets if each[0].name.strip().casefold() == settings.sheet.strip().casefold()]
        if not wanted:
            names = ", ".join(quoted(each[0].name) for each in sheets[:20] if each[0].name)
            raise InputError(
                "",
                f"Листа {quoted(settings.sheet)} нет. " + (f"Есть: {names}." if names else "В этом файле листов нет."),
            )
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


def _records(tasks: list[_Task]) -> list[tuple[Record, Layout]]:
    """A worker's share of the run."""
    return [
        (Record(sheet, line.row.number, _kept(line, answers, width), _outcome(line), line.skipped), line.layout)
        for sheet, line, width, answers in tasks
    ]


def _outcome(line: Line) -> Outcome | None:
    if line.skipped:
        return None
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
    outcome.remarks = list(dict.fromkeys([*outcome.remarks, *request.remarks]))
    outcome.assumptions = [*request.assumptions, *outcome.assumptions]
    return outcome


def _kept(line: Line, answers: range, width: int) -> list[Cell]:
    """The user's cells. A figure becomes a number, or Russian Excel would make a date of a CSV's «7.5»."""
    cells = [EMPTY if cell.merged == "left" and line.skipped else cell for cell in line.row.cells]
    for column in line.layout.columns:
        cell = line.row.at(column.index)
        if column.meaning.field and isinstance(cell.value, str) and (number := plain_number(cell.text)) is not None:
            cells[column.index] = Cell(number)
    del cells[answers.start : answers.stop]
    return (cells + [EMPTY] * width)[:width]
