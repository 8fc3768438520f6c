"""A note's query from a request in Russian, read as the chat reads it."""

from collections.abc import Mapping
from typing import Any

from assistant.chat import check_message
from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import render_reading
from assistant.dialogue.routing import take_turn
from assistant.report.query import NoteQuery
from tools.api.find_equivalents import Equivalents
from tools.base.errors import InputError
from tools.base.naming import find_family
from tools.base.results import DutyResult

_MAKE = ("variant", "hub_option")


def read_query(text: str, chosen: Mapping[str, Any]) -> tuple[NoteQuery, list[str]]:
    """The query, and what the reader says of how it read the text. `chosen` fields win over the text.

    Where the chat would ask a question, this raises `InputError` with that question.
    """
    check_message(text)
    turn = take_turn(text, Memory())
    if turn.memory.positions:
        raise InputError("", "Записка не составлена: в тексте несколько приводов. Опишите один.")
    memory, last = turn.memory, turn.calls[-1] if turn.calls else None
    if memory.problems or memory.doubts or last is None or not isinstance(last.result, DutyResult):
        needs = "Для записки нужен привод: мощность и частота вращения либо момент."
        reply = turn.reply() if turn.missing or last is None else needs
        raise InputError("", f"Записка не составлена. {reply}", missing=turn.missing)

    fields = memory.drive | memory.options | {"request": text}
    if isinstance(last.result, Equivalents) and last.result.basis == "rating":
        fields["replaces"] = memory.code
    elif chosen.get("family") is not None:
        if memory.options.get("families"):
            # The make named in the text belongs to the families named there.
            fields = _for_family(fields, chosen["family"])
    elif isinstance(last.result, Equivalents):
        replacements = last.result.candidates
        if not replacements and chosen.get("code") is None:
            raise InputError("", "Замены этой муфте нет, записку составить не о чем.")
        fields["code"] = replacements[0].code if replacements else None
    elif memory.code:
        fields["code"] = memory.code
    given = {name: value for name, value in chosen.items() if value is not None}
    remarks = render_reading(text, turn.reading, memory, with_drive=False)
    return NoteQuery.parse(fields | given), remarks.splitlines()


def _for_family(fields: dict[str, Any], family: str) -> dict[str, Any]:
    if find_family(family).id in fields["families"]:
        return fields
    return {name: value for name, value in fields.items() if name not in _MAKE}
