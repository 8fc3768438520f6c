"""Several couplings in one conversation: the positions of a letter, and the two sides of a gearbox."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from assistant.dialogue import addressing, buying, doubts, several
from assistant.dialogue.asking import brings_data, is_question, without_chance_reset
from assistant.dialogue.letters import Letter, letter_in
from assistant.dialogue.likeness import buttons
from assistant.dialogue.memory import Memory, has_duty
from assistant.dialogue.pointing import pointer_in, read_pointer
from assistant.dialogue.sides import both_sides
from assistant.dialogue.state import LONGEST_LABEL, MOST_POSITIONS
from assistant.dialogue.topic_kinds import OF_SEVERAL
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import givens, quote
from assistant.reader import Reading, read
from assistant.reader.reading import DUTY_FIELDS
from prompts import render
from tools.base.patterns import lazy
from tools.drive.fields import value_text

# Answers a message about one drive.
Single = Callable[[str, Memory], Turn]
_BOTH = lazy(
    r"\b(?:нужны|нужно|надо|подбер\w+|подобрать|давай\w*|дай\w*|посчитай\w*) (?:\w+ )?(?:обе|две)\b(?! полумуфт| шт)"
    r"|\b(?:обе|две|обеих|двух|2) муфты?\b|^\W*обе\W*$|\bобе нужны|\bи (?:там|туда),? и (?:там|туда)"
    r"|\b(?:на|для) (?:вход|быстроходн)\w*(?: вал\w*)?,? и (?:на |для )?(?:выход|тихоходн)|\bдо,? и после\b",
    re.IGNORECASE,
)
_DROP = lazy(r"(?:а )?(?:убер|убрать|удал|вычеркн|отпал|(?:больше )?не нуж)\w*(?: из списка)?", re.IGNORECASE)
_SUMMARY = lazy(r"^(?:\w+ )?вс[её] позиции\W*$", re.IGNORECASE)
_PIECES = lazy(r"\b([1-9]\d{0,2}) ?(?:шт|компл)", re.IGNORECASE)
_WHY = lazy(r"\b(?:почему|зачем|отчего)\b", re.IGNORECASE)
# «какая из двух первой сломается?» is asked of them all.
_WHICH_OF = lazy(r"\bкак\w+ (?:из (?:двух|тр[её]х|них|позиций)|перв)|\bобеих\b", re.IGNORECASE)
_ONLY = lazy(r"\b(?:только|пока|сейчас|интересует)\b", re.IGNORECASE)
# What belongs to one drive alone, and so is never said of a whole list.
_OWN = DUTY_FIELDS | doubts.SHAFTS | {"speed_rpm", "machine", "gear_ratio", "after_gearbox"}
# The words that make a position of the list answer for itself again.
_AGAIN = ""


def take_turn(message: str, memory: Memory, single: Single) -> Turn:
    """A message with an exact answer to our question is about the position that asked it."""
    if memory.doubts and doubts.pressed(message, memory.doubts[0]):
        return _one(memory, memory.position or 0, message, single) if memory.positions else single(message, memory)
    is_split = any(each.side for each in memory.positions)
    if not is_split and (_BOTH.search(message) or (not memory.positions and several.asks(message, memory))):
        if sides := both_sides(message if _BOTH.search(message) else "", memory):
            return _listed(message, memory, [single(_AGAIN, each) for each in sides])
    elif not memory.positions and several.is_of_either_side(message, memory):
        listed = _listed(message, memory, [single(_AGAIN, each) for each in both_sides("", memory)])
        return _in_list(message, read(message), listed.memory, single)
    if letter := letter_in(message):
        return _from_letter(message, memory, letter, single)
    return _in_list(message, read(message), memory, single) if memory.positions else single(message, memory)


def _from_letter(message: str, memory: Memory, letter: Letter, single: Single) -> Turn:
    common, turns = read(letter.common), []
    common.values = {name: each for name, each in common.values.items() if name not in _OWN}
    for text in letter.positions[:MOST_POSITIONS]:
        count = _PIECES.search(text)
        label = " ".join(re.findall(r"[^\W\d]{4,}", text))[:LONGEST_LABEL]
        own = Memory(limit=3, count=int(count[1]) if count else None, label=label)
        own.take_drive(replace(common, quantities=[], ambiguities=[], cleared=[]))
        own.take_options(common)
        own.unsure = list(own.drive)
        is_replaced = "ask:replace" in common.tags and read(text).codes
        turns.append(single(f"Чем заменить {text}" if is_replaced else text, own))
    turn = _listed(message, memory, turns)
    only = addressing.named(read(letter.common), turn.memory.positions) if _ONLY.search(letter.common) else []
    if len(only) == 1:
        return _one(turn.memory, only[0], _AGAIN, single, whole=message)
    turn.reading = replace(common, values={}, codes=[])
    turn.say_reading()
    turn.reading = Reading()
    if left := letter.positions[MOST_POSITIONS:]:
        turn.say("position_remarks", topic="too_many", count=len(left), most=MOST_POSITIONS, must_stay=True)
    return turn


def _in_list(message: str, reading: Reading, memory: Memory, single: Single) -> Turn:
    count, is_listed = len(memory.positions), memory.position is None
    reading = without_chance_reset(message, reading)
    is_new = has_duty(reading.drive) and ("another" in reading.tags or "reset" in reading.tags)
    if is_new or "reset" in reading.tags:
        return single(message, memory)
    topic = several.topic_of(message, reading)
    if _SUMMARY.search(message):
        return _several(message, memory, dict.fromkeys(range(count), _AGAIN), single)
    if topic == "table" and not reading.values:
        if (pieces := buying.count_in(Turn(message, Memory(limit=3), reading))) > 1:
            memory = replace(memory, positions=[each.model_copy(update={"count": pieces}) for each in memory.positions])
        asked = "design_torque" if re.search("коэф|момент", message.lower()) else "designation"
        turn = _several(message, memory, dict.fromkeys(range(count), buttons()[asked]), single)
        turn.say("position_remarks", topic="as_sheet", must_stay=True)
        return turn
    # In a question, «первый пуск» and «мотор двигать» name no position.
    pointer = pointer_in(message, reading) if topic else None
    said = addressing.numbered(message, count, is_listed=is_listed, pointer=pointer)
    said = [] if _WHICH_OF.search(message) else said
    if memory.doubts and not is_listed and [text for _, text in said] == [""] and len(message.split()) == 1:
        said = []
    if any(not 0 <= place < count for place, _ in said):
        return _which(message, memory, "no_such", range(count))
    if topic in (*OF_SEVERAL, "term:gear_ratio") and _WHY.search(message):
        turn = _several(message, memory, dict.fromkeys(range(count), buttons()["below"]), single)
        turn.heading = render("replies/position_remarks", topic="why_differ")
        return turn
    if len(said) != 1 and several.asks(message, memory):
        alike = [] if memory.positions[0].side else addressing.named(reading, memory.positions)
        meant = [place for place, _ in said] or (alike if len(alike) > 1 else list(range(count)))
        return several.unify(message, memory, meant)
    if len(said) == 1 and count > 1 and _DROP.fullmatch(said[0][1]):
        del (kept := list(memory.positions))[said[0][0]]
        return _several(message, replace(memory, positions=kept, position=None), {0: _AGAIN}, single)
    if len(said) == 1:
        return _one(memory, *said[0], single, whole=message)
    if said:
        # One question about two positions is put whole to each.
        whole = " ".join(text for _, text in reversed(said)) if topic else ""
        return _several(message, memory, {place: whole or text for place, text in said}, single)
    if addressing.is_for_all(message) or _WHICH_OF.search(message):
        return _several(message, memory, dict.fromkeys(range(count), addressing.without_both(message)), single)
    pointed = reading if pointer is None or "machine" in reading.values else read_pointer(pointer)
    places = addressing.named(pointed, memory.positions) or several.meant(message, pointed, memory, topic)
    if pointer is None and not places and reading.values and not has_duty(reading.drive):
        places = addressing.named(read_pointer(pointer_in(message, reading)), memory.positions)
    places = addressing.labelled(message, memory.positions, places) if topic or len(places) > 1 else places
    if len(places) > 1 and topic:
        return _several(message, memory, dict.fromkeys(places, message), single)
    if len(places) > 1 and memory.position not in places:
        return _which(message, memory, "which", places)
    if places:
        return _one(memory, memory.position if memory.position in places else places[0], message, single)
    if ("machine" in reading.values and has_duty(reading.drive)) or reading.intent in ("help", "thanks"):
        return single(message, memory)
    if memory.position is not None:
        return _one(memory, memory.position, message, single)
    if reading.codes:
        return single(message, memory)
    has_digits = reading.quantities and (any(map(str.isdigit, message)) or len(message.split()) < 4)
    is_own = reading.values.keys() & _OWN or (has_digits and not reading.values and not is_question(message))
    # Both sides of a gearbox share its motor and its ratio.
    is_shared = memory.positions[0].side and reading.values and not reading.values.keys() & doubts.SHAFTS
    if is_own and not is_shared and not (topic and not brings_data(Turn(message, memory, reading), topic)):
        waiting = [place for place, each in enumerate(memory.positions) if each.asked]
        return _one(memory, waiting[0], message, single) if waiting else _which(message, memory, "which", range(count))
    return _several(message, memory, dict.fromkeys(range(count), message), single)


def _one(memory: Memory, place: int, text: str, single: Single, whole: str = "") -> Turn:
    turn = _answer_of(memory.at(place), text, single)
    if whole and whole != text:
        # Its spans are those of another text.
        turn.is_marked = False
    turn.is_exact = turn.is_exact or place != memory.position
    waiting = [at + 1 for at, each in enumerate(memory.positions) if each.asked and at != place]
    turn.heading = f"Позиция {place + 1}: {title_of(turn.memory)}."
    if waiting and not turn.question:
        turn.say("position_remarks", topic="waiting", numbers=waiting)
        turn.suggestions = [f"Позиция {waiting[0]}"]
    if not turn.memory.doubts:
        turn.suggestions = [*turn.suggestions[:3], addressing.ALL_POSITIONS]
    return turn


def _answer_of(memory: Memory, text: str, single: Single) -> Turn:
    """«а по второй?» and «покажи все позиции» ask for the position's own result once more."""
    turn = single(text, memory)
    return (
        single(_AGAIN, turn.memory) if turn.is_lost and len(text.split()) < 4 and not turn.reading.quantities else turn
    )


def _several(message: str, memory: Memory, texts: dict[int, str], single: Single) -> Turn:
    turns = {place: _answer_of(replace(memory.at(place), limit=3), text, single) for place, text in texts.items()}
    first = next(iter(turns.values()))
    if len({each.reply() for each in turns.values()}) == 1 and not first.calls:
        # A term or a refusal is the same for them all, and is said once.
        first.memory, first.is_exact = replace(memory, position=None), True
        return first
    if not first.topics:
        kept = {place: replace(memory.at(place), limit=3) for place in range(len(memory.positions))}
        turns = {place: turns.get(place) or single(_AGAIN, own) for place, own in kept.items()}
    positions = list(memory.positions)
    for place, each in turns.items():
        positions[place] = each.memory.as_position()
    whole = replace(memory, positions=positions, position=None).at(0, is_listed=True)
    return _joined(message, whole, turns)


def _listed(message: str, memory: Memory, turns: Sequence[Turn]) -> Turn:
    whole = Memory(history=memory.history, positions=[each.memory.as_position() for each in turns])
    return _joined(message, whole.at(0, is_listed=True), dict(enumerate(turns)))


def _joined(message: str, memory: Memory, turns: dict[int, Turn]) -> Turn:
    turn = Turn(message, memory, Reading(), is_exact=True)
    rows, first = [], next(iter(turns.values()))
    while first.topics and len(turns) > 1 and _open_alike(list(turns.values())):
        # What holds for them all is said once.
        turn.add(first.paragraphs[0])
        for each in turns.values():
            del each.paragraphs[0]
    for place, each in turns.items():
        turn.calls += each.calls
        turn.topics += each.topics
        rows.append(
            {
                "number": place + 1,
                "title": title_of(each.memory),
                "answer": each.gist(),
                "is_conditional": any(
                    one.conditions for call in each.calls[:1] for one in getattr(call.result, "candidates", ())[:1]
                ),
                "torque_nm": next((getattr(call.result, "torque_nm", None) for call in each.calls), None),
                "is_aside": bool(each.topics),
                "drive": givens({name: x for name, x in each.memory.stated().items() if name != "machine"}),
                "question": " ".join(each.question.splitlines()),
                "notes": [*filter(None, [each.changes]), *each.notes()],
                "whole": each.reply(),
            }
        )
    several.rank(turn, turns)
    turn.add(render("replies/positions", rows=rows), render("brief/positions", rows=rows))
    waiting = {place: each for place, each in turns.items() if each.missing}
    turn.missing = next((each.missing for each in waiting.values()), [])
    turn.suggestions = [f"Позиция {place + 1}" for place in waiting or turns][:3]
    return turn


def _open_alike(turns: list[Turn]) -> bool:
    return all(each.paragraphs[1:] for each in turns) and len({each.paragraphs[0] for each in turns}) == 1


def _which(message: str, memory: Memory, topic: str, places: Sequence[int]) -> Turn:
    turn = Turn(message, memory, Reading(), is_exact=True)
    titles = {place + 1: title_of(memory.at(place)) for place in places}
    turn.question = render("replies/position_remarks", topic=topic, titles=titles, count=len(memory.positions))
    text = f": {message}" if topic == "which" and quote(message) == message else ""
    turn.suggestions = [f"Позиция {place + 1}{text}" for place in places[:4]]
    return turn


def title_of(memory: Memory) -> str:
    drive = memory.stated()
    if memory.side:
        return "муфта после редуктора" if memory.side == "after" else "муфта между двигателем и редуктором"
    name = next((value_text(name, drive[name]) for name in ("machine", "motor") if name in drive), "")
    figure = value_text("power_kw", drive["power_kw"]) if "power_kw" in drive else ""
    return f"{name} {figure}".strip() or quote(memory.code or "привод")
