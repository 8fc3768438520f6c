"""One row read into a request: a drive, wishes, and perhaps an installed coupling."""

import re
from dataclasses import dataclass, field

from assistant.batch.choices import FIGURE_OF, choice_in, choices_of, is_figure, yes_or_no
from assistant.batch.columns import Column
from assistant.batch.grid import Cell, Row, column_letter
from assistant.batch.numbers import Number, Style, number_in, shafts_in
from assistant.batch.table import Layout
from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import render_doubt, render_reading
from assistant.reader import MESSAGE_LIMIT, Reading, read
from assistant.reader.reading import Scalar
from prompts import render
from tools.base import units
from tools.base.errors import InputError, quoted
from tools.base.naming import find_family
from tools.drive.fields import FIELDS, Drive, value_text
from tools.drive.machines import find_machine
from tools.drive.ranges import range_fields

_SHAFTS = ("shaft1_mm", "shaft2_mm")
# Words are read after the figures, the most exact columns first, and never override what is known by then.
_WORDY = ("machine", "motor", "code", "family", "text", "name", "note")
_FAULTS = {
    "error": "в ячейке ошибка Excel {}",
    "formula": "формула {} не вычислена; откройте книгу в Excel и сохраните её",
}
_EQUIPMENT = {"gearbox": "редуктора", "brake": "тормоза"}
_WORD_OF = {figure: worded for worded, figure in FIGURE_OF.items()}
# «11 кВт» and «15 л.с.» say one thing twice.
_SAME = 0.01


@dataclass(slots=True)
class Request:
    """`remarks` need the user's eye; `assumptions` are routine; any of `errors` stops the row."""

    memory: Memory = field(default_factory=Memory)
    code: str | None = None
    remarks: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    sources: dict[str, Column] = field(default_factory=dict)

    def put(self, name: str, value: Scalar, column: Column) -> None:
        """Raises `InputError` for a value out of limits, or one that another column contradicts."""
        drive = self.memory.drive
        try:
            Drive.parse({name: value})
        except InputError as error:
            cause = error.message.partition(": ")[2] or error.message
            raise InputError(name, f"{value_text(name, value)} — {cause}") from None
        if name not in drive:
            drive[name], self.sources[name] = value, column
        elif not _agree(drive[name], value):
            other = f"в столбце {self.sources[name].name} — {value_text(name, drive[name])}"
            raise InputError(name, f"здесь {value_text(name, value)}, а {other}; оставьте одно значение")


def _agree(first: Scalar, second: Scalar) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return units.agree(first, second, _SAME)
    return first == second


def read_row(row: Row, layout: Layout) -> Request:
    request = Request()
    if not _is_aligned(request, row, layout):
        return request
    filled = [(column, cell) for column in layout.columns if not (cell := row.at(column.index)).is_blank]
    filled.sort(key=lambda each: _WORDY.index(each[0].role) if each[0].role in _WORDY else -1)
    style = Style(layout.decimal, layout.is_decimal_stated)
    for column, cell in filled:
        try:
            _take(request, column, cell, style)
        except InputError as error:
            is_minor = column.role in ("name", "note")
            (request.remarks if is_minor else request.errors).append(_about(column, error.message))
    if merged := [column.name for column, cell in filled if column.role and cell.merged == "above"]:
        request.assumptions.append(f"Из объединённых ячеек взято: {', '.join(merged)}.")
    if unread := [column.name for column, _ in filled if not column.role and not column.meaning.cause]:
        request.assumptions.append(f"В расчёт не вошли столбцы: {', '.join(unread)}.")
    request.remarks += [_about(each, f"не учтён, {each.meaning.cause}") for each, _ in filled if each.meaning.cause]
    _settle_gearbox(request)
    return request


def _about(column: Column, cause: str) -> str:
    return f"Столбец {column.name}: {cause}{'' if cause.endswith(('.', '?')) else '.'}"


def _is_aligned(request: Request, row: Row, layout: Layout) -> bool:
    """A separator inside a value shifts every cell after it, and then no figure of the row can be trusted."""
    width = len(layout.columns) + len(layout.answers)
    extra = [
        index
        for index in range(width, len(row.cells))
        if not (cell := row.cells[index]).is_blank and cell.merged != "left"
    ]
    if layout.separator and (extra or (layout.separator == "," and len(row.cells) > width and not layout.answers)):
        cause = "дробное число с запятой или текст" if layout.separator == "," else "текст"
        sign = "табуляцией" if layout.separator == "\t" else f"«{layout.separator}»"
        request.errors.append(
            f"Ячеек в строке {len(row.cells)}, а в заголовке {width}: столбцы могли сдвинуться. "
            f"Возьмите в кавычки {cause} с {sign} или удалите лишнее."
        )
        return False
    if extra:
        request.assumptions.append(f"В расчёт не вошли ячейки без заголовка: {', '.join(map(column_letter, extra))}.")
    if layout.separator and any(column.role for column in layout.columns[len(row.cells) :]):
        request.remarks.append("Ячеек в строке меньше, чем в заголовке: проверьте, что столбцы не сдвинулись.")
    return True


def _take(request: Request, column: Column, cell: Cell, style: Style) -> None:
    role = column.role
    if role in ("", "position"):
        return
    if cell.fault:
        raise InputError(role, _FAULTS[cell.fault].format(quoted(cell.text)))
    column = _by_content(column, cell.text)
    role = column.role
    if role in ("gearbox", "brake", "brake_disc_mm") and yes_or_no(cell.text) is False:
        return
    if cell.merged == "left" and role not in _SHAFTS:
        if column.meaning.field:
            raise InputError(role, "ячейка объединена с соседней слева; разделите их и впишите значение")
    elif column.meaning.field:
        cells = shafts_in(cell) if role == "shafts" else [cell]
        for name, each in zip(_SHAFTS if role == "shafts" else [role], cells, strict=False):
            _take_number(request, name, column, number_in(each, column.meaning, style))
    elif role in FIELDS and (FIELDS[role].is_flag or FIELDS[role].choices):
        if (choice := choice_in(role, cell.text)) is None:
            raise InputError(role, f"не понял {quoted(cell.text)}; нужно {choices_of(role)}")
        request.put(role, choice, column)
    elif role in _EQUIPMENT:
        _take_equipment(request, column, cell.text[:300])
    elif role == "climate":
        request.memory.options["climate"] = cell.text
    elif len(cell.text) > MESSAGE_LIMIT:
        raise InputError(role, f"текст длиннее {MESSAGE_LIMIT} символов")
    else:
        _take_words(request, column, cell.text)


def _by_content(column: Column, text: str) -> Column:
    """One column may hold «да», «нет» and «140»."""
    role = column.role
    if role in FIGURE_OF:
        return column.taken_as(FIGURE_OF[role]) if is_figure(role, text) else column
    worded = _WORD_OF.get(role)
    if not worded or text[0].isdigit() or (worded == "spacer" and "spacer" not in column.meaning.tags):
        return column
    return column if is_figure(worded, text) or choice_in(worded, text) is None else column.taken_as(worded)


def _take_equipment(request: Request, column: Column, text: str) -> None:
    """Under «Тормоз» may stand «шкив 300» as well as a type."""
    said = read(f"тормоз {text}").values if column.role == "brake" else {}
    brake = {name: each.value for name, each in said.items() if name.startswith("brake")}
    if yes_or_no(text) or not re.search(r"[^\W\d_]", text) or not re.search(r"\d", text):
        request.remarks.append(_about(column, f"не учтён, {quoted(text)} — не марка {_EQUIPMENT[column.role]}"))
    else:
        for name, value in (brake or {column.role: text}).items():
            request.put(name, value, column)
        if column.role == "brake" and (not brake or len(brake) < len(said)):
            advice = "шкив, диск и тормозной момент задайте отдельными столбцами"
            request.remarks.append(_about(column, f"из {quoted(text)} понято не всё; {advice}"))


def _take_number(request: Request, name: str, column: Column, number: Number) -> None:
    for each, value in (range_fields(name, *number.ends) if number.ends else {name: number.value}).items():
        request.put(each, value, column)
    if number.remark:
        request.remarks.append(_about(column, number.remark))
    assumed = _about(column, f"единица не названа, принято {FIELDS[name].unit_text}")
    if number.unit_assumed and assumed not in request.assumptions:
        request.assumptions.append(assumed)


def _take_words(request: Request, column: Column, text: str) -> None:
    role, memory = column.role, request.memory
    if role in ("machine", "family") and _take_name(request, column, text):
        return
    if role == "motor" and text.casefold() in FIELDS["driver"].choices.values():
        request.put("driver", choice_in("driver", text) or "", column)
        return
    reading = read(text)
    if role in ("code", "family"):
        _take_coupling(request, column, text, reading)
        return
    if role == "text":
        _take_description(request, column, text, reading)
        return
    _take_mentions(request, column, reading)
    if role == "machine" and "machine" not in reading.values and "machine" not in memory.drive:
        advice = "" if "load" in memory.drive else "; задайте характер нагрузки"
        request.remarks.append(_about(column, f"машины {quoted(text)} нет в списке{advice}"))
    elif role == "motor" and not reading.values:
        # The tools know more designations than the reader, and say so when they do not.
        request.put("motor", text[:300], column)
    elif role == "note":
        _take_wishes(request, column, reading)


def _take_name(request: Request, column: Column, text: str) -> bool:
    """A machine or a family by its very name or id."""
    try:
        if column.role == "machine":
            machine = find_machine(text).id
            request.memory.drive.setdefault("machine", machine)
            request.sources.setdefault("machine", column)
        else:
            request.memory.options["families"] = [find_family(each.strip()).id for each in text.split(",")]
    except InputError:
        return False
    return True


def _take_coupling(request: Request, column: Column, text: str, reading: Reading) -> None:
    """A size is a coupling to check; a family with no size is a wish."""
    if not reading.codes and (reading.families or reading.excluded) and not reading.unplaced:
        request.memory.take_options(reading)
    elif column.role == "code" and text.casefold() not in ("нет", "подобрать", "новая"):
        if re.fullmatch(r"\d[.,]\d+E\+\d+", text):
            raise InputError("code", f"Excel округлил артикул до {text}; введите его заново как текст")
        if request.code:
            raise InputError("code", "муфта уже названа в другом столбце; оставьте один")
        request.code = text
    elif column.role == "family" and "any_family" not in reading.tags:
        raise InputError("families", f"семейства {quoted(text)} нет в каталоге")


def _take_description(request: Request, column: Column, text: str, reading: Reading) -> None:
    """As the chat would read this message. Its questions cannot be answered here, so they stop the row."""
    own = Memory()
    own.take_drive(reading)
    memory = request.memory
    if "other_type" in reading.tags:
        request.remarks.append(render("replies/remarks", topic="other_type"))
    request.errors += [render_doubt(doubt) for doubt in own.doubts if doubt.field not in memory.drive]
    request.errors += [problem.message for problem in own.problems]
    memory.take_options(reading)
    if reading.codes and not request.code:
        request.code = reading.codes[0].text
        if len(reading.codes) > 1:
            request.remarks.append(f"Названо несколько муфт; проверена первая: {quoted(request.code)}.")
    request.remarks += render_reading(text, reading, own, with_drive=False).splitlines()
    for name, value in own.drive.items():
        if name != "machine" or name not in memory.drive:
            request.put(name, value, column)


def _take_mentions(request: Request, column: Column, reading: Reading) -> None:
    """A name such as «Дымосос ДН-12,5» is full of numbers, so here a number counts only with its unit."""
    drive, taken, left = request.memory.drive, [], []
    with_units = {each.span for each in reading.quantities if each.kind != "number"}
    for name, found in reading.values.items():
        is_number = isinstance(found.value, float)
        if is_number and column.role != "note" and found.span not in with_units:
            continue
        text = f"{FIELDS[name].title.lower()} — {value_text(name, found.value)}"
        if name in drive:
            left += [] if name == "machine" or _agree(drive[name], found.value) else [text]
            continue
        request.put(name, found.value, column)
        taken += [] if found.sure and name in ("machine", column.role) else [text]
    left += [quoted(each.text) for each in reading.ambiguities if each.text and each.field not in drive]
    if column.role in ("note", "motor"):
        left += [quoted(each.text) for each in reading.unplaced[:6] if reading.values or column.role == "note"]
    if taken:
        request.remarks.append(_about(column, f"учтено: {'; '.join(taken)}"))
    if left:
        request.remarks.append(_about(column, f"не учтено: {'; '.join(left)}"))


def _take_wishes(request: Request, column: Column, reading: Reading) -> None:
    if (reading.families or reading.excluded) and not (request.code or request.memory.options.get("families")):
        request.memory.take_options(reading)
        request.remarks.append(_about(column, "выбор сужен по названному здесь типу муфты"))


def _settle_gearbox(request: Request) -> None:
    drive = request.memory.drive
    if "gear_ratio" in drive and "after_gearbox" not in drive and "pull_kn" not in drive:
        request.remarks.append(
            "Место муфты не задано, она принята перед редуктором. Если это не так, добавьте столбец «Место муфты»."
        )
    source = request.sources.get("shaft1_mm")
    if drive.get("after_gearbox") and source and source.role == "shaft1_mm" and "motor" in source.meaning.tags:
        del drive["shaft1_mm"]
        request.remarks.append(_about(source, "не учтён, муфта стоит после редуктора"))
