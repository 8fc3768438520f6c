"""The rows under a header that are no drives: totals, subheadings, column numbers."""

import re
from collections.abc import Iterable, Sequence
from itertools import takewhile

from assistant.batch.columns import Column, is_request
from assistant.batch.grid import Row
from assistant.batch.header import own_texts
from assistant.batch.numbers import plain_number
from tools.base import units

_TOTAL_WORD = r"(?:(?:общий|промежуточный) итог|под[ыи]тог|итог[ои]?|всего|(?:grand |sub)?total|сумма)"
_TOTAL = re.compile(rf"{_TOTAL_WORD}\b|.* итог$", re.IGNORECASE)
_ONLY_TOTAL = re.compile(rf"(?:.* итог|{_TOTAL_WORD}(?: по .*)?):?", re.IGNORECASE)
_PLACE = re.compile(
    r"(?:\w+(?:ый|ий|ой|ое|ая) ){0,2}(?:цех|участок|корпус|отделение|производство|подразделение|раздел|площадка)"
    r"(?: ?(?:№|N)? ?\d+\w?)?(?: ?«[^»]*»)?:?",
    re.IGNORECASE,
)
_LABEL_ROLES = ("", "position", "name", "machine", "text", "note")
_ADDED_UP = ("", "power_kw", "torque_nm")


def why_skipped(row: Row, columns: Sequence[Column], below: Iterable[Row]) -> str:
    """Nothing, for a drive. `below` are some of the rows that follow."""
    texts = own_texts(row)
    if not any(char.isalnum() for text in texts for char in text):
        return "пустая строка"
    if len(texts) > 2 and texts[0] == "1" and texts == [str(number + 1) for number in range(len(texts))]:
        return "номера столбцов"
    # People never add speeds up, so beside one «Всего одна смена» is a note. Programs add up every column.
    has_speed = any(each.role == "speed_rpm" and row.at(each.index).text[:1].isdigit() for each in columns)
    if has_speed:
        return "итог" if _ONLY_TOTAL.fullmatch(texts[0][:80]) and not is_request(texts[0]) else ""
    if any(len(text) < 40 and _TOTAL.match(text) and not is_request(text) for text in texts[:2]):
        return "итог"
    is_banner = sum(cell.merged == "left" for cell in row.cells) > 1 or texts[0].startswith(("# ", "//"))
    is_words = all(isinstance(cell.value, str) for cell in row.cells)
    if is_banner and is_words and len(texts) == 1 and not is_request(texts[0]):
        return "подзаголовок"
    return "подзаголовок" if _heads_group(row, columns, below) else ""


def _heads_group(row: Row, columns: Sequence[Column], below: Iterable[Row]) -> bool:
    """A name with nothing beside it but sums. Either it is a shop's, or the rows under it are grouped."""
    filled = [each for each in columns if not (cell := row.at(each.index)).is_blank and not cell.merged]
    if not filled or len(columns) < 2:
        return False
    label, *sums = filled
    if label.role not in (*_LABEL_ROLES, "motor") or any(each.role not in _ADDED_UP for each in sums):
        return False
    sums, name = [each for each in sums if each.role], row.at(label.index).text
    # In a column of shops, «Цех 1» beside a power is a drive that lacks its speed.
    if _PLACE.fullmatch(name[:200]) and (not sums or label.role):
        return True
    members = list(takewhile(lambda each: each.level > row.level, below))
    if not members or is_request(name):
        return False
    nearest = [each for each in members if each.level == members[0].level]
    is_cut = len(members) > 200
    return is_cut or all(
        units.agree(_figure(row, each), sum(_figure(member, each) for member in nearest), 0.01) for each in sums
    )


def _figure(row: Row, column: Column) -> float:
    cell = row.at(column.index)
    return cell.value if isinstance(cell.value, float) else plain_number(cell.text) or 0
