"""Reads what follows a maker's name: «FA 10 Ø50 Ø50», «38 GJL 92 ShA 1a Ø45 1 Ø25»."""

import re
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from catalog_db.family import Family, Item
from tools.base.errors import InputError, NotHeldError
from tools.base.naming import option_id, size_key
from tools.base.spelling import fold, unfold
from tools.codes.hardness import hardnesses_in, scales
from tools.codes.words import HUB_TYPES, NUMBER, fixed_words, hub_names, noise, take, tokens_of
from tools.rules.brakes import brake_of

_SHORTEST_LISTED_SPACER_MM = 100


def _value(token: str) -> float:
    return float(token.lstrip("ØL").replace(",", "."))


def _is_marked(token: str, mark: str) -> bool:
    return token[0] == mark and token[1:2].isdecimal()


def read_additions(family: Family, item: Item, known: Mapping[str, Any], text: str) -> dict[str, Any]:
    """What an article has no room for: a clamp, a spacer. Anything else beside it may only repeat what it says."""
    tokens = tokens_of(text)
    option = take(tokens, family.options.values())
    while take(tokens, [item.variant]):
        pass
    gaps = [_value(token) for token in tokens if _is_marked(token, "L")]
    own = f"{item.size} {item.variant.code} {' '.join(item.figures.get('aliases', ()))}"
    repeats = {*tokens_of(fold(own)), *hardnesses_in(text), *noise()}
    bores_mm = known.get("bore1_mm", item.figures.get("max_bore_mm")), known.get("bore2_mm")
    for token in (part for each in tokens if each not in repeats for part in each.split("/")):
        if not token[-1].isdecimal():
            raise InputError(
                "code", f"Рядом с артикулом не понято слово «{unfold(token).lower()}». Оставьте только код."
            )
        if not _is_marked(token, "L") and _value(token) not in bores_mm:
            raise InputError(
                "code", f"Рядом с артикулом стоит {token}, а в нём такого отверстия нет. Оставьте что-то одно."
            )
    return {"hub_option": option, "gap_mm": gaps[0] if gaps else None}


def _without_hub_types(family: Family, text: str) -> str:
    """«38A-45B» is size 38 with one hub of each type, and «I/II» says the same. The bores decide the hubs."""
    if not any("twin" in item.figures for item in family.items):
        return text
    return re.sub(HUB_TYPES, " ", text)


def read(family: Family, text: str, remarks: list[str]) -> dict[str, Any]:
    tokens = tokens_of(_without_hub_types(family, text))
    fields: dict[str, Any] = {
        "hub_option": take(tokens, family.options.values()),
        "variant": take(tokens, family.variants.values()),
    }
    elements = {
        spider
        for item in family.items
        if fields["variant"] in (None, item.variant.id)
        for spider in hardnesses_in(fold(item.figures.get("element", "")))
    }
    template = family.variants[fields["variant"]].template if fields["variant"] else family.code
    tokens = [token for token in tokens if token not in noise() and token not in elements | fixed_words(template)]
    for token in tokens:
        if not (token[0].isdecimal() or _is_marked(token, "Ø") or _is_marked(token, "L")) or "SH" in token:
            raise _unknown_word(family, token)
    size = next((token for token in tokens if token[0].isdecimal()), None)
    if size is None:
        raise InputError("code", f"В коде {family.title} нет размера. Какой нужен?", missing=("size",))
    tokens.remove(size)
    fields["size"], _, larger = size_key(size).partition("/")
    if fields["variant"] is None and (hardness := _bare_hardness(family, tokens)):
        fields["variant"] = take([f"{hardness}SH{scales()[hardness]}"], family.variants.values())
        if fields["variant"]:
            tokens.remove(hardness)
            remarks.append(f"Число {hardness} прочитано как твёрдость венца; отверстие пишется со знаком Ø.")
    if larger and any(item.size == fields["size"] for item in family.items):
        remarks.append(f"Запись {size} означает размер {fields['size']}; второе число относится к большей ступице.")
    fields["hub_option"] = fields["hub_option"] or take(tokens, family.options.values(), numbers=True)
    fields["hub_option"] = fields["hub_option"] or _take_brake(family, fields["variant"], fields["size"], tokens)
    if not tokens and fields["hub_option"] and not _is_made(family, fields["size"], fields["hub_option"]):
        title = family.options[fields.pop("hub_option")].title
        remarks.append(f"В коде названы {title}; для этого размера их в каталоге нет, уточните у изготовителя.")
    return fields | _bores(family, template, [part for token in tokens for part in token.split("/")])


def _bare_hardness(family: Family, tokens: list[str]) -> str | None:
    """The 98 of «ROTEX 100-98»: right after the size, unless it makes a pair of bores with the next number."""
    numbers = [token for token in tokens if token[0].isdecimal() and token not in hub_names(family)]
    is_pair = len(numbers) == 2 and "/" not in numbers[1]
    return numbers[0] if numbers and numbers[0] in scales() and not is_pair else None


def _take_brake(family: Family, variant: str | None, size: str, tokens: list[str]) -> str | None:
    """A drum or a disc as people write it: «200x75» with no sign, or its diameter alone."""
    values = [_value(token) for token in takewhile(re.compile(f"Ø?{NUMBER}").fullmatch, tokens[:2])]
    for each in family.couplings if values else ():
        brake = brake_of(each) if (each.item.variant.id, each.item.size) == (variant, size) else None
        if brake and each.max_bore_mm < values[0] == brake.diameter_mm:
            has_width = values[1:] == [each.limits["brake_width_mm"]] and tokens[1][0] != "Ø"
            del tokens[: 1 + has_width]
            return option_id(each)
    return None


def _is_made(family: Family, size: str, option: str) -> bool:
    return any(each.item.size == size and option_id(each) == option for each in family.couplings)


def _bores(family: Family, template: str, tokens: list[str]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    hubs: list[str] = []
    bores: list[float] = []
    bare: list[float] = []
    for token in tokens:
        if token in hub_names(family):
            hubs.append(hub_names(family)[token])
        elif token[0] == "L":
            fields["gap_mm"] = _value(token)
        elif token[-1].isalpha():
            raise _unknown_word(family, token)
        else:
            (bores if token[0] == "Ø" else bare).append(_value(token))
    if bare and "gap_mm" not in fields:
        too_many = len(bores) + len(bare) > 2
        if "{gap}" in template.partition("{bore1}")[0]:
            if too_many or bores or (len(bare) == 1 and bare[0] >= _SHORTEST_LISTED_SPACER_MM):
                fields["gap_mm"] = bare.pop(0)
        elif too_many and ("{gap}" in template or "{dbse}" in template):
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
    return NotHeldError(
        "code",
        f"«{family.title} {word}» — другая серия или исполнение, которого в каталоге нет; подменять его нельзя.{held}",
    )
