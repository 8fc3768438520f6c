"""Reads a code as people type it: finds its family, and hands the rest to that kind of code's reader."""

import re
from difflib import get_close_matches
from functools import cache
from typing import Any

from catalog_db import Catalog, catalog
from catalog_db.family import Family, Item
from tools.base.errors import InputError, NotHeldError, quoted
from tools.base.patterns import compiled
from tools.base.spelling import fold, name_key
from tools.codes import exact_form, gost_form, named_form, numbered_form
from tools.codes.fields import CodeFields, order_from
from tools.codes.hardness import hardnesses_in
from tools.codes.order import ARTICLE_PREFIX, Order, has_bore_digits
from tools.codes.words import names_in

STANDARD = compiled(r"(?:ПO )?(?:ГOCT|FOCT|GOST) ?P? ?(\d{4,5})(?: ?- ?(?:19|20)?(\d\d)(?!\d))?\*?")
ARTICLE = compiled(r"(?<![0-9A-Z])(\d[0-9A-Z]{2}[ .]?\d{3})[ .-]?(\d{3}[ .]?(?:\d{3}|P00))(?![0-9A-Z])")
_LATE_WORD = compiled(r"\b([A-Z]+)[ -]?(\d[\d/]*)[ -]?([A-Z]{2,})\b")
# As in a tool's input. The patterns take seconds over a message-long run of digits.
_LONGEST = 300
_OFFER = "Опишите привод, и я подберу муфту из тех, что есть."


def read_order(code: str, given: dict[str, Any] | None = None) -> Order:
    """Raises `InputError` on the field `code`. `given` fields win over the code's."""
    remarks: list[str] = []
    try:
        order = order_from(CodeFields.parse(typed_fields(code, remarks) | (given or {})))
    except InputError as error:
        raise type(error)("code", " ".join([*remarks, error.message]), missing=error.missing) from None
    order.remarks[:0] = remarks
    return order


def typed_fields(code: str, remarks: list[str]) -> dict[str, Any]:
    """Only what the text states, not yet checked against the catalog."""
    if len(code) > _LONGEST:
        raise InputError("code", f"Код муфты длиннее {_LONGEST} символов.")
    text = fold(code)
    if article := ARTICLE.search(text):
        return _from_article(article, text)
    text = _LATE_WORD.sub(_rejoined, text)
    family, rest = _by_name(text)
    for each in [family] if family else catalog().families.values():
        if fields := exact_form.read(each, text):
            return fields
    if standard := STANDARD.search(rest):
        # A dealer's own range may be made to a standard whose family we hold.
        if not (family and not family.standards and standard[1] in family.code + family.numbered_edition):
            family = _by_standard(family, standard[1], standard[2], remarks)
        rest = f"{rest[: standard.start()]} {rest[standard.end() :]}"
    if family is None and names_in(text):
        raise NotHeldError("code", f"Муфты {quoted(code)} в каталоге нет. {_OFFER}")
    if family is None:
        examples = "«GEAREX FA 10 Ø50 Ø50», «МУВП 250-40-1 У3» или артикул ComInTec"
        raise NotHeldError(
            "code",
            f"В коде {quoted(code)} нет ни известной серии, ни номера ГОСТ. Примеры: {examples}.",
            missing=("family",),
        )
    if (old := numbered_form.older(family)) and (old is family or numbered_form.matches(rest)):
        return numbered_form.read(old, rest)
    read = gost_form.read if family.designs else named_form.read
    return {"family": family.id} | read(family, rest, remarks)


def _rejoined(found: re.Match[str]) -> str:
    """«ROTEX 24 GS» has the size inside the family's name."""
    name = f"{found[1]} {found[3]}"
    is_one_name = any((each.start, each.end) == (0, len(name)) for each in names_in(name))
    return f"{name} {found[2]}" if is_one_name else found[0]


def _by_name(text: str) -> tuple[Family | None, str]:
    """A maker's name outweighs a type's: «Муфта зубчатая GEAREX» is a GEAREX."""
    found = [name for name in names_in(text) if name.family]
    if not found:
        return None, text
    family = min(found, key=lambda each: (bool(each.family and each.family.designs), each.start - each.end)).family
    for name in reversed(found):
        if name.family is family:
            text = f"{text[: name.start]} {text[name.end :]}"
    return family, text


def _by_standard(named: Family | None, number: str, year: str | None, remarks: list[str]) -> Family:
    for family in sorted(catalog().families.values(), key=lambda each: each is not named):
        years = [each.partition("-")[2] for each in family.standards if each.partition("-")[0] == number]
        if not years:
            continue
        if named not in (None, family):
            raise InputError(
                "code",
                f"ГОСТ {number} относится к другой муфте («{family.title}»). Уточните, какая нужна.",
                missing=("family",),
            )
        if f"{number}-{year}" == family.numbered_edition:
            return numbered_form.older(family) or family
        current = family.standards[0]
        if year and year not in years:
            remarks.append(f"Издание ГОСТ {number}-{year} нам не известно; вероятно, имелся в виду ГОСТ {current}.")
        elif year and f"{number}-{year}" != current:
            remarks.append(f"В коде другое издание стандарта, {number}-{year}; данные и запись даны по ГОСТ {current}.")
        return family
    raise NotHeldError("code", f"Муфт по ГОСТ {number} в каталоге нет. {_OFFER}")


@cache
def _articles(loaded: Catalog) -> dict[str, list[tuple[Family, Item]]]:
    found: dict[str, list[tuple[Family, Item]]] = {}
    for family in loaded.families.values():
        for item in family.items:
            if article := item.figures.get("article"):
                found.setdefault(article[:ARTICLE_PREFIX] if has_bore_digits(article) else article, []).append(
                    (family, item)
                )
    return found


def _entries(match: re.Match[str]) -> list[tuple[Family, Item]]:
    prefix, digits, articles = name_key(match[1]), name_key(match[2]), _articles(catalog())
    return articles.get(prefix + digits) or (articles.get(prefix, []) if digits.isdecimal() else [])


def family_of_article(match: re.Match[str]) -> Family | None:
    return next((family for family, _ in _entries(match)), None)


def _from_article(match: re.Match[str], text: str) -> dict[str, Any]:
    prefix, digits = name_key(match[1]), name_key(match[2])
    articles, entries = _articles(catalog()), _entries(match)
    if not entries:
        close = get_close_matches(prefix, [each for each in articles if len(each) == ARTICLE_PREFIX], n=1, cutoff=0.8)
        hint = f" Похожий: {close[0]}{digits} ({articles[close[0]][0][0].title})." if close else ""
        raise InputError("code", f"Артикула {prefix}{digits} в каталоге нет.{hint}")
    spider = next(iter(hardnesses_in(text)), "")
    by_spider = [each for each in entries if name_key(each[1].variant.article_suffix) == spider]
    if spider and not by_spider and spider not in hardnesses_in(fold(entries[0][1].figures.get("element", ""))):
        raise InputError("code", f"У артикула {prefix}{digits} нет исполнения с таким венцом.")
    family, item = (by_spider or entries)[0]
    fields: dict[str, Any] = {"family": family.id, "variant": item.variant.id, "size": item.size}
    if has_bore_digits(item.figures["article"]):
        fields |= {"bore1_mm": int(digits[:3]), "bore2_mm": int(digits[3:])}
    named, rest = _by_name(f"{text[: match.start()]} {text[match.end() :]}")
    if named and named is not family and not named.designs:
        raise InputError("code", f"Артикул {prefix}{digits} относится к серии {family.title}, а не {named.title}.")
    return fields | named_form.read_additions(family, item, fields, rest)
