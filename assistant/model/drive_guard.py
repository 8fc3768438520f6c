"""The guard going in, for the drive. Every number must be one that the user wrote, in a unit that fits.

Within that, the model's reading stands where the reader was unsure, stuck or silent. Where the reader was sure, the
difference is `disputed`; and in a text whose every word the reader knows, it is refused.
"""

from collections.abc import Mapping
from typing import Any

from assistant.dialogue.doubts import SHAFTS
from assistant.model.additions import Additions
from assistant.model.measures import is_number, quotes, restates, value_for
from assistant.model.rejection import RejectionError
from assistant.model.stated import Stated, Written
from assistant.model.word_guard import check_word
from tools.drive.ranges import RANGE_OF

# What a tool worked out from the drive in hand. Put back into it, a torque would go through the gearbox twice.
_DERIVED = frozenset({"torque_nm", "speed_rpm", "start_torque_ratio"})
_BORROWED = {"torque_nm": "rated_torque_nm", "shaft1_mm": "bore_mm", "shaft2_mm": "bore_mm", "gap_mm": "gap_mm"}

# The figures that this turn's tools gave, by name.
Given = Mapping[str, set[float]]


def check_drive(values: dict[str, Any], earlier: Additions, stated: Stated, given: Given) -> Additions:
    """`values` have passed validation; `earlier` is what accepted calls have added. Raises `RejectionError`."""
    numbers = {name: value for name, value in values.items() if is_number(value)}
    own = {name for name, value in stated.memory.drive.items() if is_number(value) and name not in RANGE_OF}
    is_whole = len(numbers) > 1 and 2 * len(numbers) > len(own)
    found = Additions(named=earlier.named | values.keys(), is_whole=is_whole or earlier.is_whole)
    known = stated.memory.stated()
    # What the call only repeats comes first, and so keeps its number from every other field.
    for name in sorted(numbers, key=lambda name: not _repeats(numbers[name], known.get(name))):
        _number(found, name, numbers[name], stated, given)
    for name, value in earlier.values.items():
        source = earlier.sources.get(name)
        if is_number(value) and name not in values and (source is None or _is_spare(found, name, source)):
            found.values[name] = value
            found.sources |= {name: source} if source else {}
            found.disputed |= {name} & earlier.disputed
    words = {name: value for name, value in (earlier.values | values).items() if not is_number(value)}
    # The machine first: it decides which load and shocks are the lighter ones.
    for name in sorted(words, key=lambda name: (name != "machine", name != "load")):
        check_word(found, name, words[name], stated)
    _drop(found, stated)
    return found


def _repeats(value: float, known: object) -> bool:
    return isinstance(known, float) and restates(value, known)


def _is_spare(found: Additions, name: str, written: Written) -> bool:
    """One number fills one field, or both shafts."""
    return all(used is not written or {name, other} == SHAFTS for other, used in found.sources.items())


def _number(found: Additions, name: str, value: float, stated: Stated, given: Given) -> None:
    memory = stated.memory
    known = memory.stated()
    current = known.get(name)
    # The harder end of the user's range leaves the range whole.
    if _repeats(value, current) or _repeats(value, memory.shown().get(name)):
        if source := next((each for each in stated.written if name in each.fills), None):
            found.values[name], found.sources[name] = memory.drive[name], source
        return
    if name in _DERIVED and any(restates(value, each) for each in given.get(name, ())):
        return
    offered = (offer.drive.get(name) for each in (*memory.doubts, *memory.rivals) for offer in each.offers)
    choice = next((each for each in offered if _repeats(value, each)), None)
    for written in sorted(stated.written, key=lambda each: (not each.is_free, bool(each.fills))):
        if quotes(name, value, written.quantity) and _may_take(found, name, written, stated):
            is_disputed = choice is None and not _stands(name, written, stated)
            if is_disputed and not stated.is_loose:
                continue
            found.values[name], found.sources[name] = float(value_for(name, written.quantity) or 0), written
            found.disputed |= {name} if is_disputed else set()
            return
    if choice is not None:
        # The reader has worked this one out from the user's figure, for one of its meanings.
        found.values[name] = choice
    elif name == "service_factor":
        raise RejectionError("service_factor", name, current)
    elif current is not None:
        raise RejectionError("changed", name, current)
    elif any(each.field == name for each in memory.doubts):
        raise RejectionError("doubt", name)
    elif not (name in SHAFTS and value in map(known.get, SHAFTS)):
        # Of one shaft for both the tool assumes as much, and says so.
        _borrow(found, name, value, stated, given)


def _may_take(found: Additions, name: str, written: Written, stated: Stated) -> bool:
    if not _is_spare(found, name, written):
        return False
    if name == "service_factor" and name not in written.quantity.could_be:
        # Any list or line has a «2», and a light factor is the easiest way to a small coupling.
        return not written.quantity.value.is_integer() and written.quantity.kind == "number"
    if name in SHAFTS and name not in stated.memory.drive and written.fills & SHAFTS:
        # The other shaft's figure: either the call moves it, or it gives one shaft for both.
        other = min(SHAFTS - {name})
        return (other in found.named and other not in found.sources) or (found.is_whole and other not in found.named)
    return written.is_free or all(each in found.named or found.is_whole for each in written.fills)


def _stands(name: str, written: Written, stated: Stated) -> bool:
    """Whether the reader has nothing sure to set against this number in this field."""
    is_open = name not in stated.memory.drive or name in stated.guessed
    if written.is_free:
        ages = [each.age for each in stated.written if name in each.fills]
        is_later = written.age < min(ages) if ages else name not in stated.reading.values
        return is_open or (is_later and written.corrects)
    # With no such figure the reader cannot go on, and whose a number is, is what it judges worst.
    is_stuck = name in stated.missing and stated.is_loose and not written.fills
    return is_open and is_stuck and written.quantity.reason not in ("measure", "not_data")


def _borrow(found: Additions, name: str, value: float, stated: Stated, given: Given) -> None:
    is_lent = name != "torque_nm" or not stated.memory.has_duty
    lent = [each for each in given.get(_BORROWED.get(name, ""), ()) if restates(value, each)]
    if not (lent and is_lent):
        raise RejectionError("invented", name)
    found.borrowed[name] = float(lent[0])


def _drop(found: Additions, stated: Stated) -> None:
    """A field falls away with its number, once that is put elsewhere; and a guess, if a whole call leaves it out."""
    for name, source in found.sources.items():
        if name not in source.fills:
            moved = source.fills - found.named
            found.dropped |= moved
            found.disputed |= moved - stated.guessed
    if found.is_whole:
        drive = stated.memory.drive
        guesses = {name for name in stated.guessed if is_number(drive[name]) or drive[name] is True}
        found.dropped |= guesses - found.named - RANGE_OF.keys()
