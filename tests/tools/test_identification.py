"""Readings are the catalogs' dimensions, some a little off, as a caliper on a worn coupling gives them."""

import pytest

from tools.api.registry import call


def identify(**readings):
    return call("identify_coupling", readings)


def names(found):
    return [(each.family, each.size) for each in found.candidates]


@pytest.mark.parametrize(
    ("readings", "nearest"),
    [
        ({"kind": "pin", "outer_diameter_mm": 140, "pin_count": 6}, ("muvp", "250")),
        ({"kind": "pin", "outer_diameter_mm": 188.5, "length_mm": 226}, ("muvp", "710")),
        ({"kind": "pin", "outer_diameter_mm": 220}, ("muvp", "1000")),
        ({"family": "rotex", "outer_diameter_mm": 94.6, "element_width_mm": 20}, ("rotex", "42")),
        ({"family": "rotex", "element_width_mm": 33.5, "element_hole_mm": 101}, ("rotex", "90")),
        ({"kind": "spider", "outer_diameter_mm": 112, "length_mm": 119}, ("hrc", "110")),
    ],
)
def test_readings_that_fit_one_size_name_it(readings, nearest):
    found = identify(**readings)
    assert (found.verdict, found.total, names(found)[0]) == ("identified", 1, nearest)


def test_look_alikes_are_listed_with_the_measurement_that_parts_them():
    found = identify(kind="gear", outer_diameter_mm=178)
    assert found.verdict == "ambiguous" and set(names(found)[:2]) == {("bowex", "80"), ("gearex", "20")}
    assert found.next_measurement.field == "length_mm"
    settled = identify(kind="gear", outer_diameter_mm=178, length_mm=186)
    assert [(each.family, each.size) for each in settled.candidates if each.fit == "fits"] == [("bowex", "80")]


def test_the_commonest_of_equal_sizes_comes_first_and_is_not_called_certain():
    found = identify(kind="spider", outer_diameter_mm=95)
    assert (found.verdict, names(found)[0]) == ("ambiguous", ("rotex", "42")) and found.total > 1


def test_twins_are_said_to_be_inseparable():
    found = identify(kind="sleeve", outer_diameter_mm=66)
    assert found.next_measurement is None and "не различить" in found.notes[0]


def test_a_colour_picks_the_hardness():
    found = identify(family="rotex", outer_diameter_mm=80, element_width_mm=18, colour="red")
    assert found.candidates[0].name == "ROTEX 38 98 ShA"


def test_a_rebored_hub_keeps_its_size():
    found = identify(kind="pin", outer_diameter_mm=140, pin_count=6, bore_mm=50)
    assert (found.verdict, found.total, names(found)[0]) == ("ambiguous", 1, ("muvp", "250"))
    assert "до 45 мм" in found.candidates[0].text


def test_between_two_sizes_nothing_is_identified():
    found = identify(kind="pin", outer_diameter_mm=155, pin_count=7)
    assert (found.verdict, found.total) == ("not_found", 0)
    assert {("muvp", "250"), ("muvp", "500")} <= set(names(found))


@pytest.mark.parametrize(
    ("readings", "field"),
    [
        ({"kind": "pin", "bore_mm": 40}, "outer_diameter_mm"),
        ({"outer_diameter_mm": 40, "bore_mm": 140}, "bore_mm"),
        ({"kind": "chain", "pin_count": 6}, "outer_diameter_mm"),
        ({"kind": "magnetic", "outer_diameter_mm": 100}, "kind"),
    ],
)
def test_useless_readings_are_refused(error_of, readings, field):
    assert error_of("identify_coupling", **readings).field == field
