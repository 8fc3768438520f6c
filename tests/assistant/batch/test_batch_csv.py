import codecs
import random

import pytest

from assistant.batch.settings import Limits, TooLarge
from tools.base.errors import InputError

ROWS = [
    ["Машина", "Мощность, кВт", "Частота вращения, об/мин", "Вал 1, мм", "Вал 2, мм"],
    ["Центробежный насос", "7,5", "1450", "38", "35"],
    ["Ленточный конвейер", "22", "735", "60", "55"],
]
DRIVES = [
    {"machine": "centrifugal_pump", "power_kw": 7.5, "speed_rpm": 1450, "shaft1_mm": 38, "shaft2_mm": 35},
    {"machine": "belt_conveyor", "power_kw": 22, "speed_rpm": 735, "shaft1_mm": 60, "shaft2_mm": 55},
]


def text(separator=";", quote="", end="\n"):
    return "".join(separator.join(f"{quote}{cell}{quote}" for cell in row) + end for row in ROWS)


CLEAN = text()
HEADER, FIRST, SECOND = CLEAN.splitlines(keepends=True)
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{name: CLEAN.encode(name) for name in ("cp1251", "cp866", "koi8-r", "mac-cyrillic")},
    "capitals in cp1251": CLEAN.upper().encode("cp1251"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "two encodings": (HEADER + FIRST).encode() + SECOND.encode("cp1251"),
    "tabs": text("\t"),
    "commas": text(",", '"'),
    "commas and spaces": text(", ", '"'),
    "commas in a bare header": HEADER.replace(";", ",") + (FIRST + SECOND).replace(",", ".").replace(";", ","),
    "bars": text(" | "),
    "declared": "sep=:\n" + text(":"),
    "crlf": text(end="\r\n"),
    "cr": text(end="\r"),
    "trailing separators": text(end=";;\n"),
    "lower case": CLEAN.lower(),
    "title": "Перечень приводов, цех 5;;;;\nУтверждаю;;;;Главный механик\n\n" + CLEAN,
    "title that names a column": "Оборудование\n" + CLEAN,
    "empty rows": "\n;;;;\n" + HEADER + "\n" + FIRST + " ; ;;;\n" + SECOND + "\n\n",
    "row of dashes": HEADER + ";-;—;---;\n" + FIRST + SECOND,
    "empty first column": "".join(f";{line}" for line in (HEADER, FIRST, SECOND)),
    "column numbers": HEADER + "1;2;3;4;5\n" + FIRST + SECOND,
    "repeated header": HEADER + FIRST + "\ufeff" + HEADER + SECOND,
    "totals": CLEAN + "Итого;29,5;;;\n",
    "line break in a heading": CLEAN.replace("Мощность, кВт", '"Мощность,\nкВт"'),
    "row of units": "Машина;Мощность;Частота вращения;Вал 1;Вал 2\n;кВт;об/мин;мм;мм\n" + FIRST + SECOND,
    "row of groups": "Машина;Двигатель;;Вал, мм;\n;P, кВт;n, об/мин;ведущий;ведомый\n" + FIRST + SECOND,
    "new units": HEADER + FIRST + ";Вт;об/мин;;\n" + SECOND.replace("22", "22000"),
    "second table": HEADER + FIRST + "\nn, об/мин;P, Вт;Машина;d2;d1\n735;22000;Ленточный конвейер;55;60\n",
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it_reads_as_the_clean_one(batch, name):
    result = batch(SAVED[name])
    assert result.drives == DRIVES
    assert all(row["order_code"] and row["error"] is None for row in result)


def test_one_column_whose_unit_changes(batch):
    assert batch("Момент, Н·м\n12,5\nМомент, кН·м\n2").drives == [{"torque_nm": 12.5}, {"torque_nm": 2000}]


def test_a_row_with_a_speed_is_no_total(batch):
    assert len(batch(CLEAN + "Всего один насос;15;1450;38;35\nВсего;44,5;;;")) == 3


def test_rows_are_numbered_as_a_spreadsheet_shows_them(batch):
    assert [row["row"] for row in batch('Список\n\nT, Н·м;Цех\n98;"два\nряда"\n\n120;1')] == [4, 6]


@pytest.mark.parametrize(
    ("header", "drive"),
    [
        ("Мощность;Обороты\nВт;об/с", {"power_kw": 0.4, "speed_rpm": 3600}),
        ("Привод;Подшипник\nМомент, Н·м;Температура, °C", {"torque_nm": 400}),
        ("Момент;Температура\nкгс·м;Ом", {"torque_nm": 3922.66}),
    ],
)
def test_a_second_row_of_the_header_is_never_dropped(batch, header, drive):
    assert batch(header + "\n400;60").drives == [drive]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("Насос;много;1450;38;35", "«Мощность, кВт»: «много» не читается"),
        ("Насос;-5;1450;38;35", "больше нуля"),
        ("Насос;15;;38;35", "нужна частота вращения"),
        ("Насос;15;1450;38000;35", "неправдоподобно велико"),
        ("Насос;#ССЫЛКА!;1450;38;35", "не читается"),
        ("Насос;резерв;15;1450;38;35", "столбцы могли сдвинуться"),
        ("Насос Н-2;;;;", "Нужны мощность"),
        ("н" * 200_000 + ";15;1450;38;35", "длиннее"),
    ],
    ids=lambda each: each[:30],
)
def test_a_bad_row_is_reported_in_place(batch, bad, cause):
    first, wrong, second = batch(HEADER + FIRST + bad + "\n" + SECOND)
    assert [first["drive"], second["drive"]] == DRIVES
    assert (wrong["row"], wrong["status"], wrong["order_code"]) == (3, "error", None)
    assert cause in wrong["error"]


@pytest.mark.parametrize("last", ["Насос;15;1450;38;35", 'Насос;15;1450;38;1 1/4"'])
def test_a_stray_quote_swallows_no_row(batch, last):
    result = batch(HEADER + '"Насос;11;1450;38;35\n' + FIRST + last)
    assert [drive["power_kw"] for drive in result.drives] == [11, 7.5, 15]


def test_a_bare_decimal_comma_among_commas_is_an_error(batch):
    (row,) = batch("P,n,d1,d2\n7,5,1450,38,")
    assert "дробное число с запятой" in row["error"]
    assert row["drive"] == {}


def test_a_short_row_gets_a_remark(batch):
    assert "меньше, чем в заголовке" in batch(HEADER + "Насос;15;14")[0]["remarks"][-1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "нет ни одной строки"),
        (HEADER, "нет ни одной строки с приводом"),
        ("15;1450;38\n22;735;60", "Первая строка: «15 | 1450 | 38»"),
        ("Должность;Оклад\nСлесарь;100", "Не нашёл столбца"),
        ("Мощность, кВА;Обороты\n15;1450", "«Мощность, кВА» .единица не подходит"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "повреждена"),
        ("Мощность, кВА;Цех\n15;5", "«Мощность, кВА» .единица не подходит"),
        (CLEAN.encode("gbk"), "другая кодировка"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><p>text", "HTML без таблицы"),
        (b"PK\x03\x04 cut short", "повреждена"),
        (bytes(range(256)), "не таблица"),
    ],
)
def test_a_file_that_cannot_be_used_gets_its_cause(batch, content, cause):
    with pytest.raises(InputError, match=cause):
        batch(content)


def test_the_limit_on_rows_is_exact(batch):
    limits = Limits(rows=3, file_mb=1, unpacked_mb=1, advice="")
    assert len(batch("Список\n" + HEADER + (FIRST + "\n") * 3, limits=limits)) == 3
    with pytest.raises(TooLarge, match="больше 3 строк"):
        batch(HEADER + FIRST * 4, limits=limits)


def test_a_stated_encoding_is_used(batch):
    assert batch(CLEAN.encode("iso8859-5"), encoding="iso8859-5").drives == DRIVES
    for encoding in ("nonsense", "hex"):
        with pytest.raises(InputError, match="неизвестна"):
            batch(CLEAN, encoding=encoding)


def test_a_damaged_file_gives_rows_or_a_message(batch):
    chance, answered = random.Random(3), 0
    for _ in range(60):
        data = bytearray(chance.choice([CLEAN.encode(), CLEAN.encode("cp1251"), text(",", '"').encode("utf-16")]))
        for _ in range(chance.randint(1, 5)):
            data[chance.randrange(len(data))] = chance.choice(b'";,\n\x00\xff\t=-9')
        try:
            rows = batch(bytes(data))
        except InputError:
            continue
        answered += 1
        assert all((row["status"] == "error") == bool(row["error"]) for row in rows)
    assert answered > 30
