"""What the page's routes answer. How a browser shows it is in `browser/`."""

import json
import re
from html import unescape

import pytest

from catalog_db import catalog
from tools.api.registry import TOOLS
from tools.drive.fields import FIELDS
from web.page import form
from web.page.examples import EXAMPLES
from web.page.links import View, write_link

PUMP = "Центробежный насос 15 кВт, 1460 об/мин, валы 48 и 42"
MARKUP = "<img src=x onerror=alert(1)>\"'"


def text_of(html):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())


def families_of(screen):
    return re.findall(r'data-family="([^"]+)"', screen["board"])


@pytest.fixture
def post(client):
    def send(route, **body):
        response = client.post(f"/page/{route}", json=body)
        assert response.status_code == 200, response.text
        return response.json()

    return send


@pytest.fixture
def edit(post):
    return lambda screen, **fields: post("edit", fields=fields, link=screen["link"] or "", state=screen["state"])


def test_the_shell_is_under_a_strict_policy_and_needs_no_exception_to_it(client):
    response = client.get("/")
    policy = response.headers["content-security-policy"]
    assert policy.startswith("default-src 'none'")
    assert not re.search(r"unsafe|\*|https?:|data:", policy)
    assert not re.search(r"\sstyle=|<style|\son[a-z]+=|<script(?![^>]* src=)", response.text)
    for address in re.findall(r'(?:src|href)="(/static/[^"]+)"', response.text):
        assert "immutable" in client.get(address).headers["cache-control"]
    assert client.get("/static/0/js/main.js").headers["cache-control"] == "no-store"
    assert client.get("/static/0/js/absent.js").status_code == 404


def test_with_keys_the_shell_is_open_and_all_that_computes_is_not(make_client):
    client = make_client(api_keys=("secret",))
    shell = client.get("/").text
    assert "data-keyed" in shell
    assert client.get(re.search(r'src="([^"]+main.js)"', shell)[1]).status_code == 200
    for route in ("chat", "edit", "open", "card", "catalog"):
        assert client.post(f"/page/{route}", json={}).status_code == 401


def test_the_form_has_every_field_of_the_drive():
    assert {each.name for group in form.groups().values() for each in group} >= set(FIELDS)


@pytest.mark.parametrize("tool", TOOLS.values(), ids=TOOLS)
def test_every_tool_has_its_screen(post, tool):
    screen = post("open", link=write_link([View(tool.name, tool.example)]))
    assert "<h1>" in screen["board"]
    assert not re.search(r"\bNone\b|\sstyle=", screen["board"])
    # The conversation can go on from there.
    assert post("chat", message="спасибо", state=screen["state"])["board"] is None


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_every_example_gives_a_result_that_its_link_reopens(post, example):
    screen = post("chat", message=example)
    assert 'class="code"' in screen["board"]
    assert post("open", link=screen["link"])["board"] == screen["board"]


def test_values_are_marked_by_origin_and_only_stated_ones_are_values(post):
    fields = post("chat", message="Центробежный насос, двигатель АИР160S4, вал насоса 42 мм")["fields"]
    marks = {name: (each["origin"], each["value"], each["hint"]) for name, each in fields.items()}
    assert marks["shaft2_mm"] == ("stated", "42", "")
    assert marks["power_kw"] == ("motor", "", "15")
    assert marks["temperature_c"] == ("assumed", "", "20")
    assert marks["reversing"] == ("assumed", "", "нет")


def test_the_chat_keeps_remarks_and_questions_and_leaves_the_calculation_to_the_board(post):
    screen = post("chat", message="Насос 15 кВт, 1460 об/мин, напор 32 м")
    assert "9550" in screen["reply"]
    assert "9550" not in screen["brief"]
    assert "32 м" in screen["brief"]
    assert screen["brief"].endswith(screen["reply"].rpartition("\n\n")[2])
    assert "shaft1_mm" in screen["missing"]


def test_the_form_alone_leads_to_a_code(edit):
    screen = edit({"link": "", "state": None}, power_kw="15")
    assert (screen["missing"], screen["errors"]) == (["speed_rpm"], {})
    screen = edit(screen, speed_rpm="970", shaft1_mm="40", machine="belt_conveyor", families=["muvp"])
    assert "МУВП 250-40-1 У3 ГОСТ 21424-93" in screen["board"]
    assert screen["changes"]["machine"] == "Рабочая машина: ленточный конвейер"


def test_the_chat_goes_on_from_an_edit_and_can_undo_it(post, edit):
    screen = edit(post("chat", message=PUMP), power_kw="22")
    assert "143,9 Н·м" in text_of(screen["board"])  # 9550 · 22 / 1460
    assert "72 Н·м" in text_of(post("chat", message="а если 2920 об/мин?", state=screen["state"])["board"])
    assert "98,1 Н·м" in text_of(post("chat", message="верни как было", state=screen["state"])["board"])


def test_a_new_motor_takes_the_place_of_the_old_one_s_figures(post, edit):
    screen = edit(post("chat", message="насос, АИР160S4"), motor="АИР112М4")
    assert (screen["fields"]["power_kw"]["hint"], screen["fields"]["shaft1_mm"]["hint"]) == ("5,5", "32")


def test_bad_values_are_all_named_and_change_nothing(post, edit):
    before = post("chat", message=PUMP)
    screen = edit(before, power_kw="много", shaft1_mm="48 42")
    assert set(screen["errors"]) == {"power_kw", "shaft1_mm"}
    assert (screen["board"], screen["state"]) == (None, before["state"])
    assert "больше нуля" in edit(before, speed_rpm="0")["errors"]["speed_rpm"]


def test_a_result_does_not_outlive_its_drive(post, edit):
    selected = post("chat", message=PUMP)
    assert not families_of(edit(selected, speed_rpm=""))
    assert not families_of(post("chat", message="новый привод: дробилка 55 кВт", state=selected["state"]))


def test_an_edit_checks_the_same_coupling_again_even_after_a_gap_in_the_drive(post, edit):
    screen = post("chat", message="Выдержит ли МУВП 125-28-1 на ленточном конвейере 15 кВт, 970 об/мин?")
    assert "Муфта не подходит" in screen["board"]
    screen = edit(edit(screen, power_kw=""), power_kw="3")
    assert "Муфта выдержит" in screen["board"]  # 1,2 · 9550 · 3 / 970 = 35,4 of 125
    assert "МУВП 125-28-1" in screen["board"]


def test_excluded_families_stay_out_through_an_edit(post, edit):
    screen = edit(post("chat", message=f"{PUMP}, кроме ROTEX"), power_kw="11")
    assert "gas" in families_of(screen)
    assert "rotex" not in families_of(screen)


def test_a_range_holds_through_an_edit_and_a_link(post, edit):
    screen = post("chat", message=f"{PUMP}, температура от -25 до +35")
    for each in (screen, edit(screen, power_kw="11"), post("open", link=screen["link"])):
        # GEAREX's seals end at −20 °C; for МУВП the catalog has no limit, so frost is a doubt.
        assert "gearex" not in families_of(each)
        assert "Температура −25 °C ниже допустимых −20 °C" in text_of(each["board"])
        card = post("card", link=each["link"], family="muvp")["html"]
        assert re.search(r'class="check (warn|unknown)" data-check="temperature"', card)
    assert "gearex" in families_of(edit(screen, temperature_c="30"))


def test_a_bar_shows_the_share_of_the_limit_and_stops_at_its_end(post):
    link = "v=1&tool=check_coupling&service_factor=1&code=МУВП 250-40-1&torque_nm="
    for torque, width, percent in (
        ("100", "40.0%", "40 %"),
        ("500", "100.0%", "200 %"),
        ("250.05", "100.0%", "100,02 %"),
    ):
        check = re.search(r'data-check="rated_torque".*?</li>', post("open", link=link + torque)["board"], re.S)[0]
        assert f'class="used" width="{width}"' in check
        assert percent in text_of(check)


def test_a_note_is_offered_for_a_replacement_and_for_a_selection(post):
    assert "replaces" in re.search(r'data-report="([^"]+)"', post("chat", message="аналог МУВП 250-40-1")["board"])[1]
    asked = re.search(r'data-report="([^"]+)"', post("chat", message=f"{PUMP}, нужна ROTEX")["board"])[1]
    assert json.loads(unescape(asked)).items() >= {"family": "rotex", "power_kw": 15, "shaft2_mm": 42}.items()


@pytest.mark.parametrize(
    "message",
    [
        "GEAREX FH для насоса 30 кВт, 1460 об/мин, валы 50, расстояние между валами 250 мм",
        f"{PUMP}, температура от -25 до +35, кроме ROTEX",
        "Выдержит ли МУВП 125-28-1 на конвейере 15 кВт, 970 об/мин?",
        "аналог МУВП 250-40-1 для конвейера 15 кВт, 970 об/мин",
        "зубчатая по ГОСТ, 2000 Н·м, 500 об/мин",
    ],
)
def test_a_card_s_note_is_about_that_card_s_coupling(client, post, message):
    board = post("chat", message=message)["board"]
    cards = [each for each in board.split("<article")[1:] if "data-report" in each]
    assert cards
    for card in cards:
        asked = json.loads(unescape(re.search(r'data-report="([^"]+)"', card)[1]))
        note = text_of(client.post("/api/v1/report", json=asked | {"format": "html"}).text)
        assert text_of(re.search(r'class="code">(.*?)<', card)[1]) in note


def test_a_replacement_that_is_too_slow_is_not_called_suitable(post):
    board = post("chat", message="Чем заменить ROTEX 42 92 ShA Ø42 Ø38?")["board"]
    # МУВП for these shafts turns at under 4000 rpm, and this ROTEX at 7000.
    header = re.search(r'data-family="muvp".*?</header>', board, re.S)[0]
    assert "тихоходнее" in header
    assert "подходит" not in header


def test_users_text_is_escaped_wherever_it_comes_back(post):
    drive = {"torque_nm": 100.0, "speed_rpm": 1000.0, "shaft1_mm": 30.0, "motor": MARKUP}
    board = post("open", link=write_link([View("select_coupling", drive)]))["board"]
    waiting = post("edit", fields={"motor": MARKUP})["board"]
    error = post("catalog", fields={"family": MARKUP})["html"]
    assert "data-report" in board
    assert "&lt;img" in waiting
    assert "&lt;img" in error
    assert "<img" not in board + waiting + error


def test_a_stored_state_that_cannot_be_read_gives_way_to_the_link(post):
    screen = post("open", link="v=1&tool=select_coupling&torque_nm=100", state={"version": 99}, resume=True)
    assert screen["state"]["drive"] == {"torque_nm": 100}
    assert "не удалось прочитать" in screen["notice"]


@pytest.mark.parametrize("family", catalog().families.values(), ids=catalog().families)
def test_every_variant_can_be_browsed(post, family):
    for item in {each.variant.id: each for each in family.items}.values():
        for size in ("", item.size):
            html = post("catalog", fields={"family": family.id, "variant": item.variant.id, "size": size})["html"]
            assert "Источники" in html
            assert not re.search(r"\bNone\b|_mm\b", text_of(html))


def test_the_catalog_shows_both_editions_and_the_reason(post):
    html = post("catalog", fields={"family": "gearex", "variant": "DA", "size": "90"})["html"]
    assert "<s>400 000</s> 290 000" in html.replace("\u202f", " ")
    assert "Издание 2021 года снизило" in html


def test_the_catalog_filters_by_typed_figures(post):
    assert "Таких муфт в каталоге нет" in post("catalog", fields={"min_torque_nm": "2 000 000"})["html"]
    assert "REVOLEX KX-D" in post("catalog", fields={"min_torque_nm": "500 000"})["html"]
    assert "нужно одно число" in post("catalog", fields={"bore_mm": "сорок"})["html"]


@pytest.mark.parametrize("fields", [{"power_kw": "11"}, {"temperature_c": "25"}])
def test_undoing_an_edit_brings_back_both_ends_of_a_range(post, edit, fields):
    first = post("chat", message=f"{PUMP}, температура от -45 до +60")
    undone = post("chat", message="верни как было", state=edit(first, **fields)["state"])
    assert [undone["state"]["drive"][f"temperature_{end}_c"] for end in ("min", "max")] == [-45, 60]
    # ROTEX ends at −30 °C.
    assert "rotex" not in families_of(undone)


@pytest.mark.parametrize(
    ("message", "source"),
    [("сравни МУВП 250 и GEAREX FA 10", "Акулов"), ("GRI 20: радиальное смещение 0,1 мм допустимо?", "ComInTec, ")],
)
def test_figures_come_with_their_source(post, message, source):
    assert source in str(post("chat", message=message)).partition("Источники")[2]


def test_the_answer_to_a_follow_up_stands_above_the_selection(post):
    screen = post("chat", message="Какой зазор ставить?", state=post("chat", message=PUMP)["state"])
    assert re.findall(r'data-tool="(\w+)"', screen["board"]) == ["service_data", "select_coupling"]
