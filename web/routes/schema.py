"""`/schema`: the OpenAPI document, and Swagger UI from our own files, since plants run without internet."""

from pathlib import Path

from litestar import Response, Router, get
from litestar.params import FromPath
from litestar.response import File, Redirect
from pydantic_core import to_json

from tools.base.errors import quoted
from web.access import OPEN
from web.bodies import JSON, AnyRequest
from web.openapi import document
from web.problems import HttpProblem

_FOLDER = Path(__file__).parent.parent / "swagger"
_ASSETS = {
    "swagger-ui-bundle.js": "text/javascript",
    "start.js": "text/javascript",
    "swagger-ui.css": "text/css",
    "swagger-ui-bundle.js.LICENSE.txt": "text/plain",
    "LICENSE": "text/plain",
    "NOTICE": "text/plain",
}
_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'"


@get("/")
async def index() -> Redirect:
    return Redirect("/schema/swagger")


@get("/openapi.json")
async def openapi_json(request: AnyRequest) -> Response[bytes]:
    state = request.app.state
    if "openapi" not in state:
        state.openapi = to_json(document(request.app, keyed=bool(state.settings.api_keys)))
    return Response(state.openapi, media_type=JSON)


@get("/swagger")
async def swagger() -> File:
    return _file("index.html", "text/html", {"Content-Security-Policy": _POLICY})


@get("/swagger/{name:str}")
async def swagger_asset(name: FromPath[str]) -> File:
    if name not in _ASSETS:
        raise HttpProblem(404, f"Файла {quoted(name)} нет.")
    return _file(name, _ASSETS[name], {"Cache-Control": "max-age=3600"})


def _file(name: str, media_type: str, headers: dict[str, str]) -> File:
    return File(
        _FOLDER / name, filename=name, media_type=media_type, content_disposition_type="inline", headers=headers
    )


router = Router("/schema", route_handlers=[index, openapi_json, swagger, swagger_asset], opt=OPEN)
