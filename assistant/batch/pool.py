"""Calls a function on chunks of work in several processes, and gives the results back in order.

The workers are new interpreters on pipes, the same on every system. `multiprocessing` would run a host program's main
module again in each, and would leave them running when their parent is killed.
"""

import gc
import logging
import math
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from assistant.processes import OWN_GROUP, child_command, child_environment

_Chunk = TypeVar("_Chunk")
_Result = TypeVar("_Result")
# Chunks in flight for each worker: one slow chunk must not leave the others idle.
_AHEAD = 3
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")
_log = logging.getLogger("mufta.batch")


def cores() -> int:
    """Those that this process may use. A container sees all of its machine's, whatever its quota."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = map(int, _CPU_QUOTA.read_text(encoding="ascii").split())
        count = min(count, math.ceil(quota / period))
    return count


def in_order(
    function: Callable[[_Chunk], list[_Result]], chunks: Iterable[_Chunk], workers: int
) -> Generator[_Result, None, None]:
    """What `function` gives for each chunk, item by item. Closing the generator ends the workers.

    A chunk that a worker fails on is done again here. So an exception reaches the caller as itself and in its turn,
    and a worker that dies loses nothing.
    """
    with ExitStack() as stack:
        idle: SimpleQueue[_Worker[_Chunk, _Result]] = SimpleQueue()
        started = _start(function, workers, stack) if workers > 1 else []
        if not started:
            for chunk in chunks:
                yield from function(chunk)
            return
        threads = ThreadPoolExecutor(len(started))
        stack.callback(threads.shutdown, cancel_futures=True)
        for worker in started:
            idle.put(worker)
            # First of all, since a thread waits for its worker's answer.
            stack.callback(worker.kill)

        def ask(chunk: _Chunk) -> list[_Result] | None:
            worker = idle.get()
            try:
                return worker.call(chunk)
            finally:
                idle.put(worker)

        flying: deque[tuple[_Chunk, Future[list[_Result] | None]]] = deque()

        def oldest() -> list[_Result]:
            chunk, future = flying.popleft()
            results = future.result()
            return function(chunk) if results is None else results

        for chunk in chunks:
            flying.append((chunk, threads.submit(ask, chunk)))
            if len(flying) >= _AHEAD * len(started):
                yield from oldest()
        while flying:
            yield from oldest()


def _start(
    function: Callable[[_Chunk], list[_Result]], count: int, stack: ExitStack
) -> "list[_Worker[_Chunk, _Result]]":
    started = []
    try:
        for _ in range(count):
            started.append(_Worker(function))
            stack.callback(started[-1].close)
    except OSError:
        _log.warning("Запущено рабочих процессов: %d из %d. Таблица будет считаться дольше.", len(started), count)
    return started


class _Worker(Generic[_Chunk, _Result]):
    def __init__(self, function: Callable[[_Chunk], list[_Result]]) -> None:
        self._function, self._is_gone = function, False
        self._process = subprocess.Popen(
            child_command(__name__),
            env=child_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **OWN_GROUP,
        )

    def call(self, chunk: _Chunk) -> list[_Result] | None:
        """None if the function raised or the process is gone."""
        assert self._process.stdin and self._process.stdout
        results: list[_Result] | None = None
        if self._is_gone:
            return results
        try:
            self._process.stdin.write(pickle.dumps(pickle.dumps((self._function, chunk))))
            self._process.stdin.flush()
            results = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            if not self._is_gone:
                _log.warning("Рабочий процесс оборвался. Его строки посчитает основной, это займёт больше времени.")
            self.kill()
        return results

    def kill(self) -> None:
        self._is_gone = True
        self._process.kill()

    def close(self) -> None:
        self.kill()
        # A pipe to a dead process cannot be flushed.
        with suppress(OSError), self._process:
            pass


def _listen(tasks: SimpleQueue[bytes]) -> None:
    """The pipe closes when the parent ends, however it ends, and the worker then leaves even in mid-chunk."""
    try:
        while True:
            # Still packed: unpacking imports modules, and this thread must keep listening.
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _serve() -> None:
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    # A row makes thousands of short-lived objects, and by default would be searched for cycles several times.
    gc.set_threshold(20_000)
    tasks: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(tasks,), daemon=True).start()
    try:
        while True:
            function, chunk = pickle.loads(tasks.get())
            results: list[Any] | None = None
            with suppress(Exception):
                results = function(chunk)
            answers.write(pickle.dumps(results))
            answers.flush()
    finally:
        # With no traceback: it may quote the user's cells, and the parent tells of the loss.
        os._exit(1)


if __name__ == "__main__":
    _serve()
