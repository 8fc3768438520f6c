"""Questions about the coupling in hand. `topics.py` finds the topic; the answer comes from the tools."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from assistant.dialogue import choosing, coded, selecting, workshop
from assistant.dialogue.likeness import examples
from assistant.dialogue.subject import subject_of
from assistant.dialogue.topic_kinds import NOT_HELD
from assistant.dialogue.topics import matches
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import quote
from prompts import render
from tools.api.check_coupling import Checked
from tools.api.design_checks import design_checks
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.api.service_data import service_data
from tools.base.errors import InputError
from tools.base.units import TORQUE_CONSTANT
from tools.explain.order_text import for_count
from tools.explain.quoted import FIGURES
from tools.explain.service import TOPICS

_OF_CALCULATION = (
    "margin",
    "factor",
    "design_torque",
    "peak",
    "starts",
    "number",
    "below",
    "conditions",
    "assumptions",
    "sources",
    "angular_speed",
    "tender",
)
_COUNTED = re.compile(r"\w+ ?(?:шт|компл|муфт|так(?:их|ие))|(?:(?<=на )|(?<=нужно )|(?<=надо ))\w+\W*$", re.IGNORECASE)
_OF_EACH = re.compile(r"\b(?:каждой|каждая|всех|у них|они весят|из трёх|из трех)\b", re.IGNORECASE)
# The field of `service_data` that a length in the question is, by topic.
_MEASURED = {"wear": "backlash_mm", "backlash": "backlash_mm", "gap": "gap_mm", "bores": "bore_mm"}
_PLAY = re.compile("люфт|зазор|щуп|ход|болта", re.IGNORECASE)
_MOST_BACKLASH_MM = 50
_MOST_ORDERED = 10_000
_LEAST_BARE_RPM = 500
# «какая легче?», said of a list, compares its positions and not each one's candidates.
_IN_A_LIST = {"lightest": "mass", "smallest": "dimensions", "shortest": "dimensions", "strongest": "margin"}
# A general answer is followed by the figures of the coupling in hand.
_SEQUELS = {
    "term:torques": "torque",
    "term:compensation": "offsets",
    "term:misalignment": "offsets",
    "term:torque": "design_torque",
    "angular_speed": "speed",
    "resonance": "stiffness",
    "copy": "torque",
    "repair": "spares",
    "english": "order_text",
    "colours": "term:shore",
}
USUAL = ("which", "order_text", "gap", "drawing")


def answer(turn: Turn, topic: str) -> None:
    """Raises `InputError`."""
    topic = _IN_A_LIST.get(topic, topic) if turn.memory.limit or selecting.is_counted(turn) else topic
    turn.topics.append(topic)
    if topic.startswith("term:"):
        turn.say("terms", terms=[topic.removeprefix("term:")], kinds=[], variants=[])
    elif topic in _HANDLERS:
        _HANDLERS[topic](turn)
    elif topic in (*TOPICS, *FIGURES):
        _from_catalog(turn, topic)
    elif topic in NOT_HELD:
        turn.say("answers", topic=topic)
    elif topic in _OF_CALCULATION:
        _of_calculation(turn, topic)
    else:
        choosing.best_by(turn, topic)
    if topic in _SEQUELS and (turn.memory.has_duty or turn.memory.code) and not turn.memory.doubts:
        add(turn, [_SEQUELS[topic]])


def add(turn: Turn, topics: Sequence[str]) -> None:
    """Further answers, after one that stands by itself. One that cannot be given is left out."""
    for topic in topics:
        calls, said = list(turn.calls), list(turn.paragraphs)
        with suppress(InputError):
            answer(turn, topic)
        turn.calls[:] = calls + [each for each in turn.calls[len(calls) :] if each not in calls]
        turn.paragraphs[:] = said + [each for each in turn.paragraphs[len(said) :] if each not in said]


def _measures(turn: Turn, topic: str) -> dict[str, object]:
    """The user's own figure, to be set against the topic's limit."""
    numbers = [each for each in turn.reading.quantities if re.search(r"\d", each.text)]
    lengths = [each.value for each in numbers if each.kind in ("length", "number")]
    found: dict[str, object] = {}
    if topic in ("offsets", "alignment", "balancing", "speed", "torque"):
        found["speed_rpm"] = coded.offsets_of(turn.memory).get("speed_rpm")
    if topic == "temperature":
        found["temperature_c"] = turn.memory.drive.get("temperature_c")
    for each in numbers:
        is_speed = each.kind == "speed" or (each.kind == "number" and each.value > _LEAST_BARE_RPM)
        if is_speed and topic in ("speed", "balancing", "alignment"):
            found["speed_rpm"] = each.value
        if each.kind == "temperature" and topic == "temperature":
            found["temperature_c"] = each.value
    if topic in _MEASURED and (len(lengths) == 1 or (lengths and topic == "bores")):
        is_backlash = _MEASURED[topic] == "backlash_mm"
        is_meant = not is_backlash or (_PLAY.search(turn.message) and max(lengths) <= _MOST_BACKLASH_MM)
        found |= {_MEASURED[topic]: lengths[-1]} if is_meant else {}
    return found


def _from_catalog(turn: Turn, topic: str) -> None:
    codes = [each.text for each in turn.reading.codes[1:]]
    subject = subject_of(turn)
    is_of_all = _OF_EACH.search(turn.message) and subject.offered
    measures = _measures(turn, topic)
    # A backlash that was measured is a question of wear.
    query = measures | {"topic": "wear" if "backlash_mm" in measures else topic}
    for code in [each.code for each in subject.offered[:3]] if is_of_all else [subject.code, *codes]:
        found = turn.show(service_data, query | {"code": code})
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
    if TORQUE_CONSTANT in numbers:
        topic = "design_torque"
        turn.say("terms", terms=["constant"], kinds=[], variants=[])
    steps = [each for each in subject.candidate.steps if any(_is_rounded(each.value, number) for number in numbers)]
    checks = [each for each in subject.candidate.checks if any(_is_rounded(each.allowed, number) for number in numbers)]
    topic = "number" if (steps or checks) and topic not in ("below", "margin") else topic
    turn.say("calculation", topic=topic, coupling=subject.candidate, result=subject.result, steps=steps, checks=checks)


def _is_rounded(value: float | None, typed: float) -> bool:
    return value is not None and any(round(value, places) == typed for places in ((0, 1, 2) if value > 10 else (2,)))


def _of_design(turn: Turn, topic: str) -> None:
    """`topic` is the id of a step of the designer's checks."""
    subject = subject_of(turn)
    if subject.candidate is None:
        _of_calculation(turn, topic)
        return
    del turn.calls[:]
    found = turn.call(design_checks, coded.drive_for(turn) | {"code": subject.code})
    steps = [each for each in found.design_steps if each.id == topic]
    turn.say("calculation", topic="number", coupling=subject.candidate, result=found, steps=steps, checks=[])


def _resonance(turn: Turn) -> None:
    found = subject_of(turn) if turn.memory.has_duty and not turn.memory.doubts else None
    steps = (
        [each for each in found.candidate.steps if each.id == "natural_frequency"] if found and found.candidate else []
    )
    if found and steps:
        turn.say("calculation", topic="number", coupling=found.candidate, result=found.result, steps=steps, checks=[])
    turn.say("answers", topic="resonance", is_estimated=bool(steps))


def _colours(turn: Turn) -> None:
    choosing.harder(turn)
    _from_catalog(turn, "spares")


def _mounting(turn: Turn) -> None:
    """The two figures that any mounting needs follow its rules."""
    _from_catalog(turn, "mounting")
    for topic in ("gap", "alignment"):
        found = service_data.call({"code": subject_of(turn).code, "topic": topic, **_measures(turn, "offsets")})
        first = [each.text for each in found.sections[0].facts[:1]] or found.not_held[:1]
        turn.add(first[0])


def _offsets(turn: Turn, topic: str) -> None:
    if not workshop.judge_offset(turn):
        _from_catalog(turn, topic)


def _order_text(turn: Turn, topic: str = "order_text") -> None:
    subject = subject_of(turn)
    found = subject.candidate or turn.call(parse_order_code, {"code": subject.code})
    if isinstance(subject.result, Checked) and subject.result.verdict == "fail" and subject.result.replacement:
        turn.say("answers", topic="order_instead", name=subject.result.name)
        found = subject.result.replacement
    if topic == "scope":
        turn.say("answers", topic=topic)
    counts = (each.typed for each in turn.reading.quantities if _COUNTED.match(turn.message, each.span[0]))
    turn.add(for_count(found.order_text, next((int(each) for each in counts if each <= _MOST_ORDERED), 1)))


def _file(turn: Turn, topic: str) -> None:
    subject = subject_of(turn)
    code = (
        parse_order_code.call({"code": subject.code})
        if subject.candidate
        else turn.call(parse_order_code, {"code": subject.code})
    )
    name, gap_mm = code.order_code or code.name, None if code.gap_mm else turn.memory.drive.get("gap_mm")
    turn.say("answers", topic=topic, code=name, gap_mm=gap_mm, has_drive=subject.candidate is not None)


def _decode(turn: Turn) -> None:
    turn.show(parse_order_code, {"code": subject_of(turn).code})


def say_lost(turn: Turn) -> None:
    """Names what was not understood, and offers the nearest things that can be asked."""
    turn.suggestions = buttons(_near(turn) or USUAL[:3])
    turn.add(render("replies/answers", topic="lost", text=quote(turn.message), offers=turn.suggestions))


def warn_of_guess(turn: Turn, answered: Sequence[str]) -> None:
    turn.suggestions = buttons(_near(turn, answered))
    turn.say("answers", topic="guessed", text=quote(turn.message), must_stay=True)


def _near(turn: Turn, answered: Sequence[str] = ()) -> list[str]:
    left_out = (*NOT_HELD, "number", "=select", *answered)
    return [each.topic for each in matches(turn) if each.topic not in left_out][:3]


def buttons(topics: Sequence[str]) -> list[str]:
    return [examples()[topic][0] for topic in topics]


_HANDLERS: dict[str, Callable[[Turn], None]] = {
    "which": choosing.which,
    "yielding": choosing.most_yielding,
    "domestic": choosing.domestic,
    "dry": choosing.dry,
    "larger": choosing.larger,
    "order_text": _order_text,
    "scope": partial(_order_text, topic="scope"),
    "colours": _colours,
    "note": partial(_file, topic="note"),
    "drawing": partial(_file, topic="drawing"),
    "decode": _decode,
    "mounting": _mounting,
    "resonance": _resonance,
    "offsets": partial(_offsets, topic="offsets"),
    "alignment": partial(_offsets, topic="alignment"),
    "shaft_force": partial(_of_design, topic="shaft_force"),
    "efficiency": partial(_of_design, topic="efficiency"),
    "failure": workshop.diagnose,
    "identify": workshop.identify,
    "dial": workshop.dial,
}
