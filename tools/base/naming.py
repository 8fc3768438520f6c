"""Finds families, variants, sizes and hubs by the names that people give, and names them back."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from catalog_db import catalog
from catalog_db.family import Coupling, Family, Item, Option, Variant
from catalog_db.records import Row
from tools.base.errors import InputError, quoted, suggestion
from tools.base.spelling import name_key
from tools.base.wording import listed

ONLY_VARIANT = "standard"


@cache
def _keys(family: Family) -> frozenset[str]:
    return frozenset(name_key(name) for name in (family.id, *family.names))


def find_family(name: str, field: str = "family") -> Family:
    families = catalog().families
    if name in families:
        return families[name]
    key = name_key(name)
    for family in families.values():
        if key in _keys(family):
            return family
    hint = suggestion(name.casefold(), families) or f" Есть: {', '.join(families)}."
    raise InputError(field, f"Семейства {quoted(name)} нет в каталоге.{hint}")


def offered_families() -> list[Family]:
    """Those that a selection searches when none is named."""
    return [family for family in catalog().families.values() if not family.only_by_name]


def _named(choices: Iterable[Variant | Option], name: str) -> str | None:
    key = name_key(name)
    return next(
        (each.id for each in choices if key and key in map(name_key, (each.id, each.code, *each.aliases))), None
    )


def has_variant(family: Family, name: str) -> bool:
    return _named(family.variants.values(), name) is not None


def has_option(family: Family, name: str) -> bool:
    return _named(family.options.values(), name) is not None


def find_variant(family: Family, name: str) -> Variant:
    found = _named(family.variants.values(), name)
    if found is None:
        known = ", ".join(family.variants)
        raise InputError("variant", f"В серии «{family.title}» нет исполнения {quoted(name)}. Есть: {known}.")
    return family.variants[found]


def find_option(family: Family, name: str) -> Option:
    found = _named(family.options.values(), name)
    if found is None:
        known = f" Есть: {', '.join(family.options)}." if family.options else ""
        raise InputError("hub_option", f"В серии «{family.title}» нет ступиц {quoted(name)}.{known}")
    return family.options[found]


def size_key(size: str) -> str:
    """
    >>> size_key("31,5"), size_key("2 (38/45)"), size_key("250.0"), size_key("00")
    ('31.5', '2', '250', '00')
    """
    return size.partition("(")[0].strip().replace(",", ".").removesuffix(".0").upper()


def size_text(family: Family, size: str) -> str:
    """A GOST size is a torque, and takes a decimal comma."""
    return size.replace(".", ",") if family.designs else size


def items_of(family: Family, variant: Variant | None) -> list[Item]:
    return list(family.range_of(variant.id).items if variant else family.items)


def nearest_sizes(items: list[Item], size: str) -> list[str]:
    """The next size up, then the next down; every size where they are not numbers."""
    sizes = list(dict.fromkeys(item.size for item in items))
    try:
        wanted, ordered = float(size_key(size)), sorted(sizes, key=float)
    except ValueError:
        return sizes
    above = [each for each in ordered if float(each) >= wanted]
    return above[:1] + ordered[: len(ordered) - len(above)][-1:] if len(sizes) > 1 else sizes


def find_items(family: Family, variant: Variant | None, size: str) -> list[Item]:
    """That size in each variant that has it, the standard variant first."""
    key, items = size_key(size), items_of(family, variant)
    if found := [item for item in items if item.size.upper() == key]:
        return found
    # ComInTec prints a second name in brackets: 2 (38/45).
    for item in items:
        if any(key in (alias, alias.partition("/")[0]) for alias in item.figures.get("aliases", ())):
            return find_items(family, variant, item.size)
    where = f"«{family.title}»" + (
        (f" в исполнении {variant.id}") if variant and len(items) < len(family.items) and not variant.design else ""
    )
    nearest = listed(size_text(family, each) for each in reversed(nearest_sizes(items, size)))
    others = [item.variant.id for item in family.items if item.size.upper() == key]
    elsewhere = f" Такой размер есть в исполнениях: {', '.join(others)}." if others else ""
    raise InputError(
        "size",
        f"В серии {where} нет размера {quoted(size)}. "
        f"{'Ближайшие' if ' и ' in nearest else 'Ближайший'}: {nearest}.{elsewhere}",
    )


@cache
def couplings_of(family: Family, item: Item) -> tuple[Coupling, ...]:
    """The item with each option of hubs, the standard one first."""
    order = [name for group in item.variant.options for name in group]
    own = [each for each in family.range_of(item.variant.id).couplings if each.item is item]
    return tuple(sorted(own, key=lambda each: order.index(name) if (name := option_id(each)) in order else len(order)))


def advice_for(family: Family, variant: Variant, about: str, part: str = "advice") -> list[Row]:
    """What a family's sources say in words on a topic of `[advice]`, or on a cause of `[failures]`."""
    tables = (each for each in family.document.tables if each.part == part)
    rows = (row for table in tables if not table.variants or variant.id in table.variants for row in table.rows)
    return [row for row in rows if about in (row.cells.get("topic"), row.cells.get("cause"))]


def option_id(coupling: Coupling) -> str:
    return coupling.option.id if coupling.option else ""


@cache
def item_name(family: Family, item: Item) -> str:
    """The size as people say it: «GEAREX FA 20», «ROTEX 38 92 ShA», «Муфта цепная 1000, тип 1»."""
    size, variant = size_text(family, item.size), item.variant
    if family.designs:
        return f"{family.title} {size}" + (f", тип {variant.id}" if "{variant}" in family.code else "")
    if variant.is_own_type:
        name = re.split(r"(?:\bd\d (?:= )?)?\{(?:hub1|bore1)\}", variant.template)[0]
        return " ".join(name.format_map(defaultdict(str, size=size, variant=variant.code)).split())
    head = family.code.partition("{size}")[0].format_map({"variant": variant.code, "option": ""})
    tail = variant.code if "{variant}" in family.code.partition("{size}")[2] else ""
    return " ".join(f"{head}{size} {tail}".split())


def assumed_variant(family: Family, variant: Variant) -> str:
    if family.designs:
        return f"Тип не указан, взят {variant.title}."
    named = f"{variant.code}, " if variant.code.isascii() and variant.code not in variant.title else ""
    return f"Исполнение не указано; принято: {named}{variant.title}."
