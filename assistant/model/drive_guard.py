"""The guard going in, for the drive: the reader's values stand, and a new number must be one that the user gave."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.model.measures import is_number, restates, value_for
from assistant.model.rejection import RejectionError
from assistant.model.stated import Stated, has_unknown_word
from assistant.reader import Quantity
from assistant.reader.reading import Scalar
from tools.base.spelling import name_key
from tools.drive.duty import DEFAULT_LOAD
from tools.drive.machines import LOADS, machines, usual_shock
from tools.drive.motors import find_motor
from tools.drive.ranges import after_change

_SHAFTS = frozenset({"shaft1_mm", "shaft2_mm"})
_SHOCKS = ("light", "medium", "heavy")
_DEFAULT_WORDS = {"driver": "electric", "failure_consequence": "stop"}
# What a tool worked out from the drive in hand. Put back into it, a torque would go through the gearbox twice.
_DERIVED = frozenset({"torque_nm", "speed_rpm", "start_torque_ratio"})
_BORROWED = {"torque_nm": "rated_torque_nm", "shaft1_mm": "bore_mm", "shaft2_mm": "bore_mm", "gap_mm": "gap_mm"}

# The figures that this turn's tools gave, by name.
Given = Mapping[str, set[float]]


@dataclass(slots=True)
class Additions:
    """What the model adds to the reader's drive. `borrowed` come from a tool's result and last for one call."""

    values: dict[str, Scalar] = field(default_factory=dict)
    sources: dict[str, Quantity] = field(default_factory=dict)
    borrowed: dict[str, Scalar] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)

    def drive(self, stated: Stated) -> dict[str, Scalar]:
        """A guess of the reader falls away once the model has put its number elsewhere."""
        moved = {each.field for each in self.sources.values() if each in stated.reading.quantities}
        kept = {name: value for name, value in stated.memory.drive.items() if name not in moved}
        return after_change(
            kept | self.values, [name for name, value in self.values.items() if kept.get(name) != value]
        )


def check_drive(values: dict[str, Any], earlier: Additions, stated: Stated, given: Given) -> Additions:
    """`values` have passed validation; `earlier` is what accepted calls have added. Raises `RejectionError`."""
    found = Additions()
    for name, value in values.items():
        if is_number(value):
            _number(found, name, value, stated, given)
    for name, quantity in earlier.sources.items():
        if name not in values and _is_spare(found, name, quantity):
            found.values[name], found.sources[name] = earlier.values[name], quantity
    words = {name: value for name, value in (earlier.values | values).items() if not is_number(value)}
    # The machine first: it decides which load and shocks are the lighter ones.
    for name in sorted(words, key=lambda name: (name != "machine", name != "load")):
        _word(found, name, words[name], stated)
    return found


def _is_spare(found: Additions, name: str, quantity: Quantity) -> bool:
    """One number fills one field, or both shafts."""
    return all(used is not quantity or {name, other} == _SHAFTS for other, used in found.sources.items())


def _number(found: Additions, name: str, value: float, stated: Stated, given: Given) -> None:
    known = stated.memory.stated()
    current = known.get(name)
    if isinstance(current, float) and restates(value, current):
        _keep_guess(found, name, stated)
        return
    if isinstance(shown := stated.memory.shown().get(name), float) and restates(value, shown):
        # The harder end of the user's range: the range stays whole.
        return
    if name == "service_factor":
        raise RejectionError("service_factor", name, current)
    if name in _DERIVED and any(restates(value, each) for each in given.get(name, ())):
        return
    is_open = current is None or name in stated.guessed or name not in stated.memory.drive
    if not is_open and name not in stated.revisable:
        raise RejectionError("changed", name, current)
    for quantity in stated.free:
        exact = value_for(name, quantity)
        is_timely = current is None or quantity in stated.reading.quantities
        if exact is not None and restates(value, exact) and is_timely and _is_spare(found, name, quantity):
            found.values[name], found.sources[name] = float(exact), quantity
            return
    if current is not None:
        raise RejectionError("changed", name, current)
    if name == "shaft2_mm" and value == known.get("shaft1_mm"):
        # The tool assumes as much, and says so.
        return
    is_lent = name != "torque_nm" or not stated.memory.has_duty
    lent = [each for each in given.get(_BORROWED.get(name, ""), ()) if restates(value, each)]
    if not (lent and is_lent):
        raise RejectionError("invented", name)
    found.borrowed[name] = float(lent[0])


def _keep_guess(found: Additions, name: str, stated: Stated) -> None:
    """A guess that the model repeats keeps its number from every other field."""
    for quantity in stated.free:
        if name in stated.guessed and quantity.field == name:
            if not _is_spare(found, name, quantity):
                raise RejectionError("invented", name)
            found.values[name], found.sources[name] = stated.memory.drive[name], quantity
            return


def _word(found: Additions, name: str, value: Any, stated: Stated) -> None:
    """A word that cannot be taken is left out, not refused: small models fill in every field that they are shown."""
    current = stated.memory.drive.get(name)
    if name == "motor":
        _motor(found, value, stated)
    elif value == current or (current is None and value in (False, _DEFAULT_WORDS.get(name))):
        return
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
    return name in stated.revisable and has_unknown_word(stated.texts[0])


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


def _motor(found: Additions, name: str, stated: Stated) -> None:
    """A motor's name stands for its power, speed and shaft, so it is checked like a number."""
    current = stated.memory.drive.get("motor")
    if current is not None:
        if name_key(name) != name_key(str(current)):
            raise RejectionError("changed", "motor", current)
    elif any(map(str.isdigit, name)) and name_key(name) in name_key(stated.texts[0]):
        found.values["motor"] = find_motor(name).motor
    else:
        raise RejectionError("invented", "motor")
