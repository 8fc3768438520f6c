"""Requests about a drive: select, torque, the other candidates, the refused families, and why."""

import re

from assistant.dialogue.turn import Turn
from tools.api.calculate_torque import calculate_torque
from tools.api.lookup_motor import lookup_motor
from tools.api.select_coupling import Selection, select_coupling
from tools.base.patterns import lazy
from tools.base.results import Candidate

_SHOWN = 3
_ORDINALS = {"перв": 0, "втор": 1, "трет": 2}
# «вторая полумуфта» and «после первого пуска» count something else.
_ORDINAL = lazy(
    r"\b(перв|втор|трет|последн)(?:[ыои]й|ая|яя|[ую]ю|ое|[ое]го|[ое]му?|ей|ь\w+)\b"
    r"(?! (?:пуск|запуск|раз\b|вал|полумуфт|половин|ступиц|год|день|месяц|смен|очеред|врем|исполн|цифр|числ|пал[ье]ц"
    r"|осмотр|замен|формул|строк|коэф|пункт|курс|категор|сторон|букв))",
    re.IGNORECASE,
)


def selection(turn: Turn, families: list[str] | None = None) -> Selection:
    """`families` override the user's, and with them the make that was named for those."""
    memory = turn.memory
    query = memory.selection_query()
    if families and families != query.get("families"):
        query = memory.drive | {"climate": query.get("climate"), "families": families}
    return turn.call(select_coupling, query)


def is_counted(turn: Turn) -> bool:
    """Whether the message points at a candidate by its place."""
    if turn.pointer is not None:
        return bool(_ORDINAL.search(turn.pointer))
    has_figure = any(each.status == "placed" for each in turn.reading.quantities)
    # A turn with no reading of its own stands for the coupling in hand.
    return bool(turn.reading.tags and not has_figure and _ORDINAL.search(turn.message))


def chosen(turn: Turn, candidates: list[Candidate]) -> list[Candidate]:
    """The candidates that «первая», «вторую и третью» point at."""
    if not is_counted(turn):
        return []
    shown = candidates[:_SHOWN]
    ordinals = _ORDINAL.findall(turn.pointer or turn.message)
    places = (_ORDINALS.get(each.lower(), len(shown) - 1) for each in ordinals)
    return [shown[place] for place in sorted(set(places)) if 0 <= place < len(shown)]


def select(turn: Turn) -> None:
    if turn.memory.drive.keys() == {"motor"} == turn.reading.values.keys():
        # A motor's name and nothing else may as well be a question about the motor.
        turn.call(lookup_motor, turn.memory.drive)
    found = selection(turn)
    turn.tell(select_coupling, found)
    if found.missing and found.candidates:
        turn.ask(found.missing, is_optional=True)
    if found.speed_rpm is None and found.candidates and not turn.missing:
        turn.ask(["belt_speed_ms" if "pull_kn" in turn.memory.drive else "speed_rpm"], is_optional=True)


def pick(turn: Turn) -> None:
    """From here on the talk is of that candidate's family."""
    if picked := chosen(turn, selection(turn).candidates):
        turn.memory.options["families"] = [each.family for each in picked]
    del turn.calls[:]
    select(turn)


def torque(turn: Turn) -> None:
    families = turn.memory.options.get("families", [])
    for family in families[:3] or [None]:
        turn.show(calculate_torque, turn.memory.drive | {"family": family})


def more(turn: Turn) -> None:
    found = selection(turn)
    if len(found.candidates) <= 3 and turn.memory.options.get("families"):
        # The named families are all on show already, so the others are meant.
        del turn.calls[:]
        turn.memory.options = {name: value for name, value in turn.memory.options.items() if name == "climate"}
        found = selection(turn)
    turn.say("more", result=found)


def refused(turn: Turn) -> None:
    if turn.reading.families or turn.reading.excluded or turn.reading.quantities:
        explain(turn)
    else:
        turn.say("refused", result=selection(turn))


def explain(turn: Turn) -> None:
    # «почему не ROTEX?» reads as an exclusion, and asks about that very family.
    named = turn.reading.families + turn.reading.excluded
    if turn.reading.excluded:
        set_against_best(turn, named)
    found = selection(turn, named)
    candidates = chosen(turn, found.candidates) or found.candidates
    if is_counted(turn) and candidates:
        turn.memory.focus = candidates[0].family
    turn.say("explanation", result=found, candidates=candidates[:1], refused=found.refused if named else [])


def set_against_best(turn: Turn, named: list[str]) -> None:
    """A type that would hold was only ranked lower, and the answer to «почему не…» is why."""
    best = selection(turn).candidates[:1]
    if best and best[0].family not in named:
        both = selection(turn, [best[0].family, *named]).candidates
        if rivals := [each for each in both if each.family in named]:
            turn.say("choice", topic="between", offered=[*best, rivals[0]])
    del turn.calls[:]
