"""Several couplings as one sheet, and as one note: a list of them, then the calculation of each."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from string import ascii_uppercase
from typing import Any

from assistant.printable import printable
from tools.base.errors import InputError
from tools.base.numbers import rounded
from tools.base.results import Candidate, Given
from tools.base.wording import clause

_COLUMNS = {
    **{"№": 5, "Позиция": 30, "Муфта": 44, "Итог": 16, "Замечания": 50, "Момент на муфте, Н·м": 13},
    **{"Частота вращения, об/мин": 13, "Исходные данные": 50, "Текст заявки": 60, "Другие варианты": 44},
    "Допущения": 70,
}


@dataclass(frozen=True, slots=True)
class Row:
    """One position. With no `coupling`, `problem` says why. `request` is the query of its own note."""

    title: str
    coupling: Candidate | None = None
    others: Sequence[Candidate] = ()
    inputs: Sequence[Given] = ()
    assumptions: Sequence[str] = ()
    torque_nm: float | None = None
    speed_rpm: float | None = None
    problem: str = ""
    request: dict[str, Any] | None = None

    @property
    def status(self) -> str:
        if self.coupling is None:
            return "нет муфты"
        if any(each.verdict == "fail" for each in self.coupling.checks):
            return "не подходит"
        if self.coupling.order_code is None:
            return "нет кода заказа"
        return "с оговоркой" if self.coupling.conditions else "подходит"

    @property
    def stated(self) -> str:
        return "; ".join(f"{clause(each.title)}: {each.text}" for each in self.inputs if each.origin != "assumed")


def positions_sheet(rows: Sequence[Row]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Ведомость муфт", "C2"
    sheet.append(list(_COLUMNS))
    for number, row in enumerate(rows, 1):
        found = row.coupling
        sheet.append(
            [
                *(number, printable(row.title), found.code if found else "", row.status),
                " ".join(found.conditions) if found else printable(row.problem),
                row.torque_nm and float(rounded(row.torque_nm).replace(",", ".")),
                row.speed_rpm and float(rounded(row.speed_rpm).replace(",", ".")),
                printable(row.stated),
                getattr(found, "order_text", None) or "",
                "\n".join(each.code for each in row.others),
                " ".join(row.assumptions),
            ]
        )
    for cell in (cell for line in sheet.iter_rows() for cell in line):
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        # A title that begins with «=» must not become a formula.
        cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
    for letter, width in zip(ascii_uppercase, _COLUMNS.values(), strict=False):
        sheet[f"{letter}1"].font = Font(bold=True)
        sheet.column_dimensions[letter].width = width
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def positions_note(rows: Sequence[Row], kind: str) -> bytes:
    """Each calculation keeps its own numbering and sources. Raises `InputError` if there is none."""
    from assistant.report.blocks import Column, Document
    from assistant.report.draft import Draft
    from assistant.report.findings import gather
    from assistant.report.query import NoteQuery
    from assistant.report.sections import compose
    from assistant.report.text import literal
    from assistant.report.writers.child import write_apart

    if not (families := [row.coupling.family for row in rows if row.coupling and row.request]):
        raise InputError("", "Ни для одной позиции муфта не выбрана, записку составить не о чем.")
    draft, title = Draft(families[0]), "Расчёт и выбор муфт"
    draft.say(title, "title")
    draft.table(
        "Ведомость муфт",
        (Column("№", 6, "center"), Column("Позиция", 30), Column("Муфта", 46), Column("Итог", 18)),
        (
            (
                str(number),
                literal(printable(row.title)),
                literal(row.coupling.code if row.coupling else row.problem),
                row.status,
            )
            for number, row in enumerate(rows, 1)
        ),
    )
    for number, row in enumerate(rows, 1):
        if row.request:
            query = NoteQuery.parse(row.request | {"project": f"Позиция {number}. {row.title}"})
            draft.blocks += compose(query, gather(query), (), date.today()).blocks
    return write_apart(Document(title, "", tuple(draft.blocks)), kind)
