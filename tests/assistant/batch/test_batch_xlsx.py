import io
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from assistant.batch.settings import Limits, TooLarge
from tools.base.errors import InputError

HEADER = ["Мощность, кВт", "Частота вращения, об/мин"]
DRIVE = {"power_kw": 7.5, "speed_rpm": 1450}
SHEET = "xl/worksheets/sheet1.xml"


def repacked(book, change):
    """`change` takes the parts by name, and edits them."""
    saved, packed = io.BytesIO(), io.BytesIO()
    book.save(saved)
    with ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    change(parts)
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return packed.getvalue()


def with_sheet(book, rows, strings="", name="xl/sharedStrings.xml"):
    sheet = f'<x:worksheet xmlns:x="urn:x"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    parts = {SHEET: sheet.encode(), name: f"<sst>{strings}</sst>".encode()}
    return repacked(book([]), lambda found: found.update(parts))


def test_numbers_and_numbers_stored_as_text(batch, book):
    result = batch(book([[], [None, *HEADER], [None, 7.5, 1450], [], [None, "7,5", "1 450"]]))
    assert result.drives == [DRIVE, DRIVE]
    assert [row["row"] for row in result] == [3, 5]


def test_a_numeric_cell_has_no_doubt_about_thousands(batch, book):
    assert batch(book([HEADER, [1.125, 1450]])).drives == [{"power_kw": 1.125, "speed_rpm": 1450}]


def test_a_speed_that_excel_took_for_a_fraction_gets_a_remark(batch, book):
    assert "не 1450 ли это" in batch(book([HEADER, [0.55, 1.45]]))[0]["remarks"][-1]


def test_a_date_and_a_fault_are_errors_of_their_rows(batch, book):
    date, formula, fault, good = batch(
        book([HEADER, [datetime(2024, 5, 7), 1450], ["=5+2.5", 1450], ["#REF!", 1450], [7.5, 1450]])
    )
    assert "«07.05.2024» — это дата" in date["error"]
    assert "формула «=5+2.5» не вычислена" in formula["error"]
    assert "ошибка Excel «#REF!»" in fault["error"]
    assert good["drive"] == DRIVE


def test_a_formula_counts_by_its_saved_value(batch, book):
    def computed(parts):
        parts[SHEET] = parts[SHEET].replace(b"</f><v></v>", b"</f><v>7.5</v>").replace(b"</f><v/>", b"</f><v>7.5</v>")

    assert batch(repacked(book([HEADER, ["=5+2.5", 1450]]), computed)).drives == [DRIVE]


def test_a_merged_header_of_three_rows_under_a_merged_title(batch, book):
    rows = [
        ["Ведомость приводов"],
        ["Машина", "Электродвигатель", None, "Диаметр вала", None, "Подшипник"],
        [None, "мощность", "частота вращения", "двигателя", "машины", "температура"],
        [None, "Вт", "об/мин", "мм", None, "°C"],
        ["Мешалка", 7500, 1450, 38, 35, 80],
    ]
    result = batch(book(rows, "A1:F1", "A2:A4", "B2:C2", "D2:E2", "D4:E4"))
    assert [drive | {"machine": 0} for drive in result.drives] == [
        DRIVE | {"shaft1_mm": 38, "shaft2_mm": 35, "machine": 0}
    ]
    assert "«Подшипник: температура, °C»" in result.summary
    assert "над заголовком в расчёт не вошли: «Ведомость приводов»" in result.summary


def test_merged_cells_in_the_data(batch, book):
    rows = [[*HEADER, "d1", "d2"], ["Цех 1"], [7.5, 1450, 38, 35], [None, None, 40], [750, None, 38, 35]]
    first, second, third = batch(book(rows, "A2:D2", "A3:A4", "B3:B4", "C4:D4", "A5:B5"))
    assert first["drive"] == DRIVE | {"shaft1_mm": 38, "shaft2_mm": 35}
    assert second["drive"] == DRIVE | {"shaft1_mm": 40, "shaft2_mm": 40}
    assert any("Из объединённых ячеек" in each for each in second["assumptions"])
    assert "объединена с соседней" in third["error"]


def test_every_visible_sheet_is_read_or_named(batch, book):
    made = book([["Пояснения к ведомости"]])
    for name, rows in {"Цех 1": [HEADER, [7.5, 1450]], "Цех 2": [["T, Н·м"], [98]], "Старое": [["T"], [1]]}.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    sheet.sheet_state = "hidden"
    made.create_sheet("Пустой")
    result = batch(made)
    assert [(row["sheet"], row["drive"]) for row in result] == [("Цех 1", DRIVE), ("Цех 2", {"torque_nm": 98})]
    assert "Лист «Sheet» пропущен" in result.summary
    assert "Лист «Старое» скрыт" in result.summary
    assert batch(made, sheet="старое").drives == [{"torque_nm": 1}]
    with pytest.raises(InputError, match="Есть: «Sheet», «Цех 1»"):
        batch(made, sheet="Цех 3")


def test_a_workbook_from_another_program(batch, book):
    """Prefixed tags, cells with no address, rich text, and the name that 1С gives to the strings."""
    strings = "<si><r><t>Мощность,</t></r><r><t>_x000D_\nкВт</t></r><rPh><t>x</t></rPh></si><si><t>Обороты</t></si>"
    rows = (
        '<x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c></x:row>'
        "<x:row><x:c><x:v>7.5</x:v></x:c><x:c><x:v>1.45E3</x:v></x:c></x:row>"
    )
    assert batch(with_sheet(book, rows, strings, "xl/SharedStrings.xml")).drives == [DRIVE]


@pytest.mark.parametrize(
    "change",
    [
        lambda parts: parts.update({SHEET: parts[SHEET][:-40]}),
        lambda parts: parts.pop(SHEET),
        lambda parts: parts.update({SHEET: b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}),
        lambda parts: parts.update({SHEET: parts[SHEET].replace(b"7.5", b"seven")}),
    ],
)
def test_a_damaged_workbook_is_refused(batch, book, change):
    with pytest.raises(InputError, match="повреждена"):
        batch(repacked(book([HEADER, [7.5, 1450]]), change))


def test_a_small_file_that_unpacks_large_is_refused(batch, book):
    packed = repacked(book([HEADER]), lambda parts: parts.update({SHEET: b" " * 3_000_000}))
    assert len(packed) < 20_000
    with pytest.raises(TooLarge, match="в распакованном виде больше 2 МБ"):
        batch(packed, limits=Limits(rows=10, file_mb=1, unpacked_mb=2, advice=""))


def test_too_many_rows_on_all_sheets_together(batch, book):
    made = book([HEADER, *[[7.5, 1450]] * 3])
    made.copy_worksheet(made.active)
    with pytest.raises(TooLarge, match="больше 5 строк"):
        batch(made, limits=Limits(rows=5, file_mb=1, unpacked_mb=1, advice=""))
