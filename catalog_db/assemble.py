"""Joins a family file's tables, by variant and size, into the records of `family.py`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, cast

from catalog_db.errors import CatalogError
from catalog_db.family import ANY_BORE_MM, BRAKE_COLUMNS, Coupling, Family, Hub, Item, Option, Range, Variant
from catalog_db.records import Cells, Document, Row, phrases

EVERY_SIZE = "*"
SIZED_PARTS = ("sizes", "later", "hubs", "bores", "clamp", "spacers", "misalignment")
_OF_OPTION = ("key_limit_mpa", "material", "atex", *BRAKE_COLUMNS)
# A type with other parts has another mass and other lettered dimensions than its base.
_NOT_INHERITED = re.compile(r"dim_.*|.*_kg|.*_kgm2|m(in|ax)_bore_mm|hub_diameter_mm|steel_speed_rpm")
_ASCENDING = {"spacers": "gap_mm", "misalignment": "speed_rpm"}


def assemble(document: Document) -> Family:
    header = document.header
    variants = {row.cells["variant"]: _variant(row.cells, header) for row in document.rows("variants")}
    options = {row.cells["option"]: _option(row) for row in document.rows("options")}
    designs = {row.cells["design"]: row for row in document.rows("designs")}
    ranges: dict[str, Range] = {}

    def range_of(id: str) -> Range:
        if id not in ranges:
            variant, ids = variants[id], list(variants)
            based_on = range_of(variant.base).items if variant.base and variant.base in ids[: ids.index(id)] else ()
            items = tuple(_items(document, variant, based_on))
            couplings = (each for item in items for each in _couplings(document.file, item, options, tuple(designs)))
            # Records are told apart by identity, so of two threads that get here, both must return the first's.
            ranges.setdefault(id, Range(items, tuple(couplings)))
        return ranges[id]

    return Family(
        id=header["family"],
        title=header["title"],
        names=(header["title"], *phrases(header.get("names", ""))),
        spoken=phrases(header.get("spoken", "")),
        groups=phrases(header.get("groups", "")),
        maker=header["maker"],
        kind=header["kind"],
        method=header["method"],
        method_note=header.get("method_note", ""),
        code=header["code"],
        designation=header.get("designation", ""),
        code_note=header.get("code_note", ""),
        only_by_name=header.get("only_by_name") == "yes",
        standards=phrases(header.get("standards", "")),
        old_form=header.get("old_form", ""),
        numbered_edition=header.get("numbered_edition", ""),
        variants=MappingProxyType(variants),
        options=MappingProxyType(options),
        designs=MappingProxyType(designs),
        range_of=range_of,
        document=document,
    )


def _variant(cells: Cells, header: Mapping[str, str]) -> Variant:
    return Variant(
        id=cells["variant"],
        title=cells["title"],
        code=cells.get("code", cells["variant"]),
        aliases=cells.get("aliases", ()),
        spoken=cells.get("spoken", ()),
        group=cells.get("group"),
        spacer=cells.get("spacer"),
        options=tuple(tuple(group.split()) for group in cells.get("options", ())),
        article_suffix=cells.get("article_suffix", ""),
        design=cells.get("design"),
        designs=cells.get("designs", ()),
        method=cells.get("method", header["method"]),
        sketch=cells.get("sketch") or header.get("sketch") or None,
        shell=cells.get("shell"),
        template=cells.get("template", header["code"]),
        is_own_type="template" in cells,
        base=cells.get("base"),
    )


def _option(row: Row) -> Option:
    cells = row.cells
    return Option(
        id=cells["option"],
        title=cells["title"],
        code=cells.get("code", ""),
        aliases=cells.get("aliases", ()),
        spoken=cells.get("spoken", ()),
        clamp=cells.get("clamp") == "yes",
        remark=cells.get("text", ""),
        row=row,
    )


def _plain(cells: Mapping[str, Any]) -> dict[str, Any]:
    # Several times quicker than dict(cells), which asks a read-only view for its keys one by one.
    return cast("MappingProxyType[str, Any]", cells).copy()


def _merge(rows: Iterable[Row]) -> tuple[dict[str, Any], dict[str, Row]]:
    figures: dict[str, Any] = {}
    origins: dict[str, Row] = {}
    for row in rows:
        cells = _plain(row.cells)
        figures |= cells
        origins |= dict.fromkeys(cells, row)
    figures.pop("size", None)
    origins.pop("size", None)
    return figures, origins


def rows_by_size(document: Document, variant: str) -> dict[str, dict[str, list[Row]]]:
    """The rows that speak of a variant, by size and then by part."""
    by_size: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    is_own_type = any(row.cells["variant"] == variant and "template" in row.cells for row in document.rows("variants"))
    for table in document.tables:
        if table.part in SIZED_PARTS and (variant in table.variants if table.variants else not is_own_type):
            for row in table.rows:
                by_size[row.cells["size"]][table.part].append(row)
    return by_size


def _items(document: Document, variant: Variant, based_on: Iterable[Item]) -> list[Item]:
    by_size = rows_by_size(document, variant.id)
    shared = by_size.pop(EVERY_SIZE, {})
    bases = {item.size: item for item in based_on}
    items = []
    for size, own in by_size.items():
        parts = {
            part: (*shared.get(part, ()), *own.get(part, ())) for part in SIZED_PARTS if part in own or part in shared
        }
        rows = sum(parts.values(), ())
        figures, origins = _merge(parts.pop("sizes", ()))
        later, later_origins = _merge(parts.pop("later", ()))
        if base := bases.get(size):
            kept = [column for column in base.figures if not _NOT_INHERITED.fullmatch(column)]
            figures = {column: base.figures[column] for column in kept} | figures
            origins = {column: base.origins[column] for column in kept} | origins
            later, later_origins = _plain(base.later) | later, _plain(base.later_origins) | later_origins
            parts = {part: base.parts[part] for part in base.parts.keys() & {"misalignment"}} | parts
        for part, column in _ASCENDING.items():
            if part in parts:
                parts[part] = _sorted(parts[part], column)
        if variant.design and "bores" in parts:
            parts["bores"] = tuple(row for row in parts["bores"] if _made_in(row, variant.design))
            if not parts["bores"]:
                continue
        # A size exists in a variant when it has a rating and something to take a shaft.
        if "rated_torque_nm" in figures and ("max_bore_mm" in figures or "hubs" in parts or "bores" in parts):
            items.append(
                Item(
                    family=document.header["family"],
                    variant=variant,
                    size=size,
                    figures=MappingProxyType(figures),
                    later=MappingProxyType(later),
                    origins=MappingProxyType(origins),
                    later_origins=MappingProxyType(later_origins),
                    parts=MappingProxyType(parts),
                    rows=rows,
                )
            )
    return sorted(items, key=lambda item: item.figures["rated_torque_nm"])


def _sorted(rows: tuple[Row, ...], column: str) -> tuple[Row, ...]:
    return tuple(sorted(rows, key=lambda row: row.cells[column]))


class _Citations(Mapping[str, str]):
    """Where each limit comes from, looked up only when asked: few of the thousands ever are."""

    __slots__ = ("_origins",)

    def __init__(self, origins: dict[str, Row]) -> None:
        self._origins = origins

    def __getitem__(self, column: str) -> str:
        return self._origins[column].citation

    def __iter__(self) -> Iterator[str]:
        return iter(self._origins)

    def __len__(self) -> int:
        return len(self._origins)


def _made_in(row: Row, design: int) -> bool:
    return "bores_mm" in row.cells and (f"hub_length{design}_mm" in row.cells or design in row.cells.get("designs", ()))


def _couplings(file: str, item: Item, options: dict[str, Option], designs: tuple[int, ...]) -> Iterator[Coupling]:
    by_option: dict[str | None, list[Row]] = defaultdict(list)
    for row in item.parts.get("hubs", ()):
        by_option[row.cells.get("option")].append(row)
    # An option that lists its sizes, as a brake's drum does, goes with the hubs that name no option.
    if listing := [name for group in item.variant.options for name in group if "sizes" in options[name].row.cells]:
        by_option = {name: by_option[None] for name in listing if item.size in options[name].row.cells["sizes"]}
    for name, rows in (by_option or {None: []}).items():
        option = options[name] if name else None
        limits, origins = _plain(item.figures), _plain(item.origins)
        for column in _OF_OPTION:
            if option and column in option.row.cells:
                limits[column], origins[column] = option.row.cells[column], option.row
        if option and (places_mm := option.row.cells.get("brake_places_mm")):
            limits["brake_place_mm"] = places_mm[option.row.cells["sizes"].index(item.size)]
            origins["brake_place_mm"] = option.row
        # The slower hub and the wider one speak for the coupling.
        for column, end in (("max_speed_rpm", 0), ("outer_diameter_mm", -1)):
            if stating := tuple(row for row in rows if column in row.cells):
                origins[column] = _sorted(stating, column)[end]
                limits[column] = origins[column].cells[column]
        for column, value in item.later.items():
            if value < limits.get(column, float("inf")):
                limits[column], origins[column] = value, item.later_origins[column]

        clamped = option.clamp if option else limits.get("keyless") == "yes"
        clamped = clamped or any(row.cells.get("keyless") == "yes" for row in rows)
        clamp = item.parts["clamp"][-1] if clamped and "clamp" in item.parts else None
        hubs = tuple(_hubs(item, rows, limits, clamp, item.variant.designs or designs))
        if not hubs:
            message = f"у размера {item.size} нет ни одного отверстия: нужны [designs] и столбец hub_length1_mm"
            raise CatalogError(file, item.parts["bores"][0].line, message)
        yield Coupling(
            item=item,
            option=option,
            hubs=hubs,
            clamp=clamp,
            limits=MappingProxyType(limits),
            citations=_Citations(origins),
            min_bore_mm=min([hub.min_bore_mm for hub in hubs]),
            max_bore_mm=max([hub.max_bore_mm for hub in hubs]),
        )


def _hubs(
    item: Item, rows: list[Row], limits: dict[str, Any], clamp: Row | None, designs: tuple[int, ...]
) -> Iterator[Hub]:
    for row in item.parts.get("bores", ()):
        for design in designs:
            if _made_in(row, design):
                cells = limits | _plain(row.cells)
                for column in ("length", "hub_length"):
                    if f"{column}{design}_mm" in cells:
                        cells[f"{column}_mm"] = cells[f"{column}{design}_mm"]
                bores = row.cells["bores_mm"]
                yield Hub("", 0, design, min(bores), max(bores), bores, MappingProxyType(cells), row)
    if "bores" in item.parts:
        return
    for row in rows or [item.origins["max_bore_mm"]]:
        merged = MappingProxyType(limits | _plain(row.cells) if rows else limits)
        # Below the first bore of its table a clamp has no torque, so it is not offered.
        by_friction = clamp and row.cells.get("keyless") != "no"
        smallest_mm = max(merged.get("min_bore_mm", 0), clamp.cells["bores_mm"][0] if clamp and by_friction else 0)
        name, side = merged.get("hub", ""), merged.get("side", 0)
        for each in designs or (None,):
            yield Hub(name, side, each, smallest_mm, merged.get("max_bore_mm", ANY_BORE_MM), (), merged, row)
