import pytest

from assistant.batch.headings import read_heading
from tools.drive.fields import Drive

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
