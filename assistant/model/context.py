"""What the model is sent, and how it is kept within its context."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from assistant.dialogue.state import Said
from assistant.model.schemas import model_schemas
from assistant.model.stated import Stated
from assistant.model.wire import Message, ModelError, dumps
from catalog_db import catalog
from prompts import render
from tools.drive.machines import machines

_ANSWER_TOKENS = 700
# A message, the reader's findings, a call and its result.
_TURN_TOKENS = 1500
# Fitted to SmolLM2's tokenizer, which is poor at Russian, with a chat template that spaces out the JSON.
_ASCII_PER_TOKEN = 2.5
_OTHER_PER_TOKEN = 1.1
_LONGEST_RESULT = 1700
_SHORT_RESULT = 300
_MOST_FREE = 20
_COUPLING_KEYS = ("family", "variant", "size", "order_code")


def tokens(text: str) -> int:
    """An estimate, since the server's tokenizer is not known."""
    plain = len(text.encode("ascii", errors="ignore"))
    return round(plain / _ASCII_PER_TOKEN + (len(text) - plain) / _OTHER_PER_TOKEN)


@cache
def instructions() -> str:
    """The same for every turn, so that a server can cache it, and so that nothing of `state` is ever in it."""
    return render("model/instructions", machines=list(machines()), families=list(catalog().families))


def offered_tools(limit_tokens: int, needed: Collection[str]) -> list[Message]:
    """A short context has no room for them all. The registry's last ones go first, unless the reader used them."""
    tools = list(model_schemas())
    room = limit_tokens - _ANSWER_TOKENS - _TURN_TOKENS - tokens(instructions())
    spare = [each for each in tools[1:] if each["function"]["name"] not in needed]
    while spare and tokens(dumps(tools)) > room:
        tools.remove(spare.pop())
    return tools


def shortened(text: str, longest: int) -> str:
    """Whole lines only: a figure cut in two would be another figure."""
    return text if len(text) <= longest else text[: longest + 1].rpartition("\n")[0].rstrip() + "\n…"


def compact(text: str, output: dict[str, Any]) -> dict[str, Any]:
    """What the user will read, and the values that a further call may need. A whole selection is forty times longer."""
    keys = (*_COUPLING_KEYS, "verdict", "torque_nm", "design_torque_nm", "missing")
    found = {key: output[key] for key in keys if output.get(key)}
    if candidates := output.get("candidates"):
        found["candidates"] = [{key: each.get(key) for key in _COUPLING_KEYS} for each in candidates[:3]]
    return found | {"text": shortened(text, _LONGEST_RESULT)}


def findings(stated: Stated) -> dict[str, Any]:
    memory = stated.memory
    unplaced = [each.quantity for each in stated.written if each.is_free and not each.fills]
    found = {
        "drive": {name: value for name, value in memory.stated().items() if name not in stated.guessed},
        "guessed": {name: memory.drive[name] for name in stated.guessed},
        "unplaced": [{"text": each.text, "value": each.value} for each in unplaced[:_MOST_FREE]],
        "doubts": [
            {"field": each.field, "text": each.text, "choices": [offer.drive for offer in each.offers]}
            for each in memory.doubts
        ],
        "options": stated.options,
        "codes": stated.codes,
        "asked": stated.asked,
    }
    return {name: value for name, value in found.items() if value}


@dataclass(slots=True)
class Context:
    """The history goes as quoted data inside the user's message: a client may forge it, so it gets no role."""

    message: str
    findings: dict[str, Any]
    history: list[Said]
    tools: list[Message]
    limit_tokens: int
    rounds: list[Message] = field(default_factory=list)

    def add_result(self, call_id: str, result: dict[str, Any]) -> None:
        self.rounds.append({"role": "tool", "tool_call_id": call_id, "content": result})

    def messages(self) -> list[Message]:
        """Gives up old history first, then the length of results. Raises `ModelError` if that is not enough."""
        room = self.limit_tokens - _ANSWER_TOKENS - tokens(dumps(self.tools))
        results = [each["content"] for each in self.rounds if each["role"] == "tool" and "text" in each["content"]]
        while tokens(dumps(messages := self._messages())) > room:
            if self.history:
                self.history = self.history[2:]
            elif results:
                result = results.pop(0)
                result["text"] = shortened(result["text"], _SHORT_RESULT)
            else:
                raise ModelError("the turn does not fit the model's context")
        return messages

    def _messages(self) -> list[Message]:
        turn = render(
            "model/turn",
            history=dumps([{each.role: each.content} for each in self.history]) if self.history else "",
            findings=dumps(self.findings),
            message=dumps(self.message),
        )
        # GigaChat takes only JSON as a tool's result.
        rounds = [
            each | {"content": dumps(each["content"])} if each["role"] == "tool" else each for each in self.rounds
        ]
        return [{"role": "system", "content": instructions()}, {"role": "user", "content": turn}, *rounds]
