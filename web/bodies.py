"""JSON in and out."""

import codecs
import re
from typing import Any

from litestar import Request, Response
from litestar.background_tasks import BackgroundTask
from pydantic import BaseModel
from pydantic_core import from_json, to_json

from web.problems import HttpProblem

BODY_LIMIT_BYTES = 1_000_000
JSON = "application/json"
AnyRequest = Request[Any, Any, Any]


async def read_json(request: AnyRequest) -> object:
    """The body, whatever its Content-Type says, since `curl -d` says «form». No body is an empty object."""
    body = (await request.body()).removeprefix(codecs.BOM_UTF8)
    if not body.strip():
        return {}
    try:
        # NaN and Infinity get through, so that validation can name the field that holds them.
        return from_json(body, allow_inf_nan=True)
    except ValueError as error:
        raise HttpProblem(400, f"Тело запроса не читается как JSON: {_cause(body, str(error))}.") from None


def _cause(body: bytes, error: str) -> str:
    if "recursion limit" in error:
        return "слишком глубокая вложенность"
    try:
        body.decode()
    except UnicodeDecodeError:
        return "нужна кодировка UTF-8"
    if error.startswith("EOF"):
        return "текст оборван, не закрыта скобка или кавычка"
    place = re.search(r"line (\d+) column (\d+)", error)
    if not place:
        return "ошибка в записи"
    line, column = int(place[1]), int(place[2])
    # The parser counts bytes, and people count letters.
    before = body.split(b"\n")[line - 1][:column].decode(errors="replace")
    return f"ошибка в строке {line}, позиция {len(before)}"


def json_response(content: BaseModel | dict[str, Any] | list[Any]) -> Response[bytes]:
    """Pydantic writes UTF-8 straight from the models, with Cyrillic unescaped."""
    return Response(to_json(content), media_type=JSON, status_code=200, background=BackgroundTask(_release, content))


async def _release(_: object) -> None:
    """Holds the content until it is sent, so that the client does not wait while its thousands of objects are freed."""
