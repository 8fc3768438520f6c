"""Reads a message as the next one of a conversation, where a lone number may lean on what came before."""

from assistant.dialogue.memory import Memory
from assistant.reader import Choice, Quantity, Reading, read
from catalog_db import catalog
from tools.api.parse_order_code import parse_order_code
from tools.base import units
from tools.base.errors import InputError

_CHANGES = {"no", "what_if", "correction", "but"}
_SHAFT_WORDS = {"shaft", "shafts", "diameter", "first", "second"}
_LARGEST_OFFSET_MM = 3
_SHAFTS = {"shaft1_mm", "shaft2_mm"}


def read_in_context(message: str, memory: Memory) -> Reading:
    reading = read(message, memory.known, memory.asked, [Choice(each.drive, each.cue) for each in memory.rows])
    if _is_bare_offset(reading, memory):
        return read(message, memory.known, "radial_mm")
    if len(reading.quantities) != 1 or reading.intent is not None or reading.tags & _SHAFT_WORDS:
        return reading
    lone = reading.quantities[0]
    if lone.kind == "number" and reading.tags & _CHANGES and not memory.last and (code := _other_size(lone, memory)):
        return read(code, memory.known)
    if lone.status == "unplaced" and message.strip(" .") == lone.text and _awaits_second_shaft(lone, memory):
        return read(message, memory.known, "shaft2_mm")
    return reading


def _is_bare_offset(reading: Reading, memory: Memory) -> bool:
    """«0,35 мм на МУВП 710»: beside a coupling, a length this small can only be a misalignment."""
    lengths = [each for each in reading.unplaced if each.kind == "length" and each.value < _LARGEST_OFFSET_MM]
    is_other = reading.tags & {"gap", "foreign", "term:backlash"} or "radial_mm" in reading.values
    return len(lengths) == 1 and bool(reading.codes or memory.code) and not is_other


def _awaits_second_shaft(lone: Quantity, memory: Memory) -> bool:
    """Asked for two shafts, people often send one after the other."""
    drive = memory.stated()
    has_first = drive.keys() & _SHAFTS == {"shaft1_mm"} and (memory.last == "shaft1_mm" or "motor" in drive)
    return has_first and units.agree(lone.value, float(drive["shaft1_mm"]), 0.6)


def _other_size(lone: Quantity, memory: Memory) -> str:
    """«а 42?», after ROTEX 38."""
    if not memory.code:
        return ""
    try:
        name = parse_order_code.call({"code": memory.code}).family
    except InputError:
        return ""
    family = catalog().families[name]
    return f"{family.title} {lone.text}" if any(item.size == f"{lone.value:g}" for item in family.items) else ""
