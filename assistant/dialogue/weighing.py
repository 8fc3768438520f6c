"""Doubt stops the code: a request is tried on each rival reading, and answered only if they all agree."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import replace

from assistant.dialogue import doubts
from assistant.dialogue.memory import Memory
from assistant.dialogue.state import Doubt
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import offer_text
from assistant.reader import Choice
from assistant.reader.reading import Scalar
from tools.base.errors import InputError
from tools.base.numbers import rounded
from tools.base.results import Candidate, Result
from tools.drive.fields import Drive, value_text
from tools.rules.plausibility import Absurdity, absurdity

Handler = Callable[[Turn], None]


def answer_unless_in_doubt(turn: Turn, handler: Handler) -> None:
    """Raises the handler's `InputError`."""
    memory = turn.memory
    if doubt := deciding_rival(turn, handler) or _absurd(turn):
        memory.rivals = [each for each in memory.rivals if each is not doubt]
        memory.doubts = [doubt]
        turn.ask_doubts()
        return
    handler(turn)
    if turn.calls and (untold := [each for each in memory.rivals if not each.is_told]):
        # An unread number is named among the others of its kind.
        for each in (each for each in untold if each.cause != "unread" and len(each.offers) > 1):
            turn.say(
                "harmless",
                must_stay=True,
                text=each.text,
                others=[offer_text(each, offer) for offer in each.offers[1:]],
            )
        memory.rivals = [each.model_copy(update={"is_told": True}) for each in memory.rivals]


def deciding_rival(turn: Turn, handler: Handler) -> Doubt | None:
    memory = turn.memory
    # A drive that gives no answer yet is asked for what it lacks; its rivals wait.
    if not memory.rivals or not (as_read := _outcome(turn, handler, memory.drive)):
        return None
    is_sane = _absurdity(memory.drive) is None
    for doubt in memory.rivals:
        drives = [doubts.applied(offer, memory.drive) for offer in doubt.offers]
        others = (each for each in drives if each != memory.drive and not (is_sane and _absurdity(each)))
        outcomes = (_outcome(turn, handler, each) for each in others)
        # An unread number that the tools would refuse beside the rest was rightly left out.
        if any(each != as_read and (each or doubt.cause != "unread") for each in outcomes):
            return doubt
    return None


def _outcome(turn: Turn, handler: Handler, drive: Mapping[str, Scalar]) -> list[object]:
    memory = replace(turn.memory, drive=dict(drive), options=deepcopy(turn.memory.options))
    trial = Turn(turn.message, memory, turn.reading)
    try:
        handler(trial)
    except InputError:
        return []
    return [_gist(each.result) for each in trial.calls]


def _gist(result: Result) -> object:
    """What the user would act on: the first coupling, the verdict, or else the torque."""
    if (candidates := getattr(result, "candidates", None)) is not None:
        return [_coupling(each) for each in candidates[:1] if isinstance(each, Candidate)]
    if verdict := getattr(result, "verdict", None):
        better = getattr(result, "replacement", None)
        return verdict, better and _coupling(better)
    torque_nm = getattr(result, "design_torque_nm", None) or getattr(result, "torque_nm", None)
    return rounded(torque_nm) if torque_nm else result


def _coupling(found: Candidate) -> object:
    """Which hub goes on which shaft changes the order of a code, and not what is bought."""
    return found.name, found.hub_option, found.status, sorted(hub.bore_mm or 0 for hub in found.hubs)


def _absurdity(drive: Mapping[str, Scalar]) -> Absurdity | None:
    try:
        return absurdity(Drive.parse(dict(drive)))
    except InputError:
        return None


def is_absurd(memory: Memory) -> bool:
    return not memory.is_confirmed and _absurdity(memory.drive) is not None


def _absurd(turn: Turn) -> Doubt | None:
    if turn.memory.is_confirmed or not (found := _absurdity(turn.memory.drive)):
        return None
    return doubts.doubt_of(found.field, found.cause, value_text(found.field, found.shaft_mm), [Choice({})])
