"""The `MUFTA_LLM_*` variables. No error repeats a value, since a key may have been pasted into any of them."""

import json
import os
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from tools.base.errors import InputError

_PREFIX = "MUFTA_LLM_"
# What the loop itself puts into a request, or would be broken by.
_OWN_FIELDS = frozenset({"model", "messages", "tools", "tool_choice", "stream", "n"})


@dataclass(frozen=True, slots=True)
class Settings:
    model: str
    base_url: str
    api_key: str = field(default="", repr=False)
    timeout_s: float = 30
    context_tokens: int = 8192
    extra_body: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def project(self) -> str:
        """YandexGPT wants the folder of `gpt://FOLDER/…` in a header as well."""
        return self.model.split("/")[2] if self.model.startswith("gpt://") else ""

    @property
    def is_yandex(self) -> bool:
        """Its models are named by a URI, also behind a gateway."""
        host = urlsplit(self.base_url).hostname or ""
        return self.model.startswith(("gpt://", "ds://")) or host.endswith((".yandex.net", ".yandexcloud.net"))


def from_environment() -> Settings | None:
    """None when no model is named. Raises `InputError` for a value that cannot work."""
    if not (model := _variable("MODEL")):
        return None
    key = _variable("API_KEY")
    if not (key.isascii() and key.isprintable()):
        raise InputError(f"{_PREFIX}API_KEY", "В ключе допустимы только печатные символы ASCII.")
    return Settings(
        model=model,
        base_url=_base_url(),
        api_key=key,
        timeout_s=_number("TIMEOUT", 30, 0.01, 3600, "секунд"),
        context_tokens=int(_number("CONTEXT", 8192, 6144, 10_000_000, "токенов")),
        extra_body=_extra_body(),
    )


def _variable(name: str) -> str:
    return os.environ.get(_PREFIX + name, "").strip()


def _base_url() -> str:
    """There is no default: a user's words go only where the operator has pointed."""
    url = _variable("BASE_URL")
    try:
        parts = urlsplit(url)
        is_address = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and url.isprintable()
        if is_address and not ("@" in parts.netloc or parts.query or parts.fragment):
            return url
    except ValueError:
        pass
    raise InputError(
        f"{_PREFIX}BASE_URL", "Нужен адрес сервера модели без пароля и параметров, например http://127.0.0.1:11434/v1."
    )


def _number(name: str, default: float, least: float, most: float, unit: str) -> float:
    try:
        if least <= (value := float(_variable(name).replace(",", ".") or default)) <= most:
            return value
    except ValueError:
        pass
    raise InputError(_PREFIX + name, f"Нужно число {unit} от {least} до {most}.")


def _extra_body() -> dict[str, Any]:
    try:
        body = json.loads(_variable("EXTRA_BODY") or "{}")
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict) or body.keys() & _OWN_FIELDS:
        raise InputError(
            f"{_PREFIX}EXTRA_BODY",
            f'Нужен объект JSON, например {{"reasoning_effort": "none"}}, без полей {", ".join(sorted(_OWN_FIELDS))}.',
        )
    return body
