import io
import json
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook

from assistant.batch import run
from mufta.cli import main
from mufta.commands import batch

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def table(tmp_path):
    return Path(shutil.copy(EXAMPLES / "drives.csv", tmp_path / "приводы.csv"))


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize(("name", "count"), [("drives", 6), ("requests", 4), ("installed", 4)])
def test_the_examples_give_a_code_in_every_row(capsys, name, count):
    assert main(["batch", str(EXAMPLES / f"{name}.csv"), "--json"]) == 0
    out, err = capsys.readouterr()
    rows = [json.loads(line) for line in out.splitlines()]
    assert [row["row"] for row in rows] == list(range(2, count + 2))
    assert all(row["drive"] and row["order_code"] and row["error"] is None for row in rows)
    assert f"Приводов: {count}." in err


def test_the_default_name_replaces_no_file(table, capsys):
    assert main(["batch", str(table)]) == main(["batch", str(table)]) == 0
    assert names(table.parent) == ["приводы-mufta-2.csv", "приводы-mufta.csv", "приводы.csv"]
    assert "Не поняты" not in capsys.readouterr().out


def test_json_and_a_file_in_one_run(table, capsys):
    assert main(["batch", str(table), "--json", "-o", str(table.with_suffix(".XLSX"))]) == 0
    codes = [json.loads(line)["order_code"] for line in capsys.readouterr().out.splitlines()]
    assert [row[8] for row in load_workbook(table.with_suffix(".XLSX")).active.values] == ["Код заказа", *codes]


def test_from_a_pipe_to_a_pipe(table, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(table.read_bytes())))
    assert main(["batch", "-"]) == 0
    assert capsys.readouterr().out.startswith("\ufeffПозиция;Машина;")


@pytest.mark.parametrize("link", [None, Path.symlink_to, Path.hardlink_to])
def test_the_input_is_never_written_over(table, capsys, link):
    before, target = table.read_bytes(), table.with_name("ссылка.csv") if link else table
    if link:
        link(target, table)
    assert main(["batch", str(table), "-o", str(target)]) == 2
    assert "поверх исходного" in capsys.readouterr().err
    assert table.read_bytes() == before


@pytest.mark.parametrize("name", ["итог.csv", "итог.xlsx"])
def test_an_interrupted_run_leaves_the_old_result(table, monkeypatch, name):
    target, real = table.with_name(name), run.answer
    target.write_bytes(b"old")

    def interrupted(memory, code):
        if memory.drive["power_kw"] == 22:
            raise KeyboardInterrupt
        return real(memory, code)

    monkeypatch.setattr(run, "answer", interrupted)
    assert main(["batch", str(table), "-o", str(target)]) == 130
    assert target.read_bytes() == b"old"
    assert names(table.parent) == [name, table.name]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["нет.csv"], "Не удалось прочитать «нет.csv»: такого файла"),
        (["."], "это папка"),
        (["приводы.csv", "-o", "нет/итог.csv"], "Не удалось записать"),
        (["приводы.csv", "-o", "итог.xls"], "должно кончаться на .xlsx"),
        (["приводы.csv", "-o", "."], "не обычный файл"),
        (["приводы.csv", "-o", "-", "--json"], "оставьте одно"),
        (["приводы.csv", "--workers", "0"], "не меньше 1"),
    ],
)
def test_a_wrong_path_is_explained(table, capsys, monkeypatch, words, cause):
    monkeypatch.chdir(table.parent)
    assert main(["batch", *words]) == 2
    assert cause in capsys.readouterr().err
    assert names(table.parent) == [table.name]


@pytest.mark.parametrize(
    ("row", "count", "cause"), [(b"15;1450\n", 100_100, "больше 100 000 строк"), (b" ", 21 * 2**20, "больше 20 МБ")]
)
def test_a_file_over_a_limit_is_refused_before_any_row(table, capsys, row, count, cause):
    table.write_bytes(b"P;n\n" + row * count)
    assert main(["batch", str(table), "--json"]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert cause in err


def test_a_long_run_shows_progress(table, capsys, monkeypatch):
    monkeypatch.setattr(batch, "time", SimpleNamespace(monotonic=iter(range(0, 1000, 20)).__next__))
    assert main(["batch", str(table), "--json"]) == 0
    assert "Обработано 3 из 6 (50 %), осталось 1:00\n" in capsys.readouterr().err
