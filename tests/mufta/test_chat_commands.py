"""`mufta ask`, `mufta chat` and `mufta eval`."""

import io
import json

import pytest

from mufta.cli import main

CONVEYOR = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"
CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"


@pytest.fixture
def pipe(monkeypatch):
    return lambda data: monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))


def test_ask_prints_the_reply(capsys):
    assert main(["ask", CONVEYOR]) == 0
    assert capsys.readouterr().out.startswith(CODE + "\n")


def test_ask_prints_the_whole_answer_as_json(capsys):
    assert main(["ask", "--json", "двигатель", "15", "кВт"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["drive"], found["missing"], found["engine"]) == ({"power_kw": 15}, ["speed_rpm"], "rules")


def test_ask_reads_a_piped_letter_in_the_windows_code_page(capsys, pipe):
    pipe(CONVEYOR.replace(", ", "\r\n").encode("cp1251"))
    assert main(["ask"]) == 0
    assert CODE in capsys.readouterr().out


def test_ask_refuses_too_long_a_text(capsys, pipe):
    pipe(("вал " * 100_000).encode())
    assert main(["ask"]) == 2
    assert "длиннее 20000 символов" in capsys.readouterr().err


def test_a_piped_chat_is_plain_text_and_outlives_a_bad_line(capsys, pipe):
    pipe("\n".join(["МУВП, ленточный конвейер", "15", "а" * 30_000, "", "970", "40", "выход", "22 кВт"]).encode())
    assert main(["chat"]) == 0
    printed = capsys.readouterr()
    assert CODE in printed.out
    assert "МУВП 500" not in printed.out
    assert "\x1b" not in printed.out
    assert "длиннее" in printed.err


def test_a_chat_in_a_terminal_adds_a_table(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setattr("mufta.commands.chat._typed", lambda: ["насос 15 кВт 970 об/мин"])
    assert main(["chat"]) == 0
    printed = capsys.readouterr().out
    assert printed.index("Масса, кг") < printed.index("Какие диаметры валов")


def test_eval_prints_the_share_the_misreadings_and_each_failure(capsys, tmp_path):
    cases = [{"say": ["15 кВт"], "drive": {"power_kw": power_kw}} for power_kw in (15, 22)]
    (tmp_path / "cases.jsonl").write_text("\n".join(map(json.dumps, cases)))
    assert main(["eval", str(tmp_path / "cases.jsonl")]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "Строка 2, остановлено: '15 кВт'",
        "  power_kw: ожидалось 22, прочитано 15",
        "Полностью верно (right): 1 из 2 (50,0 %)",
        "Остановлено, муфта не названа (stopped): 1 из 2 (50,0 %)",
        "Муфта названа для чужого привода (misled): 0 из 2 (0,0 %)",
        "Неверно прочитанных чисел: 1",
    ]


@pytest.mark.parametrize(("shaft_mm", "right"), [(42, 1), (43, 0)])
def test_the_mock_makes_the_labelled_call_and_the_guard_checks_it(capsys, tmp_path, shaft_mm, right):
    drive = {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": shaft_mm}
    case = {"say": ["агрегат, железки 48 и 42", "15 кВт, 1460 об/мин"], "drive": drive}
    (tmp_path / "cases.jsonl").write_text(json.dumps(case))
    assert main(["eval", "--mock", str(tmp_path / "cases.jsonl")]) == 0
    assert f"(right): {right} из 1" in capsys.readouterr().out


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("command", ["ask", "chat"])
def test_a_pipe_is_read_in_any_encoding(capsys, pipe, command, encoding):
    pipe(CONVEYOR.replace(", валы", "\r\nвалы").encode(encoding))
    assert main([command]) == 0
    assert CODE in capsys.readouterr().out
