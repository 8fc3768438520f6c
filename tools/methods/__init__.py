"""Each maker's method writes a duty's steps and limits on a worksheet. A new method is one new file."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from catalog_db import Catalog, catalog
from catalog_db.errors import CatalogError
from tools.duty import Duty
from tools.kinds import kinds
from tools.trial import Sizing
from tools.worksheet import OutsideTableError, Worksheet

Method = Callable[[Worksheet], None]


@cache
def methods() -> dict[str, Method]:
    """By the name that a family file gives: the module's, with `-` for `_`."""
    names = [module.name for module in iter_modules(__path__)]
    return {name.replace("_", "-"): import_module(f"{__name__}.{name}").size for name in names}


def sizing_for(method: str, duty: Duty) -> Sizing:
    sheet = Worksheet(duty)
    try:
        methods()[method](sheet)
    except OutsideTableError as error:
        return Sizing(uses=sheet.sizing.uses, refusal=error.check)
    return sheet.sizing


def check_families() -> None:
    """The catalog knows no formulas, so a family's `method` and `kind` are checked here."""
    _check(catalog())


@cache
def _check(loaded: Catalog) -> None:
    for family in loaded.families.values():
        for key, value, known in (("method", family.method, methods()), ("kind", family.kind, kinds())):
            if value not in known:
                document = family.document
                raise CatalogError(
                    document.file, document.header_lines[key], f"{key} «{value}» неизвестен; есть: {', '.join(known)}"
                )
