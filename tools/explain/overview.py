"""How a coupling works, what is good and bad in it, and where its type is used."""

from collections.abc import Iterator
from typing import Literal, get_args

from catalog_db import reference
from tools.codes.order import Order
from tools.explain.advice import words_on
from tools.explain.service import Fact, Section, worded

Overview = Literal["principle", "pros_cons"]
OVERVIEWS: tuple[Overview, ...] = get_args(Overview)
# The title, and the topics of the data that make up the section.
_PARTS: dict[Overview, tuple[str, tuple[str, ...]]] = {
    "principle": ("Устройство", ("principle", "class")),
    "pros_cons": ("Достоинства и недостатки", ("pros", "cons")),
}
_GRADES = {"best": "Где этот тип лучше всего", "good": "Где этот тип подходит", "fair": "Где этот тип допустим"}


def _uses(kind: str) -> Iterator[Fact]:
    """Where the type is only fair is said when it is better nowhere."""
    is_first = True
    for grade, opening in _GRADES.items():
        rows = [row for row in reference("applications") if kind in row.cells.get(grade, ())]
        if rows and (is_first or grade != "fair"):
            yield worded(
                "applications", f"{opening}: {'; '.join(row.cells['title'] for row in rows)}.", rows[0].citation
            )
            is_first = False


def overview_section(order: Order, topic: Overview) -> Section:
    title, parts = _PARTS[topic]
    facts = [worded(part, row.cells["text"], row.citation) for part in parts for row in words_on(order, part)]
    if topic == "pros_cons":
        facts += _uses(order.family.kind)
    return Section(topic=topic, title=title, facts=facts, not_held=[])
