"""Measures of whole commands, each in a new process."""

import csv
import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

from benchmarks.plan import Plan, Row, WrongAnswer
from benchmarks.server import MUFTA, plain_environment
from benchmarks.workload import TABLE_HEADER, Drive

_PATIENCE_S = 900
_RSS_UNIT_BYTES = 1 if sys.platform == "darwin" else 1024


class _Run(NamedTuple):
    took_s: float
    peak_mb: float
    output: str


def _run(command: Sequence[str]) -> _Run:
    """A child's peak memory starts from its parent's, which is why the benchmark never imports the product."""
    environment = plain_environment()
    # An installed product has its bytecode; compiling it on every run would be timed otherwise.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    with TemporaryFile() as log:
        started_s = time.perf_counter()
        process = subprocess.Popen(command, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        watchdog = threading.Timer(_PATIENCE_S, process.kill)
        watchdog.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            took_s = time.perf_counter() - started_s
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            watchdog.cancel()
            process.kill()
        log.seek(0)
        output = log.read().decode(errors="replace")
    if process.returncode:
        raise WrongAnswer(f"{' '.join(command)} ended with {process.returncode}:\n{output[-2000:]}")
    return _Run(took_s, usage.ru_maxrss * _RSS_UNIT_BYTES / 1e6, output)


def cold_start(plan: Plan, drives: Iterator[Drive]) -> list[Row]:
    """The first pair is not counted: it writes the bytecode and the catalog's cache, as a user's first run does."""
    asked_s, imported_s = [], []
    for drive in islice(drives, plan.cold_starts + 1):
        asked = _run([*MUFTA, "ask", drive.message()])
        if "Н·м" not in asked.output:
            raise WrongAnswer(f"no torque in the answer to {drive.message()!r}:\n{asked.output}")
        asked_s.append(asked.took_s)
        imported_s.append(_run([sys.executable, "-c", "import litestar"]).took_s)
    ask_ms, import_ms = 1000 * median(asked_s[1:]), 1000 * median(imported_s[1:])
    figures = f"{ask_ms:.0f} ms / {import_ms:.0f} ms, medians of {plan.cold_starts}"
    return [Row("a cold `mufta ask`, against `import litestar`", ask_ms / import_ms, 1.5, "×", figures)]


def batch(plan: Plan, drives: Iterator[Drive]) -> list[Row]:
    _batch_run(list(islice(drives, 1)))
    small, large = (_batch_run(list(islice(drives, rows))) for rows in (plan.table_rows, 10 * plan.table_rows))
    measure = f"a batch of {10 * plan.table_rows} rows, against {plan.table_rows}"
    return [
        Row(f"{measure}: time", large.took_s / small.took_s, 11, "×", f"{large.took_s:.1f} s / {small.took_s:.1f} s"),
        Row(
            f"{measure}: memory",
            large.peak_mb / small.peak_mb,
            1.5,
            "×",
            f"{large.peak_mb:.0f} MB / {small.peak_mb:.0f} MB at the peak, CSV to XLSX",
        ),
    ]


def _batch_run(drives: list[Drive]) -> _Run:
    with TemporaryDirectory() as folder:
        table, result = Path(folder, "drives.csv"), Path(folder, "couplings.xlsx")
        with table.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows([TABLE_HEADER, *(each.cells() for each in drives)])
        done = _run([*MUFTA, "batch", str(table), "-o", str(result)])
        selected = sum(map(int, re.findall(r"(?i)подобрана(?: с оговоркой)?: (\d+)", done.output)))
        if selected < 0.9 * len(drives):
            raise WrongAnswer(f"only {selected} of {len(drives)} rows got a coupling:\n{done.output}")
    return done
