"""Which couplings a request to compare means: the named ones, the installed one, or those on offer."""

import re
from collections.abc import Mapping
from contextlib import suppress

from assistant.dialogue import facts
from assistant.dialogue.selecting import chosen, selection
from assistant.dialogue.subject import points_back
from assistant.dialogue.turn import Turn
from tools.api.check_coupling import check_coupling
from tools.api.compare_couplings import compare_couplings
from tools.api.find_equivalents import find_equivalents
from tools.base.errors import InputError
from tools.base.naming import offered_families
from tools.base.patterns import lazy
from tools.base.results import Candidate

_MOST_COMPARED, _SHOWN = 6, 3
# Where the better one is asked for, it is named ahead of the table.
_BETTER = lazy(r"лучше|хуже|над[её]жн|выбрать", re.IGNORECASE)
_THE_REST = lazy(r"\b(?:других|другими|остальн)", re.IGNORECASE)
_IN_ITS_PLACE = lazy(r"встан|мест[оа]\b|\bрам[ауые]|двигать|сдви|передел|влез|один в один", re.IGNORECASE)


def compare(turn: Turn) -> None:
    memory, reading = turn.memory, turn.reading
    codes, before = [each.text for each in reading.codes], len(turn.paragraphs)
    if memory.code and not codes and "ordinal" not in reading.tags:
        # «чем она хуже МУВП?» and «новая длиннее старой?» are about the installed one.
        codes = [memory.code, *_successor(turn)]
    if len(codes) < 2 and memory.has_duty:
        codes += _rivals(turn, has_code=bool(codes))
    if len(codes) < 2 and memory.code and memory.code not in codes:
        codes.insert(0, memory.code)
    if len(codes) == 1 and reading.families:
        with suppress(InputError):
            like = find_equivalents.call({"code": codes[0], "families": reading.families})
            codes += [each.code for each in (like.candidates + like.slower)[:1]]
    codes = list(dict.fromkeys(codes))
    if len(codes) >= 2:
        speeds = {name: memory.drive.get(name) for name in ("speed_rpm", "speed_max_rpm")}
        drive: Mapping[str, object] = memory.drive if memory.has_duty else speeds
        found = turn.call(compare_couplings, {**drive, "codes": codes[:_MOST_COMPARED]})
        advice = turn.paragraphs[before:] if not _BETTER.search(turn.message) else []
        del turn.paragraphs[len(turn.paragraphs) - len(advice) :]
        if len(codes) == 2 and _IN_ITS_PLACE.search(turn.message):
            turn.say("choice", topic="fit", result=found)
        turn.tell(compare_couplings, found)
        turn.paragraphs += advice
    elif reading.families:
        facts.describe(turn, [], reading.families)
    else:
        turn.remark("which_two")


def _successor(turn: Turn) -> list[str]:
    memory = turn.memory
    if turn.reading.families:
        return []
    if memory.task != "replace":
        with suppress(InputError):
            checked = check_coupling.call(memory.drive | {"code": memory.code})
            return [each.code for each in [checked.replacement] if each]
        return []
    found = find_equivalents.call(memory.drive | {"code": memory.code, "families": memory.families() or []})
    return [each.code for each in found.candidates[:1]]


def _rivals(turn: Turn, *, has_code: bool) -> list[str]:
    """The candidates of the named families; «сравни с ROTEX» sets one against the best so far."""
    named = turn.reading.families
    if not (named or has_code) and (pair := _earlier_and_present(turn)):
        return pair
    candidates: list[Candidate] = []
    # «зубчатая» is one thing to compare, however many families it stands for.
    named_count = min(len(named), sum(tag.startswith(("kind:", "family:", "maker:")) for tag in turn.reading.tags) or 2)
    if named_count + has_code < 2:
        best = selection(turn).candidates
        if len(best) < 2 and not (named or has_code):
            found_families = {each.family for each in best}
            others = [each.id for each in offered_families() if each.id not in found_families]
            best += selection(turn, others).candidates
        best = [each for each in best if each.family not in named]
        picked = [] if _THE_REST.search(turn.message) else chosen(turn, best)
        wanted = 2 - named_count - has_code
        if not picked:
            # With none named, all that are on show are meant.
            candidates = best[: wanted if named or has_code else _SHOWN]
        elif len(picked) < wanted:
            candidates = [each for each in best if each not in picked][:1] + picked
        else:
            candidates = picked
    if named:
        found = selection(turn, named)
        # A type stands for several families, and its best one speaks for it.
        candidates += _best_of_each_kind(found.candidates) if len(named) > 2 else found.candidates
        if found.refused and (len(named) == named_count or not found.candidates):
            turn.say("refused", result=found)
    if len({each.family for each in candidates}) > 1 and not has_code:
        found = selection(turn, list(dict.fromkeys(each.family for each in candidates)))
        turn.say("choice", topic="between", offered=found.candidates[:3])
    del turn.calls[:]
    return [each.code for each in candidates]


def _earlier_and_present(turn: Turn) -> list[str]:
    """After «а если МУВП?», «в чём разница между ними» is about the two types that the user asked for."""
    if not (turn.memory.earlier and turn.memory.options.get("families")):
        return []
    earlier, present = selection(turn, turn.memory.earlier).candidates, selection(turn).candidates
    del turn.calls[:]
    is_meant = earlier and present and (len(present) == 1 or points_back(turn, turn.message))
    return [earlier[0].code, present[0].code] if is_meant else []


def _best_of_each_kind(candidates: list[Candidate]) -> list[Candidate]:
    return [each for at, each in enumerate(candidates) if all(one.kind != each.kind for one in candidates[:at])][:3]
