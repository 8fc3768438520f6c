import random
from datetime import datetime, time

import pytest

from assistant.batch.grid import Cell
from assistant.batch.headings import read_heading
from assistant.batch.numbers import Style, number_in
from tools.base.errors import InputError


def value(title, cell, style=None):
    return number_in(cell if isinstance(cell, Cell) else Cell(cell), read_heading(title), style or Style()).value


@pytest.mark.parametrize(
    ("title", "cell", "expected"),
    [
        ("P, кВт", "7,5", 7.5),
        ("P, кВт", " 7.50 ", 7.5),
        ("P, кВт", "0,750", 0.75),
        ("P, кВт", "７,５", 7.5),
        ("P, кВт", "1,5E+01", 15),
        ("P, кВт", "'15", 15),
        ("P, кВт", "750 Вт", 0.75),
        ("P, кВт", "10 л.с.", 7.3549875),
        ("P, кВт", "11-15", 15),
        ("P, Вт", "5 500", 5.5),
        ("P, Вт", "7,5 кВт", 7.5),
        ("P, кВт", Cell(750.0, '0" Вт"'), 0.75),
        ("n, об/мин", "1\u00a0450", 1450),
        ("n, об/мин", "1.450,5", 1450.5),
        ("n, об/мин", "1,450.5", 1450.5),
        ("n, об/мин", "1450 мин-1", 1450),
        ("n, об/мин", "730…1460", 730),
        ("n, об/мин", Cell(1450.0, "#,##0"), 1450),
        ("n, об/с", "24", 1440),
        ("ω, рад/с", "100", 954.92966),
        ("T, кгс·м", "25", 245.16625),
        ("T, Н·м", "1,2 кН·м", 1200),
        ("T, Н·м", "1.250.000", 1_250_000),
        ("d1, мм", "Ø48", 48),
        ("d1, мм", "48k6", 48),
        ("d1, мм", "31,750", 31.75),
        ("d1, мм", '1 1/4"', 31.75),
        ("d1, дюйм", "1 1/4", 31.75),
        ("d1, дюйм", "1.375", 34.925),
        ("d1, м", "0,048", 48),
        ("t, °C", "−15", -15),
        ("t, °C", "- 15", -15),
        ("t, °C", "+40°", 40),
        ("t, °C", "до 40", 40),
        ("t, °C", "минус 20", -20),
        ("t, °F", "104", 40),
        ("t, °C", "-10...+45", 45),
        ("Перекос, °", "0°30'", 0.5),
        ("Перекос, мм/м", "1", 0.05729576),
        ("Радиальное смещение, мкм", "150", 0.15),
        ("Пусков в сутки", "48", 2),
        ("Пусков в час", "2 в минуту", 120),
        ("КПД, %", "95", 0.95),
        ("КПД", "95 %", 0.95),
        ("КПД, %", Cell(0.95, "0%"), 0.95),
    ],
)
def test_a_cell_is_read_in_the_unit_of_its_field(title, cell, expected):
    assert value(title, cell) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("title", "cell", "cause"),
    [
        ("n, об/мин", "1,450", "как 1450 и как 1,45"),
        ("n, об/мин", "1.450", "как 1450 и как 1,45"),
        ("P, кВт", "11,032", "напишите 11032 или 11,0320"),
        ("T, Н·м", "1,200 кН·м", "как 1200 и как 1,2"),
        ("P, кВт", "07.май", "дата"),
        ("P, кВт", "May-07", "дата"),
        ("P, кВт", "07.05.2024", "дата"),
        ("P, кВт", Cell(datetime(2024, 5, 7), "d-mmm"), "дата"),
        ("P, кВт", Cell(time(7, 5), "h:mm"), "время"),
        ("P, кВт", "45419", "номер даты"),
        ("P, кВт", Cell(45419.0), "номер даты"),
        ("P, кВт", Cell(7500.0, "0.0,"), "в тысячах"),
        ("P, кВт", Cell(0.15, "0%"), "процентный"),
        ("P, кВт", Cell(True), "не читается"),
        ("P", "750", "ватты или киловатты"),
        ("P, кВт", "15 кВА", "единица не подходит"),
        ("P, кВт", "15 мм", "единица не подходит"),
        ("n, об/мин", "150 с-1", "неоднозначна"),
        *(("P, кВт", text, "не читается") for text in ("2х15", "15/22", "15 22", "15+22", "(15)", "15-", ">15", "inf")),
        *(("P, кВт", text, "не читается") for text in ("более 15", "15 или 22", "1_000", "0x10", "15 тыс.", "7, 5")),
        ("P, Вт", "пятнадцать", "не читается"),
        ("n, об/мин", "1500-1450", "не читается"),
        ("n, об/мин", "14 50", "не читается"),
        ("d1, мм", "40-45", "не читается"),
        ("Валы, мм", "48,42", "два вала или один"),
        ("d1, мм", "М48", "не читается"),
    ],
)
def test_a_doubtful_cell_is_an_error_that_names_the_cause(title, cell, cause):
    with pytest.raises(InputError, match=cause):
        value(title, cell)


def test_other_cells_show_which_sign_is_decimal(batch):
    _, second, third, fourth = batch("P, кВт;n, об/мин\n7,5;1450\n1,125;1450\n1.125;1450\n15;1,450")
    assert second["drive"]["power_kw"] == 1.125
    assert "«1,125» прочитано как 1,125 кВт" in second["remarks"][-1]
    assert "как 1125 и как 1,125" in third["error"]
    assert "как 1450 и как 1,45" in fourth["error"]


def test_a_stated_decimal_sign_settles_every_doubt(batch):
    assert batch("P, кВт;n, об/мин\n1.125;1,450", decimal="point").drives == [{"power_kw": 1.125, "speed_rpm": 1450}]


def test_a_number_in_any_locale_is_read_right_or_refused():
    chance, refused = random.Random(8), 0
    for _ in range(2000):
        places = chance.randrange(4)
        number = round(10 ** chance.uniform(0, 7), places)
        group, point = chance.choice([("", ","), ("", "."), (" ", ","), ("\u202f", ","), (",", "."), (".", ",")])
        text = f"{number:,.{places}f}".translate({ord(","): group, ord("."): point})
        try:
            assert value("T, Н·м", text) == pytest.approx(number), text
        except InputError:
            refused += 1
            assert text[-4] in ".," and len(text) <= 7, text
    assert 0 < refused < 500
