"""What a request means here: the reader's intent, weighed against the task in hand."""

import re
from typing import cast

from assistant.dialogue.asking import OFFSETS, is_question
from assistant.dialogue.doubts import SHAFTS
from assistant.dialogue.turn import Turn
from assistant.reader.reading import DUTY_FIELDS
from tools.base.patterns import lazy

_ABOUT_CODE = {"check", "misalignment", "replace", "strength", "write_code", "failure"}
_INSTEAD_OF = lazy(r"\b(?:вместо|взамен) (?:\w+ )?$", re.IGNORECASE)


def intent_of(turn: Turn) -> str:
    reading, memory = turn.reading, turn.memory
    intent, tags = reading.intent, reading.tags
    has_subject = memory.code or (memory.has_duty and "not" in tags)
    if "ask:replace" in tags and has_subject and intent in (None, "select") and not reading.values:
        # «чем заменить по ГОСТ?», said of the coupling in hand.
        return "replace"
    is_swapped = "swap" in tags and len(reading.codes) == 1 and reading.families
    if intent == "check" and is_swapped and "ask:check" not in tags:
        # «поменять МУВП 710 на ротекс», with the drive.
        return "replace"
    if intent == "replace" and memory.has_duty and "ask:replace" not in tags and _is_offered(turn):
        return "check"
    if intent in ("explain", "refused"):
        return _explanation(turn, intent)
    if intent == "decode" and "commerce" in tags and not (memory.has_duty and len(reading.codes) == 1):
        return intent
    if intent == "decode" and memory.has_duty and memory.task in ("select", "check") and "ask:decode" not in tags:
        # «а МУВП 125?», said of the drive in hand.
        return "check"
    if intent == "decode" and not reading.codes and memory.task in ("motor", "torque") and not memory.code:
        return memory.task
    is_awaited = memory.task == "catalog" or (memory.task in _ABOUT_CODE and memory.code is None)
    if intent == "decode" and is_awaited and "ask:decode" not in tags:
        return memory.task
    is_measured = reading.values and reading.values.keys() <= OFFSETS and is_question(turn.message)
    if is_measured and intent in (None, "check") and (memory.has_duty or memory.code) and memory.task != "failure":
        # It gets both verdicts, and a check of the whole drive gives only one.
        return "misalignment"
    is_ours = memory.has_duty and memory.task == "select" and not (memory.code or reading.codes)
    if intent == "check" and is_ours and reading.values and not reading.values.keys() & OFFSETS:
        # «при +60 она выдержит?» must not be answered of the coupling that +60 would choose.
        return "select"
    is_only_mention = intent == "select" and "ask:select" not in tags
    if intent not in (None, "undo") and not is_only_mention:
        return cast(str, intent)
    is_of_installed = memory.task == "check" and is_only_mention and reading.values and is_question(turn.message)
    if memory.code and ("ask:check" in tags or is_of_installed) and not reading.families:
        return "check"
    return "select" if is_only_mention and not memory.asked else _continuation(turn)


def _is_offered(turn: Turn) -> bool:
    """«есть ROTEX 38, можно его вместо этой?» asks about that one; «что вместо ROTEX 38?» asks for another."""
    codes = turn.reading.codes
    return len(codes) == 1 and not _INSTEAD_OF.search(turn.message[: codes[0].span[0]])


def _explanation(turn: Turn, intent: str) -> str:
    reading, memory = turn.reading, turn.memory
    if not memory.has_duty:
        if reading.codes or (memory.code and not reading.terms):
            return "misalignment" if memory.task == "misalignment" and not reading.codes else "decode"
        return "term" if reading.terms or reading.families else intent
    if reading.codes or (memory.code and memory.task == "check" and not reading.families + reading.excluded):
        return "explain_check"
    return "torque" if memory.task == "torque" else intent


def _continuation(turn: Turn) -> str:
    """A message with no request of its own goes on with the task in hand, if it can."""
    reading, memory = turn.reading, turn.memory
    fields, task = reading.values.keys(), memory.task
    if memory.code and task in _ABOUT_CODE and (task == "replace" or not reading.families):
        return "check" if task in ("misalignment", "write_code") and fields & DUTY_FIELDS else task
    if memory.code and task in ("decode", "catalog") and not reading.families and not fields & DUTY_FIELDS:
        if fields & OFFSETS:
            return "misalignment"
        if fields & (SHAFTS | {"gap_mm"}) or reading.options:
            return "write_code"
    if task == "torque" and not fields & SHAFTS:
        return task
    if task == "motor" and fields == {"motor"}:
        return task
    return "catalog" if task == "catalog" and reading.families and not memory.has_duty and not fields else "select"
