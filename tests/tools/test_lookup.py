import json

import pytest

from catalog_db import catalog
from mufta.cli import main
from tools.api.registry import TOOLS, call


def lookup(**query):
    return call("lookup_catalog", query)


def test_an_item_has_the_printed_figures_with_a_later_edition_beside_them():
    page = lookup(family="gearex", variant="FA", size=15)
    item = page.items[0].model_dump()
    assert (item["rated_torque_nm"], item["max_speed_rpm"], item["max_bore_mm"]) == (2000, 7700, 64)
    assert item["later"] == {"max_speed_rpm": 6400}
    assert (item["bolt"], item["grease_dm3"]) == ("M8", 0.04)
    assert "GEAREX" in item["source"]
    assert page.columns["grease_dm3"].unit == "дм³"


def test_a_correction_shows_the_printed_figure():
    item = lookup(family="gearex", variant="FAB", size="35").items[0]
    assert item.gap_mm == 23
    assert ("gap_mm", "21,5") in {(each.column, each.printed) for each in item.corrections}


def test_sizes_are_named_as_people_name_them():
    assert lookup(family="МУВП", size="31,5").items[0].size == "31.5"
    assert lookup(family="gas", size="2 (38/45)").items[0].size == "2"
    assert [lookup(family="gec", size=size).items[0].rated_torque_nm for size in ("00", "0")] == [35, 70]
    assert lookup(family="poly", variant="PKZ", size=8).items[0].max_bore_mm == 28


def test_filters_go_by_the_governing_figures():
    found = lookup(family="gearex", variant="FA", min_speed_rpm=6000, bore_mm=50).items
    assert [each.size for each in found] == ["10", "15"]
    page = lookup(min_torque_nm=900, max_torque_nm=1000, limit=2)
    assert len(page.items) == 2 < page.total


def test_every_family_can_be_listed():
    assert len(lookup().families) == 28
    assert lookup(family="gearex").families[0].max_torque_nm == 380_000
    for family in catalog().families.values():
        assert len(lookup(family=family.id).items) == len(family.items)


@pytest.mark.parametrize("name", TOOLS)
def test_each_tools_example_runs_on_the_command_line(name, capsys):
    assert main(["tool", name, json.dumps(TOOLS[name].example)]) == 0
    assert json.loads(capsys.readouterr().out).keys() >= TOOLS[name].output.model_fields.keys()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["select_couplin", "{}"], "select_coupling"),
        (["select_coupling", "{"], "JSON"),
        (["select_coupling", "[" * 100_000], "JSON"),
        (["select_coupling", "[]"], "объект JSON"),
        (["select_coupling", '{"power_kw": NaN}'], "power_kw: Мощность"),
    ],
)
def test_bad_input_on_the_command_line(arguments, words, capsys):
    assert main(["tool", *arguments]) == 2
    assert words in capsys.readouterr().err
