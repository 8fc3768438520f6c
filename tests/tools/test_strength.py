"""The designer's checks. Each expected value is worked out in place from the printed dimensions."""

from math import pi, sin, sqrt

import pytest
from pytest import approx

from tools.api.registry import call


@pytest.fixture
def design(by_id):
    def design(code, torque_nm, **more):
        drive = {"torque_nm": torque_nm, "speed_rpm": 100, "service_factor": 1} | more
        result = call("design_checks", {"code": code} | drive)
        return by_id(result.checks), by_id(result.design_steps)

    return design


def test_muvp_bushes_pins_and_force(design):
    checks, steps = design("МУВП 250-40-1", 250)
    assert checks["bush_pressure"].required == approx(500_000 / (6 * 105 * 14 * 28))
    assert checks["bush_pressure"].verdict == "warn"
    assert "размер 500" in checks["bush_pressure"].text
    assert checks["pin_bending"].required == approx(500_000 * 19 / (6 * 105 * 274.4))
    assert checks["pin_bending"].allowed == approx(142)
    assert steps["shaft_force"].value == approx(50 * sqrt(250))
    assert steps["efficiency"].result == "0,95…0,97"


def test_an_advisory_check_never_changes_the_size(pick):
    candidate = pick("muvp", torque_nm=250, speed_rpm=100, service_factor=1, shaft1_mm=40)
    assert (candidate.size, candidate.status) == ("250", "conditional")


def test_special_muvp(design):
    _, steps = design("МУВП 250-40-1", 250, pin_circle_mm=90)
    hole_mm = 27
    assert steps["special_pin_count"].value == 9  # 2,8·90/27 = 9,33
    assert steps["special_diameter"].value == approx(90 + 1.6 * hole_mm)
    assert steps["special_bush_pressure"].value == approx(500_000 / (9 * 90 * 14 * 28))
    assert design("МУВП 250-40-1", 250, pin_count=30)[1]["special_pin_count"].value is None


def test_gear_teeth_and_force(design):
    checks, steps = design("Муфта зубчатая 1-1000-40-1", 800)
    assert checks["tooth_pressure"].required == approx(800_000 / (0.9 * 12 * 75**2))
    assert checks["tooth_pressure"].verdict == "pass"
    assert steps["shaft_force"].value == approx(0.4 * 800_000 / 75)


def test_chain_force(design):
    _, steps = design("Муфта цепная 63-1-20-1", 60)
    assert steps["shaft_force"].value == approx(0.5 * 60_000 * sin(pi / 12) / 19.05)


def test_tyre_shell_and_screws(design):
    checks, steps = design("Муфта 315-1-40-1 ГОСТ 20884-93", 300)
    assert steps["least_diameter"].value == approx(28 * 600 ** (1 / 3))
    assert (steps["shell_D_1"].value, steps["shell_D_2"].value, steps["shell_δ"].value) == (187.5, 150, 12.5)
    assert (checks["shell_shear"].required, checks["shell_shear"].allowed) == (
        approx(600_000 / (pi * 187.5**2 * 12.5)),
        0.5,
    )
    assert steps["screw_count"].value == 6
    assert steps["screw_force"].value == approx(1_200_000 / (6 * 0.3 * 337.5))


def test_keys_against_the_hubs_material(design):
    checks, steps = design("ROTEX 38 GJL 92 ShA 1 Ø38 1 Ø25", 180)
    assert (steps["key1"].result, steps["key2"].result) == ("10×8×45 мм", "8×7×45 мм")
    assert steps["key1_pressure"].value == approx(360_000 / (38 * 3 * 35))
    key = checks["key_pressure"]
    assert (key.required, key.allowed, key.verdict) == (approx(360_000 / (25 * 3 * 37)), 120, "warn")
    # 360000/(25·3·120) + 8 = 48 mm, over 1,5·25.
    assert steps["key2_length"].value == approx(48)
    assert "пора переходить на шлицы" in steps["key2_length"].note
    assert "не нужны" in steps["key1_length"].note


def test_the_fit_follows_the_duty(design):
    assert design("МУВП 250-40-1", 100)[1]["fit"].result == "H7/k6 или H7/m6"
    assert design("МУВП 250-40-1", 100, reversing=True)[1]["fit"].result == "H7/n6"
    assert design("Муфта цепная 1000-1-60-3", 100)[1]["fit_straight-spline"].result == "H7/js6"
    assert design("МУВП 250-40-3", 100)[1]["fit_cone"].result == "нет данных"


def test_a_missing_figure_gives_no_number(design):
    checks, steps = design("МУВП 16-16-1", 10)
    assert (checks["bush_pressure"].verdict, checks["bush_pressure"].required) == ("unknown", None)
    assert (steps["bush_pressure"].value, steps["bush_pressure"].result) == (None, "нет данных")
    checks, steps = design("GEAREX FA 10 Ø40 Ø40", 100)
    assert list(checks) == ["key_pressure"]
    assert steps["shaft_force"].value is None
    assert "key1" not in design("2AA971010016", 1)[1]
