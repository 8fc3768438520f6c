"""Sizes that fit a worn coupling's measurements, in words."""

from collections.abc import Iterator

from tools.base.kinds import kinds
from tools.base.naming import item_name, size_text
from tools.base.numbers import exact, with_unit
from tools.base.results import Result
from tools.base.wording import capital, clause, listed
from tools.engine.identification import BORE, Agreement, Compared, Fit, Match, doubt_about
from tools.engine.shapes import MEASURES


class Reading(Result):
    """One measurement beside the catalog's figure, which for a bore is the limit of its range."""

    field: str
    title: str
    measured: float
    catalog: float | None
    unit: str
    agreement: Agreement
    text: str


class Likely(Result):
    """`name` holds a variant only where the measurements leave one; `variants` are all that they leave.

    `fit` is `fits` if every reading agrees, `possible` if some could not be compared, and `near` if one differs.
    """

    family: str
    size: str
    variant: str
    variants: list[str]
    name: str
    maker: str
    kind_title: str
    fit: Fit
    rated_torque_nm: float
    readings: list[Reading]
    text: str
    source: str


class NextMeasurement(Result):
    """`expected` has, by a candidate's `name`, the figures that it would show."""

    field: str
    title: str
    expected: dict[str, list[float]]
    text: str


def _unit(field: str) -> str:
    return "мм" if field.endswith("_mm") else ""


def name_of(match: Match) -> str:
    family, items = match.family, list(dict.fromkeys(each.coupling.item for each in match.shapes))
    if len(items) == 1 and (not family.designs or len(family.variants) > 1):
        return item_name(family, items[0])
    return f"{family.title} {size_text(family, items[0].size)}"


def likely(match: Match) -> Likely:
    family, coupling = match.family, match.shapes[0].coupling
    readings = [_reading(match, each) for each in match.compared]
    odd = [each.text for each in readings if each.agreement != "same"]
    order = list(family.variants)
    return Likely(
        family=family.id,
        size=coupling.item.size,
        variant=coupling.item.variant.id,
        variants=sorted({each.coupling.item.variant.id for each in match.shapes}, key=order.index),
        name=name_of(match),
        maker=family.maker,
        kind_title=kinds()[family.kind]["title"],
        fit=match.fit,
        rated_torque_nm=coupling.limits["rated_torque_nm"],
        readings=readings,
        text=capital("; ".join(odd)) + "." if odd else f"Сходится: {', '.join(each.text for each in readings)}.",
        source=coupling.citations.get("outer_diameter_mm") or coupling.hubs[0].row.citation,
    )


def _reading(match: Match, found: Compared) -> Reading:
    title, unit = "Отверстие" if found.field == BORE else MEASURES[found.field].title, _unit(found.field)
    measured, figure = (with_unit(exact(each or 0), unit) for each in (found.measured, found.figure))
    if found.figure is None:
        text = f"{clause(title)} в каталоге не сверить"
    elif found.field == BORE and found.agreement == "same":
        text = f"отверстие до {figure}"
    elif found.field == BORE:
        is_wide = found.measured > found.figure
        text = f"отверстие по каталогу {'до' if is_wide else 'от'} {figure}, а не {measured}"
        text += " (могли расточить)" * is_wide
    elif found.agreement == "same":
        text = f"{clause(title)} {figure}"
    else:
        doubt = doubt_about(match.shapes[0], found.field)
        text = f"{clause(title)} по каталогу {figure}, а не {measured}" + (f" ({clause(doubt)})" if doubt else "")
    return Reading(
        field=found.field,
        title=title,
        measured=found.measured,
        catalog=found.figure,
        unit=unit,
        agreement=found.agreement,
        text=text,
    )


def next_measurement(rivals: list[Match], field: str) -> NextMeasurement:
    expected = {name_of(each): each.figures(field) for each in rivals}
    cases = [
        f"{with_unit(_span(figures), _unit(field))} — {name}" if figures else f"для {name} в каталоге этого нет"
        for name, figures in sorted(expected.items(), key=lambda each: not each[1])
    ]
    measure = MEASURES[field]
    return NextMeasurement(
        field=field, title=measure.title, expected=expected, text=f"{measure.how}: {'; '.join(cases)}."
    )


def _span(figures: list[float]) -> str:
    """
    >>> _span([95]), _span([75, 85, 94.5]), _span([1, 2, 3, 4])
    ('95', '75, 85 или 94,5', 'от 1 до 4')
    """
    return (
        listed(map(exact, figures), "или") if len(figures) <= 3 else f"от {exact(figures[0])} до {exact(figures[-1])}"
    )


def notes(rivals: list[Match], are_told_apart: bool, colour: str | None) -> Iterator[str]:
    if not rivals:
        yield (
            "Ни один размер из каталога не сходится со всеми замерами. Перемерьте; "
            "возможно также, что муфта самодельная или из серии, которой у нас нет."
        )
        return
    if len(rivals) > 1 and not are_told_apart:
        yield f"По размерам из каталогов {listed(map(name_of, rivals))} не различить: ищите маркировку."
    if len({each.family.maker for each in rivals}) > 1:
        yield "Равные размеры не значат, что детали разных изготовителей взаимозаменяемы."
    colours = {each.coupling.limits.get("colour", "") for each in rivals[0].shapes} - {""}
    if colour and not any(colour in each for each in colours):
        yield f"Элемента такого цвета для {name_of(rivals[0])} в каталоге нет, и цвет не учтён."
    elif len(colours) > 1:
        yield "От твёрдости упругого элемента зависит момент, а видна она по цвету: назовите его."
    elif colours:
        yield f"Твёрдость определена по цветам {rivals[0].family.maker}; у копий цвет может значить другое."
