"""README.ru.md against the product: its requests, commands and tables are run as they are written."""

import csv
import re
import shlex
import shutil
from pathlib import Path

import pytest

import mufta
from assistant.batch.headings import read_heading
from catalog_db import catalog
from mufta.cli import main
from tools.base.results import VERDICT_WORDS

ROOT = Path(__file__).parents[1]
TEXT = (ROOT / "README.ru.md").read_text(encoding="utf-8")


def section(title):
    return TEXT.partition(f"\n## {title}")[2].partition("\n## ")[0]


def tables(title):
    """Each table's rows, its heading first."""
    for block in re.findall(r"(?m)(?:^\|.*\n)+", section(title)):
        head, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in block.splitlines())
        yield [head, *rows]


def plain(text):
    return " ".join(text.lower().split())


EXAMPLES = re.findall(r"(?ms)^> (.+?)\n(.+?)(?=^###|\Z)", section("Десять запросов"))
COMMANDS = [line for block in re.findall(r"(?s)```sh\n(.+?)```", TEXT) for line in block.splitlines()]


@pytest.mark.parametrize("name", ["README.md", "README.ru.md"])
def test_a_readme_opens_with_every_maker(name):
    opening = (ROOT / name).read_text(encoding="utf-8").partition("\n## ")[0].replace("GOST", "ГОСТ")
    assert {each.maker for each in catalog().families.values() if each.maker not in opening} == set()


def test_there_are_ten_requests():
    assert len(EXAMPLES) == 10


@pytest.mark.parametrize(("message", "answer"), EXAMPLES, ids=range(1, len(EXAMPLES) + 1))
def test_what_an_answer_has_in_bold_is_in_the_reply(message, answer):
    quoted, reply = re.findall(r"(?s)\*\*(.+?)\*\*", answer), plain(mufta.ask(message).reply)
    assert quoted
    assert [each for each in quoted if not re.search(rf"(?<![\w,]){re.escape(plain(each))}(?!\w)", reply)] == []


def test_the_follow_ups_do_what_they_say():
    stronger, domestic, order = re.findall("«(.+?)»", section("Как описать привод").partition("Дальше можно")[2])[:3]
    state = mufta.ask(EXAMPLES[0][0]).state
    assert mufta.ask(stronger, state).drive["power_kw"] == 22
    assert "ГОСТ" in mufta.ask(domestic, state).headline
    assert "1 шт." in mufta.ask(order, state).reply


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.split()[1])
def test_a_command_runs_and_writes_its_file(command, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    program, *words = shlex.split(command)
    assert (program, main(words)) == ("mufta", 0)
    assert Path(words[-1]).stat().st_size if "-o" in words else capsys.readouterr().out


def test_the_verdicts_are_the_products():
    ((_, *rows),) = tables("Что значат")
    assert [row[0] for row in rows] == list(VERDICT_WORDS.values())


def test_the_sample_table_gets_its_last_column(tmp_path):
    rows, _ = tables("Таблица приводов")
    given, result = tmp_path / "given.csv", tmp_path / "result.csv"
    given.write_text("\n".join(";".join(row[:-1]) for row in rows), encoding="utf-8")
    assert main(["batch", str(given), "-o", str(result)]) == 0
    written = csv.reader(result.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    assert [row[: len(rows[0])] for row in written] == rows


def test_each_heading_is_read_as_its_row_says():
    _, (_, *rows) = tables("Таблица приводов")
    roles = [{read_heading(each).role for each in re.findall("`(.+?)`", headings)} for _, headings in rows]
    expected = "power_kw speed_rpm torque_nm shaft1_mm shaft2_mm shafts motor machine temperature_c starts_per_hour"
    expected += " gap_mm reversing gear_ratio after_gearbox code text"
    assert roles == [{role} for role in expected.split()]
