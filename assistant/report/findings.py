"""Runs the tools for a note."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from assistant.dialogue.selecting import code_of
from assistant.report.query import NoteQuery
from catalog_db import catalog
from tools.drive import Drive
from tools.equivalents import Equivalents
from tools.errors import InputError
from tools.installed import Checked, DesignChecks
from tools.naming import find_family
from tools.registry import call
from tools.results import Candidate, Check, DutyResult, Given, Result, Step, Verdict, worst
from tools.selection.tool import Selection, SelectionQuery

_R = TypeVar("_R", bound=Result)
_Fields = dict[str, Any]
_MOST_REASONS = 3


@dataclass(frozen=True, slots=True)
class Findings:
    """`checked` is there when a given coupling was checked, and `other_end` when the drive states a range."""

    duty: DutyResult
    coupling: Candidate
    alternatives: list[Candidate]
    checked: Checked | None = None
    other_end: Checked | None = None
    special_steps: tuple[Step, ...] = ()

    @property
    def other_inputs(self) -> list[Given]:
        """Those that differ at the other end."""
        here = {each.field: each.value for each in self.duty.inputs}
        there = self.other_end.inputs if self.other_end else []
        return [each for each in there if here.get(each.field, each.value) != each.value]

    @property
    def other_checks(self) -> list[Check]:
        """Those that come out differently at the other end."""
        return _new_checks(self.coupling, self.other_end) if self.other_end else []

    @property
    def open_checks(self) -> list[Check]:
        return [check for check in (*self.coupling.checks, *self.other_checks) if check.verdict != "pass"]

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.open_checks)


def _run(output: type[_R], tool: str, arguments: _Fields) -> _R:
    result = call(tool, arguments)
    assert isinstance(result, output)
    return result


def gather(query: NoteQuery) -> Findings:
    """Raises `InputError`, also when no coupling fits: there is then nothing to sign."""
    ends = [query.given(Drive), *([query.other_end.model_dump(exclude_none=True)] if query.other_end else [])]
    excluded = {find_family(name, "excluded").id for name in query.excluded or ()}
    found, drive = _checked(query, query.code, ends) if query.code is not None else _selected(query, ends, excluded)
    others = [each for each in found.alternatives if each.family not in {found.coupling.family, *excluded}]
    for end in ends:
        if end is not drive:
            others = list(_also_at(end, others))
    return replace(found, alternatives=others, special_steps=_special(query, found.coupling, drive))


def _also_at(drive: _Fields, candidates: list[Candidate]) -> Iterator[Candidate]:
    """Those that hold at this end of a range too, with its checks added to their own."""
    for candidate in candidates:
        checked = _at(drive, candidate)
        if checked.verdict != "fail":
            yield candidate.model_copy(update={"checks": candidate.checks + _new_checks(candidate, checked)})


def _new_checks(candidate: Candidate, other_end: Checked) -> list[Check]:
    """A range changes neither the bores nor the year of make, though a check words them unlike a selection."""
    said = {check.text for check in candidate.checks}
    return [check for check in other_end.checks if check.text not in said and check.id not in ("bore", "old_rating")]


def _at(drive: _Fields, candidate: Candidate) -> Checked:
    return _run(Checked, "check_coupling", drive | {"code": code_of(candidate.model_dump())})


def _checked(query: NoteQuery, code: str, ends: list[_Fields]) -> tuple[Findings, _Fields]:
    results = [_run(Checked, "check_coupling", end | {"code": code}) for end in ends]
    if query.family is not None and find_family(query.family).id != results[0].coupling.family:
        raise InputError("family", "Код относится к другому семейству. Задайте что-то одно: семейство или код.")
    # The calculation is shown for the end at which the coupling does worse.
    place = [each.verdict for each in results].index(worst(each.verdict for each in results))
    checked, drive = results.pop(place), ends[place]
    others = _run(Equivalents, "find_equivalents", drive | {"code": code}).candidates
    return Findings(checked, checked.coupling, others, checked, next(iter(results), None)), drive


def _selected(query: NoteQuery, ends: list[_Fields], excluded: set[str]) -> tuple[Findings, _Fields]:
    wishes = {name: value for name, value in query.given(SelectionQuery).items() if name not in Drive.model_fields}
    named = [find_family(query.family).id] if query.family is not None else query.families
    wishes["families"] = named or [name for name in catalog().families if name not in excluded]
    if not wishes["families"]:
        raise InputError("excluded", "Исключены все семейства муфт.")
    reasons: list[str] = []
    for drive in ends:
        selection = _run(Selection, "select_coupling", drive | wishes)
        reasons += [f"{each.name}: {each.reason}" for each in selection.refused]
        for candidate in selection.candidates:
            other_end = next((_at(end, candidate) for end in ends if end is not drive), None)
            if other_end and other_end.verdict == "fail":
                failed = next(check for check in other_end.checks if check.verdict == "fail")
                reasons.insert(0, f"{candidate.name}, на другом конце диапазона: {failed.text}")
                continue
            # Alone, a family gives the designer's steps, and only the assumptions that its own method makes.
            alone = _run(Selection, "select_coupling", drive | wishes | {"families": [candidate.family]})
            climate = {"climate": query.climate} if query.climate else {}
            others = _run(Selection, "select_coupling", drive | climate).candidates
            return Findings(alone, alone.candidates[0], others, other_end=other_end), drive
    shown = " ".join(list(dict.fromkeys(reasons))[:_MOST_REASONS])
    raise InputError("family" if query.family else "", f"Подходящей муфты нет, записку составить не о чем. {shown}")


def _special(query: NoteQuery, coupling: Candidate, drive: _Fields) -> tuple[Step, ...]:
    """The МУВП with more pins: when it is asked for, or when the standard one's bushes are overloaded."""
    pins = query.model_dump(include={"pin_circle_mm", "pin_count"}, exclude_none=True)
    overloaded = any(check.id == "bush_pressure" and check.verdict == "warn" for check in coupling.checks)
    if not (pins or query.special or (overloaded and query.special is None)):
        return ()
    steps = _run(DesignChecks, "design_checks", drive | pins | {"code": code_of(coupling.model_dump())}).design_steps
    special = tuple(step for step in steps if step.id.startswith("special_"))
    if not special:
        raise InputError("special", "Специальная муфта рассчитывается только для МУВП.")
    return special
