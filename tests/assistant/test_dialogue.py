"""Conversations with the built-in engine, as a client has them: the state goes through JSON each turn."""

import json
import random
import re

import pytest

from assistant.chat import answer
from assistant.dialogue.replies import render_result
from assistant.dialogue.state import make_state
from assistant.evaluation import CORPUS, load_cases
from assistant.reader import MESSAGE_LIMIT
from assistant.reader.intent import _TERMS
from assistant.reader.lexicon import entries
from catalog_db import catalog
from prompts import render
from tools.api import registry
from tools.base.errors import InputError
from tools.base.naming import item_name

CONVEYOR = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"
PUMP = "центробежный насос 15 кВт 970 об/мин, валы 40 и 45"


def talk(*messages, state=None):
    for message in messages:
        found = answer(message, state)
        state = json.loads(json.dumps(found.state))
    return found


def test_the_reply_leads_with_the_code_and_shows_the_work():
    reply = talk(
        "Нужна муфта GEAREX: 30 кВт, 250 об/мин, текстильная машина, валы 70 и 65 мм, пусковой момент 2865 Нм"
    ).reply
    pieces = [
        "GEAREX FA 20 Ø70 Ø65",
        "мощность 30 кВт",
        "+20 °C",
        "= 1146 Н·м",
        "= 1432,5 Н·м",
        "Размер 15 держит момент",
    ]
    places = [reply.index(piece) for piece in pieces]
    assert places == sorted(places)
    assert places[0] == 0


def test_three_candidates_first_and_the_rest_on_request():
    first, rest = talk(PUMP), talk(PUMP, "другие варианты")
    codes = [each["order_code"] for each in first.calls[0].output["candidates"]]
    assert [code in first.reply for code in codes] == [True] * 3 + [False] * (len(codes) - 3)
    assert all(code in rest.reply for code in codes)


def test_asks_for_one_thing_at_a_time_and_a_bare_number_answers():
    messages = ["нужна муфта на насос", "15", "1460", "48", "42"]
    turns = [talk(*messages[:count]) for count in range(1, 6)]
    assert [each.missing[:1] for each in turns] == [["power_kw"], ["speed_rpm"], ["shaft1_mm"], [], []]
    assert turns[-1].drive == {"machine": "pump", "power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": 42}


def test_what_the_user_does_not_know_is_not_asked_again():
    assert talk("15 кВт 970 об/мин", "не знаю", "а если 22 кВт").missing == []


@pytest.mark.parametrize(
    ("messages", "changes"),
    [
        (["ой, не 15, а 22"], {"power_kw": 22}),
        (["замени 45 на 48"], {"shaft2_mm": 48}),
        (["валы 40", "второй вал не 40, а 42"], {"shaft2_mm": 42}),
        (["а второй 42"], {"shaft2_mm": 42}),
        (["вал насоса 35", "нет, 38"], {"shaft2_mm": 38}),
        (["а при 1450?"], {"speed_rpm": 1450}),
        (["мощность на 20% больше"], {"power_kw": 18}),
        (["валы поменяй местами"], {"shaft1_mm": 45, "shaft2_mm": 40}),
        (["момент 300 Нм"], {"power_kw": None, "torque_nm": 300}),
        (["момент 148 Нм"], {"torque_nm": 148}),
        (["а при +60?", "убери температуру"], {}),
        (["а если 22 кВт", "верни как было"], {}),
        (["откуда коэффициент 1,25?"], {}),
        (["муфта после редуктора", "10"], {"gear_ratio": 10, "after_gearbox": True}),
        (["муфта после редуктора"], {}),
    ],
)
def test_a_later_message_changes_only_what_it_names(messages, changes):
    before = {"machine": "centrifugal_pump", "power_kw": 15, "speed_rpm": 970, "shaft1_mm": 40, "shaft2_mm": 45}
    assert talk(PUMP, *messages).drive == {name: value for name, value in (before | changes).items() if value}


@pytest.mark.parametrize("opening", ["новый расчёт:", "забудь всё.", "ещё один:", "следующая позиция"])
def test_starting_over_forgets_the_drive_and_the_family(opening):
    found = talk(CONVEYOR + ", +50 °C", f"{opening} 3 кВт, 1420 об/мин, вал 28")
    assert found.drive == {"power_kw": 3, "speed_rpm": 1420, "shaft1_mm": 28}
    assert "families" not in found.calls[0].input


@pytest.mark.parametrize(
    ("message", "reply", "field", "value"),
    [
        ("мощность 5500, 1440 об/мин", "в ваттах", "power_kw", 5.5),
        ("4 кВт, 24 с⁻¹", "обороты в секунду", "speed_rpm", 1440),
        ("4 кВт, 24 с⁻¹", "первое", "speed_rpm", 229.18),
        ("11 кВт 1450 об/мин, температура - 20", "минус", "temperature_c", -20),
        ("15 кВт или 18,5 кВт, 1460 об/мин", "18,5", "power_kw", 18.5),
        ("мотор 4 кВт 1430 об/мин, редуктор 1:20", "после", "after_gearbox", True),
    ],
)
def test_an_ambiguity_holds_the_selection_until_it_is_answered(message, reply, field, value):
    asked, answered = talk(message), talk(message, reply)
    assert (asked.missing, asked.calls) == ([field], [])
    assert answered.drive[field] == pytest.approx(value, rel=1e-3)
    assert answered.calls[0].tool == "select_coupling"


@pytest.mark.parametrize(
    ("messages", "tool", "text"),
    [
        ([CONVEYOR, "в тропическом исполнении"], "select_coupling", "МУВП 250-40-1 Т3 ГОСТ 21424-93"),
        ([CONVEYOR, "полумуфты исполнения 2"], "select_coupling", "МУВП 250-40-2 У3"),
        ([CONVEYOR, "а GEAREX?", "исполнение FB"], "select_coupling", "GEAREX FB 10 Ø40 Ø40"),
        ([CONVEYOR, "почему такой размер?"], "select_coupling", "Размер 125 не проходит"),
        ([CONVEYOR, "почему не GFI?"], "select_coupling", "Мал даже наибольший размер"),
        ([CONVEYOR, "а МУВП 125?"], "check_coupling", "не подходит"),
        ([CONVEYOR, "сравни с GEAREX"], "compare_couplings", "250 Н·м | 930 Н·м"),
        ([CONVEYOR, "проверь пальцы на прочность"], "design_checks", "Изгиб пальцев"),
        ([CONVEYOR, "чем её заменить?"], "find_equivalents", "Замена для «МУВП 250-40-1"),
        ([CONVEYOR, "а какой момент?"], "calculate_torque", "147,7 Н·м"),
        (["15 кВт 970 об/мин — это сколько Нм?"], "calculate_torque", "147,7 Н·м"),
        (["вычисли момент на выходе редуктора: 15 кВт 970 об/мин, u=10"], "calculate_torque", "1476,8 Н·м"),
        (["допустимые смещения для GEAREX 20"], "lookup_catalog", "0,6 мм"),
        (["у нас стояла POLY-NORM 60, нужна российская"], "find_equivalents", "POLY-NORM 60"),
        (["можно ли заменить ROTEX 38 на МУВП 250?"], "compare_couplings", "190 Н·м | 250 Н·м"),
        (["посчитай момент", "15", "970"], "calculate_torque", "147,7 Н·м"),
        (["выдержит ли МУВП 250-40-1?", "22", "970", "а 11 кВт?"], "check_coupling", ": подходит"),
        (["проверь муфту", "ROTEX 24", "15 кВт 970 об/мин"], "check_coupling", "не подходит"),
        (["проверь центровку МУВП 250", "0,8"], "check_misalignment", "до 0,3 мм"),
        (["характеристики GEAREX 10", "а 20?"], "lookup_catalog", "3500 Н·м"),
        (["какие муфты у вас есть"], "lookup_catalog", "28 семейств"),
        (["GEAREX FA 20", "70 и 65"], "format_order_code", "GEAREX FA 20 Ø70 Ø65"),
        (["что можно поставить вместо МУВП 500-45-1"], "find_equivalents", "Отличия"),
        (["напомни данные АИР112М4"], "lookup_motor", "5,5 кВт"),
        (["какие машины ты знаешь"], "list_machines", "рольганг"),
    ],
)
def test_a_tool_is_reached_in_plain_words(messages, tool, text):
    found = talk(*messages)
    assert found.calls[-1].tool == tool
    assert text in found.reply


@pytest.mark.parametrize(
    ("message", "text"),
    [
        ("0 кВт, 1500 об/мин", "больше нуля"),
        ("15 кВт, 99999999 об/мин", "неправдоподобно"),
        ("15 кВт 1460 об/мин, момент 500 Нм", "больше 5 %"),
        ("GEAREX FA 10 Ø90 Ø90", "50 мм"),
        ("муфта на кабель 4х120", "Трубных, кабельных"),
        ("муфта концевая 3КВТп-10 70/120", "Трубных, кабельных"),
        ("вискомуфта на Ниву", "автомобильных"),
        ("нужна обгонная муфта", "такого типа"),
        ("какая завтра погода?", "только муфтами"),
        ("что такое сервис-фактор?", "множитель"),
        ("", "Опишите привод"),
    ],
)
def test_an_honest_answer_with_no_result(message, text):
    found = talk(message)
    assert text in found.reply
    assert found.calls == []


@pytest.mark.parametrize(("place", "shafts"), [("до редуктора", (48, 40)), ("на выходе", (90, None))])
def test_the_place_picks_the_shafts_of_a_whole_drive(place, shafts):
    message = "Электродвигатель: 15 кВт, 970 об/мин, Ø48\nРедуктор: u=20, входной вал Ø40, выходной вал Ø90"
    assert talk(message).missing == ["after_gearbox"]
    drive = talk(message, place).drive
    assert (drive["shaft1_mm"], drive.get("shaft2_mm")) == shafts


@pytest.mark.parametrize(
    ("messages", "shafts"),
    [(["48х110"], (48, None)), (["вал мотора 48", "а у насоса 42"], (48, 42)), (["АИР160S4", "42"], (48, 42))],
)
def test_shafts_in_short_answers(messages, shafts):
    drive = talk("насос 15 кВт 1460 об/мин", *messages).drive
    assert (drive["shaft1_mm"], drive.get("shaft2_mm")) == shafts


def test_two_drives_in_one_message_are_not_mixed():
    assert talk("15 кВт 970 об/мин вал 48 и 7,5 кВт 1450 об/мин вал 38").drive == {}


def test_names_the_numbers_that_it_did_not_use():
    reply = talk(CONVEYOR + ", 380 В, и ещё 17").reply
    assert "не вошло: «380 В»" in reply
    assert "к чему относится «17»" in reply


def test_both_ends_of_a_temperature_range_count():
    # GEAREX works from −20 °C; at +60 °C POLY-NORM's factor is 1,4.
    cold = talk("11 кВт 1450 об/мин, валы 38, от -25 до +60 °C").calls[-1]
    families = {each["family"]: each for each in cold.output["candidates"]}
    assert "gearex" not in families
    assert families["poly-norm"]["design_torque_nm"] == pytest.approx(9550 * 11 / 1450 * 1.4)


def test_the_fast_end_of_a_speed_range_is_checked():
    # 1910 Н·м at the slow end needs МУВП 4000, which is limited to 1800 об/мин.
    found = talk("МУВП, 20 кВт, от 100 до 3000 об/мин, валы 80")
    assert found.calls[-1].output["candidates"] == []


def test_goes_on_from_an_edited_drive_and_carries_the_history():
    history = [{"role": "user", "content": "привет"}]
    drive = {"power_kw": 15, "speed_rpm": 970, "shaft1_mm": 40, "machine": "belt_conveyor"}
    state = make_state(drive, {"families": ["muvp"]}, {"version": 1, "history": history})
    found = talk("не 15, а 22 кВт", state=state)
    assert found.reply.startswith("МУВП 500-40-1 У3")
    assert found.state["history"] == history


@pytest.mark.parametrize(
    "state",
    [
        "text",
        {},
        {"version": 2},
        {"version": True},
        {"version": 1, "result": "GEAREX FA 10"},
        {"version": 1, "drive": {"power_kw": -1}},
        {"version": 1, "history": [{"role": "system", "content": ""}]},
        {"version": 1, "history": [{"role": "user", "content": ""}] * 13},
    ],
)
def test_a_bad_state_is_refused(state):
    with pytest.raises(InputError) as caught:
        answer("15 кВт", state)
    assert caught.value.field == "state"


@pytest.mark.parametrize(
    "odd",
    [
        {"options": {"families": ["nothing"], "variant": "?", "climate": "?"}},
        {"options": {"excluded": ["nothing"]}, "asked": "nothing", "last": "machine", "code": "?", "task": "check"},
        {"doubts": [{"field": "machine", "cause": "?", "offers": [{"values": {}}]}], "asked": "atex"},
        {"other_ends": {"speed_rpm": 1, "temperature_c": 900}, "previous": {}, "place": "after"},
    ],
)
def test_a_forged_state_of_the_right_shape_still_gets_an_answer(odd):
    state = {"version": 1, "drive": {"power_kw": 15, "speed_rpm": 970, "temperature_c": 20}} | odd
    for message in ("вал 40", "нет, 5", "7", "первое", "почему", "сравни", "чем заменить", "верни как было", "да"):
        assert answer(message, state).reply


def test_the_length_limit():
    assert answer("а" * MESSAGE_LIMIT).reply
    with pytest.raises(InputError, match="длиннее 20000 символов"):
        answer("а" * (MESSAGE_LIMIT + 1))


def test_any_run_of_messages_gets_clean_replies_and_a_state_that_loads():
    rng = random.Random(3)
    messages = [message for case in load_cases(CORPUS).values() for message in case.say]
    messages += 12 * [
        "почему",
        "сравни",
        "другие варианты",
        "не знаю",
        "5",
        "нет, 40",
        "проверь на прочность",
        "код заказа",
    ]
    for _ in range(120):
        said, state = rng.choices(messages, k=5), None
        for message in said:
            found = talk(message, state=state)
            state = found.state
            assert found.reply, said
            assert not re.search(r"None|\n{3}|[{}]| $", found.reply, flags=re.MULTILINE), said


@pytest.mark.parametrize("tool", registry.TOOLS.values(), ids=registry.TOOLS)
def test_every_tool_has_a_reply(tool):
    assert len(render_result(tool.name, tool.call(tool.example))) > 40


def test_the_name_of_any_size_can_stand_for_its_code():
    for family in catalog().families.values():
        for item in family.items:
            found = registry.call("parse_order_code", {"code": item_name(family, item)})
            assert (found.family, found.size) == (family.id, item.size)
            assert found.variant == item.variant.id or item.variant.design


def test_every_term_has_a_meaning():
    named = {tag[5:] for tags, _ in entries("requests") for tag in tags if tag.startswith("term:")}
    assert all(render("replies/terms", terms=[term], kinds=[], variants=[]) for term in {*named, *_TERMS.values()})


def test_a_reply_lists_the_assumptions_of_the_couplings_that_it_shows():
    found = answer("насос 15 кВт, 1460 об/мин, вал 48")
    output = found.calls[-1].output
    assumptions = [
        *output["common_assumptions"],
        *(each for one in output["candidates"][:3] for each in one["assumptions"]),
    ]
    assert any("k1 = 1" in each for each in output["assumptions"]) and "k1" not in found.reply
    listed = found.reply.partition("Допущения:\n")[2].partition("\n\n")[0]
    assert len(listed.splitlines()) < len(assumptions)
    assert [each for each in assumptions if each not in listed] == []


@pytest.mark.parametrize("words", ["частые пуски", "ежеминутные пуски", "с частыми включениями"])
def test_frequent_starts_with_no_count_are_not_passed_over(words):
    first = answer(f"насос 15 кВт, 1460 об/мин, вал 48, {words}")
    assert "их число не названо" in first.reply
    assert "их число не названо" not in answer("частые пуски, 60 в час", first.state).reply


def test_an_empty_tick_box_is_a_no():
    drive = answer("насос 15 кВт, 1460 об/мин, вал 48\n☐ реверс\n☑ вертикальная установка").drive
    assert (drive["reversing"], drive["vertical"]) == (False, True)


@pytest.mark.parametrize("change", ["мощность 22 кВт", "температура +25", "новый расчёт"])
def test_undo_brings_back_both_ends_of_a_range(change):
    request = "насос 15 кВт 1460 об/мин валы 48 и 42, температура от -45 до +60"
    first, undone = talk(request), talk(request, change, "верни как было")
    assert (undone.drive["temperature_min_c"], undone.drive["temperature_max_c"]) == (-45, 60)
    # ROTEX ends at −30 °C, so it must not come back to the top.
    assert first.reply.splitlines()[0] in undone.reply.splitlines()[:3]
    assert not any(line.startswith("ROTEX") for line in undone.reply.splitlines()[:3])
