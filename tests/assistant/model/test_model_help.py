"""Where a good model's reading stands, and where the user is asked."""

import pytest

from assistant import chat

STORY = "старенький агрегат тарахтит"


def select(**arguments):
    return "select_coupling", arguments


@pytest.mark.parametrize(
    ("message", "arguments"),
    [
        ("15 кВт, 24 1/с", {"speed_rpm": 1440}),
        ("15 кВт или 18,5 кВт, 1460 об/мин", {"power_kw": 18.5}),
        ("мотор 4 кВт 1430 об/мин, редуктор 1:20", {"after_gearbox": True}),
        ("агрегат 15 кВт, 1460 об/мин, вал 48, железка 42", {"shaft2_mm": 42}),
    ],
)
@pytest.mark.usefixtures("rules_alone")
def test_the_model_settles_what_the_reader_would_ask(model, message, arguments):
    assert chat.answer(message).calls == []
    answer = model.ask(message, select(**arguments))
    assert (answer.engine, answer.calls[0].tool) == ("llm", "select_coupling")
    assert answer.drive.items() >= arguments.items()
    assert "поняла языковая модель" in answer.reply
    assert "doubts" not in answer.state


@pytest.mark.parametrize("arguments", [{}, {"after_gearbox": False}, {"power_kw": 4, "speed_rpm": 1430}])
def test_a_model_that_only_fills_in_blanks_does_not_pick_the_light_side_of_a_gearbox(model, arguments):
    answer = model.ask("мотор 4 кВт 1430 об/мин, редуктор 1:20", select(**arguments))
    assert (answer.calls, answer.missing) == ([], ["after_gearbox"])


@pytest.mark.parametrize(("choice", "shaft2_mm"), [(0, 32), (1, 42)])
def test_where_both_are_sure_and_the_coupling_differs_the_user_is_asked(model, choice, shaft2_mm):
    message = f"{STORY}, 15 кВт, 1460 об/мин, валы 48 и 42, труба 32 мм"
    asked = model.ask(message, select(shaft2_mm=32), select(), "Берите ROTEX 38.")
    assert (asked.calls, asked.missing, asked.drive["shaft2_mm"]) == ([], ["shaft2_mm"], 42)
    assert "ROTEX" not in asked.reply
    answer = model.ask(asked.suggestions[choice], state=asked.state)
    assert (answer.drive["shaft2_mm"], answer.missing, model.requests) == (shaft2_mm, [], [])


def test_a_difference_that_changes_nothing_yet_is_asked_once_it_does(model):
    message = f"{STORY}, 1 кВт, 1460 об/мин, валы 48 и 42, масса 5 кг, труба 400 мм"
    first = model.ask(message, select(max_diameter_mm=400))
    assert (first.drive["max_diameter_mm"], "ответ от этого не меняется" in first.reply) == (400, True)
    later = chat.answer("момент 60 кН·м, 100 об/мин, валы 180 и 180", first.state)
    assert (later.calls, later.missing) == ([], ["max_diameter_mm"])


def test_a_whole_call_leaves_out_a_guess_and_never_a_sure_value(model):
    message = "агрегат 7,5 кВт 1450 об/мин, +50 °C, с одной стороны 38 с другой 42"
    state = model.ask(message).state | {"unsure": ["shaft2_mm"]}
    answer = model.ask("подбери", select(power_kw=7.5, speed_rpm=1450, shaft1_mm=38), state=state)
    assert ("shaft2_mm" in answer.drive, answer.drive["temperature_c"]) == (False, 50)
    assert "в расчёт не вошло: ведомый вал 42 мм" in answer.reply


@pytest.mark.usefixtures("rules_alone")
def test_a_reading_that_makes_the_drive_absurd_is_refused(model):
    answer = model.ask(f"{STORY}, 15 кВт, 1460 об/мин, железки 48 и 4", select(shaft1_mm=48, shaft2_mm=4))
    assert "несоразмерен" in model.results[0]["error"]
    assert "shaft2_mm" not in answer.drive
