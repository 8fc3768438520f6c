"""What the empty page offers."""

from tools.api.select_coupling import select_coupling
from tools.base.results import Candidate

EXAMPLES = {
    "Подбор": "Центробежный насос, двигатель АИР160S4, вал насоса 42 мм",
    "После редуктора": "Ленточный конвейер, 11 кВт, 1450 об/мин, муфта после редуктора i = 20, валы 70 и 65",
    "Со смещениями": "Дробилка 55 кВт, 980 об/мин, валы 75 и 70, радиальное смещение 0,2 мм, перекос 0,1°",
    "Проверка": "Выдержит ли МУВП 125-28-1 на конвейере 15 кВт, 970 об/мин?",
    "Замена": "Чем заменить ROTEX 42 92 ShA Ø42 Ø38?",
    "Расшифровка": "Что значит 2AA971010016?",
}


def welcome_candidates() -> list[Candidate]:
    """Three types for one drive, to be drawn on the empty page."""
    drive = {"power_kw": 15, "speed_rpm": 970, "shaft1_mm": 42, "families": ["rotex", "muvp", "gearex"]}
    return select_coupling.call(drive).candidates
