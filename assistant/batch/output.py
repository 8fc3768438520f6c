"""The columns that a run adds, and the two ways to write them as text."""

import csv
import json
import re
from codecs import StreamWriter
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import NamedTuple, Protocol

from assistant.batch.grid import Cell
from assistant.batch.outcome import STATUS_WORDS, Alternative, Outcome
from tools.base.numbers import exact, rounded
from tools.base.wording import clause
from tools.drive.fields import FIELDS, value_text
from tools.drive.literals import EITHER_WAY

HEADINGS = (
    "Код заказа",
    "Статус",
    "Типоразмер",
    "Момент на муфте, Н·м",
    "Запас по моменту",
    "Прочие запасы",
    "Замечания",
    "Другие варианты",
    "Понято так",
    "Допущения",
)
SKIPPED = "пропущена"
SUMMARY_SHEET = "Сводка"
_FORMULA = re.compile(r"[\s\x00-\x1f]*[-+=@＝＋－＠]|[\t\r]")
_HARMLESS = re.compile(r"[-+]\d+(?:[.,]\d+)?|-")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Record(NamedTuple):
    """A row of the output: the user's cells, and either an outcome or why the row is no drive."""

    sheet: str
    number: int
    cells: list[Cell]
    outcome: Outcome | None
    skipped: str = ""


class Writer(Protocol):
    def start(self, sheet: str, titles: Sequence[str]) -> None: ...

    def write(self, record: Record) -> None: ...


def added_cells(record: Record) -> list[Cell]:
    outcome = record.outcome
    if outcome is None:
        values: list[str | float | None] = ["", SKIPPED, "", "", "", "", f"Не привод: {record.skipped}.", "", "", ""]
    else:
        others = (name for name in outcome.margins if name != "rated_torque")
        values = [
            outcome.order_code,
            STATUS_WORDS[outcome.status],
            outcome.name,
            outcome.torque_nm and float(rounded(outcome.torque_nm).replace(",", ".")),
            outcome.margins.get("rated_torque"),
            "\n".join(f"{clause(outcome.margin_titles[name])} {exact(outcome.margins[name])}" for name in others),
            "\n".join(filter(None, (outcome.error, *outcome.remarks))),
            "\n".join(map(_alternative, outcome.alternatives)),
            "; ".join(_given(name, outcome.drive[name]) for name in FIELDS if name in outcome.drive),
            " ".join(outcome.assumptions),
        ]
    return [Cell("" if value is None else value) for value in values]


def _alternative(each: Alternative) -> str:
    code = each.order_code or each.name
    named = f"{code} ({each.name})" if code[0].isdigit() else code
    return named + (" — с оговоркой" if each.status != "ok" else "")


def _given(name: str, value: float | bool | str) -> str:
    text = value_text(name, value)
    if name in ("machine", "motor", "driver", "power_kw", "speed_rpm", "temperature_c"):
        return text
    short = {"shaft1_mm": "ведущий вал", "shaft2_mm": "ведомый вал", "starts_per_hour": "пуски"}
    return f"{short.get(name) or clause(FIELDS[name].title)}{' ' if isinstance(value, float) else ' — '}{text}"


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)


def inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula.

    >>> inert("=1+1"), inert("-20"), inert("-10…+40")
    ("'=1+1", '-20', "'-10…+40")
    """
    return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


class CsvWriter:
    """UTF-8 with a mark, semicolons and decimal commas, as Russian Excel expects. Sheets follow one another."""

    def __init__(self, file: StreamWriter, *, several_sheets: bool) -> None:
        file.write("\ufeff")
        self._writer = csv.writer(file, delimiter=";", lineterminator="\r\n")
        self._several_sheets = several_sheets
        self._lead: list[str] = []

    def start(self, sheet: str, titles: Sequence[str]) -> None:
        self._lead = [sheet] if self._several_sheets else []
        self._put([*(["Лист"] if self._lead else []), *titles, *HEADINGS])

    def write(self, record: Record) -> None:
        own = [cell.value if isinstance(cell.value, str) else cell.text for cell in record.cells]
        if record.outcome and record.outcome.error:
            # Excel would settle the doubt its own way, and the next run would not know of it.
            own = [f"'{text}" if EITHER_WAY.fullmatch(text) else text for text in own]
        code, *added = map(_one_line, added_cells(record))
        # Excel would show an article number as 2,0066E+11.
        self._put([*self._lead, *own, f"арт. {code}" if code.isdecimal() else code, *added])

    def _put(self, texts: Sequence[str]) -> None:
        self._writer.writerow([inert(printable(text)) for text in texts])


def _one_line(cell: Cell) -> str:
    """A line break would make every row of the sheet tall."""
    return re.sub(r"(?<![.?])\n", "; ", cell.value).replace("\n", " ") if isinstance(cell.value, str) else cell.text


class JsonWriter:
    def __init__(self, put: Callable[[str], object]) -> None:
        self._put = put

    def start(self, sheet: str, titles: Sequence[str]) -> None:
        """Lines of JSON have no header."""

    def write(self, record: Record) -> None:
        if record.outcome:
            line = {"row": record.number, **asdict(record.outcome), "sheet": record.sheet or None}
            del line["margin_titles"]
            # These three end a line for some readers, and JSON leaves them as they are.
            text = re.sub("[\x85\u2028\u2029]", " ", json.dumps(line, ensure_ascii=False))
            self._put(text + "\n")
