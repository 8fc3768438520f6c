"""The guard going in, for the drive's words: a machine, a load, a flag, a motor's name."""

from typing import Any

from assistant.model.additions import Additions
from assistant.model.rejection import RejectionError
from assistant.model.stated import Stated
from assistant.reader.reading import Scalar
from tools.base.spelling import name_key
from tools.drive.duty import DEFAULT_LOAD
from tools.drive.machines import LOADS, machines, usual_shock
from tools.drive.motors import find_motor

_SHOCKS = ("light", "medium", "heavy")
_DEFAULT_WORDS = {
    "driver": "electric",
    "failure_consequence": "stop",
    "shaft1_end": "cylinder",
    "shaft2_end": "cylinder",
}


def check_word(found: Additions, name: str, value: Any, stated: Stated) -> None:
    """A word that cannot be taken is left out, not refused: small models fill in every field that they are shown."""
    current = stated.memory.drive.get(name)
    if name in ("motor", "gearbox", "brake"):
        _type_name(found, name, value, stated)
    elif name == "after_gearbox" and any(each.cause == "place" for each in stated.memory.doubts):
        # The slow side is the heavier one; the fast one needs some word to rest on.
        if value or stated.is_loose:
            found.values[name] = value
    elif value == current or (current is None and value in (False, _DEFAULT_WORDS.get(name))):
        return
    elif name == "after_gearbox" and value and stated.memory.place and stated.is_loose:
        found.values[name] = value
        found.disputed.add(name)
    elif _may_interpret(name, value, stated) and not _lightens(name, value, stated.memory.drive | found.values):
        found.values[name] = value
    else:
        found.ignored.append(name)


def _may_interpret(name: str, value: Any, stated: Stated) -> bool:
    drive = stated.memory.drive
    if name == "after_gearbox" and stated.memory.place:
        return False
    if name not in drive or name in stated.guessed:
        return stated.is_loose
    if name == "machine" and machines()[str(drive[name])].vague and str(value).endswith(f"_{drive[name]}"):
        # «насос» may turn out to be a piston pump.
        return stated.is_loose and _is_heavier(machines()[value].load, machines()[str(drive[name])].load)
    return name in stated.revisable and bool(stated.reading.unknown_words)


def _is_heavier(load: str, than: str) -> bool:
    return LOADS.index(load) >= LOADS.index(than)


def _lightens(name: str, value: Any, drive: dict[str, Scalar]) -> bool:
    """A light load or light shocks of the model's own would be a service factor by another name."""
    usual = machines()[str(drive["machine"])].load if "machine" in drive else DEFAULT_LOAD
    if name == "load":
        return not _is_heavier(value, usual) or not _is_heavier(value, str(drive.get("load", usual)))
    if name == "shock":
        load = max(usual, str(drive.get("load", usual)), key=LOADS.index)
        return _SHOCKS.index(value) < _SHOCKS.index(drive.get("shock", usual_shock(load)))
    return False


def _type_name(found: Additions, field: str, name: str, stated: Stated) -> None:
    """A motor's or a gearbox's name stands for its figures, so it is checked like a number."""
    current = stated.memory.drive.get(field)
    if current is not None:
        if name_key(name) != name_key(str(current)):
            raise RejectionError("changed", field, current)
    elif any(map(str.isdigit, name)) and any(name_key(name) in name_key(text) for text in stated.texts):
        found.values[field] = find_motor(name).motor if field == "motor" else name
    else:
        raise RejectionError("invented", field)
