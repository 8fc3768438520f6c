"""From a drive to the torque at the coupling: gearboxes, conveyors, motors, and bad input."""

import pytest
from pytest import approx

from tools.api.registry import call
from tools.drive.equipment import completed
from tools.drive.fields import Drive

GEARED = {"power_kw": 4, "speed_rpm": 1430, "gear_ratio": 20}
BELT = {"pull_kn": 4, "belt_speed_ms": 1.6, "drum_mm": 300}


@pytest.mark.parametrize(
    ("drive", "torque_nm", "speed_rpm"),
    [
        ({"power_kw": 132, "speed_rpm": 1485}, 848.889, 1485),
        ({"torque_nm": 50}, 50, None),
        ({"power_kw": 30, "speed_rpm": 250, "torque_nm": 1200}, 1200, 250),
        ({"power_kw": 30, "speed_rpm": 250, "torque_nm": 1100}, 1146, 250),
        (GEARED, 26.713, 1430),
        (GEARED | {"after_gearbox": True, "efficiency": 0.95}, 507.552, 71.5),
        (GEARED | {"after_gearbox": True}, 534.266, 71.5),
        (GEARED | {"after_gearbox": True, "efficiency": 0.95, "torque_nm": 510}, 510, 71.5),
        (BELT, 600, 101.859),
        (BELT | {"power_kw": 7.5, "speed_rpm": 1440, "after_gearbox": True}, 600, 101.859),
        (BELT | {"power_kw": 7.5, "speed_rpm": 1440, "after_gearbox": False}, 49.740, 1440),
        (BELT | {"after_gearbox": False, "gear_ratio": 10, "efficiency": 0.8}, 75, 1018.59),
        ({"motor": "АИР112М4"}, 36.476, 1440),
        ({"motor": "АИР160S4", "speed_rpm": 1450}, 98.793, 1450),
        ({"motor": "IEC 112M 4"}, 27, 1500),
        ({"motor": "Siemens 1LE1", "power_kw": 3, "speed_rpm": 955}, 30, 955),
    ],
)
def test_torque_and_speed_at_the_coupling(drive, torque_nm, speed_rpm):
    result = call("calculate_torque", drive)
    assert result.torque_nm == approx(torque_nm, rel=1e-4)
    assert result.speed_rpm == (speed_rpm and approx(speed_rpm, rel=1e-4))


def test_a_peak_is_never_below_the_running_torque():
    drive = {"torque_nm": 100, "start_torque_ratio": 0.5, "shock": "light", "family": "rotex"}
    assert call("calculate_torque", drive).peak_torque_nm == 150


def test_the_start_torque_passes_through_the_gearbox():
    drive = GEARED | {"after_gearbox": True, "efficiency": 0.9, "start_torque_nm": 60, "family": "gearex"}
    assert call("calculate_torque", drive).peak_torque_nm == approx(60 * 20 * 0.9)


@pytest.mark.parametrize(
    ("drive", "missing"),
    [
        ({}, ("power_kw", "speed_rpm")),
        ({"power_kw": 15}, ("speed_rpm",)),
        ({"speed_rpm": 1500}, ("power_kw",)),
        ({"power_kw": 4, "speed_rpm": 1430, "after_gearbox": True}, ("gear_ratio",)),
        ({"pull_kn": 4}, ("drum_mm",)),
        (BELT | {"power_kw": 7.5, "speed_rpm": 1440}, ("after_gearbox",)),
    ],
)
def test_nothing_is_guessed(error_of, drive, missing):
    assert error_of("select_coupling", **drive).missing == missing


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"power_kw": 0}, "power_kw", "больше нуля"),
        ({"speed_rpm": -5}, "speed_rpm", "больше нуля"),
        ({"power_kw": float("inf")}, "power_kw", "конечное"),
        ({"power_kw": True}, "power_kw", "нужно число"),
        ({"shaft1_mm": 1e6}, "shaft1_mm", "неправдоподобно"),
        ({"power_kw": 100_000, "speed_rpm": 0.01}, "power_kw", "неправдоподобным"),
        ({"torque_nm": 1204}, "torque_nm", "5 %"),
        ({"start_torque_nm": 2.5}, "start_torque_nm", "кратность"),
        ({"powr_kw": 3}, "powr_kw", "power_kw"),
        ({"families": ["gearx"]}, "families", "gearex"),
        ({"families": ["gearex"], "variant": "ZZ"}, "variant", "FA"),
        ({"machine": "звездолёт"}, "machine", "нет в списке"),
        ({"load": "big"}, "load", "very_heavy"),
    ],
)
def test_bad_input_names_the_field_and_the_cause(error_of, change, field, words):
    error = error_of("select_coupling", **{"power_kw": 30, "speed_rpm": 250} | change)
    assert error.field == field
    assert words in error.message


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("АИР112М4", (5.5, 1440, 32)),
        ("аир 132 м4 у3", (11, 1460, 38)),
        ("AIR160S4", (15, 1460, 48)),
        ("АИР80А4", (1.1, 1390, 22)),
        ("4А112МВ6", (4, 950, 32)),
        ("4A132M8", (5.5, 720, 38)),
        ("5АИ160С4", (15, 1460, 48)),
        ("IEC 160M 4", (11, 1500, 42)),
        ("IEC 132M 6 (5,5 кВт, 1000 об/мин)", (5.5, 1000, 38)),
        ("АИР160S4 15 кВт", (15, 1460, 48)),
        ("180M-4", (18.5, 1500, 48)),
    ],
)
def test_motors(name, figures):
    motor = call("lookup_motor", {"motor": name})
    assert (motor.power_kw, motor.speed_rpm, motor.shaft_mm) == figures


def test_a_borrowed_figure_says_where_it_came_from():
    assert "по АИР112MB6" in call("lookup_motor", {"motor": "4А112МВ6"}).notes[-1]
    assert "по АИР160S4" in call("lookup_motor", {"motor": "5АИ160S4"}).notes[-1]


@pytest.mark.parametrize("name", ["АИР112", "IEC 132S", "IEC 132S 2"])
def test_a_frame_with_several_motors_is_a_question(error_of, name):
    error = error_of("lookup_motor", motor=name)
    assert error.message.endswith("Какой из них?")
    assert "motor" in error.missing


def test_a_motor_fills_only_what_the_user_left_out(select):
    assert completed(Drive(motor="IEC 132S 2", power_kw=7.5)).shaft1_mm == 38
    assert completed(Drive(motor="АИР112М4", after_gearbox=True)).shaft1_mm is None
    inputs = {each.field: (each.value, each.origin) for each in select(motor="АИР112М4", shaft1_mm=28).inputs}
    assert inputs["power_kw"] == (5.5, "motor")
    assert inputs["shaft1_mm"] == (28, "stated")
    assert inputs["start_torque_ratio"] == (2.3, "motor")
