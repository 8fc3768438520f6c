"""Questions about the coupling in hand. `topics.py` finds the topic; the answer comes from the tools."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from assistant.dialogue import coded, selecting, workshop
from assistant.dialogue.likeness import examples, nearest
from assistant.dialogue.subject import on_offer, subject_of
from assistant.dialogue.topics import NOT_HELD, plain
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import quote
from prompts import render
from tools.api.check_coupling import check_coupling
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.api.service_data import service_data
from tools.base.errors import InputError
from tools.base.naming import offered_families
from tools.base.results import Candidate
from tools.explain.quoted import FIGURES
from tools.explain.service import TOPICS

_BEST_BY: dict[str, Callable[[Candidate], float | None]] = {
    "lightest": lambda each: each.dimensions.mass_kg,
    "smallest": lambda each: each.dimensions.outer_diameter_mm,
    "shortest": lambda each: each.dimensions.length_mm,
    "strongest": lambda each: next((one.used_percent for one in each.checks if one.id == "rated_torque"), None),
}
_OF_CALCULATION = (
    "margin",
    "factor",
    "design_torque",
    "peak",
    "number",
    "below",
    "conditions",
    "assumptions",
    "sources",
    "angular_speed",
)
USUAL = ("which", "order_text", "gap", "drawing")


def answer(turn: Turn, topic: str) -> None:
    """Raises `InputError`."""
    turn.topics.append(topic)
    if topic.startswith("term:"):
        turn.say("terms", terms=[topic.removeprefix("term:")], kinds=[], variants=[])
    elif topic in (*TOPICS, *FIGURES):
        _from_catalog(turn, topic)
    elif topic in NOT_HELD:
        turn.say("answers", topic=topic)
    elif topic in _OF_CALCULATION:
        _of_calculation(turn, topic)
    elif topic in _BEST_BY:
        _best_by(turn, topic)
    else:
        _HANDLERS[topic](turn)


def _from_catalog(turn: Turn, topic: str) -> None:
    codes = [each.text for each in turn.reading.codes[1:]]
    subject = subject_of(turn)
    is_of_all = re.search(r"\b(?:они|их|каждой|каждая|всех|у них)\b", turn.message.lower()) and subject.offered
    speed_rpm = coded.offsets_of(turn.memory).get("speed_rpm") if topic in ("offsets", "alignment") else None
    for code in [each.code for each in subject.offered[:3]] if is_of_all else [subject.code, *codes]:
        found = turn.show(service_data, {"code": code, "topic": topic, "speed_rpm": speed_rpm})
        if turn.reading.intent == "catalog" or (turn.reading.codes and topic in FIGURES):
            # The whole row goes with it, for the page and for a program that reads `calls`.
            turn.call(lookup_catalog, {"family": found.family, "variant": found.variant, "size": found.size})


def _of_calculation(turn: Turn, topic: str) -> None:
    subject = subject_of(turn)
    if subject.candidate is None:
        found = turn.call(service_data, {"code": subject.code, "topic": "torque"})
        turn.say("answers", topic="no_drive", name=found.name, sources=found.sources if topic == "sources" else [])
        return
    numbers = [each.typed for each in turn.reading.quantities]
    steps = [each for each in subject.candidate.steps if any(_is_rounded(each.value, number) for number in numbers)]
    checks = [each for each in subject.candidate.checks if any(_is_rounded(each.allowed, number) for number in numbers)]
    topic = "number" if steps or checks else "design_torque" if topic == "number" and 9550 in numbers else topic
    turn.say("calculation", topic=topic, coupling=subject.candidate, result=subject.result, steps=steps, checks=checks)


def _is_rounded(value: float | None, typed: float) -> bool:
    return value is not None and any(round(value, places) == typed for places in ((0, 1, 2) if value > 10 else (2,)))


def _best_by(turn: Turn, topic: str) -> None:
    _, offered = on_offer(turn, turn.reading.families)
    if re.search(r"\bиз (?:них|тр[её]х|эти|предлож)", turn.message.lower()):
        offered = offered[:3]
    known = sorted(((value, each) for each in offered if (value := _BEST_BY[topic](each))), key=lambda pair: pair[0])
    turn.memory.focus = known[0][1].family if known else turn.memory.focus
    unknown = [each for each in offered[:3] if not _BEST_BY[topic](each)]
    turn.say("choice", topic=topic, ranked=known[:3], unknown=unknown, count=len(offered))


def _most_yielding(turn: Turn) -> None:
    """Misalignment limits depend on the speed, so each of the first three gives its own."""
    speed_rpm = coded.offsets_of(turn.memory).get("speed_rpm")
    for each in on_offer(turn, turn.reading.families)[1][:3]:
        turn.show(service_data, {"code": each.code, "topic": "offsets", "speed_rpm": speed_rpm})


def _which(turn: Turn) -> None:
    if turn.memory.code and turn.memory.task != "replace" and not turn.memory.has_duty:
        turn.show(service_data, {"code": subject_of(turn).code, "topic": "maker"})
        turn.say("answers", topic="no_drive", name="", sources=[])
        return
    result, offered = on_offer(turn, turn.reading.families)
    turn.memory.focus = offered[0].family if offered and turn.memory.code else ""
    turn.say("choice", topic="which", offered=offered[:3], result=result)


def _domestic(turn: Turn) -> None:
    memory = turn.memory
    memory.options = {name: value for name, value in memory.options.items() if name == "climate"}
    memory.options["families"] = [each.id for each in offered_families() if each.standards]
    memory.focus, turn.topics = "", []
    if memory.code and (memory.task == "replace" or not memory.has_duty):
        memory.task = "replace"
        coded.replace(turn)
    else:
        coded.keep_bores(turn)
        memory.code, memory.task = None, "select"
        selecting.select(turn)


def _larger(turn: Turn) -> None:
    own = parse_order_code.call({"code": subject_of(turn).code})
    items = lookup_catalog.call({"family": own.family, "variant": own.variant}).items
    named = {f"{each.typed:g}" for each in turn.reading.quantities}
    above = [each for each in items if each.rated_torque_nm > own.rated_torque_nm]
    larger = next((each for each in items if each.size in named), None) or next(iter(above), None)
    if larger is None:
        turn.say("answers", topic="no_larger", name=own.name)
        return
    turn.memory.focus = larger.name
    turn.say("answers", topic="larger", name=own.name, larger=larger)
    if turn.memory.has_duty:
        del turn.calls[:]
        with suppress(InputError):
            turn.show(check_coupling, turn.memory.drive | {"code": larger.name})


def _order_text(turn: Turn, topic: str = "order_text") -> None:
    subject = subject_of(turn)
    found = subject.candidate or turn.call(parse_order_code, {"code": subject.code})
    if topic == "scope":
        turn.say("answers", topic=topic)
    turn.add(found.order_text)


def _file(turn: Turn, topic: str) -> None:
    subject = subject_of(turn)
    code = (
        parse_order_code.call({"code": subject.code})
        if subject.candidate
        else turn.call(parse_order_code, {"code": subject.code})
    )
    turn.say("answers", topic=topic, code=code.order_code or code.name, has_drive=subject.candidate is not None)


def _decode(turn: Turn) -> None:
    turn.show(parse_order_code, {"code": subject_of(turn).code})


def say_lost(turn: Turn) -> None:
    """Names what was not understood, and offers the nearest things that can be asked."""
    near = [each.topic for each in nearest(plain(turn)) if each.topic not in (*NOT_HELD, "number", "=select")][:3]
    turn.suggestions = buttons(near or USUAL[:3])
    turn.add(render("replies/answers", topic="lost", text=quote(turn.message), offers=turn.suggestions))


def buttons(topics: Sequence[str]) -> list[str]:
    return [examples()[topic][0] for topic in topics]


_HANDLERS: dict[str, Callable[[Turn], None]] = {
    "which": _which,
    "yielding": _most_yielding,
    "domestic": _domestic,
    "larger": _larger,
    "order_text": _order_text,
    "scope": partial(_order_text, topic="scope"),
    "colours": partial(_from_catalog, topic="spares"),
    "note": partial(_file, topic="note"),
    "drawing": partial(_file, topic="drawing"),
    "decode": _decode,
    "failure": workshop.diagnose,
    "identify": workshop.identify,
    "dial": workshop.dial,
}
