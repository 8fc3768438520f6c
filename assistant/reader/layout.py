"""Pasted lists: drops the numbers of their items, and puts a label before its value."""

import re
from dataclasses import replace

from assistant.reader.tokens import END, Token, at

_CLAUSE_NUMBER = re.compile(r"\d\.\d\d?")
_EQUALS = frozenset({"equals"})


def arrange(tokens: list[Token]) -> list[Token]:
    if all(token.text != "\n" for token in tokens[1:-1]):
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
    for row in filter(None, rows):
        arranged += [*row, Token("mark", row[-1].end, row[-1].end, "\n", END.tags)]
    return arranged


def _label_first(row: list[Token]) -> list[Token]:
    """«1460 — обороты» as «обороты: 1460»; nothing for any other row."""
    dash = 1 + (at(row, 1).kind == "unit")
    words = [token for token in row[dash + 1 :] if token.text not in (",", ";", ".")]
    if row[0].kind != "number" or at(row, dash).text != "-" or not words or _has_number(words):
        return []
    return [*words, Token("mark", row[0].start, row[0].start, ":", _EQUALS), *row[:dash]]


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


def _has_number(tokens: list[Token]) -> bool:
    return any(token.kind == "number" for token in tokens)
