import csv
import io
import tracemalloc
from datetime import datetime, time
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from assistant.batch import files, run
from assistant.batch.outcome import Outcome
from assistant.batch.output import HEADINGS
from assistant.batch.settings import Settings

TABLE = "Инв. №\tP, кВт\tn\td1\tМуфта\n00123\t7.5\t1450\t38\tGEC\n00124\tмного\t1450\t38\t\nИтого\t7.5\t\t\t"
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1", "＝1+1"]


def csv_rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=";"))


def test_csv_is_for_russian_excel(output):
    data, _ = output(TABLE, "csv")
    header, good, bad, total = csv_rows(data)
    assert data.startswith(b"\xef\xbb\xbf") and data.endswith(b"\r\n")
    assert header == ["Инв. №", "P, кВт", "n", "d1", "Муфта", *HEADINGS]
    assert good[:5] == ["00123", "7,5", "1450", "38", "GEC"]
    assert good[5].startswith("арт. 2006")
    assert good[header.index("Момент на муфте, Н·м")] == "49,4"
    assert (bad[1], bad[6]) == ("много", "ошибка")
    assert "«много»" in bad[header.index("Замечания")]
    assert (total[0], total[6]) == ("Итого", "пропущена")


def test_a_doubtful_number_stays_text_in_excel(output, batch):
    data, _ = output("P, кВт;n\n15;1,450", "csv")
    assert csv_rows(data)[1][:2] == ["15", "'1,450"]
    assert "как 1450 и как 1,45" in batch(data)[0]["error"]


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers(output, book):
    result = load_workbook(io.BytesIO(output(TABLE, "xlsx")[0]))
    header, good, _, _ = result["Муфты"].values
    assert good[:5] == ("00123", 7.5, 1450, 38, "GEC")
    assert good[header.index("Момент на муфте, Н·м")] == 49.4
    assert result["Муфты"].row_dimensions[2].height > 30
    assert "«Инв. №»" in " ".join(row[0] for row in result["Сводка"].values)

    made = book([["T, Н·м", "Дата ремонта", "Износ"], [98, datetime(2024, 5, 7), 0.3]])
    made.active["C2"].number_format = "0%"
    sheet = load_workbook(io.BytesIO(output(made, "xlsx")[0])).active
    assert (sheet["B2"].value, sheet["C2"].value, sheet["C2"].number_format) == (datetime(2024, 5, 7), 0.3, "0%")


def test_xlsx_keeps_markup_spaces_and_flags(output, book):
    own = (98, ' <a> & "b" ]]>\n ', True, time(6, 30))
    made = book([["T, Н·м", "Цех", "Резерв", "Смена"], own])
    made.active.title = "Сводка"
    first, summary = load_workbook(io.BytesIO(output(made, "xlsx")[0])).worksheets
    assert list(first.values)[1][:4] == own
    assert summary["A1"].value.startswith("Приводов: 1")


def test_no_text_becomes_a_formula(output):
    table = "T, Н·м;=A1;Двигатель\n" + "".join(f'98;"{text}";"{text}"\n' for text in [*FORMULAS, "a\x07b"])
    cells = [cell for row in csv_rows(output(table, "csv")[0]) for cell in row]
    assert [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@", "＝"))] == []
    assert "'=1+1" in cells

    data, _ = output(table, "xlsx")
    assert b"<f>" not in ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert [row[1] for row in load_workbook(io.BytesIO(data)).active.values] == ["=A1", *FORMULAS, "a b"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_result_can_be_run_again(output, batch, kind):
    table = "Машина;P, кВт;n;d1;t, °C\nНасос;7,5;1450;38;-10…+45\nМешалка;много;1450;38;\nИтого;7,5;;;"
    once, _ = output(table, kind)
    assert [(row["drive"], row["order_code"]) for row in batch(once)] == [
        (row["drive"], row["order_code"]) for row in batch(table)
    ]
    assert output(once, "csv")[0] == output(table, "csv")[0]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_rows_are_not_held_in_memory(tmp_path, monkeypatch, book, kind):
    monkeypatch.setattr(run, "answer", lambda memory, _: Outcome(memory.drive, status="ok", remarks=["я" * 2000]))

    def peak_bytes(count):
        path, rows = tmp_path / "table", [["T, Н·м", "Цех"], *([98 + each, 5] for each in range(count))]
        if kind == "xlsx":
            book(rows).save(path)
        else:
            path.write_text("\n".join(f"{first};{second}" for first, second in rows), encoding="utf-8")
        tracemalloc.start()
        with run.open_job(path, Settings(workers=1)) as job, (tmp_path / "out").open("wb") as file:
            files.write(job, file, kind, lambda *_: None)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    peak_bytes(1)
    # A row that stayed would take over 4 kB.
    assert peak_bytes(600) - peak_bytes(300) < 300 * 1500
