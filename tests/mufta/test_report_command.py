import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from mufta.cli import main

TEXT = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"


@pytest.mark.parametrize(("name", "start"), [("a.pdf", b"%PDF"), ("записка.DOCX", b"PK"), ("a.htm", b"<!doctype")])
def test_the_ending_chooses_the_format(tmp_path, capsys, name, start):
    assert main(["report", TEXT, "-o", str(tmp_path / name)]) == 0
    assert [each.name for each in tmp_path.iterdir()] == [name]
    assert (tmp_path / name).read_bytes().startswith(start)
    assert "МУВП 250-40-1 У3 ГОСТ 21424-93 проходит" in capsys.readouterr().out


def test_options_and_stdin(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("cp1251"))))
    options = ["--code", "МУВП 500-40-1", "--author", "Фамилия И. О.", "--pin-circle", "150,5"]
    assert main(["report", "-", "-o", str(tmp_path / "a.html"), *options]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert all(each in page for each in ("Проверочный расчёт", "МУВП 500-40-1", "Фамилия И. О.", "150,5", TEXT))


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        (TEXT, "a.txt", ".pdf, .docx или .html"),
        (TEXT, "нет/a.html", "папки нет"),
        ("насос 15 кВт", "a.pdf", "вращения"),
    ],
)
def test_bad_input_writes_nothing(tmp_path, capsys, text, name, words):
    assert main(["report", text, "-o", str(tmp_path / name)]) == 2
    assert words in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_failed_write_keeps_the_earlier_note(tmp_path, capsys, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.html").write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    assert main(["report", TEXT, "-o", str(tmp_path / "a.html")]) == 2
    assert "нет места" in capsys.readouterr().err
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("a.html", "earlier")]


def test_a_users_own_family_is_cited_and_drawn_with_the_few_figures_it_has(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "catalog.md").read_text(encoding="utf-8")
    (tmp_path / "own.txt").write_text(re.search(r"```text\n(.*?)```", manual, re.DOTALL)[1], encoding="utf-8")
    command = [sys.executable, "-m", "mufta", "report", "60 Н·м, 900 об/мин, вал 30", "--family", "dealer-jaw"]
    environment = os.environ | {"MUFTA_CATALOGS": str(tmp_path), "MUFTA_CACHE_DIR": str(tmp_path / "cache")}
    subprocess.run([*command, "-o", tmp_path / "a.html"], env=environment, check=True, capture_output=True)
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<span>Прайс-лист склада.</span>" in page
    assert re.findall(r">([^<]*\d[^<]*)</text>", page) == ["Ø30", "Ø30", "Ø105"]
