"""docs/corrections.md, made from the data."""

import re
from pathlib import PurePath

from catalog_db import Catalog
from catalog_db.corrections import Entry, entries
from catalog_db.records import Document
from mufta.catalog_text import cell, column

_INTRODUCTION = """\
# Corrections to the catalogs

`mufta catalog corrections` prints this page from the data files, and `make docs` saves it. Edit the data, not the page.

The catalogs are scans turned into text, and the printed originals have faults of their own. Each row below is a place
where the data departs from the page or doubts it. The reasons are in Russian, as users see them.

- **Printed** is filled where the page says something else; **Accepted** is what selection uses.
- «—» under Accepted means that the figure could not be recovered. A check that needs it is `unknown`.
- A reason that starts with «Сомнительно» marks a legible figure that looks wrong. It stands as printed.
- A row with no figure is a remark on a whole table."""
_HEADS = ("Table", "Rows", "Figure", "Printed", "Accepted", "Reason")


def page(catalog: Catalog) -> str:
    titled = [(family.title, family.document) for family in catalog.families.values()]
    titled += [(PurePath(document.file).stem.capitalize(), document) for document in catalog.references]
    sections = [f"## {_escaped(title)}\n\n{_table(document)}" for title, document in titled if entries(document)]
    return "\n\n".join([_INTRODUCTION, *sections])


def _table(document: Document) -> str:
    # The same correction of several sizes takes one line.
    labels: dict[tuple[str, ...], dict[str, None]] = {}
    for entry in entries(document):
        labels.setdefault(_columns(entry), {})[entry.label] = None
    lines = [(table, ", ".join(names), *rest) for (table, *rest), names in labels.items()]
    rows = (_HEADS, ("---",) * len(_HEADS), *lines)
    return "\n".join(f"| {' | '.join(map(_escaped, row))} |" for row in rows)


def _columns(entry: Entry) -> tuple[str, ...]:
    correction, table = entry.correction, entry.table.rows[0].table
    if not correction.column:
        return table, "", "", "", correction.reason
    accepted = cell(correction.column, entry.value)
    if entry.table.variants:
        table += f" ({', '.join(entry.table.variants)})"
    return table, column(correction.column).title, correction.printed or "", accepted, correction.reason


def _escaped(text: str) -> str:
    return re.sub(r"([\\|<*`\[])", r"\\\1", text)
