"""Puts a model's reading into the conversation, where it settles the reader's doubts and may raise one of its own."""

from assistant.dialogue import doubts, weighing
from assistant.dialogue.memory import Memory
from assistant.dialogue.state import MOST_RIVALS, Doubt
from assistant.model.additions import Additions
from assistant.model.rejection import RejectionError
from assistant.model.stated import Stated
from assistant.reader import Choice
from assistant.reader.reading import Scalar
from tools.drive.fields import FIELDS


def adopt(additions: Additions, stated: Stated, memory: Memory, *, needs_drive: bool) -> None:
    """`memory` is a copy of the reader's. Raises `RejectionError` if a doubt is left, or the drive is absurd."""
    if any(each.cause == "place" for each in memory.doubts) and _has_picked_shafts(additions, stated):
        additions.values.setdefault("after_gearbox", False)
    own, drive = memory.drive, additions.drive(stated)
    changed = {name for name in {*own, *drive} if own.get(name) != drive.get(name)}
    memory.doubts = [each for each in memory.doubts if not _is_settled(each, additions, stated)]
    memory.problems = [each for each in memory.problems if each.field not in changed]
    if needs_drive and (unsettled := [each.field for each in memory.doubts] + [x.field for x in memory.problems]):
        raise RejectionError("doubt", unsettled[0])

    memory.drive = drive | additions.borrowed
    memory.is_confirmed = memory.is_confirmed and not changed
    if needs_drive and changed and weighing.is_absurd(memory):
        raise RejectionError("absurd", min(changed))
    memory.rivals = [each for each in memory.rivals if not _is_settled(each, additions, stated)]
    if disputed := [name for name in FIELDS if name in additions.disputed & changed]:
        rival = doubts.doubt_of(disputed[0], "model", "", [_choice(drive, disputed), _choice(own, disputed)])
        memory.rivals = [rival, *memory.rivals][:MOST_RIVALS]
    memory.unsure = sorted({*memory.unsure, *changed} & drive.keys())
    if "after_gearbox" in changed & drive.keys():
        memory.place = "after" if drive["after_gearbox"] else "before"
    _note_change(memory, stated.before, drive)


def withdraw(additions: Additions, stated: Stated, memory: Memory) -> None:
    """While the user is asked, the reader's values stay."""
    own = stated.memory.drive
    for name in additions.disputed:
        additions.values.pop(name, None)
        additions.dropped.discard(name)
    memory.drive, memory.place = additions.drive(stated), stated.memory.place
    memory.unsure = [name for name in memory.unsure if name not in additions.disputed & own.keys()]
    _note_change(memory, stated.before, memory.drive)


def _note_change(memory: Memory, before: dict[str, Scalar], drive: dict[str, Scalar]) -> None:
    memory.replaced = {name: value for name, value in before.items() if drive.get(name, value) != value}
    if before and drive != before:
        memory.previous = before


def _choice(drive: dict[str, Scalar], names: list[str]) -> Choice:
    kept = {name: drive[name] for name in names if name in drive}
    return Choice(kept, drops=tuple(name for name in names if name not in drive))


def _has_picked_shafts(additions: Additions, stated: Stated) -> bool:
    return additions.is_whole and stated.is_loose and additions.named >= doubts.SHAFTS


def _is_settled(doubt: Doubt, additions: Additions, stated: Stated) -> bool:
    """An absurd drive is judged again, and a difference between reader and model is the user's to settle."""
    if doubt.cause in doubts.ABSURD:
        return True
    if doubt.cause == "place":
        return "after_gearbox" in additions.values
    fields = doubts.fields_of(doubt)
    if doubt.cause == "model":
        return bool(fields & additions.named and stated.reading.unknown_words and doubt in stated.memory.doubts)
    is_left_out = additions.is_whole and (stated.is_loose or doubt.cause in doubts.RIVALS)
    return bool(fields & (additions.values.keys() | additions.dropped)) or is_left_out
