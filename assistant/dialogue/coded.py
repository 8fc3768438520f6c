"""Requests about a named coupling: decode, write, check, replace, compare."""

from contextlib import suppress
from typing import Any

from assistant.dialogue import facts
from assistant.dialogue.memory import Memory
from assistant.dialogue.selecting import chosen, select, selection
from assistant.dialogue.turn import Turn
from assistant.reader.codes import make_of
from assistant.reader.reading import Scalar
from catalog_db import catalog
from tools.api.calculate_torque import calculate_torque
from tools.api.check_coupling import check_coupling
from tools.api.check_misalignment import check_misalignment
from tools.api.design_checks import design_checks
from tools.api.find_equivalents import find_equivalents
from tools.api.format_order_code import format_order_code
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.api.select_coupling import select_coupling
from tools.base.errors import InputError
from tools.base.naming import has_option, has_variant, offered_families
from tools.codes.fields import CodeFields
from tools.codes.restating import restated
from tools.drive.fields import Misalignment
from tools.explain.order_code import OrderCode

_UPKEEP = {"tightening": ("bolt_torque_nm", "screw_torque_nm"), "grease": ("grease_dm3",)}


def best_code(turn: Turn, families: list[str] | None) -> str | None:
    try:
        candidates = selection(turn, families).candidates
    except InputError:
        return None
    del turn.calls[-1]
    return (chosen(turn, candidates) or candidates)[0].code if candidates else None


def subject(turn: Turn) -> str:
    """The coupling that the user named last, or else the one that a selection puts first."""
    memory, reading = turn.memory, turn.reading
    is_pointed = reading.codes or reading.families or "ordinal" in reading.tags
    if memory.focus and not is_pointed and memory.task != "replace":
        is_family = memory.focus in catalog().families
        if code := best_code(turn, [memory.focus]) if is_family else memory.focus:
            return code
    if code := memory.code or best_code(turn, reading.families):
        return code
    raise InputError("subject", "О какой муфте речь? Напишите её обозначение, например «МУВП 250-40-1» или «ROTEX 38».")


def drive_for(turn: Turn) -> dict[str, Scalar]:
    """A coupling of our own choosing is not yet on its shafts, so they may still be made to its bores."""
    memory = turn.memory
    is_ours = not (memory.code or turn.reading.codes or memory.drive.keys() & {"motor", "gearbox"})
    return {"shafts_fixed": False, **memory.drive} if is_ours else memory.drive


def _named(turn: Turn) -> list[str]:
    return [each.text for each in turn.reading.codes] or [subject(turn)]


def _decoded(turn: Turn) -> OrderCode:
    return parse_order_code.call({"code": subject(turn)})


def keep_bores(turn: Turn) -> None:
    """A coupling that failed its check still tells the shafts for its successor."""
    memory = turn.memory
    if not memory.code or memory.stated().keys() & {"shaft1_mm", "shaft2_mm"}:
        return
    with suppress(InputError):
        found = _decoded(turn)
        if found.bore1_mm:
            memory.drive |= {"shaft1_mm": found.bore1_mm, "shaft2_mm": found.bore2_mm or found.bore1_mm}
            turn.remark("bores_kept")


def take_make(turn: Turn, intent: str) -> None:
    """«а с красной звёздочкой?»: what is said of the code in hand is heeded, or named as not heeded."""
    memory, reading = turn.memory, turn.reading
    make = make_of(reading)
    left: list[str] = list(make) if len(reading.codes) > 1 else []
    if make and memory.code and not left:
        with suppress(InputError):
            memory.code, left = restated(memory.code, make)
    if intent == "write_code":
        # It places the second design itself, once it has the bores.
        left = [name for name in left if name != "design2"]
    words = [each.beside for each in reading.codes if each.beside]
    if words or left:
        turn.say("beside_code", words=words, make={name: make[name] for name in left})


def decode(turn: Turn) -> None:
    found = [turn.show(parse_order_code, {"code": code}) for code in _named(turn)]
    if len(found) == 1 and found[0].missing and not turn.memory.drive:
        turn.ask(["gap_mm"] if found[0].missing == ["gap_mm"] else ["shaft1_mm", "shaft2_mm"], is_optional=True)


def look_up(turn: Turn) -> None:
    reading = turn.reading
    is_about_one = reading.codes or "size" in reading.options or (turn.memory.code and not reading.families)
    is_upkeep = bool(reading.tags & _UPKEEP.keys())
    if not (
        is_about_one or is_upkeep or (turn.memory.has_duty and not reading.families and "coupling" not in reading.tags)
    ):
        facts.families(turn)
        return
    for code in _named(turn):
        found = parse_order_code.call({"code": code})
        page = turn.call(lookup_catalog, {"family": found.family, "variant": found.variant, "size": found.size})
        for topic, endings in _UPKEEP.items():
            if topic in reading.tags and not any(name.endswith(endings) for name in page.columns):
                turn.remark(f"no_{topic}")
        turn.tell(lookup_catalog, page)


def write_code(turn: Turn) -> None:
    memory, stated = turn.memory, turn.reading.drive
    if memory.code is None and memory.has_duty:
        select(turn)
        return
    fields = _decoded(turn).model_dump(include=set(CodeFields.model_fields))
    family = catalog().families[fields["family"]]
    if fields["bore1_mm"] is None or {"shaft1_mm", "shaft2_mm"} & stated.keys():
        drive = memory.stated()
        first, second = drive.get("shaft1_mm"), drive.get("shaft2_mm")
        # The code's own variant and hubs were only the standard ones for no bore at all.
        typed = (memory.code or "").casefold()
        fields = {name: value for name, value in fields.items() if name not in ("hub1", "hub2")}
        fields |= {name: None for name in ("variant", "hub_option") if _is_default(fields, name, typed)}
        fields |= {"bore1_mm": first or second, "bore2_mm": second}
    fields["gap_mm"] = memory.drive.get("gap_mm", fields["gap_mm"])
    options = memory.options
    if family.designs:
        fields |= {name: options[name] for name in ("design1", "design2", "climate") if name in options}
    for name, has in (("variant", has_variant), ("hub_option", has_option)):
        if name in options and has(family, options[name]):
            fields[name] = options[name]
    turn.show(format_order_code, fields)
    if "torque_nm" in stated:
        turn.remark("torque_as_size")


def _is_default(fields: dict[str, Any], name: str, typed: str) -> bool:
    family = catalog().families[fields["family"]]
    first = next(iter(family.variants if name == "variant" else family.options), None)
    value = fields[name]
    return value is not None and value.casefold() not in typed and (name == "hub_option" or value == first)


def check(turn: Turn) -> None:
    memory = turn.memory
    if not memory.has_duty and "power_kw" not in memory.drive and memory.drive.keys() & Misalignment.model_fields:
        misalignment(turn)
        return
    for code in _named(turn):
        found = turn.show(check_coupling, drive_for(turn) | {"code": code})
        if found.speed_rpm is None and found.verdict != "fail":
            turn.ask(["speed_rpm"], is_optional=True)
    family = catalog().families[found.coupling.family]
    if family.numbered_edition and family.only_by_name and "ask:check" not in turn.reading.tags:
        # An old edition's size was only mentioned, and little of it can be checked.
        with suppress(InputError):
            same = [each.id for each in offered_families() if each.kind == family.kind]
            turn.tell(select_coupling, selection(turn, same))


def misalignment(turn: Turn) -> None:
    code = _decoded(turn)
    query = {"family": code.family, "variant": code.variant, "size": code.size, "gap_mm": code.gap_mm}
    found = turn.show(check_misalignment, query | offsets_of(turn.memory))
    if found.missing:
        turn.ask(found.missing, is_optional=True)


def offsets_of(memory: Memory) -> dict[str, Scalar]:
    """What `check_misalignment` takes of the drive. Its speed is the coupling's own, and the highest."""
    drive = memory.stated()
    speed_rpm = drive.get("speed_max_rpm") or drive.get("speed_rpm")
    if memory.has_duty:
        found = calculate_torque.call(memory.drive)
        speed_rpm = found.speed_max_rpm or found.speed_rpm
    known = {name: drive[name] for name in (*Misalignment.model_fields, "gap_mm") if name in drive}
    return known | ({"speed_rpm": speed_rpm} if speed_rpm else {})


def shun_own_maker(turn: Turn) -> None:
    """«KTR больше не возят, чем заменить?» names what the replacement must not be."""
    reading, memory = turn.reading, turn.memory
    is_denied = reading.families and not reading.codes and reading.tags & {"not", "no"}
    if is_denied and (code := memory.code or best_code(turn, None)):
        with suppress(InputError):
            own = catalog().families[parse_order_code.call({"code": code}).family]
            named = [name for name in reading.families if catalog().families[name].maker == own.maker]
            if own.id in named:
                reading.families = [name for name in reading.families if name not in named]
                reading.excluded += named


def replace(turn: Turn) -> None:
    code = subject(turn)
    query = turn.memory.drive | {"code": code, "families": turn.memory.families()}
    if turn.memory.has_duty and not query["families"]:
        _offer_own_series(turn, code)
    found = turn.show(find_equivalents, query)
    if found.missing and found.candidates:
        turn.ask(found.missing, is_optional=True)
    elif found.slower:
        turn.ask(["speed_rpm"], is_optional=True)


def _offer_own_series(turn: Turn, code: str) -> None:
    """For a coupling that fails, the nearest replacement is a size of its own series."""
    with suppress(InputError):
        found = check_coupling.call(turn.memory.drive | {"code": code})
        if found.verdict == "fail" and found.replacement:
            turn.say("choice", topic="own_series", result=found)


def strength(turn: Turn) -> None:
    turn.show(design_checks, drive_for(turn) | {"code": subject(turn)})


def explain_check(turn: Turn) -> None:
    found = turn.call(check_coupling, drive_for(turn) | {"code": subject(turn)})
    turn.say("explanation", result=found, candidates=[found.coupling], refused=[])
