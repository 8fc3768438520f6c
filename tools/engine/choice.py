"""Selection across families: the order of the candidates, and a first three that are a real choice."""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from catalog_db.family import Family
from tools.engine.ends import Ends
from tools.engine.ranking import application, best_rank, grade, has_conditions, rank, type_points
from tools.engine.search import Found, Search, Wishes, telling_first

SHORTLIST = 3
# For each family that the user puts first, its place among them.
Preferred = Mapping[Family, int]


class Choice(NamedTuple):
    """`found` is best first; `refused` are the searches that gave nothing."""

    found: list[Found]
    refused: list[Search]


class _Contest:
    """Searches a family only when it could come next, and once."""

    def __init__(self, ends: Ends, wishes: Mapping[Family, Wishes], preferred: Preferred) -> None:
        self.ends, self.wishes, self.families = ends, wishes, list(wishes)
        self.tiers = {family: preferred.get(family, len(preferred)) for family in wishes}
        self.points = {kind: type_points(kind, ends.duty) for kind in {family.kind for family in wishes}}
        self.searches: dict[Family, tuple[Search, Found | None, tuple[float, ...]]] = {}

    def _searched(self, family: Family) -> tuple[Search, Found | None, tuple[float, ...]]:
        if family not in self.searches:
            search = Search(family, self.ends, self.wishes[family])
            found = search.find()
            self.searches[family] = search, found, rank(found.judged, self.points[family.kind]) if found else ()
        return self.searches[family]

    def all(self) -> list[Found]:
        """In the order of `best`, which pays only where some are not needed."""
        searches = map(self._searched, self.families)
        ranked = [(self.tiers[search.family], key, found) for search, found, key in searches if found]
        return [found for _, _, found in sorted(ranked, key=itemgetter(0, 1))]

    def best(self, families: Iterable[Family]) -> Iterator[Found]:
        queue: list[tuple[int, tuple[float, ...], int, Family, Found | None]] = [
            (self.tiers[family], best_rank(family, self.points[family.kind]), place, family, None)
            for place, family in enumerate(families)
        ]
        heapq.heapify(queue)
        while queue:
            tier, _, place, family, found = heapq.heappop(queue)
            if found:
                yield found
                continue
            _, found, key = self._searched(family)
            if found:
                heapq.heappush(queue, (tier, key, place, family, found))


def choose(ends: Ends, wishes: Mapping[Family, Wishes], preferred: Preferred, limit: int | None = None) -> Choice:
    """A `limit` only cuts the same order short, and spares the searches that cannot change it."""
    contest = _Contest(ends, wishes, preferred)
    ranked = list(islice(contest.best(wishes), 1 if limit == 1 else max(limit, SHORTLIST))) if limit else contest.all()
    first = _shortlist(contest, ranked[:SHORTLIST]) if len(ranked) >= SHORTLIST else ranked
    taken = {each.search.family for each in first}
    found = [*first, *(each for each in ranked if each.search.family not in taken)][:limit]
    if limit and found:
        return Choice(found, [])
    searches = map(contest.searches.__getitem__, wishes)
    return Choice(found, telling_first(search for search, hit, _ in searches if hit is None))


def _shortlist(contest: _Contest, first: list[Found]) -> list[Found]:
    """With a coupling made to a standard, and with two types. No preferred family makes room for another."""
    work, tiers = application(contest.ends.duty), contest.tiers
    rivals = [family for family in contest.families if tiers[family] <= tiers[first[-1].search.family]]
    fair = [family for family in rivals if family.standards and grade(family.kind, work) != "poor"]

    def is_standard(found: Found) -> bool:
        return found.search.family in fair and not has_conditions(found.judged)

    standard = next(filter(is_standard, first), None)
    if standard is None and (standard := next(filter(is_standard, contest.best(fair)), None)):
        first = [*first[:-1], standard]
    kinds = {each.search.family.kind for each in first}
    if len(kinds) == 1 and (other := next(contest.best(each for each in rivals if each.kind not in kinds), None)):
        first = [first[0], first[-1] if first[-1] is standard else first[1], other]
    return first
