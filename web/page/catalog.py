"""The catalog browser: families, their sizes, and every figure of a size with its source and corrections."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from catalog_db import catalog
from catalog_db.columns import declared_columns, find_column
from catalog_db.corrections import entries
from catalog_db.words import in_words
from tools.api.check_coupling import check_coupling
from tools.api.lookup_catalog import CatalogItem, CatalogQuery, lookup_catalog
from tools.base.errors import InputError
from tools.base.naming import find_items
from tools.base.numbers import exact, with_unit
from tools.base.results import Candidate
from web.page.fields import from_text
from web.page.typography import grouped

FILTERS = {
    "min_torque_nm": "Момент от, Н·м",
    "bore_mm": "Вал, мм",
    "min_speed_rpm": "Частота от, об/мин",
    "max_diameter_mm": "Диаметр до, мм",
}
PARTS = {
    "hubs": "Ступицы",
    "bores": "Отверстия и длины",
    "clamp": "Зажимная ступица",
    "spacers": "Вставки",
    "misalignment": "Допустимые смещения",
}
_HEADLINE = ("rated_torque_nm", "max_torque_nm", "max_speed_rpm", "max_bore_mm")
_SIZE_COLUMNS = {
    "rated_torque_nm": "Момент",
    "max_torque_nm": "Макс. момент",
    "max_speed_rpm": "Частота до",
    "max_bore_mm": "Вал до",
    "outer_diameter_mm": "Диаметр",
    "length_mm": "Длина",
    "mass_kg": "Масса",
}


@dataclass(frozen=True, slots=True)
class Remark:
    """A correction or a doubt, with the sizes that it is about; none if it is about a whole table."""

    sizes: str
    figure: str
    printed: str | None
    reason: str


def query_of(typed: Mapping[str, str]) -> dict[str, Any]:
    return {name: from_text(CatalogQuery, name, text) for name, text in typed.items() if text.strip()}


def column_title(name: str) -> str:
    column = find_column(name)
    return column.title if column else name


def column_unit(name: str) -> str:
    column = find_column(name)
    return column.unit if column else ""


def cell_text(value: Any, name: str) -> str:
    if value is None:
        return "—"
    values = value if isinstance(value, list | tuple) else [value]
    return "; ".join(in_words(name, each) if isinstance(each, str) else grouped(exact(each)) for each in values)


def figures(item: CatalogItem) -> dict[str, Any]:
    """The ratings first, then the rest by their kind, then the drawing's lettered dimensions."""
    own = item.model_dump(include={*_HEADLINE, *(item.model_extra or ())}, exclude_none=True)
    return {
        name: own.get(name) for name in (*_HEADLINE, *declared_columns(), *own) if name in own or name in item.later
    }


def citations(item: CatalogItem) -> dict[str, str]:
    """The source of each figure that governs."""
    family = catalog().families[item.family]
    found = find_items(family, family.variants[item.variant], item.size)[0]
    return {name: row.citation for name, row in {**found.origins, **found.later_origins}.items()}


def sample(item: CatalogItem) -> Candidate | None:
    """The size with its standard hubs and no bores, only to be drawn; None where that takes more than a name."""
    try:
        found = check_coupling.call({"code": item.name, "torque_nm": item.rated_torque_nm}).coupling
    except InputError:
        return None
    return found if (found.family, found.variant, found.size) == (item.family, item.variant, item.size) else None


def size_columns(items: Iterable[CatalogItem]) -> dict[str, str]:
    known = {name for item in items for name in figures(item)}
    return {name: title for name, title in _SIZE_COLUMNS.items() if name in known}


def remarks(family_id: str, variant: str, size: str | None = None) -> list[Remark]:
    """The same correction of several sizes takes one line."""
    sizes: dict[tuple[str, str | None, str], dict[str, None]] = {}
    family = catalog().families[family_id]
    lines = {
        row.line
        for item in family.items
        if item.variant.id == variant and size in (None, item.size)
        for row in item.rows
    }
    for entry in entries(family.document):
        if any(row.line in lines for row in ([entry.row] if entry.row else entry.table.rows)):
            name, figure = entry.correction.column, ""
            if name:
                figure = f"{column_title(name)}: {with_unit(cell_text(entry.value, name), column_unit(name))}"
            sizes.setdefault((figure, entry.correction.printed, entry.correction.reason), {})[entry.label] = None
    return [Remark("" if size else ", ".join(filter(None, labels)), *said) for said, labels in sizes.items()]


def family_title(family: str) -> str:
    return catalog().families[family].title


def variant_title(item: CatalogItem) -> str:
    variants = catalog().families[item.family].variants
    return variants[item.variant].title if len(variants) > 1 else ""


def variants_with(family: str, size: str) -> list[str]:
    return [item.variant for item in lookup_catalog.call({"family": family, "size": size}).items]
