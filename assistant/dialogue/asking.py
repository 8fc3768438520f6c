"""Whether what the reader found in a question is new data of the drive, or only a word of the question."""

import re
from dataclasses import replace

from assistant.dialogue.turn import Turn
from assistant.reader import Reading

# A word of the question itself may raise one of these fields: «а вертикально её можно?».
INCIDENTAL = {"machine", "driver", "shock", "load"}
_FLAGS = {"vertical", "atex", "reversing", "backlash_free", "outdoors"}
# Said of a coupling with no drive, these ask for its limit: «на 3000 оборотов её можно?».
_LIMITS = _FLAGS | {"speed_rpm", "temperature_c"}
_QUESTION = re.compile(
    r"\?|\b(?:как(?:[аиоу]\w+)?|что|чем|ч[её]|почему|зачем|отчего|сколько|скольки|скока|где|кто|чей|чья|чь[её]"
    r"|или|ли|можно|откуда|куда|когда|разве|нормально|норм|пойд[её]т|нельзя|хватит|скока|страшно|ничего|достаточно"
    r"|должн[аоы]? быть|это (?:много|мало|уже|норм\w*|плохо)"
    r"|(?<=\w )не \w{2,}[еёи]т(?:ся)?(?=\W*$))\b",
    re.IGNORECASE,
)
_BETWEEN_SHAFTS = re.compile(
    r"со вставк|без вставк|между|проставк|промеж|промвставк|не (?:сдвиг|трог|двиг)", re.IGNORECASE
)
_CHANGES = {"what_if", "correction", "swap", "instead", "measured"}
_QUOTES_A_NUMBER = re.compile(
    r"\bоткуда\b|\bчто за (?:цифр|числ)|\bкак (?:получил|вышл)|у меня (?:вышл|выход|получ)", re.IGNORECASE
)


def is_question(message: str) -> bool:
    return bool(_QUESTION.search(message))


def without_spider(turn: Turn) -> Reading:
    """«вставка» is a spacer between shafts, and is also what people call a spider."""
    reading = turn.reading
    is_spider = "вставк" in turn.message.lower() and not _BETWEEN_SHAFTS.search(turn.message)
    if not (is_spider and reading.values.keys() == {"spacer"} and len(turn.message.split()) > 2):
        return reading
    return replace(reading, values={})


def without_data(reading: Reading) -> Reading:
    """What looked like a figure of the drive was a word of the question."""
    quantities = [replace(each, status="foreign", reason="not_data", could_be=()) for each in reading.quantities]
    return replace(reading, values={}, ambiguities=[], quantities=quantities)


def gives_data(turn: Turn) -> bool:
    """«а с реверсом?» changes the drive; «откуда 98 Н·м?» and «250 это диаметр?» only look as if they did."""
    reading, memory = turn.reading, turn.memory
    if memory.has_duty and _QUOTES_A_NUMBER.search(turn.message):
        return False
    data = reading.values.keys() - INCIDENTAL
    data |= {"driver"} if reading.drive.get("driver") not in (None, "electric") else set()
    if is_question(turn.message) and memory.has_duty and not re.search(r"\d", turn.message):
        # «у какой из трёх запас меньше?» gives no factor, and «реверс учёл или нет?» takes none back.
        is_said = reading.tags & _CHANGES or any(tag.startswith("unit:") for tag in reading.tags)
        is_open = re.search(r"\bили нет\b", turn.message.lower())
        data = {name for name in data if is_said or not _is_by_chance(reading.drive[name], is_open=bool(is_open))}
    if is_question(turn.message) or (memory.has_duty and not memory.doubts and len(turn.message.split()) > 4):
        data = {name for name in data if memory.drive.get(name, False) != reading.values[name].value}
    if is_question(turn.message) and (memory.has_duty or memory.code) and not reading.tags & _CHANGES:
        # In a question a length or a bare number is as likely to be anything else.
        data = {name for name in data if not name.startswith("shaft") and name != "gap_mm"}
        return bool(data - (set() if memory.has_duty else _LIMITS) or reading.cleared or _names_a_make(turn))
    return bool(
        data - (set() if memory.has_duty else _FLAGS) or reading.ambiguities or reading.cleared or _names_a_make(turn)
    )


def _is_by_chance(value: object, *, is_open: bool) -> bool:
    return isinstance(value, float) or (value is False and is_open)


def _names_a_make(turn: Turn) -> bool:
    """«а с красной звёздочкой?»"""
    is_short = len(turn.message.split()) < 6 or not is_question(turn.message)
    return bool(turn.reading.options.keys() - {"place"} and is_short and not turn.reading.codes)


def is_for_another_machine(turn: Turn) -> bool:
    """«а для дробилки её можно?», but not «втулки из транспортёрной ленты»."""
    if not (machine := turn.reading.values.get("machine")):
        return False
    is_same = str(machine.value).rpartition("_")[2] == str(turn.memory.drive.get("machine")).rpartition("_")[2]
    return not (is_same or re.search(r"\b(?:из|от) $", turn.message[: machine.span[0]].lower()))
