import io
import os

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
    options = ["--code", "МУВП 500-40-1", "--author", "Петрова", "--pin-circle", "150,5"]
    assert main(["report", "-", "-o", str(tmp_path / "a.html"), *options]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert all(each in page for each in ("Проверочный расчёт", "МУВП 500-40-1", "Петрова", "150,5", TEXT))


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
