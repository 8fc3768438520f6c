"""Questions about the coupling in hand. `topics.py` finds the topic; the answer comes from the tools."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from assistant.dialogue import buying, choosing, coded, reasons, selecting, workshop
from assistant.dialogue.brief import Part
from assistant.dialogue.details import OWN_ANSWER, asked_first, detail_of
from assistant.dialogue.likeness import buttons
from assistant.dialogue.subject import code_meant, each_pointed, subject_of
from assistant.dialogue.topic_kinds import IN_WORDS, SEQUELS, is_general
from assistant.dialogue.topics import matches
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import quote
from assistant.reader import Reading
from prompts import render
from tools.api.lookup_catalog import lookup_catalog
from tools.api.service_data import ALL_TOPICS, ServiceData, service_data
from tools.base.errors import InputError
from tools.base.patterns import lazy
from tools.explain.quoted import FIGURES

_OF_EACH = lazy(r"\b(?:каждой|каждая|всех|у них|они весят|из (?:тр[её]х|этих|них|предложен\w+))\b", re.IGNORECASE)
# The field of `service_data` that a length in the question is, by topic.
_MEASURED = {"wear": "backlash_mm", "backlash": "backlash_mm", "gap": "gap_mm", "bores": "bore_mm"}
_THAN = lazy(r"\b(?:больше|меньше|\w+ее|\w+[чжш]е),? (?:\w+ )?чем\b|\bсравнени|\bкак у\b", re.IGNORECASE)
_FIGURE = lazy(r"\d ?(?:мм|сот|об)|\d[.,]\d")
_IN_ALL = lazy(r"\bвс[её]|\bобщ|\bитого|\bпарти", re.IGNORECASE)
_FROM_AXIS = lazy(r"\bот (?:оси|центра)\b|\bот вала до (?:рам|пол|плит|фундам|стен|кожух)|\bвысота оси", re.IGNORECASE)
_WHICH = lazy(r"\bкак(?:ая|ую|ой|ие)\b", re.IGNORECASE)
_PLAY = lazy("люфт|зазор|щуп|ход|болта", re.IGNORECASE)
_MOST_BACKLASH_MM = 50
_LEAST_BARE_RPM = 500
# «какая легче?», said of a list, compares its positions and not each one's candidates.
_IN_A_LIST = {
    "lightest": "mass",
    "smallest": "dimensions",
    "shortest": "dimensions",
    "strongest": "margin",
    "yielding": "offsets",
    "easiest": "element_swap",
}
USUAL = ("which", "order_text", "gap", "drawing")


def answer(turn: Turn, topic: str) -> None:
    """To the user's own question, which may be narrower than its topic. Raises `InputError`."""
    pointers = each_pointed(turn, topic)
    turn.pointer = turn.pointer if pointers[1:] else pointers[0]
    detail = None if _is_judged(turn, topic) else detail_of(turn, topic)
    sequels = [topic if each == OWN_ANSWER else each for each in detail.sequels] if detail else [topic]
    if detail and detail.sentence:
        turn.topics.append(topic)
        turn.add(detail.sentence)
        add(turn, [each for each in sequels if _has_coupling(turn) or is_general(each)], with_sequels=False)
    else:
        for pointer in pointers if not is_general(topic) else [turn.pointer]:
            turn.pointer = pointer
            _answer(turn, sequels[0])
        add(turn, sequels[1:] or SEQUELS.get(sequels[0], ()) if _has_coupling(turn) else (), with_sequels=False)


def _is_judged(turn: Turn, topic: str) -> bool:
    """A figure of the user's own gets its verdict, which says more than any detail."""
    if topic == "dimensions":
        return bool(_FROM_AXIS.search(turn.message) and turn.reading.quantities)
    has_figure = _FIGURE.search(workshop.in_digits(turn.message.lower()))
    return topic in ("offsets", "alignment", "speed", *_MEASURED) and bool(has_figure)


def _has_coupling(turn: Turn) -> bool:
    memory = turn.memory
    return bool(turn.reading.codes or memory.code or (memory.has_duty and not memory.doubts))


def _answer(turn: Turn, topic: str) -> None:
    topic = _IN_A_LIST.get(topic, topic) if turn.memory.limit or selecting.is_counted(turn) else topic
    topic = "grease" if topic == "dry" and turn.memory.limit and _WHICH.search(turn.message) else topic
    turn.topics.append(topic)
    if topic.startswith("term:"):
        turn.say("terms", terms=[topic.removeprefix("term:")], kinds=[], variants=[])
    elif topic in _HANDLERS:
        _HANDLERS[topic](turn)
    elif topic in ALL_TOPICS:
        _from_catalog(turn, topic)
    elif topic in IN_WORDS:
        turn.say("answers", topic=topic)
    elif topic in reasons.OF_CALCULATION:
        reasons.of_calculation(turn, topic)
    else:
        choosing.best_by(turn, topic)


def add(turn: Turn, topics: Sequence[str], *, with_sequels: bool = True) -> None:
    """Further answers, after one that stands by itself. One that cannot be given is left out."""
    for topic in topics:
        calls, said = list(turn.calls), list(turn.paragraphs)
        with suppress(InputError):
            (answer if with_sequels else _answer)(turn, topic)
        turn.calls[:] = calls + [each for each in turn.calls[len(calls) :] if each not in calls]
        turn.paragraphs[:] = said + [each for each in turn.paragraphs[len(said) :] if each not in said]


def _measures(turn: Turn, topic: str) -> dict[str, object]:
    """The user's own figure, to be set against the topic's limit."""
    numbers = [each for each in turn.reading.quantities if re.search(r"\d", each.text)]
    lengths = [each.value for each in numbers if each.kind in ("length", "number")]
    found: dict[str, object] = {}
    if topic in ("offsets", "alignment", "balancing", "speed", "torque"):
        found["speed_rpm"] = coded.offsets_of(turn.memory).get("speed_rpm")
    if topic == "dimensions" and len(lengths) == 1 and _FROM_AXIS.search(turn.message):
        found["axis_to_frame_mm"] = lengths[0]
    if topic in ("mass", "spares"):
        found["count"] = buying.count_in(turn) if _IN_ALL.search(turn.message) else None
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
    in_hand = _in_hand(turn) if turn.pointer and _THAN.search(turn.message) else []
    subject = subject_of(turn)
    is_of_all = _OF_EACH.search(turn.message) and not turn.memory.limit
    measures = _measures(turn, topic)
    # A backlash that was measured is a question of wear.
    query = measures | {"topic": "wear" if "backlash_mm" in measures else topic}
    shown = [each.code for each in subject.offered[:3]] if is_of_all else []
    for code in shown or dict.fromkeys([*in_hand, subject.code, *codes]):
        found = turn.show(service_data, query | {"code": code})
        _put_asked_first(turn, found)
        if turn.reading.intent == "catalog" or (turn.reading.codes and topic in FIGURES):
            # The whole row goes with it, for the page and for a program that reads `calls`.
            turn.call(lookup_catalog, {"family": found.family, "variant": found.variant, "size": found.size})


def _put_asked_first(turn: Turn, found: ServiceData) -> None:
    section, whole = found.sections[0], turn.paragraphs[-1]
    lines, count = whole.split("\n"), 1 + len(section.facts) + len(section.not_held)
    is_led = any(each.id.startswith(("verdict", "total", "own_design")) for each in section.facts)
    turn.paragraphs[-1] = "\n".join(asked_first(lines[:count], turn.message, is_led=is_led) + lines[count:])
    turn.short[turn.paragraphs[-1]] = Part(turn.paragraphs[-1])


def _in_hand(turn: Turn) -> list[str]:
    """«она тяжелее, чем зубчатая?» asks for the figure of both."""
    code = code_meant(Turn("", turn.memory, Reading()))
    return [code] if code else []


def _colours(turn: Turn) -> None:
    if not choosing.other_elements(turn):
        _from_catalog(turn, "element")
        turn.say("answers", topic="no_other_elements")


def _maker(turn: Turn) -> None:
    if _OF_EACH.search(turn.message) and turn.memory.has_duty and not (turn.memory.code or turn.memory.limit):
        choosing.origins(turn)
    else:
        _from_catalog(turn, "maker")


def _wear(turn: Turn) -> None:
    reasons.warn_of_failure(turn)
    _from_catalog(turn, "wear")


def _torque(turn: Turn) -> None:
    reasons.most_power(turn)
    _from_catalog(turn, "torque")


def _angular_speed(turn: Turn) -> None:
    found = service_data.call({"code": subject_of(turn).code, "topic": "speed", **_measures(turn, "offsets")})
    for each in found.sections[0].facts[:1]:
        turn.add(each.text)
    reasons.of_calculation(turn, "angular_speed")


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


def say_lost(turn: Turn) -> None:
    """Names what was not understood, and offers the nearest things that can be asked."""
    turn.suggestions = offers(_near(turn) or USUAL[:3])
    turn.add(render("replies/answers", topic="lost", text=quote(turn.message), offers=turn.suggestions))


def warn_of_guess(turn: Turn, answered: Sequence[str]) -> None:
    turn.suggestions = offers(_near(turn, answered))
    turn.say("answers", topic="guessed", text=quote(turn.message), must_stay=True)


def _near(turn: Turn, answered: Sequence[str] = ()) -> list[str]:
    return [each.topic for each in matches(turn) if each.topic in buttons() and each.topic not in answered][:3]


def offers(topics: Sequence[str]) -> list[str]:
    return [buttons()[topic] for topic in topics]


_HANDLERS: dict[str, Callable[[Turn], None]] = {
    "which": choosing.which,
    "why_not": choosing.why_not,
    "yielding": choosing.most_yielding,
    "easiest": choosing.easiest,
    "domestic": choosing.domestic,
    "dry": choosing.dry,
    "larger": choosing.larger,
    "table": choosing.summary,
    "both": choosing.only_one,
    "unify": choosing.only_one,
    "order_text": buying.order_text,
    "designation": buying.designation,
    "spares_order": buying.spares_order,
    "same_item": buying.same_item,
    "scope": partial(buying.about_delivery, topic="scope"),
    "pilot_bore": partial(buying.about_delivery, topic="pilot_bore"),
    "note": partial(buying.file, topic="note"),
    "drawing": partial(buying.file, topic="drawing"),
    "decode": buying.decode,
    "resonance": reasons.resonance,
    "shaft_force": partial(reasons.of_design, topic="shaft_force"),
    "efficiency": partial(reasons.of_design, topic="efficiency"),
    "key_strength": partial(reasons.of_design, topic="key_strength"),
    "colours": _colours,
    "wear": _wear,
    "torque": _torque,
    "maker": _maker,
    "changed": reasons.changed,
    "mounting": _mounting,
    "angular_speed": _angular_speed,
    "offsets": partial(_offsets, topic="offsets"),
    "alignment": partial(_offsets, topic="alignment"),
    "failure": workshop.diagnose,
    "identify": workshop.identify,
    "dial": workshop.dial,
}
