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
    say(page, "😀 агрегат 15 кВт, 1460 об/мин, вал 48, железка 42")
    expect(page.locator("mark.doubt")).to_have_text("42")
    expect(page.locator(".card")).to_have_count(0)
    page.reload()
    answer = press(page, page.get_by_role("button", name="Ведомый вал 42 мм"))
    expect(answer.locator(".headline")).to_contain_text("Ø42")
    expect(page.get_by_role("button", name="Ведомый вал 42 мм")).to_be_hidden()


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
