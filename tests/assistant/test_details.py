"""Questions narrower than their topic, and those whose answer is worked out. The figures are the catalogs' own."""

import re

import pytest

from assistant.chat import answer
from assistant.dialogue import likeness
from assistant.dialogue.details import OWN_ANSWER, details
from catalog_db import catalog
from tools.base.kinds import kinds

PUMP = "насос 15 кВт, 1460 об/мин, валы 42 и 38"
PINS = "МУВП на конвейер 15 кВт 1460 об/мин валы 48 и 45"
OVERLOADED = "стоит МУВП 250-45-1, ленточный конвейер 30 кВт 970 об/мин, валы 45 и 45, выдержит?"
REPLACED = "стоит ROTEX 38, насос 15 кВт 1460 об/мин, валы 42 и 38. Нужна замена"
LETTER = (
    "1. Вакуумный насос 22 кВт 1470 об/мин, валы 48 и 42\n2. Насос конденсата 5,5 кВт 2900 об/мин, валы 32 и 24, 3 шт"
)
GEARED = "двигатель 5,5 кВт 1440 об/мин вал 32, редуктор i=20, валы редуктора 28 и 55, вал шнека 55, нужны обе"


def talk(*messages):
    found = None
    for message in messages:
        found = answer(message, found and found.state)
    return found


def test_each_detail_is_fitted_and_names_only_what_exists():
    topics = set(likeness._model().topics)
    assert {name for own in likeness._model().details.values() for name, *_ in own} == details().keys()
    for name, rows in details().items():
        assert name.partition("/")[0] in topics, name
        for row in rows:
            assert set(row.kinds) <= {*kinds(), *catalog().families}, name
            assert set(row.sequels) <= {OWN_ANSWER, *(each for each in topics if each[0] != "=")}, name
            assert row.sentence or row.sequels, name


def test_no_sentence_of_a_detail_holds_a_figure():
    figure = re.compile(r"\d ?(?:мм|Н·м|кг|об|°|%|МПа|кВт|ч\b|час|лет)")
    assert [name for name, rows in details().items() if any(figure.search(each.sentence) for each in rows)] == []


@pytest.mark.parametrize(
    ("said", "opening", "holds"),
    [
        (["цепная муфта, 600 Нм, 60 об/мин, валы 55", "замок на цепи в какую сторону ставить"], "Куда должен", "замок"),
        ([PINS, "какой длины резиновые втулки?"], "МУВП 710", "36 мм"),
        # 95 − 80 / 2, and 35 < 80 / 2.
        ([PUMP, "от оси вала до рамы 95 мм, не чиркнет?"], "ROTEX 38", "останется 55 мм"),
        ([PUMP, "от оси вала до рамы 35 мм, не чиркнет?"], "ROTEX 38", "заденет раму"),
        # π · 0,08 · 1460 / 60.
        ([PUMP, "посчитай окружную скорость по наружному диаметру"], "ROTEX 38", "6,12 м/с"),
        ([PINS, "нужно 3 штуки", "сколько всего втулок и пальцев брать на все"], "МУВП 710", "палец — 24 шт."),
        ([PINS, "нужно будет две штуки", "набросай письмо поставщику"], "", "— 2 шт."),
        # 250 / 1,2 · 970 / 9550.
        ([OVERLOADED, "сколько киловатт на старую максимум можно"], "МУВП 250", "до 21,1 кВт"),
        ([OVERLOADED, "до останова две недели, дотянет?"], "", "оставлять её в работе нельзя"),
        ([OVERLOADED, "ну и чем её заменить"], "МУВП 250", "подойдёт МУВП 500"),
        ([PUMP, "ой, вал насоса 35", "код заказа теперь другой или старый отправлять"], "Код заказа другой", "Ø35"),
        ([PUMP, "из этих трёх какие наши а какие импорт"], "ROTEX 38 92 ShA — не по ГОСТ", "МУВП 250 — отечественная"),
        ([PUMP, "а вторая при 3000 об/мин выдержит?"], "Изменил", "МУВП 250 при этом"),
        ([PUMP, "покажи третий вариант подробнее", "а сколько она весит?"], "POLY-NORM", "кг"),
        ([PUMP, "вал при прогреве на 1 мм вырастает, она это отыграет?"], "ROTEX 38", "осевое 1 мм"),
        ([LETTER, "на ту что на конденсат чертёж есть?"], "Позиция 2", "mufta draw"),
        ([LETTER, "сведите все в один список, наименование и количество"], "1. ", "— 3 шт."),
        ([LETTER, "у второй ступица какой длины"], "Позиция 2", "Длина ступицы"),
        ([PINS, "а если полинорм?", "в чём между ними разница"], "Сравнение: МУВП 710", "| POLY-NORM"),
        ([PINS, "а если полинорм?", "а у прежней какой диаметр"], "МУВП 710", "190 мм"),
        ([PUMP, "почему эту а не две другие"], "МУВП 250", "POLY-NORM"),
        ([PUMP, "ротор по оси гуляет миллиметра три, она это съест?"], "ROTEX 38", "недопустимы"),
        (["с пальцами, без бирки, наружка 120 пальцев 4 вал 28"], "По замерам это МУВП 125", "пальцев 4"),
        ([REPLACED, "можно не всю покупать а только вставку?"], "", "ROTEX 38 92 ShA, запасные части"),
        ([GEARED, "какая сила от муфты на выходной вал"], "Позиция 2", "сила на вал"),
        ([GEARED, "какая из двух смазки требует"], "1. ", "без смазки"),
        # π · 1460 / 30.
        ([PUMP, "а омега тут сколько в рад/с"], "Частота на муфте", "152,9 рад/с"),
        ([PUMP, "почему ты гидромуфту не предложил"], "Сцепных", "гидромуфт в моих каталогах нет"),
        ([PUMP, "сравни первую с остальными"], "Сравнение: ROTEX 38", "POLY-NORM"),
        ([GEARED, "на входе редуктора вал конусный оказался, че делать"], "Позиция 1", "ROTEX 28 92 ShA при этом"),
    ],
)
def test_the_very_thing_asked_is_answered(said, opening, holds):
    found = talk(*said)
    assert found.brief.startswith(opening) and holds in found.brief
    assert len(found.brief.splitlines()) <= 12


@pytest.mark.parametrize(
    "question",
    [
        "номер госта подскажите для договора",
        "вставка поплавилась отчего",
        "менеджер спрашивает отверстия цилиндр или конус",
        "на складе валяется вставка от 42й, подойдет чтоб не покупать?",
        "по классификации она какая упругая или компенсирующая",
    ],
)
def test_a_word_of_a_question_changes_neither_the_coupling_nor_the_drive(question):
    first = answer("нужен ROTEX, насос 15 кВт, 1460 об/мин, валы 42 и 38")
    asked = answer(question, first.state)
    assert asked.drive == first.drive
    assert answer("какие у неё габариты?", asked.state).brief.startswith("ROTEX 38 92 ShA, габариты")


@pytest.mark.parametrize(
    ("message", "changes"),
    [
        ("померил заново, у насоса вал 35", {"shaft2_mm": 35}),
        ("на будущий год воткнем 18,5 квт, эту оставим или заново подбирать", {"power_kw": 18.5}),
        ("а если мотор потом на 22 поменяем ее хватит?", {"power_kw": 22}),
        ("а если бы нагрузка была тяжёлая?", {"load": "heavy"}),
        ("от вала до вала 100 мм", {"gap_mm": 100}),
        ("работа в три смены", {"hours_per_day": 24}),
    ],
)
def test_data_among_a_questions_words_is_taken(message, changes):
    assert talk(PUMP, message).drive == talk(PUMP).drive | changes


def test_a_winter_temperature_with_no_sign_is_asked_about():
    found = talk(PUMP, "у нас зимой под сорок, стоит на улице. не задубеет?")
    assert found.missing == ["temperature_c"] and not found.calls


@pytest.mark.parametrize(
    "shafts",
    [
        "вал 38, редуктор i=20 валы 30 и 60, вал машины 65",
        "редуктор i=20, валы 38/30 и 60/65",
        "вал 38; редуктор i=20, вход 30, выход 60; приводной вал 65",
        "вал 38, редуктор 20, вход 30, выход 60, вал барабана 65",
    ],
)
def test_a_gearbox_drives_four_shafts_go_to_its_two_couplings(shafts):
    before, after = (each.input for each in answer(f"мотор 7,5 кВт 1450 об/мин {shafts}, нужны обе").calls)
    assert (before["shaft1_mm"], before["shaft2_mm"]) == (38, 30)
    assert (after["shaft1_mm"], after["shaft2_mm"], after["gear_ratio"]) == (60, 65, 20)


@pytest.mark.parametrize("message", ["если двигатель на 10 сдвинуть, она достанет?", "а если мотор на 3000 поставить?"])
def test_not_every_figure_of_the_motors_is_its_power(message):
    assert talk(PUMP, message).drive["power_kw"] == 15


def test_an_impeller_is_no_unit():
    assert talk("флотомашина, импеллер 30 кВт 975 об/мин").drive["power_kw"] == 30
