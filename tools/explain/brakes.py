"""The sentences about a brake's drum or disc."""

from collections.abc import Callable

from catalog_db.family import Family
from tools.base.findings import Finding
from tools.base.numbers import exact
from tools.drive.duty import Brake

_WITH = {"brake_drum": "с тормозным шкивом", "brake_disc": "с тормозным диском"}


def why_no_brake(family: Family, brake: Brake) -> str:
    words = _WITH[brake.column.removesuffix("_mm")]
    made_mm = sorted({each.limits[brake.column] for each in family.couplings if brake.column in each.limits})
    if not made_mm:
        return f"Исполнения {words} в каталоге нет."
    if brake.diameter_mm is None or brake.diameter_mm in made_mm:
        return f"Исполнение {words} не сочетается с остальными требованиями: вставкой, венцом или ступицами."
    return (
        f"Исполнения {words} {exact(brake.diameter_mm)} мм нет; есть {', '.join(map(exact, made_mm))} мм. "
        "Близкий диаметр не годится: он должен быть тем, на который сделан тормоз."
    )


def _size(found: Finding) -> str:
    own = f"{found.topic.title} {exact(found.allowed)} мм"
    return f"{own}, как нужно тормозу." if found.verdict == "pass" else f"{own}, а нужен {exact(found.required)} мм."


def _to_order(found: Finding, standard: str) -> str:
    drum = f" Ø{exact(found.required)}" if found.required else ""
    return (
        f"Со шкивом{drum} эту муфту делают на заказ по {standard}; шкив укажите в заказе, в обозначении его нет. "
        "Он ставится на ведомый вал. "
        "Таблиц этого исполнения у нас нет: отверстие в шкиве, его ширину, массу и предельную частоту "
        "подтверждает изготовитель."
    )


def _unstated(found: Finding) -> str:
    part, more = ("шкив", " или марку тормоза") if found.topic.id == "brake_drum" else ("диск", "")
    return f"Диаметр {part}а не задан; проверен {part} {exact(found.allowed)} мм. Назовите диаметр{more}."


SENTENCES: dict[str, str | Callable[..., str]] = {
    "no_brake": lambda f: f"Это исполнение не {_WITH[f.topic.id]}.",
    "brake_size": _size,
    "drum_to_order": _to_order,
    "drum_unstated": _unstated,
    "brake_on_motor": "Шкив или диск приходится на ведущий вал: при поломке муфты тормоз не удержит машину.",
}
