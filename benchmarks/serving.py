"""Measures of servers with one worker, over kept-alive loopback connections.

The client is `http.client`, which adds little of its own: a heavier one would pad both sides and hide their difference.
"""

import json
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPException
from itertools import islice
from statistics import median
from typing import Any, NamedTuple

from benchmarks.plan import Plan, Row, WrongAnswer, speedup
from benchmarks.processes import resident_mb
from benchmarks.server import Server, running_server
from benchmarks.sides import Side, Sides
from benchmarks.workload import Drive, hard_messages

SELECT = "/api/v1/tools/select_coupling"
CHAT = "/api/v1/chat"
CATALOG = "/api/v1/tools/lookup_catalog"
_LIMIT = 3
_WARM_UP_ROUNDS = 20
_IN_A_ROW = 10


def _timed(connection: HTTPConnection, path: str, payload: object = None) -> tuple[float, bytes]:
    """Seconds from the request to the last byte of the answer, and that answer."""
    body = None if payload is None else json.dumps(payload, ensure_ascii=False).encode()
    started_s = time.perf_counter()
    connection.request("GET" if body is None else "POST", path, body, {"Content-Type": "application/json"})
    response = connection.getresponse()
    answer = response.read()
    took_s = time.perf_counter() - started_s
    if response.status != 200:
        raise WrongAnswer(f"{path} answered {response.status}: {answer[:300].decode(errors='replace')}")
    return took_s, answer


class _Client:
    """Times one side's requests, and checks that each did the work."""

    def __init__(self, side: Side, stack: ExitStack) -> None:
        self._name = side.name
        self._connection = stack.enter_context(
            closing(stack.enter_context(running_server(own_group=False, **side.variables)).connect())
        )
        listed = json.loads(_timed(self._connection, CATALOG, {})[1])["families"]
        self.families = sum(not each.get("only_by_name") for each in listed)

    def best(self, drive: Drive) -> float:
        took_s, answer = _timed(self._connection, SELECT, drive.arguments() | {"limit": _LIMIT})
        output = json.loads(answer)
        if len(output["candidates"]) > _LIMIT:
            raise WrongAnswer(f"{self._name}: more than {_LIMIT} candidates for {drive}")
        if not output["candidates"]:
            self._check_whole(output, drive)
        return took_s

    def whole(self, drive: Drive) -> float:
        took_s, answer = _timed(self._connection, SELECT, drive.arguments())
        self._check_whole(json.loads(answer), drive)
        return took_s

    def chat(self, drive: Drive) -> float:
        took_s, answer = _timed(self._connection, CHAT, {"message": drive.message()})
        self._check_whole(next((call["output"] for call in json.loads(answer)["calls"]), {}), drive)
        return took_s

    def _check_whole(self, output: dict[str, Any], drive: Drive) -> None:
        if len(output.get("candidates", []) + output.get("refused", [])) != self.families:
            raise WrongAnswer(f"{self._name}: not every family was tried for {drive}")


class _Pair(NamedTuple):
    measure: str
    new: Callable[[_Client, Drive], float]
    old: Callable[[_Client, Drive], float]
    target: float
    aim: float | None = None


_PAIRS = (
    _Pair(f"`select_coupling` with `limit: {_LIMIT}`", _Client.best, _Client.whole, 2.5, aim=3),
    _Pair("`select_coupling`, the whole result", _Client.whole, _Client.whole, 1),
    _Pair("a chat turn with the built-in reader", _Client.chat, _Client.chat, 1),
)


def latency(plan: Plan, drives: Iterator[Drive], sides: Sides) -> list[Row]:
    with ExitStack() as stack:
        new, old = _Client(sides.new, stack), _Client(sides.old, stack) if sides.old else None
        return [_compare(pair, new, old, plan, drives) for pair in _PAIRS]


def _compare(pair: _Pair, new: _Client, old: _Client | None, plan: Plan, drives: Iterator[Drive]) -> Row:
    """The sides take turns on the same drives, in short runs: noise falls on both, and neither is timed cold."""
    new_s: list[float] = []
    old_s: list[float] = []
    turns = [(new, pair.new, new_s), *([(old, pair.old, old_s)] if old else [])]
    for _ in range(0, _WARM_UP_ROUNDS + plan.rounds, _IN_A_ROW):
        same = list(islice(drives, _IN_A_ROW))
        for client, request, taken_s in turns:
            taken_s.extend(request(client, drive) for drive in same)
        turns.reverse()
    new_ms = 1000 * median(new_s[_WARM_UP_ROUNDS:])
    old_ms = 1000 * median(old_s[_WARM_UP_ROUNDS:]) if old else None
    against = f" against {old_ms:.2f} ms for {old.families}" if old else ""
    figures = f"{new_ms:.2f} ms for {new.families} families{against}, medians of {plan.rounds}"
    return Row(f"{pair.measure}: speed-up", speedup(old_ms, new_ms), "≥", pair.target, "×", figures, pair.aim)


def longest_message(plan: Plan, _: Iterator[Drive], sides: Sides) -> list[Row]:
    with running_server(own_group=False, **sides.new.variables) as server, closing(server.connect()) as connection:
        messages = islice(hard_messages(), plan.hard_messages)
        timed = [(_timed(connection, CHAT, {"message": text})[0], name) for name, text in messages]
    worst_s, name = max(timed)
    return [Row("the worst message of 20 000 characters", worst_s, "≤", 1, " s", f"`{name}`, of {len(timed)} kinds")]


def load(plan: Plan, drives: Iterator[Drive], sides: Sides) -> list[Row]:
    """Every client sends a selection and a chat turn by turns, without a pause."""
    lock = threading.Lock()
    taken_s: list[float] = []
    errors: list[Exception] = []

    def client(server: Server, deadline_s: float) -> None:
        with closing(server.connect()) as connection:
            for number in range(plan.most_requests // plan.clients):
                if time.monotonic() > deadline_s:
                    return
                with lock:
                    drive = next(drives)
                request = (CHAT, {"message": drive.message()}) if number % 2 else (SELECT, drive.arguments())
                try:
                    taken_s.append(_timed(connection, *request)[0])
                except (OSError, HTTPException, WrongAnswer) as error:
                    errors.append(error)
                    connection.close()

    with running_server(own_group=False, **sides.new.variables) as server:
        started_s = time.monotonic()
        with ThreadPoolExecutor(plan.clients) as pool:
            for future in [pool.submit(client, server, started_s + plan.load_s) for _ in range(plan.clients)]:
                future.result()
        took_s = time.monotonic() - started_s
        if not taken_s or server.process.poll() is not None:
            raise WrongAnswer(f"the server did not bear the load: {errors[:1]}\n{server.log()[-2000:]}")
        peak_mb = resident_mb(server.process.pid)
    figures = f"{len(taken_s)} answers, {len(taken_s) / took_s:.0f} a second, the slowest in {max(taken_s):.2f} s"
    measure = f"one worker, {plan.clients} clients for {plan.load_s:g} s"
    return [
        Row(f"{measure}: errors", len(errors), "≤", 0, "", f"{figures}; first: {errors[0]!r}" if errors else figures),
        Row(f"{measure}: resident memory", peak_mb, "≤", 150, " MB", "at its peak"),
    ]
