"""The types of coupling, and how well each suits a kind of work."""

from functools import cache

from catalog_db import reference
from catalog_db.records import Cells


@cache
def kinds() -> dict[str, Cells]:
    return {row.cells["id"]: row.cells for row in reference("kinds")}


@cache
def applications() -> dict[str, Cells]:
    return {row.cells["id"]: row.cells for row in reference("applications")}


@cache
def traits(kind: str) -> tuple[str, ...]:
    return tuple(kinds()[kind].get("traits", ()))
