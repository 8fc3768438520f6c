"""Checking, replacing and comparing a coupling that is already chosen."""

import pytest
from pytest import approx

from tools.api.registry import call

CONVEYOR = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor"}


def check(code, **drive):
    return call("check_coupling", {"code": code} | drive)


def equivalents(code, **drive):
    return call("find_equivalents", {"code": code} | drive)


def test_a_coupling_that_holds_shows_every_margin(by_id):
    result = check("МУВП 250-40-1", **CONVEYOR)
    assert (result.verdict, result.replacement) == ("pass", None)
    assert by_id(result.checks)["rated_torque"].used_percent == approx(100 * 1.2 * 9550 * 15 / 970 / 250)
    assert by_id(result.checks)["speed"].used_percent == approx(100 * 970 / 3780)


def test_a_fail_names_the_smallest_size_that_holds():
    result = check("GEAREX FA 10 Ø50 Ø45", torque_nm=1000, speed_rpm=500)
    assert (result.verdict, result.replacement.order_code) == ("fail", "GEAREX FA 15 Ø50 Ø45")
    spacer = check("GEAREX FH 10 Ø50 Ø45 250", torque_nm=1000, speed_rpm=500)
    assert spacer.replacement.order_code == "GEAREX FH 15 Ø50 Ø45 250"


def test_where_no_larger_size_takes_the_bores_the_size_that_holds_the_torque_is_named():
    # 9550·22/970·1,5 = 325, and size 500 starts at 40 mm.
    result = check("МУВП 125-28-1 У3", power_kw=22, speed_rpm=970)
    assert (result.verdict, result.replacement) == ("fail", None)
    assert (result.refusal.size, result.refusal.min_bore_mm) == ("500", 40)


@pytest.mark.parametrize(
    ("shafts", "verdict"),
    [
        ({"shaft1_mm": 45, "shaft2_mm": 50}, "pass"),
        ({"shaft2_mm": 50}, "pass"),
        ({"shaft1_mm": 48}, "fail"),
        ({"shaft1_mm": 50, "shaft2_mm": 50}, "fail"),
    ],
)
def test_the_shafts_must_be_the_codes_bores(by_id, shafts, verdict):
    assert by_id(check("GEAREX FA 10 Ø50 Ø45", **CONVEYOR, **shafts).checks)["bore"].verdict == verdict


def test_unknown_is_not_a_pass():
    assert check("МУВП 250-40-1", **CONVEYOR, temperature_c=60).verdict == "unknown"
    assert check("МУВП 250-40-1", torque_nm=100).verdict == "unknown"
    assert check("ROTEX 42", **CONVEYOR, temperature_c=85).verdict == "fail"


def test_an_older_rating_is_a_warning(by_id):
    drive = {"torque_nm": 1000, "speed_rpm": 900, "shock": "light", "start_torque_ratio": 1.5}
    assert by_id(check("ROTEX 75 92 ShA", **drive).checks)["old_rating"].allowed == 975


@pytest.mark.parametrize(
    ("code", "rated_nm", "speed_rpm", "bores_mm"),
    [
        ("МУВП 250-32-1-40-1", 250, 3780, [32, 40]),
        ("GEAREX FA 10 Ø50 Ø45", 930, 8500, [45, 50]),
        ("POLY-NORM 28 AR Ø28 Ø25", 40, 8300, [25, 28]),
    ],
)
def test_an_equivalent_is_no_weaker_and_has_the_same_bores(code, rated_nm, speed_rpm, bores_mm):
    result = equivalents(code)
    assert result.candidates
    for each in result.candidates:
        assert each.family != result.original.family
        assert each.rated_torque_nm >= rated_nm
        assert each.max_speed_rpm >= speed_rpm if each.max_speed_rpm else each.status == "conditional"
        assert sorted(hub.bore_mm for hub in each.hubs) == bores_mm
        assert each.differences
    assert "взаимозаменя" not in result.model_dump_json()


def test_differences_give_both_figures(by_id):
    gearex = next(each for each in equivalents("МУВП 250-40-1").candidates if each.family == "gearex")
    changes = {id: (each.was, each.now) for id, each in by_id(gearex.differences).items()}
    assert changes["outer_diameter_mm"] == (140, 111)
    assert changes["length_mm"] == (225, 89)
    assert changes["gap_mm"] == (5, 3)
    assert changes["mass_kg"] == (None, 2.73)
    assert changes["kind"] == ("упругая пальцевая", "зубчатая")


def test_imported_to_gost_needs_the_working_speed():
    code = "POLY-NORM 48 AR Ø42 Ø40"
    assert "muvp" in {each.family for each in equivalents(code).slower}
    found = equivalents(code, speed_rpm=1460, families=["muvp"]).candidates
    assert [each.order_code for each in found] == ["МУВП 250-42-1-40-1 У3 ГОСТ 21424-93"]


def test_given_the_drive_it_sizes_by_the_drive():
    result = equivalents("GEAREX FA 15 Ø40 Ø40", **CONVEYOR, families=["muvp"])
    assert (result.basis, result.candidates[0].order_code) == ("drive", "МУВП 250-40-1 У3 ГОСТ 21424-93")


def test_a_spacer_and_a_conical_bore_carry_over():
    spaced = equivalents("POLY PKA 10 140 Ø38 Ø40", speed_rpm=1460).candidates
    assert {each.dimensions.gap_mm for each in spaced} == {140}
    conical = equivalents("МУВП 250-40-3", families=["rotex"]).candidates[0]
    assert conical.status == "conditional"
    assert "коническое" in conical.conditions[-1]


def test_comparison(by_id):
    codes = ["МУВП 125-28-1", "GEAREX FA 10 Ø28 Ø28"]
    assert by_id(call("compare_couplings", {"codes": codes}).rows)["rated_torque_nm"].values == [125, 930]
    checked = call("compare_couplings", {"codes": codes} | CONVEYOR)
    assert [each.verdict for each in checked.couplings] == ["fail", "pass"]


def test_conditions_count_even_with_no_torque_given():
    hot = equivalents("МУВП 250-40-1", temperature_c=125)
    assert next(each for each in hot.refused if each.family == "rotex").failed == ["temperature"]
    jolted = equivalents("МУВП 250-40-1", start_torque_nm=2000, families=["gearex"])
    assert jolted.candidates[0].size == "15"


def test_an_underloaded_motor_still_starts_with_its_whole_torque(by_id):
    # АИР132М4: 9550·11/1460 = 71,95; times 2,3, times S_A = 1,8, and nearly all of it reaches the coupling.
    inertias = {"drive_inertia_kgm2": 0.001, "load_inertia_kgm2": 10}
    result = check("ROTEX 28 Ø38 Ø38", motor="АИР132М4", torque_nm=20, **inertias)
    assert (result.verdict, by_id(result.checks)["peak_torque"].required) == ("fail", approx(297.9, rel=1e-3))


@pytest.mark.parametrize(
    ("shafts_mm", "verdict"), [((30, 35), "pass"), ((35, 30), "pass"), ((35, 35), "fail"), ((30, 50), "fail")]
)
def test_only_the_pilot_bore_can_be_opened_out(shafts_mm, verdict):
    assert (
        check("200845030000", torque_nm=50, speed_rpm=1000, shaft1_mm=shafts_mm[0], shaft2_mm=shafts_mm[1]).verdict
        == verdict
    )


def test_a_replacement_keeps_its_hubs():
    clamped = check("GAS/SG 0 92 ShA Ø19 Ø19 с зажимными ступицами", torque_nm=20, speed_rpm=1000)
    assert clamped.replacement.hub_option == "clamp"
    assert check("ROTEX 38 St Ø40 Ø40", torque_nm=140, speed_rpm=1000).replacement.hub_option == "St"


def test_a_named_motors_shaft_outweighs_the_originals_bore():
    result = equivalents("ROTEX 38 98ShA Ø38 Ø35", motor="АИР180М4")
    assert {hub.bore_mm for each in result.candidates for hub in each.hubs} == {55, 35}
    assert any("не совпадают" in text for text in result.assumptions)
    assert "«»" not in equivalents("ROTEX 38 Ø38 Ø30").model_dump_json()


@pytest.mark.parametrize("code", ["МУВП 500-45-1", "ROTEX 55 Ø45 Ø45", "GEAREX FA 10 Ø45 Ø45", "HRC 150"])
def test_the_most_power_is_where_a_torque_check_begins_to_fail(code):
    def used_percent(power_kw):
        found = call("check_coupling", {"code": code, "power_kw": power_kw, "speed_rpm": 970, "load": "medium"})
        return found, max(each.used_percent for each in found.checks if each.id in ("rated_torque", "peak_torque"))

    most_kw = used_percent(11)[0].max_power_kw
    assert used_percent(most_kw)[1] <= 100 < used_percent(most_kw * 1.02)[1]


def test_a_stated_peak_leaves_the_most_power_unknown():
    drive = {"power_kw": 11, "speed_rpm": 970, "start_torque_nm": 300}
    assert call("check_coupling", drive | {"code": "ROTEX 55"}).max_power_kw is None


def test_a_replacement_many_times_larger_is_not_first_for_its_type():
    drive = {"power_kw": 30, "speed_rpm": 970, "machine": "conveyor"}
    first = call("find_equivalents", drive | {"code": "МУВП 250-45-1"}).candidates[0]
    assert first.rated_torque_nm <= 6 * 9550 * 30 / 970
