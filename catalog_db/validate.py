"""What a family file must hold before its tables are joined. Every fault names its line."""

import re
from collections.abc import Iterator, Sequence

from catalog_db.assemble import EVERY_SIZE, SIZED_PARTS, assemble, rows_by_size
from catalog_db.columns import sketch_names
from catalog_db.errors import CatalogError
from catalog_db.family import Coupling
from catalog_db.records import Cells, Document, Row, Table

_REQUIRED_KEYS = ("family", "title", "maker", "kind", "method", "code")
_OPTIONAL_KEYS = (
    "format",
    "names",
    "spoken",
    "groups",
    "method_note",
    "designation",
    "code_note",
    "only_by_name",
    "standards",
    "sketch",
    "old_form",
    "numbered_edition",
)
_NAMED_FIELDS = {"size", "variant", "option", "hub1", "hub2", "bore1", "bore2", "gap", "dbse"}
_GOST_FIELDS = {"size", "variant", "bores", "halves", "climate"}
_REQUIRED_CELLS = {
    "variants": ("variant", "title"),
    "options": ("option", "title"),
    "designs": ("design", "title", "seat"),
    "sizes": ("size",),
    "later": ("size",),
    "hubs": ("size",),
    "bores": ("size",),
    "clamp": ("size", "bores_mm", "torques_nm"),
    "spacers": ("size", "gap_mm"),
    "misalignment": ("size", "speed_rpm"),
    "on_request": ("lifts", "text"),
    "advice": ("topic", "text"),
    "failures": ("cause", "text"),
    "unrated": (),
}
# Zero is a real figure only for these: an unbored hub, a rigid coupling's misalignment and gap.
_MAY_BE_ZERO = {"min_bore_mm", "radial_mm", "angular_deg", "angular_gap_mm", "axial_mm", "gap_mm", "brake_places_mm"}
# The smaller of two editions' figures governs, which is the stricter one only for an upper limit.
_LATER_LIMITS = (
    "rated_torque_nm",
    "max_torque_nm",
    "vibratory_torque_nm",
    "reversing_torque_nm",
    "max_speed_rpm",
    "speed_ceiling_rpm",
    "balancing_speed_ms",
    "max_temperature_c",
    "radial_mm",
    "angular_deg",
    "axial_mm",
)
# An article stands in for the order code, so it must have room for the bores, or be made in one bore only.
_ARTICLE = re.compile(r"[0-9][0-9A-Z]{2}[0-9]{3}(000000|nnnuuu|[0-9]{3}P00)")
_WHOLE = {"group", "design", "designs", "side"}
# The column that tells apart the rows of one size; a size has one [clamp] row.
_ROW_KEYS = {"spacers": "gap_mm", "misalignment": "speed_rpm", "clamp": "size"}
_DECLARATIONS = {"variants": "variant", "options": "option", "designs": "design"}

Fault = tuple[int, str]


def validate_families(documents: Sequence[Document]) -> None:
    """Raises the first fault, so each check may rely on those before it."""
    files: dict[tuple[str, str], str] = {}
    for document in documents:
        for faults in (_header_faults, _table_faults, _repeat_faults, _code_faults, _joined_faults):
            for line, message in faults(document):
                raise CatalogError(document.file, line, message)
        for key in ("family", "title"):
            name = document.header[key]
            if (first := files.setdefault((key, name.casefold()), document.file)) != document.file:
                raise CatalogError(document.file, document.header_lines[key], f"семейство {name} уже есть в {first}")


def _header_faults(document: Document) -> Iterator[Fault]:
    header, lines = document.header, document.header_lines
    if "family" not in header:
        yield 1, "в начале файла не задан ключ family; каждый файл .txt в папке MUFTA_CATALOGS описывает семейство"
    for key in header:
        if key not in _REQUIRED_KEYS + _OPTIONAL_KEYS:
            yield lines[key], f"неизвестный ключ {key}; есть: {', '.join(_REQUIRED_KEYS + _OPTIONAL_KEYS)}"
    for key in _REQUIRED_KEYS:
        if not header.get(key):
            yield lines.get(key, 1), f"в начале файла не задан ключ {key}"
    if not re.fullmatch(r"[a-z][a-z0-9-]*", header["family"]):
        yield lines["family"], "family пишется строчными латинскими буквами, цифрами и дефисами"
    if header.get("sketch") and header["sketch"] not in sketch_names():
        yield lines["sketch"], f"sketch «{header['sketch']}» неизвестен; есть: {', '.join(sketch_names())}"
    if header.get("old_form", "type.design") != "type.design":
        yield lines["old_form"], "old_form бывает только type.design"
    if header.get("only_by_name", "no") not in ("yes", "no"):
        yield lines["only_by_name"], "only_by_name бывает yes или no"
    if not document.rows("variants"):
        yield 1, "нет таблицы [variants]"


def _code_faults(document: Document) -> Iterator[Fault]:
    rows = document.rows("variants")
    plain = [row.cells for row in rows if "template" not in row.cells]
    for key in ("code", "designation"):
        if template := document.header.get(key):
            for message in _template_faults(
                document, template, plain, [each for each in document.rows("options") if "sizes" not in each.cells]
            ):
                yield document.header_lines[key], f"в {key} {message}"
    own = [row for row in rows if "template" in row.cells]
    for row in own:
        names = " ".join(row.cells.get("options", ())).split()
        options = [each for each in document.rows("options") if each.cells["option"] in names]
        for message in _template_faults(document, row.cells["template"], [row.cells], options):
            yield row.line, f"в template {message}"
    yield from _repeats(own, "template")


def _template_faults(document: Document, template: str, variants: list[Cells], options: list[Row]) -> Iterator[str]:
    order = re.findall(r"\{(\w+)\}", template)
    fields = set(order)
    halves = fields & {"bores", "halves"}
    needed, known = (halves, _GOST_FIELDS) if halves else ({"bore1", "bore2"}, _NAMED_FIELDS)
    if not {"size", *needed} <= fields <= known or re.search(r"[{}]", re.sub(r"\{\w+\}", "", template)):
        wanted = ", ".join(f"{{{name}}}" for name in ("size", *sorted(needed)))
        yield f"нужны поля {wanted}; допустимы: {', '.join(sorted(known))}"
    if set(order[: order.index("size")]) - {"variant", "option"}:
        yield "перед {size} могут стоять только {variant} и {option}"
    if bool(halves) != bool(document.rows("designs")):
        yield "поле {bores} и таблица [designs] бывают только вместе"

    # A code that two different couplings share would order the wrong one.
    if "variant" not in fields and sum("design" not in each for each in variants) > 1:
        yield "нужно поле {variant}: исполнений несколько"
    is_told_by_hubs = fields >= {"hub1", "hub2"} and not any("code" in each.cells for each in options)
    if "option" not in fields and len(options) > 1 and not is_told_by_hubs:
        yield "нужно поле {option}: вариантов ступиц несколько"
    for spacer in (each["spacer"] for each in variants if each.get("spacer", "fixed") != "fixed" and not halves):
        if (field := "dbse" if spacer == "optional" else "gap") not in fields:
            yield f"нужно поле {{{field}}}: есть исполнение со вставкой"


def _table_faults(document: Document) -> Iterator[Fault]:
    variants = {row.cells.get("variant") for row in document.rows("variants")}
    options = {row.cells.get("option") for row in document.rows("options")}
    designs = {row.cells.get("design") for row in document.rows("designs")}
    earlier = set()
    for row in document.rows("variants"):
        if "base" in row.cells and (row.cells["base"] not in earlier or "template" not in row.cells):
            yield row.line, "base бывает только при template и называет исполнение, записанное выше"
        earlier.add(row.cells.get("variant"))
    for table in document.tables:
        if table.part not in _REQUIRED_CELLS:
            yield table.line, f"неизвестный раздел [{table.part}]; есть: {', '.join(_REQUIRED_CELLS)}"
        for name in sorted(set(table.variants) - variants):
            yield table.line, f"исполнения {name} нет в таблице [variants]"
        for row in table.rows:
            yield from ((row.line, message) for message in _row_faults(table, row, options, designs))


def _row_faults(table: Table, row: Row, options: set[str | None], designs: set[int | None]) -> Iterator[str]:
    cells = row.cells
    for column in _REQUIRED_CELLS[table.part]:
        if column not in cells:
            yield f"не заполнен столбец {column}"
    for column, value in cells.items():
        values = value if isinstance(value, tuple) else (value,)
        if 0 in values and column not in _MAY_BE_ZERO and not column.endswith("_c"):
            yield f"в столбце {column} нужно число больше нуля; неизвестное значение пишется как «-»"
        if column in _WHOLE and not all(isinstance(each, int) for each in values):
            yield f"в столбце {column} нужно целое число"
        if column in ("design", "designs") and not designs.issuperset(values):
            yield "такого исполнения полумуфты нет в таблице [designs]"
        if column in ("variant", "option") and " " in value:
            yield f"{column} пишется одним словом; запись с пробелами ставится в столбец code"
        if table.part == "later" and column not in ("size", *_LATER_LIMITS):
            yield f"в разделе [later] стоят только верхние пределы: {', '.join(_LATER_LIMITS)}"
    for name in (cells.get("option"), *" ".join(cells.get("options", ())).split()):
        if name and name not in options:
            yield f"варианта ступиц {name} нет в таблице [options]"
    if table.part == "clamp" and len(cells["bores_mm"]) != len(cells["torques_nm"]):
        yield "отверстий и моментов зажима должно быть поровну"
    if list(cells.get("bores_mm", ())) != sorted(set(cells.get("bores_mm", ()))):
        yield "отверстия перечисляются по возрастанию"
    if "article" in cells and not _ARTICLE.fullmatch(cells["article"]):
        yield "article заменяет код заказа и пишется как у ComInTec, например 200825000000; свою запись задайте в code"
    if cells.get("side", 1) not in (1, 2):
        yield "side равен 1 или 2"


def _repeat_faults(document: Document) -> Iterator[Fault]:
    """Of two figures for one thing, neither may win in silence."""
    for part, column in _DECLARATIONS.items():
        yield from _repeats(document.rows(part), column)
    for variant in document.rows("variants"):
        for size, parts in rows_by_size(document, variant.cells["variant"]).items():
            for part, column in _ROW_KEYS.items():
                # Misalignment may be given for each length of spacer.
                for gap_mm in {row.cells.get("gap_mm") for row in parts[part]}:
                    yield from _repeats([row for row in parts[part] if row.cells.get("gap_mm") == gap_mm], column)
            for part in ("sizes", "later"):
                first: dict[str, Row] = {}
                for row in parts[part]:
                    for column, value in row.cells.items():
                        if (earlier := first.setdefault(column, row)).cells[column] != value:
                            yield row.line, f"у размера {size} в строке {earlier.line} задан другой {column}"


def _repeats(rows: Sequence[Row], column: str) -> Iterator[Fault]:
    first: dict[object, Row] = {}
    for row in rows:
        if (earlier := first.setdefault(row.cells[column], row)) is not row:
            yield row.line, f"такой {column} уже есть в строке {earlier.line}"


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
        yield from _coupling_faults(coupling)


def _coupling_faults(coupling: Coupling) -> Iterator[Fault]:
    item, limits = coupling.item, coupling.limits
    line = item.origins["rated_torque_nm"].line
    if limits.get("max_torque_nm", float("inf")) < limits["rated_torque_nm"]:
        yield item.origins.get("max_torque_nm", item.rows[0]).line, "максимальный момент меньше номинального"
    if limits.get("min_temperature_c", -273) > limits.get("max_temperature_c", float("inf")):
        yield item.origins["min_temperature_c"].line, "наименьшая температура выше наибольшей"
    if limits.get("sure_axial_mm", 0) > limits.get("axial_mm", 0):
        yield item.origins["sure_axial_mm"].line, "при sure_axial_mm нужен axial_mm, не меньший его"
    if item.variant.spacer == "listed" and "spacers" not in item.parts:
        yield line, f"у размера {item.size} нет строк в таблице [spacers]"
    if coupling.option and coupling.option.clamp and not coupling.clamp:
        yield line, f"у размера {item.size} нет строки в таблице [clamp]"
    if {hub.side for hub in coupling.hubs} in ({1}, {2}):
        yield coupling.hubs[0].row.line, "нужны ступицы обеих сторон: side 1 и 2"
    for hub in coupling.hubs:
        if not (hub.bores_mm or "max_bore_mm" in hub.cells or limits.get("bores_unknown") == "yes"):
            yield hub.row.line, "не заполнен столбец max_bore_mm"
        if hub.min_bore_mm > hub.max_bore_mm:
            yield hub.row.line, "наименьшее отверстие больше наибольшего"
