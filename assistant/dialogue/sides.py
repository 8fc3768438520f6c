"""The two couplings of a drive with a gearbox, each with its own torque and shafts."""

from copy import deepcopy
from dataclasses import replace
from typing import Literal

from assistant.dialogue import doubts
from assistant.dialogue.memory import Memory
from assistant.reader import Choice, Reading, read
from assistant.reader.reading import Scalar
from tools.drive.fields import BRAKE, ENDS, FIELDS, OFFSETS

_SLOWEST_MOTOR_RPM = 550
_SIDES: tuple[Literal["before", "after"], ...] = ("before", "after")
# What is said of one coupling's own place, and says nothing of the other's.
_OF_ONE_SIDE = {name for name, row in FIELDS.items() if row.group in (BRAKE, ENDS, OFFSETS)} | {
    *("shaft1_mm", "shaft2_mm", "gap_mm", "spacer", "max_diameter_mm", "max_length_mm", "after_gearbox")
}


def _read_for(side: str, message: str, memory: Memory) -> Reading:
    known = {name: value for name, value in memory.drive.items() if name not in _OF_ONE_SIDE}
    return read(message, known | {"place": side, "side": side})


def note_sides(message: str, reading: Reading, memory: Memory) -> None:
    """Keeps what a message says of each side, for a later «нужны обе»."""
    has_gearbox = "place" in reading.options or any(each.cause == "place" for each in reading.ambiguities)
    if not has_gearbox or memory.side or memory.sides or len(reading.quantities) < 2:
        return
    before, after = (_read_for(side, message, memory).drive for side in _SIDES)
    differing = {name for name in {*before, *after} if before.get(name) != after.get(name)}
    choices = [
        Choice({name: drive[name] for name in differing & drive.keys()}, side, tuple(sorted(differing - drive.keys())))
        for side, drive in zip(_SIDES, (before, after), strict=True)
    ]
    memory.sides = doubts.doubt_of("after_gearbox", "place", "", choices).offers


def both_sides(message: str, memory: Memory) -> list[Memory]:
    """Empty if neither the message nor the drive has a gearbox."""
    reading = read(message, memory.known)
    is_asked = "place" in [each.cause for each in memory.doubts] + [each.cause for each in reading.ambiguities]
    has_ratio = "gear_ratio" in memory.drive | reading.drive or "gearbox" in memory.drive | reading.drive
    is_named = {"input", "output"} <= reading.tags and "gearbox" in reading.tags
    if not (is_asked or has_ratio or is_named or (memory.place and memory.has_duty)):
        return []
    if memory.is_other_drive(reading):
        memory = Memory()
    return [_on_side(side, message, memory) for side in _SIDES]


def _on_side(side: Literal["before", "after"], message: str, memory: Memory) -> Memory:
    own = replace(deepcopy(memory), side=side, place=side, sides=[], positions=[], position=None, task="select")
    # Of the gearbox's many shafts each side has its own two.
    settled = ("place", "many_shafts") if memory.sides else ("place",)
    own.doubts = [each for each in own.doubts if each.cause not in settled]
    if side != memory.place or (memory.sides and not own.drive.keys() & doubts.SHAFTS):
        shared: dict[str, Scalar] = {name: each for name, each in own.drive.items() if name not in _OF_ONE_SIDE}
        own.drive, own.rivals = shared if memory.place else own.drive, []
        for offer in (each for each in memory.sides if each.cue == side):
            own.drive = doubts.applied(offer, own.drive)
    reading = _read_for(side, message, own)
    reading.options["place"] = side
    reading.ambiguities = [each for each in reading.ambiguities if each.cause != "place"]
    own.take_drive(reading, message)
    own.take_options(reading)
    if side == "before":
        own.drive.pop("after_gearbox", None)
    elif not _is_of_output(own):
        own.drive["after_gearbox"] = True
    own.replaced, own.dropped, own.previous = {}, {}, None
    return own


def _is_of_output(memory: Memory) -> bool:
    """Whether the duty is already that of the slow shaft. A motor's is not, and needs the ratio."""
    drive = memory.drive
    is_geared = memory.stated().get("speed_rpm", 0) and float(memory.stated()["speed_rpm"]) < _SLOWEST_MOTOR_RPM
    return "pull_kn" in drive or bool(is_geared) or ("torque_nm" in drive and not drive.keys() & {"speed_rpm", "motor"})
