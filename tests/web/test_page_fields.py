"""The optional fields of a drive go from the form to the calculation, and on into the note."""

import json
import re
from html import unescape

import pytest

from tools.drive.fields import FIELDS

PUMP = {"power_kw": "7,5", "speed_rpm": "970", "shaft1_mm": "38", "shaft2_mm": "35"}
# Each field with what is typed, what the tools get, and what the note's table of inputs shows.
GROUPS = {
    "ranges": {
        "temperature_min_c": ("−25", -25, "−25 °C"),
        "temperature_max_c": ("45", 45, "+45 °C"),
        "speed_max_rpm": ("1 900", 1900, "1900 об/мин"),
    },
    "shaft ends": {
        "shaft1_length_mm": ("80", 80, "80 мм"),
        "shaft2_length_mm": ("58", 58, "58 мм"),
        "shaft1_end": ("cylinder", "cylinder", "цилиндрич"),
        "shaft2_end": ("cone", "cone", "конич"),
        "shafts_fixed": ("true", True, "да"),
    },
    "site": {"outdoors": ("true", True, "да"), "hours_per_day": ("16", 16, "16 ч"), "spacer": ("true", True, "да")},
    "drum": {"brake_drum_mm": ("200", 200, "200 мм"), "brake_torque_nm": ("160", 160, "160 Н·м")},
    "disc": {"brake_disc_mm": ("250", 250, "250 мм")},
    "gearbox": {"gearbox": ("Ц2У-200-25", "Ц2У-200-25", "Ц2У-200-25"), "after_gearbox": ("false", False, "нет")},
}


def test_the_form_has_a_control_for_every_field(client):
    assert FIELDS.keys() <= set(re.findall(r'id="field-(\w+)"', client.get("/").text))


@pytest.mark.parametrize("fields", GROUPS.values(), ids=GROUPS)
def test_a_field_typed_in_the_form_reaches_the_note(client, fields):
    screen = client.post("/page/edit", json={"fields": PUMP | {name: each[0] for name, each in fields.items()}}).json()
    assert screen["errors"] == {}
    query = json.loads(unescape(re.search(r'data-report="(.+?)"', screen["board"])[1]))
    note = client.post("/api/v1/report", json=query | {"format": "html"}).text
    words = " ".join(unescape(re.sub(r"<[^>]+>", " ", note)).split())
    for name, (_, value, shown) in fields.items():
        assert (query[name], screen["fields"][name]["origin"]) == (value, "stated")
        assert f"{FIELDS[name].title} {shown}" in words


def board_of(client, **fields):
    return client.post("/page/edit", json={"fields": PUMP | fields}).json()["board"]


@pytest.mark.parametrize(
    ("fields", "asked"),
    [
        ({}, []),
        ({"shaft1_mm": "", "shaft2_mm": ""}, ["shaft1_mm"]),
        ({"spacer": "true", "families": ["gearex"]}, ["gap_mm"]),
        ({"machine": "hoist"}, ["starts_per_hour"]),
    ],
)
def test_the_result_points_to_the_field_that_it_lacks(client, fields, asked):
    assert re.findall(r'data-focus="(\w+)"', board_of(client, **fields)) == asked


@pytest.mark.parametrize("family", ["gas", "gearex"])
def test_a_spacer_is_not_drawn_until_its_length_is_known(client, family):
    assert "data-draw=" not in board_of(client, spacer="true", families=[family])
    assert "data-draw=" in board_of(client, gap_mm="900", families=[family])


def test_a_note_orders_a_hub_for_a_cone_in_words(client):
    drive = {"torque_nm": 70, "shaft1_mm": 38, "shaft2_mm": 35, "shaft1_end": "cone", "family": "rotex"}
    note = client.post("/api/v1/report", json=drive | {"format": "html"}).text
    assert "заказывают по описанию" in note and "нужно знать" not in note
    assert "показано цилиндрическим" in note
