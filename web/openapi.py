"""The OpenAPI document, made from pydantic's own schemas: Litestar's generator drops bounds and closed objects."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from litestar import Litestar
from litestar.routes import HTTPRoute
from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from tools.base.versions import versions
from web.bodies import JSON
from web.problems import MEDIA_TYPE, TITLES, Problem

Schema = dict[str, Any]
# A model is JSON; otherwise each media type has a model, a JSON Schema, or `BINARY`.
Content = type[BaseModel] | Mapping[str, type[BaseModel] | Schema]
_References = Mapping[tuple[Any, JsonSchemaMode], Schema]

BINARY: Schema = {"type": "string", "format": "binary"}
_DESCRIPTION = (
    "Подбор муфт для валов. Каждое число в ответе посчитано по каталогу и методу изготовителя; "
    "выбранную муфту сверьте с его действующим каталогом.\n\n"
    "«Ничего не подходит» приходит с кодом 200 и причинами, а ошибка в запросе с кодом 4xx и документом по RFC 9457. "
    "Ключ нужен, только если сервер запущен с MUFTA_API_KEYS."
)
_SECURITY_SCHEMES = {
    "bearer": {"type": "http", "scheme": "bearer"},
    "header": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
}
_EXAMPLE_ITEMS = 2


@dataclass(frozen=True)
class Operation:
    """A route's entry in the document: `@post(path, opt=Operation(…).opt)`. A route without one is not listed.

    `parameters` are OpenAPI parameter objects. `statuses` are the errors beyond those that any such route has.
    """

    id: str
    summary: str
    tag: str
    returns: Content
    description: str = ""
    body: Content | None = None
    example: object = None
    answer_example: Callable[[], BaseModel] | None = None
    parameters: Sequence[Schema] = ()
    statuses: Sequence[int] = ()

    @property
    def opt(self) -> dict[str, Any]:
        return {"operation": self}


def files(media_types: Iterable[str]) -> dict[str, Schema]:
    """An answer that is a file. openapi-python-client reads it as the first type that it knows, which must be bytes."""
    return dict.fromkeys(("application/octet-stream", *media_types), BINARY)


def document(app: Litestar, *, keyed: bool) -> Schema:
    found = list(_operations(app))
    models: list[tuple[type[BaseModel], JsonSchemaMode]] = [(Problem, "serialization")]
    for _, _, operation, _ in found:
        models += [(each, "validation") for each in _media(operation.body).values() if isinstance(each, type)]
        models += [(each, "serialization") for each in _media(operation.returns).values() if isinstance(each, type)]
    references, schemas = models_json_schema(models, ref_template="#/components/schemas/{model}")
    for (_, mode), reference in references.items():
        if mode == "validation":
            _without_defaults(schemas["$defs"][reference["$ref"].rpartition("/")[2]])
    paths: dict[str, Schema] = {}
    for path, method, operation, is_open in found:
        paths.setdefault(path, {})[method] = _entry(operation, references, is_open=is_open)
    return {
        "openapi": "3.1.0",
        "info": {"title": "mufta", "version": versions()["product"], "description": _DESCRIPTION},
        "security": [{name: []} for name in _SECURITY_SCHEMES] if keyed else [],
        "paths": paths,
        "components": {"schemas": schemas["$defs"], "securitySchemes": _SECURITY_SCHEMES},
    }


def _without_defaults(request: Schema) -> None:
    """openapi-typescript makes a field that has a default a required one, so the default is told in words."""
    for field in request["properties"].values():
        if (default := field.pop("default", None)) is not None:
            told = f"По умолчанию {json.dumps(default, ensure_ascii=False)}."
            field["description"] = f"{field.get('description', '')} {told}".lstrip()


def _operations(app: Litestar) -> Iterator[tuple[str, str, Operation, bool]]:
    for route in app.routes:
        for handler in route.route_handlers if isinstance(route, HTTPRoute) else ():
            if operation := handler.opt.get("operation"):
                for method in sorted(handler.http_methods - {"HEAD", "OPTIONS"}):
                    yield route.path_format, method.lower(), operation, bool(handler.opt.get("open"))


def _media(content: Content | None) -> Mapping[str, type[BaseModel] | Schema]:
    return {JSON: content} if isinstance(content, type) else content or {}


def _content(content: Content, references: _References, mode: JsonSchemaMode, example: object) -> Schema:
    """The example goes with the first media type."""
    described: Schema = {
        media: {"schema": references[each, mode] if isinstance(each, type) else each}
        for media, each in _media(content).items()
    }
    if example is not None:
        next(iter(described.values()))["example"] = example
    return described


def _entry(operation: Operation, references: _References, *, is_open: bool) -> Schema:
    answer = _abridged(operation.answer_example().model_dump(mode="json")) if operation.answer_example else None
    done = "Готово." if answer is None else "Готово. Длинные списки в примере сокращены."
    responses = {
        "200": {"description": done, "content": _content(operation.returns, references, "serialization", answer)}
    }
    statuses = {
        400,
        *operation.statuses,
        *(() if is_open else (401, 429)),
        *((403, 413, 422) if operation.body else ()),
    }
    problem = {MEDIA_TYPE: {"schema": references[Problem, "serialization"]}}
    responses |= {str(status): {"description": f"{TITLES[status]}.", "content": problem} for status in sorted(statuses)}
    entry: Schema = {"operationId": operation.id, "summary": operation.summary, "tags": [operation.tag]}
    if operation.description:
        entry["description"] = operation.description
    if operation.parameters:
        entry["parameters"] = list(operation.parameters)
    if operation.body:
        body = _content(operation.body, references, "validation", operation.example)
        entry["requestBody"] = {"required": True, "content": body}
    if is_open:
        entry["security"] = []
    return entry | {"responses": responses}


def _abridged(value: Any) -> Any:
    """A whole selection is about 100 kB, too much for an example."""
    if isinstance(value, dict):
        return {key: _abridged(each) for key, each in value.items()}
    return [_abridged(each) for each in value[:_EXAMPLE_ITEMS]] if isinstance(value, list) else value
