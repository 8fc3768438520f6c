"""The catalog as plain text for a terminal or a pipe."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from catalog_db import Catalog
from catalog_db.assemble import EVERY_SIZE
from catalog_db.columns import Column, find_column
from catalog_db.corrections import Entry, entries, table_entries
from catalog_db.family import Coupling, Family, Item, Variant
from catalog_db.records import Row
from catalog_db.words import in_words
from tools.base.naming import couplings_of, items_of, size_text
from tools.base.numbers import exact, with_unit

ABSENT = "—"
_SIZE_HEADS = ("Размер", "Ступицы", "T, Н·м", "T макс., Н·м", "n, об/мин", "Отверстия, мм", "D, мм")


def families(catalog: Catalog) -> str:
    kinds = {row.cells["id"]: row.cells["title"] for row in catalog.reference("kinds")}
    rows = [
        (
            each.id,
            each.title,
            each.maker,
            kinds.get(each.kind, each.kind),
            str(len({item.size for item in each.items})),
            _span(coupling.limits["rated_torque_nm"] for coupling in each.couplings),
            exact(largest) if (largest := max(one.known_max_bore_mm or 0 for one in each.couplings)) else ABSENT,
        )
        for each in catalog.families.values()
    ]
    heads = ("Семейство", "Название", "Изготовитель", "Тип", "Размеров", "T, Н·м", "Вал до, мм")
    footer = f"Версия каталога: {catalog.version}. Подробнее: mufta catalog show СЕМЕЙСТВО [РАЗМЕР]"
    return f"{_grid(heads, rows)}\n\n{footer}"


def family(family: Family, variants: Sequence[Variant]) -> str:
    blocks = [f"{family.title} ({family.maker}), метод {family.method}. {family.method_note}".strip()]
    for variant in variants:
        rows = [_size_row(family, each) for item in items_of(family, variant) for each in couplings_of(family, item)]
        blocks.append(f"Исполнение {variant.id}: {variant.title}\n{_grid(_SIZE_HEADS, rows)}")
    if any(item.later for variant in variants for item in items_of(family, variant)):
        blocks.append("* Предел снижен в более позднем издании; прежний стоит в скобках.")
    blocks.append(_section("Ступицы", (f"{each.id}: {each.title}" for each in family.options.values())))
    blocks.append(_section("По запросу", (row.cells["text"] for row in family.document.rows("on_request"))))
    blocks.append(_section("Источники", (table.rows[0].source for table in family.document.tables)))
    shown = {variant.id for variant in variants}
    found = [each for each in entries(family.document) if shown & set(each.table.variants or shown)]
    blocks.append(_section("Исправления и оговорки", _placed_notes(found)))
    return "\n\n".join(filter(None, blocks))


def size(family: Family, items: Sequence[Item]) -> str:
    """Every figure of a size, under the table that it comes from."""
    variants = [item.variant.id for item in items]
    own = {row.line for item in items for row in item.rows}
    # A size's own figure replaces one given for every size.
    in_force = {(row.line, name) for item in items for name, row in item.origins.items()}
    blocks = [f"{family.title} {size_text(family, items[0].size)} ({family.maker}), исполнения: {', '.join(variants)}"]
    for table in family.document.tables:
        if rows := [row for row in table.rows if row.line in own]:
            named = [each for each in variants if each in table.variants]
            scope = f" [{', '.join(named)}]" if 0 < len(named) < len(variants) else ""
            edition = "Более позднее издание, действует меньший предел. " if table.part == "later" else ""
            lines = [line for row in rows for line in _row_lines(table.part, row, in_force)]
            lines += [f"! {_note(entry)}" for entry in table_entries(table, rows)]
            if lines:
                blocks.append("\n  ".join([f"{edition}{rows[0].citation}{scope}", *lines]))
    return "\n\n".join(blocks)


def column(name: str) -> Column:
    return find_column(name) or Column("text", name, "")


def cell(name: str, value: Any) -> str:
    """A value with its unit."""
    if value is None:
        return ABSENT
    values = value if isinstance(value, tuple) else (value,)
    text = "; ".join(in_words(name, each) if isinstance(each, str) else exact(each) for each in values)
    return with_unit(text, column(name).unit)


def _row_lines(part: str, row: Row, in_force: set[tuple[int, str]]) -> Iterator[str]:
    cells = row.cells
    if part == "sizes" and cells["size"] == EVERY_SIZE:
        cells = {name: value for name, value in cells.items() if (row.line, name) in in_force}
    if part == "clamp":
        pairs = zip(cells["bores_mm"], cells["torques_nm"], strict=True)
        yield from (f"Момент зажима при Ø{exact(bore)}: {exact(torque)} Н·м" for bore, torque in pairs)
        return
    lines = [f"{column(name).title}: {cell(name, value)}" for name, value in cells.items() if name != "size"]
    # A size has several rows in the other parts, so each is an item of a list.
    listed = part not in ("sizes", "later")
    for number, line in enumerate(lines):
        yield ("  " if number else "• ") + line if listed else line


def _size_row(family: Family, coupling: Coupling) -> tuple[str, ...]:
    def limit(name: str) -> str:
        governing = coupling.max_speed_rpm if name == "max_speed_rpm" else coupling.limits.get(name)
        printed = coupling.item.figures.get(name)
        if governing is None:
            return ABSENT
        lowered = printed is not None and printed > governing == coupling.item.later.get(name)
        return exact(governing) + (f"* ({exact(printed or 0)})" if lowered else "")

    diameters = [hub.cells["outer_diameter_mm"] for hub in coupling.hubs if "outer_diameter_mm" in hub.cells]
    bores = coupling.min_bore_mm, coupling.max_bore_mm
    up_to = f"до {exact(coupling.max_bore_mm)}" if coupling.known_max_bore_mm else ABSENT
    return (
        size_text(family, coupling.item.size),
        coupling.option.id if coupling.option else ABSENT,
        *map(limit, ("rated_torque_nm", "max_torque_nm", "max_speed_rpm")),
        _span(bores) if coupling.min_bore_mm else up_to,
        _span(diameters) if diameters else ABSENT,
    )


def _note(entry: Entry) -> str:
    correction = entry.correction
    if not correction.column:
        return correction.reason
    printed = f" (напечатано {correction.printed})" if correction.printed else ""
    return f"{column(correction.column).title}: {cell(correction.column, entry.value)}{printed}. {correction.reason}"


def _placed_notes(found: Iterable[Entry]) -> Iterator[str]:
    """The same correction of several sizes takes one line."""
    labels: dict[tuple[str, str], dict[str, None]] = {}
    for entry in found:
        variants = "/".join(entry.table.variants) if entry.row else ""
        labels.setdefault((variants, _note(entry)), {})[entry.label] = None
    for (variants, note), names in labels.items():
        place = f"{variants} {', '.join(names)}".strip()
        yield f"{place} — {note}" if place else note


def _span(values: Iterable[float]) -> str:
    ordered = sorted(set(values))
    return "…".join(map(exact, dict.fromkeys((ordered[0], ordered[-1]))))


def _section(title: str, lines: Iterable[str]) -> str:
    body = "\n".join(f"• {line}" for line in dict.fromkeys(lines))
    return body and f"{title}:\n{body}"


def _grid(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A column with nothing in it is left out."""
    columns = [each for each in zip(heads, *rows, strict=True) if set(each[1:]) != {ABSENT}]
    padded = [[text.ljust(max(map(len, each))) for text in each] for each in columns]
    return "\n".join("  ".join(line).rstrip() for line in zip(*padded, strict=True))
