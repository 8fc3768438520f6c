"""Whether a message is a question about the coupling in hand, and on which topic; or else a request for the reader."""

import re
from dataclasses import replace
from typing import cast

from assistant.dialogue import doubts, workshop
from assistant.dialogue.likeness import Match, nearest
from assistant.dialogue.turn import Turn
from assistant.reader import Reading, read
from assistant.reader.reading import DUTY_FIELDS, Intent
from catalog_db import catalog

# The topics on which the sources hold nothing.
NOT_HELD = (
    *(
        "price",
        "stock",
        "papers",
        "medium",
        "removal",
        "repair",
        "mixing",
        "outside",
        "guard",
        "details",
        "converter",
        "overload",
        "validity",
    ),
)
# How alike a message must be to a topic: the surer the reader is of a request or a figure of its own, the more.
_LIKELY, _SURE, _FIRM, _CERTAIN, _NEVER = 0.22, 0.34, 0.45, 0.55, 2
_OVERRULING = ("=strength", "=compare")
_CHANGES = {"what_if", "correction", "swap", "instead", "measured"}
# With these intents the reader only guessed from a question word.
_GUESSES = (None, "catalog", "select", "decode", "explain", "check", "torque", "write_code", "term", "misalignment")
# A word of the question itself may raise one of these fields: «а вертикально её можно?».
_INCIDENTAL = {"machine", "driver", "shock", "load"}
_FLAGS = {"vertical", "atex", "reversing", "backlash_free", "outdoors"}
# Said of a coupling with no drive, these ask for its limit: «на 3000 оборотов её можно?».
_LIMITS = _FLAGS | {"speed_rpm", "temperature_c"}
# «можно заменить только цепь?» asks for no other coupling.
_OF_PARTS = ("spares", "removal", "repair", "mixing", "wear", "colours", "failure")
_CLAUSES = re.compile(r"[.?!;\n]+\s|,\s|:\s")
# A part's name is also how people name a type of coupling: «со звёздочкой».
_PART = re.compile(
    r"(?<!со )\b(?:зв[её]зд(?:очк)?[аиуеы]|цеп[ьи]|пальц(?:ы|а|ев|ах|ами(?= или))|гост|\w+ы[ейх](?= \w))\b",
    re.IGNORECASE,
)
_QUESTION = re.compile(
    r"\?|\b(?:как(?:[аиоу]\w+)?|что|чем|ч[её]|почему|зачем|отчего|сколько|скольки|скока|где|кто|чей|чья|ли|можно)\b",
    re.IGNORECASE,
)
# The words of a designation, and of a line in a stock list.
_DESCRIBING = re.compile(r"\b(?:муфт|упруг|втулочн|пальцев|зубчат|цепн|гост|исп|шт)\w*", re.IGNORECASE)
_ABBREVIATION = re.compile("расшифровыва|аббревиатур|сокращени", re.IGNORECASE)
_ABOUT_THE_WHOLE = re.compile(r"(?:а )?(?:почему|зачем|какой момент|момент какой)\W*", re.IGNORECASE)
_QUOTES_A_NUMBER = re.compile(r"\bоткуда\b|\bчто за (?:цифр|числ)|\bкак (?:получил|вышл)", re.IGNORECASE)


def plain(turn: Turn) -> str:
    """The message with X for each code, and for each family's name."""
    text = turn.message
    for start, end in sorted((each.span for each in turn.reading.codes), reverse=True):
        text = f"{text[:start]}X{text[end:]}"
    for family in map(catalog().families.__getitem__, turn.reading.families):
        if _ABBREVIATION.search(text):
            break
        names = "|".join(rf"\b{re.escape(name)}\w{{0,2}}\b" for name in family.names)
        text = re.sub(names, "X", text, flags=re.IGNORECASE)
    return text


def is_general(topic: str) -> bool:
    """Its answer is the same for any coupling."""
    return topic in ("identify", *NOT_HELD) or topic.startswith("term:")


def topic_of(turn: Turn) -> str | None:
    """None leaves the message to the reader's intent, which a likeness may supply where the reader only guessed."""
    memory, reading = turn.memory, turn.reading
    has_subject = bool(memory.has_duty or memory.code or reading.codes)
    if _is_command(turn, has_subject=has_subject):
        return None
    if workshop.is_identifying(turn):
        return "identify"
    if has_subject and workshop.dial_readings(turn) and not reading.values.keys() & DUTY_FIELDS:
        return "dial"
    if reading.not_held or (not (has_subject or reading.families) and reading.values):
        return None
    if _gives_data(turn):
        return _complaint(turn) if reading.codes or memory.code else None
    if has_subject and reading.families and _PART.search(turn.message):
        turn.reading = replace(reading, families=read(_PART.sub(" ", turn.message)).families)
    matches = (each for each in nearest(plain(turn)) if not (reading.codes and each.topic.startswith("term:")))
    best = next(matches, Match("=select", 0))
    if not memory.has_duty and best.topic in ("design_torque", "=torque", "peak") and (reading.codes or memory.code):
        # With no drive, the only torque to ask about is the coupling's own.
        best = best._replace(topic="torque")
    is_found = best.score >= _needed(turn, best.topic, has_subject=has_subject)
    if is_found and not best.topic.startswith("="):
        turn.reading = _without_data(turn.reading)
        return best.topic
    turn.reading = reading
    is_open = reading.intent is None or (best.topic in _OVERRULING and reading.intent in _GUESSES)
    if (
        is_found
        and has_subject
        and is_open
        and best.topic != "=select"
        and (best.topic in _OVERRULING or not reading.families)
    ):
        turn.reading = replace(_without_data(reading), intent=cast(Intent, best.topic[1:]))
    return None


def _without_data(reading: Reading) -> Reading:
    """What looked like a figure of the drive was a word of the question."""
    quantities = [replace(each, status="foreign", reason="not_data", could_be=()) for each in reading.quantities]
    return replace(reading, values={}, ambiguities=[], quantities=quantities)


def _is_command(turn: Turn, *, has_subject: bool) -> bool:
    reading, asked, is_question = turn.reading, turn.memory.doubts, _QUESTION.search(turn.message)
    is_answer = turn.pressed or (asked and not is_question and doubts.picked(reading, asked[0]))
    is_bare_code = reading.codes and not re.search(r"[^\W\dX]{3}", _DESCRIBING.sub("", plain(turn)))
    is_own = "reset" in reading.tags or reading.intent in ("undo", "other_coupling")
    is_own = "exchange" in reading.tags or (is_own and not (has_subject and is_question and len(turn.message) > 20))
    return bool(is_answer or turn.is_exact or is_bare_code or is_own or _ABOUT_THE_WHOLE.fullmatch(turn.message))


def _gives_data(turn: Turn) -> bool:
    """«а с реверсом?» changes the drive; «откуда 98 Н·м?» and «250 это диаметр?» only look as if they did."""
    reading, memory = turn.reading, turn.memory
    if memory.has_duty and _QUOTES_A_NUMBER.search(turn.message):
        return False
    data = reading.values.keys() - _INCIDENTAL
    if _QUESTION.search(turn.message) and (memory.has_duty or memory.code) and not reading.tags & _CHANGES:
        # In a question a length or a bare number is as likely to be anything else.
        data = {name for name in data if not name.startswith("shaft") and name != "gap_mm"}
        return bool(data - (set() if memory.has_duty else _LIMITS) or reading.cleared or _names_a_make(turn))
    return bool(
        data - (set() if memory.has_duty else _FLAGS) or reading.ambiguities or reading.cleared or _names_a_make(turn)
    )


def _names_a_make(turn: Turn) -> bool:
    """«а с красной звёздочкой?»"""
    is_short = len(turn.message.split()) < 6 or not _QUESTION.search(turn.message)
    return bool(turn.reading.options.keys() - {"place"} and is_short and not turn.reading.codes)


def _needed(turn: Turn, topic: str, *, has_subject: bool) -> float:
    reading = turn.reading
    if not has_subject:
        is_request = "coupling" in reading.tags and reading.intent == "select"
        return _CERTAIN if (is_general(topic) or topic == "failure") and not is_request else _NEVER
    if reading.codes and reading.intent in ("replace", "compare", "catalog"):
        is_other = topic in ("mixing", "sources", "papers") or reading.intent == "compare"
        is_other = is_other or (reading.intent == "replace" and topic not in _OF_PARTS)
        return _NEVER if is_other else _SURE
    if reading.codes and reading.intent == "decode" and reading.tags & {"ask:decode", "ask:explain", "ask:write_code"}:
        return _NEVER
    if reading.codes and reading.options and not _QUESTION.search(turn.message) and topic not in _OF_PARTS[:1]:
        # «ROTEX 38, ступицы стальные» only describes it.
        return _NEVER
    if reading.codes and turn.memory.has_duty and (is_general(topic) or reading.intent == "check"):
        # Most likely it asks whether that coupling holds the drive.
        return _CERTAIN
    if reading.intent == "term" and reading.terms not in ([], ["coupling"]):
        return _CERTAIN
    if reading.intent not in _GUESSES:
        return _SURE if topic in _OF_PARTS or is_general(topic) else _FIRM
    has_figure = reading.values.keys() - _INCIDENTAL or any(each.text[:1].isdecimal() for each in reading.quantities)
    return _SURE if reading.families or reading.excluded or has_figure or turn.memory.doubts else _LIKELY


def _complaint(turn: Turn) -> str | None:
    """It may come with the whole drive."""
    matches = (each for clause in _CLAUSES.split(plain(turn))[:8] for each in nearest(clause)[:1])
    return "failure" if any(each.topic == "failure" and each.score >= _SURE for each in matches) else None
