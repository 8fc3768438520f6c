"""A sheet as a table: its header, and each row below with the columns that hold for it."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import NamedTuple

from assistant.batch.columns import Column, is_request, read_columns
from assistant.batch.csv_source import WHOLE_LINE
from assistant.batch.grid import Row, Sheet
from assistant.batch.header import LEADING_ROLES, Header, count_numbers, find_header, has_number, own_texts
from assistant.batch.headings import read_heading
from assistant.batch.merges import folded, tails_of
from assistant.batch.numbers import decimal_sign
from assistant.batch.output import HEADINGS
from assistant.batch.settings import Decimal
from assistant.batch.skipping import why_skipped
from tools.base.errors import InputError, quoted

HEADER_WITHIN = 50
_SAMPLE = 250
_EXAMPLE = (
    "Нужна строка заголовков: «Мощность, кВт» и «Частота вращения, об/мин», или «Момент, Н·м», или «Двигатель», "
    "или «Описание», или «Муфта»."
)


@dataclass(frozen=True, slots=True)
class Layout:
    """`answers` are the columns that an earlier run added; they are written anew.

    `tails` are the sheet's columns that are folded into their neighbours. All other indexes count without them.
    """

    columns: list[Column]
    answers: range
    separator: str
    decimal: str
    is_decimal_stated: bool
    tails: frozenset[int]


class Line(NamedTuple):
    """`skipped` says what the row is, if it is no drive."""

    row: Row
    layout: Layout
    skipped: str = ""


@dataclass(frozen=True, slots=True)
class Table:
    sheet: Sheet
    layout: Layout
    above: list[Row]
    first_data: int
    decimal: Decimal | None

    def lines(self) -> Iterator[Line]:
        rows = islice(self.sheet.rows(), self.first_data, None)
        ahead: deque[Row] = deque()
        layout = self.layout
        while True:
            ahead.extend(islice(rows, _SAMPLE - len(ahead)))
            if not ahead:
                return
            if header := _next_header(ahead, layout):
                # The next table on the sheet may have other columns or other units.
                above = [ahead.popleft() for _ in range(header.end)]
                layout = _layout(header.titles, above, list(ahead), self.sheet.separator, self.decimal, layout)
                yield from (Line(folded(row, layout.tails), layout, "заголовок") for row in above)
            else:
                row = folded(ahead.popleft(), layout.tails)
                own = row._replace(cells=row.cells[: layout.answers.start]) if layout.answers else row
                yield Line(
                    row, layout, why_skipped(own, layout.columns, (folded(each, layout.tails) for each in ahead))
                )


def find_table(readings: Sequence[Sheet], decimal: Decimal | None) -> Table:
    """Under the first separator that gives a header; failing that, a list of requests under any heading or none."""
    samples = [(sheet, list(islice(sheet.rows(), _SAMPLE))) for sheet in readings]
    if not any(rows for _, rows in samples):
        raise InputError("", "В таблице нет ни одной строки.")
    headed = [(find_header(rows[:HEADER_WITHIN], sheet.separator), sheet, rows) for sheet, rows in samples]
    headed.sort(key=lambda each: -each[0].score if each[0] else 0)
    nearest = None
    # Whole lines of a table of figures must not be guessed at as if they were sentences.
    has_figures = any(_is_of_figures(sheet, rows) for sheet, rows in samples)
    plain = [each for each in samples if not (has_figures and each[0].separator == WHOLE_LINE)]
    for header, sheet, rows in (*headed, *((_plain_header(rows, sheet), sheet, rows) for sheet, rows in plain)):
        if header is None or not _is_split_right(header, sheet, rows):
            continue
        layout = _layout(header.titles, rows[header.start : header.end], rows[header.end :], sheet.separator, decimal)
        if any(column.role in LEADING_ROLES for column in layout.columns):
            return Table(sheet, layout, rows[: header.start], header.end, decimal)
        if nearest is None and (header.score or any(column.meaning.cause for column in layout.columns)):
            nearest = layout
    seen = f"Не поняты столбцы: {unread(nearest.columns)}. " if nearest and unread(nearest.columns) else ""
    first = quoted(" | ".join(own_texts(samples[0][1][0]))) if samples[0][1] else "пуста"
    seen = seen or ("" if nearest else f"Первая строка: {first}. ")
    if not nearest and re.search("[§¬„‚ЂЃЎўЇ╔-╬\ufffd]", first):
        seen += "Похоже, у файла другая кодировка: сохраните его в UTF-8. "
    raise InputError("", f"Не нашёл столбца с мощностью, моментом, описанием привода или муфтой. {seen}{_EXAMPLE}")


def _is_split_right(header: Header, sheet: Sheet, rows: list[Row]) -> bool:
    """«Мощность, кВА;Цех» split at its comma would give a column of power."""
    if sheet.separator in ("", WHOLE_LINE):
        return True
    others = {";", "\t"} - {sheet.separator}
    titles = [title for title in header.titles if title or sheet.separator != ","]
    return len(titles) > 1 and not any(
        all(any(other in str(cell.value) for cell in row.cells) for row in rows[header.start : header.end + 1])
        for other in others
    )


def _is_of_figures(sheet: Sheet, rows: list[Row]) -> bool:
    least = 2 if sheet.separator == "," else 1
    return 2 * sum(len(row.cells) > 1 and count_numbers(row) >= least for row in rows) > len(rows)


def unread(columns: Sequence[Column]) -> str:
    return ", ".join(
        column.name + (f" ({column.meaning.cause})" if column.meaning.cause else "")
        for column in columns
        if not column.role and column.title
    )


def _plain_header(rows: list[Row], sheet: Sheet) -> Header | None:
    """The first row, if it reads as no request; otherwise no header, and then a sentence is not split."""
    if not rows:
        return None
    texts = [cell.text for cell in rows[0].cells]
    if not any(map(is_request, texts[:20])) and not has_number(rows[0]):
        return Header(0, 1, texts)
    if sheet.separator in ("", WHOLE_LINE) or (sheet.separator != "," and _is_of_figures(sheet, rows)):
        return Header(0, 0, [""] * max(len(row.cells) for row in rows))
    return None


def _layout(
    titles: list[str],
    header: list[Row],
    rows: list[Row],
    separator: str,
    decimal: Decimal | None,
    before: Layout | None = None,
) -> Layout:
    # The rows of the next table down say nothing about this one's columns.
    tails = tails_of(header, list(takewhile(lambda row: not _is_header(row), rows)))
    titles = [title for index, title in enumerate(titles) if index not in tails]
    titles, rows = _completed(titles, before) if before else titles, [folded(row, tails) for row in rows]
    answers = range(0)
    if HEADINGS[0] in titles:
        start = len(titles) - 1 - titles[::-1].index(HEADINGS[0])
        if tuple(titles[start : start + len(HEADINGS)]) == HEADINGS:
            answers = range(start, start + len(HEADINGS))
    if answers:
        rows = [Row(row.number, row.cells[: answers.start]) for row in rows]
    columns = read_columns(["" if index in answers else title for index, title in enumerate(titles)], rows)
    numeric = [column.index for column in columns if column.meaning.field]
    sign = (
        {"comma": ",", "point": "."}[decimal] if decimal else decimal_sign(row.at(i) for row in rows for i in numeric)
    )
    return Layout(
        [each for each in columns if each.index not in answers], answers, separator, sign, bool(decimal), tails
    )


def _next_header(ahead: deque[Row], layout: Layout) -> Header | None:
    row = folded(ahead[0], layout.tails)
    if has_number(row):
        return None
    texts = [cell.text for cell in row.cells]
    if len(own_texts(row)) < 2:
        is_repeated = len(layout.columns) == 1 and texts == [layout.columns[0].title]
        is_renamed = len(layout.columns) == 1 and layout.columns[0].meaning.field and read_heading(texts[0]).field
        return Header(0, 1, [cell.text for cell in ahead[0].cells]) if is_repeated or is_renamed else None
    # A row of data has digits where the numbers go: «15 кВт», «АИР160S4».
    if any(
        column.role in LEADING_ROLES and re.match(r"\d|\S+\d\d", row.at(column.index).text) for column in layout.columns
    ):
        return None
    header = find_header(list(islice(ahead, 3)), layout.separator)
    return header if header and header.start == 0 and len(header.roles) > 1 and header.roles & LEADING_ROLES else None


def _is_header(row: Row) -> bool:
    return not has_number(row) and sum(bool(read_heading(text).field) for text in own_texts(row)) > 1


def _completed(titles: list[str], before: Layout) -> list[str]:
    """A row of new units leaves the other columns as they were."""
    roles = {read_heading(title).role for title in titles} - {""}
    kept = {each.index: each.title for each in before.columns if each.role not in roles}
    return [title or kept.get(index, "") for index, title in enumerate(titles)]
