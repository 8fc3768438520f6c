"""A question that brings new data: «а при +70 её можно?». It is about the coupling in hand, whatever is chosen next."""

import re
from contextlib import suppress
from typing import NamedTuple

from assistant.dialogue import coded, questions, topics
from assistant.dialogue.asking import is_question
from assistant.dialogue.details import detail_of
from assistant.dialogue.pointing import as_question, pointer_in
from assistant.dialogue.subject import code_meant
from assistant.dialogue.topic_kinds import OF_CONDITIONS
from assistant.dialogue.turn import Turn
from assistant.reader.reading import Scalar
from tools.api.check_coupling import Checked, check_coupling
from tools.base.errors import InputError
from tools.base.patterns import lazy

_RECOUNT = lazy(r"\bпересчита|\bуч[еёи]", re.IGNORECASE)
_IT = lazy(
    r"\b(?:она|е[её]|ей|не[её]|ней|есть|бывает|сможет|будет работать|зв[её]зд\w+|резин\w+|втулк\w+)\b", re.IGNORECASE
)
_OF_DRIVE = ("select", "check", "misalignment")
_OF_BORES = ("shaft1_mm", "shaft2_mm", "shaft1_end", "shaft2_end", "motor", "outdoors", "temperature_c")


class Before(NamedTuple):
    """`checked` is the coupling that is asked about, as it was judged for the `drive`."""

    drive: dict[str, Scalar]
    checked: Checked | None


def in_hand(turn: Turn, intent: str) -> Before | None:
    """Call it before the message is taken."""
    memory, reading = turn.memory, turn.reading
    is_whole = reading.values.keys() >= {"power_kw", "speed_rpm"} and "what_if" not in reading.tags
    if not (memory.has_duty and reading.values and intent in _OF_DRIVE) or is_whole:
        return None
    is_check = "ask:check" in reading.tags or intent == "misalignment" or "what_if" in reading.tags
    is_asked = is_check or is_question(turn.message) or _RECOUNT.search(turn.message) or _IT.search(turn.message)
    if not (is_asked or topics.is_on_a_topic(turn)):
        return None
    # «на входе» only names a position that already has its side.
    is_moved = not memory.side and ("place" in reading.options or "after_gearbox" in reading.values)
    is_other = reading.families or reading.options.keys() - {"climate", "place"} or is_moved
    code = "" if memory.doubts or reading.codes or is_other else _asked_about(turn)
    # An installed coupling gets its own check in any case.
    is_new = code and (code != memory.code if memory.code else memory.task == "select")
    return Before(dict(memory.drive), _checked(turn, code) if is_new else None)


def _asked_about(turn: Turn) -> str:
    pointer = pointer_in(turn.message, turn.reading)
    return code_meant(Turn(turn.message, turn.memory, as_question(turn.reading, pointer), pointer=pointer))


def answer(turn: Turn, before: Before | None) -> None:
    """Puts the answer to the question ahead of the new result."""
    if before is None or not turn.calls or turn.memory.doubts or before.drive == turn.memory.drive:
        return
    said, calls = list(turn.paragraphs), list(turn.calls)
    del turn.paragraphs[:]
    code, asked = _name_of(before, turn.memory.drive), topics.beside_data(turn)
    if before.drive.get("temperature_c") != turn.memory.drive.get("temperature_c") and before.checked and not asked:
        asked = ["temperature"]
    if before.checked and (now := _checked(turn, code)):
        known = {each.text for each in before.checked.checks}
        checks = [each for each in now.checks if each.text not in known]
        torques = [each for each in now.checks if each.id in ("rated_torque", "peak_torque") and not asked]
        turn.say("what_if", result=now, checks=checks or torques, must_stay=True)
        # A check that the condition has touched has already given its limit.
        asked = [each for each in asked if not checks or _says_more(turn, each)]
    elif turn.memory.code:
        asked = [each for each in asked if _says_more(turn, each)]
    # The figures are of the coupling that was asked about, and the next question is about the new result.
    focus, turn.memory.focus, turn.pointer = turn.memory.focus, code, ""
    questions.add(turn, asked)
    turn.memory.focus, turn.calls[:], turn.topics = focus, calls, []
    turn.paragraphs += said


def _says_more(turn: Turn, topic: str) -> bool:
    return topic not in OF_CONDITIONS or detail_of(turn, topic) is not None


def _name_of(before: Before, drive: dict[str, Scalar]) -> str:
    """For other shafts the same size gets other bores, and for another site another climate version."""
    if before.checked is None:
        return ""
    own = before.checked.coupling
    is_same = all(before.drive.get(name) == drive.get(name) for name in _OF_BORES)
    return own.code if is_same else f"{own.name} {own.hub_option or ''}".strip()


def _checked(turn: Turn, code: str) -> Checked | None:
    with suppress(InputError):
        return check_coupling.call(coded.drive_for(turn) | {"code": code})
    return None
