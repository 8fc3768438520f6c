"""The answer to one row, from the tools."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from assistant.dialogue.memory import Memory
from assistant.reader.reading import Scalar
from tools.api.check_coupling import check_coupling
from tools.api.find_equivalents import find_equivalents
from tools.api.parse_order_code import parse_order_code
from tools.api.select_coupling import Selection, select_coupling
from tools.base.errors import InputError, NotHeldError, quoted
from tools.base.results import Candidate, Check, Refusal
from tools.explain.margins import margin

Status = Literal["ok", "conditional", "incomplete", "none", "pass", "warn", "unknown", "fail", "unchecked", "error"]
STATUS_WORDS: dict[Status, str] = {
    "ok": "подобрана",
    "conditional": "подобрана с оговоркой",
    "incomplete": "подобран размер, без кода",
    "none": "ничего не подходит",
    "pass": "проходит",
    "warn": "проходит с замечанием",
    "unknown": "проверена не полностью",
    "fail": "не проходит, нужна замена",
    "unchecked": "не проверялась",
    "error": "ошибка",
}
_ALTERNATIVES = 3
_NEEDED = {"shaft1_mm": "диаметры валов", "gap_mm": "расстояние между торцами валов"}


@dataclass(frozen=True, slots=True)
class Alternative:
    order_code: str | None
    name: str
    status: str
    conditions: list[str]


@dataclass(slots=True)
class Outcome:
    """`order_code` is always what may be ordered: for an installed coupling that fails, it is the replacement's.

    `name`, `torque_nm` and `margins` are of the coupling that was selected, or of the installed one.
    """

    drive: dict[str, Scalar] = field(default_factory=dict)
    order_code: str | None = None
    error: str | None = None
    status: Status = "error"
    name: str | None = None
    installed_code: str | None = None
    torque_nm: float | None = None
    margins: dict[str, float] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    margin_titles: dict[str, str] = field(default_factory=dict)


def answer(memory: Memory, code: str | None) -> Outcome:
    outcome = Outcome(drive=memory.shown())
    try:
        if code is None:
            _select(outcome, memory)
        elif memory.has_duty or "power_kw" in memory.drive:
            _check(outcome, memory, code)
        else:
            _decode(outcome, memory, code)
    except InputError as error:
        if isinstance(error, NotHeldError) and memory.has_duty:
            return _instead_of(code or "", memory, is_known=not error.missing)
        outcome.status, outcome.error = "error", " ".join(problem.message for problem in error.problems)
        if error.missing == ("gear_ratio",):
            outcome.error = "Муфта стоит после редуктора, но его передаточное число не задано."
        elif code and memory.has_duty:
            # A coupling whose code is mistyped can still be replaced.
            with suppress(InputError):
                selection = _selection(memory)
                outcome.alternatives, outcome.assumptions = _listed(selection.candidates), selection.assumptions
    return outcome


def _instead_of(code: str, memory: Memory, *, is_known: bool) -> Outcome:
    outcome = answer(memory, None)
    cause = f"Муфты {quoted(code)} в каталоге нет" if is_known else f"Муфту {quoted(code)} я не узнал"
    outcome.remarks.insert(0, f"{cause}, поэтому проверить её не могу; подбираю по приводу из тех, что есть.")
    return outcome


def _selection(memory: Memory) -> Selection:
    return select_coupling.call(memory.selection_query() | {"limit": 1 + _ALTERNATIVES})


def _select(outcome: Outcome, memory: Memory) -> None:
    selection = _selection(memory)
    shown = selection.candidates
    outcome.torque_nm = selection.torque_nm
    outcome.assumptions = selection.assumptions_of(shown) if shown else selection.assumptions
    if not selection.candidates:
        outcome.status, outcome.remarks = "none", _reasons(selection.refused)
        return
    best, *others = selection.candidates
    outcome.status, outcome.order_code, outcome.name = best.status, best.order_code, best.name
    outcome.remarks = [*best.conditions, *best.notes]
    needed = [words for name, words in _NEEDED.items() if name in selection.missing]
    if best.order_code is None and needed:
        outcome.status = "incomplete"
        outcome.remarks.insert(0, f"Для кода заказа не хватает: {', '.join(needed)}.")
    if selection.speed_rpm is None:
        outcome.remarks.append("Частота вращения не задана: предел по оборотам не проверен.")
    outcome.alternatives = _listed(others)
    _take_margins(outcome, best.checks)


def _reasons(refused: Sequence[Refusal]) -> list[str]:
    """First the families that have a size for the torque, since their reason says what to change."""
    nearest = sorted(refused, key=lambda each: each.size is None)[:_ALTERNATIVES]
    return [f"{each.name}. {each.reason}" for each in nearest]


def _check(outcome: Outcome, memory: Memory, code: str) -> None:
    found = check_coupling.call(memory.drive | {"code": code})
    outcome.status, outcome.name, outcome.installed_code = found.verdict, found.name, found.order_code
    outcome.torque_nm, outcome.assumptions = found.torque_nm, found.assumptions
    outcome.remarks = [check.text for check in found.checks if check.verdict != "pass"]
    _take_margins(outcome, found.checks)
    if found.verdict != "fail":
        outcome.order_code = found.order_code
    elif new := found.replacement:
        outcome.order_code = new.order_code
        outcome.remarks += [f"Замена того же семейства: {new.code}.", *new.conditions]
    elif found.refusal:
        outcome.remarks.append(f"В этом семействе замены нет. {found.refusal.reason}")
    if found.speed_rpm is None:
        outcome.remarks.append("Частота вращения не задана: предел по оборотам не проверен.")
    _take_equivalents(outcome, memory, code)


def _decode(outcome: Outcome, memory: Memory, code: str) -> None:
    found = parse_order_code.call({"code": code})
    outcome.status, outcome.name = "unchecked", found.name
    outcome.order_code = outcome.installed_code = found.order_code
    outcome.remarks = ["Нет мощности или момента: обозначение прочитано, но муфта не проверялась.", *found.remarks]
    outcome.assumptions = _take_equivalents(outcome, memory, code)


def _take_equivalents(outcome: Outcome, memory: Memory, code: str) -> list[str]:
    """Returns the assumptions of the search."""
    found = find_equivalents.call(memory.drive | {"code": code, "families": memory.families(), "limit": _ALTERNATIVES})
    outcome.alternatives = _listed(found.candidates)
    return found.assumptions


def _listed(candidates: Sequence[Candidate]) -> list[Alternative]:
    return [
        Alternative(each.order_code, each.name, each.status, each.conditions) for each in candidates[:_ALTERNATIVES]
    ]


def _take_margins(outcome: Outcome, checks: Sequence[Check]) -> None:
    for check in checks:
        if not check.advisory and (found := margin(check)) is not None:
            outcome.margins[check.id], outcome.margin_titles[check.id] = found, check.title
