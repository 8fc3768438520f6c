"""Where a later edition or a correction governs, the printed figure is shown beside it."""

from functools import cache

from catalog_db.family import Coupling
from tools.base.numbers import exact


@cache
def later_columns(coupling: Coupling) -> frozenset[str]:
    """Those in which a later edition's figure governs, in place of another that was printed."""
    item = coupling.item
    return frozenset(
        column
        for column, figure in item.later.items()
        if coupling.limits.get(column) == figure and item.figures.get(column) not in (None, figure)
    )


@cache
def edition(coupling: Coupling, column: str, times: float) -> str:
    """The words that follow a limit; `times` is the multiple of the column that a method allows."""
    item = coupling.item
    printed = item.figures.get(column)
    if column in later_columns(coupling):
        return f" по более позднему изданию (в прежнем {exact((printed or 0) * times)})"
    for each in item.origins[column].corrections if coupling.limits[column] == printed else ():
        if each.column == column and each.printed:
            return f" (в источнике опечатка: {each.printed})"
    return ""
