"""`/api/v1/draw`: a coupling's drawing or model as a file."""

import anyio
from litestar import Response, Router, post

from assistant.drawing.cad.make import make_drawing
from assistant.drawing.cad.query import MEDIA_TYPES, DrawQuery
from web.bodies import AnyRequest, read_json
from web.openapi import BINARY, Operation
from web.routes.report import WRITERS, attachment

_DRAW = Operation(
    "draw",
    "Чертёж или модель муфты",
    "Чертёж",
    description=(
        "Габаритный чертёж в DXF, PDF или SVG либо габаритная модель в STEP по коду муфты. "
        "Для STEP серверу нужно дополнение cad; без него ответ 422."
    ),
    body=DrawQuery,
    example={"code": "МУВП 250-40-1", "format": "dxf"},
    returns=dict.fromkeys(MEDIA_TYPES.values(), BINARY),
)


@post("/", opt=_DRAW.opt)
async def draw(request: AnyRequest) -> Response[bytes]:
    query = DrawQuery.parse(await read_json(request))
    drawing = await anyio.to_thread.run_sync(lambda: make_drawing(query, apart=True), limiter=WRITERS)
    return attachment(drawing.content, drawing.media_type, drawing.filename)


router = Router("/api/v1/draw", route_handlers=[draw])
