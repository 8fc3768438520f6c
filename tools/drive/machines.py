"""The one list of driven machines."""

from dataclasses import dataclass
from functools import cache

from catalog_db import reference
from tools.base.errors import InputError, quoted, suggestion

LOADS = ("uniform", "light", "medium", "heavy", "very_heavy")
_ENDINGS = "аеиоуыэюяйь"


@dataclass(frozen=True, slots=True)
class Machine:
    id: str
    name: str
    load: str
    application: str
    traits: tuple[str, ...]
    aliases: tuple[str, ...]
    vague: str


@cache
def machines() -> dict[str, Machine]:
    return {
        cells["id"]: Machine(
            id=cells["id"],
            name=cells["name"],
            load=cells["load"],
            application=cells["application"],
            traits=cells.get("traits", ()),
            aliases=cells.get("aliases", ()),
            vague=cells.get("vague", ""),
        )
        for cells in (row.cells for row in reference("machines"))
    }


def _key(name: str) -> frozenset[str]:
    """Blind to case, word order and number, so that the makers' plural row names match too."""
    words = name.casefold().replace("ё", "е").replace("_", " ").replace("-", " ").split()
    return frozenset(word.rstrip(_ENDINGS) for word in words)


@cache
def _by_name() -> dict[frozenset[str], Machine]:
    return {_key(name): each for each in machines().values() for name in (each.id, each.name, *each.aliases)}


def find_machine(name: str) -> Machine:
    """By its id or one of its Russian names."""
    found = machines().get(name) or _by_name().get(_key(name))
    if found is None:
        known = [text for each in machines().values() for text in (each.id, each.name)]
        raise InputError(
            "machine",
            f"Машины {quoted(name)} нет в списке.{suggestion(name.casefold(), known)} "
            "Выберите её из list_machines или задайте характер нагрузки (load).",
        )
    return found


@cache
def usual_shock(load: str) -> str:
    return next(str(row.cells["shock"]) for row in reference("load_classes") if row.cells["load"] == load)
