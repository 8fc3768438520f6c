"""Each maker's method writes a duty's steps and limits on a worksheet. A module with a `size` is a method."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from catalog_db import Catalog, catalog
from catalog_db.errors import CatalogError
from tools.base.kinds import kinds
from tools.drive.duty import Duty
from tools.methods.sizing import Sizing
from tools.methods.tables import FactorTable
from tools.methods.worksheet import OutsideTableError, Worksheet


@cache
def methods() -> dict[str, ModuleType]:
    """By the name that a family file gives: the module's, with `-` for `_`."""
    modules = {each.name: import_module(f"{__name__}.{each.name}") for each in iter_modules(__path__)}
    return {name.replace("_", "-"): module for name, module in modules.items() if hasattr(module, "size")}


def tables_of(method: str) -> list[FactorTable]:
    return [each for each in vars(methods()[method]).values() if isinstance(each, FactorTable)]


def sizing_for(method: str, duty: Duty) -> Sizing:
    sheet = Worksheet(duty)
    try:
        methods()[method].size(sheet)
    except OutsideTableError as error:
        return Sizing(uses=sheet.sizing.uses, refusal=error.finding)
    return sheet.sizing


def check_families() -> None:
    """Loads the catalog. It knows no formulas, so each family's kind, method and method's tables are checked here."""
    _check(catalog())


@cache
def _check(loaded: Catalog) -> None:
    for family in loaded.families.values():
        file, lines = family.document.file, family.document.header_lines
        for key, value, known in (("method", family.method, methods()), ("kind", family.kind, kinds())):
            if value not in known:
                raise CatalogError(file, lines[key], f"{key} «{value}» неизвестен; есть: {', '.join(known)}")
        for table in tables_of(family.method):
            for fault in table.faults():
                raise CatalogError(file, lines["method"], f"методу {family.method} не хватает данных: {fault}")
