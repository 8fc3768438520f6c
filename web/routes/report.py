"""`/api/v1/report`: the calculation note as a file."""

from litestar import Response, Router, post

from assistant.report.note import make_note
from assistant.report.query import MEDIA_TYPES, NoteQuery
from assistant.report.writers.child import write_apart
from web.bodies import AnyRequest, read_json
from web.openapi import Operation, files
from web.turns import make_file

_REPORT = Operation(
    "report",
    "Расчётная записка",
    "Записка",
    description=(
        "Файл PDF, DOCX или HTML о подобранной муфте семейства family либо о проверке муфты с кодом code; "
        "без них о лучшей из всех. Расчёт всякий раз выполняется заново. Если подходящей муфты нет, ответ 422."
    ),
    body=NoteQuery,
    example={"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 40, "family": "muvp"},
    returns=files(MEDIA_TYPES.values()),
    statuses=[503, 507],
)


@post("/", opt=_REPORT.opt)
async def report(request: AnyRequest) -> Response[bytes]:
    query = NoteQuery.parse(await read_json(request))
    note = await make_file(request, lambda: make_note(query, write=write_apart))
    return attachment(note.content, note.media_type, note.filename)


def attachment(content: bytes, media_type: str, filename: str) -> Response[bytes]:
    headers = {"Content-Disposition": f'attachment; filename="{filename}"', "Cache-Control": "no-store"}
    return Response(content, media_type=media_type, headers=headers, status_code=200)


router = Router("/api/v1/report", route_handlers=[report])
