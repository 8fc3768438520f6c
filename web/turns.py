"""Slow work: a few at a time, a bounded queue, and none for a client who has left."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import anyio
from litestar.types import Receive

from assistant.disk import DiskError
from web.bodies import AnyRequest
from web.problems import HttpProblem, no_room

_Made = TypeVar("_Made")
# More files at once would only take the processor from other requests.
FILES_AT_ONCE = 2
FILES_WAITING = 16


class Queue:
    """One server process's. Whoever holds a `place` may wait for one of the `turns`."""

    def __init__(self, at_once: int, waiting: int, busy: str, retry_s: int) -> None:
        self.turns = anyio.Semaphore(at_once)
        self._places, self._busy, self._retry_s = at_once + waiting, busy, retry_s

    @contextmanager
    def place(self) -> Iterator[None]:
        if not self._places:
            raise HttpProblem(503, self._busy, headers={"Retry-After": str(self._retry_s)})
        self._places -= 1
        try:
            yield
        finally:
            self._places += 1


async def make_file(request: AnyRequest, make: Callable[[], _Made]) -> _Made:
    """Calls `make` in a thread when its turn comes. The request's body must have been read."""
    state = request.app.state
    if "files" not in state:
        busy = "Сервер занят другими записками и чертежами. Повторите через несколько секунд."
        state.files = Queue(FILES_AT_ONCE, FILES_WAITING, busy, 5)
    queue: Queue = state.files
    with queue.place():
        has_turn = False
        try:
            async with anyio.create_task_group() as waiting:
                waiting.start_soon(cancel_on_leaving, request.receive, waiting.cancel_scope)
                await queue.turns.acquire()
                has_turn = True
                waiting.cancel_scope.cancel()
            if not has_turn:
                raise HttpProblem(400, "Соединение закрыто до ответа.")
            return await anyio.to_thread.run_sync(make)
        except DiskError:
            raise no_room() from None
        finally:
            if has_turn:
                queue.turns.release()


async def cancel_on_leaving(receive: Receive, work: anyio.CancelScope) -> None:
    while (await receive())["type"] != "http.disconnect":
        await anyio.lowlevel.checkpoint()
    work.cancel()
