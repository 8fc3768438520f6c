"""Every error as a problem document (RFC 9457) in Russian, the framework's own errors included."""

import logging
from collections.abc import Mapping
from typing import Any

from litestar import Request, Response
from litestar.exceptions import HTTPException
from pydantic import BaseModel, Field

from tools.base.errors import InputError, quoted
from tools.base.numbers import exact

MEDIA_TYPE = "application/problem+json"
TITLES = {
    400: "Неверный запрос",
    401: "Нужен ключ доступа",
    403: "Запрос отклонён",
    404: "Не найдено",
    405: "Метод не поддерживается",
    413: "Запрос слишком велик",
    415: "Формат не поддерживается",
    422: "Данные не подходят",
    429: "Слишком много запросов",
    500: "Внутренняя ошибка",
    503: "Сервер занят",
    507: "Нет места на диске",
}
_log = logging.getLogger("mufta.server")


class FieldProblem(BaseModel):
    field: str = Field(description="Пусто, если причина не в одном поле.")
    message: str


class Problem(BaseModel):
    """Ошибка по RFC 9457."""

    type: str
    title: str
    status: int
    detail: str = Field(description="Поле и причина, для человека.")
    field: str | None = Field(description="Первое неверное поле.")
    errors: list[FieldProblem] = Field(description="Все неверные поля, не больше десяти.")
    missing: list[str] = Field(description="Поля, которых не хватает для расчёта.")


class HttpProblem(Exception):
    """An answer other than 422, which `InputError` gives. `detail` is Russian."""

    def __init__(self, status: int, detail: str, *, field: str = "", headers: Mapping[str, str] | None = None) -> None:
        super().__init__(detail)
        self.status = status
        self.detail = detail
        self.field = field
        self.headers = dict(headers or {})


def no_room() -> HttpProblem:
    _log.error("Нет места или прав во временной папке; другую задаёт TMPDIR")
    return HttpProblem(507, "На диске сервера нет места для временных файлов, запрос не выполнен.")


def problem_of(error: HttpProblem | InputError) -> Problem:
    if isinstance(error, InputError):
        status, missing = 422, list(error.missing)
        errors = [FieldProblem(field=each.field, message=each.message) for each in error.problems]
    else:
        status, missing = error.status, []
        errors = [FieldProblem(field=error.field, message=error.detail)] if error.field else []
    return Problem(
        type="about:blank",
        title=TITLES.get(status, "Запрос не выполнен"),
        status=status,
        detail=str(error),
        field=error.field or None,
        errors=errors,
        missing=missing,
    )


def problem_response(request: Request[Any, Any, Any], error: Exception) -> Response[bytes]:
    """The application's one exception handler."""
    known = error if isinstance(error, HttpProblem | InputError) else _translated(request, error)
    problem = problem_of(known)
    headers = known.headers if isinstance(known, HttpProblem) else None
    return Response(
        problem.model_dump_json().encode(), status_code=problem.status, media_type=MEDIA_TYPE, headers=headers
    )


def _translated(request: Request[Any, Any, Any], error: Exception) -> HttpProblem:
    if isinstance(error, HTTPException):
        if error.status_code < 500:
            return _refused_by_framework(request, error)
        # Litestar counts a client that left in the middle of its body as the server's fault.
        if error.detail == "client disconnected prematurely":
            return HttpProblem(400, "Соединение оборвалось до конца запроса.")
    _log.error("Сбой при обработке запроса", exc_info=error)
    return HttpProblem(500, "Сбой на сервере, расчёт не выполнен. Подробности записаны в его журнал.")


def _refused_by_framework(request: Request[Any, Any, Any], error: HTTPException) -> HttpProblem:
    status = error.status_code
    if status == 404:
        return HttpProblem(404, f"Адреса {quoted(request.scope['path'])} нет. Описание API: /schema/swagger.")
    if status == 405:
        allowed = ", ".join(sorted((error.headers or {}).get("allow", "").split(", ")))
        detail = f"Метод {quoted(request.method)} здесь не поддерживается. Допустимы: {allowed}."
        return HttpProblem(405, detail, headers={"Allow": allowed})
    if status == 413:
        megabytes = (request.route_handler.resolve_request_max_body_size() or 0) / 1e6
        return HttpProblem(413, f"Тело запроса больше {exact(round(megabytes, 1))} МБ.")
    # Litestar's wording is English; what it offers beyond that is the names of the bad parameters.
    names = [str(each["key"]) for each in error.extra or () if isinstance(each, dict) and "key" in each]
    if names:
        return HttpProblem(status, f"Параметр {quoted(names[0])} не задан или задан неверно.", field=names[0])
    return HttpProblem(status, "Не читаются заголовки, параметры или тело запроса. Описание API: /schema/swagger.")
