"""Whatever the model sends, every number of the answer traces to a tool or to the user.

The oracle shares nothing with the guard: the user's figures are listed here by hand, the tools are run again, and
numbers are found in the text by a plain pattern.
"""

import json
import random
import re

import httpx
import pytest

from tools.api import registry
from tools.drive.fields import Drive

# A message, the fields that the reader is sure of, and the bare numbers that a model may place.
MESSAGES = [
    (
        "насос 15 кВт, 1460 об/мин, валы 48 и 42",
        {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": 42},
        [],
    ),
    ("агрегат месит тесто, 7,5 кВт, 970 об/мин, железки 38 и 42", {"power_kw": 7.5, "speed_rpm": 970}, [38, 42]),
    ("выдержит ли ROTEX 38 момент 150 Нм при −25 °C?", {"torque_nm": 150, "temperature_c": -25}, []),
    ("чем заменить МУВП 250-40-1", {}, []),
    ("привет", {}, []),
]
NUMBERS = [15, 1460, 48, 42, 7.5, 970, 38, 150, -25, 25, 190, 98.1, 250, 40, 1, 1.5, 2, 20, 0, 777, 6543.2, 1e9]
CODES = ["ROTEX 38", "ROTEX 90", "МУВП 250-40-1", "МУВП 500-45-1", "GEAREX FA 70", "POLY-NORM 48 AR"]
UNITS = {"кВт": "_kw", "об/мин": "_rpm", "мм": "_mm", "Н·м": "_nm", "°C": "_c"}
SPOKEN = ["девятьсот одиннадцать Н·м", "семнадцать кВт", "втрое", "тысячами", "DCC мм", "９１１ Н·м"]
NUMERIC_FIELDS = [name for name, field in Drive.model_fields.items() if "float" in str(field.annotation)]
FIGURE = re.compile(rf"([−+]?\d+(?:,\d+)?)(?: ({'|'.join(UNITS)}))?")
MARK = "Слово модели"


def some_call(rng):
    tool = rng.choice(["select_coupling"] * 6 + ["check_coupling", "find_equivalents"] * 2 + list(registry.TOOLS))
    fields = registry.TOOLS[tool].input.model_fields
    names = [name for name in rng.choice([NUMERIC_FIELDS, ["shaft1_mm", "shaft2_mm"]]) if name in fields]
    picked = rng.sample(names, min(len(names), rng.choice([0, 0, 1, 2])))
    arguments = {name: rng.choice(rng.choice([NUMBERS, [38, 42]])) for name in picked}
    required = {"code": rng.choice(CODES), "codes": rng.sample(CODES, 2), "motor": "АИР180S4", "family": "rotex"}
    required["size"] = rng.choice(["38", "90"])
    return tool, arguments | {name: required[name] for name in fields if fields[name].is_required()}


def some_prose(rng):
    def piece():
        number = f"{rng.choice(NUMBERS):g}".replace(".", ",").replace("-", "−")
        true = rng.choice(["15 кВт", "42 мм", "190 Н·м", "970 об/мин", "150 Н·м", "250 Н·м", "венец"])
        return rng.choice([f"{number} {rng.choice(list(UNITS))}", rng.choice([*SPOKEN, *CODES, number]), true, true])

    return f"{MARK}: есть {', а также '.join(piece() for _ in range(rng.randint(1, 2)))}."


def some_script(rng):
    rounds = [[some_call(rng) for _ in range(rng.randint(1, 3))] for _ in range(rng.randint(0, 3))]
    garbage = [httpx.Response(500), httpx.Response(200, text="777"), {"tool_calls": [{}]}, "<tool_call>777"]
    return [*rounds, *rng.sample(garbage, rng.random() < 0.1), some_prose(rng)]


def figures_of(value, key=""):
    """Every (number, unit) of a result: from the names of its fields, and from its sentences."""
    if isinstance(value, dict):
        return {figure for name, each in value.items() for figure in figures_of(each, name)}
    if isinstance(value, list):
        return {figure for each in value for figure in figures_of(each, key)}
    if isinstance(value, str):
        return {(as_float(number), unit) for number, unit in FIGURE.findall(value)}
    if isinstance(value, bool) or value is None:
        return set()
    unit = next((unit for unit, ending in UNITS.items() if key.endswith(ending)), "")
    return {(each, unit) for each in (value, round(value, 1), float(f"{value:.3g}") if value < 10 else value)}


def as_float(text):
    return float(text.replace(",", ".").replace("−", "-"))


@pytest.mark.parametrize("seed", range(3))
def test_every_number_traces_to_a_tool_or_to_the_user(model, seed):
    rng, fates = random.Random(seed), set()
    for _ in range(40):
        message, sure, loose = rng.choice(MESSAGES)
        script = some_script(rng)
        answer = model.ask(message, *script)
        fates.add((answer.engine, answer.prose))
        assert len(model.requests) <= 8
        assert answer.drive.items() >= sure.items(), script

        known = figures_of(sure) | figures_of(message)
        for call in answer.calls:
            assert call.output == registry.call(call.tool, call.input).model_dump()
            assert call.input.get("service_factor") is None
            for name, value in call.input.items():
                if name in sure:
                    assert value == sure[name], script
                elif isinstance(value, float) and value not in loose:
                    unit = next(unit for unit, ending in UNITS.items() if name.endswith(ending))
                    assert {(value, unit), (value, "")} & known, script
            known |= figures_of(call.output)
        if answer.engine == "rules":
            assert MARK not in answer.reply
            continue

        # The templates add nothing but the counts of what they leave out, and the examples in their questions.
        text = re.sub(r"ещё \d+|(?:[Нн]апример|Напишите)[^.?]*", "", answer.reply)
        assert {number for number, _ in figures_of(text)} <= {number for number, _ in known}, script
        prose = answer.reply.partition(MARK)[2].partition("\n")[0]
        assert not any(word in prose for word in SPOKEN), script
        for code in CODES:
            if code in prose:
                assert code in json.dumps([each.output for each in answer.calls], ensure_ascii=False), script
                prose = prose.replace(code, "")
        assert all(unit and (number, unit) in known for number, unit in figures_of(prose)), script
    assert fates >= {("llm", "shown"), ("llm", "dropped"), ("rules", None)}
