"""The dictionaries that catalog files draw on: columns, the short names of sources, the order of families."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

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


class Column(NamedTuple):
    type: str
    title: str
    unit: str


def _lines(name: str) -> list[list[str]]:
    return _cells((DATA / name).read_text(encoding="utf-8"))


def _cells(text: str) -> list[list[str]]:
    lines = text.splitlines()
    return [[cell.strip() for cell in line.split("|")] for line in lines if line and not line.startswith("#")]


@cache
def declared_columns() -> dict[str, Column]:
    return {name: Column(*rest) for name, *rest in _lines("columns.txt")}


def sketch_names() -> list[str]:
    return declared_columns()["sketch"].type.split("/")


def find_column(name: str) -> Column | None:
    if declared := declared_columns().get(name):
        return declared
    lettered = re.fullmatch(_LETTERED, name)
    return Column("number", f"{_OWNERS[lettered[1]]} {lettered[2]}", "мм") if lettered else None


@cache
def sources() -> dict[str, str]:
    """Every table may cite these, so they are read before any file is parsed."""
    lines = []
    for path in sorted((DATA / "makers").glob("*.txt")):
        lines += _cells(path.read_text(encoding="utf-8").partition("\n[sources]")[2].partition("\n[")[0])
    return {cells[0]: cells[1] for cells in (*lines, *_lines("sources.txt"))}


def family_order() -> list[str]:
    return [cells[0] for cells in _lines("order.txt")]
