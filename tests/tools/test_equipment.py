"""What is installed, by its name: old gear couplings, ROTEX's look-alikes, gearboxes and motors."""

import pytest

from assistant.chat import answer
from tools.api.registry import call
from tools.drive.equipment import completed
from tools.drive.fields import Drive


@pytest.mark.parametrize(
    ("typed", "code", "kgf_m"),
    [
        ("МЗ8-Н120-Т130", "МЗ8-Н120-Т130", 2360),
        ("М34 Н70", "МЗ4-Н70-Н70", 560),
        ("муфта МЗ-15 К250 Н240 ГОСТ 5006-55", "МЗ15-К250-Н240", 25_000),
        ("МЗ-1", None, 71),
    ],
)
def test_an_old_gear_coupling_is_decoded(typed, code, kgf_m):
    found = call("parse_order_code", {"code": typed})
    assert (found.order_code, found.rated_torque_nm) == (code, pytest.approx(kgf_m * 9.81, abs=0.6))


def test_an_old_gear_coupling_is_checked_by_torque_alone():
    drive = {"code": "МЗ3-Н55-Н60", "service_factor": 1.5, "speed_rpm": 980}
    holds, weak = (call("check_coupling", drive | {"torque_nm": each}) for each in (2000, 2100))
    assert (holds.verdict, weak.verdict) == ("unknown", "fail")
    assert {each.id for each in holds.checks if each.verdict == "unknown"} == {"speed", "bore"}


def test_an_old_gear_coupling_is_replaced_by_todays_with_its_bores():
    found = answer("чем заменить МЗ3-Н55-Н60, 980 об/мин?").calls[0].output["candidates"]
    assert [each["order_code"] for each in found[:2]] == [
        "Муфта зубчатая 1-4000-55-1-60-1 У3 ГОСТ 5006-94",
        "GEAREX FA 20 Ø55 Ø60",
    ]
    coned = call("find_equivalents", {"code": "МЗ3-К55-Н60", "speed_rpm": 980, "families": ["gearex"]})
    assert coned.candidates[0].order_code is None


@pytest.mark.parametrize(
    ("typed", "twin", "weaker"),
    [
        ("SG-M 38A-45B", "ROTEX 38 92 ShA", "частота вращения 7100"),
        ("GE-T 75A - 90B", "ROTEX 75 92 ShA", "момент 975 Н·м против 1280"),
        ("GE-T 65A-75B красная", "ROTEX 65 98 ShA", "момент 640 Н·м против 940"),
        ("RRJ-28 I/II 25/35 Red", "ROTEX 28 98 ShA", "частота вращения 8500"),
    ],
)
def test_a_look_alike_is_set_beside_rotex(typed, twin, weaker):
    reply = answer(f"чем заменить {typed}").reply
    assert f"Габариты те же, что у {twin}" in reply and weaker in reply
    assert "взаимозамен" not in reply and "только муфту целиком" in reply


@pytest.mark.parametrize(
    ("code", "drive", "peak_nm"),
    [
        # 2 · 100 · S_A 2,2 · S_Z 1,2 · S_t 1,4
        ("SG-M 55", {"shock": "heavy", "starts_per_hour": 150, "temperature_c": 70}, 739.2),
        # 100 · (SF1 2,5 + 1 for an engine) · SF2 1,5 · SF3 1,5
        ("RRJ 55", {"load": "medium", "driver": "diesel", "starts_per_hour": 150, "temperature_c": 60}, 787.5),
    ],
)
def test_a_look_alike_is_sized_by_its_makers_tables(code, drive, peak_nm):
    found = call("check_coupling", drive | {"code": code, "torque_nm": 100, "speed_rpm": 1000})
    assert next(each.required for each in found.checks if each.id == "peak_torque") == pytest.approx(peak_nm)


@pytest.mark.parametrize(
    ("stated", "supplied"),
    [
        ({"gearbox": "Ц2У-200-25-12"}, {"gear_ratio": 25}),
        ({"gearbox": "РМ-500-31,5", "gear_ratio": 30}, {}),
        ({"gearbox": "NMRV 063-30", "after_gearbox": True}, {"gear_ratio": 30, "shaft1_mm": 25}),
        ({"gearbox": "NMRV 063"}, {"shaft2_mm": 19}),
        ({"gearbox": "NMRV 150"}, {}),
        ({"brake": "ТКП-300/200"}, {"brake_drum_mm": 300, "brake_torque_nm": 235}),
        ({"brake": "ТКГ-700"}, {"brake_drum_mm": 700}),
        ({"motor": "АИС132S4"}, {"power_kw": 5.5, "speed_rpm": 1500, "shaft1_mm": 38}),
        ({"motor": "ВА160S4", "speed_rpm": 1460}, {"power_kw": 15, "atex": True}),
        ({"motor": "4МТМ 225 М8"}, {"power_kw": 30, "speed_rpm": 715, "machine": "crane"}),
        ({"motor": "МТН 411-6", "machine": "crane_travel"}, {"power_kw": 22, "speed_rpm": 960}),
    ],
)
def test_a_name_supplies_what_the_user_left_out(stated, supplied):
    assert completed(Drive.parse(stated)).model_dump(exclude_none=True) == stated | supplied


@pytest.mark.parametrize(
    ("message", "named", "asked"),
    [
        ("чем заменить N-EUPEX B 140, насос 15 кВт 1460 об/мин, валы 42", "N-EUPEX B 140", []),
        ("чем заменить МЗП-4", "МЗП-4", ["power_kw", "speed_rpm"]),
        ("муфта ГОСТ 20720, насос 15 кВт 1460 об/мин, валы 42", "ГОСТ 20720", []),
        ("МУВПТ-400, конвейер 15 кВт 970 об/мин, валы 42", "МУВПТ-400", []),
        ("NEMA 23, валы 8 и 10", "NEMA 23", ["torque_nm"]),
        ("насос К100-65-200", "К100-65-200", ["power_kw", "speed_rpm"]),
        ("двигатель WEG22X, 15 кВт, 1460 об/мин, валы 42", "WEG22X", []),
    ],
)
def test_what_is_not_held_gets_one_line_and_the_work_goes_on(message, named, asked):
    found = answer(message)
    assert sum(f"«{named}» в " in line and " нет" in line for line in found.reply.splitlines()) == 1
    assert (found.missing, bool(found.calls)) == (asked, not asked)


@pytest.mark.parametrize("code", ["МУВПТ-400", "МЗП-4"])
def test_a_tool_names_what_is_not_held(error_of, code):
    assert f"«{code}» в каталоге нет" in error_of("parse_order_code", code=code).message


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("Муфта 125-32-1 У3 ГОСТ Р 50894-96", "Муфта упругая со звездочкой 125-32-1 У3 ГОСТ 14084-93"),
        ("Муфта 1-4000-55-1 У2 ГОСТ Р 50895-96", "Муфта зубчатая 1-4000-55-1 У2 ГОСТ 5006-94"),
    ],
)
def test_a_russian_standard_names_our_family_with_a_remark(typed, code):
    found, standard = call("parse_order_code", {"code": typed}), typed[typed.index("ГОСТ") : -3]
    assert (found.order_code, any("другое издание" in each for each in found.remarks)) == (code, True)
    reply = answer(f"муфта по {standard}, 60 Н·м, 970 об/мин, валы 32").reply
    assert code[code.index("ГОСТ") :] in reply and f"по {standard};" in reply
