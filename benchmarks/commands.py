"""Measures of whole commands, each in a new process."""

import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import median
from tempfile import TemporaryFile
from typing import NamedTuple

from benchmarks.plan import Plan, Row, WrongAnswer
from benchmarks.processes import descendants, resident_mb
from benchmarks.server import MUFTA, plain_environment
from benchmarks.sides import Side, Sides
from benchmarks.workload import Drive

_PATIENCE_S = 900
_LOOK_EVERY_S = 0.02


class Run(NamedTuple):
    """`peaks_mb` has a figure for the command and for each process that it started, if they were watched."""

    took_s: float
    peaks_mb: list[float]
    output: str


def run(command: Sequence[str], side: Side, *, watch_memory: bool = False) -> Run:
    """Watching the memory takes the processor, so the time of such a run means little."""
    environment = plain_environment() | side.variables
    # An installed product has its bytecode; compiling it on every run would be timed otherwise.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    peaks_mb: dict[int, float] = {}
    with TemporaryFile() as log:
        started_s = time.perf_counter()
        process = subprocess.Popen(command, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        watchdog = threading.Timer(_PATIENCE_S, process.kill)
        watchdog.start()
        try:
            while watch_memory and process.poll() is None:
                for pid in process.pid, *descendants(process.pid):
                    peaks_mb[pid] = max(peaks_mb.get(pid, 0), resident_mb(pid))
                time.sleep(_LOOK_EVERY_S)
            process.wait()
            took_s = time.perf_counter() - started_s
        finally:
            watchdog.cancel()
            process.kill()
        log.seek(0)
        output = log.read().decode(errors="replace")
    if process.returncode:
        raise WrongAnswer(f"{side.name}: {' '.join(command)} ended with {process.returncode}:\n{output[-2000:]}")
    return Run(took_s, list(peaks_mb.values()), output)


def cold_start(plan: Plan, drives: Iterator[Drive], sides: Sides) -> list[Row]:
    """The first pair is not counted: it writes the bytecode and the catalog's cache, as a user's first run does."""
    asked_s, imported_s = [], []
    for drive in islice(drives, plan.cold_starts + 1):
        asked = run([*MUFTA, "ask", drive.message()], sides.new)
        if "Н·м" not in asked.output:
            raise WrongAnswer(f"no torque in the answer to {drive.message()!r}:\n{asked.output}")
        asked_s.append(asked.took_s)
        imported_s.append(run([sys.executable, "-c", "import litestar"], sides.new).took_s)
    ask_ms, import_ms = 1000 * median(asked_s[1:]), 1000 * median(imported_s[1:])
    figures = f"{ask_ms:.0f} ms / {import_ms:.0f} ms, medians of {plan.cold_starts}"
    return [Row("a cold `mufta ask`, against `import litestar`", ask_ms / import_ms, "≤", 1.5, "×", figures)]
