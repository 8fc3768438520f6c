"""`/`, `/help` and the assets hold no data and are open. What computes is under `/page/`, behind the access rules."""

from dataclasses import asdict
from functools import cache
from pathlib import PurePosixPath
from typing import Any, Literal

from litestar import Response, Router, get, post
from litestar.params import FromPath
from pydantic import Field

from assistant.batch.settings import MEGABYTE, UPLOAD
from assistant.reader import MESSAGE_LIMIT
from assistant.report.positions import positions_note, positions_sheet
from tools.base.errors import InputError, quoted
from tools.base.inputs import Input
from tools.base.versions import versions
from web.access import OPEN
from web.bodies import AnyRequest, json_response, read_json
from web.page import assets, catalog, form, positions, screen
from web.page.board import compute, render_card
from web.page.examples import EXAMPLES, welcome_candidates
from web.page.links import View, is_list, read_link
from web.page.manual import manual_html
from web.page.templating import render
from web.problems import HttpProblem
from web.routes.chat import ChatRequest, answer_to
from web.turns import make_file

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


class Linked(Input):
    link: str = Field("", title="Ссылка", max_length=40_000)


class Opening(Linked):
    state: Any = None
    resume: bool = False


class Edit(Linked):
    fields: dict[str, str | list[str]] = Field(title="Поля формы", max_length=100)
    state: Any = None
    opened: list[str] | None = Field(None, max_length=100)


class Unfolding(Linked):
    family: str


class Listing(Linked):
    format: Literal["xlsx", "pdf", "docx", "html"]


class Browsing(Input):
    fields: dict[str, str] = Field(title="Поиск по каталогу", max_length=20)


@cache
def _shell(is_keyed: bool) -> str:
    return render(
        "shell",
        static=f"/static/{assets.digest()}",
        is_keyed=is_keyed,
        groups=form.groups(),
        examples=EXAMPLES,
        samples=welcome_candidates(),
        message_limit=MESSAGE_LIMIT,
        upload=UPLOAD,
        upload_bytes=UPLOAD.file_mb * MEGABYTE,
        versions=versions(),
    )


@get("/", opt=OPEN)
async def shell(request: AnyRequest) -> Response[str]:
    return Response(_shell(bool(request.app.state.settings.api_keys)), media_type="text/html", headers=_HEADERS)


@cache
def _help() -> str:
    return render("help", static=f"/static/{assets.digest()}", manual=manual_html())


@get("/help", opt=OPEN)
async def help_page() -> Response[str]:
    return Response(_help(), media_type="text/html", headers=_HEADERS)


@get("/static/{digest:str}/{name:path}", opt=OPEN)
async def asset(digest: FromPath[str], name: FromPath[str]) -> Response[bytes]:
    content = assets.files().get(name.lstrip("/"))
    if content is None:
        raise HttpProblem(404, f"Файла {quoted(name)} нет.")
    # While workers of two versions run side by side, one must not fill the cache of the other's address.
    caching = "max-age=31536000, immutable" if digest == assets.digest() else "no-store"
    media_type = assets.MEDIA_TYPES[PurePosixPath(name).suffix]
    return Response(content, media_type=media_type, headers={"Cache-Control": caching})


@post("/page/chat")
async def chat(request: AnyRequest) -> Response[bytes]:
    asked = ChatRequest.parse(await read_json(request))
    answer = await answer_to(asked)
    return json_response(asdict(screen.after_message(answer, asked.state)))


@post("/page/edit")
async def edit(request: AnyRequest) -> Response[bytes]:
    asked = Edit.parse(await read_json(request))
    return json_response(asdict(screen.after_edit(asked.fields, asked.link, asked.state, asked.opened)))


@post("/page/open")
async def open_link(request: AnyRequest) -> Response[bytes]:
    asked = Opening.parse(await read_json(request))
    return json_response(asdict(screen.after_link(asked.link, asked.state, is_resumed=asked.resume)))


@post("/page/card")
async def card(request: AnyRequest) -> Response[bytes]:
    asked = Unfolding.parse(await read_json(request))
    views = read_link(asked.link)
    if not views:
        raise InputError("link", "Ссылка пуста.")
    return json_response({"html": render_card(views[0], asked.family)})


@post("/page/positions")
async def positions_file(request: AnyRequest) -> Response[bytes]:
    asked = Listing.parse(await read_json(request))
    if not is_list(views := read_link(asked.link)):
        raise InputError("link", "В ссылке нет списка позиций.")

    def write() -> bytes:
        rows = positions.rows_of(views)
        return positions_sheet(rows) if asked.format == "xlsx" else positions_note(rows, asked.format)

    content = await make_file(request, write)
    return Response(content, media_type="application/octet-stream", status_code=200)


@post("/page/catalog")
async def browse(request: AnyRequest) -> Response[bytes]:
    """A filter that cannot be read is part of using the page, so it is shown there and is no HTTP error."""
    asked = Browsing.parse(await read_json(request))
    try:
        panel = compute(View("lookup_catalog", catalog.query_of(asked.fields)))
    except InputError as error:
        return json_response({"html": render("catalog_error", problems=error.problems)})
    return json_response({"html": render("tools/lookup_catalog", view=panel.view, result=panel.result)})


router = Router("/", route_handlers=[shell, help_page, asset, chat, edit, open_link, card, positions_file, browse])
