"""ROTEX 38 92 ShA holds 190 N·m, 380 at a peak, 0,28 mm of offset and a 48 mm shaft; the pump gives 98,1 N·m."""

import pytest

from tools.api.registry import call

PUMP = {
    "code": "ROTEX 38 92 ShA",
    "machine": "centrifugal_pump",
    "power_kw": 15,
    "speed_rpm": 1460,
    "shaft1_mm": 42,
    "shaft2_mm": 38,
}
SOUND = PUMP | {"radial_mm": 0.03, "angular_deg": 0.01, "temperature_c": 20, "starts_per_hour": 5}


def diagnose(**fields):
    return call("diagnose_failure", fields)


def with_status(found, *statuses):
    return [each.id for each in found.causes if each.status in statuses]


@pytest.mark.parametrize(
    ("change", "cause", "figure"),
    [
        # 9550 · 37 / 1460.
        ({"power_kw": 37}, "overload", "242 Н·м больше допустимых 190"),
        # 9550 · 22 / 1460 = 143,9 holds when cold; S_t is 1,8 at +80 °C.
        ({"power_kw": 22, "temperature_c": 80}, "heat", "259 Н·м больше допустимых 190"),
        ({"starts_per_hour": 900}, "starts", "800 в час"),
        ({"radial_mm": 0.5}, "misalignment", "0,5 мм из 0,28 мм"),
        ({"radial_mm": None, "rim_runout_mm": 1}, "misalignment", "0,5 мм из 0,28 мм"),
        ({"shaft1_mm": 60}, "bore", "наибольшее отверстие этого размера 48 мм"),
        ({"speed_rpm": 12000}, "speed", "12000 об/мин больше"),
    ],
)
def test_one_fault_is_laid_to_its_own_cause(change, cause, figure):
    found = diagnose(**{name: value for name, value in (SOUND | change).items() if value is not None})
    assert (found.verdict, with_status(found, "found")) == ("found", [cause])
    assert figure in found.causes[0].text


def test_a_sound_drive_rules_every_cause_out():
    found = diagnose(**SOUND)
    assert (found.verdict, found.missing, found.replacement) == ("ruled_out", [], None)


def test_what_was_not_stated_is_open_and_asked_for():
    found = diagnose(**PUMP)
    assert with_status(found, "open") == ["starts", "misalignment", "heat"]
    assert with_status(found, "ruled_out") == ["overload", "bore", "speed"]
    assert found.missing == ["starts_per_hour", "radial_mm", "angular_deg", "temperature_c"]


def test_with_no_drive_nothing_is_ruled_out_and_no_torque_is_made_up():
    found = diagnose(code="GEAREX FA 20")
    assert (with_status(found, "ruled_out"), with_status(found, "no_data")) == ([], ["grease"])
    assert found.torque_nm is None and found.missing[:2] == ["power_kw", "speed_rpm"]


def test_an_offset_that_the_coupling_bears_is_suspect_past_the_working_tolerance():
    found = diagnose(**SOUND | {"radial_mm": 0.2})
    assert (found.verdict, found.causes[0].id, found.alignment.verdict) == ("suspect", "misalignment", "realign")


def test_a_failure_on_our_default_alone_is_open():
    # 98,1 · 2 · 1,5 · 1,6 = 471 N·m, if the whole shock reaches the coupling.
    found = diagnose(**SOUND | {"starts_per_hour": 700})
    assert (found.verdict, found.missing) == ("open", ["drive_inertia_kgm2", "load_inertia_kgm2"])


def test_a_bore_that_the_size_is_not_made_with_is_a_rebored_hub():
    found = diagnose(code="МУВП 250-50-1")
    assert with_status(found, "found") == ["bore"] and "45 мм" in found.causes[0].text


def test_a_larger_size_cures_an_overload_and_no_misalignment():
    assert diagnose(**SOUND | {"power_kw": 37}).replacement.rated_torque_nm > 242
    assert diagnose(**SOUND | {"radial_mm": 0.5}).replacement is None


def test_a_remark_on_a_cause_has_its_source():
    causes = [each for each in diagnose(code="МУВП 250-40-1").causes if each.background]
    assert causes and all(each.sources for each in causes)
