"""Reads what follows a maker's name: «FA 10 Ø50 Ø50», «38 GJL 92 ShA 1a Ø45 1 Ø25»."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from catalog_db.family import Family, Option, Variant
from tools.base.errors import InputError
from tools.base.naming import option_id, size_key
from tools.base.spelling import fold, unfold

_NUMBER = r"\d+(?:[.,]\d+)?"
_SPIDER = re.compile(
    r"(?<!\d)(92|95|98|64) ?°? ?(?:SH(?:ORE)?|ШOP[AY]?)(?:[ -]?([AD])(?![^\W\d]|\d))?"
    r"|(?:SHORE|ШOP[AY]?) ?[AD]? ?(92|95|98|64)(?: ?([AD])\b)?"
    r"|(?<![\dØ])(92|95|98|64) ?([AD])(?!\w)"
)
_TOKEN = re.compile(rf"\d\dSH[AD]|[ØL]{_NUMBER}|1[AB](?![^\W\d])|{_NUMBER}(?:/{_NUMBER})?|[^\W\dØ]+")
_BORE_MARKS = (
    r"(?<![^\W\d])[DД][12]? ?(?:= ?[ØФ]?|[ØФ]) ?(?=\d)",  # d1 = 50, d2 Ø 50
    r"(?<![^\W\d])(?:[ØФ]|ДY) ?(?=\d)",  # ф50, Ду50
    r"(?<=\w )(?<!SHORE )D(?=\d\d)",  # d50, though not GTR's variant D, which comes first
)
_SPELLINGS = (
    (re.compile(r"\([\d/]+\)|(?<![^\W\d])H ?[78](?!\d)|\d+ ?ШT\b|(?<= )1\.0(?= ?[ØФ])"), " "),
    (re.compile("|".join(_BORE_MARKS)), " Ø"),
    (re.compile(r"(?<![^\W\d])(?:DBSE|L ?=|E ?=) ?=? ?(?=\d)"), " L"),
)
_NOISE_WORDS = """
    муфта муфты упругая кулачковая зубчатая дисковая сильфонная цепная жёсткая пальцевая KTR ComInTec PUR T GR
    тип размер типоразмер size type исполнение исп мм mm и с на под x арт артикул код венец венцом звёздочка звёздочкой
    ступица ступицы ступицами hub вал валы отверстие отверстия отв расточка вставка вставкой в сборе комплект
"""
_NOISE = frozenset(fold(_NOISE_WORDS).split())
_SHORTEST_LISTED_SPACER_MM = 100


def _spider(match: re.Match[str]) -> str:
    return _spider_token(match[1] or match[3] or match[5], match[2] or match[4] or match[6])


def _spider_token(hardness: str, scale: str | None = None) -> str:
    return f"{hardness}SH{scale or ('D' if hardness == '64' else 'A')}"


def spiders(text: str) -> list[str]:
    return [_spider(match) for match in _SPIDER.finditer(text)]


def _tokens(text: str) -> list[str]:
    for pattern, spelling in _SPELLINGS:
        text = pattern.sub(spelling, text)
    return _TOKEN.findall(_SPIDER.sub(lambda match: f" {_spider(match)} ", text))


@cache
def _phrase(name: str) -> tuple[str, ...]:
    return tuple(_tokens(fold(name)))


def _take(tokens: list[str], choices: Iterable[Variant | Option], *, numbers: bool = False) -> str | None:
    """Removes the longest name among the tokens, and returns whose it is. Words may stand apart; numbers may not."""
    phrases = [(_phrase(name), each.id) for each in choices for name in (each.id, each.code, *each.aliases)]
    for phrase, id in sorted(phrases, key=lambda each: -len(each[0])):
        if not phrase or phrase[0].isdecimal() != numbers:
            continue
        if any(word.isdecimal() for word in phrase):
            for start in range(len(tokens)):
                if tuple(tokens[start : start + len(phrase)]) == phrase:
                    del tokens[start : start + len(phrase)]
                    return id
        elif all(word in tokens for word in phrase):
            for word in phrase:
                tokens.remove(word)
            return id
    return None


def _value(token: str) -> float:
    return float(token.lstrip("ØL").replace(",", "."))


def _is_marked(token: str, mark: str) -> bool:
    return token[0] == mark and token[1:2].isdecimal()


def read_additions(family: Family, text: str) -> dict[str, Any]:
    """What may be written beside an article number, which has no room for it: a clamp, a spacer."""
    tokens = _tokens(text)
    option = _take(tokens, family.options.values())
    gaps = [_value(token) for token in tokens if _is_marked(token, "L")]
    return {"hub_option": option, "gap_mm": gaps[0] if gaps else None}


def read(family: Family, text: str, remarks: list[str]) -> dict[str, Any]:
    tokens = _tokens(text)
    fields: dict[str, Any] = {
        "hub_option": _take(tokens, family.options.values()),
        "variant": _take(tokens, family.variants.values()),
    }
    elements = {
        spider
        for item in family.items
        if fields["variant"] in (None, item.variant.id)
        for spider in spiders(fold(item.figures.get("element", "")))
    }
    tokens = [token for token in tokens if token not in _NOISE and token not in elements]
    for token in tokens:
        if not (token[0].isdecimal() or _is_marked(token, "Ø") or _is_marked(token, "L")) or "SH" in token:
            raise _unknown_word(family, token)
    size = next((token for token in tokens if token[0].isdecimal()), None)
    if size is None:
        raise InputError("code", f"В коде {family.title} нет размера. Какой нужен?", missing=("size",))
    tokens.remove(size)
    fields["size"], _, larger = size_key(size).partition("/")
    if fields["variant"] is None and (hardness := _bare_hardness(tokens)):
        fields["variant"] = _take([_spider_token(hardness)], family.variants.values())
        if fields["variant"]:
            tokens.remove(hardness)
            remarks.append(f"Число {hardness} прочитано как твёрдость венца; отверстие пишется со знаком Ø.")
    if larger and any(item.size == fields["size"] for item in family.items):
        remarks.append(f"Запись {size} означает размер {fields['size']}; второе число относится к большей ступице.")
    fields["hub_option"] = fields["hub_option"] or _take(tokens, family.options.values(), numbers=True)
    if not tokens and fields["hub_option"] and not _is_made(family, fields["size"], fields["hub_option"]):
        title = family.options[fields.pop("hub_option")].title
        remarks.append(f"В коде названы {title}; для этого размера их в каталоге нет, уточните у изготовителя.")
    return fields | _bores(family, [part for token in tokens for part in token.split("/")])


def _bare_hardness(tokens: list[str]) -> str | None:
    """The 98 of «ROTEX 100-98»: right after the size, unless it makes a pair of bores with the next number."""
    numbers = [token for token in tokens if token[0].isdecimal() and token not in ("1", "1A", "1B")]
    is_pair = len(numbers) == 2 and "/" not in numbers[1]
    return numbers[0] if numbers and numbers[0] in ("92", "95", "98", "64") and not is_pair else None


def _is_made(family: Family, size: str, option: str) -> bool:
    return any(each.item.size == size and option_id(each) == option for each in family.couplings)


def _bores(family: Family, tokens: list[str]) -> dict[str, Any]:
    hub_names = {fold(hub.name) for each in family.couplings for hub in each.hubs} if "{hub1}" in family.code else set()
    fields: dict[str, Any] = {}
    hubs: list[str] = []
    bores: list[float] = []
    bare: list[float] = []
    for token in tokens:
        if token in hub_names:
            hubs.append(token.lower())
        elif token[0] == "L":
            fields["gap_mm"] = _value(token)
        elif token[-1].isalpha():
            raise _unknown_word(family, token)
        else:
            (bores if token[0] == "Ø" else bare).append(_value(token))
    if bare and "gap_mm" not in fields:
        too_many = len(bores) + len(bare) > 2
        if "{gap}" in family.code.partition("{bore1}")[0]:
            if too_many or bores or (len(bare) == 1 and bare[0] >= _SHORTEST_LISTED_SPACER_MM):
                fields["gap_mm"] = bare.pop(0)
        elif too_many and ("{gap}" in family.code or "{dbse}" in family.code):
            fields["gap_mm"] = bare.pop()
    bores += bare
    if len(bores) > 2 or len(hubs) > 2:
        raise InputError("code", f"В коде {family.title} лишние числа: после размера ожидаются два отверстия.")
    return (
        fields
        | dict(zip(("bore1_mm", "bore2_mm"), bores, strict=False))
        | dict(zip(("hub1", "hub2"), hubs, strict=False))
    )


def _unknown_word(family: Family, word: str) -> InputError:
    known = ", ".join(each.code for each in family.variants.values())
    word = unfold(word)
    if len(word) == 1 or (not word.isascii() and len(word) > 3):
        return InputError("code", f"В коде {family.title} не понято слово «{word.lower()}». Оставьте только сам код.")
    held = f" В каталоге есть: {known}." if len(family.variants) > 1 else ""
    return InputError(
        "code",
        f"«{family.title} {word}» — другая серия или исполнение, которого в каталоге нет; подменять его нельзя.{held}",
    )
