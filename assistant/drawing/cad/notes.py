"""The words on a sheet."""

from collections.abc import Iterator

from assistant.drawing.layout import Layout, layout_of
from assistant.drawing.sketches import sketch_of
from tools.base.numbers import exact
from tools.base.versions import versions
from tools.explain.outline import Outline

WARNING = "Габаритный чертёж. Не для изготовления деталей муфты."


def gaps_in(outline: Outline) -> list[str]:
    """What is drawn with no figure behind it, or not drawn at all."""
    layout, size = layout_of(outline, sketch_of(outline)), outline.dimensions
    figures = {
        "наружного диаметра": size.outer_diameter_mm,
        "длины муфты": size.length_mm,
        "диаметра ступиц": all(hub.diameter_mm for hub in outline.hubs),
        "длины ступиц": all(hub.length_mm for hub in outline.hubs),
    }
    lacking = ", ".join(name for name, figure in figures.items() if not figure)
    gaps = [f"В каталоге нет {lacking}: показано условно."] if lacking else []
    if layout.brake and layout.brake.place is None:
        part = "шкива" if layout.brake.is_drum else "диска"
        gaps.append(f"Положения тормозного {part} вдоль оси в каталоге нет: показано условно, уточните у изготовителя.")
    if layout.has_taper_bushes:
        gaps.append(
            "Втулки Taper показаны заодно со ступицами. Отверстие и паз выполнены во втулке: сверьте паз с ней."
        )
    return list(dict.fromkeys([*gaps, *_of_bores(layout)]))


def _of_bores(layout: Layout) -> Iterator[str]:
    for side in layout.sides:
        assert side.mounted
        if side.mounted.bore_mm is None:
            yield "Отверстия в коде не заданы, и ступицы показаны сплошными."
        elif not side.mounted.bore_mm:
            yield "Черновое отверстие не показано: его диаметра в каталоге нет."
        elif side.seat == "cone":
            yield "Конус и выточка показаны условно, а шпоночный паз в конусе не показан: их размеров в каталоге нет."
        elif side.seat != "cylinder":
            yield "Шлицы показаны условно: их размеров в каталоге нет."
        elif not (side.keyway or side.clamped):
            yield f"Шпоночный паз не показан: для Ø{exact(side.mounted.bore_mm)} его нет в таблице шпонок."


def notes_of(outline: Outline, layout: Layout) -> list[str]:
    notes = [WARNING]
    if outline.order_code:
        notes.append(f"Обозначение для заказа: {outline.order_code}.")
    if outline.designation and not outline.designation.startswith("Муфта"):
        notes[-1] = f"Обозначение для заказа: {outline.order_code} ({outline.designation})."
    sources = "; ".join(each.removesuffix(".") for each in outline.sources)
    notes.append(f"Размеры для справок; источник: {sources}. Элементы без размеров показаны условно.")
    if keyway := next((side.keyway for side in layout.sides if side.keyway), None):
        notes.append(f"Шпоночные пазы по {keyway.source}. Допуски и посадки на чертеже не указаны.")
    if clamped := [side for side in layout.sides if side.clamped]:
        one = "Левая ступица зажимная" if clamped[0] is layout.left else "Правая ступица зажимная"
        notes.append(f"{'Ступицы зажимные' if clamped[1:] else one}, без шпоночного паза.")
    made = "Выполнено программой mufta {product}, версия каталога {catalog}.".format_map(versions())
    confirm = "Перед заказом сверить с действующим каталогом изготовителя или текстом стандарта."
    return [*notes, *outline.remarks, *gaps_in(outline), confirm, made]
