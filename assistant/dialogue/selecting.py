"""Requests about a drive: select, torque, the other candidates, the refused families, and why."""

from typing import Any

from assistant.dialogue.replies import Output, render_result
from assistant.dialogue.turn import Turn
from catalog_db import catalog
from tools.errors import InputError

_ORDINALS = {"first": 0, "second": 1, "third": 2}
_RANGE_CHECKS = ("temperature", "speed", "balancing")


def wanted_families(turn: Turn) -> list[str] | None:
    options = turn.memory.options
    if options.get("families") or not options.get("excluded"):
        return options.get("families")
    left = [name for name in catalog().families if name not in options["excluded"]]
    if not left:
        raise InputError("excluded", "Вы исключили все семейства муфт, поэтому я снял это ограничение.")
    return left


def code_of(candidate: Output) -> str:
    """The order code, or without shafts the size's name. A gear coupling's type reads only in its place in a code."""
    family = catalog().families[candidate["family"]]
    name = f"{family.title} {candidate['variant']}-{candidate['size']}" if "{variant}-{size}" in family.code else None
    code: str = candidate["order_code"] or name or candidate["name"]
    return code


def selection(turn: Turn, families: list[str] | None = None) -> tuple[Output, str]:
    """The selection, and what is to be said of the other end of a stated range. `families` override the user's."""
    options = {name: value for name, value in turn.memory.options.items() if name != "excluded"}
    wanted = wanted_families(turn)
    if families and families != wanted:
        options = {"climate": options.get("climate")}
    sizing, other = turn.memory.ends()
    query: dict[str, Any] = sizing | options | {"families": families or wanted}
    found = turn.call("select_coupling", query)
    if other is None:
        return found, ""

    doubts, failed = [], []
    for candidate in found["candidates"]:
        for check in turn.peek("check_coupling", other | {"code": code_of(candidate)})["checks"]:
            if check["verdict"] == "fail" and candidate not in failed:
                failed.append(candidate)
            is_new = check["id"] in _RANGE_CHECKS and check["text"] not in candidate["conditions"]
            if check["verdict"] == "fail" or (check["verdict"] != "pass" and is_new):
                doubts.append({"name": candidate["name"], "verdict": check["verdict"], "text": check["text"]})
    if failed:
        left = [each["family"] for each in found["candidates"] if each not in failed]
        del turn.calls[-1]
        found = turn.call("select_coupling", query | {"families": left} if left else query | other)
    return found, turn.range_note(doubts, shown=[each["name"] for each in found["candidates"][:3]])


def chosen(turn: Turn, candidates: list[Output]) -> list[Output]:
    """The candidates that «первая», «вторую и третью» point at."""
    places = [place for tag, place in _ORDINALS.items() if tag in turn.reading.tags and not turn.reading.quantities]
    return [candidates[place] for place in places if place < len(candidates)]


def select(turn: Turn) -> None:
    if turn.memory.drive.keys() == {"motor"} == turn.reading.values.keys():
        # A motor's name and nothing else may as well be a question about the motor.
        turn.call("lookup_motor", turn.memory.drive)
    found, note = selection(turn)
    turn.paragraphs += [render_result("select_coupling", found), note]
    if found["missing"] and found["candidates"]:
        turn.ask(found["missing"], is_optional=True)
    if found["speed_rpm"] is None and found["candidates"] and not turn.missing:
        turn.ask(["belt_speed_ms" if "pull_kn" in turn.memory.drive else "speed_rpm"], is_optional=True)


def pick(turn: Turn) -> None:
    """From here on the talk is of that candidate's family."""
    if picked := chosen(turn, selection(turn)[0]["candidates"]):
        turn.memory.options["families"] = [each["family"] for each in picked]
    del turn.calls[:]
    select(turn)


def torque(turn: Turn) -> None:
    families = turn.memory.options.get("families", [])
    for family in families[:3] or [None]:
        turn.show("calculate_torque", turn.memory.ends()[0] | {"family": family})


def more(turn: Turn) -> None:
    found, note = selection(turn)
    if len(found["candidates"]) <= 3 and turn.memory.options.get("families"):
        # The named families are all on show already, so the others are meant.
        del turn.calls[:]
        turn.memory.options = {name: value for name, value in turn.memory.options.items() if name == "climate"}
        found, note = selection(turn)
    turn.say("more", result=found)
    turn.paragraphs.append(note)


def refused(turn: Turn) -> None:
    if turn.reading.families or turn.reading.excluded or turn.reading.quantities:
        explain(turn)
    else:
        turn.say("refused", result=selection(turn)[0])


def explain(turn: Turn) -> None:
    # «почему не ROTEX?» reads as an exclusion, and asks about that very family.
    named = turn.reading.families + turn.reading.excluded
    found, note = selection(turn, named)
    candidates = chosen(turn, found["candidates"]) or found["candidates"]
    turn.say("explanation", result=found, candidates=candidates[:1], refused=found["refused"] if named else [])
    turn.paragraphs.append(note)
