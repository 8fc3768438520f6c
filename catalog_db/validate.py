"""What a family file must hold before its tables are joined. Every fault names its line."""

import re
from collections.abc import Iterator

from catalog_db.assemble import EVERY_SIZE, SIZED_PARTS, assemble
from catalog_db.errors import CatalogError
from catalog_db.records import Document, Row, Table

_REQUIRED_KEYS = ("family", "title", "maker", "kind", "method", "code")
_OPTIONAL_KEYS = ("format", "names", "method_note", "designation", "standards")
_NAMED_FIELDS = {"size", "variant", "option", "hub1", "hub2", "bore1", "bore2", "gap", "dbse"}
_GOST_FIELDS = {"size", "variant", "bores", "climate"}
_REQUIRED_CELLS = {
    "variants": ("variant", "title"),
    "options": ("option", "title"),
    "designs": ("design", "title", "seat"),
    "sizes": ("size",),
    "later": ("size",),
    "hubs": ("size", "max_bore_mm"),
    "bores": ("size",),
    "clamp": ("size", "bores_mm", "torques_nm"),
    "spacers": ("size", "gap_mm"),
    "misalignment": ("size", "speed_rpm"),
    "on_request": ("lifts", "text"),
    "unrated": (),
}
# Zero is a real figure only for these: an unbored hub, a rigid coupling's misalignment and gap.
_MAY_BE_ZERO = {"min_bore_mm", "radial_mm", "angular_deg", "angular_gap_mm", "axial_mm", "gap_mm"}

Fault = tuple[int, str]


def validate_family(document: Document) -> None:
    for faults in (_header_faults, _table_faults, _joined_faults):
        for line, message in faults(document):
            raise CatalogError(document.file, line, message)


def _header_faults(document: Document) -> Iterator[Fault]:
    header, lines = document.header, document.header_lines
    for key in header:
        if key not in _REQUIRED_KEYS + _OPTIONAL_KEYS:
            yield lines[key], f"неизвестный ключ {key}"
    for key in _REQUIRED_KEYS:
        if not header.get(key):
            yield lines.get(key, 1), f"в начале файла не задан ключ {key}"
    if not re.fullmatch(r"[a-z][a-z0-9-]*", header["family"]):
        yield lines["family"], "family пишется строчными латинскими буквами, цифрами и дефисами"
    for key in ("code", "designation"):
        if template := header.get(key):
            fields = set(re.findall(r"\{(\w+)\}", template))
            needed, known = ({"bores"}, _GOST_FIELDS) if "bores" in fields else ({"bore1", "bore2"}, _NAMED_FIELDS)
            if not {"size", *needed} <= fields <= known or re.search(r"[{}]", re.sub(r"\{\w+\}", "", template)):
                yield lines[key], f"в {key} нужны поля {{size}}, {{bore1}}, {{bore2}}; есть: {', '.join(sorted(known))}"
    if not document.rows("variants"):
        yield 1, "нет таблицы [variants]"
    if "{bores}" in header["code"] and not document.rows("designs"):
        yield lines["code"], "для поля {bores} нужна таблица [designs]"


def _table_faults(document: Document) -> Iterator[Fault]:
    variants = {row.cells.get("variant") for row in document.rows("variants")}
    options = {row.cells.get("option") for row in document.rows("options")}
    for table in document.tables:
        if table.part not in _REQUIRED_CELLS:
            yield table.line, f"неизвестный раздел [{table.part}]; есть: {', '.join(_REQUIRED_CELLS)}"
        for name in set(table.variants) - variants:
            yield table.line, f"исполнения {name} нет в таблице [variants]"
        seen = set()
        for row in table.rows:
            yield from ((row.line, message) for message in _row_faults(table, row, options))
            key = row.cells.get({"variants": "variant", "options": "option", "sizes": "size"}.get(table.part, ""))
            if key is not None and key in seen:
                yield row.line, f"строка «{key}» повторяется"
            seen.add(key)


def _row_faults(table: Table, row: Row, options: set[str | None]) -> Iterator[str]:
    cells = row.cells
    for column in _REQUIRED_CELLS[table.part]:
        if column not in cells:
            yield f"не заполнен столбец {column}"
    for column, value in cells.items():
        if (
            0 in (value if isinstance(value, tuple) else (value,))
            and column not in _MAY_BE_ZERO
            and column[-2:] != "_c"
        ):
            yield f"в столбце {column} нужно число больше нуля; неизвестное значение пишется как «-»"
        if table.part == "later" and column != "size" and not isinstance(value, int | float):
            yield "в разделе [later] стоят только числовые пределы"
    for name in (cells.get("option"), *" ".join(cells.get("options", ())).split()):
        if name and name not in options:
            yield f"варианта ступиц {name} нет в таблице [options]"
    if table.part == "clamp" and len(cells["bores_mm"]) != len(cells["torques_nm"]):
        yield "отверстий и моментов зажима должно быть поровну"
    if list(cells.get("bores_mm", ())) != sorted(cells.get("bores_mm", ())):
        yield "отверстия перечисляются по возрастанию"
    if cells.get("side", 1) not in (1, 2):
        yield "side равен 1 или 2"


def _joined_faults(document: Document) -> Iterator[Fault]:
    family = assemble(document)
    sizes = {item.size for item in family.items} | {EVERY_SIZE}
    for row in (row for part in SIZED_PARTS for row in document.rows(part)):
        if row.cells["size"] not in sizes:
            yield row.line, f"у размера {row.cells['size']} нет rated_torque_nm или наибольшего отверстия"
    for row in document.rows("variants"):
        if not any(item.variant.id == row.cells["variant"] for item in family.items):
            yield row.line, f"у исполнения {row.cells['variant']} нет ни одного размера"
    for coupling in family.couplings:
        item, limits = coupling.item, coupling.limits
        line = item.origins["rated_torque_nm"].line
        if limits.get("max_torque_nm", float("inf")) < limits["rated_torque_nm"]:
            yield item.origins["max_torque_nm"].line, "максимальный момент меньше номинального"
        if limits.get("min_temperature_c", -273) > limits.get("max_temperature_c", float("inf")):
            yield item.origins["min_temperature_c"].line, "наименьшая температура выше наибольшей"
        if item.variant.spacer == "listed" and "spacers" not in item.parts:
            yield line, f"у размера {item.size} нет строк в таблице [spacers]"
        if coupling.option and coupling.option.clamp and not coupling.clamp:
            yield line, f"у размера {item.size} нет строки в таблице [clamp]"
        if {hub.side for hub in coupling.hubs} in ({1}, {2}):
            yield coupling.hubs[0].row.line, "нужны ступицы обеих сторон: side 1 и 2"
        for hub in coupling.hubs:
            if hub.min_bore_mm > hub.max_bore_mm:
                yield hub.row.line, "наименьшее отверстие больше наибольшего"
