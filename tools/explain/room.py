"""The sentences about the gap between the shafts, and the spacer that bridges it."""

from collections.abc import Callable

from catalog_db.family import Coupling
from tools.base.findings import Finding
from tools.base.numbers import exact, rounded
from tools.rules.geometry import listed_spacers


def _gap(found: Finding) -> str:
    return f"Между валами {exact(found.required)} мм"


def _other_spacer(found: Finding, coupling: Coupling) -> str:
    lengths = ", ".join(map(exact, listed_spacers(coupling)))
    return f"{_gap(found)}, а вставка {exact(found.allowed)} мм (есть {lengths} мм)."


def _other_gap(found: Finding) -> str:
    needed = f"муфте нужно {exact(found.allowed)} мм" if found.allowed else "эта муфта ставится на валы встык"
    return f"{_gap(found)}, а {needed}."


SENTENCES: dict[str, str | Callable[..., str]] = {
    "no_spacer": "Нужна вставка, а у этой муфты её нет.",
    "unwanted_spacer": "Нужна муфта без вставки, а у этой она есть.",
    "spacer_to_length": "Стандартных длин у этой вставки нет, её делают по заказу: назовите расстояние между валами.",
    "standard_spacer": lambda _, coupling, gap_mm: (
        f"Расстояние между валами должно быть {exact(gap_mm)} мм, по вставке; "
        f"её стандартные длины: {', '.join(map(exact, listed_spacers(coupling) or [gap_mm]))} мм."
    ),
    "made_for_other_gap": lambda f: (
        f"Вставка сделана под расстояние {exact(f.allowed or f.required)} мм, а между валами {exact(f.required)} мм."
    ),
    "made_to_length": lambda f: (
        f"Вставку делают по заказу под расстояние {exact(f.required)} мм; длину подтверждает изготовитель."
    ),
    "too_short_to_make": lambda f, least_mm: (
        f"Для вставки между валами нужно больше {exact(least_mm)} мм, а задано {exact(f.required)} мм."
    ),
    "spacer_fits": lambda f: f"{_gap(f)}, вставка {exact(f.allowed)} мм.",
    "other_spacer": _other_spacer,
    "no_gap_figure": "Расстояния между валами для этого размера в каталоге нет.",
    "own_gap": lambda f: f"{_gap(f)} при штатных {exact(f.allowed)} мм.",
    "overhang": lambda f, each_mm: (
        f"{_gap(f)} при штатных {exact(f.allowed)} мм: "
        f"каждая ступица свиснет с вала на {rounded(each_mm)} мм; проверьте шпонки."
    ),
    "other_gap": _other_gap,
    "no_dimension": lambda f: f"{f.topic.title}: этого размера в каталоге нет.",
}
