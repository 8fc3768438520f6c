"""The scorer finds each kind of fault, and the shipped corpus passes."""

import json

import pytest

from assistant.chat import answer
from assistant.evaluation import CORPUS, Case, evaluate, load_cases
from tools.base.errors import InputError

SAY = ["МУВП, ленточный конвейер, 15 кВт, 970 об/мин, вал 40"]
DRIVE = {"power_kw": 15, "speed_rpm": 970, "shaft1_mm": 40}


def faults(**labels):
    (outcome,) = evaluate({1: Case(say=SAY, **labels)}, answer)
    return [fault.is_misreading for fault in outcome.faults]


def test_the_corpus_is_right_but_for_the_cases_that_are_marked():
    lines = CORPUS.read_text(encoding="utf-8").split("\n")
    cases = {line: case for line, case in load_cases(CORPUS).items() if not json.loads(lines[line - 1]).get("unmended")}
    assert len(cases) >= 1450
    assert [(each.case.say, each.faults) for each in evaluate(cases, answer) if each.faults] == []


def test_a_right_answer_has_no_fault():
    labels = {"code": "МУВП 250-40-1", "tool": "select_coupling", "torque_nm": 147.68, "gearex_factor": 1.25}
    assert faults(drive=DRIVE | {"shaft2_mm": 40, "power_kw": 15.05}, **labels) == []
    assert faults(drive={}, more_allowed=True) == []


def test_a_wrong_or_extra_number_is_a_misreading():
    assert faults(drive=DRIVE | {"power_kw": 15.2}) == [True]
    assert faults(drive={"power_kw": 15, "speed_rpm": 970}) == [True]


@pytest.mark.parametrize(
    "labels",
    [
        {"drive": DRIVE | {"shaft2_mm": 42}},
        {"drive": DRIVE | {"reversing": False}},
        {"code": "МУВП 500"},
        {"no_code": True},
        {"never_says": r"МУВП \d"},
        {"asks": ["speed_rpm"]},
        {"tool": "check_coupling"},
        {"tool": "select_coupling", "verdict": "pass"},
        {"torque_nm": 150},
        {"gearex_factor": 1.5},
    ],
)
def test_any_other_fault_is_not(labels):
    assert faults(**labels) == [False]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"say": ["а"]}\n{', "строка 2"),
        ('{"say": []}', "строка 1"),
        ("", "нет примеров"),
        ('{"say": ["а"], "never_says": "("}', "выражение"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, text, cause):
    (tmp_path / "cases.jsonl").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        load_cases(tmp_path / "cases.jsonl")


@pytest.mark.parametrize(
    ("say", "labels", "ending"),
    [
        (SAY, {"drive": DRIVE}, "right"),
        (SAY, {"drive": DRIVE | {"reversing": True}}, "misled"),
        (SAY, {"no_code": True}, "misled"),
        (["15 кВт, 970 об/мин"], {"drive": DRIVE}, "misled"),
        (["15 кВт"], {"drive": DRIVE}, "stopped"),
        (SAY, {"drive": DRIVE, "code": "ROTEX"}, "other"),
    ],
)
def test_how_a_conversation_ends(say, labels, ending):
    (outcome,) = evaluate({1: Case(say=say, **labels)}, answer)
    assert outcome.ending == ending
