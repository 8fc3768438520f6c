"""A long table from CSV to XLSX: its time beside the baseline's, and its memory."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.commands import Run, run
from benchmarks.plan import Plan, Row, WrongAnswer, speedup
from benchmarks.server import MUFTA
from benchmarks.sides import Side, Sides
from benchmarks.workload import TABLE_HEADER, Drive


def batch(plan: Plan, drives: Iterator[Drive], sides: Sides) -> list[Row]:
    """This tree runs before and after the baseline, so that a drift in the machine's speed falls on both alike."""
    table = list(islice(drives, plan.table_rows))
    for side in filter(None, (sides.new, sides.old)):
        _run(side, table[:1])
    before_s = _run(sides.new, table).took_s
    old_s = _run(sides.old, table).took_s if sides.old else None
    after_s = _run(sides.new, table).took_s
    figures = f"{before_s:.1f} and {after_s:.1f} s" + (f" against {old_s:.1f} s" if old_s else "")

    # With the same workers for both lengths, since on a large machine the short table would get fewer.
    short, long = (_run(sides.new, rows, "--workers", "2", watch_memory=True).peaks_mb for rows in (table[::10], table))
    measure = f"a sheet of {len(table)} rows"
    return [
        Row(f"{measure}, CSV to XLSX: speed-up", speedup(old_s, mean((before_s, after_s))), "≥", 3, "×", figures),
        Row(
            f"{measure}: memory, against a tenth of them",
            sum(long) / sum(short),
            "≤",
            1.5,
            "×",
            f"{sum(long):.0f} MB / {sum(short):.0f} MB, the peaks of {len(long)} processes added up",
        ),
    ]


def _run(side: Side, drives: list[Drive], *flags: str, watch_memory: bool = False) -> Run:
    with TemporaryDirectory() as folder:
        table, result = Path(folder, "drives.csv"), Path(folder, "couplings.xlsx")
        with table.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows([TABLE_HEADER, *(each.cells() for each in drives)])
        done = run([*MUFTA, "batch", str(table), "-o", str(result), *flags], side, watch_memory=watch_memory)
    selected = sum(map(int, re.findall(r"(?i)подобрана(?: с оговоркой)?: (\d+)", done.output)))
    if selected < 0.9 * len(drives):
        raise WrongAnswer(f"{side.name}: only {selected} of {len(drives)} rows got a coupling:\n{done.output}")
    return done
