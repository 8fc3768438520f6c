"""A full disk, a file that cannot be replaced, a closed terminal, a damaged cache, another system's line ends."""

import errno
import os
import random
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from assistant.batch import run
from assistant.drawing.cad import make
from assistant.drawing.cad.query import has_step
from benchmarks.server import MUFTA
from catalog_db import loader
from mufta.cli import main

TABLE = Path(__file__).parents[2] / "examples" / "drives.csv"
PUMP = "насос 15 кВт, 1460 об/мин, валы 42"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, limits and signals")
needs_step = pytest.mark.skipif(not has_step(), reason="needs the extra `cad`")


def mufta(*words, folder, room_bytes=None, **streams):
    def limit():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (room_bytes, room_bytes))

    (folder / "tmp").mkdir(exist_ok=True)
    environment = os.environ | {"TMPDIR": str(folder / "tmp"), "PYTHONDONTWRITEBYTECODE": "1"}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    hook = None if room_bytes is None else limit
    return subprocess.run([*MUFTA, *map(str, words)], env=environment, preexec_fn=hook, timeout=120, **streams)


def assert_one_line(done, *words):
    (line,) = done.stderr.decode().splitlines()
    assert done.returncode == 2
    assert all(each in line for each in ("нет места", *words)), line


@linux_only
@pytest.mark.parametrize(
    ("words", "name", "room_bytes", "named"),
    [
        (["batch", TABLE], "итог.csv", 100, "итог.csv"),
        (["batch", TABLE], "итог.xlsx", 100, "временную папку"),
        (["batch", TABLE], "итог.xlsx", 0, "TMPDIR"),
        (["batch", "-"], "итог.csv", 100, "временную папку"),
        (["report", PUMP], "итог.html", 100, "итог.html"),
        (["draw", "МУВП 250-40-1"], "итог.svg", 100, "итог.svg"),
        pytest.param(["draw", "МУВП 250-40-1"], "итог.step", 100, "временную папку", marks=needs_step),
    ],
)
def test_a_full_disk_is_one_line_that_names_it(tmp_path, words, name, room_bytes, named):
    (tmp_path / name).write_bytes(b"old")
    done = mufta(*words, "-o", tmp_path / name, folder=tmp_path, room_bytes=room_bytes, input=TABLE.read_bytes())
    assert_one_line(done, named)
    assert {path.name: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == {name: b"old"}


@linux_only
@pytest.mark.parametrize("words", [["batch", TABLE, "-o", "-"], ["ask", PUMP], ["catalog", "list"]])
def test_a_full_standard_output_does_not_blame_the_input(tmp_path, words):
    with Path("/dev/full").open("wb") as full:
        assert_one_line(mufta(*words, folder=tmp_path, stdout=full), "стандартный вывод")


@linux_only
def test_the_file_is_finished_though_its_json_cannot_be_printed(tmp_path):
    with Path("/dev/full").open("wb") as full:
        done = mufta("batch", TABLE, "--json", "-o", tmp_path / "a.csv", folder=tmp_path, stdout=full)
    assert_one_line(done, "стандартный вывод", "Результат записан")
    assert len((tmp_path / "a.csv").read_bytes().splitlines()) == 7


def refusing(monkeypatch, method, is_refused):
    real = getattr(Path, method)

    def refuse(path, *arguments, **options):
        if is_refused(path, *arguments):
            raise PermissionError(errno.EACCES, "in use")
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, method, refuse)


@pytest.mark.parametrize(("words", "suffix"), [(["batch", str(TABLE)], "xlsx"), (["draw", "МУВП 250-40-1"], "dxf")])
def test_an_output_that_another_program_holds_is_found_before_the_work(tmp_path, monkeypatch, capsys, words, suffix):
    target = tmp_path / f"итог.{suffix}"
    target.write_bytes(b"old")
    refusing(monkeypatch, "open", lambda path, *_: path == target)
    monkeypatch.setattr(run, "answer", lambda *_: pytest.fail("a row was answered"))
    monkeypatch.setattr(make, "make_drawing", lambda *_: pytest.fail("a drawing was made"))
    assert main([*words, "-o", str(target)]) == 2
    assert "открыт в другой программе" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [target]


@pytest.mark.parametrize(("words", "suffix"), [(["batch", str(TABLE)], "csv"), (["report", PUMP], "html")])
def test_a_finished_result_is_kept_when_the_output_is_opened_meanwhile(tmp_path, monkeypatch, capsys, words, suffix):
    target, kept = tmp_path / f"итог.{suffix}", tmp_path / f"итог-2.{suffix}"
    assert main([*words, "-o", str(target)]) == 0
    expected = target.read_bytes()
    target.write_bytes(b"old")
    refusing(monkeypatch, "replace", lambda _, new: new == target)
    assert main([*words, "-o", str(target)]) == 2
    assert f"сохранён в «{kept}»" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == {target: b"old", kept: expected}


@linux_only
@pytest.mark.parametrize("is_nohup", [False, True])
def test_a_closed_terminal_leaves_no_part_file(tmp_path, is_nohup):
    table = tmp_path / "table"
    table.write_bytes(b"P;n;d1\n" + b"15;1450;48\n" * 100)
    with subprocess.Popen(
        [*MUFTA, "batch", table, "--json", "-o", tmp_path / "a.csv"],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN if is_nohup else signal.SIG_DFL),
    ) as process:
        # The pipe does not hold all the rows, so the run is still going.
        process.stdout.readline()
        process.send_signal(signal.SIGHUP)
        process.stdout.read()
    assert process.returncode == (0 if is_nohup else 128 + signal.SIGHUP)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv"] * is_nohup + ["table"]


def test_a_damaged_template_cache_heals(tmp_path, monkeypatch):
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path / "cache"))
    first, chance = mufta("ask", PUMP, folder=tmp_path), random.Random(1)
    paths, damaged = sorted(tmp_path.glob("cache/templates-*/*")), []
    assert len(paths) > 2
    for index, path in enumerate(paths):
        data = bytearray(path.read_bytes())
        for _ in range(20):
            data[chance.randrange(200, len(data))] ^= 0x55
        damaged.append(bytes(data if index else data[:100]))
        path.write_bytes(damaged[-1])
    again = mufta("ask", PUMP, folder=tmp_path)
    assert (again.returncode, again.stdout) == (0, first.stdout)
    assert not set(damaged) & {path.read_bytes() for path in paths}


def test_windows_line_ends_give_the_same_catalog_version(tmp_path, monkeypatch):
    version, copy = loader.load().version, shutil.copytree(loader.DATA, tmp_path / "data")
    for path in copy.rglob("*.txt"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    monkeypatch.setattr(loader, "DATA", copy)
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path / "cache"))
    assert loader.load().version == version
