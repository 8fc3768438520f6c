"""Dangers that a maker's method does not see: a suspended load, reversing, a piston engine, an overloaded key."""

import pytest
from pytest import approx

from catalog_db import catalog
from tools.api.registry import call

HOIST = {"machine": "lifting_device", "torque_nm": 200, "speed_rpm": 950, "shaft1_mm": 45}
OURS = "Правило mufta"


@pytest.mark.parametrize(
    ("family", "more", "expected_nm"),
    [
        # k1 = 1,8 for a danger to people, and k2 = 1,5 for reversing.
        ("muvp", {}, 200 * 1.8 * 1.5),
        ("rotex", {}, 540),
        ("poly-norm", {"temperature_c": 40}, 540 * 1.2),
        ("gost-gear", {}, 540),
        ("muvp", {"reversing": False}, 200 * 1.8 * 1.3),
        ("muvp", {"failure_consequence": "stop"}, 200 * 1.5),
        # These makers have a row for a hoist, and it stands until a consequence is stated.
        ("gearex", {}, 200 * 1.25),
        ("gearex", {"failure_consequence": "casualties"}, 540),
        ("gearex", {"machine": "winch"}, 540),
        ("gri", {"failure_consequence": "accident"}, 200 * 2.6),
        ("gri", {"machine": "passenger_transport"}, 200 * 3.5),
        ("gri", {"machine": "crane", "failure_consequence": "casualties"}, 540),
    ],
)
def test_a_hoist_gets_at_least_the_textbooks_factors(family, more, expected_nm):
    assert call("calculate_torque", HOIST | more | {"family": family}).design_torque_nm == approx(expected_nm)


def test_a_stated_consequence_counts_in_every_family(select):
    drive = {"machine": "centrifugal_pump", "torque_nm": 100, "speed_rpm": 1000, "shaft1_mm": 38}
    candidates = select(**drive, failure_consequence="casualties").candidates
    assert len(candidates) > 12
    assert all(each.design_torque_nm >= 180 - 1e-9 for each in candidates)


def test_our_factor_says_that_it_is_ours(pick, by_id):
    step = by_id(pick("muvp", **HOIST).steps)["service_factor"]
    assert (step.substitution, step.source.startswith(OURS)) == ("1,8 · 1,5", True)


@pytest.mark.parametrize("family", ["muvp", "rotex"])
def test_a_users_factor_below_the_hoists_is_a_warning(pick, by_id, family):
    assert by_id(pick(family, **HOIST, service_factor=1.2).checks)["service_factor"].verdict == "warn"


@pytest.mark.parametrize("machine", ["lifting_device", "crane_travel"])
def test_a_crane_reverses_and_its_starts_are_asked_for(select, machine):
    result = select(**HOIST | {"machine": machine})
    assert [(each.value, each.origin) for each in result.inputs if each.field == "reversing"] == [(True, "assumed")]
    assert result.missing == ["starts_per_hour"]
    assert {each.status for each in result.candidates} == {"conditional"}
    assert "reversing" in next(each for each in result.refused if each.family == "gost-chain").failed
    told = select(**HOIST | {"machine": machine}, starts_per_hour=30)
    assert (told.missing, told.candidates[0].status) == ([], "ok")


def test_a_suspended_load_needs_a_fail_safe_coupling(select, by_id):
    result = select(**HOIST | {"torque_nm": 20, "shaft1_mm": 24})
    dropping = {each.family for each in result.refused if "fail_safe" in each.failed}
    assert dropping >= {"gost-tyre", "poly", "gf", "gd", "gtr"}
    sources = {each.family: by_id(each.checks)["fail_safe"].source for each in result.candidates}
    assert sources["rotex"].startswith("KTR") and sources["muvp"].startswith(OURS)
    assert call("check_coupling", HOIST | {"code": "Муфта торообразная 800-1-50-1", "shaft1_mm": 50}).verdict == "fail"
    assert any(each.family == "gost-tyre" for each in select(**HOIST | {"machine": "crane_travel"}).candidates)


def test_every_family_says_whether_it_is_fail_safe():
    families = {each.family: each for each in call("lookup_catalog", {}).families}
    assert families.keys() == catalog().families.keys()
    told = {id: (each.fail_safe, each.fail_safe_source.startswith(OURS)) for id, each in families.items()}
    assert [told[id] for id in ("poly-norm", "poly", "muvp", "gost-tyre")] == [
        *((True, False), (False, False), (True, True), (False, True))
    ]


@pytest.mark.parametrize(
    ("drive", "design_nm", "size"),
    [
        ({"machine": "ball_mill"}, 4000 * 2.5, "120"),
        ({"machine": "centrifugal_pump"}, 4000 * 1.5, "95"),
        ({"machine": "centrifugal_pump", "reversing": True}, 4000 * 1.5 * 1.7, "120"),
        ({"machine": "centrifugal_pump", "service_factor": 1.1}, 4000 * 1.5, "95"),
    ],
)
def test_revolex_by_operating_factors(pick, drive, design_nm, size):
    found = pick("revolex", torque_nm=4000, speed_rpm=500, drive_inertia_kgm2=9, load_inertia_kgm2=1, **drive)
    assert (found.design_torque_nm, found.size) == (approx(design_nm), size)


def test_revolex_still_answers_to_din_740(by_id, pick):
    # 2·4000·2,5 + 4000 is above the operating factors' (4000 + 8000).
    found = pick("revolex", torque_nm=4000, speed_rpm=500, machine="ball_mill")
    assert by_id(found.checks)["peak_torque"].required == approx(24_000)


def test_ktrs_example_of_operating_factors():
    drive = {"power_kw": 200, "speed_rpm": 1500, "machine": "centrifugal_pump", "family": "revolex"}
    assert call("calculate_torque", drive).design_torque_nm == approx(1909.5, rel=1e-3)


def test_gearex_keeps_its_size_and_warns_of_reversing(pick, by_id):
    drive = {"speed_rpm": 500, "load": "medium", "reversing": True}
    found = pick("gearex", torque_nm=500, **drive)
    check = by_id(found.checks)["reversal"]
    assert (found.size, check.verdict, check.required) == ("10", "warn", approx(500 * 1.5 * 1.7))
    assert check.text.endswith("размер 15.")
    assert by_id(pick("gearex", torque_nm=360, **drive).checks)["reversal"].verdict == "pass"


@pytest.mark.parametrize("cause", [{"driver": "diesel"}, {"machine": "piston_pump"}])
def test_a_piston_machine_calls_for_an_analysis_in_every_family(select, by_id, cause):
    candidates = select(torque_nm=60, speed_rpm=1500, shaft1_mm=32, **cause).candidates
    assert len(candidates) > 12
    assert {by_id(each.checks)["torsional_analysis"].verdict for each in candidates} == {"warn"}


@pytest.mark.parametrize(
    ("family", "more", "factor"),
    [
        ("rotex", {"machine": "piston_compressor"}, 2.5),
        ("rotex", {"machine": "centrifugal_pump", "driver": "diesel", "temperature_c": 60}, 2.5 * 1.4),
        ("muvp", {"machine": "generator", "driver": "diesel"}, 2.5),
        ("gost-gear", {"machine": "piston_pump"}, 2.5),
        ("gearex", {"machine": "generator", "driver": "diesel"}, 2.5),
        # A larger factor stands, and so do a maker's own row and a vibration that is stated.
        ("muvp", {"machine": "crusher", "driver": "diesel"}, 3),
        ("rotex", {"machine": "hoist", "driver": "diesel"}, 1.8 * 1.5),
        ("gearex", {"machine": "piston_compressor"}, 1.5),
        ("hrc", {"machine": "generator", "driver": "diesel"}, 1.6),
        ("rotex", {"machine": "piston_pump", "vibratory_torque_nm": 20}, 1),
    ],
)
def test_a_method_that_is_blind_to_pistons_gets_our_factor(family, more, factor):
    found = call("calculate_torque", {"family": family, "torque_nm": 100, "speed_rpm": 1000} | more)
    assert found.design_torque_nm == approx(100 * factor)


def test_a_users_factor_below_the_pistons_is_a_warning(pick, by_id):
    found = pick("muvp", torque_nm=100, speed_rpm=1000, driver="diesel", service_factor=1.5)
    assert (found.design_torque_nm, by_id(found.checks)["service_factor"].verdict) == (150, "warn")


def test_rubber_with_no_printed_limit_fails_beyond_t_pur(pick, refuse):
    drive = {"torque_nm": 500, "speed_rpm": 100, "shaft1_mm": 50}
    assert pick("muvp", **drive, temperature_c=120).status == "conditional"
    assert refuse("muvp", **drive, temperature_c=150).failed == ["temperature"]
    assert pick("gost-gear", **drive, temperature_c=150).status == "conditional"


@pytest.mark.parametrize(
    ("code", "torque_nm", "pressure_mpa", "limit_mpa", "verdict"),
    [
        # 2000·T/(d·(h − t1)·(l − b)), at T itself.
        ("GEAREX FA 10 Ø35 Ø35", 600, 2000 * 600 / (35 * 3 * 30), 210, "warn"),
        ("GEAREX FA 10 Ø35 Ø35", 300, 2000 * 300 / (35 * 3 * 30), 210, "pass"),
        ("МУВП 250-40-1", 150, 2000 * 150 / (40 * 3 * 98), 120, "pass"),
        ("POLY-NORM 55 AR Ø30 Ø30", 250, 2000 * 250 / (30 * 3 * 42), 120, "warn"),
        ("REVOLEX KX-D 105 St Ø80 Ø80", 3000, 2000 * 3000 / (80 * 5 * 88), 210, "pass"),
        ("REVOLEX KX-D 105 GJL Ø80 Ø80", 3000, 2000 * 3000 / (80 * 5 * 88), 120, "warn"),
        ("ROTEX 24 Sint Ø20 Ø20", 30, 2000 * 30 / (20 * 2.5 * 22), 120, "pass"),
    ],
)
def test_every_key_is_judged_at_the_running_torque(by_id, code, torque_nm, pressure_mpa, limit_mpa, verdict):
    drive = {"code": code, "torque_nm": torque_nm, "speed_rpm": 100, "load": "medium"}
    check = by_id(call("check_coupling", drive).checks)["key_pressure"]
    assert (check.required, check.allowed, check.verdict) == (approx(pressure_mpa), limit_mpa, verdict)
    assert check.source.startswith(OURS)


def test_an_aluminium_hubs_key_is_shown_and_not_judged(by_id):
    result = call("design_checks", {"code": "ROTEX 24 Al-D Ø20 Ø20", "torque_nm": 30, "speed_rpm": 100})
    assert not result.checks
    assert by_id(result.design_steps)["key1_pressure"].value == approx(2000 * 30 / (20 * 2.5 * 22))


def test_an_overloaded_key_ranks_behind_a_sound_one(select):
    drive = {"torque_nm": 2500, "speed_rpm": 45, "shaft1_mm": 80, "machine": "belt_conveyor"}
    candidates = select(**drive, families=["gearex", "gost-gear"]).candidates
    assert [(each.family, each.status) for each in candidates] == [("gost-gear", "ok"), ("gearex", "conditional")]
