import csv
import io
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress
from itertools import count, islice
from pathlib import Path

import pytest

from assistant.batch import pool, run
from assistant.batch.settings import UPLOAD, Settings
from benchmarks.processes import descendants
from benchmarks.workload import TABLE_HEADER, drives
from catalog_db.errors import CatalogError

LONG = "P;n;d1\n" + "15;1450;48\n" * 5000
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are found in /proc")


@pytest.fixture
def small_pool(monkeypatch):
    monkeypatch.setattr(run, "_ROWS_PER_WORKER", 1)
    monkeypatch.setattr(run, "_CHUNK_ROWS", 3)


@pytest.fixture
def long_table(tmp_path):
    path = tmp_path / "input"
    path.write_text(LONG)
    return path


def is_running(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    return False


def survivors(pids):
    for _ in range(3000):
        if not any(map(is_running, pids)):
            break
        time.sleep(0.01)
    return list(filter(is_running, pids))


def test_workers_give_what_one_process_gives(output, book, small_pool, caplog):
    rows = [each.cells() for each in islice(drives(), 40)]
    made = book([TABLE_HEADER, *rows[:20], ["Итого", "7"], ["T, Н·м", "d1"], [98, 40], ["много", 40]])
    made.create_sheet("Без строк").append(TABLE_HEADER)
    last = made.create_sheet("Цех 2")
    for row in TABLE_HEADER, *rows[20:]:
        last.append(row)
    alone = output(made, "csv", workers=1)
    assert len(list(csv.reader(io.StringIO(alone[0].decode())))) == 47
    assert output(made, "csv", workers=3) == alone
    assert caplog.records == []


def test_rows_are_answered_in_the_workers(batch, small_pool, monkeypatch):
    monkeypatch.setattr(run, "answer", None)
    assert [row["drive"]["torque_nm"] for row in batch("T, Н·м\n98\n99\n100\n101", workers=2)] == [98, 99, 100, 101]


@pytest.mark.parametrize(
    ("rows", "settings", "workers"),
    [(499, {}, 1), (1000, {}, 4), (5000, {}, 6), (5000, {"workers": 3}, 3), (5000, {"limits": UPLOAD}, 2)],
)
def test_how_many_workers_a_table_gets(tmp_path, monkeypatch, rows, settings, workers):
    monkeypatch.setattr(run, "cores", lambda: 6)
    (tmp_path / "table").write_text("P;n\n" + "15;1450\n" * rows)
    with run.open_job(tmp_path / "table", Settings(**settings)) as job:
        assert job.workers == workers


def test_a_container_s_quota_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(pool, "_CPU_QUOTA", tmp_path / "cpu.max")
    for text, cores in ("max 100000", 64), ("250000 100000", 3):
        (tmp_path / "cpu.max").write_text(text)
        assert pool.cores() == cores


def test_few_chunks_are_read_ahead():
    numbers = count()
    with closing(pool.in_order(list, ([each] for each in numbers), 2)) as results:
        assert list(islice(results, 100)) == list(range(100))
    assert next(numbers) <= 106


def test_a_faulty_catalog_stops_the_run(batch, small_pool, tmp_path, monkeypatch):
    def faulty(*_):
        raise CatalogError("own.txt", 1, "ошибка")

    # The workers load the faulty file; this process has its catalog already.
    batch("T, Н·м\n98")
    (tmp_path / "own.txt").write_text("не каталог", encoding="utf-8")
    monkeypatch.setenv("MUFTA_CATALOGS", str(tmp_path))
    monkeypatch.setattr(run, "answer", faulty)
    with pytest.raises(CatalogError, match=r"own\.txt:1"):
        batch("T, Н·м\n98\n99", workers=2)


def test_workers_that_cannot_start_are_done_without(monkeypatch, tmp_path, caplog):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "none"))
    assert list(pool.in_order(sorted, [[2, 1], [4, 3]], 2)) == [1, 2, 3, 4]
    assert "0 из 2" in caplog.text


@on_linux
def test_a_worker_that_dies_loses_no_row(caplog):
    others = set(descendants(os.getpid()))
    results = pool.in_order(list, ([each] for each in range(100)), 2)
    first = next(results)
    workers = set(descendants(os.getpid())) - others
    os.kill(min(workers), signal.SIGKILL)
    assert survivors([min(workers)]) == []
    assert [first, *results] == list(range(100))
    assert caplog.text.count("оборвался") == 1
    assert set(descendants(os.getpid())) & workers == set()


@on_linux
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_stopped_command_leaves_no_worker(long_table, name, status):
    command = [sys.executable, "-m", "mufta", "batch", str(long_table), "--json", "--workers", "2"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        process_group=0,
        # A shell starts its background jobs deaf to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert json.loads(process.stdout.readline())["row"] == 2
        workers = descendants(process.pid)
        os.killpg(process.pid, getattr(signal, name))
        _, said = process.communicate(timeout=60)
    assert (process.returncode, len(workers), survivors(workers)) == (status, 2, [])
    assert b"Traceback" not in said


@on_linux
@pytest.mark.skipif(pool.cores() < 2, reason="on one core an upload has no workers")
def test_a_killed_upload_leaves_no_worker(long_table):
    order = dict.fromkeys(("sheet", "decimal", "encoding", "format"))
    long_table.with_name("order.json").write_text(json.dumps(order))
    command = [sys.executable, "-m", "assistant.batch.worker", str(long_table.parent)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        next(line for line in process.stdout if json.loads(line)["done"])
        workers = descendants(process.pid)
        priorities = {os.getpriority(os.PRIO_PROCESS, each) for each in (process.pid, *workers)}
        process.kill()
    assert (len(workers), len(priorities), survivors(workers)) == (2, 1, [])
