"""The page in Chromium. Torques are 9550 · P / n, worked out by hand."""

import csv
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

CONVEYOR = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"
CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"
PUMP = "#v=1&tool=select_coupling&power_kw=15&speed_rpm=1460&shaft1_mm=48&shaft2_mm=42&machine=centrifugal_pump"
MARKUP = "<img src=x onerror=alert(1)><b>жирный</b>"
CLIPBOARD = ["clipboard-read", "clipboard-write"]
# People's browsers hold conversations like this one. It must open for good: never edit it.
STORED_V1 = Path(__file__).with_name("conversation_v1.json").read_text(encoding="utf-8")


def torque(page):
    return page.locator(".head .facts b").first


def field(page, name):
    return page.locator(f'#drive [name="{name}"]')


def store(page, text):
    page.evaluate("text => localStorage.setItem('mufta.conversation', text)", text)
    page.reload()


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value


def test_a_conversation_survives_a_reload_and_goes_on(visit, say):
    page = visit()
    expect(say(page, "МУВП для ленточного конвейера, 15 кВт")).to_contain_text("частота вращения", ignore_case=True)
    expect(page.locator("#origin-speed_rpm")).to_have_text("уточните")
    page.reload()
    say(page, "970")
    answer = say(page, "валы 40 мм")
    expect(answer.locator(".headline")).to_have_text(CODE)
    answer.get_by_role("button", name="Весь ответ текстом").click()
    expect(answer).to_contain_text("9550 · 15 / 970")
    page.get_by_label("Сообщение").fill("недописанное")
    page.reload()
    expect(page.locator(".message")).to_have_count(6)
    expect(page.get_by_label("Сообщение")).to_have_value("недописанное")
    expect(page.locator(".card .code")).to_have_text(CODE)
    expect(field(page, "speed_rpm")).to_have_value("970")
    page.get_by_role("button", name="Новый подбор").click()
    expect(page.locator("#welcome")).to_be_visible()
    expect(field(page, "speed_rpm")).to_have_value("")
    page.go_back()
    expect(page.locator(".card .code")).to_have_text(CODE)


def test_an_edit_selects_again_and_keeps_the_place(visit, say):
    page = visit()
    page.locator("#examples button").first.click()
    expect(torque(page)).to_have_text("98,1 Н·м")
    expect(page.locator("#origin-power_kw")).to_have_text("от двигателя")
    page.get_by_role("button", name="Подробнее: МУВП").click()
    card = page.locator('[data-family="muvp"]')
    card.get_by_role("button", name="Расчёт").click()
    field(page, "power_kw").fill("11,")
    expect(torque(page)).to_have_text("72 Н·м")
    expect(field(page, "power_kw")).to_have_value("11,")
    expect(field(page, "power_kw")).to_be_focused()
    expect(page.locator("#origin-power_kw")).to_have_text("задано")
    expect(card.locator(".steps math").first).to_be_visible()
    expect(page.locator(".message.note")).to_contain_text("Мощность: 11 кВт")
    say(page, "а если 730 об/мин?")
    expect(torque(page)).to_have_text("143,9 Н·м")


def test_the_form_alone_by_keyboard(visit):
    page = visit(permissions=CLIPBOARD)
    field(page, "power_kw").focus()
    page.keyboard.type("15")
    for text in ("970", "", "40"):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    expect(page.get_by_text(CODE, exact=True)).to_be_visible()
    page.get_by_role("tab", name="Варианты").focus()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".comparison")).to_be_visible()
    page.locator(".comparison").get_by_role("button", name="МУВП").press("Enter")
    expect(page.locator('[data-family="muvp"] .checks')).to_be_visible()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#toast")).to_have_text("Код скопирован")
    assert page.evaluate("navigator.clipboard.readText()") == CODE


def test_a_slow_answer_does_not_overwrite_what_was_typed_meanwhile(visit):
    page = visit(PUMP)
    expect(torque(page)).to_have_text("98,1 Н·м")
    held = []
    page.route("**/page/edit", lambda route: held.append(route), times=1)
    with page.expect_request("**/page/edit"):
        field(page, "power_kw").fill("30")
    expect(page.locator("#progress")).to_be_visible()
    field(page, "speed_rpm").fill("1000")
    field(page, "shaft1_mm").focus()
    held[0].continue_()
    expect(torque(page)).to_have_text("286,5 Н·м")
    expect(field(page, "speed_rpm")).to_have_value("1000")


def test_a_bad_value_is_marked_and_so_is_the_result_left_behind(visit):
    page = visit(PUMP)
    expect(torque(page)).to_be_visible()
    field(page, "power_kw").fill("-5")
    expect(page.locator("#note-power_kw")).to_contain_text("больше нуля")
    expect(page.locator("#stale")).to_be_visible()
    field(page, "power_kw").fill("15")
    expect(page.locator("#stale")).to_be_hidden()
    expect(field(page, "power_kw")).to_have_attribute("aria-invalid", "false")


def test_a_shared_link_opens_the_same_selection_for_another_person(visit, say):
    page = visit(permissions=CLIPBOARD)
    say(page, "Вентилятор 7,5 кВт, 1440 об/мин, валы 38 и 35, реверс")
    page.get_by_role("button", name="Ссылка").click()
    expect(page.locator("#toast")).to_have_text("Ссылка скопирована")
    other = visit("#" + page.evaluate("navigator.clipboard.readText()").partition("#")[2])
    expect(torque(other)).to_have_text("49,7 Н·м")
    assert other.locator(".code").all_inner_texts() == page.locator(".code").all_inner_texts()
    expect(field(other, "reversing")).to_have_value("true")
    say(other, "мощность 15 кВт")
    expect(torque(other)).to_have_text("99,5 Н·м")


def test_a_stored_conversation_of_version_1_opens_and_goes_on(visit, say):
    page = visit()
    store(page, STORED_V1)
    expect(page.locator(".message")).to_have_count(3)
    expect(page.get_by_label("Сообщение")).to_have_value("а если реверс")
    expect(torque(page)).to_have_text("147,7 Н·м")
    say(page, "верни как было")
    expect(torque(page)).to_have_text("108,3 Н·м")


@pytest.mark.parametrize(
    "text", [STORED_V1.replace('"version": 1', '"version": 2', 1), "{не JSON"], ids=["later", "broken"]
)
def test_a_stored_conversation_that_cannot_be_read_is_set_aside(visit, text):
    page = visit()
    store(page, text)
    expect(page.locator(".message")).to_contain_text("начат новый")
    assert page.evaluate("localStorage.getItem('mufta.conversation.unread')") == text


def test_the_page_works_without_storage_or_a_clipboard_api(visit, say):
    script = """
        for (const name of ['localStorage', 'sessionStorage'])
            Object.defineProperty(window, name, {get() { throw new Error('denied'); }});
        Object.defineProperty(navigator, 'clipboard', {value: undefined});
    """
    page = visit(script=script)
    say(page, CONVEYOR)
    page.get_by_role("button", name="Скопировать код").click()
    page.get_by_label("Сообщение").press("ControlOrMeta+v")
    expect(page.get_by_label("Сообщение")).to_have_value(CODE)


def test_markup_stays_text(visit, say):
    page = visit()
    say(page, f"{CONVEYOR} {MARKUP}")
    field(page, "motor").fill(MARKUP)
    expect(page.locator(".message.note")).to_contain_text(MARKUP)
    page.reload()
    expect(field(page, "motor")).to_have_value(MARKUP)
    expect(page.locator(".message.user")).to_contain_text(MARKUP)
    page.evaluate("text => { location.hash = `v=1&tool=parse_order_code&code=${encodeURIComponent(text)}`; }", MARKUP)
    expect(page.locator(".message.note").last).to_contain_text("Ссылка не открылась")
    expect(page.locator("main img, #log b")).to_have_count(0)


def test_a_failed_request_keeps_what_was_typed(visit):
    page = visit(expected="ERR_FAILED")
    held = []
    page.route("**/page/chat", lambda route: held.append(route), times=1)
    box = page.get_by_label("Сообщение")
    box.fill(CONVEYOR)
    with page.expect_request("**/page/chat"):
        box.press("Enter")
    expect(page.locator(".message.waiting")).to_be_visible()
    held[0].abort()
    expect(page.locator("#chat-error")).to_contain_text("Нет связи")
    expect(box).to_have_value(CONVEYOR)
    box.press("Enter")
    expect(torque(page)).to_have_text("147,7 Н·м")
    expect(page.locator(".message.user")).to_have_count(1)

    page.route("**/page/edit", lambda route: route.abort(), times=1)
    field(page, "power_kw").fill("11")
    expect(page.locator("#stale")).to_contain_text("Нет связи")
    page.get_by_role("button", name="Повторить").click()
    expect(torque(page)).to_have_text("108,3 Н·м")


def test_the_comparison_sorts_with_absent_figures_last(visit):
    page = visit(PUMP)
    page.get_by_role("tab", name="Сравнение").click()
    for is_descending in (False, True):
        page.get_by_role("button", name="Масса").click()
        texts = page.locator(".comparison td:last-child").all_inner_texts()
        masses = [float(each.replace(",", ".")) for each in texts if each != "—"]
        assert 3 < len(masses) < len(texts)
        assert masses == sorted(masses, reverse=is_descending)
        assert set(texts[len(masses) :]) == {"—"}
    page.get_by_role("tab", name="Не подошли").click()
    expect(page.get_by_text("Мал даже наибольший размер").first).to_be_visible()


def test_the_note_downloads_in_each_format(visit):
    page = visit(PUMP)
    page.get_by_role("button", name="Подробнее: МУВП").click()
    card = page.locator('[data-family="muvp"]')
    for name, ending, start in (("PDF", ".pdf", b"%PDF"), ("Word", ".docx", b"PK"), ("HTML", ".html", b"<!")):
        file = downloaded(page, card.get_by_role("button", name=f"Скачать записку в {name}"))
        assert file.suggested_filename.endswith(ending)
        assert file.path().read_bytes().startswith(start)
    assert "МУВП 710-48-1-42-1" in " ".join(file.path().read_text(encoding="utf-8").split())


def test_a_drawing_and_a_framed_note_carry_the_title_block_which_is_remembered(visit):
    page = visit(PUMP)
    page.get_by_label("Записка в рамке ЕСКД").check()
    page.get_by_role("button", name="Основная надпись").click()
    for label, text in (
        ("Обозначение чертежа", "А.1 ГЧ"),
        ("Обозначение записки", "А.1 РР"),
        ("Разработал", "Иванова"),
    ):
        page.get_by_label(label).fill(text)
    page.get_by_role("button", name="Готово").click()
    page.reload()
    page.get_by_role("button", name="Подробнее: МУВП").click()
    card = page.locator('[data-family="muvp"]')
    expect(card.get_by_label("Записка в рамке ЕСКД")).to_be_checked()

    def file(name):
        return downloaded(page, card.get_by_role("button", name=f"Скачать {name}")).path()

    drawing = file("чертёж в DXF").read_text(encoding="utf-8")
    assert all(each in drawing for each in ("МУВП 710-48-1-42-1", "А.1 ГЧ", "Иванова")) and "А.1 РР" not in drawing
    with zipfile.ZipFile(file("записку в Word")) as word:
        assert "А.1 РР" in word.read("word/header1.xml").decode()
    assert "Иванова" in file("записку в HTML").read_text(encoding="utf-8")


def test_the_catalog_is_browsed_by_address_and_leaves_the_selection_alone(visit):
    page = visit(PUMP)
    expect(torque(page)).to_have_text("98,1 Н·м")
    page.get_by_role("link", name="Каталог", exact=True).click()
    page.get_by_label("Момент от, Н·м").fill("200 000")
    page.get_by_role("link", name="GEAREX DA 90").click()
    expect(page.locator("#catalog s").first).to_have_text("400 000")
    page.go_back()
    expect(page.get_by_label("Момент от, Н·м")).to_have_value("200 000")
    page.get_by_role("link", name="Подбор", exact=True).click()
    expect(torque(page)).to_be_visible()


def test_a_spreadsheet_goes_up_and_comes_back(visit):
    page = visit("#v=1&page=batch", expected="status of 4")
    sample = downloaded(page, page.get_by_role("button", name="Скачать образец")).path().read_bytes()

    def upload(name, content):
        page.locator("#batch-file").set_input_files({"name": name, "mimeType": "text/csv", "buffer": content})

    upload("пусто.csv", b"")
    expect(page.locator("#batch-error")).to_contain_text(re.compile("пуст"))
    upload("большой.csv", b";" * 6_000_000)
    expect(page.locator("#batch-error")).to_contain_text("больше 5 МБ")
    upload("цех & склад.csv", sample + f"{MARKUP};насос;много;1460;48;42\r\n".encode())
    rows = page.locator("#batch-rows tr")
    expect(rows).to_have_count(4)
    expect(rows.last).to_contain_text("<img src=x")
    expect(rows.last.locator(".badge.fail")).to_have_text("ошибка")
    expect(page.locator("#batch-error")).to_be_hidden()
    file = downloaded(page, page.get_by_role("button", name="Скачать результат"))
    table = list(csv.reader(file.path().read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert table[1][0] == "Н-1"
    assert rows.first.locator("b").inner_text() in table[1]


def test_a_key_is_asked_for_and_the_message_then_goes_through(visit, start_server):
    page = visit(url=start_server(MUFTA_API_KEYS="right-key").url, expected="401")
    page.get_by_label("Сообщение").fill(CONVEYOR)
    page.get_by_role("button", name="Отправить").click()
    page.get_by_role("button", name="Отмена").click()
    expect(page.get_by_label("Сообщение")).to_have_value(CONVEYOR)
    page.get_by_role("button", name="Отправить").click()
    for key, cause in (("wrong-key", "только с ключом"), ("right-key", "не подошёл")):
        expect(page.locator("#key-cause")).to_contain_text(cause)
        page.locator("#key").fill(key)
        page.locator("#key").press("Enter")
    expect(page.locator(".card .code")).to_have_text(CODE)
    page.reload()
    assert downloaded(page, page.get_by_role("button", name="записку в HTML")).path().stat().st_size
    assert "right-key" not in page.url + page.evaluate("JSON.stringify(localStorage)")


def test_nothing_sticks_out_of_a_phone(visit, say):
    page = visit(width=360, is_mobile=True, has_touch=True)

    def assert_fits():
        boxes = "html, .top, .results, .page, .scroll, .card"
        assert (
            page.locator(boxes).evaluate_all(
                "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.className)"
            )
            == []
        )

    assert_fits()
    say(page, f"Дробилка 55 кВт, 980 об/мин, валы 75 и 70, радиальное смещение 0,2 мм {'ж' * 80}")
    assert_fits()
    page.get_by_role("link", name="Показать результат").click()
    page.get_by_role("button", name="Расчёт", exact=True).click()
    expect(page.locator(".card .drawing > svg")).to_have_count(2)
    page.locator(".card .drawing").first.click()
    expect(page.get_by_role("dialog").get_by_text("Ø75")).to_be_visible()
    page.get_by_role("button", name="Закрыть").click()
    assert_fits()
    for role, name in (("tab", "Сравнение"), ("tab", "Не подошли"), ("button", "Привод"), ("link", "Таблица")):
        page.get_by_role(role, name=name).first.click()
        assert_fits()
    page.evaluate("location.hash = 'v=1&page=catalog&family=muvp&size=250'")
    expect(page.locator("#catalog h1")).to_have_text("МУВП 250")
    assert_fits()


def test_the_theme_follows_the_system_until_it_is_switched(visit):
    page = visit(color_scheme="dark")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")
    page.get_by_role("button", name="Сменить тему").click()
    page.reload()
    expect(page.locator("html")).to_have_css("color-scheme", "light")
