"""Runs uploaded tables in child processes, a few at a time.

A thread would not do: a table is seconds of pure Python, and it would hold the interpreter lock against every request.
"""

import json
import logging
import subprocess
from collections.abc import Awaitable, Callable, Mapping
from contextlib import ExitStack
from tempfile import TemporaryDirectory
from typing import Any

import anyio

from assistant import batch
from assistant.processes import OWN_GROUP, child_command, child_environment
from tools.base.errors import InputError
from web.problems import HttpProblem, no_room
from web.turns import Queue

Event = dict[str, Any]
AT_ONCE = 2
WAITING = 8
_LONGEST_RUN_S = 900
_log = logging.getLogger("mufta.batch")


class Uploads:
    """One server process's queue."""

    def __init__(self, at_once: int = AT_ONCE, waiting: int = WAITING) -> None:
        self._queue = Queue(at_once, waiting, "Сервер занят другими таблицами. Повторите через минуту.", 60)

    async def run(
        self, content: bytes, order: Mapping[str, object], on_progress: Callable[[Event], Awaitable[None]]
    ) -> tuple[Event, bytes]:
        """The worker's last event, and the file that it wrote. Cancelling kills the worker."""
        with self._queue.place(), ExitStack() as stack:
            try:
                name = stack.enter_context(TemporaryDirectory(prefix="mufta-", ignore_cleanup_errors=True))
                folder = anyio.Path(name)
                await (folder / "input").write_bytes(content)
                await (folder / "order.json").write_text(json.dumps(order), encoding="ascii")
            except OSError:
                raise no_room() from None
            async with self._queue.turns:
                last = await _work(name, on_progress)
            return last, await (folder / "output").read_bytes()


async def _work(folder: str, on_progress: Callable[[Event], Awaitable[None]]) -> Event:
    # A traceback may quote the user's cells, and the log must hold none.
    child = subprocess.Popen(
        child_command(f"{batch.__name__}.worker", folder),
        env=child_environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        **OWN_GROUP,
    )
    with child, anyio.move_on_after(_LONGEST_RUN_S):
        assert child.stdout
        try:
            while line := await anyio.to_thread.run_sync(child.stdout.readline, abandon_on_cancel=True):
                event: Event = json.loads(line)
                if "summary" in event:
                    return event
                if "no_room" in event:
                    raise no_room()
                if "error" in event:
                    raise HttpProblem(413, event["error"]) if event["too_large"] else InputError("", event["error"])
                await on_progress(event)
        finally:
            child.kill()
        _log.error("Обработка таблицы оборвалась, код завершения %s", child.wait())
        raise HttpProblem(500, "Сбой на сервере, таблица не обработана. Причину покажет команда mufta batch.")
    raise HttpProblem(503, "Таблица считалась слишком долго. Разделите её на части или запустите mufta batch.")
