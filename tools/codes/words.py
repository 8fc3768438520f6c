"""The words of a code: the names of families, variants and hubs in any inflection, and the tokens round them."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from catalog_db import catalog, reference
from catalog_db.family import Family, Option, Variant
from tools.base.patterns import compiled, lazy
from tools.base.spelling import fold
from tools.codes import hardness

# A name, as the forms of each of its words.
Phrase = tuple[frozenset[str], ...]

NUMBER = r"\d+(?:[.,]\d+)?"
_TOKEN = lazy(rf"\d\dSH[AD]|[ØL]{NUMBER}|1(?:[AB]|ND)(?![^\W\d])|{NUMBER}(?:/{NUMBER})?|[^\W\dØ]+")
BORE_MARKS = (
    r"(?<![^\W\d])[DД][123]? ?(?:= ?[ØФ]?|[ØФ]) ?(?=\d)"  # d1 = 50, d2 Ø 50
    r"|(?<![^\W\d])(?:[ØФ]|ДY) ?(?=\d)"  # ф50, Ду50
    r"|(?<=\w )(?<!SHORE )D(?=\d\d)"  # d50, though not a variant D, which comes before the size
)
HUB_TYPES = r"(?<=\d) ?A ?[-/] ?\d+ ?B(?!\w)|(?<=\d)[AB](?!\w)|(?<!\w)(?:II?/II?|CI|AL)(?!\w)"
GAP_MARKS = r"(?<![^\W\d])(?:DBSE|L ?=|E ?=) ?=? ?(?=\d)"
_SPELLINGS = (
    (lazy(r"\([\d/]+\)|(?<![^\W\d])H ?[78](?!\d)|\d+ ?ШT\b"), " "),
    # The preposition «с» must not pass for the C of a variant.
    (lazy(r"(?<!\S)C(?= [^\W\dØ]{3})"), "CO"),
    (lazy(BORE_MARKS), " Ø"),
    (lazy(GAP_MARKS), " L"),
)
_PLAIN_ADJECTIVE = ("ая", "яя", "ый", "ий", "ой", "ое", "ые", "ие", "ую")
_ADJECTIVE = (*_PLAIN_ADJECTIVE, "ого", "ому", "ым", "им", "ом", "ых", "их", "ыми", "ими")
_NOUN = ("", "а", "я", "ы", "и", "е", "у", "ю", "ь", "ом", "ем", "ой", "ей", "ов", "ам", "ами", "ах")
_SHORTEST_INFLECTED = 5
# The parts of a coupling, which follow the adjective that matters: «с красной звёздочкой».
PARTS = "ступица полумуфта венец венцом звёздочка эластомер элемент втулка"
# These stand inside a code and say nothing.
FILLERS = "муфта PUR GR тип размер типоразмер size type hub"
_NOISE = """
    упругая кулачковая зубчатая дисковая сильфонная цепная жёсткая пальцевая T исполнение исп мм mm и с со из на под x
    арт артикул код вал валы отверстие отв расточка вставка в сборе комплект
"""


@cache
def forms(word: str) -> frozenset[str]:
    """A word folded, and with every ending if it is a Russian one.

    >>> fold("зажимными") in forms("зажимная"), fold("ступицами") in forms("ступица"), forms("St")
    (True, True, frozenset({'ST'}))
    """
    word = word.lower().removesuffix("*")
    if word.removeprefix("=") == "с":
        return frozenset({"C", "CO"})
    if word[0] == "=" or word.isascii() or len(word) < _SHORTEST_INFLECTED:
        return frozenset({fold(word.removeprefix("="))})
    endings: tuple[str, ...] = _ADJECTIVE if word.endswith(_PLAIN_ADJECTIVE) else ()
    stem = word[:-2] if endings else word.removesuffix(max((each for each in _NOUN if word.endswith(each)), key=len))
    # «звёздочкой» is a noun, and «стальной» an adjective.
    endings += _NOUN if not endings or word.endswith("кой") else ()
    return frozenset(fold(stem + each) for each in endings) | {fold(word)}


@cache
def forms_of(words: str) -> frozenset[str]:
    return frozenset(form for word in words.split() for form in forms(word))


@cache
def noise() -> frozenset[str]:
    makers = " ".join(family.maker for family in catalog().families.values() if not family.designs)
    return forms_of(f"{PARTS} {FILLERS} {_NOISE} {makers}")


def tokens_of(folded: str) -> list[str]:
    for pattern, spelling in _SPELLINGS:
        folded = pattern.sub(spelling, folded)
    return _TOKEN.findall(hardness.pattern().sub(lambda match: f" {hardness.token_of(match)} ", folded))


@cache
def hub_names(family: Family) -> dict[str, str]:
    """Those that a code has a place for, by their folded spelling."""
    named = (each for each in family.couplings if "{hub1}" in each.item.variant.template)
    names = {hub.name for each in named for hub in each.hubs if hub.name}
    # KTR numbers a plain keyed hub 1.0.
    return ({"1.0": "1"} if "1" in names else {}) | {fold(name): name for name in names}


@cache
def fixed_words(template: str) -> frozenset[str]:
    """Those that a template writes after its first field, whatever the coupling."""
    text = re.sub(r"\{\w+\}", " ", "".join(template.partition("{")[1:]).replace("{halves}", "исп"))
    return frozenset(token for token in tokens_of(fold(text)) if not token.replace(".", "").isdecimal()) - forms("ГОСТ")


def phrases_of(choice: Variant | Option) -> tuple[Phrase, ...]:
    return _phrases(choice.id, choice.code, *choice.aliases, *choice.spoken)


@cache
def _phrases(*names: str) -> tuple[Phrase, ...]:
    found = []
    for name in dict.fromkeys(names):
        words = name.split()
        # A noun alone keeps its form: «стала» is not «сталь».
        if name.isascii() or not all(word.lstrip("=").isalpha() for word in words):
            found.append(tuple(frozenset({token}) for token in tokens_of(fold(name))))
        elif len(words) == 1 and not name.endswith(_PLAIN_ADJECTIVE):
            found.append((forms(f"={name.lstrip('=')}"),))
        else:
            found.append(tuple(map(forms, words)))
    return tuple(filter(None, found))


def take(tokens: list[str], choices: Iterable[Variant | Option], *, numbers: bool = False) -> str | None:
    """Removes the longest name among the tokens, and returns whose it is. Words may stand apart; numbers may not."""
    phrases = [(phrase, each.id) for each in choices for phrase in phrases_of(each)]
    for phrase, id in sorted(phrases, key=lambda each: -len(each[0])):
        is_number = [next(iter(word)).isdecimal() for word in phrase]
        if is_number[0] != numbers:
            continue
        if any(is_number):
            for start in range(len(tokens) - len(phrase) + 1):
                if all(token in word for token, word in zip(tokens[start:], phrase, strict=False)):
                    del tokens[start : start + len(phrase)]
                    return id
        elif not any(word.isdisjoint(tokens) for word in phrase):
            for word in phrase:
                tokens.remove(next(token for token in tokens if token in word))
            return id
    return None


class Name(NamedTuple):
    """`family` is None for a coupling that the catalog knows only by name."""

    start: int
    end: int
    family: Family | None


@cache
def _names() -> tuple[re.Pattern[str], list[Family | None]]:
    named: list[tuple[str, Family | None]] = [
        (name, None) for row in reference("not_held") for name in row.cells.get("aliases", ())
    ]
    for family in catalog().families.values():
        written = family.code.partition("{")[0].strip(" -/")
        named += [(name, family) for name in dict.fromkeys((family.id, written, *family.names)) if name]
    named.sort(key=lambda each: -len(each[0]))
    sources = [r"[ /_-]*".join(map(_word_source, re.findall(r"[^ /_-]+", name))) + r"(?![^\W\d])" for name, _ in named]
    for name, owner in list(named):
        if owner and owner.numbered_edition and name.endswith("З"):
            # «М34 Н70» is МЗ-4 with a digit for the letter; its hub tells it from a thread.
            sources.append(rf"{re.escape(fold(name[:-1]))}3(?=-?1?\d[ -]+[HK] ?\d)")
            named.append((name, owner))
    return compiled(rf"(?<![^\W\d])(?:{'|'.join(f'{each}()' for each in sources)})"), [each for _, each in named]


def _word_source(word: str) -> str:
    spellings = sorted(forms(word), key=len)
    stem = spellings[0]
    while not all(each.startswith(stem) for each in spellings):
        stem = stem[:-1]
    return re.escape(stem) + (rf"[^\W\d]{{0,{len(spellings[-1]) - len(stem)}}}" if len(spellings) > 1 else "")


def names_in(folded: str) -> list[Name]:
    """The longest name wins its place: «POLY-NORM» is no POLY."""
    pattern, families = _names()
    return [Name(*found.span(), families[(found.lastindex or 1) - 1]) for found in pattern.finditer(folded)]
