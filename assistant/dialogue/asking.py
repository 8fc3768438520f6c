"""Whether what the reader found in a question is new data of the drive, or only a word of the question."""

import re
from dataclasses import replace

from assistant.dialogue.doubts import SHAFTS
from assistant.dialogue.likeness import nearest
from assistant.dialogue.memory import has_duty
from assistant.dialogue.topic_kinds import OF_THE_DRIVE, QUOTING, is_general, takes
from assistant.dialogue.turn import Turn
from assistant.reader import Reading, Value
from assistant.reader.reading import DUTY_FIELDS
from tools.base.patterns import lazy

# A word of the question itself may raise one of these fields: «втулки из транспортёрной ленты».
INCIDENTAL = {"machine", "driver", "shock", "load"}
_QUESTION = lazy(
    r"\?|\b(?:как(?:[аиоу]\w+)?|что|чем|ч[её]|почему|зачем|отчего|сколько|скольки|скока|где|кто|чей|чья|чь[её]"
    r"|или|ли|можно|откуда|куда|когда|разве|нормально|норм|пойд[её]т|нельзя|хватит|скока|страшно|ничего|достаточно"
    r"|уч(?:[её]л|т[её]н[аоы]?|ли|итывал[аи]?)|должн[аоы]? быть|это (?:много|мало|уже|норм\w*|плохо)"
    r"|(?<=\w )не \w{2,}[еёи]т(?:ся)?(?=\W*$))\b",
    re.IGNORECASE,
)
_BETWEEN_SHAFTS = lazy(r"со вставк|между валами|проставк|промеж|промвставк", re.IGNORECASE)
_OPEN = lazy(r"\b(?:что|чем|как\w*|почему|зачем|сколько|это)\b", re.IGNORECASE)
_PLAIN_RESET = lazy(r"\b(?:нов(?:ая|ый)|забудь|друго\w+|другая|следующ\w+|сброс|отмен|обнул)", re.IGNORECASE)
_LIKELY_RESET = 0.1
OFFSETS = {"radial_mm", "angular_deg", "axial_mm"}
_CHANGES = {"what_if", "correction", "swap", "instead"}
# With its unit, a figure of these is the drive's in a question on anything.
_TELLING = {"power_kw", "motor", "pull_kn", "starts_per_hour"}
_MOTOR_OF = lazy(r"\b(?:мотор|(?:электро)?двигатель|движок)(?: [а-яё]+){0,2} на $", re.IGNORECASE)
_MOVED = lazy(r"\b(?:вал|греет|нагре|(?:с|по|ото|пере)двин|подня|опусти|смест|уш[её]л|просе)", re.IGNORECASE)
_MOST_POWER_STEP = 3


def is_question(message: str) -> bool:
    return bool(_QUESTION.search(message))


def without_chance_reset(message: str, reading: Reading) -> Reading:
    """«померил заново, вал 75» and «эту оставим или заново подбирать?» start nothing anew."""
    if "reset" not in reading.tags or len(message.split()) < 5 or has_duty(reading.drive):
        return reading
    if _PLAIN_RESET.search(message):
        return reading
    if any(each.topic == "=select" and each.score >= _LIKELY_RESET for each in nearest(message)):
        return reading
    return replace(reading, tags=reading.tags - {"reset"})


def new_data(turn: Turn) -> set[str]:
    """The fields that the message would change."""
    known = turn.memory.stated()
    return {name for name, value in turn.reading.drive.items() if known.get(name, False) != value}


def brings_data(turn: Turn, topic: str) -> bool:
    """«а при −40 она выдержит?» changes the drive; «откуда 98 Н·м?» and «до 50 расточить можно?» do not."""
    reading, message = turn.reading, turn.message
    new = meant_data(turn)
    if not turn.memory.has_duty:
        # Said of a coupling with no drive, a speed or a temperature asks for its limit.
        is_drive = len(new & OFFSETS) > 1 or new & (DUTY_FIELDS if topic in OF_THE_DRIVE else _TELLING)
        return bool(is_drive) or _changes_make(turn, topic)
    sure = {name for name in new if reading.values[name].sure and isinstance(reading.drive[name], float)}
    is_telling = sure & _TELLING and not topic.startswith(("units", "term:"))
    if is_telling or _changes_make(turn, topic) or any(takes(topic, each) for each in new):
        return True
    is_quoting = topic in QUOTING or (is_general(topic) and topic not in OF_THE_DRIVE)
    if not is_question(message):
        # A demand that is passed over gives a wrong coupling, so a plain statement of one is always taken.
        is_correction = topic != "decode" and new & turn.memory.drive.keys() - SHAFTS
        return bool(is_correction) or any(not (is_quoting and isinstance(reading.drive[name], float)) for name in new)
    return bool(sure and not is_quoting and (topic in OF_THE_DRIVE or reading.tags & _CHANGES))


def meant_data(turn: Turn) -> set[str]:
    new, drive = new_data(turn) - INCIDENTAL, turn.reading.drive
    if not _BETWEEN_SHAFTS.search(turn.message):
        # «вставка» is also what people call a spider.
        new.discard("spacer")
    # «что писать под конус?» is about the shaft that is known to be one.
    ends = [turn.memory.drive.get(name) for name in ("shaft1_end", "shaft2_end")]
    new = {name for name in new if not (name.endswith("_end") and drive[name] in ends)}
    # «реверс учёл или нет?» and «отверстие цилиндр или конус?» state neither.
    is_open = re.search(r"\bили\b", turn.message, re.IGNORECASE)
    return {name for name in new if not is_open or isinstance(drive[name], float) or drive[name] is True}


def _changes_make(turn: Turn, topic: str) -> bool:
    """«а с красной звёздочкой?» and «убери температуру», but not «нужна красная звёздочка» or «что такое У3?»."""
    reading = turn.reading
    is_named = reading.cleared or reading.options.keys() - {"place", "size"}
    is_short = len(turn.message.split()) < (6 if is_question(turn.message) else 8)
    is_of_part = topic in ("spares", "spares_order", "acceptance", "mixing", "same_item")
    return bool(is_named and is_short and not (is_of_part or _OPEN.search(turn.message)))


def with_other_motor(turn: Turn) -> Reading:
    """«а если движок на 160 поставим?»: a lone figure of the motor's, near its power, is a power."""
    reading, power_kw = turn.reading, turn.memory.stated().get("power_kw")
    if reading.values or len(reading.quantities) != 1 or not isinstance(power_kw, float):
        return reading
    figure = reading.quantities[0]
    is_near = figure.kind == "number" and 1 / _MOST_POWER_STEP <= figure.value / power_kw <= _MOST_POWER_STEP
    if not (is_near and _MOTOR_OF.search(turn.message[: figure.span[0]])) or _MOVED.search(turn.message):
        return reading
    placed = replace(figure, kind="power", status="placed", field="power_kw", reason="", could_be=())
    return replace(reading, values={"power_kw": Value(figure.value, figure.span, "unit")}, quantities=[placed])
