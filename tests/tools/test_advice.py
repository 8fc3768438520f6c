"""The order of the candidates, a replacement's likeness, and what is said of a coupling that is installed."""

import pytest

from catalog_db import reference
from catalog_db.errors import CatalogError
from tools.api.registry import call

PUMP = {"power_kw": 15, "speed_rpm": 1460, "machine": "centrifugal_pump", "shaft1_mm": 48, "shaft2_mm": 42}


def families(result):
    return [each.family for each in result.candidates]


def test_on_air_motors_a_pump_gets_a_choice_with_a_gost_coupling(select):
    with_muvp = 0
    for row in reference("air")[::3]:
        candidates = select(motor=f"АИР{row.cells['id']}", machine="pump").candidates
        first, order = candidates[:3], [each.family for each in candidates]
        assert len({each.kind for each in first}) > 1
        assert len({each.take_when for each in first}) == 3
        with_muvp += "muvp" in order[:3]
        if {"rotex", "gas"} <= {each.family for each in candidates if each.status == "ok" and not each.oversized}:
            assert order.index("rotex") < order.index("gas")
    assert with_muvp > 15


@pytest.mark.parametrize("machine", ["belt_conveyor", "mixer", "drum", "ball_mill"])
def test_a_slow_heavy_shaft_gets_gears_before_revolex(select, machine):
    order = families(select(torque_nm=5000, speed_rpm=40, shaft1_mm=110, machine=machine))
    assert max(order.index("gost-gear"), order.index("gearex")) < order.index("revolex")


def test_a_jaw_coupling_does_not_lead_at_a_very_large_torque(select):
    fan = select(power_kw=800, speed_rpm=590, machine="large_fan", shaft1_mm=150, shaft2_mm=140)
    assert fan.candidates[0].kind == "pin" and "rotex" in families(fan)


@pytest.mark.parametrize(("power_kw", "shaft_mm", "kind"), [(5.5, 38, "pin"), (110, 80, "gear")])
def test_a_small_motor_is_spared_a_coupling_that_needs_grease(select, power_kw, shaft_mm, kind):
    assert select(power_kw=power_kw, speed_rpm=960, machine="press", shaft1_mm=shaft_mm).candidates[0].kind == kind


@pytest.mark.parametrize(
    ("code", "power_kw", "speed_rpm"),
    [
        # From KTR's tables of couplings for IEC motors.
        ("ROTEX 38", 15, 1460),
        ("ROTEX 42", 30, 1460),
        ("ROTEX 55", 55, 1475),
        ("POLY-NORM 42 AR", 15, 1460),
        ("POLY-NORM 65 AR", 55, 1475),
    ],
)
def test_ktrs_own_pairing_with_a_motor_does_not_fail(code, power_kw, speed_rpm):
    checked = call("check_coupling", {"code": code, "power_kw": power_kw, "speed_rpm": speed_rpm})
    assert checked.verdict in ("pass", "unknown")


def test_in_an_explosive_zone_silence_comes_after_every_approval(select, by_id):
    drive = {"torque_nm": 900, "speed_rpm": 60, "machine": "agitator", "shaft1_mm": 60, "atex": True}
    silent = [by_id(each.checks)["atex"].verdict == "unknown" for each in select(**drive).candidates]
    assert silent == sorted(silent) and 0 < sum(silent) < len(silent)


@pytest.mark.parametrize(
    ("drive", "kind"),
    [
        ({"power_kw": 500, "machine": "centrifugal_pump", "shaft1_mm": 90, "gap_mm": 250}, "disc"),
        ({"power_kw": 250, "machine": "screw_compressor", "shaft1_mm": 75, "gap_mm": 140}, "gear"),
        ({"power_kw": 30, "machine": "centrifugal_pump", "shaft1_mm": 48, "gap_mm": 140}, "jaw"),
    ],
)
def test_a_heavy_fast_spacer_is_of_steel(select, drive, kind):
    assert select(**drive, speed_rpm=2980).candidates[0].kind == kind


def test_where_nothing_fits_the_conditions_in_the_way_are_named(select):
    drive = {"power_kw": 110, "speed_rpm": 2970, "shaft1_mm": 70, "atex": True, "gap_mm": 180, "temperature_c": -40}
    result = select(**drive, machine="centrifugal_pump", outdoors=True)
    assert [each.split(",")[1] for each in result.obstacles] == [" кроме температуры", " кроме расстояния между валами"]
    assert (result.candidates, select(**PUMP).obstacles) == ([], [])
    assert select(torque_nm=1e7, speed_rpm=100, atex=True).obstacles == []


def test_prefer_puts_a_family_or_a_maker_first(select, error_of):
    assert families(select(**PUMP, prefer=["gas", "МУВП"]))[:2] == ["gas", "muvp"]
    makers = [each.maker for each in select(**PUMP, prefer=["гост"]).candidates]
    assert makers == sorted(makers, key=lambda maker: maker != "ГОСТ")
    assert families(select(**PUMP, prefer=["gtr"], limit=3)) == families(select(**PUMP, prefer=["gtr"]))[:3]
    assert families(call("find_equivalents", {"code": "МУВП 250-40-1", "prefer": ["gearex"]}))[0] == "gearex"
    assert error_of("select_coupling", **PUMP, prefer=["Siemens"]).field == "prefer"


def test_the_setting_is_prefers_default(select, monkeypatch):
    monkeypatch.setenv("MUFTA_PREFER", "poly-norm, ComInTec")
    assert families(select(**PUMP))[0] == "poly-norm"
    assert families(select(**PUMP, prefer=[]))[0] == "rotex"
    monkeypatch.setenv("MUFTA_PREFER", "Siemens")
    with pytest.raises(CatalogError, match="MUFTA_PREFER"):
        select(**PUMP)


def test_a_check_that_only_our_mass_factor_fails_is_unknown(pick, by_id):
    # KTR pairs POLY-NORM 48 (220 and 440 Н·м) with a 30 kW four-pole motor: 2·196,2·1,5 = 588,7; 440/588,7 = 0,747.
    drive = {"power_kw": 30, "speed_rpm": 1460, "machine": "centrifugal_pump"}
    asked = drive | {"code": "POLY-NORM 48 AR Ø48 Ø48"}
    result = call("check_coupling", asked)
    peak = by_id(result.checks)["peak_torque"]
    assert (result.verdict, peak.verdict, "не больше 0,74" in peak.text) == ("unknown", "unknown", True)
    assert result.replacement.size == pick("poly-norm", **drive, shaft1_mm=48).size == "55"
    for load_kgm2, verdict in ((2.8, "pass"), (3.1, "fail")):
        settled = call("check_coupling", asked | {"drive_inertia_kgm2": 1, "load_inertia_kgm2": load_kgm2})
        assert by_id(settled.checks)["peak_torque"].verdict == verdict


@pytest.mark.parametrize(
    ("more", "verdict"),
    [
        # K is 1,5 for the medium load that we assume, and 1,2 at the least.
        ({"torque_nm": 200}, "unknown"),
        ({"torque_nm": 210}, "fail"),
        ({"torque_nm": 200, "load": "medium"}, "fail"),
        ({"torque_nm": 200, "machine": "chain_conveyor"}, "fail"),
    ],
)
def test_a_check_that_only_our_load_class_fails_is_unknown(by_id, more, verdict):
    result = call("check_coupling", {"code": "МУВП 250-40-1", "speed_rpm": 970} | more)
    assert by_id(result.checks)["rated_torque"].verdict == result.verdict == verdict


def test_a_tyres_replacement_keeps_its_flexibility_or_says_that_it_does_not(by_id):
    result = call("find_equivalents", {"code": "Муфта торообразная 500-1-50-1", "speed_rpm": 970})
    assert result.candidates[0].kind == "ring"
    revolex = next(each for each in result.candidates if each.family == "revolex")
    lost = by_id(revolex.checks)["kept_radial"]
    assert (revolex.status, lost.verdict, lost.required) == ("conditional", "warn", 3)
    aligned = call("find_equivalents", {"code": "Муфта торообразная 500-1-50-1", "speed_rpm": 970, "radial_mm": 0.1})
    assert all("kept_radial" not in by_id(each.checks) for each in aligned.candidates)


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("GEAREX FA 15 Ø50 Ø50", "gear"),
        ("ROTEX 42 Ø42 Ø42", "jaw"),
        ("МУВП 250-40-1", "pin"),
        ("Муфта цепная 500-1-45-1", "chain"),
    ],
)
@pytest.mark.parametrize("drive", [{"speed_rpm": 900}, {"torque_nm": 100, "speed_rpm": 900, "machine": "fan"}])
def test_the_same_type_comes_first(code, kind, drive):
    assert call("find_equivalents", {"code": code} | drive).candidates[0].kind == kind


@pytest.mark.parametrize(
    ("code", "family", "lost"),
    [
        ("МУВП 250-40-1", "gearex", "kept_damping"),
        ("GTR-S 3 Ø40 Ø40", "rotex", "kept_stiffness"),
        ("ROTEX 42 Ø42 Ø42", "poly", "kept_fail_safe"),
    ],
)
def test_a_replacement_names_what_it_loses(by_id, code, family, lost):
    found = call("find_equivalents", {"code": code, "speed_rpm": 900, "families": [family]}).candidates[0]
    assert by_id(found.checks)[lost].verdict == "warn"


def test_assumptions_can_be_had_for_the_couplings_shown(select):
    result = select(**PUMP)
    gear = next(each for each in result.candidates if each.family == "gost-gear")
    shown = " ".join(result.assumptions_of(result.candidates[:3]))
    assert "фактор масс" in shown and "Температура +20" in shown and "k1" not in shown and "k3" not in shown
    assert "k3" in " ".join(result.assumptions_of([gear]))
    assert result.assumptions_of(result.candidates[:3]) == select(**PUMP, limit=3).assumptions
