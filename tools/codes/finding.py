"""Finds the order codes in a free text: where each begins, and what it reads as. `extent.py` finds where it ends."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from catalog_db import catalog, reference
from catalog_db.family import Family
from tools.base.patterns import compiled
from tools.base.spelling import fold_in_place
from tools.codes.extent import Extent, Surroundings, extent_after
from tools.codes.reading import ARTICLE, STANDARD, family_of_article
from tools.codes.words import Name, names_in

_MOST_CODES = 4
# «250-40-1 У3» before a standard, with no name.
_NAMELESS = compiled(r"(?<![\w,./-])\d+(?:[.,]\d+)? ?-(?=[^\n]{1,50}?(?:ГOCT|FOCT|GOST))")
_ANOTHER_SIZE = compiled(r" (?:И|ИЛИ|OT|C|VS) (\d+)(?![\w/-]|[.,]\d| \d)")


class Mention(NamedTuple):
    """`text` is the code as typed, with the family's usual name. `family` is None for a coupling that is not held."""

    span: tuple[int, int]
    text: str
    family: Family | None


def find_codes(text: str, surroundings: Surroundings | None = None) -> list[Mention]:
    """
    >>> [each.text for each in find_codes("сравни ротекс 38 и 42, а потом 400-40 ГОСТ 14084-76")]
    ['ROTEX 38', 'ROTEX 42', 'Муфта 400-40 ГОСТ 14084-76']
    """
    around, folded = surroundings or Surroundings(), fold_in_place(text)
    beginnings = sorted(_beginnings(folded, around), key=lambda each: (each[0].start, -each[0].end))
    starts = [name.start for name, kind in beginnings if kind in ("name", "article")] + [len(text)]
    found: list[Mention] = []
    for name, kind in beginnings:
        if len(found) >= _MOST_CODES:
            break
        if found and name.start < found[-1].span[1]:
            continue
        limit = starts[bisect_left(starts, name.end)]
        extent = extent_after(text, folded[:limit], name, around, is_article=kind == "article")
        if mention := _mention(text, folded, name, kind, extent):
            found.append(mention)
            found += _other_sizes(folded, mention, around)
    return found[:_MOST_CODES]


def _beginnings(folded: str, around: Surroundings) -> Iterator[tuple[Name, str]]:
    yield from ((name, "name") for name in around.names())
    for name in names_in(folded):
        # No reader takes the «М3» of «М34 Н70» for a name.
        if around.may_be_name(name.start) or folded[name.end - 1].isdecimal():
            yield name, "name"
    for found in ARTICLE.finditer(folded):
        family = family_of_article(found)
        # Twelve digits are an article by mistake only where they begin as the known ones do.
        if family or (found[0][0] == "2" and found[0].count(" ") < 2):
            yield Name(*found.span(), family), "article"
    for found in _NAMELESS.finditer(folded):
        standard = STANDARD.search(folded, found.end(), found.end() + 80)
        if standard and standard[1] in _standards():
            yield Name(found.start(), found.start(), _standards()[standard[1]]), "nameless"
    for found in STANDARD.finditer(folded):
        if found[1] in _standards() and _standards()[found[1]] is None:
            yield Name(*found.span(), None), "standard"


@cache
def _standards() -> dict[str, Family | None]:
    held = {each.partition("-")[0]: family for family in catalog().families.values() for each in family.standards}
    return {each: None for row in reference("not_held") for each in row.cells.get("standards", ())} | held


def _mention(text: str, folded: str, name: Name, kind: str, extent: Extent) -> Mention | None:
    span, typed, tail = (name.start, extent.end), text[name.start : extent.end], text[name.end : extent.end]
    if kind == "standard":
        return Mention((name.start, name.end), text[name.start : name.end], None)
    if kind == "article":
        return Mention(span, typed, name.family)
    if "size" not in extent.pieces or (kind == "nameless" and "standard" not in extent.pieces):
        return None
    if kind == "nameless":
        return Mention(span, f"Муфта {typed}", name.family)
    if name.family is None or folded[name.start : name.end] == fold_in_place(_usual_name(name.family)):
        return Mention(span, typed, name.family)
    return Mention(span, _usual_name(name.family) + (tail if tail[0] in " -/®" else f" {tail}"), name.family)


def _usual_name(family: Family) -> str:
    return family.code.partition("{")[0].strip(" -/") or family.title


def _other_sizes(folded: str, first: Mention, around: Surroundings) -> Iterator[Mention]:
    """The 42 of «ROTEX 38 и 42»."""
    head, _, size = first.text.rpartition(" ")
    end = first.span[1]
    while size.isdecimal() and (found := _ANOTHER_SIZE.match(folded, end)) and not around.is_quantity(*found.span(1)):
        yield Mention(found.span(1), f"{head} {found[1]}", first.family)
        end = found.end()
