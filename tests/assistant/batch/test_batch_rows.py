import pytest

from assistant.batch import run
from assistant.chat import answer
from tools.api.registry import call

REQUESTS = [
    "центробежный насос, 15 кВт, 1460 об/мин, валы 48 и 42 мм",
    "ленточный конвейер, двигатель АИР132S6; вал редуктора 35 мм, нужна МУВП",
    "вентилятор 7,5 кВт, 2900 об/мин, вал 32 мм, температура от -30 до +40 °C, кроме ROTEX",
]


def test_a_row_gets_what_the_tool_gives(batch):
    drive = {"power_kw": 30, "speed_rpm": 250, "shaft1_mm": 70, "shaft2_mm": 65, "load": "light"}
    (row,) = batch("P, кВт;n;d1;d2;Нагрузка\n30;250;70;65;лёгкая")
    best, *others = call("select_coupling", drive).candidates
    assert (row["drive"], row["order_code"], row["status"]) == (drive, best.order_code, best.status)
    assert [each["order_code"] for each in row["alternatives"]] == [each.order_code for each in others[:3]]


def test_the_worked_example_of_the_gearex_catalog(batch):
    (row,) = batch("P, кВт;n;d1;d2;Нагрузка;Тип муфты\n30;250;70;65;light;GEAREX")
    # 9550·30/250 = 1146, times 1,25 is 1432,5 against 3500 N·m.
    assert (row["order_code"], row["torque_nm"]) == ("GEAREX FA 20 Ø70 Ø65", 1146)
    assert row["margins"]["rated_torque"] == 2.44


@pytest.mark.parametrize("header", ["Описание\n", "Что нужно цеху\n", ""])
def test_a_column_of_text_is_answered_as_the_chat_would(batch, header):
    for row, request in zip(batch(header + "\n".join(REQUESTS)), REQUESTS, strict=True):
        chat = answer(request)
        assert row["drive"] == chat.drive
        assert row["order_code"] in chat.reply


@pytest.mark.parametrize(
    "table",
    [
        '"Описание"\n"мешалка"," 250 Н·м"," валы 45 и 45"," 120 об/мин"',
        "Описание,\nмешалка, 250 Н·м, валы 45 и 45, 120 об/мин,\n,,,",
        'Описание\n"мешалка, 250 Н·м,\nвалы 45 и 45, 120 об/мин"',
        "1;мешалка, 250 Н·м, валы 45 и 45, 120 об/мин",
    ],
)
def test_a_sentence_survives_quotes_and_separators(batch, table):
    (drive,) = batch(table).drives
    assert drive.items() >= {"torque_nm": 250, "shaft1_mm": 45, "shaft2_mm": 45, "speed_rpm": 120}.items()


def test_text_beside_other_columns(batch):
    (row,) = batch(f"№;Что нужно;Температура, °C\n1;{REQUESTS[0]};45")
    assert (row["drive"]["shaft2_mm"], row["drive"]["temperature_c"]) == (42, 45)


def test_a_question_of_the_reader_is_an_error_and_a_stray_number_a_remark(batch):
    doubt, stray = batch("Описание\nнасос 15 кВт, 1.450 об/мин, вал 40\nнасос 15 кВт, 1450 об/мин, вал 40, ещё 777")
    assert doubt["order_code"] is None
    assert "1450 об/мин или 1,45 об/мин" in doubt["error"]
    assert "777" in " ".join(stray["remarks"])


def test_columns_that_disagree_stop_the_row(batch):
    same, other, text = batch("P, кВт;P, л.с.;n;Описание\n11;15;1460;\n11;20;1460;\n11;;1460;насос 22 кВт")
    assert (same["drive"]["power_kw"], same["error"]) == (11, None)
    assert "в столбце «P, кВт» — 11 кВт" in other["error"]
    assert "здесь 22 кВт" in text["error"]


def test_a_name_gives_the_machine_and_none_of_its_numbers(batch):
    known, unknown = batch("Оборудование;P, кВт;n\nДымосос ДН-12,5;75;985\nКвазитрон;75;985")
    assert known["drive"].keys() == {"machine", "power_kw", "speed_rpm"}
    assert "машины «Квазитрон» нет в списке" in unknown["remarks"][-1]


def test_what_a_note_adds_is_stated(batch):
    (row,) = batch("T, Н·м;d1;Примечание\n98;38;с реверсом, температура 50 °C, вал 40")
    assert row["drive"] == {"torque_nm": 98, "shaft1_mm": 38, "reversing": True, "temperature_c": 50}
    assert "учтено: реверс — да; температура — +50 °C" in row["remarks"][-2]
    assert "не учтено: диаметр ведущего вала — 40 мм" in row["remarks"][-1]


def test_a_column_of_motors(batch):
    named, diesel, unknown = batch("Тип двигателя;T, Н·м\nАИР160S4;\nдизель;98\nSiemens 1LE1;")
    assert named["drive"].items() >= {"power_kw": 15, "shaft1_mm": 48}.items()
    assert diesel["drive"]["driver"] == "diesel"
    assert "нет в таблицах" in unknown["error"]


def test_a_flag_that_is_neither_yes_nor_no_stops_the_row(batch):
    yes, dash, maybe = batch("T, Н·м;Взрывозащита\n98;ДА\n98;-\n98;уточнить")
    assert (yes["drive"]["atex"], dash["drive"]) == (True, {"torque_nm": 98})
    assert "нужно «да» или «нет»" in maybe["error"]


def test_the_gearbox(batch):
    after, unsaid = batch("P, кВт;n;i;Место муфты;Вал двигателя;Вал машины\n3;1500;10;после;28;45\n3;1500;10;;28;25")
    assert after["torque_nm"] == pytest.approx(191)
    assert "shaft1_mm" not in after["drive"]
    assert "принята перед редуктором" in unsaid["remarks"][-1]


def test_no_shaft_gives_a_size_and_no_fit_gives_reasons(batch):
    sized, huge = batch("T, Н·м;n;d1\n98;1460;\n90000000;1460;100")
    assert (sized["status"], sized["order_code"], bool(sized["name"])) == ("incomplete", None, True)
    assert "диаметры валов" in sized["remarks"][0]
    assert (huge["status"], huge["order_code"], len(huge["remarks"])) == ("none", None, 3)


def test_installed_couplings(batch):
    holds, weak, bare, old, empty = batch(
        "Муфта;T, Н·м;n;Коэффициент режима;d1\nмувп 250-40-1;100;970;2;\nМУВП 250-40-1;200;970;2;\n"
        "gearex fa10 ф50 ф50;;;;\nМЗ-3 ГОСТ 5006-55;200;970;2;40\n;100;970;2;40"
    )
    assert (holds["status"], holds["margins"]["rated_torque"]) == ("pass", 1.25)
    assert holds["order_code"] == holds["installed_code"] == "МУВП 250-40-1 У3 ГОСТ 21424-93"
    assert (weak["status"], weak["margins"]["rated_torque"]) == ("fail", 0.62)
    assert weak["order_code"] == "МУВП 500-40-1 У3 ГОСТ 21424-93"
    assert (bare["status"], bare["order_code"]) == ("unchecked", "GEAREX FA 10 Ø50 Ø50")
    assert (old["status"], old["margins"]["rated_torque"]) == ("unknown", 7.72)
    assert bare["alternatives"]
    assert empty["status"] == "ok"


@pytest.mark.parametrize("header", ["Муфта", "Описание"])
@pytest.mark.parametrize("code", ["N-EUPEX B 140", "МЗП-4", "МЗ-17", "Муфта 160-32 ГОСТ 20720-81"])
def test_a_coupling_that_is_not_held_gets_one_line_and_a_selection(batch, header, code):
    named, plain = batch(f"T, Н·м;n;d1;{header}\n98;970;40;{code}\n98;970;40;")
    assert (named["status"], named["error"], named["order_code"]) == ("ok", None, plain["order_code"])
    assert sum("проверить её не могу" in each for each in named["remarks"]) == 1


def test_a_strange_name_is_passed_over_but_not_a_typo_or_a_row_with_no_drive(batch):
    strange, typo, bare = batch("T, Н·м;n;d1;Муфта\n98;970;40;Bibby\n98;970;40;ROTEX 39\n;;;N-EUPEX B 140")
    assert [each["status"] for each in (strange, typo, bare)] == ["ok", "error", "error"]
    assert "«Bibby» я не узнал" in strange["remarks"][0]


@pytest.mark.parametrize("cell", ["ТКГ-300", "ткг 300", "ТКГ-300 (2 шт.)", "шкив 300", "колодочный, шкив Ø300"])
def test_a_column_of_brakes_gives_the_drum(batch, cell):
    (row,) = batch(f"Машина;Двигатель;d1;d2;Тормоз\nподъём крана;MTF 411-6;65;50;{cell}")
    assert row["drive"]["brake_drum_mm"] == 300
    assert "шкивом Ø300" in " ".join(row["remarks"])


def test_a_brake_with_no_type_is_named_as_left_out(batch):
    some, none = batch("T, Н·м;n;d1;Тип тормоза\n98;970;40;есть\n98;970;40;нет")
    assert ("не марка тормоза" in some["remarks"][-1], none["remarks"]) == (True, [])


@pytest.mark.parametrize("cell", ["EB 300-50", "ТКГ-300, 500 Н·м"])
def test_a_brake_that_is_read_in_part_gets_a_remark(batch, cell):
    (row,) = batch(f"T, Н·м;n;d1;Тормоз\n98;970;40;{cell}")
    assert (row["drive"]["torque_nm"], "понято не всё" in row["remarks"][-1]) == (98, True)


def test_a_position_is_a_label_and_is_not_read(batch):
    result = batch("Позиция;T, Н·м;Цех\nнасос 15 кВт;98;2")
    assert result.drives == [{"torque_nm": 98}]
    assert "Не поняты и оставлены как есть: «Цех»." in result.summary


def test_both_ends_of_a_range_are_checked(batch):
    # GEAREX is rated from −20 to +80 °C.
    mild, cold = batch("Муфта;T, Н·м;n;t, °C\nGEAREX FA 10;100;970;-10…+60\nGEAREX FA 10;100;970;-30…+60")
    assert (mild["status"], cold["status"], cold["order_code"]) == ("pass", "fail", None)


def test_a_fault_of_ours_in_one_row_loses_no_other(output, monkeypatch):
    real = run.answer
    monkeypatch.setattr(run, "answer", lambda memory, code: 1 / (memory.drive["torque_nm"] - 98) and real(memory, code))
    data, summary = output("T, Н·м;d1\n98;40\n99;40", "json")
    assert len(data.splitlines()) == 2
    assert "Строка 2. Сбой программы" in summary
    assert "ошибка: 1" in summary
