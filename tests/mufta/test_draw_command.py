import pytest

from mufta.cli import main


@pytest.mark.parametrize(("name", "start"), [("a.dxf", b"  0"), ("чертёж.PDF", b"%PDF"), ("a.svg", b"<svg")])
def test_the_ending_picks_the_form(tmp_path, capsys, name, start):
    assert main(["draw", "rotex", "38", "ф38", "ф42", "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)
    printed = capsys.readouterr()
    assert printed.out.startswith("ROTEX 38 GJL 92 ShA 1 Ø38 1a Ø42\n")
    assert "Исполнение не указано" in printed.err


def test_the_options_reach_the_sheet(tmp_path):
    options = ["--gap", "650,5", "--designation", "А.1 ГЧ", "--organization", "Завод", "--approver", "Петров"]
    assert main(["draw", "Муфта зубчатая 2-1000-40-1", *options, "-o", str(tmp_path / "a.svg")]) == 0
    svg = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(f">{each}<" in svg for each in ("650,5", "А.1 ГЧ", "Завод", "Петров"))


@pytest.mark.parametrize(
    ("code", "name", "cause"),
    [("ROTEX 38", "a.dwg", "окончание файла"), ("GEAREX FH 10", "a.dxf", "--gap"), ("ROTEX 37", "a.dxf", "38")],
)
def test_a_refusal_leaves_the_old_file(tmp_path, capsys, code, name, cause):
    (tmp_path / name).write_text("old")
    assert main(["draw", code, "-o", str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
