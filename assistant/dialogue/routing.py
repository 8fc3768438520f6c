"""From a message to the handler that answers it."""

from collections.abc import Callable
from typing import cast, get_args

from assistant.dialogue import (
    coded,
    comparing,
    doubts,
    ending,
    facts,
    idle,
    positions,
    questions,
    selecting,
    topics,
    weighing,
    whatif,
    workshop,
)
from assistant.dialogue.asking import new_data
from assistant.dialogue.context import read_in_context
from assistant.dialogue.details import detail_of
from assistant.dialogue.exact import read_correction
from assistant.dialogue.intents import intent_of
from assistant.dialogue.memory import Memory
from assistant.dialogue.sides import note_sides
from assistant.dialogue.state import Task
from assistant.dialogue.topic_kinds import is_general
from assistant.dialogue.turn import Turn
from assistant.reader import Reading
from assistant.reader.reading import DUTY_FIELDS
from catalog_db import catalog
from tools.base.errors import InputError

_HANDLERS: dict[str, Callable[[Turn], None]] = {
    "select": selecting.select,
    "torque": selecting.torque,
    "more": selecting.more,
    "pick": selecting.pick,
    "refused": selecting.refused,
    "explain": selecting.explain,
    "explain_check": coded.explain_check,
    "catalog": coded.look_up,
    "decode": coded.decode,
    "write_code": coded.write_code,
    "check": coded.check,
    "misalignment": coded.misalignment,
    "replace": coded.replace,
    "strength": coded.strength,
    "compare": comparing.compare,
    "motor": facts.motor,
    "machines": facts.machines,
    "term": facts.term,
    "failure": workshop.diagnose,
}
# These only ask about what is known, so «откуда коэффициент 1,25?» changes nothing.
_QUESTIONS = {"explain", "explain_check", "refused", "term", "machines", "catalog", "decode"}
_WITHOUT_DRIVE = {"term", "machines", "catalog", "decode"}
_UNWEIGHED = {*_WITHOUT_DRIVE, "motor"}
_SHAFTS = {"shaft1_mm", "shaft2_mm"}
_SPECIFICATION = ("power_kw", "torque_nm", "speed_rpm")
_LONGEST_CODE = 200


def take_turn(message: str, memory: Memory) -> Turn:
    turn = positions.take_turn(message, memory, _about_one)
    ending.finish(turn)
    return turn


def _about_one(message: str, memory: Memory) -> Turn:
    """With no message, a position of a list gives its result once more."""
    if not message and (memory.positions or memory.side):
        turn = Turn(message, memory, Reading())
        _answer(turn, memory.task if memory.code else "select")
        return turn
    pressed = doubts.pressed(message, memory.doubts[0]) if memory.doubts else None
    exact = Reading() if pressed else read_correction(message)
    reading = exact or read_in_context(message, memory)
    turn = Turn(message, memory, reading, pressed=pressed, is_exact=exact is not None)
    was_changed, memory.is_fresh = memory.is_fresh or any(each.cause == "change" for each in memory.doubts), False
    restated = new_data(turn) & memory.drive.keys() & set(_SPECIFICATION) if memory.drive else None
    if asked := topics.topics_of(turn):
        _answer_questions(turn, asked)
        if restated and not turn.is_taken and asked[0] not in ("number", "dial"):
            turn.remark("unchanged")
        return turn
    reading = turn.reading
    if reading.intent in ("help", "thanks", "other_coupling"):
        turn.remark(reading.intent)
        return turn
    if "reset" in reading.tags or memory.is_other_drive(reading):
        is_added = "reset" not in reading.tags or ("another" in reading.tags and bool(reading.values))
        turn.memory = memory.restarted(is_added=is_added)
        if turn.memory.positions:
            turn.say("position_remarks", topic="added", number=len(turn.memory.positions))
        elif memory.drive or not reading.values:
            turn.remark("restarted" if "reset" in reading.tags else "other_drive")
    if topic := next((each for each in ("other_type", "commerce") if each in reading.tags), None):
        if topic == "other_type" or not (reading.values or turn.pointer is not None):
            turn.remark(topic)
        if topic == "other_type" and not (reading.families or reading.codes or reading.drive.keys() & DUTY_FIELDS):
            return turn
    if sum(each.cause == "two_values" and each.field in _SPECIFICATION for each in reading.ambiguities) > 1:
        turn.remark("several_drives")
        turn.ask(["power_kw", "speed_rpm"])
        return turn
    if reading.intent == "undo" or (reading.retracts and was_changed):
        is_undone = memory.undo()
        turn.remark("undone" if is_undone else "nothing_to_undo")
        if not (is_undone or reading.values):
            return turn
    elif _picks_candidate(turn):
        _answer(turn, "pick")
        return turn
    elif not idle.has_content(turn):
        if asked := topics.last_resort(turn):
            _answer_questions(turn, asked)
            return turn
        turn.is_lost = True
        idle.answer(turn)
        return turn
    if reading.intent == "pick":
        _answer(turn, "pick")
        return turn
    intent = intent_of(turn)
    before = whatif.in_hand(turn, intent)
    if before and before.checked and intent != "select" and not turn.memory.code:
        # A misalignment is judged for the coupling in hand, and chooses no other.
        turn.memory.code, before = before.checked.coupling.code, before._replace(checked=None)
    _answer(turn, intent)
    whatif.answer(turn, before)
    return _instead_of_a_reprint(turn, intent)


def _instead_of_a_reprint(turn: Turn, intent: str) -> Turn:
    """A question that got the old result again was about something else."""
    is_asking = len(turn.message.split()) > 2
    is_request = turn.reading.tags & {"ask:select", "ask:replace"} or turn.reading.codes or turn.reading.values
    if intent not in ("select", "check", "replace") or is_request or not (is_asking and ending.was_said(turn)):
        return turn
    again = Turn(turn.message, turn.memory, turn.reading)
    if asked := topics.last_resort(again):
        _answer_questions(again, asked)
        return again
    return turn


def _answer_questions(turn: Turn, asked: list[str]) -> None:
    """Our own open question waits meanwhile; but no coupling is spoken of while its drive is in doubt."""
    memory, topic = turn.memory, asked[0]
    if topic == "failure" and turn.reading.values:
        if (detail := detail_of(turn, topic)) and detail.sentence:
            turn.add(detail.sentence)
        _answer(turn, topic)
    elif memory.doubts and not (memory.code or turn.reading.codes or is_general(topic)):
        turn.say("answers", topic="in_doubt")
        turn.ask_doubts()
    else:
        try:
            questions.answer(turn, topic)
        except InputError as error:
            turn.refuse(error)
        else:
            questions.add(turn, [each for each in asked[1:] if not memory.doubts or is_general(each)])
        if topics.is_guess(turn, topic):
            questions.warn_of_guess(turn, asked)
        if memory.doubts:
            turn.ask_doubts()


def _picks_candidate(turn: Turn) -> bool:
    """«беру вторую»."""
    memory, reading = turn.memory, turn.reading
    is_bare = reading.intent in (None, "select", "more") and not (
        reading.values or reading.quantities or reading.families
    )
    is_listed = memory.has_duty and memory.task == "select" and not memory.doubts
    return is_bare and is_listed and "ordinal" in reading.tags and not reading.tags & {"not", "no"}


def _answer(turn: Turn, intent: str) -> None:
    memory, reading = turn.memory, turn.reading
    asked, memory.asked = memory.asked, ""
    if intent not in _QUESTIONS:
        memory.take_drive(reading, turn.message, turn.pressed)
        turn.is_taken = True
        note_sides(turn.message, reading, memory)
    if intent == "select" and memory.task == "check" and not reading.codes:
        coded.keep_bores(turn)
    if intent == "replace":
        coded.shun_own_maker(turn)
    _take_code(turn, intent)
    coded.take_make(turn, intent)
    if intent == "replace" and memory.task != "replace":
        # The families named so far chose the original, and do not narrow the search for its replacement.
        memory.code, memory.options = memory.code or coded.best_code(turn, None), {}
    if intent not in (*_QUESTIONS, "compare"):
        memory.take_options(reading)
    if intent in get_args(Task) and not (intent in _QUESTIONS and memory.drive):
        memory.task = cast(Task, intent)

    if memory.problems:
        turn.say("refusal", problems=memory.problems, is_conflict=False)
        turn.ask([each.field for each in memory.problems])
    elif memory.doubts and intent not in _WITHOUT_DRIVE:
        turn.ask_doubts()
    else:
        _answer_with(turn, intent)
    if intent not in _QUESTIONS:
        turn.say_reading()
    elif intent.startswith("explain") and len(reading.quantities) > 1 and turn.calls:
        # «почему +20 °C, у нас +55?»
        turn.remark("unchanged")
    if intent in _QUESTIONS and not turn.missing:
        # A side question leaves ours open.
        memory.asked = asked


def _answer_with(turn: Turn, intent: str) -> None:
    try:
        if intent in _UNWEIGHED:
            _HANDLERS[intent](turn)
        else:
            weighing.answer_unless_in_doubt(turn, _HANDLERS[intent])
    except InputError as error:
        turn.refuse(error)
        is_mention = intent == "check" and "ask:check" not in turn.reading.tags
        if error.field == "code" and is_mention and turn.memory.has_duty:
            # The catalog lacks the coupling that was named, and the drive still wants one.
            _answer_with(turn, "select")


def _take_code(turn: Turn, intent: str) -> None:
    memory, reading = turn.memory, turn.reading
    size = reading.options.get("size")
    families = [catalog().families[name] for name in reading.families]
    if intent == "write_code" and size is None and reading.drive.keys() - _SHAFTS == {"torque_nm"}:
        # A GOST size is its rated torque.
        torque = f"{reading.drive['torque_nm']:g}"
        families = [each for each in families if each.designs and any(item.size == torque for item in each.items)]
        size = torque
    if reading.codes or intent in ("select", "replace"):
        memory.focus = ""
    if reading.codes:
        memory.code = reading.codes[0].text[:_LONGEST_CODE]
    elif size is not None and families:
        family = next((each for each in families if each.designs), families[0])
        variant = "" if family.designs else reading.options.get("variant", "")
        memory.code = " ".join(f"{family.title} {size} {variant}".split())
    elif intent in ("select", "more") or (reading.families and intent not in ("replace", "compare")):
        memory.code = None
