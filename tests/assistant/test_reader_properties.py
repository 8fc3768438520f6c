"""Seeded properties of the reader: any spelling reads back, nothing raises, and work grows linearly."""

import random
import sys

import pytest

from assistant.reader import MESSAGE_LIMIT, read

ONES = "один два три четыре пять шесть семь восемь девять десять одиннадцать двенадцать тринадцать четырнадцать"
ONES = ["", *ONES.split(), "пятнадцать", "шестнадцать", "семнадцать", "восемнадцать", "девятнадцать"]
TENS = ["", "", "двадцать", "тридцать", "сорок", "пятьдесят", "шестьдесят", "семьдесят", "восемьдесят", "девяносто"]
HUNDREDS = ["", "сто", "двести", "триста", "четыреста", "пятьсот", "шестьсот", "семьсот", "восемьсот", "девятьсот"]
THOUSANDS = ["", "тысяча", "две тысячи", "три тысячи"]
NOT_OURS = [
    *("380 В", "ток 22 А", "I=14,5 А", "U=380/660 В", "50 Гц", "IP55", "cos φ 0,85", "масса 120 кг", "подача 50 м3/ч"),
    *("напор 32 м", "давление 16 бар", "4 шт.", "срок до 12.05.2025", "фланец Ø350", "шпонка 14х9", "заявка № 417"),
    *(
        "длина двигателя 610 мм",
        "2018 года выпуска",
        "режим S1",
        "ПВ 40%",
        "цена до 25 000 руб",
        "Q=200 м³/ч",
        "IM1081",
    ),
]
MACHINES = {
    "центробежный насос": "centrifugal_pump",
    "для ленточного транспортёра": "belt_conveyor",
    "на щековую дробилку": "crusher",
    "привод мешалки": "agitator",
    "компрессор поршневой": "piston_compressor",
    "к дымососу": "large_fan",
}
FLAGS = {
    "реверс": ("reversing", True),
    "без реверса": ("reversing", False),
    "взрывоопасная зона": ("atex", True),
    "взрывозащита не нужна": ("atex", False),
    "без люфта": ("backlash_free", True),
}


def in_words(number):
    rest = number % 100
    tail = [ONES[rest]] if rest < 20 else [TENS[rest // 10], ONES[rest % 10]]
    return " ".join(word for word in (THOUSANDS[number // 1000], HUNDREDS[number // 100 % 10], *tail) if word)


def typed(rng, number, *, may_spell=False):
    if may_spell and number == int(number) and number < 4000 and rng.random() < 0.1:
        return in_words(int(number)) + " "
    if number >= 1000 and number == int(number) and rng.random() < 0.4:
        return f"{int(number):,}".replace(",", rng.choice(" \u00a0\u202f\u2009"))
    return f"{number:.10g}".replace(".", rng.choice(",,."))


def stated(rng, value, labels, units):
    """One figure: «label number unit», or «label, unit: number» as a table has it."""
    unit, factor = rng.choice(units)
    label = rng.choice(labels)
    if label.endswith(" ") and "=" not in label and rng.random() < 0.2:
        return f"{label.strip()}, {unit}{rng.choice([': ', ' - ', ' — ', ' '])}{typed(rng, value * factor)}"
    return f"{label}{typed(rng, value * factor, may_spell=True)}{rng.choice([' ', ' ', ''])}{unit}".replace("  ", " ")


def random_message(rng):
    drive, parts = {}, []
    if rng.random() < 0.7:
        drive["power_kw"] = rng.choice([0.37, 0.75, 1.5, 2.2, 4, 5.5, 7.5, 11, 18.5, 22, 45, 110, 132, 315])
        labels = ["", "мощность ", "P = ", "N=", "мощность двигателя ", "Pном=", "мощностью "]
        units = [("кВт", 1), ("квт", 1), ("kW", 1), ("киловатт", 1), ("Вт", 1000), ("кBт", 1)]
        parts.append(stated(rng, drive["power_kw"], labels, units))
    else:
        drive["torque_nm"] = rng.choice([4, 12.5, 40.6, 95, 250, 640, 1200, 2865, 16000])
        labels = ["", "момент ", "крутящий момент ", "T = ", "Мкр=", "вращающий момент "]
        units = [*((unit, 1) for unit in ("Н·м", "Нм", "Н*м", "н.м", "Н-м", "Nm", "Н м")), ("Н·мм", 1000)]
        parts.append(stated(rng, drive["torque_nm"], labels, units))
    drive["speed_rpm"] = rng.choice([48, 250, 735, 970, 1450, 1500, 2940, 3000])
    labels = ["", "частота вращения ", "n = ", "n=", "скорость ", "обороты "]
    units = [(unit, 1) for unit in ("об/мин", "об./мин.", "мин⁻¹", "мин-1", "rpm", "оборотов в минуту", "об\\мин")]
    parts.append(stated(rng, drive["speed_rpm"], labels, units))
    first = rng.choice([14, 24, 28, 38, 42, 48, 55, 70, 100, 110])
    drive["shaft1_mm"], drive["shaft2_mm"] = first, first + rng.choice([-4, -2, 3, 5, 10])
    shafts = rng.choice(
        [
            *("валы {} и {}", "валы {}/{} мм", "Ø{} и Ø{}", "ф{}/ф{}", "d1 = {} мм, d2 = {} мм", "d₁={} d₂={}"),
            *("вал двигателя {}, второй вал {}", "ведомый вал {1} мм, ведущий {0} мм", "диаметры валов {} мм и {} мм"),
            *("валы Ø{}х80 и Ø{}х110", "посадочные {}k6 и {}m6"),
        ]
    )
    parts.append(shafts.format(drive["shaft1_mm"], drive["shaft2_mm"]))
    if "х80" in shafts:
        drive["shaft1_length_mm"], drive["shaft2_length_mm"] = 80, 110
    optional = {
        "temperature_c": ([-30, -15, 35, 60], ["{:+} °C", "температура {:+}", "t = {}°С", "при {:+} градусах"]),
        "starts_per_hour": ([2, 6, 30, 120], ["{} пусков в час", "до {} вкл/ч", "число пусков в час: {}"]),
        "gap_mm": ([100, 140, 250], ["между торцами валов {} мм", "проставка {} мм", "расстояние между валами {}"]),
        "radial_mm": ([0.1, 0.25], ["радиальное смещение {} мм", "радиальная несоосность {}"]),
        "angular_deg": ([0.2, 0.5], ["перекос {}°", "угловое смещение {} градуса"]),
        "service_factor": ([1.25, 1.8], ["коэффициент режима {}", "K = {}"]),
    }
    for name, (values, spellings) in optional.items():
        if rng.random() < 0.25:
            drive[name] = rng.choice(values)
            parts.append(rng.choice(spellings).format(drive[name]))
    if rng.random() < 0.5:
        parts.append(rng.choice(list(MACHINES)))
        drive["machine"] = MACHINES[parts[-1]]
    if rng.random() < 0.3:
        parts.append(rng.choice(list(FLAGS)))
        drive.update([FLAGS[parts[-1]]])
    parts += rng.sample(NOT_OURS, rng.choice([0, 0, 1, 3]))
    rng.shuffle(parts)
    return rng.choice([", ", ", ", "; ", "\n", ". "]).join(parts), drive


def test_a_drive_in_any_spelling_and_order_reads_back_equal():
    rng = random.Random(5)
    for _ in range(1500):
        message, drive = random_message(rng)
        reading = read(message)
        assert reading.drive == pytest.approx(drive), message
        assert not reading.unplaced, message


def test_arbitrary_text_never_raises_and_spans_stay_inside_it():
    rng = random.Random(7)
    words = [word for _ in range(40) for word in random_message(rng)[0].split()]
    joints = "не а вместо между редуктор на ROTEX МУВП раз в больше каждые минут дюйм ГОСТ тип после выходе было х"
    oddities = "0 00 1e999 / : ( ) - ± | ' \" ½ ² İ \ud800 АИР112М4 u=0 1:0 9999999999999999999999"
    words += [*joints.split(), *oddities.split(), "\t", "\n"]
    known = {"power_kw": 15.0, "speed_rpm": 970.0, "shaft1_mm": 40.0, "machine": "pump", "gear_ratio": 20.0}
    for _ in range(3000):
        message = rng.choice(["", " ", " "]).join(rng.choices(words, k=rng.randint(0, 14)))
        asked = rng.choice(["", "power_kw", "shaft1_mm", "after_gearbox", "temperature_c"])
        reading = read(message, rng.choice([{}, known]), asked)
        assert all(0 <= each.span[0] <= each.span[1] <= len(message) for each in reading.quantities), message


def lines_run(message):
    """Work counted in executed lines, which no load on the machine can change."""
    count = 0

    def trace(frame, event, arg):
        nonlocal count
        count += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        read(message)
    finally:
        sys.settrace(earlier)
    return count


@pytest.mark.parametrize(
    "piece",
    [
        *("1 ", "вал 40 ", "15 кВт, ", "не 15 а ", "насос ", "между ", "ROTEX 38 ", "a\tb\n1\t2\n", "двадцать "),
        *(
            "момент 5 Нм на выходе редуктора ",
            "дюйм ",
            "без реверса ",
            "+5 °C ",
            "J=1 кгм2 ",
            "ф40 ",
            "У3 ",
            "(",
            "мотор ",
            "T=1·2/3=",
            "15 — вал\n",
            "2 мотора по 5 кВт ",
        ),
    ],
)
def test_work_grows_linearly(piece):
    read(piece)
    short, long = (lines_run(piece * (length // len(piece))) for length in (MESSAGE_LIMIT // 16, MESSAGE_LIMIT // 4))
    assert long < 4.8 * short
