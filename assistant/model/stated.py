"""What the user has stated, as the built-in reader found it: the guard's evidence for a call's arguments."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from assistant.dialogue.doubts import ABSURD, SHAFTS
from assistant.dialogue.memory import Memory
from assistant.dialogue.state import Options, Said
from assistant.dialogue.turn import Turn
from assistant.model.measures import value_for
from assistant.reader import Quantity, Reading, read
from assistant.reader.reading import Scalar

# These ask about the drive in hand, so «откуда коэффициент 1,25?» states nothing.
QUESTIONS = ("explain", "refused")
_CORRECTING = frozenset({"no", "not", "instead", "correction", "what_if", "swap"})
_NUMBER = re.compile(r"(?<![\d.,])\d{1,6}(?:[.,]\d{1,6})?(?!\d)")


@dataclass(frozen=True, slots=True, eq=False)
class Written:
    """A number of the conversation, `age` messages ago. It `fills` these fields of the reader's drive.

    It `is_free` if the reader is not sure what it is, and `corrects` if its message corrects something.
    """

    quantity: Quantity
    age: int
    fills: frozenset[str]
    is_free: bool
    corrects: bool


@dataclass(frozen=True, slots=True)
class Stated:
    """`memory` holds this message too, and `before` is the drive without it. `written` starts with this message's.

    `guessed` are the fields that the reader is not sure of, and `revisable` those of earlier turns when this message
    corrects something. With no word that the reader does not know (`is_loose`), there is nothing to interpret.
    """

    memory: Memory
    before: dict[str, Scalar]
    reading: Reading
    texts: list[str]
    written: list[Written]
    guessed: frozenset[str]
    revisable: frozenset[str]
    options: dict[str, Any]
    codes: list[str]
    asked: str
    missing: list[str]
    is_loose: bool

    @property
    def free(self) -> list[Quantity]:
        return [each.quantity for each in self.written if each.is_free]

    @classmethod
    def of(cls, turn: Turn, history: list[Said], asked: str, before: dict[str, Scalar]) -> "Stated":
        """`turn` is the built-in dialogue's answer to the same message."""
        reading, memory = turn.reading, deepcopy(turn.memory)
        # The dialogue leaves the drive alone when it takes a message for a side question; the model may not.
        if reading.intent not in QUESTIONS and not turn.is_taken and (reading.values or reading.ambiguities):
            memory.take_drive(reading, turn.message)
        guessed = frozenset(memory.unsure) & memory.drive.keys()
        # The figures of an absurd drive are not all what they seem.
        guessed |= {each.field for each in memory.doubts if each.cause in ABSURD} & memory.drive.keys()
        texts = [turn.message, *(each.content for each in reversed(history) if each.role == "user")]
        readings = [reading, *map(read, texts[1:])]
        # The dialogue forgets a make that does not exist, after saying so; the model must meet the same refusal.
        named = {name: value for name, value in reading.options.items() if name in Options.model_fields}
        codes = [each.text for each in reading.codes] or ([memory.code] if memory.code else [])
        return cls(
            memory=memory,
            before=before,
            reading=reading,
            texts=texts,
            written=list(_written(texts, readings, memory, frozenset(guessed))),
            guessed=frozenset(guessed),
            revisable=frozenset(memory.drive.keys() - reading.values.keys() if reading.tags & _CORRECTING else ()),
            options=memory.options | named,
            codes=codes,
            asked=asked,
            missing=turn.missing,
            is_loose=any(each.unknown_words for each in readings),
        )


def _written(texts: list[str], readings: list[Reading], memory: Memory, guessed: frozenset[str]) -> Iterator[Written]:
    drive = memory.drive
    claimed = {each.field for one in readings for each in one.quantities if drive.get(each.field or "") == each.value}
    troubled = {each.field for each in memory.problems}
    for age, (text, reading) in enumerate(zip(texts, readings, strict=True)):
        for each in (*reading.quantities, *_passed_over(text, reading)):
            fills = _fills(each, drive, claimed)
            is_unread = each.status in ("unplaced", "ambiguous") or bool(each.could_be) or each.field in troubled
            is_unread = is_unread or (each.is_unsure and not each.field)
            # An earlier message of bare numbers answered a question, and what the drive has lost was replaced.
            is_spent = age and (not reading.unknown_words or each.value in (memory.previous or {}).values())
            is_free = fills <= guessed if fills else is_unread and not (is_spent and not each.could_be)
            yield Written(each, age, fills, is_free, corrects=bool(reading.tags & _CORRECTING))


def _fills(quantity: Quantity, drive: Mapping[str, Scalar], claimed: set[str | None]) -> frozenset[str]:
    """By value, since an earlier message is read again here without the question that it answered."""
    if quantity.status in ("foreign", "aside"):
        return frozenset()
    same = {name for name, value in drive.items() if value is not True and value == value_for(name, quantity)}
    if quantity.field in same:
        return frozenset({quantity.field} | (same & SHAFTS - claimed if quantity.field in SHAFTS else set()))
    return frozenset(same - claimed)


def _passed_over(text: str, reading: Reading) -> Iterator[Quantity]:
    """Digits that the reader took for a part of some name. Those of a coupling or a motor are never a figure."""
    spans = [each.span for each in reading.quantities] + [each.span for each in reading.codes]
    spans += [found.span for name, found in reading.values.items() if name in ("motor", "gearbox", "brake")]
    for found in _NUMBER.finditer(text):
        if not any(start < found.end() and found.start() < end for start, end in spans):
            value = float(found[0].replace(",", "."))
            yield Quantity("number", value, value, found.span(), found[0], "foreign", reason="not_data")
