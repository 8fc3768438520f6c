"""Brakes on the coupling. The figures are those of KTR's pages 54 and 68, and of the table of shoe brakes."""

import random

import pytest

from catalog_db import catalog
from tools.api.registry import call
from tools.base.errors import InputError

CONVEYOR = {"machine": "belt_conveyor", "power_kw": 5.5, "speed_rpm": 1450, "shaft1_mm": 30, "shaft2_mm": 34}
HOIST = {"motor": "MTF 411-6", "brake": "ТКГ-300", "shaft1_mm": 65, "shaft2_mm": 50}


def by_family(drive):
    found = call("select_coupling", drive)
    return {each.family: each for each in found.candidates}, {each.family: each for each in found.refused}, found


def check_of(result, id):
    return next(each for each in result.checks if each.id == id)


def test_the_drums_hub_goes_on_the_driven_shaft():
    found, refused, _ = by_family(CONVEYOR | {"brake_drum_mm": 200})
    assert found["rotex"].order_code == "ROTEX 38 BTAN Ø200x75 92 ShA 1Nd Ø34 1 Ø30"
    assert found["poly-norm"].order_code == "POLY-NORM 38 AR-BTA Ø200 x 75 d1 = Ø30 NnD d3 = Ø34 NnD"
    assert found.keys() == {"rotex", "poly-norm", "muvp"}
    assert refused["gearex"].failed == ["brake_drum"]
    # 2,10 kg and a drum of 3,45 kg.
    assert (found["rotex"].dimensions.outer_diameter_mm, found["rotex"].dimensions.mass_kg) == (200, 5.55)


def test_the_drums_hub_takes_a_smaller_bore():
    """Hub 1Nd of size 38 ends at 35 mm, where the standard one takes 48."""
    sizes = [
        by_family(CONVEYOR | {"brake_drum_mm": 200} | shafts)[0]["rotex"].size
        for shafts in ({"shaft1_mm": 40}, {"shaft2_mm": 40})
    ]
    assert sizes == ["38", "42"]


def test_a_drum_has_a_speed_limit_of_its_own():
    found, refused, _ = by_family(CONVEYOR | {"speed_rpm": 2900, "brake_drum_mm": 200})
    assert "2800" in refused["rotex"].reason
    assert check_of(found["poly-norm"], "brake_speed").allowed == 5725


def test_a_disc():
    found, refused, _ = by_family(CONVEYOR | {"brake_disc_mm": 250})
    assert found["rotex"].order_code == "ROTEX 38 SBAN Ø250x12,5 92 ShA 1Nd Ø34 1 Ø30"
    assert "muvp" in refused


def test_the_braking_torque_is_a_peak():
    """ROTEX 38 holds 380 N·m with the soft spider and 42 holds 530; at +40 °C the factor is 1,2."""
    drive = CONVEYOR | {"brake_drum_mm": 200, "brake_torque_nm": 350}
    assert by_family(drive)[0]["rotex"].size == "38"
    warm = by_family(drive | {"temperature_c": 40})[0]["rotex"]
    assert (warm.size, check_of(warm, "brake_torque").required) == ("42", pytest.approx(420))


def test_a_motors_brake_comes_through_the_gearbox():
    drive = {"power_kw": 3, "speed_rpm": 1400, "gear_ratio": 20, "after_gearbox": True, "brake_torque_nm": 50}
    assert check_of(by_family(drive)[0]["gearex"], "brake_torque").required == 1000


def test_a_drum_of_315_is_not_offered_for_a_brake_of_300():
    found, refused, selection = by_family(HOIST)
    assert list(found) == ["muvp"] and "315" in refused["rotex"].reason
    muvp = found["muvp"]
    assert (muvp.status, muvp.size, check_of(muvp, "brake_torque").required) == ("conditional", "1000", 800)
    assert "ОСТ 24.848.03-79" in muvp.conditions[0] and "шкивом Ø300" in muvp.order_text
    assert selection.torque_nm == pytest.approx(9550 * 22 / 960)
    assert selection.missing == ["start_torque_ratio", "starts_per_hour"]


def test_with_no_peak_figure_the_rating_must_hold_the_brake():
    """99,5 N·m × 2,7 would take size 500; the brake's 800 N·m takes 1000, whose listed bores start at 50."""
    drive = {"machine": "winch", "power_kw": 7.5, "speed_rpm": 720, "shaft1_mm": 32, "brake": "ТКГ-300"}
    muvp = by_family(drive)[0]["muvp"]
    assert (muvp.size, muvp.order_code, muvp.below.failed) == ("1000", None, ["brake_torque"])
    assert [(hub.bore_mm, hub.to_order) for hub in muvp.hubs] == [(32, True)] * 2
    assert check_of(muvp, "brake_torque").source.startswith("Правило mufta")
    assert "diameter" in by_family(drive | {"max_diameter_mm": 280})[1]["muvp"].failed


def test_a_gear_coupling_holds_twice_its_rating_in_braking():
    found = by_family(CONVEYOR | {"brake_torque_nm": 1900})[0]["gost-gear"]
    assert (found.size, check_of(found, "brake_torque").allowed) == ("1000", 2000)


@pytest.mark.parametrize(("variant", "missing"), [("BTAN", "brake_drum_mm"), ("SBAN", "brake_disc_mm")])
def test_a_type_with_a_brake_asks_for_its_diameter(variant, missing):
    found, _, selection = by_family(CONVEYOR | {"families": ["rotex"], "variant": variant})
    assert (found["rotex"].order_code, selection.missing) == (None, [missing])


def test_a_named_spider_goes_with_a_drum():
    found = by_family(CONVEYOR | {"brake_drum_mm": 200, "families": ["rotex"], "variant": "98ShA"})[0]["rotex"]
    assert (found.order_code, found.max_speed_rpm) == ("ROTEX 38 BTAN Ø200x75 98 ShA 1Nd Ø34 1 Ø30", 2800)


def test_the_families_with_a_disc_are_the_first_to_say_why_not():
    selection = by_family(CONVEYOR | {"brake_disc_mm": 300})[2]
    assert (selection.candidates, [each.family for each in selection.refused[:2]]) == ([], ["rotex", "poly-norm"])


def test_the_catalog_lists_a_sizes_drums():
    item = call("lookup_catalog", {"family": "rotex", "variant": "BTAN", "size": "42"}).items[0]
    assert (item.brake_drum_mm, item.brake_speed_rpm) == ([200, 250, 315, 400], [2800, 2240, 1800, 1400])
    assert item.max_speed_rpm == 2800


def test_a_drum_of_unknown_size_gets_no_code():
    found, _, selection = by_family(CONVEYOR | {"brake_drum": True})
    assert (found["rotex"].order_code, selection.missing) == (None, ["brake_drum_mm"])


def test_a_crane_motors_peak_is_unknown_until_it_is_stated():
    drive = {"motor": "МТКН 311-6", "shaft2_mm": 50, "starts_per_hour": 60}
    found, _, selection = by_family(drive)
    assert {check_of(each, "peak_torque").verdict for each in found.values()} == {"unknown"}
    assert {"rotex", "muvp", "hrc"} <= found.keys()
    assert {"shaft1_mm", "start_torque_ratio"} <= set(selection.missing)
    assert "gost-tyre" not in found
    assert check_of(by_family(drive | {"start_torque_ratio": 3})[0]["rotex"], "peak_torque").verdict == "pass"


@pytest.mark.parametrize(
    ("code", "drive", "verdicts"),
    [
        ("ROTEX 38 BTAN Ø200x75 98 ShA 1Nd Ø34 1 Ø30", {"brake_drum_mm": 200}, {"brake_drum": "pass"}),
        ("ROTEX 38 BTAN Ø250x95 98 ShA 1Nd Ø34 1 Ø30", {"brake_drum_mm": 200}, {"brake_drum": "fail"}),
        ("ROTEX 38 BTAN Ø200x75 98 ShA 1Nd Ø30 1 Ø34", {}, {"brake_side": "warn"}),
        ("ROTEX 38 BTAN Ø200x75 98 ShA 1Nd Ø30 1 Ø34", {"machine": "hoist"}, {"brake_side": "fail"}),
        ("ROTEX 38 BTAN Ø200x75 98 ShA 1Nd Ø34 1 Ø30", {"atex": True}, {"atex": "fail"}),
        ("ROTEX 38", {"brake_drum_mm": 200}, {"brake_drum": "fail"}),
    ],
)
def test_an_installed_one(code, drive, verdicts):
    found = call("check_coupling", CONVEYOR | drive | {"code": code})
    assert {id: check_of(found, id).verdict for id in verdicts} == verdicts


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("ROTEX 38 BTAN 250х95 98 ShA 1Nd Ø34 1 Ø30", "ROTEX 38 BTAN Ø250x95 98 ShA 1Nd Ø34 1 Ø30"),
        ("ROTEX 42 BTAN Ø315 Ø40 Ø42", "ROTEX 42 BTAN Ø315x118 92 ShA 1Nd Ø40 1 Ø42"),
        ("ROTEX 38 SBAN 250x12.5 Ø30 Ø30", "ROTEX 38 SBAN Ø250x12,5 92 ShA 1Nd Ø30 1 Ø30"),
        ("POLY-NORM 42 BTA 250 Ø42 Ø38", "POLY-NORM 42 AR-BTA Ø250 x 95 d1 = Ø42 NnD d3 = Ø38 NnD"),
    ],
)
def test_a_drum_or_a_disc_as_people_type_it(typed, code):
    assert call("parse_order_code", {"code": typed}).order_code == code


def test_a_replacement_keeps_the_drum():
    code = "POLY-NORM 38 ADR-BTA Ø200 x 75 d2 = Ø32 NnD d3 = Ø25 NnD"
    found = call("find_equivalents", {"code": code, "speed_rpm": 1450})
    assert found.candidates[0].order_code == "ROTEX 38 BTAN Ø200x75 92 ShA 1Nd Ø25 1 Ø32"


def test_a_drum_and_a_disc_at_once_are_refused():
    with pytest.raises(InputError, match="либо"):
        call("select_coupling", CONVEYOR | {"brake_drum_mm": 200, "brake_disc_mm": 250})


def test_every_drums_speed_is_its_makers_rim_speed():
    for family, rim_ms in (("rotex", 30), ("poly-norm", 60)):
        for each in (one.limits for one in catalog().families[family].couplings if "brake_speed_rpm" in one.limits):
            diameter_mm = each.get("brake_drum_mm") or each["brake_disc_mm"]
            assert 3.1416 * diameter_mm * each["brake_speed_rpm"] / 60_000 == pytest.approx(rim_ms, rel=0.03)


def test_whatever_is_offered_has_the_brake_and_passes_its_own_check():
    rng = random.Random(14)
    for _ in range(60):
        column = rng.choice(["brake_drum_mm", "brake_disc_mm"])
        drive = {
            **{"power_kw": rng.choice([3, 11, 45, 110]), "speed_rpm": rng.choice([580, 720, 970, 1460])},
            **{"shaft1_mm": rng.choice([32, 48, 65, 80]), "shaft2_mm": rng.choice([30, 50, 70])},
            **{column: rng.choice([200, 250, 300, 315, 400, 500]), "brake_torque_nm": rng.choice([100, 800, 2500])},
        }
        for each in call("select_coupling", drive).candidates:
            assert each.family == "muvp" or each.dimensions.outer_diameter_mm == drive[column]
            checked = call("check_coupling", drive | {"code": each.code, "shafts_fixed": False})
            assert checked.verdict != "fail" and "brake_side" not in {one.id for one in checked.checks}
