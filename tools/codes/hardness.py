"""An elastomer's hardness, however it is typed. The catalog's variants and elements say which ones exist."""

import re
from functools import cache

from catalog_db import catalog
from tools.base.spelling import fold

_SHORE = r"(?:SH(?:ORE)?|(?:ПO )?ШOP[AY]?)"
_LISTED = re.compile(r"(?<!\d)(\d\d) ?SH ?([AD])")


@cache
def scales() -> dict[str, str]:
    """By the number of a hardness, the letter of its scale."""
    families = catalog().families.values()
    names = {name for family in families for each in family.variants.values() for name in (each.id, *each.aliases)}
    names |= {item.figures.get("element", "") for family in families for item in family.items}
    return dict(found for name in sorted(names) for found in _LISTED.findall(fold(name)))


@cache
def pattern() -> re.Pattern[str]:
    """«92 Sh-A», «Shore 98A», and a known hardness with only a letter: «92А». For folded text."""
    known = "|".join(scales()) or "(?!)"
    return re.compile(
        rf"(?<![\dØ])(\d\d) ?°? ?{_SHORE}(?!ORE|[AY]? ?[AD]? ?(?:{known})(?!\d))(?:[ -]?([AD])(?![^\W\d]|\d))?"
        rf"|(?:SHORE|ШOP[AY]?) ?[AD]? ?({known})(?: ?([AD])\b)?"
        rf"|(?<![\dØ])({known}) ?([AD])(?![\w=])"
        rf"|(?<![\dØ])({known}) ?°? ?SH(?:[ -]?([AD]))?(?![^\W\d])"
    )


def token_of(match: re.Match[str]) -> str:
    number, scale = (next(filter(None, match.groups()[side::2]), "") for side in (0, 1))
    return f"{number}SH{scale or scales().get(number, 'A')}"


def hardnesses_in(folded: str) -> list[str]:
    """
    >>> hardnesses_in(fold("ROTEX 38 Shore 98A, 64 Sh"))
    ['98SHA', '64SHD']
    """
    return [token_of(match) for match in pattern().finditer(folded)]


def variant_of(number: str) -> str:
    """The variant that a hardness names; one that no family has keeps its own name, to be refused by it.

    >>> variant_of("95"), variant_of("64"), variant_of("55")
    ('98ShA', '64ShD', '55ShA')
    """
    name = f"{number}Sh{scales().get(number, 'A')}"
    variants = (each for family in catalog().families.values() for each in family.variants.values())
    return next((each.id for each in variants if name in (each.id, *each.aliases)), name)
