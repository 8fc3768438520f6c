"""What was taken from a message and what was left, place by place."""

from collections.abc import Iterable, Mapping
from typing import Literal

from pydantic import BaseModel, ConfigDict

from assistant.dialogue.memory import Memory
from assistant.dialogue.wording import quote
from assistant.reader import Reading
from tools.drive.fields import FIELDS

_MOST_MARKS = 60


class Mark(BaseModel):
    """`start` and `end` count the message's characters. `fields` are those of the drive that the place filled.

    `kind` and `value` are a number's, in the units of the drive's fields; a number with no unit is of kind `number`.
    """

    model_config = ConfigDict(frozen=True, defer_build=True)

    start: int
    end: int
    status: Literal["taken", "left", "doubt"]
    fields: list[str]
    kind: str | None = None
    value: float | None = None


def marks_of(reading: Reading, memory: Memory, inputs: Iterable[Mapping[str, object]] = ()) -> list[Mark]:
    """In the order of the text, and none inside another.

    A figure is taken only if the drive now holds it, or a call's `inputs` do beside the drive, as a caliper's reading.
    """
    measured = [value for each in inputs for name, value in each.items() if name not in FIELDS and name != "limit"]
    asked = {each.text for each in memory.doubts}
    taken = {name: found for name, found in reading.values.items() if memory.drive.get(name) == found.value}
    marks = []
    for each in reading.quantities:
        start, end = each.span
        near = [name for name, found in taken.items() if found.span[0] < end and start < found.span[1]]
        fields = [name for name in near if taken[name].value == each.value]
        fields = fields or ([each.field] if each.field and each.field in taken else near)
        is_in_doubt = (each.status == "ambiguous" and bool(asked)) or quote(each.text) in asked
        is_option = each.status == "placed" and each.field is None and bool(reading.options)
        is_option = is_option or each.value in measured
        if each.reason != "not_data" or fields or is_option:
            status: Literal["taken", "left"] = "taken" if fields or is_option else "left"
            marks.append(
                Mark(
                    start=start,
                    end=end,
                    status="doubt" if is_in_doubt else status,
                    fields=fields,
                    kind=each.kind,
                    value=each.value if abs(each.value) < 1e15 else None,
                )
            )
    words = [(found.span, [name]) for name, found in taken.items() if not isinstance(found.value, float)]
    words += [(each.span, []) for each in reading.codes]
    marks += [Mark(start=start, end=end, status="taken", fields=fields) for (start, end), fields in words]
    marks += [Mark(start=each.span[0], end=each.span[1], status="left", fields=[]) for each in reading.unread]
    apart: list[Mark] = []
    for mark in sorted(marks, key=lambda mark: mark.status == "left")[: 4 * _MOST_MARKS]:
        if mark.start < mark.end and all(mark.end <= other.start or other.end <= mark.start for other in apart):
            apart.append(mark)
    return sorted(apart[:_MOST_MARKS], key=lambda mark: mark.start)
