"""The data against its own arithmetic. An exception to a rule must be marked in the data."""

import math
from itertools import pairwise
from statistics import linear_regression

import pytest
from pytest import approx

from catalog_db import reference

KTR = ("gearex", "rotex", "rotex-gs", "poly-norm", "poly", "revolex", "bowex")
GOST = ("muvp", "gost-star", "gost-chain", "gost-gear", "gost-tyre", "gost-flange")
COMINTEC = ("gtr", "gri", "gsf", "gec", "gd", "gf", "gfi", "gc", "gas", "gas-sg")


def items(families, *names):
    return [item for name in names or families for item in families[name].items]


def doubted(item, column):
    fixes = item.origins[column].corrections if column in item.origins else ()
    return any(fix.column == column and fix.is_doubtful for fix in fixes)


def series(family):
    """The couplings of one variant and one option of hubs, smallest first."""
    found = {}
    for coupling in family.couplings:
        found.setdefault((coupling.item.variant.id, coupling.option and coupling.option.id), []).append(coupling)
    return found.values()


def test_families_come_in_their_order(families):
    assert tuple(families) == (*KTR, "hrc", *COMINTEC, *GOST, "mz", "sg-m", "ge-t", "rrj")


def test_length_is_two_hubs_and_the_gap(families):
    wrong, checked = set(), 0
    for name in KTR + COMINTEC:
        for coupling in families[name].couplings:
            item = coupling.item
            rows = [hub.cells for hub in coupling.hubs]
            rows += [{**item.figures, **spacer.cells} for spacer in item.parts.get("spacers", ())]
            for cells in rows:
                if {"length_mm", "hub_length_mm", "gap_mm"} <= cells.keys():
                    checked += 1
                    if cells["length_mm"] != approx(2 * cells["hub_length_mm"] + cells["gap_mm"]):
                        wrong.add((name, item.size, doubted(item, "length_mm")))
    assert checked > 600
    assert wrong == {("gec", "00", True), ("gfi", "00.35", True), ("gfi", "00.45", True)}


def test_a_gost_coupling_is_longer_than_its_two_hubs(families):
    hubs = [hub for name in GOST for coupling in families[name].couplings for hub in coupling.hubs]
    measured = [hub for hub in hubs if {"length_mm", "hub_length_mm"} <= hub.cells.keys()]
    assert len(measured) > 400
    for hub in measured:
        assert hub.cells["length_mm"] >= 2 * hub.cells["hub_length_mm"], hub.row


def test_muvp_halves_leave_the_pins_gap(families):
    for coupling in families["muvp"].couplings:
        for hub in coupling.hubs:
            if hub.design == 1 and "gap_mm" in hub.cells:
                # The standard's lengths are maxima, and may exceed the textbook's gap by up to 2 mm.
                assert 0 <= hub.cells["length_mm"] - 2 * hub.cells["hub_length_mm"] - hub.cells["gap_mm"] <= 2


def test_gearex_fab_is_halfway_between_fa_and_fb(families):
    gaps = {(item.variant.id, item.size): item.figures.get("gap_mm") for item in items(families, "gearex")}
    for (variant, size), gap_mm in gaps.items():
        if variant.endswith("AB"):
            assert 2 * gap_mm == gaps[f"{variant[0]}A", size] + gaps[f"{variant[0]}B", size]


def test_gtr_d_gap_is_the_spacer_and_two_disc_packs(families):
    for item in items(families, "gtr"):
        spacer_mm, packs = item.figures.get("dim_Q_mm", 0), {"S": 1, "D": 2}[item.variant.id]
        assert item.figures["gap_mm"] == spacer_mm + packs * item.figures["dim_P_mm"]


@pytest.mark.parametrize("name", [*(each for each in KTR if each != "bowex"), "gtr", "gsf", "gas", "gas-sg", "gc"])
def test_peak_torque_is_twice_the_rated_one(families, name):
    for coupling in families[name].couplings:
        for cells in (coupling.item.figures, coupling.limits):
            assert cells["max_torque_nm"] == 2 * cells["rated_torque_nm"], coupling.item.size


@pytest.mark.parametrize(
    ("name", "column", "share", "tolerance"),
    [
        ("rotex", "vibratory_torque_nm", 0.26, 0.03),
        ("gas", "reversing_torque_nm", 0.26, 0.03),
        ("poly-norm", "vibratory_torque_nm", 0.4, 1e-9),
        ("revolex", "vibratory_torque_nm", 0.4, 1e-9),
        ("gd", "max_torque_nm", 2, 0.015),
    ],
)
def test_other_torques_are_a_fixed_share_of_the_rated_one(families, name, column, share, tolerance):
    for item in (each for each in items(families, name) if not each.variant.template):
        assert item.figures[column] == approx(share * item.figures["rated_torque_nm"], rel=tolerance), item.size


def test_a_gost_size_is_its_rated_torque(families):
    for item in items(families, *GOST):
        assert float(item.size) == item.figures["rated_torque_nm"]


@pytest.mark.parametrize("name", [*KTR, "hrc", *COMINTEC, *GOST])
def test_torque_and_diameter_grow_and_speed_falls_with_size(families, name):
    for couplings in series(families[name]):
        # The three largest POLY-NORM brake sizes are of a later edition, whose speeds are higher.
        for small, large in pairwise(each for each in couplings if name != "poly-norm" or int(each.item.size) <= 125):
            assert small.limits["rated_torque_nm"] < large.limits["rated_torque_nm"]
            for column, sign in (("max_speed_rpm", -1), ("speed_ceiling_rpm", -1), ("outer_diameter_mm", 1)):
                if column in small.limits and column in large.limits:
                    assert sign * (large.limits[column] - small.limits[column]) >= 0, (large.item.size, column)


@pytest.mark.parametrize(
    ("name", "option", "rim_ms"), [("poly-norm", None, 30), ("rotex", "GJL", 35), ("rotex", "St", 40)]
)
def test_the_speed_limit_is_a_rim_speed(families, name, option, rim_ms):
    couplings = [each for each in families[name].couplings if (each.option and each.option.id) == option]
    assert couplings
    for each in (each for each in couplings if not each.item.variant.template):
        speed_ms = math.pi * each.limits["outer_diameter_mm"] * each.limits["max_speed_rpm"] / 60_000
        assert speed_ms == approx(rim_ms, rel=0.025), each.item.size


def test_a_bore_fits_in_its_hub_and_a_hub_in_its_coupling(families):
    for hub in (hub for family in families.values() for coupling in family.couplings for hub in coupling.hubs):
        outer_mm = hub.cells.get("outer_diameter_mm", math.inf)
        assert hub.max_bore_mm < hub.cells.get("hub_diameter_mm", outer_mm) <= outer_mm, hub.row


def test_clamp_torque_is_linear_in_the_bore(families):
    rows = [row for name in COMINTEC for row in families[name].document.rows("clamp")]
    assert len(rows) == 9 + 5 + 8 + 9 + 9
    for row in rows:
        slope, intercept = linear_regression(row.cells["bores_mm"], row.cells["torques_nm"])
        for bore_mm, torque_nm in zip(row.cells["bores_mm"], row.cells["torques_nm"], strict=True):
            assert torque_nm == approx(slope * bore_mm + intercept, rel=0.01, abs=0.8), (row.line, bore_mm)


def test_a_clamp_row_ends_at_the_largest_clamp_bore(families):
    ends = {
        (family.id, each.item.size, each.clamp.cells["bores_mm"][-1], each.max_bore_mm)
        for family in map(families.get, COMINTEC)
        for each in family.couplings
        if each.clamp
    }
    assert len(ends) > 35
    # GAS/SG 01 with a clamp, and CCE 4 and 6, are printed so.
    assert {end for end in ends if end[2] != end[3]} == {
        ("gas-sg", "01", 16, 15),
        ("gas-sg", "4", 60, 62),
        ("gas-sg", "6", 70, 75),
    }


def test_misalignment_limits_fall_with_speed(families):
    for item in items(families, *KTR):
        for slow, fast in pairwise(item.parts.get("misalignment", ())):
            if fast.cells.get("gap_mm") == slow.cells.get("gap_mm"):
                assert fast.cells["radial_mm"] <= slow.cells["radial_mm"]


def test_stiffness_grows_with_torque(families):
    for item in (each for each in items(families, "poly-norm", "gas") if not each.variant.base):
        curve = [item.figures[f"stiffness{share}_nm_rad"] for share in ("25", "50", "75", "")]
        assert curve == sorted(curve), item.size


def test_poly_norm_stiffness_is_per_radian(families):
    for item in (each for each in items(families, "poly-norm") if not each.variant.base):
        twist_deg = math.degrees(item.figures["rated_torque_nm"] / item.figures["stiffness25_nm_rad"])
        assert 1.5 < twist_deg < 3


def test_gear_teeth_lie_between_the_hub_and_the_flange(families):
    for item in items(families, "gost-gear"):
        if "tooth_count" in item.figures:
            pitch_mm = item.figures["module_mm"] * item.figures["tooth_count"]
            assert item.figures["hub_diameter_mm"] < pitch_mm < item.figures["dim_D1_mm"]


def test_sprockets_and_pins_fit_in_their_couplings(families):
    for row in families["gost-chain"].document.rows("bores"):
        cells = row.cells
        assert float(cells["chain"].split("-")[1].replace(",", ".")) == cells["chain_pitch_mm"]
        assert cells["chain_pitch_mm"] / math.sin(math.pi / cells["tooth_count"]) < cells["outer_diameter_mm"]
    for cells in (item.figures for item in items(families, "muvp") if "pin_count" in item.figures):
        assert cells["pin_circle_mm"] + cells["bush_diameter_mm"] < cells["outer_diameter_mm"]
        assert cells["pin_count"] * cells["bush_diameter_mm"] <= 2.8 * cells["pin_circle_mm"]


def test_an_article_names_one_size_of_one_family(families):
    owners = {}
    for item in (each for each in items(families) if "article" in each.figures):
        assert len(item.figures["article"]) == 12
        assert owners.setdefault(item.figures["article"], (item.family, item.size)) == (item.family, item.size)


def test_iec_torque_is_power_over_speed():
    for cells in (row.cells for row in reference("iec")):
        assert cells["synchronous_rpm"] == 6000 / cells["poles"]
        slip = 1 - 9550 * cells["power_kw"] / cells["torque_nm"] / cells["synchronous_rpm"]
        assert 0 < slip < (0.06 if cells["power_kw"] >= 4 else 0.23), cells


@pytest.mark.parametrize("part", ["air", "a_series"])
def test_a_motor_runs_a_little_below_its_synchronous_speed(part):
    for cells in (row.cells for row in reference(part)):
        slip = 1 - cells["speed_rpm"] / (6000 / int(cells["id"][-1]))
        assert 0 < slip < (0.055 if cells["power_kw"] >= 4 else 0.15), cells


def test_key_rows_leave_no_gap_and_a_key_clears_its_grooves():
    rows = [row.cells for row in reference("keys")]
    assert [row["up_to_mm"] for row in rows[:-1]] == [row["over_mm"] for row in rows[1:]]
    for row in rows:
        assert 0.15 < row["key_t1_mm"] + row["key_t2_mm"] - row["key_h_mm"] < 0.55


def test_a_machine_names_rows_that_exist():
    applications = {row.cells["id"] for row in reference("applications")}
    for cells in (row.cells for row in reference("machines")):
        assert cells.get("gearex", cells["load"]) == cells["load"]
        assert cells["application"] in applications


def test_every_property_and_application_has_a_title(families):
    known = {row.cells["id"] for part in ("properties", "applications") for row in reference(part)}
    for item in items(families):
        assert {*item.figures.get("properties", ()), *item.figures.get("applications", ())} <= known
