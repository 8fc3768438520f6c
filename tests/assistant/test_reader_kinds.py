"""Each kind of message, with the drive that a person would read from it."""

import pytest

from assistant.reader import read
from assistant.reader.lexicon import entries
from tools.drive.machines import machines

# A message, and all that it says: P kW, n rpm, T N·m, the shafts d1 and d2, and other fields by name.
SHORT = {"P": "power_kw", "n": "speed_rpm", "T": "torque_nm", "d1": "shaft1_mm", "d2": "shaft2_mm"}
SHORT |= {"l1": "shaft1_length_mm", "l2": "shaft2_length_mm"}
UNITS = {
    "0,25 МВт, 990 мин⁻¹": "P=250 n=990",
    '20 hp, 1750 rpm, shaft 1 5/8"': "P=14.914 n=1750 d1=41.275",
    "двигатель 10 л/с": "P=7.355",
    "момент 150 000 Н·мм, 24 об/с": "T=150 n=1440",
    "ω = 150 с⁻¹, P = 5,5 кВт, d = 32": "n=1432.39 P=5.5 d1=32",
    "n = 24 с-1": "n=1440",
    "Кр=1,4 Т=320 Н*м n=95 d=45": "service_factor=1.4 T=320 n=95 d1=45",
    "момент 1,5 тс·м": "T=14710",
    "момент 2500 кгс·см": "T=245.17",
    "Т = 95·10^3 Н·мм": "T=95",
    "валы 1 1/8 и 1 3/8 дюйма": "d1=28.575 d2=34.925",
    "вал дюйм с четвертью": "d1=31.75",
    "три четверти дюйма вал": "d1=19.05",
    "угол перекоса 1°15'": "angular_deg=1.25",
    "расцентровка 15 соток, излом 0,1 мм на 100 мм": "radial_mm=0.15 angular_deg=0.0573",
    "осевой ход ±2 мм": "axial_mm=2",
    "пуск каждые 3-4 минуты": "starts_per_hour=20",
    "пуск раз в полчаса": "starts_per_hour=2",
    "240 пусков в сутки": "starts_per_hour=10",
    "тяговое усилие 2 т, скорость ленты 30 м/мин, барабан 500": "pull_kn=19.613 belt_speed_ms=0.5 drum_mm=500",
    "GD2 двигателя 0,4 кгс·м2": "drive_inertia_kgm2=0.1",
    "пусковой момент 250% от номинального": "start_torque_ratio=2.5",
    "с двукратным запасом": "service_factor=2",
}
NUMBERS = {
    "семь с половиной киловатт, тысяча четыреста сорок оборотов в минуту": "P=7.5 n=1440",
    "движок пятнашка на полторы тыщи": "P=15 n=1500",
    "2,5 тыс. Нм, 1,5 тыс. об/мин": "T=2500 n=1500",
    "cos φ 0,85, 1 200 Н-м": "T=1200",
    "2018 года выпуска, 2 940 об/мин": "n=2940",
    "валы 100 110 132 кВт": "d1=100 d2=110 P=132",
    "15 кВт 1460 48 42": "P=15 n=1460 d1=48 d2=42",
    "посчитай момент: 15 кВт 1460": "P=15 n=1460",
    "мощность 15 об/мин 1450": "P=15 n=1450",
    "моторчик 1,5 кило": "P=1.5",
    "валы разошлись на 3 мм по оси": "axial_mm=3",
    "валы 38 и 42 100 Нм": "d1=38 d2=42 T=100",
    "момент 1 200 обороты 60": "T=1200 n=60",
    "K=2 950 об/мин": "service_factor=2 n=950",
    "валы 6 и 8 750 Вт": "d1=6 d2=8 P=0.75",
    "Ø70 и Ø68 1 450 об/мин": "d1=70 d2=68 n=1450",
    "валы 48 и 58 скорость 250 об/мин момент 640 Нм": "d1=48 d2=58 n=250 T=640",
    "0,2 мм радиальное 1 мм осевое": "radial_mm=0.2 axial_mm=1",
    "d1=28 d2=26 -30 °C": "d1=28 d2=26 temperature_c=-30",
    "взрывоопасная зона 2,2 кВт": "atex=yes P=2.2",
    "d₁ = d₂ = 30 мм": "d1=30 d2=30",
    "P3 = 3,12 кВт, d3 = 55 мм": "P=3.12 d1=55",
    "скорость, об./мин. - 2940": "n=2940",
    "N, кВт\tn, об/мин\td1, мм\td2, мм\n5,5\t960\t38\t35": "P=5.5 n=960 d1=38 d2=35",
    "1. Мощность – 37 кВт.\n2. Частота вращения – 980 об/мин.\n3. Количество – 2 шт.": "P=37 n=980",
    "мощьность 11 квт, абароты 1460, диаметор вала 38": "P=11 n=1460 d1=38",
    "Mощнocть 18,5 кBт, 1465 oб/мин, вaл 48": "P=18.5 n=1465 d1=48",
}
SIDES = {
    "вал ведомый 28, ведущий 32": "d1=32 d2=28",
    "с одной стороны 30, с другой 35, 100 Нм": "d1=30 d2=35 T=100",
    "ведущий вал (мм): 65 ведомый вал (мм): 55": "d1=65 d2=55",
    "муфта у барабана валы 95 и 100": "d1=95 d2=100",
    "муфта на вал барабана f=4,8 кн": "pull_kn=4.8",
    "валы Ø70х80 и Ø73х110": "d1=70 d2=73 l1=80 l2=110",
    "посадочные 70k6 и 80m6": "d1=70 d2=80",
    "двигатель 5,5 кВт 1500 об/мин с диаметром выходного вала 32 мм": "P=5.5 n=1500 d1=32",
    "двигатель 55 кВт, 980 об/мин → редуктор (u=16) → муфта → барабан": "P=55 n=980 gear_ratio=16 after_gearbox=yes",
    "49 Н·м при 1450 об/мин у двигателя, редуктор i = 10, муфта на его выходе": (
        "T=49 n=1450 gear_ratio=10 after_gearbox=yes"
    ),
    "u=31,5, 5,5 кВт, 1440 об/мин, муфта со стороны двигателя": "gear_ratio=31.5 P=5.5 n=1440 after_gearbox=no",
    "мотор 1500 об/мин 5,5 кВт, после редуктора 75 об/мин, муфта на выходе": "P=5.5 n=75",
}
WORDS = {
    "реверс не нужен, взрывозащита нужна": "reversing=no atex=yes",
    "реверсировать не будем": "reversing=no",
    "вращение только в одну сторону, 950 об/мин": "reversing=no n=950",
    "без ударов и реверса": "shock=light reversing=no",
    "муфта с тормозным шкивом": "brake_drum=yes",
    "двигатель с тормозным шкивом": "",
    "ещё не решили 1450 об/мин": "n=1450",
    "РЕДУКТОР I=31,5 С КПД 0,94": "gear_ratio=31.5 efficiency=0.94",
    "не насос, а вентилятор": "machine=fan",
    "цепная муфта для конвейера": "machine=conveyor",
    "мостовой кран для сталелитейной промышленности": "machine=heavy_crane",
    "прокатный стан с реверсом": "machine=reversing_rolling_mill reversing=yes",
    "от 500 до 1500 об/мин, мощность 11-15 кВт": "n=500 speed_max_rpm=1500 P=15",
    "температура -10…+45 °C": "temperature_c=45 temperature_min_c=-10 temperature_max_c=45",
    "валы 140 и 160, на улице зимой до -40": "d1=140 d2=160 temperature_c=-40 outdoors=yes",
    "наружный диаметр не более 150 мм, длина до 200 мм": "max_diameter_mm=150 max_length_mm=200",
}
NOT_OURS = {
    "Siemens 1LE1001-1DB43-4AA4, 15 кВт": "P=15",
    "1Д200-90 Q=200 м³/ч H=90 м N=90 кВт": "P=90",
    "Дымосос ДН-12,5": "machine=large_fan",
    "дизель Д-243, 81 л.с.": "driver=diesel P=59.575",
    "насос Д200/36 37 кВт": "machine=pump P=37",
    "выходной конец вала 38х80, 7,5 кВт 1450 об/мин": "d1=38 l1=80 P=7.5 n=1450",
    "u=380/660 в i=14,5 а мощность 7,5 квт": "P=7.5",
    "длина вала 110 мм ф42/ф40": "d1=42 d2=40 l1=110",
    "630 кВт 10 кВ": "P=630",
    "подача 12 л/с, 5,5 кВт": "P=5.5",
    "вал 48 мм длиной 110 мм, шпонка 14х9": "d1=48 l1=110",
    "срок до 12.05.2025, при +60 градусах": "temperature_c=60",
    "редуктор Ч-80, вал 35": "d1=35 gearbox=Ч-80",
    "перекачиваемая вода 120°C, в помещении +35": "temperature_c=35",
    "тормозной шкив 300 мм на другом конце": "",
}


def expected(text):
    def value(typed):
        return {"yes": True, "no": False}.get(typed, typed) if typed[0].isalpha() else pytest.approx(float(typed), 1e-3)

    return {SHORT.get(name, name): value(typed) for name, typed in (each.split("=") for each in text.split())}


@pytest.mark.parametrize(("message", "drive"), (UNITS | NUMBERS | SIDES | WORDS | NOT_OURS).items())
def test_reads(message, drive):
    reading = read(message)
    assert reading.drive == expected(drive)
    assert not reading.unplaced
    assert not reading.ambiguities


@pytest.mark.parametrize(
    ("message", "field"),
    [
        ("4 кВт, 24 с⁻¹", "speed_rpm"),
        ("мощность 5500", "power_kw"),
        ("15 кВт или 18,5 кВт", "power_kw"),
        ("1.450 об/мин", "speed_rpm"),
        ("температура - 20", "temperature_c"),
        ("валы 30, 35 и 40", "shaft1_mm"),
        ("мотор 4 кВт 1430 об/мин, редуктор 1:20", "after_gearbox"),
        ("ремённая передача u=2,5, редуктор u=4", "gear_ratio"),
    ],
)
def test_an_ambiguity_is_a_question_and_no_value(message, field):
    reading = read(message)
    assert [each.field for each in reading.ambiguities] == [field]
    assert field not in reading.values


def test_a_value_keeps_its_place_and_says_if_it_was_a_choice():
    message = "насос на 7,5 кВт 2900, ещё 17"
    reading = read(message)
    assert message[slice(*reading.values["power_kw"].span)] == "7,5 кВт"
    assert (reading.values["power_kw"].sure, reading.values["speed_rpm"].sure) == (True, False)
    assert [each.text for each in reading.unplaced] == ["17"]


def test_common_words_are_not_taken_for_typos():
    reading = read("клиент просит в записку: муфта ставится на короткий вал 40")
    assert (reading.drive, reading.families, reading.options) == ({"shaft1_mm": 40}, [], {})


def test_every_name_of_a_machine_is_found():
    names = [(each.id, name) for each in machines().values() for name in (each.name, *each.aliases)]
    names += [(machine, name) for (machine,), name in entries("machines")]
    assert [(name, found) for machine, name in names if (found := read(name).drive.get("machine")) != machine] == []
