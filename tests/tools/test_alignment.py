"""The working tolerance is that of the ROTALIGN manual, p. 6-6; the angle's factor k3 is the textbook's table 1."""

import pytest
from pytest import approx

from tools.api.registry import call


def check(family="muvp", size="710", **fields):
    return call("check_misalignment", {"family": family, "size": size} | fields)


def test_what_the_coupling_bears_may_be_six_times_the_tolerance():
    found = check(radial_mm=0.35, speed_rpm=3000)
    assert (found.verdict, found.used_percent, found.alignment.verdict) == ("pass", approx(87.5), "realign")
    assert found.alignment.offsets[0].times == approx(0.35 / 0.06)


@pytest.mark.parametrize(
    ("speed_rpm", "row_rpm", "offsets_mm", "gaps_mm"),
    [
        (100, 750, (0.19, 0.09), (0.13, 0.09)),
        (750, 750, (0.19, 0.09), (0.13, 0.09)),
        (980, 1500, (0.09, 0.06), (0.07, 0.05)),
        (1501, 3000, (0.06, 0.03), (0.04, 0.03)),
        (3600, 6000, (0.03, 0.02), (0.03, 0.02)),
    ],
)
def test_the_next_faster_row_holds(speed_rpm, row_rpm, offsets_mm, gaps_mm):
    found = check(radial_mm=0.01, angular_deg=0.001, speed_rpm=speed_rpm).alignment
    assert found.table_rpm == row_rpm
    assert [(each.acceptable_mm, each.excellent_mm) for each in found.offsets] == [offsets_mm, gaps_mm]


@pytest.mark.parametrize(
    ("offsets", "verdict"),
    [
        ({"radial_mm": 0.06}, "excellent"),
        ({"radial_mm": 0.09}, "acceptable"),
        ({"radial_mm": 0.091}, "realign"),
        # 100 · tg 0,05° = 0,087 mm: the worse of the two decides.
        ({"radial_mm": 0.01, "angular_deg": 0.05}, "realign"),
    ],
)
def test_grades(offsets, verdict):
    assert check(speed_rpm=1500, **offsets).alignment.verdict == verdict


def test_a_dial_reads_twice_the_offset_and_a_gap_on_its_own_diameter():
    rim, face = check(rim_runout_mm=0.3, face_runout_mm=0.1, face_diameter_mm=200, speed_rpm=1500).alignment.offsets
    assert (rim.measured_mm, face.measured_mm) == (approx(0.15), approx(0.05))


def test_with_no_diameter_the_outer_one_is_taken_and_said():
    found = check(face_runout_mm=0.19, speed_rpm=1500)
    assert found.alignment.offsets[0].measured_mm == approx(0.1) and "190 мм" in found.assumptions[0]


def test_a_reading_that_contradicts_a_stated_offset_is_refused(error_of):
    fields = {"family": "muvp", "size": "710", "radial_mm": 0.3, "rim_runout_mm": 0.3}
    assert error_of("check_misalignment", **fields).field == "rim_runout_mm"


def test_a_spacers_tolerance_grows_with_its_length():
    found = check("gtr", "3", variant="D", radial_mm=0.05, speed_rpm=1500).alignment
    assert found.offsets[0].acceptable_mm == approx(0.12 * found.spacer_mm / 100)


@pytest.mark.parametrize(
    ("fields", "note"),
    [
        ({"radial_mm": 0.01}, "не задана"),
        ({"radial_mm": 0.01, "speed_rpm": 7000}, "кончается на 6000"),
        ({"axial_mm": 0.5, "speed_rpm": 1500}, "назовите"),
        ({"family": "gri", "size": "20", "radial_mm": 0.01, "speed_rpm": 1500}, "жёсткая"),
    ],
)
def test_no_row_is_no_pass(fields, note):
    found = check(**fields)
    assert found.alignment is None and note in found.alignment_note


def test_past_the_loosest_row_no_speed_is_needed():
    assert check(radial_mm=0.2).alignment.verdict == "realign"


@pytest.mark.parametrize(("angle_deg", "factor"), [(0.25, 1), (0.4, 1.25), (0.5, 1.25), (1, 1.5), (1.5, 1.75)])
def test_an_angle_costs_a_gear_coupling_torque(angle_deg, factor):
    cost = check("gost-gear", "4000", angular_deg=angle_deg).angle_cost
    assert (cost.factor, cost.usable_torque_nm) == (factor, approx(4000 / factor))


def test_the_angle_costs_torque_in_any_family_whose_method_reads_the_table():
    assert check("mz", "3", angular_deg=0.4).angle_cost.usable_torque_nm == approx(3090 / 1.25)


def test_one_makers_factor_is_not_laid_on_another():
    assert check("gearex", "20", angular_deg=0.4).angle_cost.usable_torque_nm is None
    assert check(angular_deg=0.4).angle_cost is None
