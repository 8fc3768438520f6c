"""Between the coupling and its shafts: keys, fits, the force on the shaft, and losses."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from catalog_db import reference
from catalog_db.family import Coupling, Family, Hub
from catalog_db.records import Row
from catalog_db.words import in_words
from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.numbers import exact
from tools.base.steps import MECHANICS, STATED, Calculation, Working, worded
from tools.rules.mounting import Seat, hub_kind, seat_kind
from tools.rules.strength.base import STRESS_UNIT, design_torque_nm, missing, textbook
from tools.rules.trial import Trial, citation

_KEY = Topic("key_pressure", "Смятие шпонки", STRESS_UNIT, advisory=True)
_WEAKEST = "cast-iron"
# A key longer than this many bores calls for splines.
_LONGEST_KEY_IN_BORES = 1.5
_OTHER_SEATS = {
    "cone": ("Шпонка конического конца вала", "нет данных", "Таблицы таких шпонок нет; натяг создаёт затяжка гайки."),
    "straight-spline": ("Посадка прямобочных шлицев", "H7/js6", "По центрирующей поверхности; шлицы не проверялись."),
    "involute-spline": ("Посадка эвольвентных шлицев", "H7/n7", "По центрирующей поверхности; шлицы не проверялись."),
}


class Key(NamedTuple):
    """A parallel key with round ends, the longest standard one that the hub holds."""

    bore_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    length_mm: float | None
    row: Row

    def pressure_mpa(self, torque_nm: float) -> float | None:
        """σ = 2000·T/(d·(h − t1)·(l − b)): on the part of the flank that stands in the hub."""
        if self.length_mm is None:
            return None
        return (
            2000
            * torque_nm
            / (self.bore_mm * (self.height_mm - self.shaft_depth_mm) * (self.length_mm - self.width_mm))
        )


@cache
def _tables() -> tuple[list[Row], tuple[float, ...]]:
    return reference("keys"), reference("key_lengths")[0].cells["lengths_mm"]


@lru_cache(maxsize=1024, typed=True)
def key_for(bore_mm: float, hub_length_mm: float | None) -> Key | None:
    """
    >>> key_for(38, 45)[:5]
    (38, 10, 8, 5, 45)
    """
    rows, lengths_mm = _tables()
    row = next((each for each in rows if each.cells["over_mm"] < bore_mm <= each.cells["up_to_mm"]), None)
    if row is None:
        return None
    width_mm = row.cells["key_b_mm"]
    length_mm = max((each for each in lengths_mm if width_mm < each <= (hub_length_mm or 0)), default=None)
    return Key(bore_mm, width_mm, row.cells["key_h_mm"], row.cells["key_t1_mm"], length_mm, row)


@cache
def _keyway(family: Family, coupling: Coupling, hub: Hub) -> tuple[bool, float | None]:
    """Whether this hub has a key in a cylindrical bore, and the hub's length."""
    keyless = "yes" if coupling.clamp else coupling.limits.get("keyless", "no")
    has_key = hub.cells.get("keyless") == "no" or keyless == "no"
    return has_key and hub_kind(family, hub) == "cylinder", hub.cells.get("hub_length_mm")


def _keyed(trial: Trial) -> list[tuple[Seat, Key | None]]:
    """Equal hubs on equal shafts count once."""
    if trial.seats is None:
        return []
    keyed, last = [], None
    for seat in trial.seats if trial.seats[0].shaft == 1 else trial.seats[::-1]:
        shaft, bore_mm = trial.duty.shafts[seat.shaft - 1], seat.bore_mm
        has_key, length_mm = _keyway(trial.family, trial.coupling, seat.hub)
        if has_key and bore_mm and shaft.form in (None, "cylinder"):
            if length_mm and shaft.length_mm:
                length_mm = min(length_mm, shaft.length_mm)
            if last != (bore_mm, length_mm):
                last = bore_mm, length_mm
                keyed.append((seat, key_for(bore_mm, length_mm)))
    return keyed


class _Allowed(NamedTuple):
    """`basis` names the material, where the limit is ours."""

    pressure_mpa: float
    source: str
    basis: str = ""


@cache
def _by_material(material: str | None) -> _Allowed | None:
    row = next(each for each in reference("key_limits") if each.cells["material"] == (material or _WEAKEST))
    unnamed = "" if material else "материал не известен, принят "
    limit_mpa, name = row.cells.get("key_limit_mpa"), in_words("material", row.cells["material"])
    return _Allowed(limit_mpa, row.citation, f"по правилу mufta: {unnamed}{name}") if limit_mpa else None


@cache
def _catalog_limit(coupling: Coupling) -> _Allowed | None:
    if makers_mpa := coupling.limits.get("key_limit_mpa"):
        return _Allowed(makers_mpa, citation(coupling, "key_limit_mpa"))
    return _by_material(coupling.limits.get("material"))


def _limit_mpa(trial: Trial) -> _Allowed | None:
    """The user's limit stands above our rule, but not above the maker's figure."""
    stated_mpa = trial.duty.drive.key_limit_mpa
    if stated_mpa and stated_mpa <= (trial.limits.get("key_limit_mpa") or math.inf):
        return _Allowed(stated_mpa, STATED)
    return _catalog_limit(trial.coupling)


def check(trial: Trial) -> Finding | None:
    """At the running torque: the makers' factors differ, and would rank one key in two ways."""
    limit = _limit_mpa(trial)
    if not (limit and (keyed := _keyed(trial))):
        return None
    worst: tuple[float, float] = 0, 0
    are_known = True
    for _, key in keyed:
        if not (key and (pressure_mpa := key.pressure_mpa(trial.duty.rated_nm))):
            are_known = False
        elif (pressure_mpa, key.bore_mm) > worst:
            worst = pressure_mpa, key.bore_mm
    pressure_mpa, bore_mm = worst
    if not are_known and pressure_mpa <= limit.pressure_mpa:
        return unknown(_KEY, "no_key", limit.source)
    return compared(_KEY, pressure_mpa, limit.pressure_mpa, limit.source, "key", (bore_mm, limit.basis), over="warn")


def steps(trial: Trial) -> Iterator[Working]:
    keyed = _keyed(trial)
    for seat, key in keyed:
        yield from _key_steps(trial, seat, key)
    if keyed:
        hard = trial.duty.reversing or trial.duty.load in ("heavy", "very_heavy")
        fit, why = (
            ("H7/n6", "Реверс или тяжёлая нагрузка.")
            if hard
            else ("H7/k6 или H7/m6", "Умеренная нагрузка без реверса.")
        )
        yield worded("fit", "Посадка полумуфты на вал", fit, textbook("раздел 2"), why)
    for kind in dict.fromkeys(seat_kind(trial.family, seat) for seat in trial.seats or ()):
        if kind in _OTHER_SEATS:
            yield worded(f"fit_{kind}", *_OTHER_SEATS[kind][:2], textbook("раздел 2"), _OTHER_SEATS[kind][2])
    yield from _shaft_force(trial)
    low, high = trial.limits.get("min_efficiency"), trial.limits.get("max_efficiency")
    if low and high:
        yield worded(
            "efficiency",
            "КПД муфты",
            exact(low) if low == high else f"{exact(low)}…{exact(high)}",
            trial.cite("min_efficiency"),
        )
    else:
        yield worded("efficiency", "КПД муфты", "нет данных", trial.cite(""), "Каталог его не приводит.")


def _key_steps(trial: Trial, seat: Seat, key: Key | None) -> Iterator[Working]:
    place, where = seat.shaft, f"для отверстия {exact(seat.bore_mm or 0)} мм"
    if key is None:
        yield worded(
            f"key{place}",
            f"Шпонка {where}",
            "нет данных",
            _tables()[0][0].citation,
            "Такого диаметра в таблице шпонок нет.",
        )
        return
    section = "×".join(exact(each) for each in (key.width_mm, key.height_mm, key.length_mm) if each)
    note = (
        "Наибольшая стандартная длина, которую вмещают ступица и конец вала, если его длина задана."
        if key.length_mm
        else "Длина ступицы не известна."
    )
    yield worded(f"key{place}", f"Шпонка {where}", f"{section} мм", key.row.citation, note)
    torque_nm, limit = trial.duty.rated_nm, _limit_mpa(trial)
    values = {
        "T": torque_nm,
        "d": key.bore_mm,
        "h": key.height_mm,
        "t_1": key.shaft_depth_mm,
        "l": key.length_mm or 0,
        "b": key.width_mm,
    }
    sheet = Calculation(MECHANICS, values)
    if pressure_mpa := key.pressure_mpa(torque_nm):
        note = "Для алюминиевой ступицы допускаемого напряжения нет: шпонка не проверена."
        if limit:
            basis = limit.basis and f" ({limit.basis})"
            note = f"По рабочему моменту, без коэффициентов. Допускается {exact(limit.pressure_mpa)} МПа{basis}."
        formula = "σ_см = 2000 · T / (d · (h − t_1) · (l − b))"
        sheet.compute(f"key{place}_pressure", f"Смятие шпонки {where}", formula, pressure_mpa, STRESS_UNIT, note=note)
    if limit:
        sheet.values["[σ]_см"] = limit.pressure_mpa
        needed_mm = (
            2000 * torque_nm / (key.bore_mm * (key.height_mm - key.shaft_depth_mm) * limit.pressure_mpa) + key.width_mm
        )
        long = needed_mm > _LONGEST_KEY_IN_BORES * key.bore_mm
        note = "Это больше 1,5·d: пора переходить на шлицы." if long else "Это не больше 1,5·d: шлицы не нужны."
        if not long and needed_mm > (key.length_mm or needed_mm):
            note = "Это не больше 1,5·d, но длиннее шпонки в этой ступице: нужна более длинная ступица или две шпонки."
        formula = "l_треб = 2000 · T / (d · (h − t_1) · [σ]_см) + b"
        sheet.compute(
            f"key{place}_length",
            f"Нужная длина шпонки {where}",
            formula,
            needed_mm,
            "мм",
            source=textbook("раздел 2"),
            note=note,
        )
    yield from sheet.steps


def _shaft_force(trial: Trial) -> Iterator[Working]:
    id, title = "shaft_force", "Радиальная сила на вал"
    cells = trial.seats[0].hub.cells if trial.seats else trial.limits
    sheet = Calculation(trial.cite("force_factor"), {"T": trial.duty.rated_nm, "T_р": design_torque_nm(trial)})
    if factor := cells.get("force_per_root_torque"):
        sheet.compute(
            id,
            title,
            f"F_м = {exact(factor)} · √(T)",
            factor * math.sqrt(trial.duty.rated_nm),
            "Н",
            source=textbook("формула (11)"),
        )
    elif factor := cells.get("force_factor"):
        sheet.values.update(
            z=cells.get("tooth_count", 0), m=cells.get("module_mm", 0), t=cells.get("chain_pitch_mm", 0)
        )
        count, module_mm, pitch_mm = (sheet.values[symbol] for symbol in "zmt")
        if not (count and (module_mm or pitch_mm)):
            yield missing(id, title, sheet.source)
            return
        formula, pitch_circle_mm = (
            ("d_м = m · z", module_mm * count)
            if module_mm
            else ("d_м = t / sin(180° / z)", pitch_mm / math.sin(math.pi / count))
        )
        sheet.compute("pitch_circle", "Делительный диаметр", formula, pitch_circle_mm, "мм")
        force_n = factor * 1000 * design_torque_nm(trial) / pitch_circle_mm
        sheet.compute(
            id,
            title,
            f"F_м = {exact(factor)} · 1000 · T_р / d_м",
            force_n,
            "Н",
            note="Множитель 1000 в источнике пропущен.",
        )
    elif trial.family.kind == "tyre":
        sheet.steps.append(
            worded(id, title, "пренебрежимо мала", textbook("раздел 4.3"), "В пределах допустимых смещений.")
        )
    else:
        sheet.steps.append(worded(id, title, "нет данных", trial.cite(""), "Каталог формулы не даёт."))
    yield from sheet.steps
