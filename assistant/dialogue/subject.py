"""The coupling that a question is about: the one named, «вторая», «она», or the first of the last answer."""

import re
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace

from assistant.dialogue import selecting
from assistant.dialogue.turn import Turn
from assistant.reader import Reading
from catalog_db import catalog
from tools.api.check_coupling import check_coupling
from tools.api.find_equivalents import find_equivalents
from tools.api.lookup_catalog import lookup_catalog
from tools.api.parse_order_code import parse_order_code
from tools.base.errors import InputError
from tools.base.patterns import lazy
from tools.base.results import Candidate, DutyResult

_OFFERED = lazy(r"\b(?:предл|совету|рекоменд|нов(?:ая|ой|ую)\b|замен|ваш|тво|больш|ты дал)", re.IGNORECASE)
_ORDINAL = lazy(r"перв|втор|трет|последн")
_PROPOSED = lazy(r"\b(?:предложил|предлагае|совету|посоветовал)", re.IGNORECASE)
_FORMER = lazy(r"\b(?:стар|наш|мо[яею]|родн|прежн|снят|устан|существ|нынеш|действ|сто[ия])", re.IGNORECASE)
_EARLIER = lazy(r"\b(?:прежн|предыдущ|прошл|стар|(?:та|ту|той|сам\w+) перв|сначала|изначальн)", re.IGNORECASE)
_WAS_AND_WILL = lazy(r"\bбыл[аои]?\b.*\b(?:станет|будет|стал[аои]?)\b", re.IGNORECASE)
_OF_A_USED_ONE = ("failure", "repair", "spares")
_INSTEAD = lazy(r"\bне (?:вс[юе]|цел|меня|покуп|брать)|\bтолько\b|обойт|остав|почин|ремонт", re.IGNORECASE)
# ГОСТ sizes as they are spoken.
_SPOKEN_SIZES = {
    "дв(?:ести|ухсот) ?пятидесят": "250",
    "пятисот": "500",
    "сем[ьи]сот ?десят": "710",
    "тысячн": "1000",
    "двухтысячн": "2000",
    "четыр[её]хтысячн": "4000",
}
_WHICH = "О какой муфте речь? Напишите её обозначение, например «МУВП 250-40-1» или «ROTEX 38», или опишите привод."


@dataclass(slots=True)
class Subject:
    """`candidate` is the coupling as it was judged for the drive, and `offered` are those on show with it."""

    code: str
    candidate: Candidate | None = None
    result: DutyResult | None = None
    offered: list[Candidate] = field(default_factory=list)


def on_offer(turn: Turn, families: list[str] | None = None) -> tuple[DutyResult, list[Candidate]]:
    """The replacements for the code in hand, or a selection. Raises `InputError` where there is neither."""
    memory = turn.memory
    if memory.code and (memory.task == "replace" or not memory.has_duty):
        query = memory.drive | {"code": memory.code, "families": families or memory.families()}
        replacements = turn.call(find_equivalents, query)
        return replacements, replacements.candidates
    found = selecting.selection(turn, families)
    return found, found.candidates


def subject_of(turn: Turn) -> Subject:
    """Raises `InputError`. Whichever coupling the user points at stays the subject of the next question."""
    memory, reading = turn.memory, turn.reading
    if reading.codes:
        memory.focus = reading.codes[0].text[:200]
        memory.code = memory.code or (None if memory.has_duty else memory.focus)
        return _of_code(turn, memory.focus)
    if points_back(turn, turn.pointer or "") and not (memory.code or reading.families):
        result, offered = on_offer(turn, memory.earlier)
        if offered:
            memory.focus = offered[0].family
            return Subject(offered[0].code, offered[0], result, offered)
    is_counted = selecting.is_counted(turn)
    if is_counted:
        # «вторая по какому ГОСТу?» counts among those on show, whatever else it names.
        reading = replace(reading, families=[])
    pointer = turn.pointer or ""
    is_former = bool(memory.code and _FORMER.search(pointer))
    if memory.code and memory.task != "replace" and _is_offered(turn) and not is_former:
        memory.focus = _replacement(turn, memory.code) or memory.focus
    elif is_former and not reading.families:
        memory.focus = ""
    elif size := pointer and not is_counted and named_size(turn, pointer):
        memory.focus = size
        return _of_code(turn, size)
    is_own = memory.code and (memory.task != "replace" or is_former)
    own_family = is_own and reading.families and family_of(memory.code or "") in reading.families
    if reading.families and not is_own and _is_among(turn, reading.families):
        # «дилер иностранный» names many families, and no other coupling than this one.
        reading = replace(reading, families=[])
    is_pointed = (reading.families and not own_family) or (is_counted and not is_own)
    if not is_pointed and memory.focus and memory.focus not in catalog().families and not own_family:
        return _of_code(turn, memory.focus)
    if not is_pointed and is_own and (own_family or not memory.focus or is_former):
        return _of_code(turn, memory.code or "")
    if not (memory.has_duty or memory.code):
        raise InputError("subject", _WHICH)
    result, offered = on_offer(turn, reading.families if is_pointed else None)
    in_focus = [each for each in offered if each.family == memory.focus and not is_pointed]
    if memory.focus and not (in_focus or is_pointed):
        result, offered = on_offer(turn, [memory.focus])
    if not offered and (nearest := _nearest_refused(turn, result)):
        if not turn.paragraphs:
            turn.say("answers", topic="refused_one")
        return _of_code(turn, nearest)
    if not offered:
        raise InputError("subject", "Подходящей муфты не нашлось, поэтому ответить об этом не могу. " + _WHICH)
    candidate = (selecting.chosen(turn, offered) or in_focus or offered)[0]
    memory.focus = candidate.family if is_pointed or memory.focus else ""
    return Subject(candidate.code, candidate, result, offered)


def code_meant(turn: Turn) -> str:
    """The subject's code, found without changing the conversation. Empty where there is none."""
    with suppress(InputError):
        return subject_of(Turn(turn.message, deepcopy(turn.memory), turn.reading, pointer=turn.pointer)).code
    return ""


def points_back(turn: Turn, words: str) -> bool:
    """Whether the words mean the type that the user asked for before the present one."""
    return bool(turn.memory.earlier and _EARLIER.search(words))


def each_pointed(turn: Turn, topic: str) -> list[str | None]:
    """«у старой и у новой», «у первой и у третьей»: a pointer for each.

    While a coupling is being replaced, its failure and its repair are asked of it, and not of its successor.
    """
    pointer = turn.pointer or ""
    if turn.memory.code and turn.memory.task == "replace":
        if _WAS_AND_WILL.search(turn.message):
            return ["старая", "новая"]
        if not (pointer or turn.reading.codes) and topic in _OF_A_USED_ONE and not turn.memory.focus:
            return ["старая"] if topic != "spares" or _INSTEAD.search(turn.message) else [turn.pointer]
    own = [each for each in pointer.split() if _FORMER.match(each) or _OFFERED.match(each) or _ORDINAL.match(each)]
    is_old_and_new = {bool(_FORMER.match(each)) for each in own} == {True, False}
    is_pair = is_old_and_new or len(_ORDINAL.findall(pointer)) > 1
    return [*{each[:4]: each for each in own}.values()] if is_pair else [turn.pointer]


def _nearest_refused(turn: Turn, result: DutyResult) -> str:
    """Nothing fits among the families that the user named, and the question is about the size that holds the torque."""
    refused = getattr(result, "refused", [])
    if not (refused and (turn.memory.options.get("families") or turn.reading.families)):
        return ""
    # A type's name alone means the standard's coupling.
    own = min(refused, key=lambda each: not catalog().families[each.family].standards)
    items = lookup_catalog.call({"family": own.family}).items
    holding = (each for each in items if each.size == own.size or not own.size)
    return next((each.name for each in holding if each.rated_torque_nm >= result.torque_nm), "")


def _is_offered(turn: Turn) -> bool:
    return bool(_OFFERED.search(turn.pointer or "") or (turn.pointer and _PROPOSED.search(turn.message)))


def _is_among(turn: Turn, families: list[str]) -> bool:
    """Whether the coupling in hand is of one of these families."""
    if focus := turn.memory.focus:
        return focus in families or family_of(focus) in families
    with suppress(InputError):
        return any(each.family in families for each in on_offer(Turn("", turn.memory, Reading()))[1][:1])
    return False


def named_size(turn: Turn, words: str) -> str:
    """«на складе есть 55-я»: another size of the coupling in hand, by its number alone."""
    numbers = {each.replace(",", ".") for each in re.findall(r"\d+(?:,\d+)?", words)}
    numbers |= {size for word, size in _SPOKEN_SIZES.items() if re.search(rf"\b{word}(?:ая|ую|ой|к)", words.lower())}
    if not numbers:
        return ""
    trial = Turn(turn.message, deepcopy(turn.memory), Reading())
    with suppress(InputError):
        own = parse_order_code.call({"code": subject_of(trial).code})
        items = lookup_catalog.call({"family": own.family, "variant": own.variant}).items
        return next((each.name for each in items if each.size in numbers - {own.size}), "")
    return ""


def _replacement(turn: Turn, code: str) -> str:
    """The size that a check offered instead."""
    with suppress(InputError):
        if better := check_coupling.call(turn.memory.drive | {"code": code}).replacement:
            return better.code
    return ""


def family_of(code: str) -> str:
    try:
        return parse_order_code.call({"code": code}).family
    except InputError:
        return ""


def _of_code(turn: Turn, code: str) -> Subject:
    if turn.memory.has_duty:
        with suppress(InputError):
            found = turn.call(check_coupling, turn.memory.drive | {"code": code})
            return Subject(code, found.coupling, found)
    return Subject(code)
