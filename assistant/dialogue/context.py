"""Reads a message as the next one of a conversation, where a lone number may lean on what came before."""

from assistant.dialogue.memory import Memory
from assistant.reader import Ambiguity, Quantity, Reading, read
from assistant.reader.reading import Choice
from catalog_db import catalog
from tools.api.parse_order_code import parse_order_code
from tools.base import units
from tools.base.errors import InputError

_CHANGES = {"no", "what_if", "correction", "but"}
_SHAFT_WORDS = {"shaft", "shafts", "diameter", "first", "second"}
# The tag of the word by which a user would pick each field.
_CUES = {
    "power_kw": "power",
    "speed_rpm": "speed",
    "torque_nm": "torque",
    "radial_mm": "radial",
    "angular_deg": "angle",
    "axial_mm": "axial",
    "shaft1_mm": "first",
    "shaft2_mm": "second",
}
_MOST_OFFERS = 4
_SHAFTS = {"shaft1_mm", "shaft2_mm"}


def read_in_context(message: str, memory: Memory) -> Reading:
    reading = read(message, memory.known, memory.asked)
    if len(reading.quantities) != 1 or reading.intent is not None or reading.tags & _SHAFT_WORDS:
        return reading
    lone = reading.quantities[0]
    is_change = bool(reading.tags & _CHANGES)
    # «нет, 38» corrects the last value even while another question is open.
    is_about_known = memory.last or "what_if" in reading.tags
    overrules_question = is_about_known and memory.asked in reading.values and reading.tags & (_CHANGES - {"but"})
    if lone.status != "unplaced" and not (overrules_question and lone.kind == "number"):
        return reading
    if is_change and not memory.last and (code := _other_size(lone, memory)):
        return read(code, memory.known)
    name = _likely_field(lone, memory, is_change=is_change, is_alone=message.strip(" .") == lone.text)
    if is_change and not name and lone.kind == "number":
        near = _fields_near(lone, memory)
        if len(near) > 1:
            choices = tuple(Choice({each: lone.value}, _CUES[each]) for each in near)
            return Reading(ambiguities=[Ambiguity(near[0], "which", lone.span, lone.text, choices)], tags=reading.tags)
        name = near[0] if near else ""
    again = read(message, memory.known, name) if name else reading
    return again if name in again.values else reading


def _likely_field(lone: Quantity, memory: Memory, *, is_change: bool, is_alone: bool) -> str:
    if is_change and "speed_rpm" in memory.drive and units.is_motor_speed(lone.value) and memory.last != "torque_nm":
        return "speed_rpm"
    if is_change:
        return memory.last
    # Asked for two shafts, people often send one after the other.
    drive = memory.stated()
    awaits_second = drive.keys() & _SHAFTS == {"shaft1_mm"} and (memory.last == "shaft1_mm" or "motor" in drive)
    return "shaft2_mm" if is_alone and awaits_second and units.agree(lone.value, float(drive["shaft1_mm"]), 0.6) else ""


def _fields_near(lone: Quantity, memory: Memory) -> list[str]:
    """The known values that «а если 0,1?» may be meant to replace."""
    near = [name for name in _CUES if name in memory.drive and units.agree(float(memory.drive[name]), lone.value, 0.9)]
    return near[:_MOST_OFFERS]


def _other_size(lone: Quantity, memory: Memory) -> str:
    """«а 42?», after ROTEX 38."""
    try:
        name = parse_order_code.call({"code": memory.code}).family
    except InputError:
        return ""
    family = catalog().families[name]
    return f"{family.title} {lone.text}" if any(item.size == f"{lone.value:g}" for item in family.items) else ""
