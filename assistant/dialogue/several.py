"""Questions about several couplings at once: «нужны две разные?», «можно один размер на все?»."""

from contextlib import suppress

from assistant.dialogue import coded, topics
from assistant.dialogue.likeness import nearest
from assistant.dialogue.memory import Memory
from assistant.dialogue.topic_kinds import OF_SEVERAL, is_general
from assistant.dialogue.turn import Turn
from assistant.reader import Reading, read
from tools.api.check_coupling import Checked, check_coupling
from tools.api.parse_order_code import parse_order_code
from tools.base.errors import InputError

_SURE = 0.4


def asks(message: str, memory: Memory) -> bool:
    """Whether it asks how many couplings the drives need, and whether those can be the same."""
    if not (memory.positions or memory.sides or "gear_ratio" in memory.drive):
        return False
    best = next(iter(nearest(message)), None)
    is_like = best and best.topic in OF_SEVERAL and best.score >= _SURE
    return bool(is_like and not any(each.status == "placed" for each in read(message).quantities))


def is_of_either_side(message: str, memory: Memory) -> bool:
    """We have asked where the coupling sits, and got a question: each side of the gearbox then answers it."""
    if not (memory.has_duty and [each.cause for each in memory.doubts[:1]] == ["place"]):
        return False
    reading = read(message, memory.known)
    trial = Turn(message, memory, reading)
    best = topics.matches(trial)[0]
    is_of_coupling = not (best.topic.startswith("=") or is_general(best.topic)) and best.score >= _SURE
    return is_of_coupling and topics.is_question(message) and reading.values.keys() <= {"after_gearbox", "machine"}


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
    turn.suggestions = ["Все позиции"]
    return turn


def _size(turn: Turn) -> str:
    with suppress(InputError):
        found = parse_order_code.call({"code": coded.subject(turn)})
        return " ".join(filter(None, (found.name, found.hub_option)))
    return ""


def _checked(turn: Turn, name: str) -> Checked | None:
    with suppress(InputError):
        return check_coupling.call(turn.memory.drive | {"code": name})
    return None
