"""Doubt stops the code: rival readings, absurd drives, changes of a stated value, and the marks in a message."""

import json
from dataclasses import replace

import pytest

from assistant.chat import answer
from assistant.dialogue import routing
from assistant.dialogue.exact import correction
from assistant.reader import Choice, Unread
from tools.drive.fields import FIELDS

PUMP = "центробежный насос 15 кВт, 1460 об/мин, валы 48 и 42"
ONE_SHAFT = "агрегат 15 кВт, 1460 об/мин, вал 48, железка 42"


def talk(*messages, state=None):
    for message in messages:
        found = answer(message, state)
        state = json.loads(json.dumps(found.state))
    return found


@pytest.fixture
def misread(monkeypatch):
    """Changes the reading of the next message, so that these tests do not hang on what the reader finds doubtful."""

    def once(change):
        real = routing.read_in_context

        def read(message, memory):
            monkeypatch.setattr(routing, "read_in_context", real)
            change(reading := real(message, memory))
            return reading

        monkeypatch.setattr(routing, "read_in_context", read)

    return once


def rival(name, *choices):
    return lambda reading: reading.values.update({name: replace(reading.values[name], rivals=choices)})


def test_a_rival_that_gives_the_same_coupling_gets_one_remark(misread):
    misread(rival("temperature_c", Choice({}, drops=("temperature_c",))))
    first = talk(f"{PUMP}, +22 °C")
    assert (first.missing, first.calls[0].tool) == ([], "select_coupling")
    assert "ответ от этого не меняется" in first.reply
    assert "ответ от этого не меняется" not in talk("а если 1470 об/мин", state=first.state).reply


@pytest.mark.parametrize(
    ("reply", "temperature_c"), [("да", 110), ("первое", 110), ("110", 110), ("нет", None), (0, 110), (1, None)]
)
def test_a_rival_that_gives_another_coupling_is_a_question(misread, reply, temperature_c):
    # No spider of the first three families is made for +110 °C with this torque.
    misread(rival("temperature_c", Choice({}, drops=("temperature_c",))))
    asked = talk(f"{PUMP}, +110 °C")
    assert (asked.missing, asked.calls, len(asked.suggestions)) == (["temperature_c"], [], 2)
    found = talk(reply if isinstance(reply, str) else asked.suggestions[reply], state=asked.state)
    assert (found.drive.get("temperature_c"), found.missing) == (temperature_c, [])
    assert found.calls[0].output["candidates"][0]["order_code"]


def test_a_rival_waits_until_the_drive_can_be_weighed_and_outlasts_other_talk(misread):
    misread(rival("power_kw", Choice({"power_kw": 90})))
    first = talk("насос 15 кВт, валы 48 и 42")
    assert first.missing == ["speed_rpm"]
    for said in (["1460"], ["1460", "с реверсом"], ["1460", "другие варианты"], ["1460", "почему?"]):
        found = talk(*said, state=first.state)
        assert (found.missing, found.calls) == (["power_kw"], [])


def test_a_rival_that_is_absurd_is_no_rival(misread):
    misread(rival("shaft2_mm", Choice({"shaft2_mm": 2})))
    assert talk(PUMP).calls


@pytest.mark.parametrize(("choice", "shaft2_mm"), [(0, 42), (-1, None)])
@pytest.mark.usefixtures("rules_alone")
def test_no_second_shaft_is_assumed_beside_an_unread_diameter(choice, shaft2_mm):
    asked = talk(ONE_SHAFT)
    assert (asked.calls, asked.missing) == ([], ["shaft2_mm"])
    found = talk(asked.suggestions[choice], state=asked.state)
    assert (found.drive.get("shaft2_mm"), found.missing) == (shaft2_mm, [])


@pytest.mark.parametrize(
    ("message", "field", "text"),
    [
        # 16·98/(π·0,008³) is 976 МПа, and with 0,48 m it is 0,005 МПа.
        ("15 кВт, 1460 об/мин, валы 48 и 8", "shaft2_mm", "слишком тонок"),
        ("15 кВт, 1460 об/мин, валы 480 и 420", "shaft1_mm", "несоразмерно толст"),
    ],
)
def test_an_absurd_drive_is_a_question_until_it_is_confirmed(message, field, text):
    asked = talk(message)
    assert (asked.missing, asked.calls, text in asked.reply) == ([field], [], True)
    assert talk("валы 48 и 42", state=asked.state).calls
    for yes in ("да", asked.suggestions[0]):
        assert talk(yes, "с реверсом", state=asked.state).calls
    assert not talk("да", "мощность 16 кВт", state=asked.state).calls


def test_a_change_and_its_undoing_show_both_values():
    assert "мощность 15 кВт → 22 кВт" in talk(PUMP, "не 15, а 22").reply
    assert "мощность 22 кВт → 15 кВт" in talk(PUMP, "не 15, а 22", "верни как было").reply
    assert "Больше не учитываю: реверс" in talk(PUMP, "с реверсом", "верни как было").reply


@pytest.mark.parametrize(("reply", "power_kw"), [("да", 30), ("нет", 15), ("верни как было", 15), ("22", 22)])
def test_a_passing_mention_changes_nothing_until_the_user_agrees(misread, reply, power_kw):
    state = talk(PUMP).state
    misread(lambda reading: (reading.corrected.clear(), reading.unknown_words.extend(["михалыч", "бормочет"])))
    asked = talk("30 кВт", state=state)
    assert (asked.drive["power_kw"], asked.missing, asked.calls) == (15, ["power_kw"], [])
    found = talk(reply, state=asked.state)
    assert (found.drive["power_kw"], found.missing) == (power_kw, [])


def test_a_retraction_takes_back_the_last_change(misread):
    state = talk(PUMP, "мощность 30 кВт").state
    misread(lambda reading: setattr(reading, "retracts", True))
    assert talk("это не то", state=state).drive["power_kw"] == 15


def test_a_demand_that_was_not_understood_is_named(misread):
    misread(lambda reading: reading.unread.append(Unread("с бантиком", (len(PUMP) + 2, len(PUMP) + 12))))
    found = talk(f"{PUMP}, с бантиком")
    assert "«с бантиком»: в подборе оно не учтено" in found.reply
    assert found.marks[-1].status == "left"


@pytest.mark.usefixtures("rules_alone")
def test_marks_show_what_was_taken_left_and_doubted():
    message = f"{ONE_SHAFT}, 380 В"
    marks = {message[each.start : each.end]: (each.status, each.fields) for each in talk(message).marks}
    assert marks["15 кВт"] == ("taken", ["power_kw"])
    assert (marks["42"], marks["380 В"]) == (("doubt", []), ("left", []))


@pytest.mark.parametrize("name", [name for name, row in FIELDS.items() if row.limits])
def test_a_click_can_set_and_remove_any_figure(name):
    value = max(FIELDS[name].limits[0], 0.75)
    found = talk(correction({name: value}))
    assert found.state["drive"][name] == value
    assert name not in talk(correction({}, [name]), state=found.state).drive


def test_a_calipers_readings_are_marked_as_taken():
    marks = talk("Муфта с пальцами, наружный диаметр 140, пальцев 6").marks
    assert [each.status for each in marks if each.value] == ["taken", "taken"]
