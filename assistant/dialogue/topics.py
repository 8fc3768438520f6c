"""Whether a message is a question about the coupling in hand, and on which topic; or else a request for the reader."""

import re
from dataclasses import replace
from typing import cast

from assistant.dialogue import doubts, subject, workshop
from assistant.dialogue.asking import (
    INCIDENTAL,
    gives_data,
    is_for_another_machine,
    is_question,
    without_data,
    without_spider,
)
from assistant.dialogue.likeness import Match, examples, nearest
from assistant.dialogue.topic_kinds import (
    ALONE,
    COSTLY,
    IN_THE_RESULT,
    OF_PARTS,
    OF_SEVERAL,
    QUOTING,
    is_general,
    takes,
)
from assistant.dialogue.turn import Turn
from assistant.reader import read
from assistant.reader.reading import DUTY_FIELDS, Intent
from catalog_db import catalog

# How alike a message must be to a topic: the surer the reader is of a request or a figure of its own, the more.
_FAINT, _LIKELY, _SURE, _FIRM, _CERTAIN, _NEVER = 0.17, 0.22, 0.34, 0.45, 0.55, 2
_DOUBTFUL = 0.26
# A topic this close to the best one is as likely to be meant.
_CLOSE = 0.8
_OVERRULING = ("=strength", "=compare", "=replace")
# With these intents the reader only guessed from a question word.
_GUESSES = (None, "catalog", "select", "decode", "explain", "check", "torque", "write_code", "term", "misalignment")
# The reader takes these from one word, which a longer question may hold by chance.
_BY_A_WORD = ("more", "thanks", "help", "machines", "refused")
_TORQUES = ("design_torque", "=torque", "peak")
_OF_A_DRIVE = {"power_kw", "speed_rpm", "motor", "radial_mm", "angular_deg", "axial_mm", "temperature_c"}
_MOST_ANSWERS = 2
_QUESTIONS = re.compile(r"[.?!;,\n]+\s| и ")
_CLAUSES = re.compile(r"[.?!;\n]+\s|,\s|:\s")
# A part's name is also how people name a type of coupling: «со звёздочкой».
_PART = re.compile(
    r"(?<!со )\b(?:зв[её]зд(?:очк)?[аиуеы]|цеп[ьи]|пальц(?:ы|а|ев|ах|ами(?= или))|гост\w{0,2}|\w+ы[ейх](?= \w))\b",
    re.IGNORECASE,
)
_QUALITY = re.compile(r"\b\w{4,}ая\b|\bсо? (?:пальцами|зв[её]здочкой)", re.IGNORECASE)
_OWN_PART = re.compile(r"\b(?:зв[её]зд(?:очк)?[аиуеы]|цеп[ьи]|пальц(?:ы|а|ев|ах))\b", re.IGNORECASE)
_SIZE = re.compile(
    r"\d-(?:[ау]?[яюй])\b|\d (?:типо)?размер|\b\w*(?:сот|тысячн|десят)(?:ая|ую)\b"
    r"|(?:размер\w?|номер|лежит|есть|предлага\w+) \d",
    re.IGNORECASE,
)
_OF_ANY_SIZE = ("decode", "below", "mixing", "identify", "spares")
# The words of a designation, and of a line in a stock list.
_DESCRIBING = re.compile(r"\b(?:муфт|упруг|втулочн|пальцев|зубчат|цепн|гост|исп|шт)\w*", re.IGNORECASE)
_PURPOSE = re.compile(r"(?<=\w),? (?:чтобы?|для|мне (?:в|для|на)|а то) ", re.IGNORECASE)
_WHY = re.compile(r"(?:а )?(?:зачем|почему|откуда)\b", re.IGNORECASE)
_ABBREVIATION = re.compile("расшифровыва|аббревиатур|сокращени", re.IGNORECASE)
_ABOUT_THE_WHOLE = re.compile(r"(?:а )?(?:почему|зачем|какой момент|момент какой)\W*", re.IGNORECASE)


def plain(turn: Turn) -> str:
    """The message with X for each code, and for each family's name."""
    text = turn.message
    for start, end in sorted((each.span for each in turn.reading.codes), reverse=True):
        text = f"{text[:start]}X{text[end:]}"
    for family in map(catalog().families.__getitem__, turn.reading.families + turn.reading.excluded):
        if _ABBREVIATION.search(text):
            break
        names = "|".join(rf"\b{re.escape(name)}\w{{0,2}}\b" for name in family.names)
        text = re.sub(names, "X", text, flags=re.IGNORECASE)
    return text


def _without_machine(turn: Turn) -> str:
    """«а для насоса ещё какие?» names our own machine only to say which coupling it means."""
    machine = turn.reading.values.get("machine")
    is_ours = machine and turn.memory.drive.get("machine") and not is_for_another_machine(turn)
    return plain(turn).replace(turn.message[slice(*machine.span)], "") if machine and is_ours else plain(turn)


def matches(turn: Turn, text: str = "") -> list[Match]:
    """Best first, of the topics that can be meant here."""
    memory, reading = turn.memory, turn.reading
    found = [each for each in nearest(text or _without_machine(turn)) if each.topic not in OF_SEVERAL]
    # A guess at these would change the coupling, or turn the user away.
    found = [each for each in found if each.score >= _SURE or each.topic not in COSTLY]
    if reading.codes:
        # A code alone makes a question like every request that has one, though the reader saw none of those.
        left_out = ("term:", "=compare") if reading.intent == "catalog" else ("term:",)
        found = [each for each in found if not each.topic.startswith(left_out)]
    if not memory.has_duty and (reading.codes or memory.code):
        # With no drive, the only torque to ask about is the coupling's own.
        found = [each._replace(topic="torque") if each.topic in _TORQUES else each for each in found]
    return found or [Match("=select", 0)]


def topics_of(turn: Turn) -> list[str]:
    """Empty leaves the message to the reader's intent, which a likeness may supply where the reader only guessed."""
    has_subject = bool(turn.memory.has_duty or turn.memory.code or turn.reading.codes)
    turn.reading = without_spider(turn) if has_subject else turn.reading
    memory, reading = turn.memory, turn.reading
    is_plain = has_subject and _is_plainly_asked(turn)
    if not is_plain and _is_command(turn, has_subject=has_subject):
        return []
    if workshop.is_identifying(turn):
        return ["identify"]
    # A bare number that the reader took for the answer to our question on power is the dial's.
    duty = (turn.message[slice(*each.span)] for name, each in reading.values.items() if name in DUTY_FIELDS)
    if has_subject and workshop.dial_readings(turn) and not any(re.search(r"[^\W\d]", each) for each in duty):
        return ["dial"]
    if reading.not_held or (not (has_subject or reading.families) and reading.values):
        return []
    is_of_size = has_subject and not (reading.codes or reading.families) and _SIZE.search(turn.message)
    if is_of_size and matches(turn)[0].topic not in _OF_ANY_SIZE and subject.named_size(turn):
        turn.reading = without_data(reading)
        return ["larger"]
    if not is_plain and gives_data(turn):
        if reading.intent in _BY_A_WORD and reading.values:
            # «0,3 пойдёт или дальше двигать?» asks for no further candidates.
            turn.reading = replace(reading, intent=None)
        if memory.has_duty and reading.families and not reading.options and _OWN_PART.search(turn.message):
            # «при +80 звёздочка не поплывёт?» asks for no other type.
            turn.reading = replace(turn.reading, families=read(_OWN_PART.sub(" ", turn.message)).families)
        is_installed = reading.codes or memory.code or (memory.has_duty and not re.search(r"\d", turn.message))
        return ["failure"] if is_installed and _is_complaint(turn) else []
    if has_subject and reading.families and not reading.codes:
        turn.reading = replace(reading, families=_pointed_at(turn.message))
    found = matches(turn)
    best = found[0]
    if any(each.topic == f"={reading.intent}" and each.score >= _CLOSE * best.score for each in found[:3]):
        # The reader's own word tips a close call.
        best = Match(f"={reading.intent}", best.score) if reading.intent not in _GUESSES else best
    is_found = is_plain or best.score >= _needed(turn, best.topic, has_subject=has_subject)
    if is_found and not best.topic.startswith("="):
        turn.reading = without_data(turn.reading)
        return _with_others(turn, found) if has_subject else [best.topic]
    turn.reading = reading
    if is_found and has_subject and _overrules(turn, best.topic):
        turn.reading = replace(without_data(reading), intent=cast(Intent, best.topic[1:]))
    return []


def _pointed_at(message: str) -> list[str]:
    """The families that a question names as other couplings, and not as a part or a quality of the one in hand."""
    text = _PART.sub(" ", message)
    found = read(_QUALITY.sub(" ", text) if re.search(r"\b(?:она|это|или)\b", text.lower()) else text)
    is_named = any(tag == "coupling_name" or tag.startswith("maker:") for tag in found.tags)
    return found.families if is_named else []


def _is_plainly_asked(turn: Turn) -> bool:
    """So like a known question that what the reader made of its single words is chance.

    In «вставка какого цвета» it finds a spacer, and in «что сначала надевать» a reset.
    """
    memory, reading, length = turn.memory, turn.reading, len(turn.message.split())
    is_answer = turn.pressed or turn.is_exact or (memory.doubts and not is_question(turn.message))
    figures = (each for each in reading.quantities if re.search(r"\d", each.text))
    has_figure = any(each.status in ("placed", "ambiguous") or each.could_be for each in figures)
    is_term = reading.intent == "term" and reading.terms not in ([], ["coupling"])
    if is_answer or (is_term and length < 5) or reading.codes or length < (5 if reading.options else 3):
        return False
    best, *others = matches(turn)[:3]
    is_quoted = best.topic in QUOTING and is_question(turn.message) and not reading.values.keys() & _OF_A_DRIVE
    if has_figure and not (is_quoted and length > 3):
        return False
    new = [name for name, value in reading.drive.items() if memory.drive.get(name) != value and name not in INCIDENTAL]
    is_rivalled = any(each.topic.startswith("=") and each.score >= _CLOSE * best.score for each in (best, *others))
    is_supposed = reading.tags & {"what_if", "correction"} and not _WHY.match(turn.message)
    is_change = is_supposed and (reading.options or set(new) - {"spacer"})
    if is_rivalled or is_change or is_for_another_machine(turn) or any(takes(best.topic, name) for name in new):
        return False
    is_by_chance = "reset" in reading.tags or reading.intent in ("undo", "other_coupling")
    return best.score >= (_SURE if is_by_chance else _FIRM if is_question(turn.message) else _CERTAIN)


def _overrules(turn: Turn, topic: str) -> bool:
    reading = turn.reading
    if topic == "=replace" and reading.families and not turn.memory.code:
        # «МУВП вместо неё» only narrows a selection.
        return False
    if topic in _OVERRULING:
        return reading.intent in (*_GUESSES, *_BY_A_WORD) and (topic != "=replace" or not reading.codes)
    return reading.intent is None and topic != "=select" and not reading.families


def _with_others(turn: Turn, found: list[Match]) -> list[str]:
    """A second answer is given to a second question, or where the one question may as well mean it."""
    best = found[0]
    if best.topic in ALONE or turn.message in (texts[0] for texts in examples().values()):
        return [best.topic]
    clauses = [each for each in _QUESTIONS.split(plain(turn))[:4] if each.strip()]
    asked = [each for clause in clauses if clauses[1:] and (each := matches(turn, clause)[0]).score >= _FIRM]
    close = [each for each in found[1:2] if each.score >= _CLOSE * best.score]
    # Advice on a choice is about other couplings than an installed one.
    left_out = (*ALONE, "which") if turn.memory.code else ALONE
    others = (each.topic for each in asked + close if each.topic not in left_out and not each.topic.startswith("="))
    topics = list(dict.fromkeys((best.topic, *others)))[:_MOST_ANSWERS]
    # «какие расходники, чтобы заложить в бюджет» asks first, and gives its purpose after.
    question, *purpose = _PURPOSE.split(plain(turn), maxsplit=1)
    is_swapped = purpose and topics[1:] and matches(turn, question)[0].topic == topics[1]
    return topics[::-1] if is_swapped else topics


def is_guess(turn: Turn, topic: str) -> bool:
    """Whether the likeness is too faint for its answer to go without a warning."""
    return any(each.topic == topic and each.score < _DOUBTFUL for each in matches(turn)[:3])


def last_resort(turn: Turn) -> list[str]:
    """For a question in which the reader found nothing, a faint likeness is better than none."""
    memory, reading = turn.memory, turn.reading
    is_answer = reading.tags & {"reset", "unknown", "any_family"} or reading.unread
    if not (memory.has_duty or memory.code) or is_answer or " " not in turn.message:
        return []
    found = [each for each in matches(turn) if not each.topic.startswith("=")]
    needed = _FAINT if is_question(turn.message) else _SURE
    return _with_others(turn, found) if found and found[0].score >= needed else []


def beside_data(turn: Turn) -> list[str]:
    """What a message with new data also asks: «а на выходе редуктора какой зазор?»."""
    best = matches(turn)[0]
    is_plain = best.topic not in IN_THE_RESULT and not best.topic.startswith(("=", "term:"))
    return [best.topic] if is_plain and best.score >= _SURE else []


def _is_command(turn: Turn, *, has_subject: bool) -> bool:
    reading, asked, is_asking = turn.reading, turn.memory.doubts, is_question(turn.message)
    is_answer = turn.pressed or (asked and not is_asking and doubts.picked(reading, asked[0]))
    is_bare_code = reading.codes and not re.search(r"[^\W\dX]{3}", _DESCRIBING.sub("", plain(turn)))
    is_own = "reset" in reading.tags or reading.retracts or reading.intent in ("undo", "other_coupling")
    is_long = has_subject and len(turn.message) > 20 and (is_asking or reading.intent == "other_coupling")
    is_own = ("exchange" in reading.tags and not is_asking) or (is_own and not is_long)
    return bool(is_answer or turn.is_exact or is_bare_code or is_own or _ABOUT_THE_WHOLE.fullmatch(turn.message))


def _needed(turn: Turn, topic: str, *, has_subject: bool) -> float:
    reading = turn.reading
    if not has_subject:
        is_request = ("coupling" in reading.tags and reading.intent == "select") or topic == "outside"
        return _CERTAIN if (is_general(topic) or topic == "failure") and not is_request else _NEVER
    if reading.codes and reading.intent in ("replace", "compare", "catalog"):
        is_other = topic in ("mixing", "sources", "papers") or reading.intent == "compare"
        is_other = is_other or (reading.intent == "replace" and topic not in OF_PARTS)
        return _NEVER if is_other else _SURE
    if reading.codes and reading.intent == "decode" and reading.tags & {"ask:decode", "ask:explain", "ask:write_code"}:
        return _NEVER
    if reading.intent == "misalignment" and "ask:check" in reading.tags and not is_question(turn.message):
        # «проверь центровку» is asked for its readings.
        return _NEVER
    if len(reading.codes) > 1 and "commerce" in reading.tags:
        return _NEVER
    if reading.codes and reading.options and not is_question(turn.message) and topic not in OF_PARTS[:1]:
        # «ROTEX 38, ступицы стальные» only describes it.
        return _NEVER
    if reading.codes and turn.memory.has_duty and (is_general(topic) or reading.intent == "check"):
        # Most likely it asks whether that coupling holds the drive.
        return _CERTAIN
    if reading.intent == "term" and reading.terms not in ([], ["coupling"]):
        return _CERTAIN if topic != "decode" else _NEVER
    is_statement = not is_question(turn.message) and topic != "domestic"
    if is_statement and (reading.values or reading.options or reading.families) and len(turn.message.split()) < 4:
        # «центробежный», «дорого, давайте МУВП»
        return _NEVER if is_general(topic) or not reading.families else _FIRM
    if reading.intent in _BY_A_WORD and len(turn.message.split()) > 4:
        return _LIKELY
    if reading.intent not in _GUESSES:
        return _SURE if topic in OF_PARTS or is_general(topic) else _FIRM
    if is_for_another_machine(turn):
        return _FIRM
    has_figure = reading.values.keys() - INCIDENTAL or any(each.text[:1].isdecimal() for each in reading.quantities)
    return _SURE if reading.families or reading.excluded or has_figure or turn.memory.doubts else _LIKELY


def _is_complaint(turn: Turn) -> bool:
    """It may come with the whole drive."""
    found = (each for clause in _CLAUSES.split(plain(turn))[:8] for each in nearest(clause)[:1])
    return any(each.topic == "failure" and each.score >= _SURE for each in found)
