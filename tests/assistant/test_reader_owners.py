"""Messages as people write them: what is set aside, whose a value is, and what a later message changes."""

import pytest

from assistant.chat import answer

SHORT = {"P": "power_kw", "n": "speed_rpm", "T": "torque_nm", "d1": "shaft1_mm", "d2": "shaft2_mm"}
SHORT |= {"l1": "shaft1_length_mm", "l2": "shaft2_length_mm", "top": "speed_max_rpm", "t": "temperature_c"}
PUMP = "насос 15 кВт, 1460 об/мин, валы 48 и 42"
OF_PUMP = "P=15 n=1460 d1=48 d2=42"
# Turns are split by ` >> `. The drive must hold these numbers and raised flags, and no others.
NOT_DATA = {
    "15 кВт, 970 об/мин. Валы 40 мм [2]": "P=15 n=970 d1=40 d2=40",
    "По табл. 11.5 [3, с. 277] и рис. 4: T = 180 Н·м, n = 720 об/мин, d = 38 мм (3.2)": "T=180 n=720 d1=38",
    "1 – двигатель; 2 – муфта; 3 – насос. P = 4 кВт, n = 1430 об/мин, вал 28": "P=4 n=1430 d1=28",
    f"{PUMP}\nС уважением, Фамилия И.О.\nул. Заводская, 35, оф. 40\nтел. +7 (000) 000-45-50": OF_PUMP,
    f"{PUMP}, ИНН 0001234567, р/с 40702810000000000045": OF_PUMP,
    f"{PUMP}, габариты агрегата 1250×480×610": OF_PUMP,
    f"{PUMP}, подшипники 6309/C3 и 6209-2RS": OF_PUMP,
    f"одна из полумуфт лопнула, {PUMP}": OF_PUMP,
    "P = 4 кВт, n = 950 об/мин, d = 32, Kс = 0,33, запас по мощности 10 %": "P=4 n=950 d1=32",
}
LAYOUT = {
    "Вариант 2\n№  P, кВт  n, об/мин  d, мм  Кр\n1  3  950  30  1,2\n2  4  720  38  1,5": (
        "P=4 n=720 d1=38 service_factor=1.5"
    ),
    "Вариант 1 2 3\nT, Н·м 90 160 340\nn, об/мин 950 720 240 >> я второй >> ой нет, третий": "T=340 n=240",
    "без реверса\nскорость, об/мин 1 450\nмощность, Вт 7 500": "n=1450 P=7.5",
    "T = 9550·4/1430 = 26,7 Н·м, d = 28 мм": "T=26.7 d1=28",
    "P_1 := 4 кВт   n_1 := 1430 об/мин   d_1 := 28 мм": "P=4 n=1430 d1=28",
}
OWNERS = {
    f"{PUMP}, качает воду 120 °C": OF_PUMP,
    f"У соседа стоит 30 кВт, а у нас {PUMP}": OF_PUMP,
    f"{PUMP}. Старая муфта была Ø190": OF_PUMP,
    f"{PUMP}, в котельной на 500 кВт": OF_PUMP,
    f"{PUMP} >> на соседнем такой же насос, но с мотором 30 кВт, и там всё нормально": OF_PUMP,
    f"{PUMP} >> греть ступицу до 150 градусов хватит?": OF_PUMP,
    "Потребляемая мощность насоса 12 кВт, двигателя 15 кВт, 1460 об/мин, валы 48 и 42": OF_PUMP,
}
FIELDS = {
    f"{PUMP}, k1 = 1,2, k2 = 1,5": f"{OF_PUMP} service_factor=1.8",
    f"{PUMP}, на улице, 16 часов в сутки, с проставкой": f"{OF_PUMP} outdoors=yes hours_per_day=16 spacer=yes",
    "15 кВт, 1460 об/мин, валы Ø48х110 и Ø42х80, валы менять нельзя": f"{OF_PUMP} l1=110 l2=80 shafts_fixed=yes",
    f"{PUMP}, тормоз дисковый, диск 355 мм": f"{OF_PUMP} brake_disc_mm=355",
    f"{PUMP}, тормоз установлен на муфте": f"{OF_PUMP} brake_drum=yes",
    f"{PUMP}, на открытом складе угля": f"{OF_PUMP} outdoors=yes",
    f"{PUMP}, вокруг пыль": OF_PUMP,
    f"{PUMP}, барабан тормоза 200": f"{OF_PUMP} brake_drum=yes brake_drum_mm=200",
    # 6/730 is more than 9/1460.
    "двухскоростной 6/9 кВт, 730/1460 об/мин": "P=6 n=730 top=1460",
    "50 Hz 15 kW 1460 rpm; 60 Hz 17.3 kW 1760 rpm": "P=15 n=1460",
    # 1460·70/50.
    f"{PUMP}, частотником до 70 Гц": f"{OF_PUMP} top=2044",
    "9 кВт, базовая 1500, максималка 6000 об/мин, валы 38 и 35": "P=9 n=1500 top=6000 d1=38 d2=35",
    "160 кВт, от частотника 300–1500 об/мин с постоянным моментом": "P=160 n=1500",
    "вентилятор 2 скорости, 11/45 кВт, 490/985 об/мин": "P=45 n=985",
    "насос оборотной воды 55 квт 1480": "P=55 n=1480",
    # 100/sin 20°.
    "тяговая сила 4 кН, скорость цепи 0,5 м/с, шаг цепи 100 мм, число зубьев 9": (
        "pull_kn=4 belt_speed_ms=0.5 drum_mm=292.38"
    ),
    "шаговик 3 Нм вал 8, ШВП 1605 конец 10": "T=3 d1=8 d2=10",
    "после редуктора 1:10 на барабан, двигатель 4 кВт 950 об/мин": "P=4 n=950 gear_ratio=10 after_gearbox=yes",
    "Редуктор держит 5000 Нм, мотор 4 кВт 950 об/мин, передаточное 10, муфта на выходе": (
        "P=4 n=950 gear_ratio=10 after_gearbox=yes"
    ),
    "4 кВт 950 об/мин, муфта на входе редуктора >> менять надо выходную, u=10": (
        "P=4 n=950 gear_ratio=10 after_gearbox=yes"
    ),
    "4 кВт 950 об/мин, муфта до редуктора, редуктор u=8, цепная передача u=2,5": "P=4 n=950 gear_ratio=8",
}
LANGUAGES = {
    "Motor rating: 15 kW\nSpeed: 1460 rpm\nPumping temperature: 90 °C\nMotor shaft dia: 48 mm\nPump shaft dia: 42 mm": (
        OF_PUMP
    ),
    "torque 320 Nm at 180 rpm, both shafts 45mm, reversing, runs 10 hours a day, outdoor": (
        "T=320 n=180 d1=45 d2=45 reversing=yes hours_per_day=10 outdoors=yes"
    ),
    # 425 ounce-force inches are 425·0,278014·0,0254 N·m.
    'stepper 425 oz-in, вал 1/4", винт 3/8"': "T=3.0012 d1=6.35 d2=9.525",
    "yfcjc 15 rdn 1460 j,|vby dfks 48 b 42": OF_PUMP,
    "nasos 15 kvt, 1460 ob/min, valy 48 i 42": OF_PUMP,
    "motor-reduktor, na vyhode 28 ob/min i 290 Nm, val 35": "T=290 n=28 d1=35",
    "мотор 15 квт, обороты две девятьсот сорок": "P=15 n=2940",
}
CHANGES = {
    "15 кВт, 1460 об/мин, вал 48, диаметр 42 >> это не вал": "P=15 n=1460",
    f"{PUMP}, с тормозным шкивом 200 >> без шкива": OF_PUMP,
    f"{PUMP}, температура 120 >> 120 — это вода в трубе": OF_PUMP,
    f"{PUMP} >> осевое смещение 2 мм >> а нет, это для другого агрегата, не учитывайте": OF_PUMP,
    f"{PUMP}, k=1,25 >> руководитель исправил k на 1,6": f"{OF_PUMP} service_factor=1.6",
    "АИР160S4, у насоса вал 42 >> да, 15 квт 1460, вал у него 48": OF_PUMP,
    f"{PUMP}, тормозной шкив 200 >> отставить, тормоз там ТКГ-300": (
        f"{OF_PUMP} brake_drum=yes brake_drum_mm=300 brake_torque_nm=800"
    ),
    f"{PUMP}, с тормозным шкивом 200 >> шкив уберите": OF_PUMP,
    "момент 2,4 кН·м, вал 75, 60 об/мин >> пересчитал, момент 2,9": "T=2900 n=60 d1=75",
    f"{PUMP} >> нужна 3D-модель": OF_PUMP,
    f"{PUMP} >> а при +70 она выдержит?": f"{OF_PUMP} t=70",
    f"{PUMP} >> оборотов вдвое больше": "P=15 n=2920 d1=48 d2=42",
    "15 кВт 1460 об/мин, вал 48, редуктор i=16, вход 35, выход 70, вал мешалки 75 >> на тихоходный": (
        "P=15 n=1460 gear_ratio=16 after_gearbox=yes d1=70 d2=75"
    ),
    "15 кВт, 1460 об/мин >> вал мотора 48, а у железки на 6 меньше": OF_PUMP,
}


@pytest.mark.parametrize(("messages", "drive"), (NOT_DATA | LAYOUT | OWNERS | FIELDS | LANGUAGES | CHANGES).items())
def test_reads(messages, drive):
    state = None
    for message in messages.split(" >> "):
        found = answer(message, state)
        state = found.state
    wanted = {name: 1 if typed == "yes" else float(typed) for name, typed in (x.split("=") for x in drive.split())}
    read = {name: float(value) for name, value in found.drive.items() if value and not isinstance(value, str)}
    assert read == pytest.approx({SHORT.get(name, name): value for name, value in wanted.items()}, rel=1e-3)


@pytest.mark.parametrize("demand", ["с датчиком", "на мокрое место, высокая влажность", "с маховиком"])
def test_a_demand_is_never_dropped_in_silence(demand):
    assert "не учтено" in answer(f"нужна муфта {demand}, {PUMP}").reply
