"""The code that is ordered fits: shaft ends, shafts that exist, the climate, the spider, a sensor."""

import pytest
from pytest import approx

from tools.api.registry import call
from tools.drive.fields import Drive
from tools.rules.plausibility import absurdity

DRIVE = {"torque_nm": 150, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 42, "shaft2_mm": 40}


def check(code, **more):
    return call("check_coupling", DRIVE | {"code": code} | more)


@pytest.mark.parametrize(
    ("family", "ends", "code"),
    [
        # Ends of 40 and 42 mm are 110 mm long, or 82 if short.
        ("muvp", {"shaft2_end": "cone"}, "МУВП 250-42-1-40-3 У3"),
        ("muvp", {"shaft1_end": "cone", "shaft1_length_mm": 110}, "МУВП 250-42-3-40-1 У3"),
        ("muvp", {"shaft2_end": "cone", "shaft2_length_mm": 82}, "МУВП 250-42-1-40-4 У3"),
        ("muvp", {"shaft1_length_mm": 82, "shaft2_length_mm": 110}, "МУВП 250-42-2-40-1 У3"),
        ("muvp", {"shaft2_length_mm": 100}, "МУВП 250-42-1-40-2 У3"),
        ("gost-gear", {"shaft2_end": "cone"}, "1-1600-42-1-40-2 У3"),
        ("gost-tyre", {"shaft2_end": "cone", "shaft1_length_mm": 110}, "-42-1-40-3 У3"),
    ],
)
def test_each_half_suits_its_own_shaft_end(pick, family, ends, code):
    found = pick(family, **DRIVE, **ends)
    assert (code in found.order_code, found.status) == (True, "ok")
    assert check(found.order_code, **ends).verdict == "pass"


@pytest.mark.parametrize(("family", "needed_mm"), [("muvp", 82), ("poly-norm", 55)])
def test_an_end_shorter_than_any_hub_is_a_warning(pick, by_id, family, needed_mm):
    found = by_id(pick(family, **DRIVE, shaft2_length_mm=50).checks)["shaft2_length"]
    assert (found.verdict, found.required, found.allowed) == ("warn", needed_mm, 50)


def test_a_short_end_shortens_the_key(by_id):
    found = by_id(check("МУВП 250-42-2-40-2", shaft2_length_mm=60).checks)["key_pressure"]
    assert found.required == approx(2000 * 150 / (40 * 3 * (56 - 12)))


@pytest.mark.parametrize(("family", "form"), [("rotex", "cone"), ("gost-star", "cone"), ("muvp", "spline")])
def test_a_form_that_is_not_listed_is_bored_to_order(pick, family, form):
    found = pick(family, **DRIVE, shaft2_end=form)
    assert (found.order_code, found.status) == (None, "conditional")
    assert {hub.shaft: hub.to_order for hub in found.hubs} == {1: False, 2: True}
    assert "по заказу" in found.conditions[0]


def test_a_cone_puts_first_the_coupling_that_lists_it(select):
    result = select(**DRIVE | {"machine": "centrifugal_pump"}, shaft2_end="cone")
    assert (result.candidates[0].family, result.missing) == ("muvp", [])


def test_an_installed_half_of_another_form_fails():
    result = check("МУВП 250-42-1-40-1", shaft2_end="cone")
    assert (result.verdict, result.replacement.order_code) == ("fail", "МУВП 250-42-1-40-3 У3 ГОСТ 21424-93")
    assert check("МУВП 250-42-1-40-3", shaft2_end="cylinder").verdict == "fail"
    assert check("ROTEX 55 GJL Ø42 Ø40", shaft2_end="cone").verdict == "warn"


@pytest.mark.parametrize(("motor", "length_mm"), [("АИР225М2", 110), ("АИР355S2", 170), ("АИР355М2", 170)])
def test_a_two_pole_motors_shaft(motor, length_mm):
    assert call("lookup_motor", {"motor": motor}).shaft_length_mm == length_mm


def test_a_named_motors_shaft_has_its_length(pick, by_id):
    # АИР160S4 has 48×110.
    assert by_id(pick("muvp", motor="АИР160S4").checks)["shaft1_length"].allowed == 110


@pytest.mark.parametrize("why", [{"motor": "АИР160S4"}, {"motor": "АИР160S4", "shaft2_mm": 48}, {"shafts_fixed": True}])
def test_a_shaft_that_exists_gets_a_size_bored_to_order(pick, why):
    # 98 Н·м × 8 needs size 1000, whose bores start at 50.
    drive = {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "service_factor": 8}
    assert pick("muvp", **drive).order_code.startswith("МУВП 1000-50-1")
    found = pick("muvp", **drive | why)
    assert (found.size, found.order_code, found.hubs[0].bore_mm, found.status) == ("1000", None, 48, "conditional")


def test_a_bore_of_55_on_an_installed_shaft_of_48_fails():
    shafts = {"shaft1_mm": 48, "shaft2_mm": 55}
    result = check("МУВП 710-55-1", **shafts)
    assert (result.verdict, result.replacement.order_code) == ("fail", "МУВП 710-48-1-55-1 У3 ГОСТ 21424-93")
    assert check("МУВП 710-55-1", **shafts, shafts_fixed=False).verdict == "warn"


@pytest.mark.parametrize(
    ("site", "climate", "status"),
    [
        ({"outdoors": True, "temperature_c": -55}, "УХЛ1", "conditional"),
        ({"outdoors": True, "temperature_min_c": -45, "temperature_max_c": 35}, "У1", "conditional"),
        ({"temperature_c": -46}, "УХЛ3", "conditional"),
        ({"outdoors": True, "temperature_c": -10}, "У1", "ok"),
        ({"temperature_c": 55}, "У3", "conditional"),
        ({"outdoors": True, "climate": "Т1"}, "Т1", "ok"),
    ],
)
def test_the_climate_follows_from_the_site(pick, site, climate, status):
    found = pick("muvp", **DRIVE, **site)
    assert (found.order_code, found.status) == (f"МУВП 250-42-1-40-1 {climate} ГОСТ 21424-93", status)


def test_a_version_that_does_not_suit_the_site(refuse, by_id):
    frozen = check("МУВП 250-42-1-40-1 У3", temperature_min_c=-55, temperature_max_c=30, outdoors=True)
    assert (frozen.verdict, " УХЛ1 " in frozen.replacement.order_code) == ("fail", True)
    assert by_id(check("МУВП 250-42-1-40-1 У3", outdoors=True).checks)["climate"].verdict == "warn"
    assert " УХЛ1 " in check("МУВП 250-42-1-40-1", temperature_c=-55, outdoors=True).order_code
    assert refuse("muvp", **DRIVE, temperature_c=-61).failed == ["climate"]


@pytest.mark.parametrize(
    ("site", "variant", "factor"),
    [
        ({"temperature_c": 80}, "92ShA", 1.8),
        ({"temperature_c": 81}, "92ShA-T-PUR", 1.8),
        ({"temperature_c": 120}, "92ShA-T-PUR", 3.0),
        ({"temperature_min_c": -40, "temperature_max_c": 50}, "92ShA-T-PUR", 1.2),
        ({"temperature_c": 40, "variant": "T-PUR"}, "92ShA-T-PUR", 1.0),
        ({"temperature_c": 60, "variant": "98 ShA T-PUR"}, "98ShA-T-PUR", 1.3),
    ],
)
def test_t_pur_beyond_the_old_table_or_on_request(pick, site, variant, factor):
    found = pick("rotex", **DRIVE, **site)
    assert (found.variant, found.design_torque_nm) == (variant, approx(150 * factor))
    assert ("T-PUR" in found.order_code) == variant.endswith("T-PUR")
    assert call("parse_order_code", {"code": found.order_code}).variant == variant


def test_ktrs_160_kw_example(pick, by_id):
    motor = {"power_kw": 160, "speed_rpm": 1485, "drive_inertia_kgm2": 2.9, "start_torque_ratio": 2, "shaft1_mm": 80}
    machine = {"machine": "screw_compressor", "load_torque_nm": 930, "load_inertia_kgm2": 6.8}
    found = pick("rotex", **motor, **machine, starts_per_hour=6, temperature_c=70, variant="T-PUR")
    assert found.order_code == "ROTEX 90 GJL 92 ShA T-PUR 1 Ø80 1 Ø80"
    assert by_id(found.checks)["peak_torque"].required == approx(3760, rel=0.005)


@pytest.mark.parametrize(
    ("code", "is_gone"),
    [("PKZ 19", True), ("PKD 40", True), ("PKA 22 180", True), ("PKZ 22", False), ("PKD 25", False)],
)
def test_poly_sizes_that_ktr_no_longer_lists(by_id, code, is_gone):
    result = call("check_coupling", {"code": f"POLY {code}", "torque_nm": 100, "speed_rpm": 700})
    assert ("discontinued" in by_id(result.checks), result.verdict) == (is_gone, "warn" if is_gone else "pass")


@pytest.mark.parametrize("motor", [{}, {"power_kw": 15}, {"motor": "АИР160S4"}, {"driver": "servo", "torque_nm": 40}])
def test_an_encoder_is_sized_by_its_bores(select, motor):
    result = select(machine="encoder", shaft1_mm=6, shaft2_mm=10, speed_rpm=1460, **motor)
    best = result.candidates[0]
    assert (result.torque_nm, best.status, best.kind in ("bellows", "mini-pin")) == (0, "ok", True)
    assert best.rated_torque_nm <= 5
    assert [hub.bore_mm for hub in best.hubs] == [6, 10]


def test_an_encoders_shafts_are_not_too_thick_for_its_load():
    assert absurdity(Drive(machine="encoder", shaft1_mm=6, shaft2_mm=10)) is None


@pytest.mark.parametrize(
    ("code", "verdict"),
    [
        ("ROTEX 38 GJL 92 ShA 1 Ø28 1 Ø28", "pass"),
        ("ROTEX 28 Al-D 92 ShA 1 Ø28 1 Ø28", "warn"),
        ("ROTEX GS 42 98 ShA-GS 1.0 - Ø28 1.0 - Ø28", "pass"),
        ("ROTEX GS 42 98 ShA-GS 2.5 - Ø28 1.0 - Ø28", "warn"),
        ("BoWex M-28 d1 Ø28 d2 Ø28", "fail"),
        ("BoWex M-28C d1 Ø28 d2 Ø28", "pass"),
    ],
)
def test_an_ex_mark_depends_on_the_hubs_and_the_sleeve(by_id, code, verdict):
    found = call("check_coupling", {"code": code, "torque_nm": 10, "speed_rpm": 1400, "atex": True})
    assert by_id(found.checks)["atex"].verdict == verdict


def test_an_encoder_asks_only_for_its_shafts(select):
    assert select(machine="encoder", motor="АИР160S4").missing == ["shaft1_mm", "shaft2_mm"]
    assert select(machine="encoder", load_torque_nm=3, power_kw=15).torque_nm == 3


def test_hours_that_a_method_ignores_are_said_to_be(pick):
    assert any("часов работы" in note for note in pick("muvp", **DRIVE, hours_per_day=24).notes)
