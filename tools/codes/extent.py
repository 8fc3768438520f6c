"""Where a code ends in a free text: it runs on for as long as its family has a use for the next piece."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from catalog_db.family import Family, Option, Variant
from tools.base.naming import size_key
from tools.base.patterns import lazy
from tools.base.spelling import fold
from tools.codes import hardness
from tools.codes.gost_form import DRUM, dealer_sizes
from tools.codes.reading import STANDARD
from tools.codes.words import (
    BORE_MARKS,
    FILLERS,
    GAP_MARKS,
    HUB_TYPES,
    NUMBER,
    PARTS,
    Name,
    Phrase,
    fixed_words,
    forms_of,
    phrases_of,
    tokens_of,
)
from tools.drive.climate import CLIMATE_PATTERN

_MOST_PIECES = 24
_LONGEST_ABBREVIATION = 4
_BETWEEN = lazy(r"[ /.-]{0,4}")
_JOINED = rf"(?:[-/X]|X?H7X)(?!\d+ ?(?:ШT|KOMПЛ))(?:{NUMBER}|II?(?:\.[12])?(?!\w))"
_NUMBERS = lazy(rf"{NUMBER}(?:(?:[AB]|ND)(?![^\W\d]))?(?:{_JOINED}){{0,10}}(?:-(?:ГO|Й|Я)(?!\w))?")
_WORD = lazy(r"[^\W\dØ]+|[№#]")
_RATING = lazy(rf"(?:(\()|HA )?({NUMBER}) ?H ?[·*.]? ?M(?(1)\)|(?!\w))")
_MM = r"(?: ?MM(?!\w))?"
_BORE = lazy(rf"(?:{BORE_MARKS}){NUMBER}(?:(?:/| ?X ?){NUMBER})?(?: ?H7)?{_MM}")
_FOR_GOST = (("climate", lazy(rf"{CLIMATE_PATTERN}(?![\w=]| =|[.,]\d)")),)
_FOR_NAMED = (("gap", lazy(rf"(?:{GAP_MARKS}){NUMBER}{_MM}")), ("alias", lazy(r"\(\d+/\d+\)")))
_WITH_HUB_TYPES = lazy(rf"\d*(?:{HUB_TYPES})")
_DRUM = lazy(DRUM)
_PREPOSITIONS = forms_of("с со из в под")


class Surroundings:
    """What a reader of the whole text knows of the words round a code. By itself it knows nothing."""

    def names(self) -> Iterable[Name]:
        """Names of families in spellings that the catalog's `names` do not cover."""
        return ()

    def may_be_name(self, start: int) -> bool:
        return True

    def is_quantity(self, start: int, end: int) -> bool:
        """The number there has a unit, and so is the drive's."""
        return False

    def has_meaning(self, start: int) -> bool:
        return False


class Extent(NamedTuple):
    end: int
    pieces: list[str]


def extent_after(text: str, folded: str, name: Name, around: Surroundings, *, is_article: bool) -> Extent:
    """A filler or a preposition counts only if something of the code follows it."""
    end = place = name.end
    pieces, size = ["size"] if is_article else [], ""
    while len(pieces) < _MOST_PIECES and (between := _BETWEEN.match(folded, place)) and ". " not in between[0]:
        start = between.end()
        kind, place = _piece(text, folded, start, name.family, pieces, size, around)
        is_glued = " " not in between[0] and "." not in between[0]
        if kind == "unknown" and not _looks_like_code(text, start, place, around, is_glued=is_glued, pieces=pieces):
            break
        if not kind or (kind == "number" and (is_article or not _takes_number(pieces))):
            break
        if kind == "number" and "size" not in pieces:
            kind, size = "size", folded[start:place]
        pieces.append(kind)
        if kind not in ("filler", "preposition", "noun"):
            end = place
    return Extent(end, pieces)


def _takes_number(pieces: list[str]) -> bool:
    """The 8 of «шпонка 8x7» and the 2 of «с 2 сторон» are no bores."""
    is_prose = pieces[-1:] in (["preposition"], ["russian"]) and ("size" in pieces or pieces[-1] == "preposition")
    return not (is_prose or "standard" in pieces or "climate" in pieces or "drum" in pieces)


def _piece(
    text: str, folded: str, start: int, family: Family | None, pieces: list[str], size: str, around: Surroundings
) -> tuple[str, int]:
    """The kind of what stands at `start`, and its end; no kind where it is not the code's."""
    is_gost = family is None or bool(family.designs)
    if found := STANDARD.match(folded, start):
        return "standard", found.end()
    if family and "twin" in family.items[0].figures and (found := _WITH_HUB_TYPES.match(folded, start)):
        return "named" if "size" in pieces else "number", found.end()
    if "size" in pieces:
        marked = (("bore", _BORE), *(_FOR_GOST if is_gost else _FOR_NAMED))
        # The Т of «МЗ8-Т3» is a hub, since a numbered size has no climate.
        for kind, pattern in marked[: 1 if family and family.numbered_edition and len(size) <= 2 else None]:
            if found := pattern.match(folded, start):
                return kind, found.end()
        if family and is_gost and (found := _after_number(folded, start, family, size)):
            return "drum", found.end()
    if not is_gost and (found := hardness.pattern().match(folded, start)):
        return "named", found.end()
    if family and "size" not in pieces and (found := _lettered_sizes(family).match(folded, start)):
        return "number", found.end()
    if family and (end := _phrase_end(text, folded, start, family, around)):
        return "named" if text[start:end].isascii() else "russian", end
    if found := _NUMBERS.match(folded, start):
        return "" if around.is_quantity(*found.span()) else "number", found.end()
    if found := _WORD.match(folded, start):
        is_preposition = found[0] in _PREPOSITIONS and not text[start].isascii() and not text[start - 1].isdecimal()
        return "preposition" if is_preposition else _word_kind(found[0], family, pieces), found.end()
    return "", start


def _after_number(folded: str, start: int, family: Family, size: str) -> re.Match[str] | None:
    """A dealer's number is often followed by its rating, which is no load, and means another size with a drum."""
    rated = dealer_sizes(family).get(size)
    rating = _RATING.match(folded, start)
    if rating and (rating[1] or size_key(rating[2]) == rated):
        return rating
    return _DRUM.match(folded, start) if rated else None


def _word_kind(word: str, family: Family | None, pieces: list[str]) -> str:
    if word in forms_of(PARTS):
        return "russian" if pieces[-1:] in (["russian"], ["named"]) and "size" in pieces else "noun"
    if family and family.numbered_edition and word in "HKT" and "size" in pieces:
        return "hub"
    if word in forms_of(FILLERS) or word in ("№", "#", "T", *forms_of("номер")):
        return "filler"
    if family is None and not pieces and word.isascii() and len(word) <= 2:
        return "named"
    return "named" if family and word in _own_words(family) else "unknown"


def _looks_like_code(
    text: str, start: int, end: int, around: Surroundings, *, is_glued: bool, pieces: list[str]
) -> bool:
    """An unknown series or version goes with the code, which is then refused rather than taken for a plain one."""
    word = text[start:end]
    if pieces[-1:] == ["preposition"]:
        return False
    is_abbreviation = word.isupper() and len(word) <= _LONGEST_ABBREVIATION and not text.isupper()
    is_hub = len(word) == 1 and word.isupper() and text[end : end + 1].isdecimal()
    if is_glued and (is_hub or is_abbreviation or word.isascii()) and text[start - 1] == "-":
        return True
    if is_hub and fold(word) in "HKT":
        return True
    return (word.isascii() or is_abbreviation) and not around.has_meaning(start)


def _phrase_end(text: str, folded: str, start: int, family: Family, around: Surroundings) -> int:
    """The end of the longest name of a variant or an option there, or 0."""
    first = _WORD.match(folded, start)
    if first is None:
        return 0
    if len(first[0]) <= 2 and text[start].islower() and not text[start].isascii() and around.has_meaning(start):
        return 0
    return max((_end_of(phrase, folded, start) for phrase in _phrases(family).get(first[0], ())), default=0)


def _end_of(phrase: Phrase, folded: str, place: int) -> int:
    for word in phrase:
        between = _BETWEEN.match(folded, place)
        assert between
        found = _WORD.match(folded, between.end()) or _NUMBERS.match(folded, between.end())
        if found is None or found[0] not in word:
            return 0
        place = found.end()
    return place


@cache
def _phrases(family: Family) -> dict[str, list[Phrase]]:
    """By each form of the first word."""
    found: dict[str, list[Phrase]] = {}
    choices: list[Variant | Option] = [*family.variants.values(), *family.options.values()]
    for choice in choices:
        for phrase in phrases_of(choice):
            for form in phrase[0]:
                found.setdefault(form, []).append(phrase)
    return found


@cache
def _own_words(family: Family) -> frozenset[str]:
    """The fixed words of the family's template, its maker's name, and the Latin words of its variants."""
    names = [each.code for each in family.variants.values() if each.code.isascii()]
    names += [] if family.designs else [family.maker]
    fixed = (word for each in family.variants.values() for word in fixed_words(each.template))
    return frozenset(token for token in (*tokens_of(fold(" ".join(names))), *fixed) if token.isalpha())


@cache
def _lettered_sizes(family: Family) -> re.Pattern[str]:
    sizes = sorted({fold(item.size) for item in family.items if not _NUMBERS.fullmatch(item.size)}, key=len)
    return re.compile(rf"(?:{'|'.join(map(re.escape, reversed(sizes))) or '(?!)'})(?!\w)")
