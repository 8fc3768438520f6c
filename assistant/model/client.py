"""Requests to an OpenAI-compatible server: counted, retried within the count, and carrying nothing stray."""

import asyncio
import ssl
from collections.abc import Sequence
from functools import cache
from ipaddress import ip_address
from typing import Any, Self, cast
from urllib.parse import urlsplit

import httpx2
import openai
from openai.resources.chat import AsyncCompletions

from assistant.model.settings import Settings
from assistant.model.wire import Message, ModelError, Reply, ServerError, parse_reply, server_error

MOST_REQUESTS = 8
RETRY_PAUSES_S = (0.25, 1.0)
_LONGEST_PAUSE_S = 5
_LARGEST_REPLY_BYTES = 1024 * 1024
_PASSING_STATUSES = frozenset({408, 429, 500, 502, 503, 504, 529})
_EFFORT = "reasoning_effort"
# Besides the operator's own, the fields that a refusal may be about, the most telling first.
_SUSPECTS = (_EFFORT, "reasoning_content", "tool_choice", "tools", "messages")
_SENT_HEADERS = frozenset({"host", "accept", "accept-encoding", "content-type", "content-length", "user-agent"})


@cache
def tls_context() -> ssl.SSLContext:
    """Loading the certificates takes longer than a whole turn of the built-in dialogue, so it is done once."""
    return httpx2.create_ssl_context()


def _is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class Client:
    """One turn's connection. The deadline is the caller's."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._requests = 0
        self._pauses_s = list(RETRY_PAUSES_S)
        self._extra_body = dict(settings.extra_body)
        http = httpx2.AsyncClient(
            verify=tls_context(),
            # A proxy meant for the internet must not see the talk with a local model.
            trust_env=not _is_loopback(settings.base_url),
            follow_redirects=False,
            event_hooks={"request": [self._set_headers]},
        )
        # The library refuses an empty key; the real one is set with the other headers.
        self._api = openai.AsyncOpenAI(
            base_url=settings.base_url, api_key="none", timeout=None, max_retries=0, http_client=http
        )

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._api.close()

    async def _set_headers(self, request: httpx2.Request) -> None:
        """The library adds what it finds in `OPENAI_*` variables, and those were set for some other server."""
        for name in [*request.headers]:
            if name not in _SENT_HEADERS and name != "x-stainless-raw-response":
                del request.headers[name]
        if self._settings.api_key:
            request.headers["Authorization"] = f"Bearer {self._settings.api_key}"
        if self._settings.project:
            request.headers["OpenAI-Project"] = self._settings.project
        if self._settings.is_yandex:
            request.headers["x-data-logging-enabled"] = "false"

    async def complete(self, messages: Sequence[Message], tools: Sequence[Message]) -> Reply:
        """Raises `ModelError`."""
        while self._requests < MOST_REQUESTS:
            self._requests += 1
            asked_s, fields = 0.0, [*self._extra_body, *_SUSPECTS]
            failure: ModelError
            try:
                return parse_reply(await self._post(messages, tools), self._requests, fields)
            except openai.APIStatusError as error:
                failure = server_error(error.body, error.status_code, fields)
                asked = error.response.headers.get("retry-after", "")
                asked_s = float(asked) if asked.isdecimal() else 0
            except ServerError as error:
                failure = error
            except (openai.APIConnectionError, httpx2.HTTPError) as error:
                failure = ModelError(f"no connection to the server ({type(error.__cause__ or error).__name__})")
            if isinstance(failure, ServerError) and failure.status not in _PASSING_STATUSES:
                # OpenAI's newer models think by default, and take tools here only if told not to.
                if failure.field != _EFFORT or _EFFORT in self._extra_body:
                    raise failure
                self._extra_body[_EFFORT] = "none"
                continue
            if not self._pauses_s or asked_s > _LONGEST_PAUSE_S:
                raise failure
            await asyncio.sleep(max(self._pauses_s.pop(0), asked_s))
        raise ModelError(f"no answer in {MOST_REQUESTS} requests")

    async def _post(self, messages: Sequence[Message], tools: Sequence[Message]) -> bytes:
        # The completion itself is not streamed; its body is read in pieces only to bound its size.
        async with AsyncCompletions(self._api).with_streaming_response.create(
            model=self._settings.model,
            messages=cast(Any, messages),
            tools=cast(Any, tools),
            tool_choice="auto",
            extra_body=self._extra_body,
        ) as response:
            body = bytearray()
            async for piece in response.iter_bytes():
                body += piece
                if len(body) > _LARGEST_REPLY_BYTES:
                    raise ModelError("the reply is too large")
            return bytes(body)
