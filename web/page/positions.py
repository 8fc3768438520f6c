"""The list of a conversation's positions: its table, and its one sheet and one note."""

from collections.abc import Sequence
from typing import Any

from assistant.dialogue.memory import Memory
from assistant.dialogue.positions import title_of
from assistant.report.positions import Row
from tools.api import registry
from tools.base.errors import InputError
from tools.base.results import Candidate, Offer
from tools.base.wording import capital
from web.page.links import View, report_request

_TOOLS = {"check": "check_coupling", "replace": "find_equivalents"}


def titles(memory: Memory) -> list[str]:
    current = memory.position or 0
    return [capital(title_of(memory if at == current else memory.at(at))) for at in range(len(memory.positions))]


def views_of(memory: Memory) -> list[View]:
    """A position in doubt gives no drive, so that its link can name no coupling."""
    views = []
    for place, title in enumerate(titles(memory)):
        own = memory if place == (memory.position or 0) else memory.at(place)
        tool = _TOOLS.get(own.task, "select_coupling") if own.code else "select_coupling"
        try:
            query: dict[str, Any] = own.selection_query()
        except InputError:
            query = {}
        if tool != "select_coupling":
            query = own.drive | {"code": own.code} | {name: query[name] for name in _narrowing(tool, query)}
        query.pop("limit", None)
        views.append(View("select_coupling", {}, title) if own.doubts else View(tool, query, title))
    return views


def _narrowing(tool: str, query: dict[str, Any]) -> list[str]:
    return ["families"] if tool == "find_equivalents" and "families" in query else []


def rows_of(views: Sequence[View]) -> list[Row]:
    return [_row(view) for view in views]


def _row(view: View) -> Row:
    limit = {"limit": 3} if view.tool != "check_coupling" else {}
    try:
        result = registry.call(view.tool, view.input | limit)
    except InputError as error:
        return Row(view.title, problem=error.message if view.input else "Привод нужно уточнить в диалоге.")
    found: list[Candidate] = [result.coupling] if hasattr(result, "coupling") else getattr(result, "candidates", [])
    return Row(
        view.title,
        coupling=found[0] if found else None,
        others=found[1:],
        inputs=getattr(result, "inputs", []),
        assumptions=result.assumptions_of(found[:1])
        if isinstance(result, Offer)
        else getattr(result, "assumptions", []),
        torque_nm=getattr(result, "torque_nm", None),
        speed_rpm=getattr(result, "speed_rpm", None),
        problem="" if found else "Подходящей муфты нет.",
        request=report_request(view, found[0]) if found else None,
    )
