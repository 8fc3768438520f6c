"""Electric motors by their designation: АИР and its kin, 4А, IEC frames and crane motors."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from catalog_db import reference
from catalog_db.records import Row
from tools.base.errors import InputError, quoted
from tools.base.numbers import TORQUE_UNIT, exact
from tools.base.patterns import lazy
from tools.base.results import Result, Step
from tools.base.spelling import fold, name_key
from tools.base.steps import MECHANICS, computed, step_of, taken
from tools.base.wording import listed
from tools.drive.fields import Drive
from tools.drive.torque import is_unloaded, torque_from_power

_LIKE_AIR = {fold(name): name for name in ("5А", "5АИ", "5АМ", "5АМХ", "5АМН", "АДМ", "АД", "А")}
_AIR = {fold(name) for name in ("АИР", "АИРМ", "АИРХ", "AIR")}
_A_SERIES = {fold(name) for name in ("4А", "4АА", "4АМ", "4АМА", "4АМУ", "4АХ", "4АМХ", "4ААМ")}
_IEC = {"IEC", fold("МЭК"), fold("АИС"), "AIS"}
_EXPLOSION_PROOF = {fold(name): name for name in ("АИМ", "АИМЛ", "ВА", "4ВР")}
_LARGEST_PROOF_FRAME = 225
# МТН has the figures of MTF, and МТКН those of MTKF.
_CRANE = lazy(
    r"(?P<four>4)? ?[ДD]?MT(?P<cage>K)?[FФHM][ -]?(?P<frame>\d{3})[ -]?(?P<length>[ALSM]?)[ -]?(?P<poles>10|[68])"
    r"(?:[ -]*(?:YXЛ|XЛ|Y|T) ?[1-5З])?"
)
_DESIGNATION = lazy(
    r"(?P<series>[4-7] ?[^\W\d]{1,3}|[^\W\d]{0,5})[ -]?(?P<frame>\d{2,3})[ -]?(?P<length>[SMLCЛ]?[ABБ]?)"
    r"(?:[ ,-]*(?P<poles>1[02]|[2468])(?:[ -]?X? ?(?:P|ПOЛ\w*))?)?"
    r"(?:[ -]*(?:YXЛ|XЛ|Y|T) ?[1-5З])?(?: ?IM ?\w+)?"
)
_RATING = lazy(r",? \(?(\d+(?:[.,]\d+)?) ?(?:KBT|KW)(?:,? \d+ ?OБ/MИH)?\)?$")
_LETTERS = str.maketrans("CЛБ", "SLB")
_NAMEPLATE = "Частота и кратности у разных заводов отличаются на несколько процентов; данные с таблички точнее."


class Motor(Result):
    """`speed_rpm` is the rated speed; for an IEC frame it is the synchronous one, and the torque is the table's."""

    motor: str
    power_kw: float
    speed_rpm: float
    shaft_mm: float | None
    shaft_length_mm: float | None
    torque_nm: float
    start_torque_ratio: float | None
    max_torque_ratio: float | None
    source: str
    notes: list[str]
    steps: list[Step]
    made_for: Literal["crane", "atex"] | None = None


@dataclass(frozen=True, slots=True)
class _Entry:
    frame: str
    length: str
    poles: int
    row: Row
    name: str = ""

    @property
    def speed_rpm(self) -> float:
        return float(self.row.cells.get("speed_rpm") or self.row.cells["synchronous_rpm"])


@cache
def _table(part: str) -> list[_Entry]:
    entries = []
    for row in reference(part):
        found = re.search(r"(\d{2,3})([A-Z]*)(\d*)$", row.cells["id"])
        assert found
        entries.append(_Entry(found[1], found[2], int(found[3] or row.cells["poles"]), row))
    return entries


def _same_length(frame: str, one: str, other: str) -> bool:
    # Frame 80 is sold both as 80МА and as 80А.
    return one == other or (frame == "80" and one.removeprefix("M") == other.removeprefix("M"))


def _entries(part: str, frame: str, length: str, poles: int | None) -> list[_Entry]:
    same = [each for each in _table(part) if each.frame == frame and poles in (None, each.poles)]
    exactly = [each for each in same if _same_length(frame, each.length, length)]
    if part == "iec":
        # The table does not tell an «A» from a «B» of one frame.
        return exactly or [each for each in same if not length or each.length == length.rstrip("AB")]
    return (
        exactly if exactly and poles else [each for each in same if each in exactly or each.length.startswith(length)]
    )


def _matches(text: str) -> tuple[str, list[_Entry]]:
    found = _DESIGNATION.fullmatch(_RATING.sub("", fold(text)))
    series = found["series"].replace(" ", "") if found else ""
    if not found or (series and series not in _AIR | _A_SERIES | _IEC | (_LIKE_AIR | _EXPLOSION_PROOF).keys()):
        raise InputError(
            "motor",
            f"Двигателя {quoted(text)} нет в таблицах: в них АИР, 4А, 5А, 5АИ, АДМ, АИС, АИМ, ВА, "
            "крановые MTF и MTKF и габариты IEC. "
            "Укажите мощность и частоту вращения с его таблички.",
            missing=("power_kw", "speed_rpm"),
        )
    key = found["frame"], found["length"].translate(_LETTERS), int(found["poles"]) if found["poles"] else None
    if series in _IEC or not series:
        entries = [replace(each, name=f"IEC {each.frame}{each.length} {each.poles}") for each in _entries("iec", *key)]
    else:
        prefix = "4А" if series in _A_SERIES else (_LIKE_AIR | _EXPLOSION_PROOF).get(series, "АИР")
        rows = (series in _A_SERIES and _entries("a_series", *key)) or _entries("air", *key)
        prefix += "А" * any(each.row.cells["id"].startswith("4AA") for each in rows[:1])
        entries = [replace(each, name=f"{prefix}{each.frame}{each.length}{each.poles}") for each in rows]
    if not entries or (series in _EXPLOSION_PROOF and int(key[0]) > _LARGEST_PROOF_FRAME):
        message = f"Двигателя {quoted(text)} нет в таблице его серии. Проверьте марку или укажите мощность и частоту."
        raise InputError("motor", message, missing=("power_kw", "speed_rpm"))
    return series, entries


def find_motor(text: str, power_kw: float | None = None, speed_rpm: float | None = None) -> Motor:
    """A stated power or speed may tell apart the motors of one frame; otherwise that is a question."""
    if crane := _CRANE.fullmatch(_RATING.sub("", fold(text))):
        return _crane_motor(text, crane)
    rating = _RATING.search(fold(text))
    if rating:
        power_kw = power_kw or float(rating[1].replace(",", "."))
    series, entries = _matches(text)
    if power_kw:
        entries = [each for each in entries if each.row.cells["power_kw"] == power_kw] or entries
    if speed_rpm:
        entries = [each for each in entries if abs(each.speed_rpm / speed_rpm - 1) < 0.13] or entries
    if len(entries) > 1:
        choices = (
            f"{e.name} ({exact(e.row.cells['power_kw'])} кВт, {exact(e.speed_rpm)} об/мин)" for e in entries[:12]
        )
        missing = ["power_kw"] * (power_kw is None) + ["speed_rpm"] * (len({each.poles for each in entries}) > 1)
        message = (
            f"Под обозначение {quoted(text)} подходит несколько двигателей: {listed(choices, 'или')}. Какой из них?"
        )
        raise InputError("motor", message, missing=("motor", *missing), asks=True)
    if rating and entries[0].row.cells["power_kw"] != float(rating[1].replace(",", ".")):
        message = (
            f"По таблице у двигателя {entries[0].name} мощность {exact(entries[0].row.cells['power_kw'])} кВт, "
            f"а не {rating[1]}. Проверьте марку."
        )
        raise InputError("motor", message, missing=("motor",))
    return _motor(series, entries[0])


def _crane_motor(text: str, found: re.Match[str]) -> Motor:
    series = f"4MT{found['cage'] or ''}M" if int(found["frame"]) in (225, 280) else f"MT{found['cage'] or ''}F"
    key = name_key(f"{series}{found['frame']}{found['length']}{found['poles']}")
    row = next((each for each in reference("crane_motors") if name_key(each.cells["id"]) == key), None)
    if row is None:
        message = f"Кранового двигателя {quoted(text)} нет в таблице. Укажите мощность и частоту с его таблички."
        raise InputError("motor", message, missing=("power_kw", "speed_rpm"))
    notes = [
        "Режим работы (ПВ) в источнике не указан, а один габарит выпускают с разной мощностью: сверьте с табличкой.",
        "Вала и наибольшего момента в таблице нет.",
    ]
    return _motor("", _Entry(found["frame"], "", 0, row, row.cells["id"])).model_copy(
        update={"notes": notes, "made_for": "crane"}
    )


def _motor(series: str, entry: _Entry) -> Motor:
    cells, source = entry.row.cells, entry.row.citation
    shaft, notes = cells, [_NAMEPLATE]
    if "torque_nm" in cells:
        step = taken("torque", "Номинальный момент двигателя", "T", cells["torque_nm"], TORQUE_UNIT, source)
        notes = ["Для габарита IEC известна только синхронная частота; момент взят из таблицы. Табличка точнее."]
    else:
        values = {"P": cells["power_kw"], "n": entry.speed_rpm}
        torque_nm = torque_from_power(values["P"], values["n"])
        step = computed("torque", "Номинальный момент", "T = 9550 · P / n", values, torque_nm, TORQUE_UNIT, MECHANICS)
    if series in _EXPLOSION_PROOF:
        shaft = {}
        notes.append(f"Мощность и частота взяты по АИР{cells['id']}. Вала этой серии в таблицах нет: измерьте его.")
    elif series not in _AIR and "max_torque_ratio" in cells:
        notes.append(f"Своей строки в таблицах у этого двигателя нет: данные взяты по АИР{cells['id']}.")
    elif series in _A_SERIES:
        twins = _entries("air", entry.frame, entry.length, entry.poles)
        shaft = twins[0].row.cells if len(twins) == 1 else {}
        notes.append("В таблице 4А нет валов" + (f": вал взят по АИР{shaft['id']}." if shaft else "; измерьте его."))
    notes += [each.reason for each in entry.row.corrections]
    return Motor(
        motor=entry.name,
        power_kw=cells["power_kw"],
        speed_rpm=entry.speed_rpm,
        shaft_mm=shaft.get("shaft_mm"),
        shaft_length_mm=shaft.get("shaft_length_mm"),
        torque_nm=step.value or 0,
        start_torque_ratio=cells.get("start_torque_ratio"),
        max_torque_ratio=cells.get("max_torque_ratio"),
        source=source,
        notes=notes,
        steps=[step_of(step)],
        made_for="atex" if series in _EXPLOSION_PROOF else None,
    )


def motor_of(drive: Drive) -> Motor | None:
    """A motor that the tables lack is no obstacle when the user's own figures give the torque."""
    if drive.motor is None:
        return None
    try:
        return find_motor(drive.motor, drive.power_kw, drive.speed_rpm)
    except InputError:
        if drive.torque_nm or (drive.power_kw and drive.speed_rpm) or is_unloaded(drive):
            return None
        raise
