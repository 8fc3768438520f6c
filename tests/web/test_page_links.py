import random

import pytest

from tools.api.registry import TOOLS
from tools.api.select_coupling import SelectionQuery
from tools.base.errors import InputError
from web.page.fields import from_text
from web.page.links import View, read_link, write_link

# People keep these in mail and in drawings' notes. They must open for good: never edit them.
VERSION_1 = {
    "#v=1&tool=select_coupling&power_kw=7.5&speed_rpm=970&shaft1_mm=38&machine=belt_conveyor&reversing=true"
    "&temperature_c=35&families=muvp&families=rotex&design1=2&climate=%D0%A22&other.temperature_c=-10": [
        View(
            "select_coupling",
            {
                **{"power_kw": 7.5, "speed_rpm": 970, "shaft1_mm": 38, "machine": "belt_conveyor", "reversing": True},
                **{"temperature_c": 35, "families": ["muvp", "rotex"], "design1": 2, "climate": "Т2"},
                **{"temperature_min_c": -10, "temperature_max_c": 35},
            },
        )
    ],
    "#v=1&tool=parse_order_code&code=GEAREX+FA+10+%C3%9850+%C3%9850&tool=lookup_catalog&family=gtr&size=00": [
        View("parse_order_code", {"code": "GEAREX FA 10 Ø50 Ø50"}),
        View("lookup_catalog", {"family": "gtr", "size": "00"}),
    ],
}


@pytest.mark.parametrize("link", VERSION_1)
def test_links_of_version_1_keep_their_meaning(link):
    assert read_link(link) == VERSION_1[link]


def test_a_frozen_link_opens_its_selection(client):
    screen = client.post("/page/open", json={"link": next(iter(VERSION_1))}).json()
    assert "МУВП 250-38-2 Т2 ГОСТ 21424-93" in screen["board"]
    assert "73,8" in screen["board"]  # 9550 · 7,5 / 970
    assert screen["fields"]["temperature_c"]["note"] == "Диапазон: проверяется и −10 °C."


@pytest.mark.parametrize("tool", TOOLS.values(), ids=TOOLS)
def test_every_tool_goes_through_a_link_unchanged(tool):
    view = View(tool.name, tool.example)
    assert read_link(write_link([view])) == [view]


def test_a_link_loses_no_digit_and_no_letter():
    chance = random.Random(7)
    for _ in range(200):
        motor = "".join(chance.choices("АИР4&=#%+?/<\"'Ø", k=8))
        view = View(
            "select_coupling", {"power_kw": 10 ** chance.uniform(-7, 17), "axial_mm": -chance.random(), "motor": motor}
        )
        assert read_link(write_link([view])) == [view]


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("v=2&tool=select_coupling&torque_nm=100", "другой версией"),
        ("tool=select_coupling&torque_nm=100", "другой версией"),
        ("v=1", "повреждена"),
        ("v=1&torque_nm=100&tool=select_coupling", "повреждена"),
        ("v=1" + "&tool=list_machines" * 7, "слишком много"),
        ("v=1&tool=select_couplin", "select_coupling"),
        ("v=1&tool=select_coupling&torque_nm=abc", "нужно одно число"),
        ("v=1&tool=select_coupling&torque_nm=1e999", "конечное"),
        ("v=1&tool=select_coupling&torque_nm=100&colour=red", "Неизвестное поле"),
        ("v=1&tool=select_coupling&torque_nm=100&other.colour=red", "Неизвестное поле"),
        ("v=1&tool=select_coupling&torque_nm=100&atex=maybe", "true или false"),
        ("v=1&tool=select_coupling&power_kw=15", "частот"),
    ],
)
def test_a_bad_link_names_its_fault_and_leaves_the_page_as_it_was(client, link, cause):
    state = {"version": 1, "drive": {"torque_nm": 50.0}}
    screen = client.post("/page/open", json={"link": link, "state": state}).json()
    assert cause in screen["notice"]
    assert (screen["board"], screen["link"], screen["state"]) == (None, None, state)


@pytest.mark.parametrize(
    ("text", "number"),
    [("7,5", 7.5), (" 7.5 ", 7.5), ("7,", 7), (",5", 0.5), ("−20", -20), ("+20", 20), ("1 460", 1460), ("1e3", 1000)],
)
def test_numbers_are_read_as_people_type_them(text, number):
    assert from_text(SelectionQuery, "temperature_c", text) == number


@pytest.mark.parametrize("text", ["48 42", "48/42", "1,2,3", "15 кВт", "nan", "inf", "1_000", "-", "٣"])
def test_what_is_not_one_number_is_never_guessed_at(text):
    with pytest.raises(InputError, match="нужно одно число"):
        from_text(SelectionQuery, "shaft1_mm", text)


def test_a_speed_that_may_be_in_thousands_is_a_question():
    with pytest.raises(InputError, match="тысячи или дробь"):
        from_text(SelectionQuery, "speed_rpm", "1,450")
    assert from_text(SelectionQuery, "speed_rpm", "1.455", is_typed=False) == 1.455
