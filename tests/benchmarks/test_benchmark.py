"""That the benchmark runs and measures real work. No time is judged here."""

import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest

from assistant.chat import answer
from assistant.reader import MESSAGE_LIMIT
from benchmarks.plan import Row
from benchmarks.server import plain_environment
from benchmarks.sides import BASELINE, both_sides
from benchmarks.workload import drives, hard_messages

ROOT = Path(__file__).parents[2]
on_unix = pytest.mark.skipif(sys.platform == "win32", reason="the benchmark reads a process's memory as Unix gives it")


def quick_run(*words):
    """What is printed, and the cells of the table's rows."""
    command = [sys.executable, "-m", "benchmarks", "--quick", *words]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout, [line.split(" | ") for line in done.stdout.splitlines() if "≤" in line or "≥" in line]


def test_no_two_requests_are_alike():
    sample = list(islice(drives(), 15_000))
    assert (
        len({each.message() for each in sample}) == len({(each.power_kw, each.speed_rpm) for each in sample}) == 15_000
    )


def test_a_message_says_the_same_as_its_arguments():
    for drive in islice(drives(), 30):
        assert answer(drive.message()).drive == drive.arguments()


def test_hard_messages_are_at_the_limit():
    assert {len(text) for _, text in hard_messages()} == {MESSAGE_LIMIT}


def test_a_target_is_a_floor_or_a_ceiling():
    cases = [(2.5, "≥"), (2.4, "≥"), (2.5, "≤"), (2.6, "≤"), (None, "≤")]
    assert [Row("", value, sign, 2.5, "×", "").holds for value, sign in cases] == [True, False, True, False, False]


def test_the_baseline_runs_its_own_code_even_from_this_tree():
    with both_sides(BASELINE) as sides:
        if sides.old is None:
            pytest.skip(sides.trouble)
        command = [
            sys.executable,
            "-c",
            "from mufta import api; print(api.TOOLS['select_coupling'].input.model_fields)",
        ]
        new, old = (
            subprocess.check_output(command, cwd=ROOT, env=plain_environment() | side.variables)
            for side in (sides.new, sides.old)
        )
    assert (b"'limit'" in new, b"'limit'" in old) == (True, False)


@on_unix
def test_a_quick_run_prints_every_row():
    output, rows = quick_run()
    targets = ["≥ 2.5×, aim 3×", "≥ 1×", "≥ 1×", "≤ 1.5×", "≥ 3×", "≤ 1.5×", "≤ 0", "≤ 150 MB", "≤ 1 s"]
    assert [row[2] for row in rows] == targets
    assert output.count("| not compared |") == (4 if "is not in this clone" in output else 0)
    assert "errors | 0 |" in output


@on_unix
def test_without_the_baseline_this_tree_is_still_timed():
    output, rows = quick_run("--baseline", "0" * 39 + "1", "latency")
    assert "is not in this clone" in output
    assert [(row[1], " ms for " in row[-1]) for row in rows] == [("not compared", True)] * 3
