"""XLS, ODS, and the HTML and XML that accounting programs save as .xls."""

import io
import struct
from datetime import datetime

import pytest
import xlwt

from assistant.batch.settings import Limits, TooLarge
from tests.assistant.batch.books import COVERED, Error, Shown, Span, flat_ods, html, ods, packed, xls, xml2003
from tools.base.errors import InputError

HEADER = ["Мощность, кВт", "Частота вращения, об/мин"]
DRIVE = {"power_kw": 7.5, "speed_rpm": 1450}
BOOKS = [xls, ods, flat_ods, xml2003]
each_format = pytest.mark.parametrize("saved", [*BOOKS, html])


@each_format
def test_merged_titles_headings_and_values(batch, saved):
    rows = [
        [Span("Ведомость", across=4), COVERED, COVERED, COVERED],
        [],
        [Span("t, °C", down=2), Span("Двигатель", across=3), COVERED, COVERED],
        [COVERED, Span("P, кВт", across=2), COVERED, "n, об/мин"],
        [Span(110, down=2), Span(7.5, across=2), COVERED, 1450],
        [COVERED, Span("7,5", across=2), COVERED, "1 450"],
        [None, Span(7.5, across=2), COVERED, 1450],
    ]
    hot = DRIVE | {"temperature_c": 110}
    assert [(row["row"], row["drive"]) for row in batch(saved({"Лист": rows}))] == [(5, hot), (6, hot), (7, DRIVE)]


@each_format
def test_an_error_a_date_and_a_shown_unit_are_not_lost(batch, saved):
    rows = [[*HEADER, "t, °C"], [7.5, 1450, Error()], [datetime(2024, 5, 7), 1450], [Shown(7500, "Вт"), 1450]]
    error, date, watts = batch(saved({"Лист": rows}))
    assert "«#REF!»" in error["error"]
    assert "«07.05.2024» — это дата" in date["error"]
    assert watts["drive"] == DRIVE


@pytest.mark.parametrize("saved", BOOKS)
def test_sheets_are_named_and_a_hidden_one_is_left(batch, saved):
    made = saved({"Цех": [HEADER, [7.5, 1450]], "Старое": [["T, Н·м"], [98]]}, hidden=["Старое"])
    result = batch(made)
    assert [(row["sheet"], row["drive"]) for row in result] == [("Цех", DRIVE)]
    assert "Лист «Старое» скрыт" in result.summary
    assert batch(made, sheet="Старое").drives == [{"torque_nm": 98}]


@each_format
def test_the_limit_of_rows_holds(batch, saved):
    with pytest.raises(TooLarge, match="больше 5 строк"):
        batch(saved({"Лист": [HEADER, *[[7.5, 1450]] * 6]}), limits=Limits(5, 1, 1, ""))


@pytest.mark.parametrize("saved", BOOKS)
def test_a_book_cut_short_is_refused(batch, saved):
    whole = saved({"Лист": [HEADER, *[[7.5, 1450]] * 100]})
    with pytest.raises(InputError, match="повреждена"):
        batch(whole[: len(whole) // 2])


def repeated(rows, columns):
    cell = f'<table:table-cell office:value-type="float" office:value="98" table:number-columns-repeated="{columns}"/>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


def test_repeats_in_ods_are_rows_and_keep_to_the_limits(batch):
    result = batch(ods({"Лист": [["T, Н·м", "d1"], repeated(2, 2), [50]]}))
    assert [(row["row"], *row["drive"].values()) for row in result] == [(2, 98, 98), (3, 98, 98), (4, 50)]
    with pytest.raises(TooLarge, match="больше 100 000 строк"):
        batch(ods({"Лист": [["T, Н·м"], repeated(10**9, 1)]}))
    with pytest.raises(InputError, match="больше 300 столбцов"):
        batch(ods({"Лист": [["T, Н·м"], repeated(1, 10**9)]}))


@pytest.mark.parametrize(
    "stored", [b"\3\0\0\0\0\0\xff\xff", bytes(8), struct.pack("<d", 110)], ids=["empty", "0", "110"]
)
@pytest.mark.parametrize("is_computed", [False, True])
def test_a_formula_in_xls_needs_a_value_or_a_book_that_was_computed(batch, stored, is_computed):
    book = xls({"Титул": [["Ведомость"]], "Лист": [["T, Н·м", "t, °C"], [98, xlwt.Formula("70+40")]]})
    book = book.replace(b"\3\0\0\0\0\0\xff\xff", stored)
    if is_computed:
        # Two records that nothing reads give their place to the name of the engine.
        unread = struct.pack("<6H", 0x40, 2, 0, 0x8D, 2, 0)
        assert unread in book
        book = book.replace(unread, struct.pack("<4HI", 0x1C1, 8, 0x1C1, 0, 80_000))
    (row,) = batch(book)
    expected = {3: None, 0: 110 if any(stored) else 0}[stored[0]]
    if is_computed or expected:
        assert (row["error"], row["drive"].get("temperature_c")) == (None, expected)
    else:
        assert "не вычислена" in row["error"]


def test_a_formula_in_ods_needs_its_value(batch):
    cell = '<table:table-row><table:table-cell table:formula="of:=90+8" office:value-type="float" office:value="{}">{}'
    rows = [(cell + "</table:table-cell></table:table-row>").format(*each) for each in ((0, ""), (98, "<text:p/>"))]
    stub, computed = batch(ods({"Лист": [["T, Н·м"], *rows]}))
    assert "формула «=90+8» не вычислена" in stub["error"]
    assert computed["drive"] == {"torque_nm": 98}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "cp1251", "koi8-r"])
@pytest.mark.parametrize("start", ['<meta charset="iso-8859-1">', "\n<!-- <table><td>1 -->", "Отчёт<br>"])
def test_a_page_is_known_by_any_start_in_any_encoding(batch, encoding, start):
    page = f"{start}<table><tr><th>{HEADER[0]}<th>Частота<br>вращения, мин<sup>-1</sup><tr><td>7,5<td>1&nbsp;450"
    assert batch(page.encode(encoding)).drives == [DRIVE]


def test_tables_within_tables_and_numbers_behind_rounded_ones(batch):
    framed = "<table><tr><td>1450</td></tr></table>"
    inner = f"<table><tr><td>{HEADER[0]}<td>{HEADER[1]}<td>d1<tr><td x:num='7.5'>8<td>{framed}<td>38</table>"
    assert batch(f"<table><tr><td>Меню<td>{inner}</table>").drives == [DRIVE | {"shaft1_mm": 38}]


def test_a_workbook_with_no_container_and_no_unicode_is_read_as_russian(batch):
    def record(code, data):
        return struct.pack("<HH", code, len(data)) + data

    title = "Момент, Н·м".encode("cp1251")
    cells = record(0x204, struct.pack("<4H", 0, 0, 0, len(title)) + title) + record(
        0x203, struct.pack("<3Hd", 1, 0, 0, 98)
    )
    start = record(0x409, struct.pack("<3H", 0, 0x10, 0)) + record(0x42, struct.pack("<H", 1252))
    styles = record(0x443, struct.pack("<BBH", 0, 0, 0xFFF4) + bytes(8))
    assert batch(start + styles + cells + record(0x0A, b"")).drives == [{"torque_nm": 98}]


def test_a_locked_book_and_another_document_say_so(batch):
    saved = io.BytesIO()
    xlwt.CompoundDoc.XlsDoc().save(saved, b"\0" * 5000)
    locked = saved.getvalue().replace(
        "Workbook\0".encode("utf-16-le") + bytes(16), "EncryptedPackage\0".encode("utf-16-le")
    )
    locked = locked.replace(bytes(30) + b"\x12\x00\x02", bytes(30) + b"\x22\x00\x02")
    manifest = {"content.xml": b"\x01", "META-INF/manifest.xml": "<encryption-data/>"}
    for content, cause in (
        (locked, "паролем"),
        (packed(manifest), "паролем"),
        (saved.getvalue().replace("Workbook".encode("utf-16-le"), "Document".encode("utf-16-le")), "не книга Excel"),
        (packed({"content.xml": "<a/>", "mimetype": "application/vnd.oasis.opendocument.text"}), "не таблица"),
    ):
        with pytest.raises(InputError, match=cause):
            batch(content)
