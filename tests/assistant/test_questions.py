"""Questions after the first answer. The figures are the catalogs' own."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

from assistant.chat import answer
from assistant.dialogue import likeness, questions, topics
from assistant.dialogue.likeness import buttons, nearest
from assistant.dialogue.memory import Memory
from assistant.dialogue.state import load_state
from assistant.dialogue.turn import Turn
from assistant.reader import Reading
from benchmarks.questions.labelled import examples

PUMP = "насос 15 кВт, 1460 об/мин, валы 42 и 38"
INSTALLED = "стоит ROTEX 38, конвейер 22 кВт 970 об/мин, валы 38 и 38"
# Model-written conversations that were once answered wrongly.
MISSED = [json.loads(each) for each in Path(__file__).with_name("follow_ups.jsonl").read_text("utf-8").splitlines()]


def talk(*messages):
    found = None
    for message in messages:
        found = answer(message, found and found.state)
    return found


@pytest.mark.parametrize(
    ("said", "opening", "holds"),
    [
        ([PUMP, "какую из трёх лучше взять"], "Я бы взял ROTEX 38", "МУВП 250"),
        ([PUMP, "зазор какой ставить"], "ROTEX 38", "24 мм"),
        ([PUMP, "что написать в заявке"], "Муфта упругая кулачковая ROTEX 38", "Ø42 H7, шпоночный паз 12 JS9"),
        ([PUMP, "нам надо по ГОСТу, импортную не примут"], "МУВП 250-42-1-38-1", "ГОСТ 14084"),
        ([PUMP, "а у второй какой наружный диаметр?"], "МУВП 250", "140 мм"),
        ([PUMP, "а вторая сколько весит?", "сколько в ней пальцев?"], "МУВП 250", "6"),
        ([PUMP, "откуда 98,1?"], "ROTEX 38", "9550 · 15 / 1460"),
        ([PUMP, "почём она?"], "Цен я не знаю", "заявку"),
        ([PUMP, "дайте чертёж"], "ROTEX 38", "mufta draw"),
        (["насос 15 кВт 1460 об/мин", "сколько оборотов она держит?"], "ROTEX 38", "8300 об/мин"),
        (["нужна звёздочка для ROTEX 42"], "ROTEX 42", "ширина 20 мм"),
        (["ROTEX 42", "звёздочка отдельно продаётся?"], "Продаст ли поставщик", "венец для ROTEX 42"),
        (["GEAREX FA 20 Ø60 Ø60", "каким моментом тянуть болты"], "GEAREX FA 20", "72 Н·м"),
        (["МУВП 250-40-1", "почему пальцы рвёт?"], "МУВП 250", "назовите"),
        (["МУВП 250-40-1", "почему пальцы рвёт?", "конвейер 30 кВт 970 об/мин"], "МУВП 250", "✗ Перегрузка"),
        (["0,35 мм на МУВП 710 при 3000 об/мин"], "МУВП 710", "в 5,8 раза больше допуска"),
        (["МУВП 710, 1500 об/мин, индикатор по ободу 0,3"], "МУВП 710", "0,15 мм"),
        (["что за муфта: с пальцами, наружный 140 мм, 6 пальцев"], "По замерам это МУВП 250", "140"),
        (
            ["как узнать, что за муфта, маркировка стёрлась", "со звёздочкой, наружный диаметр 95"],
            "Замерам",
            "ROTEX 42",
        ),
        ([PUMP, "а вторая по какому госту"], "МУВП 250", "21424"),
        ([PUMP, "последняя это чья"], "POLY-NORM", "KTR"),
        ([PUMP, "на складе есть 55-я, можно её?"], "Вместо «ROTEX 38", "ROTEX 55 92 ShA: подходит"),
        ([PUMP, "радиальное смещение 0,4 она выдержит?"], "ROTEX 38", "0,4 мм из 0,28 мм"),
        ([PUMP, "при 80 градусах она выдержит?"], "ROTEX 38 92 ShA при этом не", "Понял так"),
        ([PUMP, "какой зазор и каким моментом тянуть винты?"], "ROTEX 38", "24 мм"),
        ([PUMP, "какой зазор и каким моментом тянуть винты?"], "ROTEX 38", "10 Н·м"),
        ([INSTALLED, "а у той, что вы предложили, габариты какие"], "ROTEX 65", "135 мм"),
        ([INSTALLED, "чем она хуже МУВП"], "Сравнение: ROTEX 38", "МУВП"),
        ([INSTALLED, "чем заменить по госту", "новая длиннее старой?"], "Сравнение: ROTEX 38", "Длина"),
        (["МУВП 710, 1500 об/мин", "щупом вверху 4,2, внизу 4,39, нормально?"], "МУВП 710", "0,1 мм на 100 мм"),
        ([INSTALLED, "что написать в заявке?"], "ROTEX 38 92 ShA этот привод не выдерживает", "кулачковая ROTEX 65"),
        ([PUMP, "люфт 3 мм, менять?"], "ROTEX 38", "достиг предела"),
        # √(21050 · 0,15 / 0,005) / 2π.
        (
            [f"{PUMP}, момент инерции двигателя 0,05 кг м2, машины 0,1 кг м2", "резонанса не будет?"],
            "ROTEX",
            "126,5 Гц",
        ),
        *((each["say"], each["opening"], each["holds"]) for each in MISSED),
    ],
)
def test_the_answer_comes_first_and_is_about_the_coupling_asked_about(said, opening, holds):
    found = talk(*said)
    assert found.brief.startswith(opening) and holds in found.brief
    assert len(found.brief.splitlines()) <= 12


def test_a_question_changes_neither_the_drive_nor_our_open_question():
    first = answer("насос 15 кВт 1460 об/мин")
    asked = answer("а смазывать её надо?", first.state)
    assert asked.drive == first.drive and "без смазки" in asked.brief
    assert answer("42 и 38", asked.state).drive["shaft2_mm"] == 38


def test_no_answer_is_repeated_as_if_it_were_new():
    once = talk(PUMP, "какой запас?")
    assert answer("а запас какой?", once.state).reply == f"Ответ прежний, нового добавить нечего.\n\n{once.reply}"


def test_what_is_not_understood_is_named_with_the_nearest_questions():
    found = talk(PUMP, "вторник подкрался незаметно")
    assert "«вторник подкрался незаметно»" in found.reply and len(found.suggestions) == 3


@pytest.mark.parametrize(
    "opening", [PUMP, "МУВП 250-40-1", "выдержит ли ROTEX 38 11 кВт, 970 об/мин", "чем заменить ROTEX 42 Ø40 Ø40"]
)
def test_every_button_works(opening):
    first = answer(opening)
    assert first.suggestions
    for text in [*first.suggestions, *buttons().values()]:
        found = answer(text, first.state)
        assert "Не понял" not in found.reply and len(found.brief.splitlines()) <= 12, text
        assert not re.search(r"\b[a-z]+_[a-z]+\b", found.brief), text


def test_a_topics_button_is_nearest_to_its_own_topic():
    assert [topic for topic, text in buttons().items() if nearest(text)[0].topic != topic] == []


def test_no_example_stands_twice():
    assert [words for words, count in Counter(" ".join(each.words) for each in examples()).items() if count > 1] == []


def test_the_weights_know_the_topics_of_the_examples():
    assert likeness._model().topics == sorted({topic for each in examples() for topic in each.topics})


@pytest.mark.parametrize("opening", [PUMP, INSTALLED, "МУВП 250-40-1"])
def test_every_topic_has_an_answer_in_russian(opening):
    state = load_state(answer(opening).state)
    for topic in likeness._model().topics:
        if not topic.startswith("="):
            turn = Turn("вопрос", Memory.of(state), Reading(), pointer="")
            questions.answer(turn, topic)
            assert turn.brief() and len(turn.brief().splitlines()) <= 12, topic
            assert not re.search(r"\b[a-z]+_[a-z]+\b", turn.brief()), topic


@pytest.mark.parametrize(
    "question",
    [
        "вставка какого цвета",
        "что сначала надевать",
        "фундамент садится, она стерпит",
        "чтобы втулки сменить надо мотор откатывать",
        "можно без зазора собрать",
        "у второй зазор такой же",
        "зачем 38, если момент всего 98",
    ],
)
def test_a_word_of_a_question_is_neither_data_nor_a_command(question):
    first = answer(PUMP)
    found = answer(question, first.state)
    assert found.drive == first.drive and found.headline != first.headline


@pytest.mark.parametrize(
    ("message", "field"),
    [("нужна проставка", "spacer"), ("между торцами валов будет 140", "gap_mm"), ("а если с реверсом?", "reversing")],
)
def test_a_condition_that_is_meant_is_still_taken(message, field):
    assert field in talk(PUMP, message).drive


@pytest.mark.parametrize(
    "question", ["кулачки должны касаться друг друга?", "какой длины вторая полумуфта?", "третий раз рвёт, почему?"]
)
def test_an_ordinal_that_counts_something_else_picks_no_other_coupling(question):
    assert talk(PUMP, question).brief.startswith("ROTEX 38")


def test_a_radial_figure_with_no_dial_is_the_offset_itself():
    (call,) = talk("МУВП 710, 1500 об/мин", "по торцу 0,15 по радиусу 0,1 норм?").calls
    assert (call.input["face_runout_mm"], call.input["radial_mm"]) == (0.15, 0.1)


def test_a_faint_likeness_is_answered_with_a_warning_and_other_questions(monkeypatch):
    faint = [likeness.Match(topic, 0.1) for topic in ("mass", "gap", "fit", "wear")]
    monkeypatch.setattr(topics, "nearest", lambda text: faint)
    found = talk(PUMP, "а оно того стоит вообще?")
    assert "Не уверен, что понял" in found.brief and len(found.suggestions) == 3
