"""The number in a cell, in its field's unit. Whatever can be read in two ways is an error that says how to mend it."""

import re
from collections.abc import Iterable
from datetime import datetime, time
from typing import NamedTuple

from assistant.batch.grid import Cell
from assistant.batch.headings import Meaning
from assistant.batch.spelled_units import OWN_UNITS, converted, takes, unit_named
from assistant.reader import read
from tools.base import units
from tools.base.errors import InputError, quoted
from tools.base.numbers import exact
from tools.drive.fields import FIELDS, value_text
from tools.drive.literals import EITHER_WAY, LITERAL, readings, value_of

_SIGN = "[-+−–]"
_FIGURE = re.compile(
    rf"(?:[~≈] ?)?(?P<sign>{_SIGN}(?: (?=\d))?)?(?P<digits>{LITERAL})(?: ?(?P<unit>[^\d .,].{{0,24}}))?"
)
_PLAIN = re.compile(rf"(?:{_SIGN})?(?:0|[1-9]\d{{0,11}})(?:[.,]\d{{1,12}})?")
_SURELY_DECIMAL = re.compile(rf"{_SIGN}?(?:(?:0|\d{{4,}})([.,])\d+|\d+([.,])(?:\d\d?|\d{{4,}}))")
# The sign after groups of thousands is a decimal one, even before three digits.
_AFTER_GROUPS = re.compile(rf"{_SIGN}?\d{{1,3}}(?:(?:[ .]\d{{3}})+(,)|(?:[ ,]\d{{3}})+(\.))\d+")
_RANGE = re.compile(rf"(?:от )?({_SIGN}?\d+(?:[.,]\d+)?) ?(?:\.{{2,3}}|…|÷|-|–|—|до) ?({_SIGN}?\d.*)", re.IGNORECASE)
_DIAMETER = re.compile(r"^(?:[øØ⌀∅фФdD?] ?=? ?)|(?<=\d) ?(?:js|[kmnjgfhrspкн])[5-9]$", re.IGNORECASE)
_PAIR = re.compile(r" ?(?:/|;|\bи\b) ?|, ")
_MONTH = r"(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\.?"
_DATE = re.compile(
    rf"\d\d?[ ./-]?{_MONTH}(?:[ ./-]?\d+)?|{_MONTH}[ ./-]?\d+|\d\d?([./-])\d\d?\1\d\d(?:\d\d)?(?: .*)?"
    r"|\d{4}-\d\d-\d\d.*|\d\d?:\d\d(?::\d\d)?",
    re.IGNORECASE,
)
# The serial numbers of the years 2000 to 2049: what is left of «7.5» once its date is formatted as a number.
_DATE_SERIALS = range(36_526, 54_789)
_SMALL_FIELDS = ("power_kw", "gear_ratio", "starts_per_hour")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_SCALED = re.compile(r"[0#],+(?![0#,])")
_HARMLESS = re.compile(r"(?:[\s.,()=~≈±]|от|до|около|примерно|не более|макс)*", re.IGNORECASE)
# With no unit anywhere, a power from here up may as well be in watts.
_DOUBTFUL_POWER = 500
_LONGEST = 60


class Number(NamedTuple):
    """`ends` are a range's, if both are kept. `unit_assumed` tells that neither the cell nor its heading had a unit."""

    value: float
    ends: tuple[float, float] | None = None
    remark: str = ""
    unit_assumed: bool = False


class Style(NamedTuple):
    """The table's decimal sign, if it shows or was stated."""

    decimal: str = ""
    is_stated: bool = False


def decimal_sign(cells: Iterable[Cell]) -> str:
    texts = (cell.text for cell in cells if isinstance(cell.value, str))
    found = (_SURELY_DECIMAL.fullmatch(text) or _AFTER_GROUPS.fullmatch(text) for text in texts)
    signs = {each[1] or each[2] for each in found if each}
    return signs.pop() if len(signs) == 1 else ""


def plain_number(text: str) -> float | None:
    """A number that reads one way only, such as an output cell may hold in place of its text."""
    if not _PLAIN.fullmatch(text) or EITHER_WAY.fullmatch(text.lstrip("-+−–")):
        return None
    return float(text.replace(",", ".").replace("−", "-").replace("–", "-"))


def shafts_in(cell: Cell) -> list[Cell]:
    """«48/42» is two shafts; «3/4"» and «1 1/4» are one."""
    parts = _PAIR.split(cell.text) if isinstance(cell.value, str) and not cell.fault else []
    if (
        len(parts) != 2
        or not re.fullmatch(r"\D?\d{2,}[.,]?\d* ?\D*\d?", parts[0])
        or re.search('дюйм|in|["″]', cell.text)
    ):
        return [cell]
    unit = found["unit"] if (found := _FIGURE.fullmatch(parts[1])) and unit_named(found["unit"] or "") else ""
    return [Cell(f"{parts[0]} {unit}" if unit and parts[0][-1].isdigit() else parts[0]), Cell(parts[1])]


def number_in(cell: Cell, meaning: Meaning, style: Style) -> Number:
    """Raises `InputError` with a cause that follows the cell's name."""
    field, value, text = meaning.field, cell.value, cell.text
    if isinstance(value, datetime | time) or _DATE.fullmatch(text):
        raise InputError(
            field,
            f"{quoted(text)} — это дата или время. Так Excel переделывает числа вроде 7.5; "
            "задайте ячейке числовой формат и введите число заново",
        )
    if isinstance(value, float):
        return _in_unit(value, _unit_of_format(cell, field), meaning, text)
    if "both" in meaning.tags and re.fullmatch(r"\d{2,3},[1-9]\d{1,2}", text):
        raise InputError(field, f"{quoted(text)} — это два вала или один? Два пишутся через «/», один — с единицей")
    if field.startswith("shaft") or field.endswith(("drum_mm", "disc_mm", "diameter_mm")):
        text = _DIAMETER.sub("", text)
    is_text = 0 < len(text) <= _LONGEST and not isinstance(value, bool)
    if is_text and (number := _figure(text, meaning, style) or _range(text, meaning, style) or _worded(text, meaning)):
        return number
    raise InputError(field, f"{quoted(cell.text)} не читается как одно число")


def _unit_of_format(cell: Cell, field: str) -> str:
    """A format such as `0" Вт"` shows a unit that the value does not hold."""
    section = cell.style.partition(";")[0]
    bare = _LITERAL.sub("", section)
    if _SCALED.search(bare):
        raise InputError(field, f"формат ячейки показывает число {cell.text} в тысячах; снимите этот формат")
    if "%" in bare:
        if field != "efficiency":
            raise InputError(field, "у ячейки процентный формат; задайте числовой и проверьте значение")
        return "times"
    shown = "".join(first or second for first, second in _LITERAL.findall(section)).strip()
    return unit_named(shown) if shown else ""


def _figure(text: str, meaning: Meaning, style: Style) -> Number | None:
    found = _FIGURE.fullmatch(text)
    unit = unit_named(found["unit"]) if found and found["unit"] else ""
    if not found or (found["unit"] and not unit):
        return None
    sign = -1 if found["sign"] and found["sign"][0] != "+" else 1
    digits, field = found["digits"], meaning.field
    small = sign * value_of(digits)
    if not EITHER_WAY.fullmatch(digits):
        return _in_unit(small, unit, meaning, text)

    large, mark = units.scaled(small, 3), digits[-4]
    if style.is_stated:
        return _in_unit(small if mark == style.decimal else large, unit, meaning, text)
    is_possible = len(readings(digits, field, _unit(unit, meaning, text), is_typed=False)) > 1
    # No coupling turns at 1,450 rpm nearly as often as at 1450, whatever the other cells show.
    if is_possible and (mark != style.decimal or field == "speed_rpm"):
        raise InputError(
            field,
            f"{quoted(text)} можно прочесть как {exact(large)} и как {exact(small)}; {_how_to_write(large, small)}",
        )
    number = _in_unit(small, unit, meaning, text)
    remark = (
        f"{quoted(text)} прочитано как {value_text(field, number.value)}: этот знак в таблице отделяет дробную часть"
    )
    return number._replace(remark=remark) if is_possible else number


def _how_to_write(large: float, small: float) -> str:
    short = exact(small)
    return f"напишите {exact(large)} или {short + '0' if EITHER_WAY.fullmatch(short) else short}"


def _unit(own: str, meaning: Meaning, text: str) -> str:
    """The cell's own unit wins over its heading's."""
    if own and not takes(meaning.field, own):
        raise InputError(meaning.field, f"в {quoted(text)} единица не подходит к этой величине или неоднозначна")
    return own or meaning.unit or OWN_UNITS[meaning.field]


def _in_unit(value: float, own: str, meaning: Meaning, text: str) -> Number:
    field, unit = meaning.field, _unit(own, meaning, text)
    assumed = not (own or meaning.unit)
    if field in _SMALL_FIELDS and unit == OWN_UNITS[field] and not own and value % 100 and value in _DATE_SERIALS:
        raise InputError(field, f"{text} похоже на номер даты, в которую Excel переделал число; введите его заново")
    if assumed and field == "power_kw" and value >= _DOUBTFUL_POWER:
        raise InputError(field, f"{text} — это ватты или киловатты? Напишите единицу в заголовке или в ячейке")
    if field == "speed_rpm" and unit in ("rpm", "per_minute") and units.is_motor_speed(units.scaled(value, 3)):
        remark = f"прочитано {exact(value)} об/мин; проверьте, не {exact(units.scaled(value, 3))} ли это"
        return Number(value, remark=remark, unit_assumed=assumed)
    if assumed and field == "efficiency" and 5 <= value <= 100:
        return Number(units.share(value), remark=f"{text} прочитано как проценты")
    return Number(converted(field, value, unit), unit_assumed=assumed and unit != "times")


def _range(text: str, meaning: Meaning, style: Style) -> Number | None:
    """The harder end is taken."""
    found = _RANGE.fullmatch(text)
    last = _FIGURE.fullmatch(found[2]) if found else None
    if not (found and last):
        return None
    ends = [_figure(f"{found[1]} {last['unit'] or ''}".strip(), meaning, style), _figure(found[2], meaning, style)]
    if not (ends[0] and ends[1]):
        return None
    field, (low, high) = meaning.field, sorted((ends[0].value, ends[1].value))
    # «1500-1450» may be anything, and so may «20-30» typed for a frost; only rising ends are a range.
    if ends[0].value > ends[1].value and field != "temperature_c":
        return None
    row = FIELDS[field]
    if row.worse is None:
        return None
    taken = row.worse(low, high)
    remark = "" if row.ends else f"из диапазона {quoted(text)} взят худший случай: {value_text(field, taken)}"
    return Number(taken, (low, high) if row.ends else None, remark, ends[0].unit_assumed)


def _worded(text: str, meaning: Meaning) -> Number | None:
    """«1 1/4"», «0°30′», «3 раза в смену», «до 40»: the reader's grammar, if it accounts for the whole cell."""
    field = meaning.field
    title, unit = FIELDS[field].title, FIELDS[field].unit_text
    is_own_unit = meaning.unit in ("", OWN_UNITS[field]) or (meaning.unit, field) == ("degrees", "angular_deg")
    is_shaft = field in ("shaft1_mm", "shaft2_mm")
    label = "вал" if is_shaft else title
    suffix = '"' if meaning.unit == "inch" and text[-1].isdigit() else ""
    message = f"{label}: {text}{suffix}"
    reading = read(message)
    found = reading.values.get("shaft1_mm" if is_shaft else field)
    if not found or reading.ambiguities or len(reading.quantities) != 1 or not isinstance(found.value, float):
        return None
    quantity = reading.quantities[0]
    rest = message[len(label) + 2 : quantity.span[0]] + message[quantity.span[1] :]
    is_bare = quantity.kind == "number"
    if not _HARMLESS.fullmatch(rest) or (is_bare and (not is_own_unit or re.search(r"\d[.,]\d{3}|\(|\d \d", text))):
        return None
    remark = f"{quoted(text)} прочитано как {value_text(field, found.value)}"
    return Number(found.value, remark=remark, unit_assumed=is_bare and not meaning.unit and bool(unit))
