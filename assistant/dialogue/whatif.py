"""A question that brings new data: «а при +70 её можно?». It is about the coupling in hand, whatever is chosen next."""

import re
from contextlib import suppress
from typing import NamedTuple

from assistant.dialogue import coded, questions, topics
from assistant.dialogue.turn import Turn
from assistant.reader.reading import DUTY_FIELDS, Scalar
from tools.api.check_coupling import Checked, check_coupling
from tools.base.errors import InputError

_RECOUNT = re.compile(r"\bпересчита|\bуч[еёи]", re.IGNORECASE)
# Another bore makes another code, so there is no verdict on the old one to give.
_SHAFTS = {"shaft1_mm", "shaft2_mm", "after_gearbox"}


class Before(NamedTuple):
    """`checked` is the coupling of our last selection, as it was judged for the `drive`."""

    drive: dict[str, Scalar]
    checked: Checked | None


def in_hand(turn: Turn, intent: str) -> Before | None:
    """Call it before the message is taken."""
    memory, reading = turn.memory, turn.reading
    is_asked = topics.is_question(turn.message) or _RECOUNT.search(turn.message)
    is_whole = reading.values.keys() >= {"power_kw", "speed_rpm"} and "what_if" not in reading.tags
    if not (is_asked and memory.has_duty and reading.values and intent in ("select", "check")) or is_whole:
        return None
    if intent == "check" or memory.code or memory.doubts or reading.families or reading.values.keys() & _SHAFTS:
        return Before(dict(memory.drive), None)
    is_ours = memory.task == "select" and not (reading.options or reading.values.keys() & DUTY_FIELDS - {"power_kw"})
    return Before(dict(memory.drive), _checked(turn, "") if is_ours else None)


def answer(turn: Turn, before: Before | None) -> None:
    """Puts the answer to the question ahead of the new result."""
    if before is None or not turn.calls or turn.memory.doubts or before.drive == turn.memory.drive:
        return
    said, calls = list(turn.paragraphs), list(turn.calls)
    del turn.paragraphs[:]
    if before.checked and (now := _checked(turn, before.checked.coupling.code)):
        known = {each.text for each in before.checked.checks}
        checks = [each for each in now.checks if each.text not in known]
        turn.say("what_if", result=now, checks=checks, must_stay=True)
    # The figures are of the coupling that was asked about, and the next question is about the new result.
    focus, turn.memory.focus = turn.memory.focus, before.checked.coupling.code if before.checked else ""
    questions.add(turn, topics.beside_data(turn))
    turn.memory.focus, turn.calls[:], turn.topics = focus, calls, []
    turn.paragraphs += said


def _checked(turn: Turn, code: str) -> Checked | None:
    with suppress(InputError):
        return check_coupling.call(coded.drive_for(turn) | {"code": code or coded.subject(turn)})
    return None
