"""What the sources say in words of one coupling: of its family, or else of its type."""

from catalog_db import reference
from catalog_db.records import Row
from tools.base.naming import advice_for
from tools.base.steps import OWN_RULE
from tools.codes.order import Order


def words_on(order: Order, topic: str) -> list[Row]:
    family = order.family
    return advice_for(family, order.coupling.item.variant, topic) or [
        row for row in reference("kind_advice") if row.cells["topic"] == topic and family.kind in row.cells["kinds"]
    ]


def is_aside(row: Row) -> bool:
    """Such a row bears on its topic and leaves the question open."""
    return row.cells.get("aside") == "yes"


def is_told(order: Order, topic: str) -> bool:
    return any(not is_aside(row) for row in words_on(order, topic))


def claimed(order: Order, quality: str) -> str | None:
    """The source that lists a property. Those that we gave a family for its ranking are no maker's claim."""
    if quality not in order.coupling.limits.get("properties", ()):
        return None
    source = order.coupling.citations["properties"]
    return None if source.startswith(OWN_RULE) else source
