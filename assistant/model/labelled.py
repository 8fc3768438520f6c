"""A mock model for `mufta eval`: it makes the call that a case is labelled with, through the real loop and guard."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

from assistant.chat import ChatAnswer
from assistant.evaluation import Case, Engine
from assistant.model.loop import converse
from assistant.model.settings import Settings
from assistant.model.wire import Message, Reply, dumps, parse_reply
from assistant.reader import read
from assistant.reader.reading import DUTY_FIELDS
from tools.api.registry import TOOLS
from tools.base import units

_SETTINGS = Settings(model="labelled", base_url="", timeout_s=600)


@dataclass(slots=True)
class _Caller:
    """Makes one call, and then says nothing: a refused call is not mended."""

    calls: list[Message]

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        return None

    async def complete(self, messages: Sequence[Message], tools: Sequence[Message]) -> Reply:
        message, self.calls = {"role": "assistant", "tool_calls": self.calls}, []
        return parse_reply(dumps({"choices": [{"message": message}]}).encode(), 1)


def _labelled_call(case: Case) -> Message:
    """A label holds no code, so a tool that needs one gets the last that the user wrote.

    A label with no duty in its drive gives its torque, if the user wrote that.
    """
    tool = case.tool if case.tool in TOOLS else "select_coupling"
    fields = TOOLS[tool].input.model_fields
    arguments: dict[str, Any] = {name: value for name, value in (case.drive or {}).items() if name in fields}
    if case.torque_nm and "torque_nm" in fields and not arguments.keys() & DUTY_FIELDS:
        typed_nm = (each.value for text in case.say for each in read(text).quantities if each.kind == "torque")
        if any(units.agree(each, case.torque_nm, 0.005) for each in typed_nm):
            arguments["torque_nm"] = case.torque_nm
    if "code" in fields and (codes := [each.text for text in case.say for each in read(text).codes]):
        arguments["code"] = codes[-1]
    return {"function": {"name": tool, "arguments": arguments}}


def labelled_engine(case: Case) -> Engine:
    """The label is of the last message. To the earlier ones the mock says nothing, so the reader answers them."""
    rounds: Iterator[list[Message]] = iter([[]] * (len(case.say) - 1) + [[_labelled_call(case)]])

    def respond(message: str, state: object) -> ChatAnswer:
        caller = _Caller(next(rounds))
        return asyncio.run(converse(_SETTINGS, message, state, connect=lambda _: caller))

    return respond
