"""What a run did: how the columns were understood, what was left out, and how the rows came out."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from assistant.batch.header import own_texts
from assistant.batch.headings import role_title
from assistant.batch.outcome import STATUS_WORDS, Status
from assistant.batch.output import Record, printable
from assistant.batch.table import Layout, Table, unread
from prompts import render
from tools.base.errors import quoted
from tools.base.versions import versions

_MOST_SHOWN = 10
_MOST_NOTES = 60


@dataclass(slots=True)
class Summary:
    statuses: Counter[Status] = field(default_factory=Counter)
    skipped: int = 0
    notes: list[str] = field(default_factory=list)
    columns: list[dict[str, str | None]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    preview: list[dict[str, Any]] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes and len(self.notes) < _MOST_NOTES:
            self.notes.append(text)

    def take_table(self, table: Table, where: str) -> None:
        if above := [quoted(" ".join(own_texts(row))) for row in table.above]:
            self.note(f"{where}Строки над заголовком в расчёт не вошли: {', '.join(above[:_MOST_SHOWN])}.")

    def take_layout(self, layout: Layout, where: str) -> None:
        if known := [f"{each.name} — {role_title(each.role)}" for each in layout.columns if each.role]:
            self.note(f"{where}Столбцы: {'; '.join(known)}.")
        if others := unread(layout.columns):
            self.note(f"{where}Не поняты и оставлены как есть: {others}.")
        if layout.answers:
            self.note(f"{where}Столбцы прежнего подбора записаны заново.")
        for each in layout.columns:
            entry = {"title": each.title, "meaning": role_title(each.role) if each.role else None}
            if (each.title or each.role) and entry not in self.columns and len(self.columns) < 300:
                self.columns.append(entry)

    def take(self, record: Record, where: str) -> None:
        outcome = record.outcome
        if outcome is None:
            self.skipped += 1
            return
        self.statuses[outcome.status] += 1
        if outcome.error and len(self.errors) < _MOST_SHOWN:
            self.errors.append(f"{where}Строка {record.number}. {outcome.error}")
        if len(self.preview) < _MOST_SHOWN:
            label = next((cell.text for cell in record.cells if any(map(str.isalpha, cell.text))), "")
            shown = {name: getattr(outcome, name) for name in ("status", "order_code", "name", "remarks", "error")}
            word = STATUS_WORDS[outcome.status]
            self.preview.append({"row": record.number, "label": printable(label[:80]), "status_word": word} | shown)

    def text(self, *, with_errors: bool = True) -> str:
        """The errors name rows of the input, so inside the output they would mislead."""
        facts = self._facts() | {"errors": self.errors if with_errors else []}
        return render("batch/summary", **facts, versions=versions())

    def dump(self) -> dict[str, Any]:
        return self._facts() | {"text": self.text()}

    def _facts(self) -> dict[str, Any]:
        counts = [
            {"status": status, "word": word, "count": self.statuses[status]}
            for status, word in STATUS_WORDS.items()
            if self.statuses[status]
        ]
        found = {"rows": self.statuses.total(), "statuses": dict(self.statuses), "counts": counts}
        return found | {"skipped": self.skipped, "notes": self.notes, "columns": self.columns, "errors": self.errors}
