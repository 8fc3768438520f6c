"""Whether a message is a question about the coupling in hand, and on which topic; or else a request for the reader."""

import re
from dataclasses import replace
from typing import cast

from assistant.dialogue import doubts, workshop
from assistant.dialogue.asking import (
    INCIDENTAL,
    OFFSETS,
    brings_data,
    is_question,
    meant_data,
    new_data,
    with_other_motor,
    without_chance_reset,
)
from assistant.dialogue.likeness import Match, buttons, nearest
from assistant.dialogue.memory import has_duty
from assistant.dialogue.pointing import as_question, pointer_in, read_pointer
from assistant.dialogue.subject import named_size
from assistant.dialogue.topic_kinds import ALONE, IN_THE_RESULT, OF_ALIGNMENT, OF_PARTS, is_general
from assistant.dialogue.turn import Turn
from assistant.reader import Reading, Value
from assistant.reader.reading import DUTY_FIELDS, Intent
from tools.base.patterns import lazy

# Chances of a topic: to be answered at all, with no warning, as a second answer, and against the reader's own word.
_FAINT, _LIKELY, _SECOND, _SURE, _CERTAIN, _NEVER = 0.08, 0.2, 0.15, 0.5, 0.8, 2
_BEYOND_DOUBT = 0.9
# Requests about the couplings in hand, which need nothing of the reader's.
_REQUESTS = ("=compare", "=replace", "=strength", "=explain", "=refused", "=more", "=term", "=catalog", "=pick")
_RIVAL = lazy(r"\bне ((?:\w+ ?){1,3})", re.IGNORECASE)
_ORDINAL = lazy(r"(?:втор|трет|последн)", re.IGNORECASE)
_THE_OTHERS = lazy(r"\b(?:друг(?:ие|ую|их)|остальн|те две|альтернатив)", re.IGNORECASE)
_PART_OF = lazy(r"\b(?:вставк|зв[её]зд|втулк|резинк|пальц|вен[ец]|цепь)\w* от\b", re.IGNORECASE)
_WORSE = lazy(r"(?:втор|трет|последн)\w+ (?:\w+ )?чем хуже|чем (?:втор|трет|последн)\w+ хуже", re.IGNORECASE)
_TORQUES = ("design_torque", "peak", "margin")
_QUESTIONS = lazy(r"[.?!;,\n]+\s| и ")
_CLAUSES = lazy(r"[.?!;\n]+\s|,\s|:\s")
# The words of a designation, and of a line in a stock list.
_DESCRIBING = lazy(r"\b(?:муфт|упруг|втулочн|пальцев|зубчат|цепн|гост|исп|шт)\w*", re.IGNORECASE)
_ABOUT_THE_WHOLE = lazy(r"(?:а )?(?:почему|зачем|какой момент|момент какой)\W*", re.IGNORECASE)


def matches(turn: Turn, text: str = "") -> list[Match]:
    """Best first, of the topics that can be meant here."""
    memory, found = turn.memory, nearest(text or turn.message)
    if not memory.has_duty and (turn.reading.codes or memory.code):
        # With no drive, the only torque to ask about is the coupling's own.
        found = [each._replace(topic="torque") if each.topic in _TORQUES else each for each in found]
    return found


def topics_of(turn: Turn) -> list[str]:
    """Empty leaves the message to the reader's intent, which a likeness may supply where the reader only guessed."""
    memory, reading = turn.memory, turn.reading
    has_subject = bool(memory.has_duty or memory.code or reading.codes)
    if _is_command(turn):
        return []
    if has_subject:
        turn.reading = without_chance_reset(turn.message, reading)
        turn.reading = reading = with_other_motor(turn)
    if workshop.is_identifying(turn):
        return ["identify"]
    if has_duty(reading.drive) and not (memory.has_duty and reading.drive.keys() & DUTY_FIELDS == {"torque_nm"}):
        is_installed = (reading.codes or memory.code) and reading.intent != "replace"
        return ["failure"] if is_installed and _is_complaint(turn) else []
    if not has_subject:
        return _with_no_coupling(turn)
    found = matches(turn)
    best = found[0]
    if _has_readings(turn) and any(each.topic in OF_ALIGNMENT for each in found[:2]):
        return ["dial"]
    if reading.not_held and not (is_general(best.topic) and best.score >= _SURE):
        return []
    if best.topic in ("=compare", "which") and memory.task == "select" and _WORSE.search(turn.message):
        best = found[0] = best._replace(topic="why_not", score=max(best.score, _SURE))
    if best.score < _LIKELY and (rival := next((each for each in found[:2] if each.topic == "=compare"), None)):
        # A comparison changes nothing, and holds most of the figures that a vague question may mean.
        best = rival._replace(score=_LIKELY)
    if best.topic.startswith("="):
        return _request(turn, best)
    if best.topic == "failure" and (meant := meant_data(turn)) and best.score >= _LIKELY:
        # The figures of a complaint go into its diagnosis.
        turn.pointer = pointer_in(turn.message, reading)
        values = {name: each for name, each in reading.values.items() if name in meant}
        turn.reading = replace(as_question(reading, turn.pointer), values=values, quantities=reading.quantities)
        return ["failure"]
    if not brings_data(turn, best.topic):
        return _asked(turn, found) if best.score >= _needed(turn, found) else []
    if best.score >= _SURE and not reading.codes and reading.values:
        turn.reading = _as_change(turn, best.topic, pointer_in(turn.message, reading))
    return []


def _is_command(turn: Turn) -> bool:
    reading, asked = turn.reading, turn.memory.doubts
    is_answer = turn.pressed or (asked and not is_question(turn.message) and doubts.picked(reading, asked[0]))
    is_value = turn.memory.asked in reading.values and len(turn.message.split()) < 3
    text = turn.message
    for start, end in sorted((each.span for each in reading.codes), reverse=True):
        text = text[:start] + text[end:]
    has_no_words = not re.search(r"[^\W\d]{3}", _DESCRIBING.sub("", text) if reading.codes else text)
    is_own = "reset" in reading.tags or reading.retracts or reading.intent in ("undo", "other_coupling")
    is_own = (is_own or "exchange" in reading.tags) and len(turn.message.split()) < 4 and not is_question(turn.message)
    is_whole = _ABOUT_THE_WHOLE.fullmatch(turn.message)
    return bool(is_answer or is_value or turn.is_exact or has_no_words or is_own or is_whole)


def _with_no_coupling(turn: Turn) -> list[str]:
    reading = turn.reading
    is_request = reading.values or reading.not_held or reading.intent in ("other_coupling", "machines")
    if is_request or ("coupling" in reading.tags and reading.intent == "select"):
        return []
    topic, score = nearest(turn.message)[0]
    is_answerable = (is_general(topic) or topic == "failure") and topic not in ("outside", "clutch", "complaint")
    return [topic] if is_answerable and score >= _CERTAIN else []


def _has_readings(turn: Turn) -> bool:
    """A bare number that the reader took for the answer to our question on power may be the dial's."""
    duty = (turn.message[slice(*each.span)] for name, each in turn.reading.values.items() if name in DUTY_FIELDS)
    return bool(workshop.dial_readings(turn)) and not any(re.search(r"[^\W\d]", each) for each in duty)


def _needed(turn: Turn, found: list[Match]) -> float:
    """The more the reader has found, and the likelier it is that the message is meant for it, the more."""
    reading, topic = turn.reading, found[0].topic
    for_reader = sum(each.score for each in found if each.topic in ("=data", "=family", "=check", "=select"))
    has_found = new_data(turn) or reading.ambiguities or reading.cleared or reading.options or reading.families
    if reading.codes and reading.intent in ("replace", "compare", "write_code") and topic not in OF_PARTS:
        is_its_own = topic in ("domestic", "designation") or not (turn.memory.has_duty or turn.memory.code)
        return _NEVER if is_its_own and topic != "order_text" else _CERTAIN
    if reading.codes and reading.intent == "decode" and "ask:decode" in reading.tags and topic != "same_item":
        return _NEVER
    if reading.codes and reading.intent == "decode" and not (is_question(turn.message) or topic in OF_PARTS):
        # «ROTEX 38, ступицы стальные» only describes it.
        return _NEVER if reading.options else _CERTAIN
    if turn.memory.doubts and reading.quantities and not is_question(turn.message):
        return _CERTAIN
    if topic in ("larger", "outside") or (reading.intent == "undo" and not is_question(turn.message)):
        return _SURE
    if has_found or reading.codes or reading.excluded or reading.retracts or "reset" in reading.tags:
        # A word of a question must not change the coupling, so even a faint topic goes before the reader.
        is_long = len(turn.message.split()) > 3 and not (new_data(turn) - INCIDENTAL or topic in ALONE)
        least = _FAINT if is_long and not reading.codes else _LIKELY if is_question(turn.message) else _SURE
        return max((2 if is_question(turn.message) else 6) * for_reader, least)
    if topic in ALONE:
        return _SURE if reading.intent and topic != "failure" else _LIKELY
    # The reader takes any «почему» for a request to show the whole calculation.
    is_own = any(each.topic == f"={reading.intent}" for each in found[:3])
    return _FAINT if reading.intent and len(turn.message.split()) > 4 and not is_own else _LIKELY


def _request(turn: Turn, best: Match) -> list[str]:
    """The likeness is to a request. Where it is sure, the reader's guess from a single word gives way to it."""
    reading, topic = turn.reading, best.topic
    pointer = pointer_in(turn.message, reading)
    has_news = new_data(turn) or reading.codes or reading.retracts or reading.cleared
    is_sure = best.score >= _SURE or (best.score >= _LIKELY and reading.intent is None and not reading.values)
    if topic in ("=check", "=pick", "=family") and not reading.codes and named_size(turn, pointer or turn.message):
        if _PART_OF.search(turn.message):
            turn.pointer, turn.reading = "", as_question(reading, "")
            return ["mixing"]
        turn.pointer, turn.reading = pointer or turn.message, as_question(reading, "")
        return ["larger"]
    if topic == "=misalignment" and is_sure and not new_data(turn) & OFFSETS:
        turn.pointer, turn.reading = pointer, as_question(reading, pointer)
        return ["alignment"]
    if topic in _REQUESTS and is_sure and not (reading.codes or brings_data(turn, topic)):
        if topic in ("=replace", "=more") and (reading.families or reading.excluded):
            # «МУВП вместо неё» narrows the search, and «кроме ротекса» too.
            is_replaced = turn.memory.code or reading.tags & {"not", "no", "ask:replace"}
            intent = "replace" if topic == "=replace" and is_replaced else None
            turn.reading = replace(reading, values={}, intent=cast(Intent | None, intent))
        else:
            turn.pointer, turn.reading = pointer, replace(as_question(reading, pointer), intent=cast(Intent, topic[1:]))
    elif topic in ("=thanks", "=help") and best.score >= _SURE and not (has_news or turn.memory.asked):
        turn.reading = replace(reading, intent=cast(Intent, topic[1:]))
    elif topic in ("=data", "=family", "=misalignment") and is_sure and not reading.codes:
        turn.reading = _as_change(turn, topic, pointer)
        if topic == "=data" and best.score >= _BEYOND_DOUBT and len(reading.values) == len(reading.quantities) == 1:
            turn.reading = replace(turn.reading, values={name: _as_meant(turn, name) for name in reading.values})
    return []


def _as_meant(turn: Turn, name: str) -> Value:
    """The message surely changes the drive, so its one figure is no passing remark. It may still be another field's."""
    found = turn.reading.values[name]
    unchanged: list[dict[str, object]] = [{}, {name: turn.memory.drive.get(name)}]
    return replace(found, rivals=tuple(each for each in found.rivals if each.values not in unchanged))


def _as_change(turn: Turn, topic: str, pointer: str) -> Reading:
    """«при +80 звёздочка не поплывёт?» asks for no other type, and «0,3 или дальше двигать?» for no more candidates."""
    reading = turn.reading
    is_kept = reading.intent in ("select", "check", "misalignment", "undo", "torque", "motor", "explain") or not (
        new_data(turn) or reading.families or reading.excluded
    )
    families = reading.families
    is_asked = is_question(turn.message) or not topic.startswith("=")
    if (not (families or reading.excluded)) if topic == "=family" else is_asked:
        families = as_question(reading, pointer).families
    return replace(reading, families=families, intent=reading.intent if is_kept else None)


def _asked(turn: Turn, found: list[Match]) -> list[str]:
    """A second answer is given to a second question, or where the one question may as well mean it."""
    best = found[0]
    turn.pointer = pointer_in(turn.message, turn.reading)
    if best.topic == "why" and _ORDINAL.match(turn.pointer) and "не" in turn.message.lower().split():
        best = best._replace(topic="why_not")
    rival = _RIVAL.search(turn.message) if best.topic in ("why", "why_not") else None
    if rival and (read_pointer(rival[1]).families or _ORDINAL.match(rival[1])):
        turn.pointer, best = rival[1], best._replace(topic="why_not")
    elif rival and _THE_OTHERS.search(rival[1]):
        turn.pointer, best = "", best._replace(topic="why_not")
    turn.reading = as_question(turn.reading, turn.pointer)
    if best.topic in ALONE or turn.message in buttons().values():
        return [best.topic]
    clauses = [each for each in _QUESTIONS.split(turn.message)[:4] if each.strip()]
    own = [each for clause in clauses if clauses[1:] and (each := matches(turn, clause)[0]).score >= _CERTAIN]
    close = [each for each in found[1:2] if each.score >= _SECOND]
    # Advice on a choice is about other couplings than an installed one.
    left_out = (*ALONE, "which") if turn.memory.code else ALONE
    others = (each.topic for each in close + own if each.topic not in left_out and not each.topic.startswith("="))
    topics = list(dict.fromkeys((best.topic, *others)))[:2]
    # A memo is declined before the reasons that it would have held.
    return sorted(topics, key=lambda each: each != "forms")


def is_guess(turn: Turn, topic: str) -> bool:
    """Whether the likeness is too faint for its answer to go without a warning."""
    is_by_rule = topic in ("identify", "why_not", "larger", "mixing")
    return not is_by_rule and any(each.topic == topic and each.score < _LIKELY for each in matches(turn)[:3])


def last_resort(turn: Turn) -> list[str]:
    """For a question in which the reader found nothing, a faint likeness is better than none."""
    memory, reading = turn.memory, turn.reading
    is_answer = reading.tags & {"reset", "unknown", "any_family"} or reading.unread
    if not (memory.has_duty or memory.code) or is_answer or " " not in turn.message:
        return []
    if any(tag.startswith("unit:") for tag in reading.tags) and not is_question(turn.message):
        return []
    # A guess at a domestic or a larger one would change the coupling.
    found = [each for each in matches(turn) if not (each.topic.startswith("=") or each.topic in ALONE)]
    needed = _FAINT if is_question(turn.message) else _LIKELY
    return _asked(turn, found) if found and found[0].score >= needed else []


def is_on_a_topic(turn: Turn) -> bool:
    topic, score = matches(turn)[0]
    return score >= _SURE and not topic.startswith("=")


def beside_data(turn: Turn) -> list[str]:
    """What a message with new data also asks: «а на выходе редуктора какой зазор?»."""
    best = matches(turn)[0]
    is_plain = best.topic not in IN_THE_RESULT and not best.topic.startswith(("=", "term:"))
    return [best.topic] if is_plain and best.score >= _SURE else []


def _is_complaint(turn: Turn) -> bool:
    """It may come with the whole drive."""
    found = (nearest(clause)[0] for clause in _CLAUSES.split(turn.message)[:8])
    return any(each.topic == "failure" and each.score >= _SURE for each in found)
