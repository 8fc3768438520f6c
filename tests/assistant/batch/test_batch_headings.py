import pytest

from assistant.batch.headings import read_heading
from assistant.batch.request import read_row
from assistant.batch.run import open_job
from assistant.batch.settings import Settings
from tools.drive.fields import FIELDS, Drive

HEADINGS = {
    ("power_kw", "kw"): "Мощность, кВт | МОЩНОСТЬ (КВТ) | N, кВт | Pдв [kW] | кВт | Двигатель, кВт | Мощность_кВт"
    " | Установленная мощность, кВт* | Мощность эл. двигателя P, кВт | Power, kW | Мощность, kBт",
    ("power_kw", "w"): "Мощность, Вт | p, вт",
    ("power_kw", "metric_hp"): "Мощ- ность, л.с. | Мощность, л/с",
    ("speed_rpm", "rpm"): "N, об/мин | Обороты | Число оборотов в минуту | Частота вращения n, об./мин. | speed, rpm",
    ("speed_rpm", "per_minute"): "n, мин-1 | n, мин⁻¹ | n, 1/мин | n, мин??",
    ("speed_rpm", "rps"): "Частота вращения, об/с | Оборотов в секунду | Обороты об/с",
    ("speed_rpm", "rad_s"): "ω, с-1 | Угловая скорость, рад/с",
    ("torque_nm", "nm"): "T, Н·м | t, нм | Крутящий момент (Н*м) | М кр, Н м",
    ("torque_nm", "kgfm"): "Мкр, кгс·м",
    ("torque_nm", "knm"): "Момент, кН·м",
    ("temperature_c", "celsius"): "T, °C | Температура окружающей среды, °С",
    ("temperature_c", "kelvin"): "Т, К",
    ("shaft1_mm", "mm"): "d1, мм | Диаметр вала двигателя, мм | Ведущий вал, мм | Вал, мм двигателя",
    ("shaft2_mm", "inch"): "Вал насоса (дюймы)",
    ("starts_per_hour", "per_hour"): "Пусков в час | Z, 1/ч",
    ("starts_per_hour", "per_day_period"): "Число включений в сутки",
    ("start_torque_ratio", ""): "Мп/Мн",
    ("start_torque_ratio", "times"): "Кратность пускового момента",
    ("angular_deg", "mm_per_m"): "Перекос, мм/м",
    ("code", ""): "Муфта | Установленная муфта | Код муфты",
    ("text", ""): "Описание привода | ЗАПРОС",
}
FOREIGN = (
    "Мощность освещения, кВт | Мощность, кВА | Коэффициент мощности | Частота, Гц | Частота вращения, тыс. об/мин"
    " | n, с-1 | ω | U, В | I, А | P, МПа | m, кг | Температура подшипника, °C | Длина вала, мм | Диаметр шкива"
    " | Угол, град | Запас | Шпонка | Момент затяжки, Н·м | Расчётный момент, Н·м | Обороты на выходе | № п/п"
    " | Момент, Н·м ×10³ | Момент, 10 Н·м | Диаметр выходного вала, мм"
)


@pytest.mark.parametrize(("meaning", "titles"), HEADINGS.items())
def test_a_heading_gives_its_field_and_unit(meaning, titles):
    assert {title: read_heading(title)[:2] for title in titles.split(" | ")} == dict.fromkeys(
        titles.split(" | "), meaning
    )


def test_a_heading_that_only_resembles_ours_is_not_understood():
    assert [title for title in FOREIGN.split(" | ") if read_heading(title).role] == []


def test_every_field_is_known_by_its_name_and_by_its_title():
    for name, info in Drive.model_fields.items():
        assert read_heading(name.upper()).role == name
        # «Тип двигателя» mostly heads designations, and the motor's column takes «дизель» too.
        assert read_heading(info.title).role == ("motor" if name == "driver" else name)


@pytest.mark.parametrize(
    ("table", "drive"),
    [
        ("P;n;d1;d2\n15;1460;48;42", {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": 42}),
        ("P;N;D1\n15;1460;48", {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48}),
        ("N;n;t\n15;1460;40", {"power_kw": 15, "speed_rpm": 1460, "temperature_c": 40}),
        ("N;T;n\n1;98;1460", {"torque_nm": 98, "speed_rpm": 1460}),
        ("P;n;T\n15;1460;98", {"power_kw": 15, "speed_rpm": 1460}),
        ("T, Н·м;Вал;Вал\n98;48;42", {"torque_nm": 98, "shaft1_mm": 48, "shaft2_mm": 42}),
        ("T, Н·м;Валы, мм\n98;48/42", {"torque_nm": 98, "shaft1_mm": 48, "shaft2_mm": 42}),
        ("Мощность насоса, кВт;Мощность двигателя, кВт;n\n11;15;1460", {"power_kw": 15, "speed_rpm": 1460}),
        ("Код;T, Н·м;Режим работы;Частота\nН-101;98;S1;50", {"torque_nm": 98}),
        ("T, Н·м;Режим работы;Место муфты\n98;тяжелый;до", {"torque_nm": 98, "load": "heavy", "after_gearbox": False}),
    ],
)
def test_what_a_heading_leaves_open_is_settled_by_the_table(batch, table, drive):
    (row,) = batch(table)
    assert (row["drive"], row["error"]) == (drive, None)


def test_a_column_that_is_not_understood_is_named(batch):
    result = batch("Цех;Мощность, кВА;T, Н·м\n5;20;98")
    assert "«Цех», «Мощность, кВА» (единица не подходит" in result.summary
    assert "«Цех»" in result[0]["assumptions"][0]
    assert "«Мощность, кВА»: не учтён" in result[0]["remarks"][-1]


@pytest.mark.parametrize("title", ["Обороты на выходе", "Температура летом, °C"])
def test_a_column_that_may_matter_gets_a_remark_in_each_row(batch, title):
    assert f"«{title}»: не учтён" in batch(f"T, Н·м;{title}\n98;70")[0]["remarks"][-1]


def test_an_assumed_unit_is_stated(batch):
    (row,) = batch("Мощность;Обороты\n15;1460")
    assert row["assumptions"][0] == "Столбец «Мощность»: единица не названа, принято кВт."


def test_a_shaft_column_is_read_or_remarked_on():
    assert read_heading("Ø вала мех., мм").role == "shaft2_mm"
    assert read_heading("Ø вала ПУ-3, мм").cause == "неясно, чей это вал"
    assert not read_heading("Длина вала, мм").cause


# Fields, each under headings as a plant would write them: the cell, and what it means.
PLAIN_WORDS = {
    "outdoors": [("На улице", "да", True), ("Размещение", "улица", True), ("Место установки", "в помещении", False)],
    "hours_per_day": [
        *((title, "16", 16) for title in ("Часов в сутки", "Время работы, ч/сут", "Режим работы, ч/сут")),
        ("Часов работы в день", "8 ч", 8),
        ("Наработка в сутки, ч", "24", 24),
    ],
    "spacer": [("Проставка", "да", True), ("Со вставкой", "нет", False), ("Проставка, мм", "нет", False)],
    "gap_mm": [("Проставка", "140", 140), ("Длина проставки, мм", "180", 180)],
    "shaft1_length_mm": [("Длина вала двигателя, мм", "110", 110), ("L вала 1, см", "11", 110)],
    "shaft2_length_mm": [("Длина конца вала насоса", "82", 82), ("Длина вала редуктора, мм", "58", 58)],
    "shaft1_end": [("Тип вала двигателя", "конус 1:10", "cone"), ("Конец вала двигателя", "цил.", "cylinder")],
    "shaft2_end": [("Форма конца вала 2", "шлицы", "spline"), ("Исполнение вала редуктора", "Конический", "cone")],
    "shaft1_mm": [("Конец ведущего вала", "48", 48), ("Конец вала двигателя, мм", "Ø48", 48)],
    "shafts_fixed": [("Валы изготовлены", "да", True), ("Валы готовы", "+", True)],
    "brake_drum": [("Тормозной шкив", "есть", True), ("Тормозной шкив, мм", "нет", False)],
    "brake_drum_mm": [("Тормозной шкив", "Ø300", 300), ("Диаметр тормозного барабана, мм", "200", 200)],
    "brake_disc_mm": [("Тормозной диск", "Ø400", 400), ("Диск тормоза, мм", "315", 315)],
    "brake_torque_nm": [("Момент тормоза, кН·м", "0,5", 500), ("Мторм, Н·м", "250", 250)],
    "gearbox": [("Редуктор", "Ц2У-200-25", "Ц2У-200-25"), ("Тип редуктора", "NMRV 063-30", "NMRV 063-30")],
    "speed_max_rpm": [("Макс. обороты", "3000", 3000), ("nmax, об/мин", "3600", 3600)],
    "temperature_min_c": [("Мин. температура, °C", "-40", -40), ("tmin, °C", "−25", -25)],
    "temperature_max_c": [("Температура макс., °C", "+45", 45), ("tmax, °C", "60", 60)],
}


@pytest.fixture
def taken(tmp_path):
    """What the rows of a table state, before any tool has judged it."""

    def read(table):
        (tmp_path / "table").write_text(table, encoding="utf-8")
        with open_job(tmp_path / "table", Settings()) as job:
            requests = [read_row(line.row, line.layout) for line in job.parts[0].table.lines()]
        assert not any(each.errors for each in requests), table
        return [each.memory.drive for each in requests]

    return read


@pytest.mark.parametrize("name", PLAIN_WORDS)
def test_a_field_is_known_in_a_plants_own_words(taken, name):
    for title, cell, value in PLAIN_WORDS[name]:
        assert taken(f"T, Н·м;{title}\n98;{cell}") == [{"torque_nm": 98, name: value}], title


@pytest.mark.parametrize("name", FIELDS)
def test_every_field_can_be_given_in_a_sheet(taken, name):
    row = FIELDS[name]
    if row.limits:
        cases = [(str(value), value) for value in [0.9 if name == "efficiency" else max(row.limits[0], 12)]]
    elif row.choices:
        cases = [(title, value) for value, title in row.choices.items()]
    else:
        cases = [("да", True), ("нет", False)] if row.is_flag else [(row.example or "crusher",) * 2]
    for title in (name, Drive.model_fields[name].title):
        for cell, value in cases:
            other = "Мощность, кВт" if name == "torque_nm" else "T, Н·м"
            assert taken(f"{other};{title}\n98;{cell}")[0].get(name) == value, (title, cell)


def test_one_column_may_hold_words_and_sizes(taken):
    found = taken("T, Н·м;Тормозной шкив;Тормозной диск;Редуктор\n98;да;нет;нет\n98;300;;есть")
    assert found == [{"torque_nm": 98, "brake_drum": True}, {"torque_nm": 98, "brake_drum_mm": 300}]


def test_a_site_that_is_an_address_is_not_read_as_indoors(taken):
    assert taken("T, Н·м;Место установки;Наработка, ч\n98;корпус 2;12") == [{"torque_nm": 98}]
