"""A server's reply, which nobody has validated, as text and tool calls."""

import json
import re
from dataclasses import dataclass
from typing import Any

Message = dict[str, Any]

_MOST_CALLS = 16
_THOUGHTS = re.compile(r"\A.*</think(?:ing)?>|<think(?:ing)?>.*\Z", re.DOTALL)
# A call that arrives as text: YandexGPT's marker, Llama's tag, or a JSON object with a name (Hermes, Mistral, a fence).
_TEXT_CALL = re.compile(r'(?:\[TOOL_CALL_START\]|<function=)\s*(\w+)>?\s*(?=\{)|(?=\{\s*"(?:name|arguments|type)")')
_CALL_MARK = re.compile(r"<tool_call>|\[TOOL_CALL|<function=")


class ModelError(Exception):
    """The model cannot answer this turn. The text goes to the log, so it quotes neither the user nor the server."""


@dataclass(frozen=True, slots=True)
class Call:
    """`arguments` is None where they are not a JSON object."""

    id: str
    name: str
    arguments: dict[str, Any] | None


@dataclass(frozen=True, slots=True)
class Reply:
    """`echo` is the message as it must be sent back; `is_cut` says that the text ran into the server's limit."""

    text: str
    calls: list[Call]
    echo: Message
    is_cut: bool


def dumps(value: object) -> str:
    """Cyrillic stays as it is: escaped, it takes several times the tokens."""
    return encodable(json.dumps(value, ensure_ascii=False, separators=(",", ":")))


def encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def parse_reply(body: bytes, number: int) -> Reply:
    """`number` counts the turn's requests, and keeps the call ids that we supply apart. Raises `ModelError`."""
    try:
        # The round trip replaces lone surrogates, which could not be sent back.
        choice = json.loads(dumps(json.loads(body)))["choices"][0]
        message, finish = choice["message"], choice.get("finish_reason")
        text = _THOUGHTS.sub("", _content(message.get("content"))).strip()
        listed = message.get("tool_calls") or []
        if not listed and message.get("function_call"):
            listed = [{"function": message["function_call"]}]
        if not listed and (listed := _calls_in(text)):
            text = ""
        if len(listed) > _MOST_CALLS:
            raise ModelError("too many calls in one reply")
        calls = _calls(listed, number)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ModelError("the reply is not a chat completion") from None
    if message.get("refusal") or finish == "content_filter":
        raise ModelError("the model refused")
    echo = {name: value for name, value in message.items() if value is not None and name != "function_call"}
    echo |= {"role": "assistant", "content": text, "tool_calls": list(map(_echoed, listed, calls))}
    return Reply(text, calls, echo, is_cut=finish == "length")


def _content(content: Any) -> str:
    if isinstance(content, list):
        return "".join(part["text"] for part in content if part.get("type") == "text")
    return "" if content is None else "" + content


def _calls_in(text: str) -> list[Message]:
    found: list[Message] = []
    decoder, place = json.JSONDecoder(), 0
    while len(found) <= _MOST_CALLS and (start := _TEXT_CALL.search(text, place)):
        try:
            value, place = decoder.raw_decode(text, start.end())
        except ValueError:
            break
        if start[1]:
            value = {"name": start[1], "arguments": value}
        value = value.get("function", value)
        found.append(
            {"function": {"name": value["name"], "arguments": value.get("arguments", value.get("parameters"))}}
        )
    if not found and _CALL_MARK.search(text):
        return [{"function": {"name": "unreadable", "arguments": "?"}}]
    return found


def _calls(listed: list[Message], number: int) -> list[Call]:
    calls: list[Call] = []
    for index, each in enumerate(listed):
        function, given = each["function"], each.get("id")
        is_usable = isinstance(given, str) and given and all(given != call.id for call in calls)
        # Mistral takes only ids of nine letters and digits.
        call_id = str(given) if is_usable else f"call{number:02}{index:03}"
        calls.append(Call(call_id, "" + function["name"], _arguments(function.get("arguments"))))
    return calls


def _arguments(value: object) -> dict[str, Any] | None:
    """An object, its JSON, or the JSON of its JSON."""
    for _ in range(2):
        if isinstance(value, str):
            try:
                value = json.loads(value.strip() or "{}")
            except ValueError:
                return None
    return {} if value is None else value if isinstance(value, dict) else None


def _echoed(listed: Message, call: Call) -> Message:
    # Broken JSON is not sent back: llama.cpp parses the history too, and would fail the whole request.
    function = {"name": call.name, "arguments": dumps(call.arguments or {})}
    return listed | {"id": call.id, "type": "function", "function": function}
