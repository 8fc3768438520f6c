"""Reads an old edition's designation, which numbers its sizes and gives each hub a letter: «МЗ8-Н120-Т130»."""

from typing import Any

from catalog_db import catalog
from catalog_db.family import Family
from tools.base.errors import InputError, NotHeldError
from tools.base.patterns import lazy
from tools.codes.words import BORE_MARKS, hub_names

_HUB = lazy(rf"(?:(?<![^\W\d])([HKT]) ?|{BORE_MARKS})(\d+(?:[.,]\d+)?)")
_FORM = lazy(rf"\D*?(1?\d)(?:[ -]*(?:{_HUB.pattern})){{0,2}}\D*")


def older(family: Family) -> Family | None:
    """The family that holds the sizes of this one's `numbered_edition`."""
    same = (each for each in catalog().families.values() if each.numbered_edition == family.numbered_edition)
    return next((each for each in same if each.numbered_edition and not each.designs), None)


def matches(text: str) -> bool:
    return bool(_FORM.fullmatch(text))


def read(family: Family, text: str) -> dict[str, Any]:
    found = _FORM.fullmatch(text)
    if found is None:
        message = f"По ГОСТ {family.numbered_edition} пишут номер муфты и две втулки, например МЗ3-Н55-Н60."
        raise InputError("code", message, missing=("size",))
    if not any(item.size == found[1] for item in family.items):
        # The standard goes on past the sizes that were found, so the nearest of ours is no correction.
        held = f"{family.items[0].size}–{family.items[-1].size}"
        raise NotHeldError(
            "code",
            f"Данных муфты № {found[1]} по ГОСТ {family.numbered_edition} в каталоге нет, есть только № {held}. "
            "Назовите момент или мощность, частоту вращения и валы, и я подберу муфту по приводу.",
        )
    fields: dict[str, Any] = {"family": family.id, "size": found[1]}
    for place, (letter, bore) in enumerate(_HUB.findall(text[found.end(1) :]), 1):
        fields |= {f"hub{place}": hub_names(family).get(letter), f"bore{place}_mm": float(bore.replace(",", "."))}
    return {"hub2": fields.get("hub1")} | fields
