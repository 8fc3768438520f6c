"""A reply as the chat shows it: each result is cut to its gist, since it stands in full beside the chat."""

from collections.abc import Sequence
from typing import Any

from assistant.chat import ToolCall
from assistant.dialogue.replies import render_result
from prompts.russian import plural
from tools.base.numbers import TORQUE_UNIT, exact

_MOST_LINES = 4
_UNDERSTOOD = "Понял так"


def brief(reply: str, calls: Sequence[ToolCall]) -> str:
    """Whatever is not a result stays: how the message was read, remarks, and the question."""
    for call in calls:
        whole = render_result(call.tool, call.output)
        understood = [line for line in whole.splitlines() if line.startswith(_UNDERSTOOD)]
        reply = reply.replace(whole, "\n\n".join([_gist(call.output, whole), *understood]))
    return reply


def _gist(output: dict[str, Any], whole: str) -> str:
    if output.get("candidates"):
        return _best_of(output["candidates"])
    lines = [line for line in whole.partition("\n\n")[0].splitlines() if not line.startswith(("•", "✓"))]
    gist = "\n".join(lines[:_MOST_LINES]).removesuffix(":")
    if better := output.get("replacement"):
        gist += f"\n\nВ этой серии подойдёт {_title(better)}{', с оговоркой' if better['conditions'] else ''}."
    return gist


def _title(candidate: dict[str, Any]) -> str:
    code: str = candidate["order_code"] or candidate["name"]
    return f"{code} ({candidate['name']})" if code[0].isdigit() else code


def _best_of(candidates: Sequence[dict[str, Any]]) -> str:
    best, others = candidates[0], len(candidates) - 1
    said = [f"Муфта {best['kind_title']}, до {exact(best['rated_torque_nm'])} {TORQUE_UNIT}."]
    if best["conditions"]:
        said += ["С оговоркой.", *best["conditions"]]
    if others:
        said.append(f"Есть ещё {plural(others, 'вариант', 'варианта', 'вариантов')}.")
    return f"{_title(best)}\n{' '.join(said)}"
