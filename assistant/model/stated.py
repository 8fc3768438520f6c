"""What the user has stated, as the built-in reader found it: the guard's evidence for a call's arguments."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from assistant.dialogue.memory import Memory
from assistant.dialogue.state import Options, Said
from assistant.dialogue.turn import Turn
from assistant.reader import Quantity, Reading, read
from assistant.reader.machines import find_machine
from assistant.reader.spelling import fold
from assistant.reader.tagging import tag
from assistant.reader.tokens import scan

# These ask about the drive in hand, so «откуда коэффициент 1,25?» states nothing.
QUESTIONS = ("explain", "refused")
# The reader's guesses. Its other remarks mark a worst case, which is not the model's to soften.
_GUESSES = ("unnamed", "machines", "radial")
_CORRECTING = frozenset({"no", "not", "instead", "correction", "what_if", "swap"})
_SHORTEST_WORD = 4


@dataclass(frozen=True, slots=True)
class Stated:
    """`memory` holds this message too. `free` are the numbers that the model may place, this message's first.

    `guessed` are the fields that the reader is not sure of, and `revisable` those of earlier turns when this message
    corrects something. With no word that the reader does not know (`is_loose`), there is nothing to interpret.
    """

    memory: Memory
    reading: Reading
    texts: list[str]
    free: list[Quantity]
    guessed: frozenset[str]
    revisable: frozenset[str]
    options: dict[str, Any]
    codes: list[str]
    asked: str
    is_loose: bool

    @classmethod
    def of(cls, turn: Turn, history: list[Said], asked: str) -> "Stated":
        """`turn` is the built-in dialogue's answer to the same message."""
        reading, memory = turn.reading, deepcopy(turn.memory)
        # The dialogue leaves the drive alone when it takes a message for a side question; the model may not.
        if reading.intent not in QUESTIONS and not reading.drive.items() <= memory.drive.items():
            memory.take_drive(reading)
        guessed = {name for name, found in reading.values.items() if found.remark in _GUESSES} & memory.drive.keys()
        free = [each for each in reading.quantities if each.status == "unplaced" or each.field in guessed]
        texts = [turn.message, *(each.content for each in reversed(history) if each.role == "user")]
        # The dialogue forgets a make that does not exist, after saying so; the model must meet the same refusal.
        named = {name: value for name, value in reading.options.items() if name in Options.model_fields}
        codes = [each.text for each in reading.codes] or ([memory.code] if memory.code else [])
        return cls(
            memory=memory,
            reading=reading,
            texts=texts,
            free=free + _left_over(texts[1:], memory),
            guessed=frozenset(guessed),
            revisable=frozenset(memory.drive.keys() - reading.values.keys() if reading.tags & _CORRECTING else ()),
            options=memory.options | named,
            codes=codes,
            asked=asked,
            is_loose=any(map(has_unknown_word, texts)),
        )


def has_unknown_word(text: str) -> bool:
    tokens = tag(text, scan(text, fold(text)))
    # This marks the words of a machine's name as known.
    find_machine(tokens, None)
    return any(each.kind == "word" and not each.known and len(each.text) >= _SHORTEST_WORD for each in tokens)


def _left_over(texts: list[str], memory: Memory) -> list[Quantity]:
    """Numbers of earlier messages that have found no field yet. A message of bare numbers answered a question."""
    taken = {*memory.drive.values(), *(memory.previous or {}).values()}
    return [each for text in texts if has_unknown_word(text) for each in read(text).unplaced if each.value not in taken]
