"""The dictionaries that catalog files draw on: columns, the short names of sources, the order of families."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

DATA = Path(__file__).parent / "data"

_LETTERED = r"(dim|flange|pin|bush|key|element)_([A-Za-z][A-Za-z0-9]{0,3})_mm"
_OWNERS = {
    "dim": "Размер",
    "flange": "Фланец: размер",
    "pin": "Палец: размер",
    "bush": "Втулка: размер",
    "key": "Шпонка: размер",
    "element": "Эластомер: размер",
}


@dataclass(frozen=True, slots=True)
class Column:
    type: str
    title: str
    unit: str


def _lines(name: str) -> list[list[str]]:
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [[cell.strip() for cell in line.split("|")] for line in lines if line and not line.startswith("#")]


@cache
def declared_columns() -> dict[str, Column]:
    return {name: Column(*rest) for name, *rest in _lines("columns.txt")}


def find_column(name: str) -> Column | None:
    if declared := declared_columns().get(name):
        return declared
    lettered = re.fullmatch(_LETTERED, name)
    return Column("number", f"{_OWNERS[lettered[1]]} {lettered[2]}", "мм") if lettered else None


@cache
def sources() -> dict[str, str]:
    return {cells[0]: cells[1] for cells in _lines("sources.txt")}


def family_order() -> list[str]:
    return [cells[0] for cells in _lines("order.txt")]
