"""Merged cells: each is copied into the cells that it covers, and columns under one merged heading become one."""

from collections.abc import Generator, Iterable, Sequence
from typing import NamedTuple

from assistant.batch.grid import EMPTY, MOST_COLUMNS, Cell, Row


class Merge(NamedTuple):
    """Rows by their numbers and columns by their indexes, both ends included."""

    top: int
    bottom: int
    left: int
    right: int


def with_merges(rows: Iterable[Row], merges: Iterable[Merge]) -> Generator[Row, None, None]:
    """Of merges that overlap, which only a damaged file has, the first holds."""
    waiting = sorted(merges, reverse=True)
    active: list[tuple[Merge, Cell]] = []
    for row in rows:
        if active:
            active = [each for each in active if each[0].bottom >= row.number]
            for merge, cell in active:
                spread(row.cells, merge.left, merge.right, cell._replace(merged="above"))
        while waiting and waiting[-1].top <= row.number:
            merge = waiting.pop()
            cell = row.at(merge.left)
            if merge.top == row.number and cell != EMPTY and not cell.merged:
                active.append((merge, cell))
                spread(row.cells, merge.left, merge.right, cell)
        yield row


def spread(cells: list[Cell], left: int, right: int, cell: Cell) -> None:
    right = min(right, MOST_COLUMNS - 1)
    cells.extend([EMPTY] * (right + 1 - len(cells)))
    cells[left : right + 1] = [cell, *[cell._replace(merged="left")] * (right - left)]


def tails_of(header: Sequence[Row], rows: Sequence[Row]) -> frozenset[int]:
    """The columns that only widen the one on their left: 1С lays a report out on a grid of narrow columns.

    A heading over two columns that both hold values, such as «Валы», keeps both.
    """
    spans: list[list[int]] = []
    for index in range(max((len(row.cells) for row in header), default=0)):
        cells = [cell for row in header if (cell := row.at(index)).value != ""]
        if spans and cells and all(cell.merged == "left" for cell in cells):
            spans[-1].append(index)
        else:
            spans.append([index])
    return frozenset(
        index
        for span in spans
        if len(span) > 1 and not any(len(_own(row.cells[span[0] : span[-1] + 1])) > 1 for row in rows)
        for index in span[1:]
    )


def folded(row: Row, tails: frozenset[int]) -> Row:
    if not tails:
        return row
    spans: list[list[Cell]] = []
    for index, cell in enumerate(row.cells):
        if index in tails:
            spans[-1].append(cell)
        else:
            spans.append([cell])
    return row._replace(cells=[_as_one(span) for span in spans])


def _own(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell.merged != "left" and cell.value != ""]


def _as_one(span: list[Cell]) -> Cell:
    """Two values are both kept, and read as no number."""
    own = _own(span)
    return Cell(" | ".join(cell.text for cell in own)) if len(own) > 1 else (own or span)[0]
