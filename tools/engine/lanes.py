"""The order in which a family's couplings are tried."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate, groupby

from catalog_db.family import Coupling, Family, Option, Variant
from tools.base.naming import couplings_of, option_id
from tools.drive.duty import Brake
from tools.rules.brakes import TOPICS, brake_of, may_take
from tools.rules.conditions import COLUMNS
from tools.rules.geometry import always_has_spacer


@dataclass(frozen=True, slots=True, eq=False)
class Lane:
    """Sizes from the smallest up, each with the couplings made in it. A later lane is used only if this has none.

    `rated_nm` and `max_bore_mm` are the most that each size, or a smaller one, has.
    `probes` are one coupling for each set of figures that the type rules read.
    """

    sizes: tuple[tuple[Coupling, ...], ...]
    rated_nm: tuple[float, ...]
    max_bore_mm: tuple[float, ...]
    probes: tuple[Coupling, ...]

    def start(self, torque_nm: float, bore_mm: float = 0) -> int:
        """No size before this place holds that torque and takes that bore."""
        return bisect_left(self.max_bore_mm, bore_mm * 0.999, bisect_left(self.rated_nm, torque_nm * 0.999))


@cache
def methods_of(family: Family, variant_id: str | None) -> tuple[str, ...]:
    """The family's own first, and then those of variants that are made for other temperatures."""
    if variant_id:
        return (family.variants[variant_id].method,)
    return tuple(dict.fromkeys(each.method for each in family.variants.values() if each.group)) or (family.method,)


@lru_cache(maxsize=2048)
def lanes(
    family: Family,
    method: str,
    variant_id: str | None,
    hub_option: str | None,
    with_gap: bool,
    spacer: bool | None,
    brake: Brake | None,
) -> tuple[Lane, ...]:
    """With a gap to bridge, a group's variants compete size by size; a spacer is otherwise taken only on request."""
    option = family.options[hub_option] if hub_option else None
    if variant_id:
        named = family.variants[variant_id]
        # A spider or a design that is named goes with a brake as it does without one.
        groups = [[each] for each in family.variants.values() if each is named or (brake and each.base == named.id)]
    else:
        usable = [
            each for each in family.variants.values() if each.method == method and _bridges(each, with_gap, spacer)
        ]
        braked = (each for each in family.variants.values() if _has_brake(family, each))
        is_braked = brake is not None or (option is not None and any(_made_with(family, e, option) for e in braked))
        # A family that is never made with a brake may still get a drum to order.
        is_braked = is_braked and any(_has_brake(family, each) for each in family.variants.values())
        standard = [
            each
            for each in usable
            if each.group and _has_brake(family, each) == is_braked and (not option or _made_with(family, each, option))
        ]
        chosen = standard or [each for each in usable if _has_brake(family, each) == is_braked]
        variants = sorted(chosen, key=lambda each: each.group or 0)
        groups = [
            list(same) for _, same in groupby(variants, lambda each: each.group if with_gap and each.group else each.id)
        ]
    found = []
    for group in groups:
        for names in [(option.id,)] if option else group[0].options or [None]:
            items = [item for variant in group for item in family.range_of(variant.id).items]
            couplings = [
                each
                for item in items
                for each in couplings_of(family, item)
                if (names is None or option_id(each) in names) and (brake is None or may_take(each, brake))
            ]
            if couplings:
                found.append(_lane(couplings))
    return tuple(found)


def _bridges(variant: Variant, with_gap: bool, spacer: bool | None) -> bool:
    if spacer:
        return variant.spacer is not None
    return not always_has_spacer(variant) or (with_gap and spacer is None)


def _made_with(family: Family, variant: Variant, option: Option) -> bool:
    return any(each.option is option for each in family.range_of(variant.id).couplings)


def _has_brake(family: Family, variant: Variant) -> bool:
    """Options that list their sizes are all that a variant is made with, so they answer without its being assembled."""
    options = (family.options[name].row.cells for group in variant.options for name in group)
    listing = [cells for cells in options if "sizes" in cells]
    if listing and all(any(column in cells for column in TOPICS) for cells in listing):
        return True
    return any(map(brake_of, family.range_of(variant.id).couplings))


def _lane(couplings: list[Coupling]) -> Lane:
    by_size: dict[str, list[Coupling]] = {}
    for each in sorted(couplings, key=lambda coupling: coupling.item.figures["rated_torque_nm"]):
        by_size.setdefault(each.item.size, []).append(each)
    probes = {
        (bool(each.option and each.option.clamp), *map(each.limits.get, COLUMNS)): each for each in reversed(couplings)
    }
    sizes = tuple(map(tuple, by_size.values()))
    rated_nm = accumulate((max(each.limits["rated_torque_nm"] for each in same) for same in sizes), max)
    bores_mm = accumulate((max(each.max_bore_mm for each in same) for same in sizes), max)
    return Lane(sizes, tuple(rated_nm), tuple(bores_mm), tuple(reversed(probes.values())))


@lru_cache(maxsize=2048)
def fuller_below(lane: Lane, end: int | None, coupling: Coupling) -> tuple[Coupling, ...]:
    """Those that have figures which this one lacks, from place `end` down; with no `end`, from this one's size."""
    if end is None:
        sizes = [same[0].item.size for same in lane.sizes]
        end = sizes.index(coupling.item.size) + 1 if coupling.item.size in sizes else 0
    return tuple(each for same in reversed(lane.sizes[:end]) for each in same if _has_more_figures(each, coupling))


def _has_more_figures(one: Coupling, other: Coupling) -> bool:
    speeds, other_speeds = (len(each.item.parts.get("misalignment", ())) for each in (one, other))
    return speeds > other_speeds or not one.limits.keys() <= other.limits.keys()
