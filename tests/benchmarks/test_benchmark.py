"""That the benchmark runs and measures real work. No time is judged here."""

import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest

from assistant.chat import answer
from assistant.reader import MESSAGE_LIMIT
from benchmarks.workload import drives, hard_messages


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


@pytest.mark.skipif(sys.platform == "win32", reason="the benchmark reads a process's memory as Unix gives it")
def test_a_quick_run_prints_every_row():
    command = [sys.executable, "-m", "benchmarks", "--quick"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stderr
    targets = [line.split(" | ")[2] for line in done.stdout.splitlines() if "≤" in line]
    assert targets == ["≤ 15×", "≤ 25×", "≤ 1.5×", "≤ 11×", "≤ 1.5×", "≤ 0", "≤ 150 MB", "≤ 1 s"]
    assert "errors | 0 |" in done.stdout
