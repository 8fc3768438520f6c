"""Questions about several couplings at once: «нужны две разные?», «можно один размер на все?»."""

import re
from contextlib import suppress

from assistant.dialogue import coded, topics
from assistant.dialogue.addressing import ALL_POSITIONS
from assistant.dialogue.asking import is_question
from assistant.dialogue.likeness import detail_of, nearest
from assistant.dialogue.memory import Memory, has_duty
from assistant.dialogue.subject import subject_of
from assistant.dialogue.topic_kinds import OF_SEVERAL, is_general
from assistant.dialogue.turn import Turn
from assistant.reader import Reading, read
from tools.api.check_coupling import Checked, check_coupling
from tools.api.parse_order_code import parse_order_code
from tools.base.errors import InputError
from tools.drive.fields import value_text

_STEM = 5
_LIKELY, _SURE = 0.25, 0.4


def asks(message: str, memory: Memory) -> bool:
    """Whether it asks how many couplings the drives need, and whether those can be the same."""
    if not (memory.positions or memory.sides or "gear_ratio" in memory.drive):
        return False
    if sum(each.score for each in nearest(message) if each.topic in OF_SEVERAL) < _SURE:
        return False
    if detail_of(message, "unify"):
        return False
    reading = read(message, memory.known, memory.asked)
    is_answer = "place" in reading.options and memory.asked == "after_gearbox" and not is_question(message)
    return not (is_answer or any(each.status == "placed" and each.text[0].isdecimal() for each in reading.quantities))


def is_of_either_side(message: str, memory: Memory) -> bool:
    """We have asked where the coupling sits, and got a question: each side of the gearbox then answers it."""
    if not (memory.has_duty and [each.cause for each in memory.doubts[:1]] == ["place"]):
        return False
    reading = read(message, memory.known)
    trial = Turn(message, memory, reading)
    best = topics.matches(trial)[0]
    is_of_coupling = not (best.topic.startswith("=") or is_general(best.topic)) and best.score >= _SURE
    return is_of_coupling and is_question(message) and reading.values.keys() <= {"after_gearbox", "machine"}


def topic_of(message: str, reading: Reading) -> str:
    """Empty unless the message is surely a follow-up question."""
    if has_duty(reading.drive) or not re.search(r"[^\W\d]{3}", message):
        return ""
    topic, score = nearest(message)[0]
    return topic if score >= (_LIKELY if is_question(message) else _SURE) and not topic.startswith("=") else ""


def meant(message: str, reading: Reading, memory: Memory, topic: str) -> list[int]:
    """The positions that a question names by their coupling, «чем мазать цепную», or loosely, «у насосной»."""
    own = {place: memory.at(place) for place in range(len(memory.positions))}
    titles = {
        place: value_text("machine", each.drive["machine"]) for place, each in own.items() if "machine" in each.drive
    }
    found = [place for place, title in titles.items() if title.split()[-1][:_STEM] in message.lower()]
    if found or not reading.families or reading.codes or topic in ("", "domestic", "why_not"):
        return found if len(found) == 1 and "machine" not in reading.values else []
    return [place for place, each in own.items() if _family(each) in reading.families]


def _family(memory: Memory) -> str:
    with suppress(InputError):
        return parse_order_code.call({"code": coded.subject(Turn("", memory, Reading()))}).family
    return ""


def unify(message: str, memory: Memory, places: list[int]) -> Turn:
    """Tries each position's own size on the others' drives. Its bores are made for each."""
    turn = Turn(message, memory, Reading(), topics=["unify"])
    own = {place + 1: Turn(message, memory.at(place), Reading()) for place in places}
    if waiting := [number for number, each in own.items() if each.memory.doubts or not each.memory.has_duty]:
        turn.say("position_remarks", topic="waiting", numbers=waiting)
        turn.suggestions = [f"Позиция {waiting[0]}"]
        return turn
    sizes = {number: _size(each) for number, each in own.items()}
    tried = [[_checked(each, name) for each in own.values()] for name in dict.fromkeys(filter(None, sizes.values()))]
    shared = next((row for row in tried if all(each and each.verdict == "pass" for each in row)), None)
    turn.say("one_size", sizes=sizes, shared=dict(zip(own, shared or (), strict=False)))
    turn.suggestions = [ALL_POSITIONS]
    return turn


def rank(turn: Turn, turns: dict[int, Turn]) -> None:
    """Margins were asked of several positions, so the tightest is named first."""
    if len(turns) < 2 or any(each.topics[:1] != ["margin"] for each in turns.values()):
        return
    used_percent = {}
    for place, each in turns.items():
        with suppress(InputError):
            found = subject_of(Turn("", each.memory, Reading())).candidate
            checks = (one for one in (found.checks if found else ()) if one.id in ("rated_torque", "peak_torque"))
            used_percent[place + 1] = max((one.used_percent or 0 for one in checks), default=0)
    if len(used_percent) == len(turns) and all(used_percent.values()):
        number = max(used_percent, key=used_percent.__getitem__)
        turn.say("position_remarks", topic="tightest", number=number, used_percent=used_percent[number])


def _size(turn: Turn) -> str:
    with suppress(InputError):
        found = parse_order_code.call({"code": coded.subject(turn)})
        return " ".join(filter(None, (found.name, found.hub_option)))
    return ""


def _checked(turn: Turn, name: str) -> Checked | None:
    with suppress(InputError):
        return check_coupling.call(turn.memory.drive | {"code": name})
    return None
