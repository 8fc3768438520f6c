import pytest

from tools.api.registry import call

PUMP = {"power_kw": 18.5, "speed_rpm": 1460, "machine": "centrifugal_pump", "shaft1_mm": 42, "shaft2_mm": 38}
CALM = {"speed_rpm": 500, "load": "uniform"}


def test_equal_to_the_limit_passes(pick):
    assert pick("gearex", **CALM, torque_nm=930, shaft1_mm=50).size == "10"
    assert pick("gearex", **CALM, torque_nm=930.1).size == "15"
    assert pick("gearex", speed_rpm=8500, torque_nm=620, load="medium").size == "10"


def test_a_later_stricter_edition_governs_and_both_figures_show(refuse, pick, by_id):
    assert "speed" in refuse("gearex", torque_nm=1500, speed_rpm=7000, load="uniform").failed
    speed = by_id(pick("gearex", torque_nm=1500, speed_rpm=6000, load="uniform").checks)["speed"]
    assert speed.allowed == 6400
    assert "7700" in speed.text


def test_the_standard_variant_comes_first(pick):
    assert pick("gearex", **CALM, torque_nm=150_000).variant == "DA"
    assert pick("gtr", **PUMP).variant == "S"
    assert pick("gtr", **PUMP, radial_mm=0.2).variant == "D"
    assert pick("rotex", **PUMP).hub_option == "GJL"
    assert pick("rotex", **PUMP, hub_option="сталь", variant="98 Sh A").order_code.startswith("ROTEX 38 St 98 ShA")


def test_gaps(pick, refuse, select, by_id):
    assert pick("gearex", **PUMP, gap_mm=12).order_code == "GEAREX FAB 10 Ø42 Ø38"
    assert pick("poly-norm", **PUMP, gap_mm=140).order_code == "POLY-NORM 48 AZR 140 Ø42 Ø38"
    assert any("двух фланцев" in note for note in pick("poly-norm", **PUMP, gap_mm=120).notes)
    assert "gap" in refuse("poly-norm", **PUMP, gap_mm=300).failed
    spacer = pick("gearex", **PUMP, gap_mm=250)
    assert (spacer.order_code, spacer.dimensions.length_mm) == ("GEAREX FH 10 Ø42 Ø38 250", 250 + 2 * 43)
    assert by_id(spacer.checks)["speed"].verdict == "unknown"
    assert "speed" in refuse("gearex", torque_nm=1500, load="uniform", speed_rpm=6500, gap_mm=250).failed
    unstated = select(families=["gearex"], variant="FH", **PUMP)
    assert (unstated.candidates[0].order_code, unstated.missing) == (None, ["gap_mm"])


def test_a_gas_spacer_allows_an_offset_by_its_length(pick):
    # GAS 2: (300 − 24)·tg 1°18′ = 6,26 mm.
    assert any("6,26 мм" in note for note in pick("gas", **PUMP | {"power_kw": 11}, gap_mm=300).notes)
    assert pick("gas", **PUMP | {"power_kw": 11}, gap_mm=300, radial_mm=5).size == "2"


def test_gost_bores(pick, refuse):
    drive = {"torque_nm": 100, "speed_rpm": 900, "load": "light"}
    assert pick("muvp", **drive, shaft1_mm=33).order_code.startswith("МУВП 250-35-1 ")
    assert pick("muvp", **drive, shaft1_mm=20, shaft2_mm=42).order_code.startswith("МУВП 250-20-1-42-1 ")
    # Size 125 starts at 25, which is 25 % over this shaft.
    assert refuse("muvp", **drive, shaft1_mm=20).size == "125"
    chosen = pick("muvp", **drive, shaft1_mm=32, shaft2_mm=40, design1=1, design2=4, climate="т2")
    assert chosen.order_code == "МУВП 250-32-1-40-4 Т2 ГОСТ 21424-93"
    assert chosen.designation == "Муфта упругая втулочно-пальцевая 250-32-1-40-4 Т2 ГОСТ 21424-93"


def test_unlike_hubs_are_tried_both_ways(pick):
    candidate = pick("poly", torque_nm=10, **CALM, shaft1_mm=28, shaft2_mm=20)
    assert candidate.order_code == "POLY PKZ 8 Ø20 Ø28"
    assert [(hub.name, hub.shaft) for hub in candidate.hubs] == [("1", 2), ("2Z", 1)]
    assert "на ведущий вал 28" in candidate.notes[0]


def test_with_no_shafts_there_is_a_size_and_no_code(select):
    result = select(power_kw=15, speed_rpm=1460)
    assert result.candidates
    assert {each.order_code for each in result.candidates} == {None}
    assert result.missing == ["shaft1_mm", "shaft2_mm"]


@pytest.mark.parametrize(
    ("family", "drive", "failed"),
    [
        ("gc", {"machine": "crusher"}, "shocks"),
        ("gost-chain", {"shock": "heavy"}, "shocks"),
        ("gri", {"load": "heavy"}, "shocks"),
        ("gsf", {"load": "heavy"}, "shocks"),
        ("gost-chain", {"reversing": True}, "reversing"),
        ("poly", {"machine": "hoist"}, "fail_safe"),
        ("gtr", {"atex": True}, "atex"),
        ("gearex", {"vertical": True}, "vertical"),
        ("gearex", {"temperature_c": -21}, "temperature"),
        ("muvp", {"backlash_free": True}, "backlash"),
        ("gearex", {"max_diameter_mm": 110}, "diameter"),
        ("gearex", {"max_length_mm": 88}, "length"),
    ],
)
def test_demands_that_refuse_a_family(refuse, family, drive, failed):
    assert refuse(family, torque_nm=5, speed_rpm=500, **drive).failed == [failed]


@pytest.mark.parametrize(
    ("family", "drive", "check"),
    [
        ("muvp", {"temperature_c": 41}, "temperature"),
        ("muvp", {"atex": True}, "atex"),
        ("muvp", {"start_torque_ratio": 3}, "peak_torque"),
        ("muvp", {"axial_mm": 2}, "misalignment"),
        ("gost-gear", {"radial_mm": 0.1}, "misalignment"),
        ("gtr", {"temperature_c": 100}, "temperature"),
        ("poly-norm", {"vertical": True}, "vertical"),
    ],
)
def test_a_demand_with_no_figure_is_unknown_and_a_default_is_no_demand(pick, by_id, family, drive, check):
    base = {"torque_nm": 100, "speed_rpm": 900, "load": "light", "shaft1_mm": 30}
    assert pick(family, **base).status == "ok"
    candidate = pick(family, **base, **drive)
    assert (candidate.status, by_id(candidate.checks)[check].verdict) == ("conditional", "unknown")


def test_unknown_is_no_way_round_a_fail(refuse):
    # GEC 7 has no misalignment limits, and every size below fails 2 mm.
    assert "misalignment" in refuse("gec", torque_nm=100, speed_rpm=500, radial_mm=2).failed
    # ROTEX has limits at 3000 rpm for small sizes with 92 ShA only.
    assert "misalignment" in refuse("rotex", **PUMP | {"speed_rpm": 2940}, radial_mm=0.3, angular_deg=0.3).failed
    # GF W has no peak torque.
    assert "peak_torque" in refuse("gf", torque_nm=10, speed_rpm=100, start_torque_nm=1e5).failed


def test_atex_narrows_a_spiders_temperature(pick, refuse):
    drive = {"torque_nm": 20, "speed_rpm": 1000, "atex": True, "temperature_c": 70}
    assert pick("gas", **drive).variant == "92ShA"
    assert refuse("gas", **drive, variant="98ShA").failed == ["temperature"]


def test_a_refusal_says_what_would_change_it(refuse):
    small = refuse("gfi", torque_nm=0.2, speed_rpm=1000, shaft1_mm=30)
    assert (small.size, small.max_bore_mm) == ("00.22", 6)
    assert "GEAREX VD" in refuse("gearex", **PUMP, vertical=True).reason
    assert "тормозным" in refuse("gearex", **PUMP, brake_drum=True).reason
    assert "94 ShA-T" in refuse("rotex", **PUMP, temperature_c=-45).reason
    assert "94 ShA-T" not in refuse("rotex", **PUMP, temperature_c=150).reason


def test_balancing_is_advised_above_30_ms(pick):
    # ROTEX 38 is 80 mm across: 30 m/s at 7162 rpm.
    drive = {"torque_nm": 20, "shaft1_mm": 42}
    assert not pick("rotex", **drive, speed_rpm=7100).notes
    assert "балансировку" in pick("rotex", **drive, speed_rpm=7200).notes[0]


@pytest.mark.parametrize(
    ("drive", "kinds"),
    [
        (PUMP, {"jaw", "pin"}),
        ({"machine": "crusher", "power_kw": 55, "speed_rpm": 980, "shaft1_mm": 75, "shaft2_mm": 70}, {"pin", "tyre"}),
        (
            {"machine": "servo_axis", "torque_nm": 4, "speed_rpm": 3000, "shaft1_mm": 14},
            {"bellows", "precision-jaw", "disc"},
        ),
        (
            {"machine": "encoder", "torque_nm": 0.05, "speed_rpm": 3000, "shaft1_mm": 6},
            {"bellows", "mini-pin", "precision-jaw"},
        ),
        ({"machine": "hot_rolling_mill", "power_kw": 400, "speed_rpm": 500, "shaft1_mm": 140}, {"gear", "pin"}),
    ],
)
def test_the_first_three_suit_the_machine(select, drive, kinds):
    candidates = select(**drive).candidates
    assert {each.kind for each in candidates[:3]} <= kinds
    assert all(each.suits and not each.oversized for each in candidates[:3])


def test_a_coupling_far_too_strong_ranks_last_and_says_so(select):
    candidates = select(**PUMP).candidates
    flags = [each.oversized for each in candidates]
    assert flags == sorted(flags)
    revolex = next(each for each in candidates if each.family == "revolex")
    assert revolex.oversized
    assert "намного сильнее" in revolex.notes[-1]


def test_every_default_that_is_used_is_listed(select):
    result = select(power_kw=15, speed_rpm=1460, shaft1_mm=42)
    assumed = {each.field: each.value for each in result.inputs if each.origin == "assumed"}
    assert assumed == {
        "shaft2_mm": 42,
        "load": "medium",
        "shock": "medium",
        "temperature_c": 20,
        "starts_per_hour": 10,
        "hours_per_day": 24,
        "start_torque_ratio": 2,
        "loaded_start": False,
        "reversing": False,
        "failure_consequence": "stop",
    }
    assert all(any(words in text for text in result.assumptions) for words in ("фактор масс", "k1 = 1", "k3 = 1", "У3"))
    only_gost = call("select_coupling", {"power_kw": 15, "speed_rpm": 1460, "families": ["МУВП"]})
    assert not any("пусков" in text for text in only_gost.assumptions)


def test_the_axial_play_is_not_spent_twice(pick):
    # POLY 15 has a gap of 4 and ±2 mm of play.
    drive = {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48}
    assert pick("poly", **drive, gap_mm=6).status == "ok"
    assert pick("poly", **drive, gap_mm=6, axial_mm=2).status == "conditional"


def test_a_small_excess_of_gap_takes_no_spacer_and_a_large_one_no_giant(pick, refuse):
    assert pick("gearex", **PUMP, gap_mm=5).order_code == "GEAREX FA 10 Ø42 Ø38"
    assert "gap" in refuse("poly-norm", **PUMP, gap_mm=20).failed
    assert "больше 210 мм" in refuse("gost-gear", power_kw=40, speed_rpm=300, shaft1_mm=60, gap_mm=180).reason


def test_the_temperature_range_shown_is_the_one_that_governs(pick, by_id):
    assert by_id(pick("rotex", **PUMP, temperature_c=75).checks)["temperature"].allowed == 80


def test_a_stated_condition_that_the_method_ignores_is_named(pick):
    assert any("пусков" in note for note in pick("muvp", **PUMP, starts_per_hour=1000).notes)
    assert (
        pick("gost-gear", torque_nm=500, **CALM, failure_consequence="casualties", service_factor=1.2).status
        == "conditional"
    )


def test_a_small_crusher_does_not_get_a_giant_for_its_type(select):
    result = select(machine="crusher", power_kw=12.5, speed_rpm=700, shaft1_mm=42)
    assert next(each for each in result.candidates if each.family == "revolex").oversized
    assert all(each.rated_torque_nm < 10 * each.design_torque_nm for each in result.candidates[:3])
    assert any("Момент нагрузки" in text for text in result.assumptions)


def test_a_shaft_that_no_steel_would_make_is_never_ok(select):
    candidates = select(power_kw=15, speed_rpm=1460, shaft1_mm=1).candidates
    assert candidates
    assert all(each.status == "conditional" and "Вал 1 мм" in " ".join(each.conditions) for each in candidates)


def test_a_borrowed_bore_is_named_as_such(pick, by_id):
    text = by_id(pick("muvp", power_kw=30, speed_rpm=2950, shaft1_mm=48, shaft2_mm=32).checks)["bore"].text
    assert text.startswith("Отверстие 48 мм из ряда этого размера, а 32 мм из ряда меньшего")


def test_a_converted_figure_is_shown_rounded(select):
    inputs = select(torque_nm=490.33251, speed_rpm=954.92966, starts_per_hour=20 / 24).inputs
    assert {"490,3 Н·м", "954,9 об/мин", "0,833 в час"} <= {each.text for each in inputs}


def test_large_factors_do_not_put_a_large_coupling_first(select):
    first = select(machine="screw_conveyor", power_kw=2.2, speed_rpm=56, shaft1_mm=40, shaft2_mm=45).candidates[:3]
    assert all(each.rated_torque_nm < 4 * 375.2 for each in first)


@pytest.mark.parametrize(("family", "is_assumed"), [("gost-chain", True), ("muvp", False)])
def test_a_gost_type_does_not_name_the_hub_design(select, family, is_assumed):
    result = select(families=[family], variant="2", torque_nm=420, speed_rpm=95, shaft1_mm=50)
    assert any("исполнения 1" in text for text in result.assumptions) == is_assumed
