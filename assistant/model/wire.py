"""A server's reply, which nobody has validated, as text and tool calls."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

Message = dict[str, Any]

_MOST_CALLS = 16
_THOUGHTS = re.compile(r"\A.*</think(?:ing)?>|<think(?:ing)?>.*\Z", re.DOTALL)
# A call that arrives as text: YandexGPT's marker, Llama's tag, or a JSON object with a name (Hermes, Mistral, a fence).
_TEXT_CALL = re.compile(r'(?:\[TOOL_CALL_START\]|<function=)\s*(\w+)>?\s*(?=\{)|(?=\{\s*"(?:name|arguments|type)")')
_CALL_MARK = re.compile(r"<tool_call>|\[TOOL_CALL|<function=")
_NORMAL_STOPS = ("stop", "end_turn", "eos", "eos_token", "stop_sequence", "tool_calls", "function_call")
_TOKEN_LIMIT = ("length", "max_tokens", "model_length")
_REFUSALS = ("content_filter", "blacklist", "safety", "refusal")
# Errors that come as a finish reason, and errors that name no status.
_FAILED_STOPS = {"error": 502, "insufficient_system_resource": 503}
_STATUS_OF_WORD = {"rate_limit": 429, "overloaded": 503, "unavailable": 503, "server_error": 500, "timeout": 504}
# Of a server's own text, only a name such as `messages[2].content` or `invalid_api_key` may reach the log.
_NAME = re.compile(r"[a-z_]{1,40}(?:\[\d{1,3}\]|\.[a-z_]{1,40}){0,6}")
_CUT = "the reply was cut by the token limit"


class ModelError(Exception):
    """The model cannot answer this turn. The text goes to the log, so it quotes neither the user nor the server."""


class ServerError(ModelError):
    """An error that the server has stated, by its HTTP status or inside a 200. `field` is the request's."""

    def __init__(self, status: int, field: str = "", code: str = "") -> None:
        named = f"HTTP {status}" if status else "with an error"
        super().__init__(
            f"the server answered {named}{code and f' ({code})'}{field and f', refusing the field {field}'}"
        )
        self.status, self.field = status, field


@dataclass(frozen=True, slots=True)
class Call:
    """`arguments` is None where they are not a JSON object."""

    id: str
    name: str
    arguments: dict[str, Any] | None


@dataclass(frozen=True, slots=True)
class Reply:
    """`echo` is the message as it must be sent back; `cut` says why the text did not end normally."""

    text: str
    calls: list[Call]
    echo: Message
    cut: str = ""

    @property
    def is_cut(self) -> bool:
        return bool(self.cut)


def dumps(value: object) -> str:
    """Cyrillic stays as it is: escaped, it takes several times the tokens."""
    return encodable(json.dumps(value, ensure_ascii=False, separators=(",", ":")))


def encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def server_error(body: object, status: int, fields: Collection[str]) -> ServerError:
    """From an error in any server's shape. With no `status` it is the error's own. `fields` are the request's."""
    body = body[0] if isinstance(body, list) and body else body
    error = (body.get("error") or body) if isinstance(body, dict) else body
    error = error if isinstance(error, dict) else {"message": error}
    marks = [str(error.get(key)) for key in ("code", "status", "status_code", "type")]
    numbers = (int(mark) for mark in marks if re.fullmatch("[45][0-9][0-9]", mark))
    worded = (number for word, number in _STATUS_OF_WORD.items() if word in " ".join(marks).lower())
    status = status or next(numbers, 0) or next(worded, 0)
    field, text = str(error.get("param")), str(error.get("message") or error.get("detail"))[:2000]
    if not _NAME.fullmatch(field):
        # Servers that have no `param` name the field in their message.
        named = [each for each in fields if re.search(rf"\b{re.escape(each).replace('_', '[_ ]')}\b", text)]
        field = named[0] if named and status in (0, 400, 422) else ""
    return ServerError(status, field, marks[0] if _NAME.fullmatch(marks[0]) else "")


def parse_reply(body: bytes, number: int, fields: Collection[str] = ()) -> Reply:
    """`number` counts the turn's requests, and keeps the call ids that we supply apart. Raises `ModelError`."""
    try:
        # The round trip replaces lone surrogates, which could not be sent back.
        whole = json.loads(dumps(json.loads(body)))
        if whole.get("error") or whole.get("object") == "error":
            raise server_error(whole, 0, fields)
        choice = whole["choices"][0]
        finish = str(choice.get("finish_reason") or "").lower()
        if choice.get("error"):
            raise server_error(choice, 0, fields)
        if finish in _FAILED_STOPS:
            raise ServerError(_FAILED_STOPS[finish], code=finish)
        message = choice["message"]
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
    if message.get("refusal") or finish in _REFUSALS:
        raise ModelError("the model refused" + (f" ({finish})" if finish in _REFUSALS else ""))
    cut = "" if finish in _NORMAL_STOPS else _CUT if finish in _TOKEN_LIMIT else "the reply did not end normally"
    # A call that was cut before its arguments would pass for one that has none.
    if cut == _CUT and calls and not calls[-1].arguments:
        listed, calls = listed[:-1], calls[:-1]
        text = text if calls else ""
    echo = {name: value for name, value in message.items() if value is not None and name != "function_call"}
    echo |= {"role": "assistant", "content": text, "tool_calls": list(map(_echoed, listed, calls))}
    return Reply(text, calls, echo, cut)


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
