"""Questions of choice: which to take, the lightest, a size up, a domestic one."""

import re
from collections.abc import Callable
from contextlib import suppress

from assistant.dialogue import coded, selecting
from assistant.dialogue.subject import named_size, on_offer, subject_of
from assistant.dialogue.turn import Turn
from tools.api.check_coupling import check_coupling
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.api.service_data import service_data
from tools.base.errors import InputError
from tools.base.kinds import traits
from tools.base.naming import offered_families
from tools.base.results import Candidate

_MOST_HARDER = 2
BEST_BY: dict[str, Callable[[Candidate], float | None]] = {
    "lightest": lambda each: each.dimensions.mass_kg,
    "smallest": lambda each: each.dimensions.outer_diameter_mm,
    "shortest": lambda each: each.dimensions.length_mm,
    "strongest": lambda each: next((one.used_percent for one in each.checks if one.id == "rated_torque"), None),
}


def best_by(turn: Turn, topic: str) -> None:
    _, offered = on_offer(turn, turn.reading.families)
    if re.search(r"\bиз (?:них|тр[её]х|эти|предлож)", turn.message.lower()):
        offered = offered[:3]
    known = sorted(((value, each) for each in offered if (value := BEST_BY[topic](each))), key=lambda pair: pair[0])
    turn.memory.focus = known[0][1].family if known else turn.memory.focus
    unknown = [each for each in offered[:3] if not BEST_BY[topic](each)]
    turn.say("choice", topic=topic, ranked=known[:3], unknown=unknown, count=len(offered))


def most_yielding(turn: Turn) -> None:
    """Misalignment limits depend on the speed, so each of the first three gives its own."""
    speed_rpm = coded.offsets_of(turn.memory).get("speed_rpm")
    for each in on_offer(turn, turn.reading.families)[1][:3]:
        turn.show(service_data, {"code": each.code, "topic": "offsets", "speed_rpm": speed_rpm})


def which(turn: Turn) -> None:
    if turn.memory.code and turn.memory.task != "replace" and not turn.memory.has_duty:
        turn.show(service_data, {"code": subject_of(turn).code, "topic": "maker"})
        turn.say("answers", topic="no_drive", name="", sources=[])
        return
    if turn.memory.code and turn.memory.task != "replace" and not turn.reading.families:
        # The installed one is the first thing to choose.
        found = turn.show(check_coupling, turn.memory.drive | {"code": turn.memory.code})
        turn.add(found.coupling.suits)
        if found.verdict == "pass":
            return
    if turn.reading.excluded and not turn.memory.code:
        selecting.set_against_best(turn, turn.reading.excluded)
    result, offered = on_offer(turn, turn.reading.families)
    turn.memory.focus = offered[0].family if offered and turn.memory.code else ""
    turn.say("choice", topic="which", offered=offered[:3], result=result)


def domestic(turn: Turn) -> None:
    own = [each.id for each in offered_families() if each.standards]
    # «зубчатую по ГОСТу» names a type too.
    is_narrowed = any(tag.startswith("kind:") for tag in turn.reading.tags)
    _among(turn, [each for each in own if is_narrowed and each in turn.reading.families] or own)


def dry(turn: Turn) -> None:
    _among(turn, [each.id for each in offered_families() if "greased" not in traits(each.kind)])


def _among(turn: Turn, families: list[str]) -> None:
    """A selection, or a replacement for the installed coupling, from these families alone."""
    memory = turn.memory
    memory.options = {name: value for name, value in memory.options.items() if name == "climate"}
    memory.options["families"] = families
    memory.focus, turn.topics = "", []
    if memory.code and (
        memory.task == "replace" or turn.reading.tags & {"ask:replace", "instead"} or not memory.has_duty
    ):
        memory.task = "replace"
        coded.replace(turn)
    else:
        coded.keep_bores(turn)
        memory.code, memory.task = None, "select"
        selecting.select(turn)


def larger(turn: Turn) -> None:
    own = parse_order_code.call({"code": subject_of(turn).code})
    items = lookup_catalog.call({"family": own.family, "variant": own.variant}).items
    named = named_size(turn)
    above = [each for each in items if each.rated_torque_nm > own.rated_torque_nm]
    found = next((each for each in items if each.name == named), None) or next(iter(above), None)
    if found is None:
        turn.say("answers", topic="no_larger", name=own.name)
        return
    turn.memory.focus = found.name
    turn.say("answers", topic="larger", name=own.name, larger=found)
    if turn.memory.has_duty:
        del turn.calls[:]
        with suppress(InputError):
            turn.show(check_coupling, turn.memory.drive | {"code": found.name})


def harder(turn: Turn) -> None:
    """The same size with each stronger element, on this drive."""
    subject = subject_of(Turn(turn.message, turn.memory, turn.reading))
    if subject.candidate is None:
        return
    own = subject.candidate
    items = lookup_catalog.call({"family": own.family, "size": own.size}).items
    stronger = {each.rated_torque_nm: each for each in reversed(items) if each.rated_torque_nm > own.rated_torque_nm}
    checked = []
    for _, each in sorted(stronger.items())[:_MOST_HARDER]:
        with suppress(InputError):
            checked.append(check_coupling.call(turn.memory.drive | {"code": each.name}))
    if checked:
        turn.say("answers", topic="harder", name=own.name, checked=checked)
