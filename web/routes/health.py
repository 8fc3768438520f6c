"""`/health`, for a load balancer. The versions show whether all workers answer from the same catalog."""

from functools import cache
from typing import Literal

from litestar import Response, Router, route
from pydantic import BaseModel, Field

from tools.base.versions import versions
from web.access import OPEN
from web.bodies import json_response
from web.openapi import Operation


class Health(BaseModel):
    status: Literal["ok"]
    version: str = Field(description="Версия программы.")
    catalog: str = Field(description="Версия каталога.")


@cache
def _health() -> Health:
    found = versions()
    return Health(status="ok", version=found["product"], catalog=found["catalog"])


@route("/", http_method=["GET", "HEAD"], opt=Operation("health", "Сервер работает", "Сервер", Health).opt)
async def health() -> Response[bytes]:
    return json_response(_health())


router = Router("/health", route_handlers=[health], opt=OPEN)
