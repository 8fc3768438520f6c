"""Which sizes a worn coupling's measurements fit, and which further measurement would tell those sizes apart."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import Literal, NamedTuple

from catalog_db import catalog, reference
from catalog_db.family import Family
from tools.base.numbers import within
from tools.engine.shapes import MEASURES, Shape, shapes_of

Fit = Literal["fits", "possible", "near"]
Agreement = Literal["same", "differs", "unknown"]
BORE = "bore_mm"
_FITS: tuple[Fit, ...] = ("fits", "possible", "near")
# Distances are in slacks. A figure that cannot be compared counts a little more than one at the edge of its slack.
_UNKNOWN_DISTANCE = 1.1
_WRONG_COUNT_DISTANCE = 4
_FARTHEST = 30
# A bore is no proof against a size: hubs get re-bored, and shafts get sleeved.
_ODD_BORE_DISTANCE = 2
_BY_AVAILABILITY = {"wide": 0, "usual": 1, "rare": 2}


class Compared(NamedTuple):
    field: str
    measured: float
    figure: float | None
    agreement: Agreement
    distance: float


class Match(NamedTuple):
    """One size. `compared` is for its nearest shape, the first of `shapes`, which are all that fit as well."""

    family: Family
    fit: Fit
    distance: float
    compared: list[Compared]
    shapes: list[Shape]

    def figures(self, field: str) -> list[float]:
        return sorted({each for shape in self.shapes for each in shape.figures.get(field, ())})


def families_of(kind: str) -> list[Family]:
    """A type as people mean it. On a machine, a rubber star and a maker's spider look alike."""
    group = "spider" if kind == "star" else kind
    kinds = next((row.cells["kinds"] for row in reference("groups") if row.cells["id"] == group), (kind,))
    return [each for each in catalog().families.values() if each.kind in kinds or group in each.groups]


def matches(families: Iterable[Family], readings: Mapping[str, float], colour: str | None = None) -> list[Match]:
    """Nearest first. `colour` is the stem of a colour's Russian name; it picks among a size's variants."""
    found = [each for family in families if _has_parts(family, readings) for each in _of(family, readings, colour)]
    if all(each.fit == "near" for each in found):
        found = [each._replace(fit="possible") if _is_rebored(each) else each for each in found]
    return sorted(found, key=_rank)


def _is_rebored(match: Match) -> bool:
    return all(each.agreement == "same" for each in match.compared if each.field != BORE)


def _rank(match: Match) -> tuple[int, float, int]:
    availability = match.shapes[0].coupling.limits.get("availability", "usual")
    return _FITS.index(match.fit), round(match.distance, 1), _BY_AVAILABILITY[availability]


def _has_parts(family: Family, readings: Mapping[str, float]) -> bool:
    return all(family.kind in MEASURES[name].kinds for name in readings if name != BORE and MEASURES[name].kinds)


def _of(family: Family, readings: Mapping[str, float], colour: str | None) -> Iterator[Match]:
    by_size: dict[str, list[Match]] = defaultdict(list)
    for shape in shapes_of(family):
        compared = [_compared(shape, name, value) for name, value in readings.items()]
        agreements = {each.agreement for each in compared}
        if any(each.field != BORE and each.figure is not None for each in compared):
            fit: Fit = "near" if "differs" in agreements else "possible" if "unknown" in agreements else "fits"
            distance = sum(each.distance for each in compared)
            by_size[shape.coupling.item.size].append(Match(family, fit, distance, compared, [shape]))
    for found in by_size.values():
        coloured = [each for each in found if colour and colour in each.shapes[0].coupling.limits.get("colour", "")]
        found = sorted(coloured or found, key=_rank)
        best = found[0]
        rivals = [
            each for each in found if each.fit == best.fit and (best.fit != "near" or each.distance == best.distance)
        ]
        yield best._replace(shapes=[each.shapes[0] for each in rivals])


def _compared(shape: Shape, field: str, value: float) -> Compared:
    if field == BORE:
        if within(value, shape.max_bore_mm + 0.5) and within(shape.min_bore_mm - 0.5, value):
            return Compared(field, value, shape.max_bore_mm, "same", 0)
        limit_mm = shape.max_bore_mm if value > shape.max_bore_mm else shape.min_bore_mm
        return Compared(field, value, limit_mm, "differs", _ODD_BORE_DISTANCE + 10 * abs(value - limit_mm) / value)
    if field not in shape.figures:
        return Compared(field, value, None, "unknown", _UNKNOWN_DISTANCE)
    figure = min(shape.figures[field], key=lambda each: abs(each - value))
    slack = MEASURES[field].slack(figure)
    distance = abs(value - figure) / slack if slack else _WRONG_COUNT_DISTANCE * (value != figure)
    if within(distance, 1):
        return Compared(field, value, figure, "same", distance)
    if doubt_about(shape, field):
        return Compared(field, value, figure, "unknown", _UNKNOWN_DISTANCE)
    return Compared(field, value, figure, "differs", min(distance, _FARTHEST + distance / 100))


def doubt_about(shape: Shape, field: str) -> str:
    """The catalog's remark on a figure that stands though it is in question, such as one that copies disagree on."""
    origin = shape.coupling.item.origins.get(field)
    remarks = (each for each in (origin.corrections if origin else ()) if each.column == field and not each.printed)
    return next((each.reason for each in remarks), "")


def telling_measure(rivals: list[Match], taken: Iterable[str]) -> str | None:
    """The one that parts the most pairs of them, and above all the first from the others."""

    def parted(field: str) -> int:
        figures = [each.figures(field) for each in rivals]
        pairs = combinations(range(len(rivals)), 2)
        return sum(1 + (one == 0) for one, two in pairs if _are_apart(field, figures[one], figures[two]))

    scores = {field: parted(field) for field in MEASURES if field not in taken}
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] else None


def _are_apart(field: str, ones: list[float], twos: list[float]) -> bool:
    """A reading of the one's figure would not pass for the other's."""
    slack = MEASURES[field].slack
    return bool(ones and twos) and all(abs(one - two) > slack(max(one, two)) for one in ones for two in twos)
