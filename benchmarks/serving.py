"""Measures of one server with one worker, over kept-alive loopback connections.

The client is `http.client`, which adds little of its own: a heavier one would pad /health and flatter every ratio.
"""

import json
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from itertools import islice
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.plan import Plan, Row, WrongAnswer
from benchmarks.server import Server, running_server
from benchmarks.workload import Drive, hard_messages

SELECT = "/api/v1/tools/select_coupling"
CHAT = "/api/v1/chat"
_FAMILIES = 20
_WARM_UP_ROUNDS = 20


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


def _check_selection(output: dict[str, Any], drive: Drive) -> None:
    if len(output.get("candidates", []) + output.get("refused", [])) != _FAMILIES:
        raise WrongAnswer(f"not every family was tried for {drive}")


def latency(plan: Plan, drives: Iterator[Drive]) -> list[Row]:
    """The kinds take turns in short runs: noise falls on all alike, and /health is not timed on a cooled cache."""
    health_s: list[float] = []
    select_s: list[float] = []
    chat_s: list[float] = []
    with running_server() as server, closing(server.connect()) as connection:
        for _ in range(0, _WARM_UP_ROUNDS + plan.rounds, 10):
            health_s += [_timed(connection, "/health")[0] for _ in range(10)]
            selected = [(each, *_timed(connection, SELECT, each.arguments())) for each in islice(drives, 10)]
            said = [(each, *_timed(connection, CHAT, {"message": each.message()})) for each in islice(drives, 10)]
            for drive, took_s, answer in selected:
                _check_selection(json.loads(answer), drive)
                select_s.append(took_s)
            for drive, took_s, answer in said:
                _check_selection(next((call["output"] for call in json.loads(answer)["calls"]), {}), drive)
                chat_s.append(took_s)
    health_ms, select_ms, chat_ms = (1000 * median(each[_WARM_UP_ROUNDS:]) for each in (health_s, select_s, chat_s))
    return [
        Row(
            measure,
            took_ms / health_ms,
            target,
            "×",
            f"{took_ms:.2f} ms / {health_ms:.3f} ms, medians of {plan.rounds}",
        )
        for measure, took_ms, target in (
            ("`select_coupling` over all families, against `/health`", select_ms, 15),
            ("a chat turn with the built-in reader, against `/health`", chat_ms, 25),
        )
    ]


def longest_message(plan: Plan, _: Iterator[Drive]) -> list[Row]:
    with running_server() as server, closing(server.connect()) as connection:
        messages = islice(hard_messages(), plan.hard_messages)
        timed = [(_timed(connection, CHAT, {"message": text})[0], name) for name, text in messages]
    worst_s, name = max(timed)
    return [Row("the worst message of 20 000 characters", worst_s, 1, " s", f"`{name}`, of {len(timed)} kinds")]


def load(plan: Plan, drives: Iterator[Drive]) -> list[Row]:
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

    with running_server() as server:
        started_s = time.monotonic()
        with ThreadPoolExecutor(plan.clients) as pool:
            for future in [pool.submit(client, server, started_s + plan.load_s) for _ in range(plan.clients)]:
                future.result()
        took_s = time.monotonic() - started_s
        if not taken_s or server.process.poll() is not None:
            raise WrongAnswer(f"the server did not bear the load: {errors[:1]}\n{server.log()[-2000:]}")
        resident_mb, how = _resident_mb(server.process.pid)
    figures = f"{len(taken_s)} answers, {len(taken_s) / took_s:.0f} a second, the slowest in {max(taken_s):.2f} s"
    measure = f"one worker, {plan.clients} clients for {plan.load_s:g} s"
    return [
        Row(f"{measure}: errors", len(errors), 0, "", f"{figures}; first: {errors[0]!r}" if errors else figures),
        Row(f"{measure}: resident memory", resident_mb, 150, " MB", how),
    ]


def _resident_mb(pid: int) -> tuple[float, str]:
    status = Path(f"/proc/{pid}/status")
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) * 1024 / 1e6, "at its peak"
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(pid)])) * 1024 / 1e6, "at the end"
