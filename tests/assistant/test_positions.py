"""Several couplings in one conversation. Torques are 9550 · P / n, worked out by hand."""

import json

import pytest

from assistant.chat import answer

PUMP = "насос 15 кВт, 1460 об/мин, валы 48 и 42"
FAN = "вентилятор 3 кВт, 1420 об/мин, валы 28 и 30"
LETTER = f"Добрый день! Все нужны по ГОСТ:\n1. {PUMP}\n2. {FAN}, 2 шт.\nС уважением, Имя Фамилия, +7 000 000-00-00"
GEARED = "двигатель 4 кВт 1430 об/мин вал 28, редуктор u=20, входной вал 25, выходной вал 55, вал барабана 60"


def talk(*messages, state=None):
    for message in messages:
        found = answer(message, state)
        state = json.loads(json.dumps(found.state))
    return found


def drives(found, *names):
    return [tuple(each["drive"].get(name) for name in names) for each in found.state["positions"]]


@pytest.mark.parametrize(
    "message",
    [
        LETTER,
        f"{PUMP}; {FAN}",
        f"{PUMP} и {FAN}",
        f"Нужны две. Первая на {PUMP}. Вторая на {FAN}.",
        f"поз. 1 {PUMP} поз. 2 {FAN}",
        "Насос\n15 кВт, 1460 об/мин\nвалы 48 и 42\n\nВентилятор\n3 кВт, 1420 об/мин\nвалы 28 и 30",
        "1) 15 кВт 1460 об/мин валы 48 и 42\n2) 3 кВт 1420 об/мин валы 28 и 30",
        "Машина\tP, кВт\tn, об/мин\td1\td2\nнасос\t15\t1460\t48\t42\nвентилятор\t3\t1420\t28\t30",
    ],
)
def test_a_letter_gives_a_line_and_a_call_for_each_position(message):
    found = talk(message)
    assert [(each.tool, round(each.output["torque_nm"], 1)) for each in found.calls] == [
        ("select_coupling", 98.1),
        ("select_coupling", 20.2),
    ]
    assert drives(found, "shaft1_mm", "shaft2_mm") == [(48, 42), (28, 30)]
    for line, call in zip(found.brief.splitlines(), found.calls, strict=False):
        assert call.output["candidates"][0]["order_code"] in line


@pytest.mark.parametrize(
    "message",
    [
        "1. Насос: мощность 13 кВт, 1460 об/мин, вал 42\n2. Двигатель: 15 кВт, 1460 об/мин, вал 48",
        "Вал I: 7,1 кВт, 1455 об/мин\nВал II: 6,8 кВт, 291 об/мин\nмуфта на втором валу",
    ],
)
def test_the_parts_of_one_drive_are_no_positions(message):
    assert "positions" not in talk(message).state


def test_what_is_said_of_all_reaches_each():
    found = talk(LETTER, "везде реверс")
    assert drives(found, "reversing") == [(True,), (True,)]
    assert all("ГОСТ" in each.output["candidates"][0]["order_code"] for each in found.calls)


@pytest.mark.parametrize(
    ("messages", "shafts"),
    [
        (["по второй ведомый вал 32"], [(42,), (32,)]),
        (["поз. 1: второй вал 45"], [(45,), (30,)]),
        (["у насоса вал 45"], [(45,), (30,)]),
        (["позиция 2", "второй вал 32"], [(42,), (32,)]),
        (["по первой второй вал 45, по второй второй вал 32"], [(45,), (32,)]),
        (["второй вал 45"], [(42,), (30,)]),
        (["по пятой вал 45"], [(42,), (30,)]),
    ],
)
def test_a_change_goes_to_its_position_and_the_others_are_kept(messages, shafts):
    assert drives(talk(LETTER, *messages), "shaft2_mm") == shafts


def test_a_change_with_no_address_is_asked_and_its_buttons_carry_it():
    asked = talk(LETTER, "мощность 4 кВт")
    assert drives(talk(asked.suggestions[1], state=asked.state), "power_kw") == [(15,), (4,)]


def test_twenty_positions_and_no_more():
    found = talk("\n".join(f"{number}. насос {number + 10} кВт, 1460 об/мин, валы 48" for number in range(1, 23)))
    assert (len(found.calls), len(found.state["positions"])) == (20, 20)
    assert len(found.brief.splitlines()) <= 12
    assert "ещё 2 я не считал" in found.brief
    assert talk("по двадцатой 31 кВт", state=found.state).drive["power_kw"] == 31


@pytest.mark.parametrize(
    "messages",
    [
        [f"{GEARED}. Нужны обе муфты"],
        [GEARED, "нужны обе"],
        [GEARED, "до редуктора", "а вообще нужны обе"],
    ],
)
def test_a_gearbox_has_two_couplings(messages):
    found = talk(*messages)
    assert [round(each.output["torque_nm"], 1) for each in found.calls] == [26.7, 534.3]
    assert drives(found, "shaft1_mm", "shaft2_mm") == [(28, 25), (55, 60)]


def test_a_further_drive_joins_the_list_and_a_reset_ends_it():
    assert drives(talk(PUMP, FAN, "у насоса вал 45"), "shaft2_mm") == [(45,), (30,)]
    assert "positions" not in talk(LETTER, f"новый расчёт: {FAN}").state


def test_a_word_for_both_positions_changes_no_shaft():
    found = talk(LETTER, "сколько обе весят")
    assert drives(found, "shaft2_mm") == [(42,), (30,)] and found.brief.count("масса") == 2


def test_our_question_on_the_place_does_not_swallow_one_on_the_coupling():
    found = talk(GEARED, "что написать в заявке?")
    assert found.brief.count("Просим сообщить") == 2 and "Ø28" in found.brief and "Ø55" in found.brief


def test_one_size_for_all_is_offered_only_if_it_holds_each():
    assert talk(f"{FAN}; дробилка 250 кВт, 740 об/мин, валы 120", "можно взять две одинаковые?").brief.startswith(
        "Нужны разные"
    )
    assert talk(f"{PUMP}; вентилятор 11 кВт, 1460 об/мин, валы 42 и 40", "можно одинаковые?").brief.startswith("Да")


@pytest.mark.parametrize("question", ["для насосной чертёж", "у той, что ROTEX, какой зазор?"])
def test_a_position_is_found_by_a_word_for_its_machine_or_its_coupling(question):
    assert talk(f"1. {PUMP}\n2. МУВП на {FAN}", question).brief.startswith("Позиция 1")


def test_a_position_can_be_dropped():
    assert drives(talk(LETTER, "первую позицию уберите"), "power_kw") == [(3,)]


@pytest.mark.parametrize("opening", [[LETTER], [GEARED, "нужны обе"]])
def test_the_lists_own_buttons_open_a_position_and_come_back(opening):
    listed = talk(*opening)
    one = talk(listed.suggestions[1], state=listed.state)
    assert one.brief.startswith("Позиция 2") and one.suggestions[-1] == "Все позиции"
    again = talk("Все позиции", state=one.state)
    assert again.brief.startswith("1. ") and len(one.suggestions) == 4
    assert [each.output["candidates"][0] for each in again.calls] == [
        each.output["candidates"][0] for each in listed.calls
    ]


def test_a_question_on_one_size_keeps_a_letter_that_has_a_gearbox():
    letter = f"1. конвейер 4 кВт, 1430 об/мин, после редуктора u=20, валы 55 и 60\n2. {FAN}"
    assert drives(talk(letter, "можно один размер на все позиции?"), "power_kw") == [(4,), (3,)]
