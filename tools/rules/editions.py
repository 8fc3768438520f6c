"""Limits that are not as they were first printed: a later edition or a correction governs."""

from functools import cache

from catalog_db.family import Coupling


@cache
def later_columns(coupling: Coupling) -> frozenset[str]:
    """Those in which a later edition's figure governs, in place of another that was printed."""
    item = coupling.item
    return frozenset(
        column
        for column, figure in item.later.items()
        if coupling.limits.get(column) == figure and item.figures.get(column) not in (None, figure)
    )


def misprint(coupling: Coupling, column: str) -> str | None:
    """What the source prints in place of this limit."""
    item = coupling.item
    corrections = item.origins[column].corrections if coupling.limits[column] == item.figures.get(column) else ()
    return next((each.printed for each in corrections if each.column == column and each.printed), None)
