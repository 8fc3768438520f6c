"""The columns of a table. What a heading leaves open is settled by the other headings and by the first rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from assistant.batch.choices import FIGURE_OF, choice_in, is_figure
from assistant.batch.grid import Row, column_letter
from assistant.batch.header import DUTY_ROLES
from assistant.batch.headings import Meaning, read_heading
from assistant.reader import read
from tools.base.errors import quoted

_SHAFTS = ("shaft1_mm", "shaft2_mm")
_WORDY_ROLES = ("", "position", "name", "note", "machine")
_LOOKED_AT = 20
_LONGEST_LOOK = 1000


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    title: str
    meaning: Meaning

    @property
    def role(self) -> str:
        return self.meaning.role

    @property
    def name(self) -> str:
        return quoted(self.title) if self.title else f"{column_letter(self.index)} (без заголовка)"

    def taken_as(self, role: str) -> "Column":
        return replace(self, meaning=self.meaning._replace(role=role, cause=""))

    def left_out(self, cause: str = "") -> "Column":
        return replace(self, meaning=Meaning(cause=cause))


def read_columns(titles: Sequence[str], rows: Sequence[Row]) -> list[Column]:
    """`rows` are the first rows of data."""
    columns = [Column(index, title, read_heading(title)) for index, title in enumerate(titles)]
    columns = [_checked(column, _values(column, rows)) for column in columns]
    columns = _with_symbols_settled(columns)
    columns = _with_shafts_numbered(_without_second_choices(columns))
    return _with_text_found(columns, rows)


def is_request(text: str) -> bool:
    """Whether the text names a duty or a coupling. A guess at a bare number is no sign: any table has those."""
    reading = read(text[:_LONGEST_LOOK])
    named = {name for name, each in reading.values.items() if each.remark != "unnamed"}
    return bool(reading.codes or named & {*DUTY_ROLES, "speed_rpm"} or reading.ambiguities)


def _values(column: Column, rows: Sequence[Row]) -> list[str]:
    return [cell.text for row in rows if not (cell := row.at(column.index)).is_blank][:_LOOKED_AT]


def _checked(column: Column, values: list[str]) -> Column:
    """«Код» may be an inventory code, «Режим» a motor's S1, «Частота» that of the mains, and «N» a row's number."""
    meaning = column.meaning
    fits: Callable[[str], object] | None = None
    if meaning.role == "code" and meaning.second_choice:
        fits, cause = lambda text: read(text[:_LONGEST_LOOK]).codes, "в нём нет обозначений муфт"
    elif meaning.role == "load" and "load" not in meaning.tags and meaning.second_choice:
        fits, cause = lambda text: choice_in("load", text), "в нём нет характера нагрузки"
    elif meaning.role == "outdoors" and meaning.second_choice:
        fits, cause = lambda text: not text.isdecimal() and choice_in("outdoors", text) is not None, ""
    elif meaning.role == "speed_rpm" and not meaning.unit and meaning.tags <= {"frequency", "motor"}:
        fits, cause = lambda text: text.lower().removesuffix("гц").strip() not in ("50", "60"), "похоже на частоту сети"
    elif meaning.role == "power_or_speed" and values and values == [str(each + 1) for each in range(len(values))]:
        return column.left_out("похоже на номер строки")
    elif meaning.role in FIGURE_OF and values and all(is_figure(meaning.role, text) for text in values):
        return column.taken_as(FIGURE_OF[meaning.role])
    return column.left_out(cause) if fits and values and not any(map(fits, values)) else column


def _with_symbols_settled(columns: list[Column]) -> list[Column]:
    """With no unit, N is a power and n a speed, T a torque and t a temperature, unless the case is lost."""
    roles = {column.role for column in columns}
    letters = "".join(column.title for column in columns)
    has_case = not (letters.isupper() or letters.islower())
    twins = sum(column.role == "power_or_speed" for column in columns)

    def role_of(column: Column) -> str:
        is_capital = column.title[0].isupper()
        if column.role == "power_or_speed":
            if twins > 1:
                return ("power_kw" if is_capital else "speed_rpm") if has_case else ""
            if "speed_rpm" in roles:
                return "" if roles & {"power_kw", "torque_nm"} else "power_kw"
            return "speed_rpm"
        if not roles & (DUTY_ROLES - {"torque_or_temperature", "power_or_speed"}) and twins < 2:
            return "torque_nm" if is_capital or not has_case else "temperature_c"
        return "temperature_c" if has_case and not is_capital else ""

    def settled(column: Column) -> Column:
        role = role_of(column)
        return column.taken_as(role) if role else column.left_out("без единицы неясно, что это за величина")

    return [settled(column) if "_or_" in column.role else column for column in columns]


def _without_second_choices(columns: list[Column]) -> list[Column]:
    first = {column.role: column for column in columns if column.role and not column.meaning.second_choice}
    if shaft := first.get("shaft1_mm") or first.get("shaft2_mm"):
        first.setdefault("shafts", shaft)
    return [
        column.left_out(f"вместо него взят {first[column.role].name}")
        if column.meaning.second_choice and column.role in first
        else column
        for column in columns
    ]


def _with_shafts_numbered(columns: list[Column]) -> list[Column]:
    """Two columns that both say «Вал» are the driving and the driven one. One alone may hold «48/42»."""
    plain = [column.index for column in columns if column.role == "shafts"]
    free = [role for role in _SHAFTS if all(column.role != role for column in columns)]
    if len(plain) == 1 and len(free) == 2:
        return columns
    roles = dict(zip(plain, free, strict=True)) if len(plain) == len(free) else {}
    for index in plain:
        column = columns[index]
        columns[index] = column.taken_as(roles[index]) if roles else column.left_out("неясно, чей это вал")
    return columns


def _with_text_found(columns: list[Column], rows: Sequence[Row]) -> list[Column]:
    """A table with no column of power may describe its drives in words, under any heading."""
    if any(column.role in DUTY_ROLES or column.role == "text" for column in columns):
        return columns
    for column in columns:
        values = _values(column, rows) if column.role in _WORDY_ROLES else []
        if values and 3 * sum(map(is_request, values)) >= len(values):
            columns[column.index] = column.taken_as("text")
    return columns
