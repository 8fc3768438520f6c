"""Questions of choice: which to take, the lightest, a size up, a domestic one."""

import re
from collections.abc import Callable
from contextlib import suppress

from assistant.dialogue import coded, comparing, selecting
from assistant.dialogue.subject import named_size, on_offer, subject_of
from assistant.dialogue.turn import Turn
from assistant.reader import Reading
from catalog_db import catalog
from tools.api.check_coupling import check_coupling
from tools.api.compare_couplings import compare_couplings
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.api.service_data import service_data
from tools.base.errors import InputError
from tools.base.kinds import traits
from tools.base.naming import offered_families
from tools.base.patterns import lazy
from tools.base.results import Candidate
from tools.explain.order_code import OrderCode

_MOST_ELEMENTS = 7
_NUMBERS = lazy(r"\S*(?:\d|сот|тысяч|десят|больш|нов)\S*")
_A_TABLE = lazy(r"табли|эксел|excel", re.IGNORECASE)
_WHOSE = lazy(r"\bили\b|\bкак(?:ая|ие)\b|\bона\b|\bэто\b", re.IGNORECASE)
_OF_THOSE = lazy(r"\bиз (?:них|тр[её]х|эти|предлож)", re.IGNORECASE)
BEST_BY: dict[str, Callable[[Candidate], float | None]] = {
    "lightest": lambda each: each.dimensions.mass_kg,
    "smallest": lambda each: each.dimensions.outer_diameter_mm,
    "shortest": lambda each: each.dimensions.length_mm,
    "strongest": lambda each: next((one.used_percent for one in each.checks if one.id == "rated_torque"), None),
}


def best_by(turn: Turn, topic: str) -> None:
    _, offered = on_offer(turn, turn.reading.families)
    if _OF_THOSE.search(turn.message):
        offered = offered[:3]
    known = sorted(((value, each) for each in offered if (value := BEST_BY[topic](each))), key=lambda pair: pair[0])
    turn.memory.focus = known[0][1].family if known else turn.memory.focus
    unknown = [each for each in offered[:3] if not BEST_BY[topic](each)]
    turn.say("choice", topic=topic, ranked=known[:3], unknown=unknown, count=len(offered))


def most_yielding(turn: Turn) -> None:
    """The limits depend on the speed, which a comparison heeds. With one on show, the other types are meant too."""
    offered = on_offer(turn, turn.reading.families)[1]
    if len(offered) < 2 and turn.memory.has_duty and not turn.reading.families:
        offered = selecting.selection(turn, [each.id for each in offered_families()]).candidates
    is_of_shown = _OF_THOSE.search(turn.message)
    flexible = [each for each in offered[3:] if "flexible" in traits(each.kind) and not is_of_shown]
    codes = [each.code for each in offered[:3] + flexible[:1]]
    if len(codes) < 2:
        turn.show(service_data, {"code": subject_of(turn).code, "topic": "offsets"})
        return
    del turn.calls[:]
    found = turn.call(compare_couplings, (turn.memory.drive if turn.memory.has_duty else {}) | {"codes": codes})
    turn.say("choice", topic="yielding", result=found)


def which(turn: Turn) -> None:
    if turn.memory.code and turn.memory.task != "replace" and not turn.memory.has_duty:
        turn.show(service_data, {"code": subject_of(turn).code, "topic": "maker"})
        turn.say("answers", topic="no_drive", name="", sources=[])
        return
    if turn.memory.code and turn.memory.task != "replace" and not turn.reading.families:
        # The installed one is the first thing to choose.
        found = turn.call(check_coupling, turn.memory.drive | {"code": turn.memory.code})
        if found.verdict == "pass":
            turn.say("choice", topic="keep", result=found)
            turn.tell(check_coupling, found)
            return
        turn.tell(check_coupling, found)
    _, offered = on_offer(turn, turn.reading.families)
    turn.memory.focus = offered[0].family if offered and turn.memory.code else ""
    turn.say("choice", topic="which", offered=offered[:3])


def easiest(turn: Turn) -> None:
    turn.say("answers", topic="easiest")
    turn.say("choice", topic="which", offered=on_offer(turn, turn.reading.families)[1][:3])


def why_not(turn: Turn) -> None:
    """A type that would hold was only ranked lower, and one that would not has its reason."""
    named, memory = turn.reading.families, turn.memory
    if not memory.has_duty:
        turn.say("answers", topic="no_drive", name="", sources=[])
        return
    shown = selecting.selection(turn).candidates[:3]
    if not named and "other_type" in turn.reading.tags:
        turn.say("answers", topic="clutch")
        return
    if not named and turn.pointer and not selecting.is_counted(turn):
        turn.say("answers", topic="no_such_type")
        return
    if shown and shown[0].family in named and not selecting.is_counted(turn):
        # «почему цепные не ставят на двигатель?» asks for the drawbacks of the one in hand.
        turn.show(service_data, {"code": shown[0].code, "topic": "pros_cons"})
        return
    rivals, refused = [each for each in selecting.chosen(turn, shown) if each is not shown[0]] or shown[1:], []
    if named or not rivals:
        found = selecting.selection(turn, named or [each.id for each in offered_families()])
        # «зубчатая» is first of all a steel one, which the catalog lists first.
        order = [catalog().families[name].kind for name in named] + [each.kind for each in found.candidates]
        by_kind = {each.kind: each for each in reversed(found.candidates) if named or each not in shown}
        rivals, refused = sorted(by_kind.values(), key=lambda each: order.index(each.kind)), found.refused
    is_narrowed = bool(memory.options.get("families"))
    turn.say("choice", topic="why_not", best=shown[:1], rivals=rivals[:2], refused=refused, is_narrowed=is_narrowed)


def summary(turn: Turn) -> None:
    """The result once more, with what was understood."""
    if _A_TABLE.search(turn.message) and turn.memory.has_duty:
        comparing.compare(turn)
        turn.say("answers", topic="table", must_stay=True)
    elif turn.memory.code and turn.memory.has_duty and turn.memory.task != "replace":
        turn.show(check_coupling, coded.drive_for(turn) | {"code": turn.memory.code})
    elif turn.memory.code:
        coded.replace(turn) if turn.memory.task == "replace" else coded.decode(turn)
    else:
        selecting.select(turn)


def only_one(turn: Turn) -> None:
    """Several couplings were asked about, and the conversation holds one."""
    turn.say("answers", topic="only_one")


def origins(turn: Turn) -> None:
    offered = on_offer(Turn("", turn.memory, Reading()))[1][:3]
    own = [each.family for each in offered if catalog().families[each.family].standards]
    turn.say("choice", topic="origin", offered=offered, domestic=own, must_stay=True)


def domestic(turn: Turn) -> None:
    own = [each.id for each in offered_families() if each.standards]
    if turn.memory.has_duty and not turn.memory.code and _WHOSE.search(turn.message):
        origins(turn)
    # «зубчатую по ГОСТу» names a type too.
    is_narrowed = any(tag.startswith("kind:") for tag in turn.reading.tags)
    _among(turn, [each for each in own if is_narrowed and each in turn.reading.families] or own)


def dry(turn: Turn) -> None:
    if turn.memory.has_duty and not turn.memory.code:
        shown = on_offer(Turn("", turn.memory, Reading()))[1][:3]
        greased = [each.family for each in shown if "greased" in traits(each.kind)]
        turn.say("choice", topic="upkeep", offered=shown, greased=greased, must_stay=True)
    _among(turn, [each.id for each in offered_families() if "greased" not in traits(each.kind)])


def _among(turn: Turn, families: list[str]) -> None:
    """A selection, or a replacement for the installed coupling, from these families alone."""
    memory = turn.memory
    memory.options = {name: value for name, value in memory.options.items() if name == "climate"}
    memory.options["families"] = families
    memory.focus, turn.topics = "", []
    if turn.reading.codes:
        memory.code, memory.task = turn.reading.codes[0].text[:200], "replace"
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
    turn.pointer = _NUMBERS.sub("", turn.pointer or "")
    own = parse_order_code.call({"code": subject_of(turn).code})
    items = lookup_catalog.call({"family": own.family, "variant": own.variant}).items
    named = named_size(turn, turn.message)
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
            turn.show(check_coupling, _shafts_of(own, turn) | turn.memory.drive | {"code": found.name})


def _shafts_of(own: OrderCode, turn: Turn) -> dict[str, float]:
    """Another size must go on the shafts that the installed one's code tells."""
    if not own.bore1_mm or turn.memory.stated().keys() & {"shaft1_mm", "shaft2_mm"}:
        return {}
    return {"shaft1_mm": own.bore1_mm, "shaft2_mm": own.bore2_mm or own.bore1_mm}


def other_elements(turn: Turn) -> bool:
    """The same size with each of its elements, on this drive. False if it has only one."""
    own = parse_order_code.call({"code": subject_of(turn).code})
    family = catalog().families[own.family]
    items = lookup_catalog.call({"family": own.family, "size": own.size}).items
    template = family.variants[own.variant].template
    rows = [each.model_dump() for each in items if family.variants[each.variant].template == template]
    rows = list({(each["colour"], each.get("element")): each for each in reversed(rows) if "colour" in each}.values())
    if len(rows) < 2:
        return False
    for row in rows if turn.memory.has_duty else ():
        with suppress(InputError):
            row["verdict"] = check_coupling.call(turn.memory.drive | {"code": row["name"]}).verdict
    words = turn.message.lower().replace("ё", "е")
    rows.sort(key=lambda each: (each["rated_torque_nm"] <= own.rated_torque_nm, each["rated_torque_nm"]))
    rows.sort(key=lambda each: (each["variant"] != own.variant, each["colour"].replace("ё", "е")[:4] not in words))
    turn.say("choice", topic="elements", rows=rows[:_MOST_ELEMENTS], own=own, maker=family.maker)
    return True
