"""The mechanic's readings: a caliper's, to name a worn coupling, and a dial's, to judge an alignment."""

import re
from collections.abc import Iterator

from assistant.dialogue import coded
from assistant.dialogue.subject import subject_of
from assistant.dialogue.turn import Turn
from assistant.reader.reading import DUTY_FIELDS
from catalog_db import catalog
from tools.api.check_misalignment import check_misalignment
from tools.api.diagnose_failure import diagnose_failure
from tools.api.identify_coupling import COLOUR_STEMS, identify_coupling
from tools.api.parse_order_code import parse_order_code
from tools.base.errors import InputError
from tools.base.patterns import lazy

_NUMBER = lazy(r"(?<![\w.,])(?:[øфd] ?)?(\d+(?:[.,]\d+)?)(?!\d)")
_NUMERALS = {"четыр": 4, "шест": 6, "восем": 8, "восьм": 8, "десят": 10, "двенадцат": 12}
_COUNTS = {"pin_count": r"пал[ье]ц|отверсти[йя] под пал", "tooth_count": r"зуб(?:ь|ов|а\b)", "bolt_count": r"болт"}
# The words before a length, the most telling first.
_LENGTHS = {
    "pin_circle_mm": r"окружност|по центрам|межцентр|по пальцам",
    "pin_diameter_mm": r"пал[ье]ц",
    "bush_diameter_mm": r"втулк|резинк",
    "hub_length_mm": r"длин\w* (?:ступиц|полумуфт)|(?:ступиц|полумуфт)\w* длин",
    "hub_diameter_mm": r"ступиц",
    "element_width_mm": r"ширин|толщин",
    "element_hole_mm": r"(?:отверсти|дырк)\w* (?:в |у )?(?:зв[её]здочк|венц)",
    "bore_mm": r"отверсти|\bвал|посадоч|расточк|внутр|дырк",
    "length_mm": r"длин|\bl\b",
    "outer_diameter_mm": r"наруж|снаруж|внешн|диаметр|поперечник|\bd\b|[øф]\s*$",
}
_KINDS = {
    "pin": r"пал[ье]ц|втулочн",
    "spider": r"зв[её]зд|кулачк|паук|ромашк|луч[еаи]|лепестк|вен[ец]{2}|вставк",
    "chain": r"цеп",
    "sleeve": r"нейлон|пластик|полиамид",
    "gear": r"зуб",
    "tyre": r"торообр|оболочк|покрышк|\bшин",
    "disc": r"дисков|пластин",
    "bellows": r"сильфон|гофр",
}
_ROOM = lazy(r"не бол[ье]|не длинн|не шире|максим|огранич|влез|помест|мест[оа]|\bдо \d")
_DIAL = lazy(r"индикатор|биени|бь[её]т|размах|часов\w+ типа|щуп|по (?:торцу|ободу)")
_RUNOUT = lazy(r"индикатор|биени|бь[её]т|размах|часов|обод")
# A feeler gauge also measures wear, and the gap between the halves.
_PLAY = lazy(r"люфт|кулачк|износ|зв[её]зд")
_AROUND = lazy(r"(?:[вс]верху|наверху|[вс]низу|слева|справа)(?: зазор| щуп)?\W*$")
_AXES = {"axial_mm": r"вдоль|осев|по оси|разбег|удлин|выраст|расшир|прогрев|нагрев", "angular_deg": r"градус|°"}
_MILLIMETRES = {"полтора": "1,5", "два": "2", "три": "3", "четыре": "4", "пять": "5"}
_SPELLED = lazy(r"\bмил+иметр\w* (?:на )?({0})\b|\b({0}) (?:мил+иметр\w*|мм)".format("|".join(_MILLIMETRES)))
_MOST_OFFSET, _MOST_COUNTED = 15, 30
_DIAL_PLACES = {
    "face_diameter_mm": r"(?:на|при) диаметр|диаметр\w* замер|на [øфd]\s*$",
    "face_runout_mm": r"тор[ец]{1,2}|осев|раскрыти|излом|щуп",
    "rim_runout_mm": r"обод|радиал|радиус|окружност|биени|бь[её]т|индикатор|размах",
}


def _numbers(text: str) -> Iterator[tuple[str, float, str]]:
    """Each number with the words of its clause before it, and those after."""
    start = 0
    for found in _NUMBER.finditer(text):
        before = re.split(r"[,;.] ", text[start : found.start(1)])[-1]
        yield before, float(found[1].replace(",", ".")), text[found.end() :]
        start = found.end()


def _first(patterns: dict[str, str], text: str) -> str | None:
    return next((name for name, pattern in patterns.items() if re.search(pattern, text)), None)


def _outside_codes(turn: Turn) -> str:
    text = turn.message.lower()
    for start, end in (each.span for each in turn.reading.codes):
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def caliper_readings(text: str) -> dict[str, float]:
    """
    >>> caliper_readings("наружный 140 мм, шесть пальцев по 14, вал 40")
    {'outer_diameter_mm': 140.0, 'pin_count': 6.0, 'pin_diameter_mm': 14.0, 'bore_mm': 40.0}
    """
    for word, count in _NUMERALS.items():
        text = re.sub(rf"\b{word}[ьеиюя]{{1,3}}\b", str(count), text)
    found: dict[str, float] = {}
    previous = None
    for before, value, after in _numbers(text):
        counted = _first(_COUNTS, "".join(re.findall(r"^ ?(?:шт\w*\.? )?[а-яё]+(?: под пал)?", after)))
        if _first(_LENGTHS, before) and re.match(r" [а-яё]+ \d{1,2}\b(?! ?мм)", after) and value > _MOST_COUNTED:
            # In «наружный 120 пальцев 4» the noun is the next number's.
            counted = None
        is_count = re.search(r"(?:пальцев|зубьев|зубов|болтов)\W*$", before) and "диаметр" not in before
        if previous and re.search(r"наруж|внешн|длин[аоы]\b|\bвал", before):
            # In «6 пальцев снаружи 140» the noun is the count's.
            before = re.sub(_COUNTS[previous], "", before, count=1)
        previous = counted
        name = counted or (_first(_COUNTS, before) if is_count else None) or _first(_LENGTHS, before)
        if name and not re.match(r" ?(?:квт|об|нм|н·м|лет|год|мес)", after):
            found.setdefault(name, value)
    return found


def is_identifying(turn: Turn) -> bool:
    """Measurements of a coupling with no word of a drive; or more of them, after we asked."""
    reading = turn.reading
    if reading.codes or reading.values.keys() & DUTY_FIELDS or _ROOM.search(turn.message.lower()):
        return False
    found = caliper_readings(turn.message.lower())
    has_part = found.keys() - {"bore_mm", "length_mm", "outer_diameter_mm"}
    is_described = _first(_KINDS, turn.message.lower()) or reading.families
    is_whole = "outer_diameter_mm" in found and "наруж" in turn.message.lower() and is_described
    is_asked = not turn.memory.has_duty or re.search(r"\?|что за|какая|как[оа][йя] эт", turn.message.lower())
    is_sure = (has_part and "outer_diameter_mm" in found) or (is_whole and is_asked)
    return bool(is_sure or (turn.memory.measures and found.keys() - {"bore_mm"} and not turn.memory.has_duty))


def identify(turn: Turn) -> None:
    memory, text = turn.memory, turn.message.lower()
    said: dict[str, float | str | None] = {**caliper_readings(text), "kind": _first(_KINDS, text)}
    said["colour"] = next(
        (name for name, stem in COLOUR_STEMS.items() if stem.replace("ё", "е") in text.replace("ё", "е")), None
    )
    if len(turn.reading.families) == 1 and catalog().families[turn.reading.families[0]].title.lower() in text:
        said["family"] = turn.reading.families[0]
    if memory.measures.get("kind"):
        del said["kind"]
    memory.measures |= {name: value for name, value in said.items() if value}
    if memory.measures.keys() <= {"kind", "colour", "family", "bore_mm"}:
        memory.measures.setdefault("kind", "")
        turn.say("answers", topic="how_to_identify")
        return
    query = {name: int(value) if name.endswith("_count") else value for name, value in memory.measures.items() if value}
    try:
        found = turn.show(identify_coupling, query)
    except InputError:
        memory.measures = {}
        raise
    if found.candidates and found.verdict != "not_found":
        # Each later answer names the coupling, so the likeliest will do until a reading says otherwise.
        memory.code, memory.focus, memory.task = found.candidates[0].name, "", "decode"


def dial_readings(turn: Turn) -> dict[str, float]:
    text, found = _outside_codes(turn), dict[str, float]()
    gaps_mm = [value for before, value, _ in _numbers(text) if _AROUND.search(before)]
    if len(gaps_mm) in (2, 4) and not re.search("обод|радиал|индикатор", text):
        # A feeler gauge's gaps at opposite points.
        return {"face_runout_mm": round(max(gaps_mm) - min(gaps_mm), 6)}
    is_named_first = re.search(r"(?<!\d )(?<!мм )по (?:торцу|ободу|радиусу) \d", text)
    for before, value, after in _numbers(text) if _DIAL.search(text) and not _PLAY.search(text) else ():
        # «по торцу 0,15 по радиусу 0,1» names each place before its figure, and «0,15 по торцу» after it.
        behind = "" if is_named_first else "".join(re.findall(r"^ ?(?:мм )?по \w+", after))
        place = _first(_DIAL_PLACES, behind) or _first(_DIAL_PLACES, before)
        if place and not re.match(r" ?(?:квт|об|°|град|мм/с)", after):
            # With no word of a dial, a radial figure is the offset itself, and not twice that.
            is_offset = place == "rim_runout_mm" and not _RUNOUT.search(text)
            found.setdefault("radial_mm" if is_offset else place, _in_mm(value, after))
    return found if found.keys() - {"face_diameter_mm"} else {}


def _in_mm(value: float, after: str) -> float:
    return value / 100 if re.match(r" ?сот", after) else value / 10 if re.match(r" ?десят", after) else value


def in_digits(text: str) -> str:
    """
    >>> in_digits("гуляет миллиметра три")
    'гуляет 3 мм'
    """
    return _SPELLED.sub(lambda found: f"{_MILLIMETRES[found[1] or found[2]]} мм", text)


def judge_offset(turn: Turn) -> bool:
    """«вал уходит на 2 мм вдоль, съест?»: the one figure of a question on misalignment. False if there is none."""
    text = in_digits(_outside_codes(turn))
    figures = [(value, after) for _, value, after in _numbers(text) if not re.match(r" ?(?:об|квт|мм/с)", after)]
    if len(figures) != 1 or _in_mm(*figures[0]) > _MOST_OFFSET:
        return False
    axis = _first(_AXES, text) or ("face_runout_mm" if re.search("перекос|раскры|излом|тор[ец]", text) else "radial_mm")
    _judge(turn, {axis: _in_mm(*figures[0])})
    return True


def dial(turn: Turn) -> None:
    _judge(turn, dial_readings(turn))


def _judge(turn: Turn, readings: dict[str, float]) -> None:
    code = parse_order_code.call({"code": subject_of(turn).code})
    query = {"family": code.family, "variant": code.variant, "size": code.size, "gap_mm": code.gap_mm}
    speed_rpm = turn.reading.drive.get("speed_rpm") or coded.offsets_of(turn.memory).get("speed_rpm")
    turn.show(check_misalignment, query | readings | {"speed_rpm": speed_rpm})


def diagnose(turn: Turn) -> None:
    memory = turn.memory
    code = subject_of(turn).code
    del turn.calls[:]
    # What is said next is about this coupling, and goes on with its diagnosis.
    memory.code, memory.task = code, "failure"
    turn.show(diagnose_failure, memory.drive | {"code": code})
