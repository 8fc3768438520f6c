"""Selection across families."""

from collections.abc import Mapping
from typing import NamedTuple

from catalog_db.family import Family
from tools.engine.ends import Ends
from tools.engine.ranking import rank, type_points
from tools.engine.search import Found, Search, Wishes


class Choice(NamedTuple):
    """`found` is best first; `refused` are the searches that gave nothing, in the order of the families."""

    found: list[Found]
    refused: list[Search]


def choose(ends: Ends, wishes: Mapping[Family, Wishes], limit: int | None = None) -> Choice:
    """With a `limit`, the types that suit the work best are searched first, until no other could get in."""
    points = {kind: type_points(kind, ends.duty) for kind in {family.kind for family in wishes}}
    ranked: list[tuple[tuple[float, ...], int, Found]] = []
    refused: dict[int, Search] = {}
    for place, family in sorted(enumerate(wishes), key=lambda each: points[each[1].kind]):
        if limit and sum([key < (False, points[family.kind]) for key, _, _ in ranked]) >= limit:
            break
        search = Search(family, ends, wishes[family])
        if found := search.find():
            ranked.append((rank(found.judged), place, found))
        else:
            refused[place] = search
    best = [found for _, _, found in sorted(ranked)][:limit]
    return Choice(best, [] if limit and best else [refused[place] for place in sorted(refused)])
