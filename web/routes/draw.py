"""`/api/v1/draw`: a coupling's drawing or model as a file."""

from litestar import Response, Router, post

from assistant.drawing.cad.make import make_drawing
from assistant.drawing.cad.query import MEDIA_TYPES, DrawQuery
from web.bodies import AnyRequest, read_json
from web.openapi import Operation, files
from web.routes.report import attachment
from web.turns import make_file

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
    returns=files(MEDIA_TYPES.values()),
    statuses=[503, 507],
)


@post("/", opt=_DRAW.opt)
async def draw(request: AnyRequest) -> Response[bytes]:
    query = DrawQuery.parse(await read_json(request))
    drawing = await make_file(request, lambda: make_drawing(query, apart=True))
    return attachment(drawing.content, drawing.media_type, drawing.filename)


router = Router("/api/v1/draw", route_handlers=[draw])
