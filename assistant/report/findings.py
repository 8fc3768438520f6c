"""Runs the tools for a note."""

from dataclasses import dataclass, replace
from typing import Any

from assistant.report.query import NoteQuery
from tools.api.check_coupling import Checked, check_coupling
from tools.api.design_checks import design_checks
from tools.api.find_equivalents import find_equivalents
from tools.api.select_coupling import WishedDrive, select_coupling
from tools.base.errors import InputError
from tools.base.naming import find_family, offered_families
from tools.base.results import Candidate, Check, DutyResult, Step, Verdict, worst
from tools.drive.fields import FIELDS
from tools.engine.ends import spanning

_Fields = dict[str, Any]
_MOST_REASONS = 3


@dataclass(frozen=True, slots=True)
class Findings:
    """`checked` is there when a given coupling was checked."""

    duty: DutyResult
    coupling: Candidate
    alternatives: list[Candidate]
    checked: Checked | None = None
    special_steps: tuple[Step, ...] = ()

    @property
    def open_checks(self) -> list[Check]:
        return [check for check in self.coupling.checks if check.verdict != "pass"]

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.open_checks)


def gather(query: NoteQuery) -> Findings:
    """Raises `InputError`, also when no coupling fits: there is then nothing to sign."""
    whole = spanning(query, query.other_end) if query.other_end else query
    drive = whole.model_dump(include=set(FIELDS), exclude_none=True)
    excluded = {find_family(name, "excluded").id for name in query.excluded or ()}
    if query.code is not None:
        found = _checked(query, query.code, drive)
    elif query.replaces is not None:
        found = _replacing(query, query.replaces, drive)
    else:
        found = _selected(query, drive, excluded)
    others = [each for each in found.alternatives if each.family not in {found.coupling.family, *excluded}]
    return replace(found, alternatives=others, special_steps=_special(query, found.coupling, drive))


def _checked(query: NoteQuery, code: str, drive: _Fields) -> Findings:
    checked = check_coupling.call(drive | {"code": code})
    if query.family is not None and find_family(query.family).id != checked.coupling.family:
        raise InputError("family", "Код относится к другому семейству. Задайте что-то одно: семейство или код.")
    return Findings(checked, checked.coupling, find_equivalents.call(drive | {"code": code}).candidates, checked)


def _replacing(query: NoteQuery, code: str, drive: _Fields) -> Findings:
    named = [query.family] if query.family is not None else query.families
    best = find_equivalents.call(drive | {"code": code, "families": named, "prefer": query.prefer, "limit": 1})
    if not best.candidates:
        raise InputError("", "Замены этой муфте нет, записку составить не о чем.")
    coupling = best.candidates[0]
    notes = [*coupling.notes, *(f"{each.text}." for each in coupling.differences), *best.notes]
    others = find_equivalents.call(drive | {"code": code}).candidates
    return Findings(best, coupling.model_copy(update={"notes": notes}), others)


def _selected(query: NoteQuery, drive: _Fields, excluded: set[str]) -> Findings:
    wishes = query.model_dump(include=WishedDrive.model_fields.keys() - FIELDS.keys(), exclude_none=True)
    named = [find_family(query.family).id] if query.family is not None else query.families
    wishes["families"] = named or [each.id for each in offered_families() if each.id not in excluded]
    if not wishes["families"]:
        raise InputError("excluded", "Исключены все семейства муфт.")
    best = select_coupling.call(drive | wishes | {"limit": 1})
    if not best.candidates:
        shown = " ".join(f"{each.name}: {each.reason}" for each in best.refused[:_MOST_REASONS])
        raise InputError("family" if query.family else "", f"Подходящей муфты нет, записку составить не о чем. {shown}")
    # Alone, a family gives the designer's steps.
    alone = select_coupling.call(drive | wishes | {"families": [best.candidates[0].family]})
    others = select_coupling.call(drive | {"climate": query.climate}).candidates
    return Findings(alone, alone.candidates[0], others)


def _special(query: NoteQuery, coupling: Candidate, drive: _Fields) -> tuple[Step, ...]:
    """The МУВП with more pins: when it is asked for, or when the standard one's bushes are overloaded."""
    pins = query.model_dump(include={"pin_circle_mm", "pin_count"}, exclude_none=True)
    overloaded = any(check.id == "bush_pressure" and check.verdict == "warn" for check in coupling.checks)
    if not (pins or query.special or (overloaded and query.special is None)):
        return ()
    steps = design_checks.call(drive | pins | {"code": coupling.code}).design_steps
    special = tuple(step for step in steps if step.id.startswith("special_"))
    if not special:
        raise InputError("special", "Специальная муфта рассчитывается только для МУВП.")
    return special
