import random
import re

import pytest

from catalog_db.assemble import assemble
from catalog_db.errors import CatalogError
from catalog_db.text_format import decode, parse
from catalog_db.validate import validate_families


def read(text):
    document = parse("own.txt", text)
    validate_families([document])
    return assemble(document)


def test_a_format_1_file_still_loads(format_1):
    family = read(format_1)
    assert family.names == ("МКЗ", "эмказэ", "MKZ")
    assert family.variants["K"].options == (("key",), ("clamp",))
    by_name = {(each.item.variant.id, each.item.size, each.option.id): each for each in family.couplings}
    assert list(by_name) == [
        ("K", "1", "key"),
        ("K", "1", "clamp"),
        ("K", "2", "key"),
        ("L", "1", "key"),
        ("L", "2", "key"),
    ]
    large, clamped = by_name["L", "2", "key"], by_name["K", "1", "clamp"]
    assert large.limits == {
        "rated_torque_nm": 250,
        "max_torque_nm": 500,
        "max_speed_rpm": 4500,
        "outer_diameter_mm": 105,
        "dim_L3_mm": 12.5,
        "angular_deg": 1.5,
        "min_temperature_c": -30,
        "max_temperature_c": 70,
        "sum_rule": "radial+angular",
        "properties": ("damping", "compact"),
    }
    assert large.citations["max_speed_rpm"] == "Прайс-лист 2, табл. 1"
    assert large.citations.keys() == large.limits.keys()
    assert [row.cells["gap_mm"] for row in large.item.parts["spacers"]] == [100, 140]
    assert [row.cells["speed_rpm"] for row in large.item.parts["misalignment"]] == [1500, 3000]
    (fix,) = large.item.origins["rated_torque_nm"].corrections
    assert (fix.column, fix.printed, fix.reason) == ("rated_torque_nm", "2500", "Лишний ноль.")
    assert (clamped.min_bore_mm, clamped.max_bore_mm) == (20, 30)


@pytest.mark.parametrize(
    ("old", "new", "column", "value"),
    [
        ("-30", "−30", "min_temperature_c", -30),
        ("| 70 ", "| +70 ", "max_temperature_c", 70),
        ("1°30′", "1°30'", "angular_deg", 1.5),
        ("1°30′", "2°", "angular_deg", 2),
        ("12,5", "—", "dim_L3_mm", None),
        ("| 500 ", "|\t500\u00a0", "max_torque_nm", 500),
        ("\n", "\r\n", "max_torque_nm", 500),
    ],
)
def test_spellings_of_a_cell(format_1, old, new, column, value):
    assert read(format_1.replace(old, new)).items[1].figures.get(column) == value


def test_a_size_may_have_a_decimal_comma(documented_family):
    assert [item.size for item in read(documented_family.replace("20   |", "20,5 |")).items] == ["10", "20.5", "30"]


def test_the_slower_and_the_wider_hub_govern(documented_family):
    hubs = "[hubs]\nsource: a\ntable: b\nsize|side|max_bore_mm|max_speed_rpm|outer_diameter_mm\n"
    limits = read(documented_family + hubs + "10|1|38|6000|80\n10|2|30|3000|90").couplings[0].limits
    assert (limits["max_speed_rpm"], limits["outer_diameter_mm"]) == (3000, 90)


# What is replaced, with what, the message, and the faulty line's text where it is not the changed line.
FAULTS = [
    ("format: 1", "format: 2", "указан формат 2", None),
    ("format: 1", "", "не указан формат", "# A user's"),
    ("family: frozen-jaw", "", "не задан ключ family", "# A user's"),
    ("family: frozen-jaw", "family: Своя", "латинскими", None),
    ("maker: Свой склад", "maker:", "не задан ключ maker", None),
    ("names: эмказэ; MKZ", "name: эмказэ", "неизвестный ключ name", None),
    ("names: эмказэ; MKZ", "title: Другое", "задан дважды", None),
    ("names: эмказэ; MKZ", "names: a\x1b[2J", "невидимые символы", None),
    ("{gap} {bore1} {bore2} {option}", "{gap} {bore1}", "нужны поля", None),
    ("{gap}", "{gap.real}", "нужны поля", None),
    ("{variant} {gap} {bore1} {bore2} {option}", "{bores}", "таблица [designs]", None),
    ("{size} {variant} {gap}", "{gap} {size} {variant}", "перед {size}", None),
    ("{variant} ", "", "нужно поле {variant}", None),
    ("{gap}", "{dbse}", "нужно поле {gap}", None),
    (" {option}", "", "нужно поле {option}", None),
    ("[later]", "[latest]", "неизвестный раздел", None),
    ("source: Прайс-лист 2", "", "не указан source", "[later]"),
    ("remarks: scan", "remark: scan", "нет ключа remark", None),
    ("variants: L", "variants: M", "исполнения M нет", "[spacers]"),
    ("| dim_L3_mm", "| max_speed", "возможно, нужен max_speed_rpm", None),
    ("| dim_L3_mm", "| angular_deg", "повторяется", None),
    ("| dim_L3_mm", "| sure_axial_mm", "нужен axial_mm", "2    | 250"),
    ("| dim_L3_mm", "| article", "как у ComInTec", "2    | 250"),
    ("| 6000 ", "", "ячеек в строке: 6, а столбцов: 7", "1    | 100 "),
    ("| 6000 ", "| 6 000", "нужно число", None),
    ("| 6000 ", "| 1e9", "нужно число", None),
    ("| 6000 ", "| nan", "нужно число", None),
    ("| 6000 ", "| 6°30′", "нужно число", None),
    ("1°30′", "1°75′", "нужно число", None),
    ("| 6000 ", "| -6000", "отрицательным", None),
    ("| 6000 ", "| 0   ", "больше нуля", "1    | 100 "),
    ("#zero>", "#null>", "метка null не описана", None),
    ("zero | Лишний ноль.", "zero Лишний ноль.", "метка | причина", None),
    ("| listed", "| long", "допустимы значения", None),
    ("| 1     | listed", "| 1.5   | listed", "целое число", None),
    ("L       | со", "K | со", "исполнения L нет", "[spacers]"),
    ("L       | со", "L 2 | со", "одним словом", None),
    ("key; clamp", "key; glue", "glue нет в таблице [options]", None),
    ("clamp  | зажимные", "clamp | a | - | yes\nclamp | зажимные", "уже есть в строке", "clamp | зажимные"),
    ("1    | 100   ", "2    | 101   ", "задан другой rated_torque_nm", None),
    ("1    | 100   ", "1    | -     ", "нет rated_torque_nm", "1    | -  "),
    ("| 500 ", "| 240 ", "максимальный момент меньше номинального", None),
    ("*    | -30", "*    | 75", "наименьшая температура выше", None),
    ("size | max_speed_rpm\n", "size | min_bore_mm\n", "только верхние пределы", "2    | 4500"),
    ("2    | 4500", "3    | 4500", "у размера 3 нет", None),
    ("| 14  ", "| 50  ", "наименьшее отверстие больше", None),
    ("| 14          | 48", "| 14 | -", "не заполнен столбец max_bore_mm", None),
    ("90 100 110", "90 105", "поровну", None),
    ("20 25 30", "25 20 30", "по возрастанию", None),
    ("1    | 20 25 30", "2    | 20 25 30", "нет строки в таблице [clamp]", "1    | 100 "),
    ("*    | 140\n", "", "нет строк в таблице [spacers]", "1    | 100 "),
    ("*    | 1500", "*  | 3000", "такой speed_rpm уже есть", None),
]


@pytest.mark.parametrize(("old", "new", "message", "where"), FAULTS)
def test_a_fault_names_its_file_and_line(format_1, old, new, message, where):
    assert format_1.count(old) == 1
    text = format_1.replace(old, new)
    line = text[: text.index(where) if where else format_1.index(old)].count("\n") + 1
    with pytest.raises(CatalogError, match=rf"^own\.txt:{line}: .*{re.escape(message)}"):
        read(text)


@pytest.mark.parametrize("content", ["title: МКД ".encode() + b"\xd8", b"\xff\xfe\x00"])
def test_bytes_that_are_not_text(content):
    with pytest.raises(CatalogError, match="UTF-8"):
        decode("own.txt", content)


def test_any_slip_of_the_hand_loads_or_is_a_catalog_error(format_1):
    chance = random.Random(1)
    words = re.split(r"(\s+)", format_1)
    refused = 0
    for _ in range(500):
        changed = list(words)
        for _ in range(chance.randint(1, 2)):
            changed[chance.randrange(len(changed))] = chance.choice(["-", "*", "0", "\n", "", chance.choice(words)])
        try:
            read("".join(changed))
        except CatalogError as error:
            assert error.line > 0
            refused += 1
    assert 100 < refused < 500
