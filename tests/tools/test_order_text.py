"""Keys are those of ГОСТ 23360 and DIN 6885: 10×8 up to 38 mm, 12×8 up to 44, 14×9 up to 50."""

import re

from tools.api.registry import call
from tools.explain.order_text import for_count

PUMP = {"machine": "centrifugal_pump", "power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": 38}


def line_of(text, word):
    (found,) = (each for each in text.splitlines() if word in each)
    return found


def test_rotex_names_each_bore_the_spider_the_duty_and_a_spare(pick):
    found = pick("rotex", **PUMP)
    text = found.order_text
    assert found.order_code in text.splitlines()[0] and "(KTR) — 1 шт." in text
    assert "Ø48 H7, шпоночный паз 14 JS9" in line_of(text, "ведущий вал")
    assert "Ø38 H7, шпоночный паз 10 JS9" in line_of(text, "ведомый вал")
    assert "92 ShA, жёлтый" in line_of(text, "Исполнение")
    assert "15 кВт, момент на муфте 98,1 Н·м, 1460 об/мин" in line_of(text, "Режим работы")
    assert "ширина 18 мм" in line_of(text, "Запасные части")


def test_a_default_is_marked_and_a_stated_figure_is_not(pick):
    assert "+20 °C (принято)" in pick("rotex", **PUMP).order_text
    assert "+35 °C," in pick("rotex", **PUMP, temperature_c=35).order_text


def test_reversing_takes_the_tighter_keyway(pick):
    assert "паз 14 P9" in pick("rotex", **PUMP, reversing=True).order_text


def test_a_gost_coupling_has_its_full_name_and_climate(pick):
    text = pick("muvp", **PUMP | {"shaft1_mm": 42}, outdoors=True).order_text
    assert text.startswith("Муфта упругая втулочно-пальцевая 250-42-1-38-1 У1 ГОСТ 21424-93")
    assert "шпонка 12×8" in line_of(text, "ведущий вал") and "на открытом воздухе" in line_of(text, "Климатическое")
    assert line_of(text, "Запасные части").count("6 шт.") == 2


def test_what_is_made_to_order_is_named(pick):
    text = pick("muvp", **PUMP | {"shaft1_mm": 41, "shafts_fixed": True}).order_text
    assert "расточка Ø41" in line_of(text, "На заказ")


def test_an_open_check_is_put_to_the_supplier(pick):
    assert "и отдельно: температура" in pick("muvp", **PUMP, temperature_c=-45).order_text


def test_a_coupling_that_fails_is_not_ordered_in_silence():
    found = call("check_coupling", PUMP | {"code": "ROTEX 38 Ø48 Ø38", "power_kw": 45})
    assert "не подходит" in found.coupling.order_text


def test_a_bare_code_leaves_blanks_and_makes_nothing_up():
    text = call("parse_order_code", {"code": "ROTEX 42"}).order_text
    assert text.count("Ø___") == 2 and "мощность ___ кВт" in text


def test_a_count_is_of_couplings_and_spares_stay_those_of_one(pick):
    text = for_count(pick("rotex", **PUMP).order_text, 6)
    assert text.splitlines()[0].endswith("— 6 шт.") and "Запасные части на одну муфту" in text


def test_every_candidate_has_one_with_no_price_and_no_english_id(select):
    candidates = select(**PUMP).candidates
    assert len(candidates) > 8
    for each in candidates:
        assert each.order_text.endswith("Просим сообщить цену и срок поставки.")
        assert not re.search(r"[a-z]+_[a-z]+|None|руб", each.order_text), each.name
