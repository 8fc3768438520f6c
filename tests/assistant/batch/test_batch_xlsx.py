import io
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import load_workbook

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


def edited(book, old, new, part=SHEET):
    def change(parts):
        assert old in parts[part]
        parts[part] = parts[part].replace(old, new)

    return repacked(book, change)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"</worksheet>", b"<controls><from><xdr:row>1</xdr:row></from></controls></worksheet>"),
        (b'<mergeCell ref="C2:C3"', b"<mergeCell xmlns='urn:x' ref = '$c$3:$c$2'"),
        (b'<mergeCell ref="C2:C3"', b'<mergeCell ref="C2:C3"/><mergeCell ref="C3:D3"'),
        (b'<c r="A2"', b'<c s="" r="A2"'),
        (b'<c r="A2" t="n"><v>7.5</v>', b'<c r="" t=""><v> 7,5 </v>'),
        (b't="n"><v>7.5</v>', b't="inlineStr"><v>7.5</v><is><t>7.5</t></is>'),
        (b't="n"><v>7.5</v>', b't="inlineStr"><v>0</v><is><t>7.5</t></is>'),
        (b't="n"><v>7.5</v>', b"><is><t>7.5</t></is>"),
    ],
)
def test_other_programs_markup_changes_no_figure(batch, book, old, new):
    made = book([[*HEADER, "t, °C"], [7.5, 1450, 110], [7.5, 1450]], "C2:C3")
    assert batch(edited(made, old, new)).drives == [DRIVE | {"temperature_c": 110}] * 2


def test_merges_are_found_in_a_part_in_utf_16(batch, book):
    made = book([[*HEADER, "t, °C"], [7.5, 1450, 110], [7.5, 1450]], "C2:C3")
    packed = repacked(made, lambda parts: parts.update({SHEET: parts[SHEET].decode().encode("utf-16")}))
    assert batch(packed).drives[1]["temperature_c"] == 110


def test_a_zero_stored_for_a_formula_counts_only_if_the_book_was_computed(batch, book):
    def change(parts, awaits=b"1"):
        cells = b'<c r="C2"><f t="array" ref="C2:C3">70+40</f><v>0</v></c>', b'<c r="C3"><v>0</v></c>'
        for number, cell in enumerate(cells, 2):
            parts[SHEET] = parts[SHEET].replace(b'<c r="C%d" t="n"><v>1</v></c>' % number, cell)
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'OnLoad="1"', b'OnLoad="%b"' % awaits)

    made = book([[*HEADER, "t, °C"], [7.5, 1450, 1], [7.5, 1450, 1], [7.5, 1450, 0]])
    first, second, plain = batch(repacked(made, change))
    assert all("формула «=70+40» не вычислена" in each["error"] for each in (first, second))
    assert plain["drive"]["temperature_c"] == 0
    assert batch(repacked(made, lambda parts: change(parts, b"0"))).drives == [DRIVE | {"temperature_c": 0}] * 3


def test_a_report_on_a_grid_of_narrow_columns(batch, output, book):
    """As 1С lays it out. The second table has another grid, and the last row two values under one heading."""
    rows = [
        ["Машина", None, HEADER[0], None, HEADER[1], None],
        ["Насос", None, 7.5, None, None, 1450],
        [HEADER[1], None, None, HEADER[0], "Валы", None],
        [1450, None, None, 7.5, 38, 35],
    ]
    made = book(rows, "A1:B1", "C1:D1", "E1:F1", "A2:B2", "C2:D2", "A3:C3", "E3:F3", "A4:C4")
    result = batch(made)
    assert [drive.pop("machine", None) is None for drive in result.drives] == [False, True]
    assert result.drives == [DRIVE, DRIVE | {"shaft1_mm": 38, "shaft2_mm": 35}]
    assert output(made, "csv")[0].decode("utf-8-sig").startswith(f"Машина;{HEADER[0]};{HEADER[1]};")


def test_a_second_value_under_a_widened_heading_is_not_lost(batch, book):
    rows = [["T, Н·м", None], *[["Итого"]] * 260, [98, 120]]
    assert "«98 | 120» не читается" in batch(book(rows, "A1:B1"))[0]["error"]


def test_a_merge_to_the_sheets_edge_does_not_widen_the_result(output, book):
    made = edited(
        book([["Ведомость"], HEADER, ["Линия розлива"], [7.5, 1450]], "A1:C1"),
        b'ref="A1:C1"',
        b'ref="A1:XFD1"/><mergeCell ref="A3:XFD3"/><mergeCell ref="B2:XFD2"/><mergeCell ref="B4:XFD4"',
    )
    assert load_workbook(io.BytesIO(output(made, "xlsx")[0])).active["C1"].value == "Код заказа"


@pytest.mark.parametrize("total", ["Итог", "Общий итог", "Цех 1 Итог", "Итого по цеху:", "Grand Total"])
def test_a_total_is_no_drive_even_with_its_speeds_added_up(batch, book, total):
    rows = [["Наименование", *HEADER], [None, 7.5, 1450], [total, "=SUBTOTAL(109,B2)"], [total, 15, 2900]]
    assert batch(book(rows)).drives == [DRIVE]


def test_the_head_of_a_group_is_skipped_and_a_drive_that_lacks_figures_is_not(batch, book):
    rows = [["Цех №1", 15], ["Водозабор", 15], ["А", 7.5, 1450], ["Б", 7.5, 1450], ["В", 11], ["Г", 7.5, 1450], ["Д"]]
    made = book([["Наименование", *HEADER], *rows])
    for number in (4, 5, 7):
        made.active.row_dimensions[number].outlineLevel = 1
    assert [(row["row"], bool(row["error"])) for row in batch(made)] == [(4, 0), (5, 0), (6, 1), (7, 0), (8, 1)]
    assert batch("Цех;P, кВт;n\nЦех 1;;\nЦех 1;15;").drives == [{"power_kw": 15}]


@pytest.mark.parametrize("cells", ["15,000\t1 460,000", "15.000\t1,460.000", "15,000\t1.460,000"])
def test_groups_of_thousands_show_the_decimal_sign(batch, cells):
    assert batch("\t".join(HEADER) + "\n" + cells).drives == [{"power_kw": 15, "speed_rpm": 1460}]
