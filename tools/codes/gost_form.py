"""Reads the numbers of a GOST designation: «250-32-1-40-4 Т2», the older «125-28», a dealer's «№7 Ду50»."""

from typing import Any

from catalog_db.family import Family
from tools.base.errors import InputError
from tools.base.naming import items_of, nearest_sizes, size_key, size_text
from tools.base.patterns import lazy
from tools.base.spelling import fold, unfold
from tools.base.wording import listed
from tools.codes.words import fixed_words, take
from tools.drive.climate import CLIMATE_PATTERN
from tools.rules.mounting import LARGEST_DESIGN

_CLIMATE = lazy(rf"(?<![^\W\d]){CLIMATE_PATTERN}(?![\w,.]\d|\w)")
_SPLINES = lazy(r"(\d) ?X ?H ?7 ?X ?(\d+(?:[.,]\d+)?)")
# An old edition wrote a type (I cylindrical, II conical) and a design (1 long, 2 short).
_TYPE_AND_DESIGN = lazy(r"(?<=-)(II|I|1|2)\.([12])(?!\d)")
_STRAIGHT_SPLINES = lazy(r"(?<!\d)\d{1,2} ?X ?\d+ ?X ?(\d+)(?= ?- ?3)")
_NAMED_TYPE = lazy(r"TИПA? ?(\d)(?!\d)")
_THOUSANDS = lazy(r"^(\D*)(\d{1,2}) (\d00)(?!\d)")
# The rating, said again after the size: «5 (125 Нм)», «7 500 Н·м».
_RATING = lazy(r"(?:\( ?|(?<=\d )(?:HA )?)(\d+(?:[.,]\d+)?) ?H ?[·*.]? ?M(?: ?\)|(?!\w))")
DRUM = r"(?:C )?TOPMOЗH\w+ ШKИB\w*"
_NUMBERED_DRUM = lazy(rf"\D*(\d+) {DRUM}")
_TOKEN = lazy(r"[M№Ø]?\d+(?:[.,]\d+)?|[^\W\dØ]+")
# The digit of «d1 = 32», «d2 Ø40» and «d2 40» numbers a half, and is no bore.
_LABEL = r"[DД][12](?: ?= ?[ØФ]?| ?[ØФ]| )"
_SECOND_HALF_FIRST = lazy(rf"(?<![^\W\d])((?=.2){_LABEL}.*?)(?<![^\W\d])((?=.1){_LABEL}.*)")
_MARKS = (
    (lazy(rf"(?<![^\W\d])(?:ДY|{_LABEL}|[DД] ?(?:= ?[ØФ]?|[ØФ])|[DØФ]) ?(?=\d)"), " Ø"),
    (lazy(r"(?:[№#]|\bNO?\.?|HOMEP) ?(?=\d)"), " №"),
    (lazy(r"\bII\b"), "2"),
    (lazy(r"\bI\b"), "1"),
    (lazy(r"H ?[·*.]? ?M\b|\d+ ?ШT\b"), " "),
)
_NOISE = frozenset(
    fold(
        "муфта муфты упругая резиновой с со тип типа исп исполнение исполнения мм и x оболочкой компенсирующая в сборе"
    ).split()
)


def dealer_sizes(family: Family) -> dict[str, str]:
    """By the number that dealers give a size."""
    return {str(item.figures["dealer_number"]): item.size for item in family.items if "dealer_number" in item.figures}


def read(family: Family, text: str, remarks: list[str]) -> dict[str, Any]:
    if (drum := _NUMBERED_DRUM.match(text)) and drum[1] in dealer_sizes(family):
        raise InputError(
            "code",
            f"У муфт с тормозным шкивом своя нумерация, и номер {drum[1]} не означает момент. "
            "Назовите диаметр шкива или тип тормоза и опишите привод: мощность, частоту вращения, валы.",
            missing=("size",),
        )
    fields: dict[str, Any] = {}
    text = _SPLINES.sub(r"\1 M\2", text)
    if _STRAIGHT_SPLINES.search(text):
        text = _STRAIGHT_SPLINES.sub(r"\1", text)
        remarks.append("Из размеров прямобочных шлицев в код взят наружный диаметр.")
    if (spaced := _THOUSANDS.match(text)) and any(item.size == spaced[2] + spaced[3] for item in family.items):
        text = _THOUSANDS.sub(r"\1\2\3", text)
    torque = _RATING.search(text)
    text = _RATING.sub(" ", text)
    if climate := _CLIMATE.search(text):
        fields["climate"] = climate[0]
        text = f"{text[: climate.start()]} {text[climate.end() :]}"
    if family.old_form == "type.design" and _TYPE_AND_DESIGN.search(text):
        text = _TYPE_AND_DESIGN.sub(lambda match: str(int(match[2]) + 2 * (match[1] in ("II", "2"))), text)
        remarks.append(
            "Тип и исполнение старой записи переведены в нынешнее исполнение полумуфты; сверьте форму конца вала."
        )
    text = _SECOND_HALF_FIRST.sub(r"\2 \1", text)
    for pattern, mark in _MARKS:
        text = pattern.sub(mark, text)
    if "{variant}" in family.code and (named_type := _NAMED_TYPE.search(text)):
        fields["variant"], text = named_type[1], _NAMED_TYPE.sub(" ", text, count=1)
    tokens = [token for token in _TOKEN.findall(text) if token not in _NOISE | fixed_words(family.code)]
    if named := take(tokens, family.variants.values()):
        fields["variant"] = named
    for token in tokens:
        if not token[-1].isdecimal():
            raise InputError(
                "code",
                f"В обозначении не понято «{unfold(token, cyrillic=len(token) == 1)}». "
                "Ожидаются момент, отверстия с исполнениями и климат, например 250-40-1 У3.",
            )

    if "{variant}" in family.code and "variant" not in fields:
        place = 0 if family.code.index("{variant}") < family.code.index("{size}") else 1
        if tokens[place:] and tokens[place] in family.variants:
            fields["variant"] = tokens.pop(place)
    if not tokens or tokens[0][0] in "ØM":
        raise InputError(
            "code",
            f"В обозначении нет номинального момента. Какой размер нужен для «{family.title}»?",
            missing=("size",),
        )
    fields["size"] = _size(family, tokens[0], remarks)
    if torque and size_key(torque[1]) != fields["size"]:
        raise InputError(
            "code", f"Рядом стоит момент {torque[1]} Н·м, а размер другой. Какой верен?", missing=("size",)
        )
    halves = tokens[1:]
    # «32-1-2 У3» is one bore in two designs. With no climate after it, the last digit may be what is left of one.
    if "climate" in fields and len(halves) == 3 and all(each in "1234" for each in halves[1:]):
        halves.insert(2, halves[0])
    return fields | _halves(halves)


def _size(family: Family, token: str, remarks: list[str]) -> str:
    size = size_key(token.lstrip("№"))
    by_number = dealer_sizes(family)
    if not by_number or (token[0] != "№" and any(item.size == size for item in family.items)):
        return size
    if size in by_number:
        remarks.append(
            f"Номер {size} у продавцов означает момент {size_text(family, by_number[size])} Н·м. "
            "В ГОСТ номеров нет: сверьте с продавцом."
        )
        return by_number[size]
    if token[0] == "№" or any(float(size) in hub.bores_mm for each in family.couplings for hub in each.hubs):
        nearest = listed(size_text(family, each) for each in reversed(nearest_sizes(items_of(family, None), size)))
        message = (
            f"{size_text(family, size)} — не номер размера (от 1 до {len(by_number)}) "
            f"и не момент из ряда (ближайшие {nearest} Н·м). "
            "Может быть, это диаметр вала? Назовите номинальный момент муфты или опишите привод."
        )
        raise InputError("code", message, missing=("size",))
    return size


def _halves(tokens: list[str]) -> dict[str, Any]:
    """A bore, then its splines' module and its design if they are written; and again for the other half."""
    fields: dict[str, Any] = {}
    place = 0
    for token in tokens:
        value = float(token.lstrip("M№Ø").replace(",", "."))
        is_design = token.isdecimal() and value <= LARGEST_DESIGN
        place += not is_design and token[0] != "M"
        name = f"design{place or 1}" if is_design else f"module{place}_mm" if token[0] == "M" else f"bore{place}_mm"
        if place > 2 or name in fields:
            raise InputError(
                "code",
                f"В обозначении лишнее число {token}: "
                "после момента идут отверстие и исполнение каждой полумуфты, затем климат.",
            )
        fields[name] = int(value) if is_design else value
    if "design2" in fields and "design1" not in fields:
        fields["design1"] = fields["design2"]
    return fields
