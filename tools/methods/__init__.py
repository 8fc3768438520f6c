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
    declared = [each for name, each in vars(methods()[method]).items() if not name.startswith("__")]
    declared += [table for each in declared if isinstance(each, dict) for table in each.values()]
    return [each for each in declared if isinstance(each, FactorTable)]


def sizing_for(method: str, duty: Duty) -> Sizing:
    sheet = Worksheet(duty)
    try:
        methods()[method].size(sheet)
        sheet.braking()
    except OutsideTableError as error:
        return Sizing(uses=sheet.sizing.uses, refusal=error.finding)
    # With no torque to hold, only the ends of the method's tables count.
    return sheet.sizing if duty.rated_nm else Sizing(range_c=sheet.sizing.range_c)


def check_families() -> None:
    """Loads the catalog. It knows no formulas, so each family's kind, method and method's tables are checked here."""
    _check(catalog())


@cache
def _check(loaded: Catalog) -> None:
    for family in loaded.families.values():
        file, lines = family.document.file, family.document.header_lines
        if family.kind not in kinds():
            raise CatalogError(file, lines["kind"], f"kind «{family.kind}» неизвестен; есть: {', '.join(kinds())}")
        own = {row.cells["method"]: row.line for row in family.document.rows("variants") if "method" in row.cells}
        for method, line in ({family.method: lines["method"]} | own).items():
            if method not in methods():
                raise CatalogError(file, line, f"method «{method}» неизвестен; есть: {', '.join(methods())}")
            for table in tables_of(method):
                for fault in table.faults():
                    raise CatalogError(file, line, f"методу {method} не хватает данных: {fault}")
