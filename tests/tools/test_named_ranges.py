"""ROTEX with a spacer, ROTEX GS, BoWex, HRC and the flange coupling. Figures are those of their makers' pages."""

import re

import pytest
from pytest import approx

from assistant.chat import answer
from assistant.drawing import section_svg
from tools.api.registry import call

PUMP = {"machine": "centrifugal_pump", "power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 42, "shaft2_mm": 38}
ZS = "ROTEX 38 ZS-DKM-H 140 98 ShA-GS 7.6 Ø38 7.6 Ø30"
DKM = "ROTEX 38 DKM GJL 98 ShA 1 Ø38 1 Ø30"
GS = "ROTEX GS 24 98 ShA-GS 2.5 - Ø24 1.0 - Ø20"
BOWEX, HRC = "BoWex M-28 d1 Ø20 d2 Ø28", "HRC 110 B Ø38 Ø42"
FLANGE = "Муфта фланцевая 400 Ø40 исп.1 Ø35 исп.2 сталь У3 ГОСТ 20761-96"


@pytest.mark.parametrize(
    ("code", "fields", "rated_nm"),
    [
        (ZS, {"family": "rotex", "variant": "ZS-DKM-H", "size": "38", "gap_mm": 140}, 190),
        (DKM, {"family": "rotex", "variant": "DKM-98ShA", "size": "38", "hub_option": "GJL"}, 325),
        (GS, {"family": "rotex-gs", "variant": "98ShA", "size": "24", "hub1": "2.5", "hub2": "1.0"}, 60),
        (BOWEX, {"family": "bowex", "variant": "M", "size": "28"}, 45),
        ("BoWex M-28C d1 Ø20 d2 Ø28", {"family": "bowex", "variant": "MC", "size": "28"}, 70),
        ("BoWex I-100 d1 Ø80 d2 Ø90", {"family": "bowex", "variant": "I", "size": "100"}, 1200),
        (HRC, {"family": "hrc", "variant": "B", "size": "110"}, 160),
        (FLANGE, {"family": "gost-flange", "size": "400", "design1": 1, "design2": 2}, 400),
    ],
)
def test_a_code_both_ways(code, fields, rated_nm):
    bore1_mm, bore2_mm = map(int, re.findall(r"Ø(\d+)", code))
    assert call("format_order_code", fields | {"bore1_mm": bore1_mm, "bore2_mm": bore2_mm}).order_code == code
    read = call("parse_order_code", {"code": code.lower()})
    assert (read.order_code, read.family, read.rated_torque_nm) == (code, fields["family"], rated_nm)


@pytest.mark.parametrize("code", [HRC, FLANGE])
def test_a_code_of_our_own_making_says_so(code):
    assert any("просто подряд" in each for each in call("parse_order_code", {"code": code}).remarks)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("ROTEX 38 ZS-DKM-H 180 98 ShA-GS 7.6 Ø38 7.6 Ø30", "140"),
        ("ROTEX GS 24 98 ShA-GS 2.5 - Ø30 2.5 - Ø20", "28"),
        ("BoWex M-42C d1 Ø30 d2 Ø30", "42"),
        ("HRC 110 F Ø48 Ø42", "42"),
        ("Муфта фланцевая 400 Ø55 исп.1 Ø40 исп.1", "50"),
    ],
)
def test_a_code_that_is_not_made(error_of, code, cause):
    assert cause in error_of("parse_order_code", code=code).message


@pytest.mark.parametrize(
    ("code", "diameter_mm", "length_mm"),
    # GS is measured over its clamp screws. The flange's halves are 110 and 58 mm long, with a spigot of 2.
    [(ZS, 80, 211), (DKM, 80, 158), (GS, 57.5, 78), (BOWEX, 65, 84), (HRC, 112, 119), (FLANGE, 140, 170)],
)
def test_the_sketch_carries_the_printed_dimensions(code, diameter_mm, length_mm):
    coupling = call("check_coupling", {"code": code, "torque_nm": 5}).coupling
    assert (coupling.dimensions.outer_diameter_mm, coupling.dimensions.length_mm) == (diameter_mm, length_mm)
    labels = " ".join(re.findall(r">([^<]+)</text>", section_svg(coupling))).replace(",", ".")
    assert {str(diameter_mm), str(length_mm)} <= set(re.findall(r"[\d.]+", labels))


@pytest.mark.parametrize(
    ("coupling", "speed_rpm", "radial_mm", "angular_deg"),
    [
        ({"family": "rotex", "variant": "ZS-DKM-H", "size": "38", "gap_mm": 100}, 1450, 0.99, 1),
        ({"family": "rotex", "variant": "ZS-DKM-H", "size": "38", "gap_mm": 140}, 2900, 1.27, 0.75),
        ({"family": "rotex", "variant": "DKM", "size": "42"}, 1450, 0.84, 1),
        ({"family": "rotex-gs", "size": "24"}, 3000, 0.1, 0.9),
        ({"family": "rotex-gs", "variant": "92ShA", "size": "38"}, 3000, 0.17, 1),
        ({"family": "bowex", "size": "38"}, 1450, 0.4, 0.9),
        ({"family": "bowex", "size": "38"}, 2900, 0.25, 0.6),
        ({"family": "hrc", "size": "130"}, 1450, 0.4, 1),
    ],
)
def test_offsets_share_one_allowance(coupling, speed_rpm, radial_mm, angular_deg):
    for share, verdict in ((0.4, "pass"), (0.6, "fail")):
        offsets = {"radial_mm": radial_mm * share, "angular_deg": angular_deg * share}
        found = call("check_misalignment", coupling | offsets | {"speed_rpm": speed_rpm})
        assert (found.verdict, found.used_percent) == (verdict, approx(200 * share))


@pytest.mark.parametrize(
    "coupling", [{"family": "rotex-gs", "variant": "57ShD", "size": "24"}, {"family": "gost-flange", "size": "400"}]
)
def test_an_offset_with_no_printed_limit_never_passes(coupling):
    assert call("check_misalignment", coupling | {"radial_mm": 0.05, "speed_rpm": 1000}).verdict != "pass"


@pytest.mark.parametrize(
    ("query", "figures"),
    [
        ({"family": "rotex", "variant": "ZS-DKM-H", "size": "55"}, (410, 820, None, 70)),
        ({"family": "rotex-gs", "variant": "64ShD", "size": "55"}, (825, 1650, None, 74)),
        ({"family": "bowex", "variant": "MC", "size": "65"}, (560, 1680, 4000, 65)),
        ({"family": "hrc", "variant": "F", "size": "180"}, (950, 2350, 3180, 60)),
        # 70 m/s at a rim of 160 mm.
        ({"family": "gost-flange", "size": "630"}, (630, None, approx(8356, rel=0.01), 60)),
    ],
)
def test_the_catalog_page(query, figures):
    item = call("lookup_catalog", query).items[0].model_dump()
    assert tuple(map(item.get, ("rated_torque_nm", "max_torque_nm", "max_speed_rpm", "max_bore_mm"))) == figures


def test_a_spacer_with_no_distance_gets_the_standard_lengths(select, pick, by_id):
    found = pick("rotex", **PUMP, spacer=True)
    assert found.order_code == "ROTEX 38 ZS-DKM-H 100 98 ShA-GS 7.6 Ø42 7.6 Ø38"
    assert "100, 140 мм" in by_id(found.checks)["spacer"].text
    assert select(**PUMP, spacer=True).missing == []


@pytest.mark.parametrize(("gap_mm", "name"), [(140, "38 ZS-DKM-H 140"), (180, "55 ZS-DKM-H 180"), (68, "38 DKM")])
def test_the_distance_picks_the_spacer_and_its_speed_is_unknown(pick, gap_mm, name):
    found = pick("rotex", **PUMP, gap_mm=gap_mm)
    assert found.order_code.startswith(f"ROTEX {name} ")
    assert [(each.id, each.verdict) for each in found.checks if each.verdict != "pass"] == [("speed", "unknown")]


def test_zs_dkm_h_is_rated_as_the_soft_spider_and_only_for_horizontal_shafts(pick, refuse):
    # Size 38 would hold 325 N·m with the 98 ShA spiders that it ships with.
    assert pick("rotex", **PUMP | {"power_kw": 30, "start_torque_ratio": 1}, variant="ZS-DKM-H").size == "42"
    assert refuse("rotex", **PUMP, variant="ZS-DKM-H", vertical=True).failed == ["vertical"]


@pytest.mark.parametrize(("shaft_mm", "size", "clamp_nm"), [(24, "24", 52), (20, "28", 86), (21, "28", 86)])
def test_a_gs_clamp_governs_before_its_spider(pick, by_id, shaft_mm, size, clamp_nm):
    """The peak is 2·6·1,4 + 6·5 = 46,8 N·m. Size 24's spider holds 120, but its clamp only 45 on 20 mm."""
    found = pick("rotex-gs", torque_nm=6, speed_rpm=3000, driver="servo", shaft1_mm=24, shaft2_mm=shaft_mm)
    checks = by_id(found.checks)
    assert (found.size, checks["clamp_torque"].allowed, checks["speed"].verdict) == (size, clamp_nm, "unknown")
    assert any("по правилу mufta" in note for note in found.notes)


def test_bowex_by_din_740_and_unknown_when_warm(pick, refuse, by_id):
    drive = {"torque_nm": 40, "speed_rpm": 1450, "machine": "centrifugal_pump", "shaft1_mm": 24}
    found = pick("bowex", **drive)
    assert (found.size, found.status, by_id(found.checks)["peak_torque"].required) == ("28", "ok", 2 * 40 * 1.5)
    warm = pick("bowex", **drive, temperature_c=50)
    assert (warm.design_torque_nm, by_id(warm.checks)["temperature"].verdict) == (approx(40 * 1.4), "unknown")
    assert refuse("bowex", **drive | {"machine": "hoist"}).failed == ["fail_safe"]


def test_satis_example(pick):
    """Page 323: a hoist working over 16 hours a day has f = 2, and takes 180 with plain hubs or 230 with bushes."""
    drive = {"power_kw": 70, "speed_rpm": 1440, "machine": "hoist", "hours_per_day": 17}
    plain, bushed = (pick("hrc", **drive, shaft1_mm=70, shaft2_mm=75, variant=each) for each in "BF")
    assert (plain.size, bushed.size) == ("180", "230")
    assert plain.design_torque_nm == approx(9550 * 140 / 1440)


@pytest.mark.parametrize(
    ("drive", "factor"),
    [
        ({"machine": "centrifugal_pump", "hours_per_day": 8}, 1),
        ({"machine": "centrifugal_pump", "hours_per_day": 8.5}, 1.12),
        ({"machine": "centrifugal_pump"}, 1.25),
        ({"machine": "machine_tool", "hours_per_day": 16, "driver": "diesel"}, 2.24),
        ({"machine": "crusher", "hours_per_day": 4}, 2.5),
        ({"machine": "crusher", "driver": "diesel"}, 4),
    ],
)
def test_satis_factors(drive, factor):
    found = call("calculate_torque", drive | {"family": "hrc", "torque_nm": 100, "speed_rpm": 1000})
    assert found.design_torque_nm == approx(100 * factor)


def test_an_installed_hrc_does_not_fail_on_our_working_hours(by_id):
    drive = {"code": HRC, "torque_nm": 150, "speed_rpm": 1450, "machine": "centrifugal_pump"}
    found = [call("check_coupling", drive | hours) for hours in ({}, {"hours_per_day": 8}, {"hours_per_day": 20})]
    assert [by_id(each.checks)["rated_torque"].verdict for each in found] == ["unknown", "pass", "fail"]


def test_the_flange_coupling_is_taken_only_by_name(select, pick, by_id):
    drive = {"torque_nm": 200, "speed_rpm": 100, "machine": "chain_conveyor", "shaft1_mm": 40}
    result = select(**drive)
    assert "gost-flange" not in {each.family for each in result.candidates + result.refused}
    found = pick("gost-flange", **drive)
    assert (found.size, found.design_torque_nm, found.status) == ("400", 200 * 1.5, "conditional")
    assert by_id(found.checks)["source_grade"].verdict == "warn"


def test_where_they_rank(select):
    pump = [each.family for each in select(**PUMP).candidates]
    assert pump.index("rotex") < pump.index("hrc") < pump.index("bowex")
    servo = select(torque_nm=10, speed_rpm=3000, machine="servo_axis", shaft1_mm=24)
    assert "rotex-gs" in [each.family for each in servo.candidates[:3]]
    assert {"hrc", "bowex"} <= {each.family for each in servo.refused}


@pytest.mark.parametrize(
    ("asked", "start"),
    [
        ("ROTEX DKM", "ROTEX 24 DKM St"),
        ("ROTEX ZS-DKM-H", "ROTEX 28 ZS-DKM-H"),
        ("ROTEX BTAN", "ROTEX 38 BTAN"),
        ("POLY-NORM SBA", "POLY-NORM 38 AR-SBA"),
        ("ROTEX GS", "ROTEX GS "),
        ("BoWex с усиленной втулкой", "BoWex M-32C"),
        ("HRC под втулку тапер", "HRC 110 F"),
        ("фланцевая муфта", "Муфта фланцевая 125"),
    ],
)
def test_each_is_taken_by_its_name_in_a_message(asked, start):
    assert answer(f"{asked}, насос 3 кВт, 1420 об/мин, валы 32 и 30").reply.startswith(start)
