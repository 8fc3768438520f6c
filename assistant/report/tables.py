"""The tables of a note."""

from collections.abc import Iterator, Sequence

from assistant.report.blocks import Cell, Column, Text
from assistant.report.draft import Draft
from assistant.report.text import literal, prose
from catalog_db import catalog
from tools.base.numbers import TORQUE_UNIT, apart, exact, rounded, shown, with_unit
from tools.base.results import VERDICT_WORDS, Candidate, Check, Given
from tools.base.wording import clause

_ORIGINS = {"stated": "задано", "motor": "по таблице двигателя", "name": "по марке", "assumed": "принято"}
_SIDES = {1: "ведущего", 2: "ведомого"}
_NO_FIGURE = "н/д"


def inputs(draft: Draft, givens: Sequence[Given]) -> None:
    columns = Column("Величина", 42), Column("Значение", 33), Column("Откуда взято", 25)

    def value(each: Given) -> str | Text:
        # A motor's name is the user's own text.
        return literal(each.text) if each.field == "motor" else each.text

    draft.table("Исходные данные", columns, ((each.title, value(each), _ORIGINS[each.origin]) for each in givens))


def ratings(draft: Draft, coupling: Candidate) -> None:
    draft.table(
        f"{coupling.name}: основные данные", (Column("Параметр", 48), Column("Значение", 52)), _ratings(coupling)
    )


def _ratings(coupling: Candidate) -> Iterator[tuple[str, str]]:
    family, size = catalog().families[coupling.family], coupling.dimensions
    variant = family.variants[coupling.variant]
    if len(family.variants) > 1 and not variant.design:
        yield "Исполнение", variant.title
    for hub in sorted(coupling.hubs, key=lambda each: each.shaft):
        if hub.design:
            title = family.designs[hub.design].cells["title"]
            yield f"Полумуфта {_SIDES[hub.shaft]} вала", f"исполнение {hub.design}: {title}"
    if coupling.hub_option:
        yield "Вариант ступиц", family.options[coupling.hub_option].title
    figures = [
        (f"Номинальный момент, {TORQUE_UNIT}", coupling.rated_torque_nm),
        ("Наибольшая частота вращения, об/мин", coupling.max_speed_rpm),
        *(
            (f"Отверстие для {_SIDES[hub.shaft]} вала, мм", hub.bore_mm)
            for hub in sorted(coupling.hubs, key=lambda hub: hub.shaft)
            if hub.bore_mm
        ),
        ("Наружный диаметр, мм", size.outer_diameter_mm),
        ("Длина, мм", size.length_mm),
        ("Расстояние между торцами валов, мм", size.gap_mm),
        ("Масса, кг", size.mass_kg),
    ]
    yield from ((title, "нет данных" if value is None else exact(value)) for title, value in figures)


def checks(draft: Draft, title: str, found: Sequence[Check]) -> None:
    columns = (
        Column("Проверка", 33),
        Column("Расчёт", 18, "center"),
        Column("Допускается", 18, "center"),
        Column("Доля предела", 13, "center"),
        Column("Итог", 18, "center"),
    )
    draft.table(title, columns, [_check_row(draft, check) for check in found])


def _check_row(draft: Draft, check: Check) -> list[str | Text | Cell]:
    """A plain comparison goes into the columns. A sentence that says more is kept whole, across them."""
    cited, verdict = (
        draft.sources.brief(check.source),
        prose(VERDICT_WORDS[check.verdict], bold=check.verdict != "pass"),
    )
    if check.subject and check.required is not None and check.allowed and check.used_percent is not None:
        figures = (with_unit(each, check.unit) for each in (apart(check.required, check.allowed), shown(check.allowed)))
        return [check.subject + cited, *figures, f"{apart(check.used_percent, 100)} %", verdict]
    return [check.title + cited, Cell(prose(check.text), columns=3), verdict]


def alternatives(draft: Draft, others: Sequence[Candidate]) -> None:
    columns = (
        Column("Муфта", 43),
        Column(f"Момент расчётный / номинальный, {TORQUE_UNIT}", 20, "center"),
        Column("Диаметр × длина, мм", 15, "center"),
        Column("Замечания", 22),
    )
    draft.table("Другие подходящие муфты", columns, map(_alternative_row, others))


def _alternative_row(each: Candidate) -> list[str | Text]:
    code = each.order_code or each.name
    # An article number says nothing by itself.
    name = code if code.startswith(each.name.split()[0]) else f"{each.name}, артикул {code}"
    size = each.dimensions.outer_diameter_mm, each.dimensions.length_mm
    remarks = [clause(check.title) for check in each.checks if check.verdict != "pass"]
    remarks += ["избыточный запас"] * each.oversized
    design = rounded(each.design_torque_nm) if each.design_torque_nm else _NO_FIGURE
    return [
        literal(name if name.startswith("Муфта") else f"{name} – {each.kind_title}"),
        f"{design} / {exact(each.rated_torque_nm)}",
        " × ".join(exact(value) if value else _NO_FIGURE for value in size),
        ", ".join(dict.fromkeys(remarks)) or "нет",
    ]


def signatures(draft: Draft, author: str | None, checker: str | None) -> None:
    columns = Column("", 20), Column("Фамилия", 38), Column("Подпись", 24), Column("Дата", 18)
    people = ("Разработал", author), ("Проверил", checker)
    draft.table("", columns, ((role, literal(name or ""), "", "") for role, name in people))
