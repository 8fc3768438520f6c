"""Gives each figure its role, by the table of `roles.txt`."""

from functools import cache, lru_cache

from assistant.reader.compounds import COMPOUNDS
from assistant.reader.lexicon import Tags, lines
from assistant.reader.scene import Scene
from assistant.reader.strangers import is_stranger
from assistant.reader.unit_rules import settle_unit
from tools.base import units

_Line = tuple[str, Tags, Tags]


@cache
def _table() -> dict[str, list[_Line]]:
    table: dict[str, list[_Line]] = {}
    for role, rest in lines("roles"):
        kinds, _, options = rest.partition(" | ")
        for option in options.split("; "):
            words = set(option.split("+")) - {"-"}
            barred = frozenset(word[1:] for word in words if word[0] == "!")
            for kind in kinds.split():
                table.setdefault(kind, []).append((role, frozenset(word for word in words if word[0] != "!"), barred))
    return table


@lru_cache(maxsize=2048)
def _role(kind: str, tags: Tags) -> str:
    return next((role for role, needs, bars in _table().get(kind, ()) if needs <= tags and not bars & tags), "")


def assign(scene: Scene) -> None:
    scene.has_power = any(each.kind == "power" and each.unit in units.UNITS for each in scene.figures)
    for figure in scene.figures:
        settle_unit(figure, scene)
        if is_stranger(figure, scene):
            figure.leave_out()
            continue
        figure.role = _role(figure.kind, figure.tags)
        if figure.role == "foreign":
            figure.leave_out()
        if figure.previous:
            COMPOUNDS.apply(figure, scene)
