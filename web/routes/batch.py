"""`/api/v1/batch`: a table of drives in, the same table with its couplings out."""

import base64
import re
from functools import partial
from pathlib import PureWindowsPath
from typing import Literal
from urllib.parse import quote

import anyio
from litestar import Router, post
from litestar.datastructures import UploadFile
from litestar.exceptions import HTTPException
from litestar.response.base import ASGIResponse
from litestar.types import ASGIApp, Receive, Scope, Send
from pydantic_core import to_json

from assistant.batch.settings import MEGABYTE, UPLOAD, Decimal, Format
from tools.api.schemas import flat_schema
from tools.base.errors import InputError
from tools.base.inputs import Input, optional
from web.bodies import AnyRequest
from web.openapi import BINARY, Operation, files
from web.problems import HttpProblem, no_room
from web.turns import cancel_on_leaving
from web.uploads import Event, Uploads

NDJSON = "application/x-ndjson"
_MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "json": NDJSON,
}
# Room for the envelope of a form.
_BODY_LIMIT_BYTES = UPLOAD.file_mb * MEGABYTE + 65_536
_EXAMPLE = "Машина;Мощность, кВт;Частота вращения, об/мин;Вал 1, мм;Вал 2, мм\nЦентробежный насос;15;1460;48;42\n"


class BatchQuery(Input):
    name: str | None = optional("Имя файла", "По нему называется результат.")
    format: Format | None = optional("Формат результата", "По умолчанию csv для CSV, иначе xlsx.")
    sheet: str | None = optional("Лист книги", "По умолчанию все видимые.")
    decimal: Decimal | None = optional("Знак дробной части", "Для чисел вроде 1,450.")
    encoding: str | None = optional("Кодировка CSV", "Если она определилась неверно.")
    progress: Literal["true", "false"] | None = optional(
        "Ход работы", "true: строки JSON с done и total, а в последней сводка и файл в content_base64."
    )


_BATCH = Operation(
    "batch",
    "Подбор по таблице",
    "Таблицы",
    description=f"Тело: CSV, XLSX, XLS или ODS до {UPLOAD.file_mb} МБ и {UPLOAD.rows} строк, или форма с полем file.",
    body={
        "text/csv": {"type": "string"},
        "application/octet-stream": BINARY,
        "multipart/form-data": {"type": "object", "properties": {"file": BINARY}, "required": ["file"]},
    },
    example=_EXAMPLE,
    returns=files(_MEDIA_TYPES.values()),
    parameters=[
        {"name": name, "in": "query", "schema": schema}
        for name, schema in flat_schema(BatchQuery)["properties"].items()
    ],
    statuses=[503, 507],
)


@post("/", opt=_BATCH.opt, request_max_body_size=_BODY_LIMIT_BYTES)
async def upload_batch(request: AnyRequest) -> ASGIApp:
    query = BatchQuery.parse({name: value for name, value in request.query_params.items() if value})
    content, name = await _file_of(request)
    state = request.app.state
    if "uploads" not in state:
        state.uploads = Uploads()
    return _Answer(state.uploads, content, query, query.name or name)


async def _file_of(request: AnyRequest) -> tuple[bytes, str]:
    is_form = request.content_type[0] == "multipart/form-data"
    try:
        content, name = await _from_form(request) if is_form else (await request.body(), "")
    except HTTPException as error:
        if error.status_code == 413:
            raise HttpProblem(413, UPLOAD.too_big) from None
        raise
    if len(content) > UPLOAD.file_mb * MEGABYTE:
        raise HttpProblem(413, UPLOAD.too_big)
    if not content.strip():
        raise InputError("", "Файл пуст. Пришлите таблицу в теле запроса или в поле file.")
    return content, name


async def _from_form(request: AnyRequest) -> tuple[bytes, str]:
    try:
        form = await request.form()
    except ValueError:
        raise HttpProblem(400, "Форма не читается. Пришлите файл в поле file или прямо в теле запроса.") from None
    except OSError:
        # A large file of a form waits on the disk.
        raise no_room() from None
    file = form.get("file")
    if not isinstance(file, UploadFile):
        raise InputError("file", "В форме нет файла в поле file.")
    return await file.read(), file.filename


class _Answer:
    """The response does the work itself, so that a client who leaves stops it."""

    def __init__(self, uploads: Uploads, content: bytes, query: BatchQuery, name: str) -> None:
        self._run = partial(uploads.run, content, query.model_dump())
        self._streams = query.progress == "true"
        self._stem = re.sub(r"[^\w .()№-]", "_", PureWindowsPath(name).stem)[:80].strip(" .") or "drives"
        self._started = False

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal: Exception | None = None
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(cancel_on_leaving, receive, tasks.cancel_scope)
            try:
                await self._answer(scope, receive, send)
            except (InputError, HttpProblem) as error:
                refusal = error
            tasks.cancel_scope.cancel()
        if refusal and not self._started:
            raise refusal
        if refusal:
            await self._send_line(send, {"error": str(refusal)}, is_last=True)

    async def _answer(self, scope: Scope, receive: Receive, send: Send) -> None:
        last, content = await self._run(partial(self._send_line, send))
        kind = last.pop("format")
        name, media_type = f"{self._stem}-mufta.{'jsonl' if kind == 'json' else kind}", _MEDIA_TYPES[kind]
        if self._streams:
            file = {"filename": name, "media_type": media_type, "content_base64": base64.b64encode(content).decode()}
            await self._send_line(send, last | file, is_last=True)
            return
        plain = name if name.isascii() else f"drives-mufta{PureWindowsPath(name).suffix}"
        headers = {"Content-Disposition": f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name)}"}
        await ASGIResponse(body=content, media_type=media_type, headers=headers, status_code=200)(scope, receive, send)

    async def _send_line(self, send: Send, event: Event, *, is_last: bool = False) -> None:
        if not self._streams:
            return
        if not self._started:
            self._started = True
            # nginx would otherwise hold the progress back until the end.
            headers = [(b"content-type", NDJSON.encode()), (b"x-accel-buffering", b"no")]
            await send({"type": "http.response.start", "status": 200, "headers": headers})
        await send({"type": "http.response.body", "body": to_json(event) + b"\n", "more_body": not is_last})


router = Router("/api/v1/batch", route_handlers=[upload_batch])
