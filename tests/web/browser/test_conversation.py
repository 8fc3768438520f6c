"""The chat's buttons, the marks in a message, and a list of positions, in Chromium."""

import openpyxl
import pytest
from playwright.sync_api import expect

PUMP = "центробежный насос 15 кВт, 1460 об/мин, валы 48 и 42"
LETTER = f"Нужны муфты:\n1. {PUMP}\n2. вентилятор 3 кВт, 1420 об/мин, валы 28 и 28\n3. дробилка 55 кВт, валы 75 и 70"


def press(page, button):
    answers = page.locator(".message.assistant")
    count = answers.count()
    button.click()
    expect(answers).to_have_count(count + 1)
    return answers.last


@pytest.mark.parametrize("width", [1440, 360])
def test_a_question_is_answered_by_its_buttons_even_after_a_reload(visit, say, width):
    page = visit(width=width)
    say(page, "😀 насос 1.450 об/мин, 15 кВт, валы 48 и 42")
    expect(page.locator("mark.doubt")).to_have_text("1.450 об/мин")
    expect(page.locator(".card")).to_have_count(0)
    page.reload()
    answer = press(page, page.get_by_role("button", name="1450 об/мин"))
    expect(answer.locator(".headline")).to_contain_text("Ø42")
    expect(page.get_by_role("button", name="1450 об/мин")).to_be_hidden()


def test_a_click_on_a_mark_corrects_the_drive(visit, say):
    page = visit()
    say(page, f"{PUMP}, труба 140 мм")
    page.locator("mark.left").click()
    press(page, page.get_by_role("button", name="Расстояние между торцами валов"))
    expect(page.locator('#drive [name="gap_mm"]')).to_have_value("140")
    shaft = page.locator("mark.taken", has_text="42")
    shaft.focus()
    page.keyboard.press("Enter")
    answer = press(page, page.get_by_role("button", name="Не учитывать"))
    expect(answer).to_contain_text("Больше не учитываю: ведомый вал 42")
    expect(shaft).to_have_class("taken past")


def test_positions_are_listed_opened_shared_and_saved(visit, say):
    page = visit()
    say(page, LETTER)
    rows = page.locator(".positions li")
    expect(rows).to_have_count(3)
    expect(rows.last.locator(".code")).to_have_count(0)
    press(page, rows.last.get_by_role("button", name="3. Дробилка"))
    say(page, "980")
    expect(page.locator(".position-tabs [aria-current]")).to_contain_text("Дробилка")
    press(page, page.locator(".position-tabs").get_by_role("button", name="Все позиции"))
    expect(rows.locator(".code")).to_have_count(3)
    codes = rows.locator(".code").all_inner_texts()

    other = visit("#" + page.url.partition("#")[2])
    expect(other.locator(".positions .code")).to_have_text(codes)
    expect(say(other, "по второй ведомый вал 24")).to_contain_text("28 мм → 24 мм")

    with page.expect_download() as download:
        page.get_by_role("button", name="Ведомость XLSX").click()
    with download.value.path().open("rb") as file:
        lines = list(openpyxl.load_workbook(file).active.values)[1:]
    # 9550 · P / n.
    assert [(line[2], line[5]) for line in lines] == list(zip(codes, (98.1, 20.2, 536), strict=True))
    with page.expect_download() as download:
        page.get_by_role("button", name="Скачать общую записку в HTML").click()
    note = download.value.path().read_text(encoding="utf-8").replace("\xa0", " ")
    assert all(f"Позиция {number}." in note for number in (1, 2, 3))


@pytest.mark.parametrize("width", [1440, 360])
def test_each_suggested_question_gets_its_answer(visit, say, width):
    page = visit(width=width)
    say(page, PUMP)
    for question, words in (
        ("Какую лучше взять?", "Я бы взял ROTEX 38"),
        ("Что написать в заявке?", "шпоночный паз 14"),
        ("Какой зазор ставить?", "24 мм"),
        ("Какие запчасти держать?", "ширина 18 мм"),
    ):
        answer = press(page, page.get_by_role("button", name=question))
        expect(answer).to_contain_text(words)
    expect(page.locator(".suggestions:visible")).to_have_count(1)


def test_the_brief_is_shown_and_the_whole_answer_is_a_step_away(visit, say):
    answer = say(visit(), PUMP)
    expect(answer).not_to_contain_text("9550")
    answer.get_by_role("button", name="Весь ответ текстом").click()
    expect(answer).to_contain_text("9550")


def test_both_couplings_of_a_gearbox_are_listed_and_asked_about_apart(visit, say):
    page = visit()
    say(page, "двигатель 4 кВт 1430 об/мин вал 28, редуктор u=20, входной вал 25, выходной вал 55, вал барабана 60")
    say(page, "нужны обе")
    codes = page.locator(".positions .code")
    expect(codes).to_have_count(2)
    expect(codes.last).to_contain_text("55")
    expect(say(page, "что написать в заявке на тихоходную?")).to_contain_text("Ø60")
    press(page, page.locator(".suggestions:visible").get_by_role("button", name="Все позиции"))
    expect(codes.first).to_contain_text("Ø25")
