"""A code with a part of it changed, for what is said apart from it: «ROTEX 38, ступицы стальные»."""

from collections.abc import Mapping
from typing import Any

from catalog_db import catalog
from catalog_db.family import Family, Variant
from tools.base.naming import ONLY_VARIANT, find_option, find_variant, has_option, has_variant, size_text
from tools.base.numbers import exact
from tools.base.spelling import fold
from tools.codes.hardness import hardnesses_in
from tools.codes.reading import typed_fields
from tools.codes.words import tokens_of

MAKE = ("variant", "hub_option", "design1", "design2", "climate")


def restated(code: str, make: Mapping[str, str | int]) -> tuple[str, list[str]]:
    """The new code, and the fields of `make` that its family has no place for. Raises `InputError` on a bad code.

    >>> restated("ROTEX 38 Ø38 Ø30", {"hub_option": "St", "climate": "Т2"})
    ('ROTEX 38 St Ø38 Ø30', ['climate'])
    """
    fields = typed_fields(code, [])
    family = catalog().families[fields["family"]]
    taken = {
        name: value for name in MAKE if name in make and (value := _own(family, fields, name, make[name])) is not None
    }
    if "design2" in taken and not fields.get("bore1_mm") and taken["design2"] != taken.get("design1"):
        del taken["design2"]
    if taken.get("hub_option", fields.get("hub_option")) != fields.get("hub_option"):
        # The names of hubs belong to their material.
        fields |= {"hub1": None, "hub2": None}
    is_same = all(fields.get(name) == value for name, value in taken.items())
    write = _gost_text if family.designs else _named_text
    return code if is_same else write(family, fields | taken), [name for name in MAKE if name in make.keys() - taken]


def _own(family: Family, fields: Mapping[str, Any], name: str, value: str | int) -> str | int | None:
    if name == "variant":
        is_own = has_variant(family, str(value)) and "{variant}" in family.code
        return _of_same_type(family, fields.get("variant"), find_variant(family, str(value))) if is_own else None
    if name == "hub_option":
        return find_option(family, str(value)).id if has_option(family, str(value)) else None
    return value if family.designs else None


def _of_same_type(family: Family, current: str | None, wanted: Variant) -> str | None:
    """Another spider in a DKM is still a DKM."""
    if current is None or not family.variants[current].is_own_type or wanted.is_own_type:
        return wanted.id
    kept = {token for token in tokens_of(fold(family.variants[current].code)) if not hardnesses_in(token)}
    words = kept | set(tokens_of(fold(wanted.code)))
    return next((each.id for each in family.variants.values() if set(tokens_of(fold(each.code))) == words), None)


def _named_text(family: Family, fields: dict[str, Any]) -> str:
    variant, option = (
        family.variants.get(fields.get("variant") or ""),
        family.options.get(fields.get("hub_option") or ""),
    )
    slots = {
        "size": fields["size"],
        "variant": variant.code if variant and variant.id != ONLY_VARIANT else "",
        "option": (option.code or option.id) if option else "",
        "hub1": fields.get("hub1") or "",
        "hub2": fields.get("hub2") or "",
        "gap": "",
        "dbse": "",
    }
    for slot in ("bore1", "bore2"):
        slots[slot] = "" if fields.get(f"{slot}_mm") is None else f"Ø{exact(fields[f'{slot}_mm'])}"
    gap = f" DBSE {exact(fields['gap_mm'])}" if fields.get("gap_mm") else ""
    return " ".join(((variant.template if variant else family.code).format_map(slots) + gap).split())


def _gost_text(family: Family, fields: dict[str, Any]) -> str:
    parts = [size_text(family, fields["size"])]
    for place in (1, 2):
        bore_mm = fields.get(f"bore{place}_mm") or (fields.get(f"design{place}") and fields.get("bore1_mm"))
        if bore_mm:
            module_mm = fields.get(f"module{place}_mm")
            parts.append(f"Ø{exact(bore_mm)}" + (f"×H7×{exact(module_mm)}" if module_mm else ""))
        if fields.get(f"design{place}") and (bore_mm or place == 1):
            parts.append(str(fields[f"design{place}"]))
    variant = f"тип {fields['variant']}" if fields.get("variant") and "{variant}" in family.code else ""
    return " ".join(f"{family.title} {variant} {'-'.join(parts)} {fields.get('climate', '')}".split())
