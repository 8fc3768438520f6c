"""Each maker's method against its worked example, or against figures worked out by hand in the comments."""

import pytest
from pytest import approx

from tools.api.registry import call

TEXTILE = {"power_kw": 30, "speed_rpm": 250, "machine": "textile_machine", "start_torque_nm": 2865}
HUNDRED = {"torque_nm": 100, "speed_rpm": 1000}


def design_nm(family, **drive):
    return call("calculate_torque", {"family": family} | drive).design_torque_nm


def test_gearex_example(pick, by_id):
    assert pick("gearex", **TEXTILE).size == "15"
    candidate = pick("gearex", **TEXTILE, shaft1_mm=70, shaft2_mm=65)
    checks = by_id(candidate.checks)
    assert candidate.order_code == "GEAREX FA 20 Ø70 Ø65"
    assert (checks["rated_torque"].required, checks["rated_torque"].allowed) == (1432.5, 3500)
    assert (checks["peak_torque"].required, checks["peak_torque"].allowed) == (2865, 7000)
    assert (candidate.below.size, candidate.below.failed) == ("15", ["bore"])
    assert by_id(candidate.steps)["design_torque"].substitution == "1146 · 1 · 1,25"


def test_rotex_example(pick, by_id):
    drive = {"power_kw": 132, "speed_rpm": 1485, "drive_inertia_kgm2": 2.9, "load_inertia_kgm2": 6.8}
    drive |= {"start_torque_ratio": 2.5, "starts_per_hour": 6, "temperature_c": 60, "load_torque_nm": 800}
    candidate = pick("rotex", **drive, machine="screw_compressor", shaft1_mm=80)
    checks = by_id(candidate.checks)
    assert (candidate.size, candidate.variant) == ("90", "92ShA")
    assert checks["peak_torque"].required == approx(3744, rel=0.01)
    assert checks["rated_torque"].required == approx(1188, rel=0.001)


def test_poly_norm_example(pick, by_id):
    drive = {"power_kw": 75, "speed_rpm": 1480, "drive_inertia_kgm2": 1.06, "load_inertia_kgm2": 2.3, "shock": "light"}
    drive |= {"load_torque_nm": 400, "load_peak_torque_nm": 300, "temperature_c": 60, "starts_per_hour": 6}
    candidate = pick("poly-norm", **drive, shaft1_mm=75, shaft2_mm=60)
    steps = by_id(candidate.steps)
    assert candidate.order_code == "POLY-NORM 75 AR Ø75 Ø60"
    assert [steps[id].value for id in ("design_torque", "drive_peak", "load_peak")] == approx(
        [678, 1381, 762], rel=0.01
    )


def test_textbook_examples(pick):
    belt = {"machine": "belt_conveyor"}
    pins = pick("muvp", **belt, torque_nm=40.625, speed_rpm=950, shaft1_mm=32, shaft2_mm=25)
    assert (pins.order_code, pins.design_torque_nm) == ("МУВП 250-32-1-25-1 У3 ГОСТ 21424-93", approx(48.75))
    chain = pick("gost-chain", **belt, torque_nm=499.465, speed_rpm=80, shaft1_mm=46.7)
    assert (chain.order_code, chain.design_torque_nm) == ("Муфта цепная 1000-1-50-1 У3 ГОСТ 20742-93", approx(599.358))
    assert chain.status == "conditional"
    assert "расточкой" in chain.conditions[0]


@pytest.mark.parametrize(
    ("load", "gearex", "gost", "gear", "comintec"),
    [
        ("uniform", 100, 120, 100, 150),
        ("light", 125, 120, 130, 200),
        ("medium", 150, 150, 130, 260),
        ("heavy", 200, 200, 150, 350),
        ("very_heavy", 250, 300, 150, 350),
    ],
)
def test_load_classes(load, gearex, gost, gear, comintec):
    found = [design_nm(family, **HUNDRED, load=load) for family in ("gearex", "muvp", "gost-gear", "gf")]
    assert found == approx([gearex, gost, gear, comintec])


@pytest.mark.parametrize(
    ("family", "drive", "expected_nm"),
    [
        ("gearex", {"starts_per_hour": 11}, 100 * 1.2 * 1.5),
        ("gearex", {"machine": "centrifugal_pump", "load": "heavy"}, 200),
        ("gearex", {"machine": "crusher", "load": "light"}, 250),
        ("gearex", {"service_factor": 1.8, "starts_per_hour": 50}, 100 * 1.4 * 1.8),
        ("rotex", {"temperature_c": 31}, 120),
        ("rotex", {"temperature_c": 80, "service_factor": 1.5}, 100 * 1.8 * 1.5),
        ("rotex", {"load_torque_nm": 130}, 130),
        ("gost-gear", {"machine": "hoist", "angular_deg": 0.3}, 100 * 1.8 * 1.5 * 1.25),
        ("gost-gear", {"load": "uniform", "reversing": True, "failure_consequence": "accident"}, 100 * 1.2 * 1.5),
        ("gost-gear", {"service_factor": 2, "angular_deg": 1.5}, 100 * 2 * 1.75),
        ("gf", {"machine": "belt_conveyor"}, 350),
        ("gtr", {"machine": "centrifugal_pump", "reversing": True}, 100 * 1.5 * 1.2),
        ("gtr", {"load": "heavy"}, 400),
        ("gtr", {"load": "uniform", "start_torque_ratio": 3}, 300 / 1.5),
        ("gri", {"load": "uniform"}, 200),
        ("gsf", {"load": "uniform"}, 200 * 1.5),
        ("gsf", {"load": "uniform", "drive_inertia_kgm2": 3, "load_inertia_kgm2": 1}, 200),
        ("gas", {"load": "uniform", "temperature_c": 70}, 180),
        ("gas-sg", {"machine": "servo_axis"}, 500),
        ("gec", {"load": "medium", "temperature_c": 70, "starts_per_hour": 200}, 100 * 2.6 * 1.5 * 1.2 * 1.2),
        ("gd", {"service_factor": 1, "temperature_c": 75}, 140),
    ],
)
def test_design_torque(family, drive, expected_nm):
    assert design_nm(family, **HUNDRED, **drive) == approx(expected_nm)


@pytest.mark.parametrize(
    ("family", "drive", "expected_nm"),
    [
        ("rotex", {"machine": "centrifugal_pump"}, 200 * 1.5),
        ("rotex", {"machine": "crusher", "starts_per_hour": 150}, 200 * 2.5 * 1.2 + 100),
        ("rotex", {"machine": "crusher", "shock": "light", "loaded_start": False}, 200 * 1.5),
        ("poly", {"load_peak_torque_nm": 400, "temperature_c": 40}, 400 * 1.8 * 1.2 + 100 * 1.2),
        ("gas", {"temperature_c": 40, "starts_per_hour": 300}, 200 * 1.4 * 1.2 * 1.4 + 120),
        ("gd", {"drive_inertia_kgm2": 1, "load_inertia_kgm2": 3}, 200 * 0.75 * 1.5 + 100),
        ("gearex", {"load_peak_torque_nm": 450}, 450),
    ],
)
def test_peak_torque(family, drive, expected_nm):
    assert call("calculate_torque", {"family": family} | HUNDRED | drive).peak_torque_nm == approx(expected_nm)


@pytest.mark.parametrize(
    ("family", "drive", "failed"),
    [
        ("gearex", {"starts_per_hour": 51}, "starts"),
        ("rotex", {"temperature_c": 121}, "temperature"),
        ("rotex", {"temperature_c": -41}, "temperature"),
        ("poly-norm", {"starts_per_hour": 801}, "starts"),
        ("gost-gear", {"angular_deg": 1.6}, "misalignment_angle"),
    ],
)
def test_past_a_tables_end_the_family_is_refused(refuse, error_of, family, drive, failed):
    assert refuse(family, **HUNDRED, **drive).failed == [failed]
    assert error_of("calculate_torque", family=family, **HUNDRED, **drive).field in drive


def test_a_small_mass_factor_does_not_hide_a_jam(pick, by_id):
    # 300·(1/21)·1,5 = 21 passes size 28, whose peak limit is 190; a jam would bring all 300.
    drive = {"torque_nm": 90, "speed_rpm": 1000, "start_torque_nm": 300, "shock": "light"}
    candidate = pick("rotex", **drive, drive_inertia_kgm2=2, load_inertia_kgm2=0.1)
    jam = by_id(candidate.checks)["jam"]
    assert (candidate.size, jam.verdict, jam.required, jam.allowed) == ("28", "warn", 300, 190)


@pytest.mark.parametrize("drive", [{"driver": "diesel"}, {"machine": "piston_pump"}, {"machine": "piston_compressor"}])
def test_a_piston_machine_calls_for_a_torsional_analysis(pick, by_id, drive):
    assert by_id(pick("poly-norm", **HUNDRED, **drive).checks)["torsional_analysis"].verdict == "warn"
    assert "torsional_analysis" not in by_id(pick("poly-norm", **HUNDRED, **drive, vibratory_torque_nm=9).checks)


def test_periodic_excitation(pick, by_id):
    drive = {"torque_nm": 4, "speed_rpm": 1500, "shock": "light", "vibratory_torque_nm": 2.5, "excitation_hz": 25}
    candidate = pick("rotex", **drive, drive_inertia_kgm2=0.5, load_inertia_kgm2=0.5)
    checks, steps = by_id(candidate.checks), by_id(candidate.steps)
    # Size 14 allows 2,0. Size 19: C = 1280, so f = √(1280·4)/2π = 11,39 and P_W = 0,8·2,5²·25/2560 = 0,0488.
    assert (candidate.size, checks["vibratory_torque"].allowed) == ("19", 2.6)
    assert steps["natural_frequency"].value == approx(11.388, rel=1e-3)
    assert (checks["damping_power"].required, checks["damping_power"].allowed) == (approx(0.04883, rel=1e-3), 4.8)
    assert checks["resonance_torque"].verdict == "unknown"
    assert pick("rotex", **drive, resonance_torque_nm=21).size == "24"
    assert by_id(pick("poly", **drive).checks)["vibratory_torque"].verdict == "unknown"
    assert by_id(pick("gearex", **drive).checks)["vibratory_torque"].verdict == "unknown"


def test_gas_alternating_load_must_meet_the_table_as_well(pick, by_id):
    # GAS 2: the formula allows 190·0,35 = 66,5, the table 49.
    drive = {"speed_rpm": 1000, "load": "uniform", "reversing": True}
    assert pick("gas", **drive, torque_nm=49).size == "2"
    candidate = pick("gas", **drive, torque_nm=55)
    assert (candidate.size, candidate.below.failed) == ("3", ["reversing_torque"])
    assert by_id(candidate.checks)["alternating_torque"].required == approx(55 / 0.35)


def test_gsf_twist_and_natural_frequency(pick, by_id):
    drive = {"torque_nm": 1, "speed_rpm": 3000, "load": "uniform", "shaft1_mm": 10}
    inertias = {"drive_inertia_kgm2": 0.001, "load_inertia_kgm2": 0.001}
    # Size 1: C = 3050, β = 180·2/(π·3050) = 0,03757°, f = √(3050·2000)/2π = 393,1 Hz.
    steps = by_id(pick("gsf", **drive, **inertias).steps)
    assert (steps["twist"].value, steps["natural_frequency"].value) == approx((0.03757, 393.1), rel=1e-3)
    assert pick("gsf", **drive, **inertias, excitation_hz=200).below.failed == ["natural_frequency"]
    assert pick("gsf", **drive, max_twist_deg=0.03).below.failed == ["twist"]


def test_a_clamp_hub_limits_the_torque(pick, by_id):
    # GSF 2 clamps 19 at Ø12 and 22 at Ø14; Ø13 takes the lower.
    drive = {"torque_nm": 4, "speed_rpm": 1000, "load": "uniform"}
    assert by_id(pick("gsf", **drive, shaft1_mm=13).checks)["clamp_torque"].allowed == 19
    assert by_id(pick("gsf", **drive, shaft1_mm=14, shaft2_mm=8).checks)["clamp_torque"].allowed == 13
    assert by_id(pick("gsf", **drive).checks)["clamp_torque"].verdict == "unknown"
    larger = pick("gtr", torque_nm=13, speed_rpm=1000, load="uniform", backlash_free=True, shaft1_mm=25)
    assert (larger.hub_option, larger.below.failed) == ("clamp", ["clamp_torque"])


def test_gri_takes_only_its_own_shafts_and_no_misalignment(pick, refuse):
    drive = {"torque_nm": 10, "speed_rpm": 1000, "shaft1_mm": 15}
    assert pick("gri", **drive).order_code == "514178400P00"
    assert "bore" in refuse("gri", **drive, shaft2_mm=14).failed
    assert "misalignment" in refuse("gri", **drive, radial_mm=0.01).failed


def test_a_service_factor_below_the_machines_own_is_a_warning(pick, by_id):
    candidate = pick("gearex", **HUNDRED, machine="crusher", service_factor=1.5)
    assert (candidate.design_torque_nm, by_id(candidate.checks)["service_factor"].verdict) == (150, "warn")
