"""A family of couplings as the tools see it: variants, sizes, and the hubs that each size can have."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from catalog_db.records import Cells, Document, Row

# Stands for the largest bore of a range whose source gives none. It is never shown.
ANY_BORE_MM = 2000
# The figures of a drum or a disc, which its option gives.
BRAKE_COLUMNS = (
    *("brake_drum_mm", "brake_disc_mm", "brake_width_mm"),
    *("brake_speed_rpm", "brake_mass_kg", "brake_inertia_kgm2"),
)


@dataclass(frozen=True, slots=True)
class Variant:
    """`group` is absent for a variant that is taken only by name. `options` are tried in groups, in order.

    `template` is that of its order code; a variant that has one of its own is a type apart, with its own tables.
    Under those lie the tables of its `base`, if it names one.
    `method` and `sketch` are its own or its family's; with no sketch, it is drawn as its kind.
    """

    id: str
    title: str
    code: str
    aliases: tuple[str, ...]
    spoken: tuple[str, ...]
    group: int | None
    spacer: str | None
    options: tuple[tuple[str, ...], ...]
    article_suffix: str
    design: int | None
    designs: tuple[int, ...]
    shell: str | None
    template: str
    is_own_type: bool
    method: str
    sketch: str | None = None
    base: str | None = None


class Option(NamedTuple):
    """A way to make the hubs: a material, a clamp, a taper bush, a brake's drum or disc."""

    id: str
    title: str
    code: str
    aliases: tuple[str, ...]
    spoken: tuple[str, ...]
    clamp: bool
    remark: str
    row: Row


@dataclass(frozen=True, slots=True, eq=False)
class Hub:
    """Takes any bore in its range, or only the listed `bores_mm`. `side` is its place in the code; 0 is either.

    `cells` are the coupling's figures with this hub's own on top.
    """

    name: str
    side: int
    design: int | None
    min_bore_mm: float
    max_bore_mm: float
    bores_mm: tuple[float, ...]
    cells: Cells
    row: Row


@dataclass(frozen=True, slots=True, eq=False)
class Item:
    """One size of one variant. `figures` are as printed; `later` holds a later edition's stricter ones."""

    family: str
    variant: Variant
    size: str
    figures: Cells
    later: Cells
    origins: Mapping[str, Row]
    later_origins: Mapping[str, Row]
    parts: Mapping[str, tuple[Row, ...]]
    rows: tuple[Row, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Coupling:
    """An item with one option of hubs. `limits` govern checks: the stricter edition, and this option's own figures."""

    item: Item
    option: Option | None
    hubs: tuple[Hub, ...]
    clamp: Row | None
    limits: Cells
    citations: Mapping[str, str]
    min_bore_mm: float
    max_bore_mm: float

    @property
    def known_max_bore_mm(self) -> float | None:
        return None if self.limits.get("bores_unknown") == "yes" else self.max_bore_mm

    @property
    def max_speed_rpm(self) -> float | None:
        """A brake's drum or disc may be slower than the coupling that carries it."""
        own_rpm: float | None = self.limits.get("max_speed_rpm")
        return own_rpm and min(own_rpm, self.limits.get("brake_speed_rpm", own_rpm))


class Range(NamedTuple):
    """All that is made in one variant."""

    items: tuple[Item, ...]
    couplings: tuple[Coupling, ...]


@dataclass(frozen=True, eq=False)
class Family:
    """`range_of` assembles a variant, by its id, when it is first asked for: one answer needs a quarter of them."""

    id: str
    title: str
    names: tuple[str, ...]
    spoken: tuple[str, ...]
    groups: tuple[str, ...]
    maker: str
    kind: str
    method: str
    method_note: str
    code: str
    designation: str
    code_note: str
    standards: tuple[str, ...]
    old_form: str
    numbered_edition: str
    only_by_name: bool
    variants: Mapping[str, Variant]
    options: Mapping[str, Option]
    designs: Mapping[int, Row]
    range_of: Callable[[str], Range]
    document: Document

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return tuple(item for variant in self.variants for item in self.range_of(variant).items)

    @cached_property
    def couplings(self) -> tuple[Coupling, ...]:
        return tuple(each for variant in self.variants for each in self.range_of(variant).couplings)
