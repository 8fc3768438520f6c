"""A range is an input: every tool answers for both of its ends."""

import random

import pytest

from tools.api.registry import call
from tools.api.select_coupling import SelectionQuery
from tools.base.errors import InputError
from tools.base.results import worst
from tools.engine.ends import spanning

PUMP = {"machine": "centrifugal_pump", "power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 40}
FROST = {"temperature_min_c": -45, "temperature_max_c": 40}


def test_a_replacement_holds_at_both_ends():
    found = call("find_equivalents", PUMP | FROST | {"code": "МУВП 250-40-1"})
    # ROTEX's spiders end at −40 °C at best, and GEAREX's seals at −20 °C.
    assert {"rotex", "gearex"} <= {each.family for each in found.refused if "−45 °C" in each.reason}
    assert "Диапазон от −45 °C до +40 °C проверен на обоих концах." in found.assumptions


def test_a_failed_checks_successor_holds_at_both_ends():
    heavy = PUMP | {"power_kw": 200, "code": "GEAREX FA 10 Ø40 Ø40"}
    assert call("check_coupling", heavy).replacement
    assert call("check_coupling", heavy | FROST).replacement is None


def test_heat_sizes_and_frost_rules_out(pick):
    hot = pick("poly-norm", **PUMP, temperature_min_c=-25, temperature_max_c=60)
    # S_t = 1,4 at +60 °C.
    assert hot.design_torque_nm == pytest.approx(9550 * 15 / 1460 * 1.4)
    assert "Температура от −25 °C до +60 °C при допустимых от −30 °C до +80 °C." in [each.text for each in hot.checks]


def test_frost_alone_is_sized_for_a_summer_too(select):
    assert "Наибольшая температура +20 °C." in select(**PUMP, temperature_min_c=-25).assumptions


def test_the_top_speed_is_checked_and_the_torque_stays(by_id):
    # МУВП 710 is limited to 3000 rpm.
    drive = {"power_kw": 55, "speed_rpm": 3000, "code": "МУВП 710-55-1"}
    found = call("check_coupling", drive | {"speed_max_rpm": 3600})
    assert (by_id(found.checks)["speed"].verdict, by_id(found.checks)["speed"].required) == ("fail", 3600)
    assert found.torque_nm == pytest.approx(9550 * 55 / 3000)


def test_the_top_speed_goes_through_a_gearbox(select):
    found = select(**PUMP, speed_max_rpm=1752, gear_ratio=20, after_gearbox=True)
    assert (found.speed_rpm, found.speed_max_rpm) == pytest.approx((73, 87.6))


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"temperature_min_c": 10, "temperature_max_c": 0}, "temperature_min_c"),
        ({"speed_max_rpm": 1000}, "speed_max_rpm"),
    ],
)
def test_ends_the_wrong_way_round_are_an_error(error_of, fields, field):
    assert error_of("select_coupling", **PUMP, **fields).field == field


@pytest.mark.parametrize("seed", range(25))
def test_a_range_gets_the_worst_verdict_of_its_corners(seed):
    rng = random.Random(seed)
    drive = {"torque_nm": 10 ** rng.uniform(1, 3.5), "radial_mm": rng.choice((0, 0.1, 0.25))}
    temperatures_c, speeds_rpm = (
        sorted(rng.sample((-45, -25, 0, 35, 60, 85), 2)),
        sorted(rng.sample((200, 1460, 2940, 4500), 2)),
    )
    ranges = dict(
        zip(
            ("temperature_min_c", "temperature_max_c", "speed_rpm", "speed_max_rpm"),
            temperatures_c + speeds_rpm,
            strict=True,
        )
    )
    for candidate in call("select_coupling", drive | {"speed_rpm": 200}).candidates:
        given = drive | {"code": candidate.code}
        corners = [
            given | {"temperature_c": heat, "speed_rpm": speed} for heat in temperatures_c for speed in speeds_rpm
        ]
        wanted = worst(call("check_coupling", corner).verdict for corner in corners)
        assert call("check_coupling", given | ranges).verdict == wanted, candidate.code


def test_two_whole_drives_become_one_that_demands_both():
    fast = SelectionQuery(power_kw=11, speed_rpm=1460, temperature_c=-10, starts_per_hour=30)
    slow = SelectionQuery(power_kw=7.5, speed_rpm=730, temperature_c=35, reversing=True)
    # 98 Н·м at the slow speed, and 72 at the fast.
    assert spanning(fast, slow).model_dump(exclude_none=True) == {
        **{"power_kw": 7.5, "speed_rpm": 730, "speed_max_rpm": 1460, "starts_per_hour": 30, "reversing": True},
        **{"temperature_c": 35, "temperature_min_c": -10, "temperature_max_c": 35},
    }
    with pytest.raises(InputError, match="разные значения"):
        spanning(SelectionQuery(torque_nm=50, shaft1_mm=30), SelectionQuery(torque_nm=50, shaft1_mm=40))
