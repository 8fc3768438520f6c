"""Finds the tables of a message, whichever way they run, as rows of values under their heads."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from assistant.reader.draft import Draft, Piece
from assistant.reader.measures import HEADS
from assistant.reader.reading import Span
from assistant.reader.spelling import pattern
from assistant.reader.tagging import tag
from assistant.reader.tokens import scan
from tools.base.patterns import lazy

Cells = list[Span]
_LINE = lazy(r"[^\n]*[^\W_][^\n]*")
_CELL_BREAK = lazy(r" *[\t|;] *| {2,}")
_WORD = lazy(r"\S+")
_VALUE = pattern(r"[-+±øф]?\d[\d ]*(?:[.,/x·-]\d+)*(?: ?[^\d\s]{1,7})?(?: \([^\d()]{1,20}\))?(?: ?[←·<].*)?|-")
_BARE_VALUE = lazy(r"[-+]?\d+(?:[.,/]\d+)?|-")
_GROUPED = lazy(r"\d{1,3} \d{3}|- \d+")
_KEY_HEAD = pattern(r"(?:№|номер)? ?(?:вар|вал|тип|марк|модел|двиг|поз|строк|схем|задани|№)[^,]*|n°?")
_LONGEST_HEAD = 80
_MOST_LINES = 200


class Row(NamedTuple):
    """One drive, shaft or variant. `title` is its name as typed, and each of `cells` a head and its value."""

    name: str
    title: list[Span]
    cells: list[list[Piece]]


class Grid(NamedTuple):
    """`key` is the head of the rows' names, and `spans` are what the table takes of the draft."""

    spans: list[Span]
    key: str
    rows: list[Row]


def find_grids(draft: Draft) -> Iterator[Grid]:
    lines = [line.span() for line in _LINE.finditer(draft.folded)][:_MOST_LINES]
    index = 0
    while index < len(lines) - 1:
        for shape in (_across, _down, _cell_a_line):
            table, used = shape(draft, lines[index:])
            if table:
                yield _grid(draft, table, (lines[index][0], lines[index + used - 1][1]))
                break
        index += max(used, 1)


# Heads first, then the rows. A head may be made of several cells, such as a name and its unit.
_Table = list[list[list[Span]]]


def _grid(draft: Draft, table: _Table, span: Span) -> Grid:
    def said(cell: list[Span]) -> str:
        return " ".join(draft.folded[slice(*each)] for each in cell)

    heads, *body = table
    has_names = _KEY_HEAD.fullmatch(said(heads[0])) or not _is_head(draft, heads[0])
    has_names = bool(has_names and len(body) > 1) or not any(_is_value(draft, each) for each in body[0][0])
    rows = []
    for row in body:
        cells: list[list[Piece]] = [
            [*(part for each in head for part in (each, " ")), ": ", *value]
            for head, value in zip(heads[has_names:], row[has_names:], strict=True)
            if said(value).strip("- ")
        ]
        is_marked = any(mark in said(row[-1]) for mark in ("←", "<-"))
        name = said(row[0]) * has_names + " ←" * is_marked
        rows.append(Row(name, row[0] * has_names, cells))
    return Grid([span], said(heads[0]) * has_names, rows)


def _cells(draft: Draft, line: Span) -> Cells:
    text = draft.folded[slice(*line)]
    start, end = line[0] + len(text) - len(text.lstrip(" |")), line[0] + len(text.rstrip(" |;\t"))
    edges = [start, *(edge for found in _CELL_BREAK.finditer(draft.folded, start, end) for edge in found.span()), end]
    return list(zip(edges[::2], edges[1::2], strict=True))


def _words(draft: Draft, line: Span) -> Cells:
    return [word.span() for word in _WORD.finditer(draft.folded, *line)]


def _is_value(draft: Draft, cell: Span) -> bool:
    return bool(_VALUE.fullmatch(draft.folded, *cell))


def _is_head(draft: Draft, cell: list[Span]) -> bool:
    """It names a measure or a unit, and gives no value."""
    text, folded = (" ".join(each[slice(*span)] for span in cell) + " =" for each in (draft.text, draft.folded))
    tokens = tag(text, scan(text, folded)) if len(text) < _LONGEST_HEAD else []
    return any(each.tags & HEADS or each.kind == "unit" for each in tokens) and all(
        each.kind != "number" for each in tokens
    )


def _spaced_heads(draft: Draft, line: Span, count: int) -> Cells:
    """With single spaces between the columns, a head ends with the unit after its comma, or is one word."""
    heads: Cells = []
    words = _words(draft, line)
    for index, word in enumerate(words):
        follows_comma = index and draft.folded[words[index - 1][1] - 1] == ","
        if heads and (follows_comma or draft.folded[word[0]] == "(" or draft.folded[slice(*heads[-1])] == "№"):
            word = heads.pop()[0], word[1]
        heads.append(word)
    while len(heads) > count:
        # «Частота вращения, об/мин»: a small letter goes on with the head before.
        joints = (i for i in range(1, len(heads)) if _goes_on(draft, heads[i - 1], heads[i]))
        if not (joint := next(joints, 0)):
            break
        heads[joint - 1 : joint + 1] = [(heads[joint - 1][0], heads[joint][1])]
    return heads


def _goes_on(draft: Draft, head: Span, following: Span) -> bool:
    word = draft.text[slice(*following)].partition(",")[0]
    return "," not in draft.text[slice(*head)] and word.islower() and len(word) > 2


def _across(draft: Draft, lines: list[Span]) -> tuple[_Table, int]:
    """Heads in the first line, perhaps units in the second, and then a line for each row."""
    heads, split = _cells(draft, lines[0]), _cells
    if len(heads) == 1:
        values = _words(draft, lines[1])
        if len(values) < 2 or not all(_BARE_VALUE.fullmatch(draft.folded, *each) for each in values[1:]):
            return [], 0
        heads, split = _spaced_heads(draft, lines[0], len(values)), _words
    if any(_is_value(draft, each) for each in heads):
        return [], 0
    table, used = [[[each] for each in heads]], 1
    for line in lines[1:]:
        cells = split(draft, line)
        if len(cells) == len(heads) + 1 and not _is_value(draft, cells[-1]):
            cells[-2:] = [(cells[-2][0], cells[-1][1])]
        if len(cells) != len(heads):
            break
        if any(_is_value(draft, each) for each in cells):
            table.append([[each] for each in cells])
        elif used == 1:
            table[0] = [[head, unit] for head, unit in zip(heads, cells, strict=True)]
        else:
            break
        used += 1
    return (table, used) if table[1:] and sum(_is_head(draft, each) for each in table[0]) > 1 else ([], 0)


def _down(draft: Draft, lines: list[Span]) -> tuple[_Table, int]:
    """A line for each head, and a column for each row: «P, кВт 2 4 6»."""
    body: list[tuple[Cells, Cells]] = []
    for line in lines[1:]:
        head, values = _head_and_values(draft, line)
        if not head or len(values) < 2 or (body and len(values) != len(body[0][1])):
            break
        body.append((head, values))
    if len(body) < 2 or sum(_is_head(draft, head) for head, _ in body) < 2:
        return [], 0
    if _KEY_HEAD.fullmatch(draft.folded, body[0][0][0][0], body[0][0][-1][1]) and body[2:]:
        # The table begins a line lower, with its own row of names.
        return [], 0
    count, top = len(body[0][1]), _cells(draft, lines[0])
    top = top if len(top) >= count else _words(draft, lines[0])
    if len(top) < count or (_is_head(draft, top[:-count][:1]) and not _KEY_HEAD.match(draft.folded, *top[0])):
        return [], 0
    # «об/мин 1 450» and «Н·м - 640» are one number each.
    are_thousands = all(_GROUPED.fullmatch(draft.folded, values[0][0], values[-1][1]) for _, values in body)
    if are_thousands and not _KEY_HEAD.match(draft.folded, *top[0]):
        return [], 0
    body.insert(0, (top[:-count], top[-count:]))
    rows = [[[values[column]] for _, values in body] for column in range(count)]
    return [[head for head, _ in body], *rows], len(body)


def _head_and_values(draft: Draft, line: Span) -> tuple[Cells, Cells]:
    cells, form = _cells(draft, line), _VALUE
    if len(cells) == 1:
        cells, form = _words(draft, line), _BARE_VALUE
    cut = len(cells)
    while cut and form.fullmatch(draft.folded, *cells[cut - 1]):
        cut -= 1
    return cells[:cut], cells[cut:]


def _cell_a_line(draft: Draft, lines: list[Span]) -> tuple[_Table, int]:
    """A word processor's table, pasted with every cell on a line of its own."""
    runs = groupby(lines, key=lambda line: bool(_BARE_VALUE.fullmatch(draft.folded[slice(*line)].strip())))
    is_values, first = next(runs)
    heads = list(first)
    values = list(next(runs, (True, iter(())))[1])
    if is_values or len(heads) < 2 or not values or len(values) % len(heads):
        return [], 0
    if not all(_is_head(draft, [each]) for each in heads):
        return [], 0
    cells = [[each] for each in heads + values]
    return [cells[start : start + len(heads)] for start in range(0, len(cells), len(heads))], len(cells)
