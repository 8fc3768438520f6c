"""The rules of selection, over seeded random drives and all families."""

import json
import math
import random
import re

import pytest

from catalog_db import catalog
from tools.api.registry import call
from tools.base.errors import InputError
from tools.drive.machines import machines

FAMILIES = catalog().families
OFFERED = FAMILIES.keys() - {"gost-flange", "mz", "sg-m", "ge-t", "rrj"}
BRAKES = ("brake_drum_mm", "brake_disc_mm")
SHAFTS_MM = (6, 8, 10, 12, 14, 19, 24, 25, 28, 32, 35, 38, 40, 42, 46.7, 48, 55, 60, 70, 80, 100, 120, 160, 220)


def random_drive(rng):
    torque_nm = 10 ** rng.uniform(-0.5, 4.8)
    near = min(range(len(SHAFTS_MM)), key=lambda index: abs(SHAFTS_MM[index] - 7 * torque_nm ** (1 / 3)))
    shaft1_mm, shaft2_mm = (SHAFTS_MM[min(max(near + rng.randint(-2, 2), 0), len(SHAFTS_MM) - 1)] for _ in range(2))
    drive = {"torque_nm": torque_nm, "shaft1_mm": shaft1_mm, "shaft2_mm": shaft2_mm}
    drive["speed_rpm"] = rng.choice((40, 250, 740, 970, 1460, 2940))
    extras = {
        "machine": (0.6, lambda: rng.choice([each for each in machines() if each != "encoder"])),
        "load": (0.2, lambda: rng.choice(("uniform", "light", "medium", "heavy", "very_heavy"))),
        "temperature_c": (0.25, lambda: rng.choice((-35, -25, 0, 35, 60, 80, 95))),
        "starts_per_hour": (0.25, lambda: rng.choice((0, 20, 50, 150, 900))),
        "start_torque_ratio": (0.2, lambda: rng.uniform(1, 4)),
        "load_peak_torque_nm": (0.1, lambda: torque_nm * rng.uniform(1, 4)),
        "service_factor": (0.1, lambda: rng.uniform(1, 3)),
        "radial_mm": (0.2, lambda: rng.choice((0, 0.05, 0.2, 0.6))),
        "angular_deg": (0.2, lambda: rng.choice((0, 0.1, 0.4, 1.2))),
        "axial_mm": (0.1, lambda: rng.choice((-0.8, 0.3, 1.5))),
        "gap_mm": (0.15, lambda: rng.choice((0, 4, 20, 100, 140, 160, 400))),
        "max_diameter_mm": (0.05, lambda: 4 * shaft1_mm),
        "max_length_mm": (0.05, lambda: 4 * shaft1_mm),
        "vibratory_torque_nm": (0.08, lambda: torque_nm * 0.3),
        "excitation_hz": (0.08, lambda: rng.choice((5, 25, 120))),
        "max_twist_deg": (0.04, lambda: rng.choice((0.05, 6))),
        "key_limit_mpa": (0.05, lambda: 100),
        "failure_consequence": (0.08, lambda: rng.choice(("stop", "accident", "chain_accident", "casualties"))),
        "hours_per_day": (0.1, lambda: rng.choice((2, 16, 24))),
        "temperature_min_c": (0.08, lambda: rng.choice((-58, -40))),
        "speed_max_rpm": (0.08, lambda: drive["speed_rpm"] * rng.choice((1.2, 2))),
        "shaft1_length_mm": (0.12, lambda: round(shaft1_mm * rng.uniform(1, 2.6))),
        "shaft2_length_mm": (0.12, lambda: round(shaft2_mm * rng.uniform(1, 2.6))),
        **{f"shaft{n}_end": (0.1, lambda: rng.choice(("cylinder", "cone", "cone", "spline"))) for n in (1, 2)},
        **{flag: (0.08, lambda: True) for flag in ("reversing", "atex", "vertical", "backlash_free")},
        **{flag: (0.15, lambda: True) for flag in ("outdoors", "shafts_fixed")},
        "temperature_max_c": (0.08, lambda: rng.choice((38, 70, 110))),
        "spacer": (0.08, lambda: rng.random() < 0.7),
        "brake_torque_nm": (0.12, lambda: torque_nm * rng.uniform(1, 5)),
        "driver": (0.08, lambda: rng.choice(("diesel", "turbine", "servo"))),
        rng.choice(BRAKES): (0.12, lambda: rng.choice((200, 250, 300, 315, 400, 500))),
    }
    drive |= {name: value() for name, (chance, value) in extras.items() if rng.random() < chance}
    if rng.random() < 0.15:
        drive |= {name: torque_nm * 10 ** rng.uniform(-4, -2) for name in ("drive_inertia_kgm2", "load_inertia_kgm2")}
    return drive


@pytest.fixture(scope="module")
def selections():
    rng = random.Random(3)
    drives = [random_drive(rng) for _ in range(300)]
    return [(drive, call("select_coupling", drive)) for drive in drives]


def sizes_of(candidate):
    return [item.size for item in FAMILIES[candidate.family].items if item.variant.id == candidate.variant]


def test_every_family_is_a_candidate_or_refused_with_a_reason(selections):
    offered = set()
    for _, result in selections:
        assert sorted(each.family for each in result.candidates + result.refused) == sorted(OFFERED)
        assert all(each.failed and re.fullmatch(r"[А-ЯЁA-Z].{15,}\.", each.reason) for each in result.refused)
        offered |= {each.family for each in result.candidates}
    assert offered == OFFERED


def test_no_candidate_fails_a_check_and_status_follows_the_checks(selections):
    for drive, result in selections:
        for candidate in result.candidates:
            verdicts = {check.verdict for check in candidate.checks}
            assert "fail" not in verdicts, drive
            assert (candidate.status == "ok") == (verdicts == {"pass"}) == (not candidate.conditions)
            assert candidate.design_torque_nm <= candidate.rated_torque_nm * (1 + 1e-9)
            assert candidate.design_torque_nm >= drive["torque_nm"]
            assert candidate.below.reason
            assert all(hub.bore_mm >= hub.shaft_mm for hub in candidate.hubs)


def test_no_code_is_written_for_another_shaft_than_one_that_exists(selections):
    to_order = 0
    for drive, result in selections:
        for candidate in result.candidates:
            if drive.get("shafts_fixed"):
                assert all(hub.bore_mm == hub.shaft_mm for hub in candidate.hubs), drive
            if any(hub.to_order for hub in candidate.hubs):
                to_order += 1
                assert (candidate.order_code, candidate.status) == (None, "conditional"), drive
            elif {drive.get("shaft1_end"), drive.get("shaft2_end")} & {"cone", "spline"}:
                assert FAMILIES[candidate.family].designs, drive
    assert to_order > 100


def test_a_hub_longer_than_its_shaft_is_never_ok(selections):
    overhanging = [
        candidate
        for drive, result in selections
        for candidate in result.candidates
        for hub in candidate.hubs
        # A GOST tyre's hub is made up to 5 mm longer than its standard end.
        if (hub.length_mm or 0) > drive.get(f"shaft{hub.shaft}_length_mm", math.inf) + 5 * bool(hub.design)
    ]
    assert len(overhanging) > 20
    assert {each.status for each in overhanging} == {"conditional"}


def test_every_candidate_meets_the_drives_brake_speed_and_site(selections):
    braked = 0
    for drive, result in selections:
        lifts = "machine" in drive and "lifting" in machines()[drive["machine"]].traits
        for candidate in result.candidates:
            checks = {each.id: each for each in candidate.checks}
            assert candidate.fail_safe or not lifts, drive
            assert drive.get("speed_max_rpm", drive["speed_rpm"]) <= (candidate.max_speed_rpm or math.inf), drive
            if "brake_torque_nm" in drive:
                assert drive["brake_torque_nm"] <= checks["brake_torque"].allowed, drive
            for name in drive.keys() & BRAKES:
                braked += 1
                is_made_to_order = (candidate.family, candidate.status) == ("muvp", "conditional")
                assert is_made_to_order or checks[name.removesuffix("_mm")].allowed == drive[name], drive
            if "spacer" in drive and "gap_mm" not in drive and not drive["spacer"]:
                assert not re.search("AZR|PKA|DKM|DBSE|[FD]H ", candidate.code), drive
            if climate := re.search(r" (У|УХЛ)(\d) ГОСТ", candidate.order_code or ""):
                assert (climate[1] == "УХЛ") == (drive.get("temperature_min_c", 0) < -45), drive
                assert (climate[2] == "1") == ("outdoors" in drive), drive
    assert braked > 15


@pytest.mark.parametrize(
    "wish",
    [
        *({"families": [family]} for family in ("gost-flange", "rotex-gs", "bowex")),
        *({"families": ["rotex"], "variant": variant} for variant in ("ZS-DKM-H", "DKM", "T-PUR")),
        {"families": ["rotex-gs"], "hub_option": "clamp"},
        {"families": ["hrc"], "variant": "F"},
    ],
    ids=lambda wish: "-".join(map(str, wish.values())),
)
def test_a_range_taken_by_name_holds_the_drive_and_passes_its_own_check(selections, wish):
    found = [(drive, each) for drive, _ in selections for each in call("select_coupling", drive | wish).candidates]
    assert len(found) > 20
    for drive, candidate in found:
        assert drive["torque_nm"] <= candidate.design_torque_nm <= candidate.rated_torque_nm * (1 + 1e-9)
        checked = call("check_coupling", {"shafts_fixed": False} | drive | {"code": candidate.code})
        assert (checked.verdict != "fail", checked.order_code) == (True, candidate.order_code), drive


def test_the_first_three_are_a_choice(selections):
    for drive, result in selections:
        kinds = [each.kind for each in result.candidates]
        assert len(set(kinds[:3])) > 1 or len(set(kinds)) < 2, drive
        suited = [
            each
            for each in result.candidates
            if each.maker == "ГОСТ" and each.status == "ok" and "редкий выбор" not in each.suits
        ]
        assert not suited or any(each in result.candidates[:3] for each in suited), drive
        assert len({each.take_when for each in result.candidates}) == len(kinds)


def test_a_candidates_code_passes_check_coupling(selections):
    for drive, result in selections[:100]:
        for candidate in result.candidates:
            checked = call("check_coupling", {"shafts_fixed": False} | drive | {"code": candidate.code})
            assert checked.verdict != "fail", (drive, candidate.order_code, checked.coupling.conditions)
            assert checked.order_code == candidate.order_code
            if candidate.order_code:
                assert (checked.verdict == "pass") == (candidate.status == "ok"), (drive, candidate.order_code)


def test_no_smaller_size_of_the_variant_passes(selections):
    tried = 0
    for drive, result in selections[:60]:
        for candidate in result.candidates:
            sizes = sizes_of(candidate)
            for size in sizes[: sizes.index(candidate.size)][-3:]:
                fields = {"family": candidate.family, "variant": candidate.variant, "size": size}
                fields |= {"hub_option": candidate.hub_option, "bore1_mm": candidate.hubs[0].bore_mm}
                fields |= {"bore2_mm": candidate.hubs[1].bore_mm}
                if FAMILIES[candidate.family].variants[candidate.variant].spacer:
                    fields["gap_mm"] = drive.get("gap_mm") or None
                try:
                    code = call("format_order_code", fields).order_code
                except InputError:
                    continue
                tried += 1
                checked = call("check_coupling", {"shafts_fixed": False} | drive | {"code": code})
                verdict = "fail" if checked.replacement else checked.verdict
                # A size may be passed over for lacking a limit, and then it is unknown.
                assert verdict in ("fail", "unknown"), (drive, code, candidate.name)
                assert verdict == "fail" or "нет предела" in candidate.below.reason or size != candidate.below.size
    assert tried > 200


def test_a_harder_duty_never_gets_a_smaller_size(selections):
    rng, compared = random.Random(5), 0
    for drive, result in selections[:150]:
        harder = drive | rng.choice(
            (
                {"torque_nm": drive["torque_nm"] * rng.uniform(1.05, 3)},
                {"starts_per_hour": drive.get("starts_per_hour", 10) * 3 + 1},
                {"temperature_c": max(drive.get("temperature_c", 20) + 15, drive.get("temperature_c", 20), 21)},
                {"load": "very_heavy"},
                {"reversing": True},
                {"brake_torque_nm": drive.get("brake_torque_nm", drive["torque_nm"]) * 3},
                {"hours_per_day": 24},
                {"failure_consequence": "casualties"},
            )
        )
        before = {(each.family, each.variant, each.hub_option): each for each in result.candidates}
        for candidate in call("select_coupling", harder).candidates:
            if easier := before.get((candidate.family, candidate.variant, candidate.hub_option)):
                compared += 1
                assert sizes_of(candidate).index(candidate.size) >= sizes_of(candidate).index(easier.size), harder
    assert compared > 500


def evaluate(substitution):
    text = substitution.replace(",", ".").replace(";", ",").replace("·", "*").replace("−", "-").replace("^", "**")
    text = text.replace("√", "sqrt").replace("∛", "cbrt").replace("°", "*π/180")
    return eval(text, {"sqrt": math.sqrt, "cbrt": math.cbrt, "tg": math.tan, "sin": math.sin, "π": math.pi})


def test_each_substitution_gives_its_result(selections):
    steps = {}
    for drive, result in selections[:80]:
        for candidate in result.candidates:
            detailed = call("select_coupling", drive | {"families": [candidate.family]}).candidates[0]
            steps |= {step.substitution: step for step in detailed.steps + detailed.design_steps}
    assert len(steps) > 1000
    for step in steps.values():
        assert step.source and step.title and step.result
        if step.substitution:
            assert evaluate(step.substitution) == pytest.approx(step.value, rel=0.012), step


def test_results_are_plain_json(selections):
    for _, result in selections[:50]:
        json.dumps(result.model_dump(), allow_nan=False)
        assert "None" not in result.model_dump_json()


def test_odd_but_valid_drives_never_crash():
    rng = random.Random(7)
    extremes = {
        "power_kw": (1e-5, 3, 200_000),
        "speed_rpm": (1e-3, 1450, 200_000),
        "torque_nm": (1e-4, 20, 1e8),
        "shaft1_mm": (1, 30, 2000),
        "shaft2_mm": (1, 28, 2000),
        "motor": ("АИР112М4", "IEC 132S", "?"),
        "gear_ratio": (0.01, 20),
        "efficiency": (0.05, 1),
        "after_gearbox": (True, False),
        "pull_kn": (4,),
        "belt_speed_ms": (1.6,),
        "drum_mm": (300,),
        "load_torque_nm": (1e-4, 50),
        "start_torque_nm": (1e-4, 1e8),
        "resonance_torque_nm": (100,),
        "gap_mm": (0, 20_000),
        "radial_mm": (0, 100),
        "angular_deg": (0, 45),
        "axial_mm": (-200, 0),
        "temperature_c": (-273, 1000),
        "brake_drum": (True,),
        "machine": ("encoder", "hoist"),
        "shaft1_end": ("cone", "spline", "cylinder"),
        "shaft2_length_mm": (1, 2000),
        "shafts_fixed": (True, False),
        "outdoors": (True,),
        "spacer": (True, False),
        "brake": ("ТКГ-300", "ТКТ", "?"),
        "brake_disc_mm": (50, 315),
        "brake_torque_nm": (1e-4, 1e8),
        "gearbox": ("NMRV 063-30", "Ц2У-200-25", "?"),
        "speed_max_rpm": (1e-3, 200_000),
        "hours_per_day": (0.01, 24),
    }
    wishes = {
        "variant": ("FH", "AZR", "2", "TB1", "CCE", "BTAN", "SBA", "DKM", "T-PUR"),
        "hub_option": ("St", "clamp"),
        "design1": (2, 4),
        "design2": (3,),
    }
    codes = ("МУВП 250", "GEAREX FH 20", "POLY PKA 10", "200965000000", "Муфта зубчатая 2-1000-40-2", "GRI 20", "GSF 2")
    codes += ("ROTEX 42 SBAN", "ROTEX 55 ZS-DKM-H", "ROTEX GS 19", "BoWex M-38", "HRC 130", "фланцевая 250", "МЗ-4")
    answered = 0
    for _ in range(700):
        drive = {name: rng.choice(values) for name, values in extremes.items() if rng.random() < 0.25}
        wanted = {name: rng.choice(values) for name, values in wishes.items() if rng.random() < 0.15}
        tool = rng.choice(("check_coupling", "find_equivalents", "design_checks"))
        for name, arguments in (("select_coupling", drive | wanted), (tool, drive | {"code": rng.choice(codes)})):
            try:
                json.dumps(call(name, arguments).model_dump(), allow_nan=False)
                answered += 1
            except InputError as error:
                assert error.field and re.search("[а-я]", error.message)
    assert answered > 250


@pytest.mark.parametrize("limit", [1, 2, 3, 5])
def test_a_limit_only_cuts_the_whole_result_short(selections, limit):
    for drive, whole in selections:
        short = call("select_coupling", drive | {"limit": limit})
        assert short.candidates == whole.candidates[:limit]
        assert short.refused == ([] if whole.candidates else whole.refused)


def test_a_limit_cuts_replacements_short():
    whole, short = (call("find_equivalents", {"code": "ROTEX 38 92 ShA Ø38 Ø38"} | more) for more in ({}, {"limit": 2}))
    assert (short.candidates, short.refused) == (whole.candidates[:2], [])
