"""`lookup_catalog`: the printed figures, with their sources."""

from functools import cache
from typing import Any

from pydantic import ConfigDict

from catalog_db import catalog
from catalog_db.columns import find_column
from catalog_db.family import BRAKE_COLUMNS, Coupling, Family, Item
from catalog_db.records import Cells
from tools.api.tool import tool
from tools.base.errors import InputError
from tools.base.inputs import Input, Label, optional
from tools.base.kinds import kinds
from tools.base.naming import couplings_of, find_family, find_items, find_variant, item_name, items_of
from tools.base.results import Result
from tools.drive.fields import BORE_RANGE, SPEED_RANGE, TORQUE_RANGE, bounds
from tools.rules.conditions import fail_safety

_MOST_ITEMS = 500


class CatalogQuery(Input):
    family: str | None = optional("Семейство", "Без него и без фильтров выдаётся список семейств.")
    variant: Label | None = optional("Исполнение")
    size: Label | None = optional("Размер")
    min_torque_nm: float | None = optional("Номинальный момент не меньше, Н·м", **bounds(TORQUE_RANGE))
    max_torque_nm: float | None = optional("Номинальный момент не больше, Н·м", **bounds(TORQUE_RANGE))
    min_speed_rpm: float | None = optional("Допустимая частота не меньше, об/мин", **bounds(SPEED_RANGE))
    bore_mm: float | None = optional("Принимает отверстие, мм", **bounds(BORE_RANGE))
    max_diameter_mm: float | None = optional("Наружный диаметр не больше, мм", ge=1, le=20_000)
    limit: int | None = optional("Сколько строк выдать", ge=1, le=_MOST_ITEMS)


class FigureCorrection(Result):
    """`printed` is null where the figure stands and the reason is a remark on it."""

    column: str
    printed: str | None
    reason: str


class CatalogItem(Result):
    """Every other printed figure is a further key; see `columns`. `later` holds a later edition's stricter ones."""

    model_config = ConfigDict(extra="allow")

    family: str
    variant: str
    size: str
    name: str
    rated_torque_nm: float
    max_speed_rpm: float | None
    max_bore_mm: float | None
    source: str
    later: dict[str, float]
    later_source: str | None
    parts: dict[str, list[dict[str, Any]]]
    sources: list[str]
    corrections: list[FigureCorrection]


class FamilySummary(Result):
    family: str
    title: str
    maker: str
    kind: str
    kind_title: str
    description: str
    variants: dict[str, str]
    hub_options: dict[str, str]
    sizes: list[str]
    min_torque_nm: float
    max_torque_nm: float
    max_bore_mm: float | None
    fail_safe: bool
    fail_safe_source: str
    only_by_name: bool


class ColumnTitle(Result):
    title: str
    unit: str


class CatalogPage(Result):
    """`total` counts the matches before `limit`. `columns` has the Russian title and unit of each key."""

    items: list[CatalogItem]
    total: int
    families: list[FamilySummary]
    columns: dict[str, ColumnTitle]


@tool(
    "Выдаёт каталожные данные семейства или размера с источниками и исправлениями.",
    {"family": "poly-norm", "variant": "AR", "size": "65"},
    place=3,
)
def lookup_catalog(query: CatalogQuery) -> CatalogPage:
    if query.family:
        families = [find_family(query.family)]
    elif query.variant or query.size:
        raise InputError("family", "Исполнение и размер ищутся внутри семейства. Какое нужно?", missing=("family",))
    else:
        families = list(catalog().families.values())
    found = []
    if query.model_dump(exclude_none=True):
        for family in families:
            variant = find_variant(family, query.variant) if query.variant else None
            items = find_items(family, variant, query.size) if query.size else items_of(family, variant)
            found += [(family, item) for item in items if _matches(family, item, query)]
    page = [_item(*each) for each in found[: query.limit or (_MOST_ITEMS if query.family else 50)]]
    keys = {
        key: None
        for each in page
        for cells in (each.model_dump(), *(row for rows in each.parts.values() for row in rows))
        for key in cells
    }
    columns = {key: ColumnTitle(title=column.title, unit=column.unit) for key in keys if (column := find_column(key))}
    return CatalogPage(items=page, total=len(found), families=[_summary(each) for each in families], columns=columns)


def _matches(family: Family, item: Item, query: CatalogQuery) -> bool:
    """By the governing figures; a size that lacks a figure does not meet a filter on it."""
    for coupling in couplings_of(family, item):
        limits = coupling.limits
        if (
            (query.min_torque_nm or 0) <= limits["rated_torque_nm"] <= (query.max_torque_nm or float("inf"))
            and (query.min_speed_rpm or 0) <= (coupling.max_speed_rpm or 0)
            and limits.get("outer_diameter_mm", float("inf")) <= (query.max_diameter_mm or float("inf"))
            and (
                not query.bore_mm
                or (
                    coupling.known_max_bore_mm
                    and any(
                        query.bore_mm in hub.bores_mm
                        or (not hub.bores_mm and hub.min_bore_mm <= query.bore_mm <= hub.max_bore_mm)
                        for hub in coupling.hubs
                    )
                )
            )
        ):
            return True
    return False


def _plain(cells: Cells) -> dict[str, Any]:
    return {name: list(value) if isinstance(value, tuple) else value for name, value in cells.items() if name != "size"}


def _brakes(couplings: tuple[Coupling, ...]) -> dict[str, Any]:
    """A size takes several drums or discs, so each of their figures is a list. The quickest sets the size's speed."""
    lists = {name: [each.limits[name] for each in couplings] for name in BRAKE_COLUMNS if name in couplings[0].limits}
    return lists and lists | {"max_speed_rpm": max(each.max_speed_rpm or 0 for each in couplings)}


def _item(family: Family, item: Item) -> CatalogItem:
    couplings = couplings_of(family, item)
    corrections = dict.fromkeys(each for row in item.rows for each in row.corrections)
    standard = {
        name: couplings[0].hubs[0].cells.get(name)
        for name in ("max_speed_rpm", "outer_diameter_mm", "length_mm", "gap_mm")
    }
    return CatalogItem.model_validate(
        {name: value for name, value in standard.items() if value is not None or name == "max_speed_rpm"}
        | _plain(item.figures)
        | _brakes(couplings)
        | {
            "family": family.id,
            "variant": item.variant.id,
            "size": item.size,
            "name": item_name(family, item),
            "max_bore_mm": max(each.known_max_bore_mm or 0 for each in couplings) or None,
            "source": item.origins["rated_torque_nm"].citation,
            "later": dict(item.later),
            "later_source": next((row.citation for row in item.later_origins.values()), None),
            "parts": {part: [_plain(row.cells) for row in rows] for part, rows in item.parts.items()},
            "sources": list(dict.fromkeys(row.citation for row in item.rows)),
            "corrections": [
                FigureCorrection(column=each.column, printed=each.printed, reason=each.reason) for each in corrections
            ],
        }
    )


@cache
def _summary(family: Family) -> FamilySummary:
    torques_nm = [each.limits["rated_torque_nm"] for each in family.couplings]
    fail_safe, fail_safe_source = fail_safety(family, family.couplings[0])
    return FamilySummary(
        family=family.id,
        title=family.title,
        maker=family.maker,
        kind=family.kind,
        kind_title=kinds()[family.kind]["title"],
        description=kinds()[family.kind]["text"],
        variants={each.id: each.title for each in family.variants.values()},
        hub_options={each.id: each.title for each in family.options.values()},
        sizes=list(dict.fromkeys(item.size for item in family.items)),
        min_torque_nm=min(torques_nm),
        max_torque_nm=max(torques_nm),
        max_bore_mm=max(each.known_max_bore_mm or 0 for each in family.couplings) or None,
        fail_safe=fail_safe,
        fail_safe_source=fail_safe_source,
        only_by_name=family.only_by_name,
    )
