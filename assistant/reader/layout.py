"""Pasted tables and lists: drops row numbers, and puts each heading of a wide table before its value."""

import re
from bisect import bisect_left
from dataclasses import replace

from assistant.reader.measures import HEADS
from assistant.reader.tokens import END, Token, at

_CELL_BREAK = re.compile(r" *[\t|;] *| {2,}")
# Headings are repeated for every row; a longer table is a job for `mufta batch`.
_MOST_ROWS = 3
_CLAUSE_NUMBER = re.compile(r"\d\.\d\d?")
_EQUALS = frozenset({"equals"})
_Cells = list[list[Token]]


def arrange(folded: str, tokens: list[Token]) -> list[Token]:
    if "\n" not in folded.strip():
        return _without_enumeration(tokens)
    rows: list[list[Token]] = [[]]
    for token in tokens:
        if token.text == "\n":
            rows.append([])
        else:
            rows[-1].append(token)
    rows = _without_row_numbers([row for row in rows if any(token.kind != "mark" for token in row)])

    turned = [_label_first(row) for row in rows]
    if sum(map(bool, turned)) > 1:
        rows = [new or row for new, row in zip(turned, rows, strict=True)]

    arranged: list[Token] = []
    index = 0
    while index < len(rows):
        table, used = _wide_table(folded, rows, index)
        arranged += table or rows[index]
        arranged.append(replace(END, start=arranged[-1].end, end=arranged[-1].end, text="\n"))
        index += used
    return arranged


def _label_first(row: list[Token]) -> list[Token]:
    """«1460 — обороты» as «обороты: 1460»; nothing for any other row."""
    dash = 1 + (at(row, 1).kind == "unit")
    words = [token for token in row[dash + 1 :] if token.text not in (",", ";", ".")]
    if row[0].kind != "number" or at(row, dash).text != "-" or not words or _has_number(words):
        return []
    return _pairs([words], [row[:dash]])


def _without_enumeration(tokens: list[Token]) -> list[Token]:
    """«1) 15 кВт 2) 1460 об/мин» on one line."""
    marks, wanted = set(), 1
    for index, token in enumerate(tokens):
        if token.text == str(wanted) and at(tokens, index + 1).text == ")" and at(tokens, index - 1).text != "(":
            marks.add(index)
            wanted += 1
    if len(marks) < 2:
        return tokens
    stop = {index: replace(tokens[index], kind="mark", text=";", tags=END.tags) for index in marks}
    return [stop.get(index, token) for index, token in enumerate(tokens) if index - 1 not in marks]


def _without_row_numbers(rows: list[list[Token]]) -> list[list[Token]]:
    rows = [row[1:] if row[0].text == "|" else row for row in rows]
    numbers = [row[0].value if row[0].text.isdecimal() and len(row) > 2 else None for row in rows]
    is_form = sum(bool(_CLAUSE_NUMBER.fullmatch(row[0].text)) and at(row, 1).kind == "word" for row in rows) > 1
    kept = []
    for index, row in enumerate(rows):
        number = numbers[index]
        if number is not None and number < 100:
            is_marked = row[1].text in (".", ")") and row[1].start == row[0].end
            neighbours = (*numbers[max(0, index - 1) : index], *numbers[index + 1 : index + 2])
            in_sequence = any(each is not None and abs(each - number) == 1 for each in neighbours)
            if is_marked or (in_sequence and (row[1].kind != "unit" or row[1].start > row[0].end + 1)):
                row = row[1 + is_marked :]
        elif _CLAUSE_NUMBER.fullmatch(row[0].text) and at(row, 1).kind == "word" and _has_number(row[2:]) and is_form:
            row = row[1:]
        elif row[0].text in ("-", "·") and (at(row, 1).kind != "number" or row[0].end < at(row, 1).start):
            # A bullet, since a minus would touch its number.
            row = row[1:]
        kept.append(row)
    return kept


def _cells(folded: str, row: list[Token]) -> _Cells:
    breaks = [found.end() for found in _CELL_BREAK.finditer(folded, row[0].start, row[-1].end)]
    breaks = [place for place in breaks if place < row[-1].end]
    cells: _Cells = [[] for _ in range(len(breaks) + 1)]
    for token in row:
        if token.text not in ("|", ";"):
            cells[bisect_left(breaks, token.start + 1)].append(token)
    return cells


def _has_number(tokens: list[Token]) -> bool:
    return any(token.kind == "number" for token in tokens)


def _wide_table(folded: str, rows: list[list[Token]], index: int) -> tuple[list[Token], int]:
    """The table that starts at this row as «heading: value;» pairs, and how many rows it takes."""
    if _has_number(rows[index]) or index + 1 == len(rows):
        return [], 1
    headings, used = _cells(folded, rows[index]), 1
    if len(headings) == 1:
        return _spaced_table(rows[index], rows[index + 1])
    if sum(any(token.tags & HEADS or token.kind == "unit" for token in cell) for cell in headings) < 2:
        return [], 1
    below = _cells(folded, rows[index + 1])
    if len(below) == len(headings) and not _has_number(rows[index + 1]):
        headings, used = [heading + unit for heading, unit in zip(headings, below, strict=True)], 2
    table: list[Token] = []
    for row in rows[index + used : index + used + _MOST_ROWS]:
        values = _cells(folded, row)
        if len(values) != len(headings) or not _has_number(row):
            break
        table += _pairs(headings, values)
        used += 1
    return (table, used) if table else ([], 1)


def _spaced_table(heading: list[Token], values: list[Token]) -> tuple[list[Token], int]:
    """Single spaces between the columns: each heading then ends with its unit."""
    ends = [index + 1 for index, token in enumerate(heading) if token.kind == "unit"]
    if len(ends) < 2 or len(ends) != len(values) or any(token.kind != "number" for token in values):
        return [], 1
    headings = [heading[start:end] for start, end in zip([0, *ends], ends, strict=False)]
    return _pairs(headings, [[value] for value in values]), 2


def _pairs(headings: _Cells, values: _Cells) -> list[Token]:
    tokens: list[Token] = []
    for heading, value in zip(headings, values, strict=True):
        if value:
            start, end = value[0].start, value[-1].end
            tokens += [*heading, Token("mark", start, start, ":", _EQUALS), *value, replace(END, start=end, end=end)]
    return tokens
