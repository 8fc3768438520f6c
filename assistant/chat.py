"""One turn of a conversation with the built-in reader."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from assistant.dialogue.marks import Mark, marks_of
from assistant.dialogue.memory import Memory
from assistant.dialogue.routing import take_turn
from assistant.dialogue.state import load_state
from assistant.dialogue.turn import Turn
from assistant.reader import MESSAGE_LIMIT
from tools.base.errors import InputError
from tools.base.results import Result

__all__ = ["ChatAnswer", "ToolCall", "answer", "as_answer", "check_message"]


class ToolCall(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    tool: str
    input: dict[str, Any]
    output: dict[str, Any]


class ChatAnswer(BaseModel):
    """`drive` is what the user has stated, with what a named motor supplies. `missing` is what the reply asks for."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    reply: str
    drive: dict[str, bool | float | str]
    missing: list[str]
    calls: list[ToolCall]
    engine: Literal["rules", "llm"]
    state: dict[str, Any]
    # What the guard did with a language model's own words; None where there were none.
    prose: Literal["shown", "dropped"] | None = None
    brief: str = ""
    headline: str = ""
    suggestions: list[str] = []
    marks: list[Mark] = []


def check_message(message: str) -> None:
    if len(message) > MESSAGE_LIMIT:
        raise InputError(
            "message",
            f"Сообщение длиннее {MESSAGE_LIMIT} символов. Оставьте описание одного привода; "
            "для списка приводов есть подбор по таблице (mufta batch).",
        )


def _fields(result: Result) -> dict[str, Any]:
    return vars(result) | (result.model_extra or {})


def as_answer(
    turn: Turn,
    engine: Literal["rules", "llm"],
    said: Literal["shown", "dropped"] | None = None,
    *,
    for_json: bool = False,
) -> ChatAnswer:
    outputs = [_fields(each.result) if for_json else each.output for each in turn.calls]
    return ChatAnswer(
        reply=turn.reply(),
        drive=turn.memory.shown(),
        missing=turn.missing,
        calls=[
            ToolCall(tool=each.tool.name, input=each.input, output=output)
            for each, output in zip(turn.calls, outputs, strict=True)
        ],
        engine=engine,
        state=turn.memory.state(),
        prose=said,
        brief=turn.brief(),
        headline=turn.headline,
        suggestions=turn.suggestions,
        marks=marks_of(turn.reading, turn.memory, [each.input for each in turn.calls]) if turn.is_marked else [],
    )


def answer(message: str, state: object = None, *, for_json: bool = False) -> ChatAnswer:
    """`state` is that of the last answer, or None. Raises `InputError` only for a bad state or too long a message.

    An answer that is only `for_json` keeps models inside its calls' outputs: they are written just as their dumps are.
    """
    check_message(message)
    turn = take_turn(message, Memory() if state is None else Memory.of(load_state(state)))
    return as_answer(turn, "rules", for_json=for_json)
