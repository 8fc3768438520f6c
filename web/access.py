"""Keys and the rate limit. They cover every route that is not marked `OPEN`, so a new route starts closed."""

import hashlib
import math
from typing import Any

from litestar.connection import ASGIConnection
from litestar.handlers import BaseRouteHandler

from web.problems import HttpProblem
from web.rate_limit import RateLimit, client_of
from web.settings import Settings

# As `opt=OPEN`, for what computes nothing: the page's shell, assets, the API's description, /health.
OPEN = {"open": True}


class Access:
    """A Litestar guard."""

    def __init__(self, settings: Settings) -> None:
        self._digests = frozenset(map(_digest, settings.api_keys))
        self._limit = RateLimit(settings.requests_per_minute) if settings.requests_per_minute else None

    async def __call__(self, connection: ASGIConnection[Any, Any, Any, Any], handler: BaseRouteHandler) -> None:
        if not (self._digests or self._limit) or handler.opt.get("open"):
            return
        offered = _offered_keys(connection)
        known = next((digest for digest in map(_digest, offered) if digest in self._digests), None)
        # A wrong key earns no allowance of its own: such requests count against the address.
        self._spend(known or client_of(connection.client.host if connection.client else ""))
        if self._digests and not known:
            cause = "Ключ доступа не подходит." if offered else "Нужен ключ доступа."
            raise HttpProblem(
                401,
                f"{cause} Он передаётся в заголовке «Authorization: Bearer КЛЮЧ» или «X-API-Key: КЛЮЧ».",
                headers={"WWW-Authenticate": "Bearer"},
            )

    def _spend(self, client: str) -> None:
        if self._limit and (wait_s := math.ceil(self._limit.spend(client))):
            raise HttpProblem(
                429,
                f"Превышен предел запросов: {self._limit.per_minute} в минуту. Повторите через {wait_s} с.",
                headers={"Retry-After": str(wait_s)},
            )


def _offered_keys(connection: ASGIConnection[Any, Any, Any, Any]) -> list[str]:
    scheme, _, token = connection.headers.get("authorization", "").partition(" ")
    keys = token if scheme.lower() == "bearer" else "", connection.headers.get("x-api-key", "")
    return [key.strip() for key in keys if key.strip()]


def _digest(key: str) -> str:
    """Digests are compared in place of keys, so the time that a comparison takes tells nothing of a key."""
    return hashlib.sha256(key.encode()).hexdigest()
