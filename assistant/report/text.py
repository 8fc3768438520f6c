"""Turns strings into spans: the tools' words get their symbols set, and a user's words stay as they are."""

import re

from assistant.printable import printable
from assistant.report.blocks import Text, TextRun
from assistant.report.formulas.tree import Symbol, letter_runs

_NBSP = "\N{NO-BREAK SPACE}"
_SYMBOL = re.compile(r"(?<![\w\]])(?:\[([^\W\d_]{1,2})\]|([^\W\d_]))_([^\W_]{1,5})(?!\w)")
_UNIT = re.compile(r"(?<=\d) (?=(?:Н·м|мм|об/мин|кВт|МПа|кН|Гц|кг|Вт|Н)(?!\w)|°C|%)")
_ABBREVIATION = re.compile(r"(?<!\w)(табл\.|таблицу|с\.|ГОСТ|формула|формулы|раздел|рисунке|таблице) (?=[\d(П])")


def literal(text: str, *, bold: bool = False) -> Text:
    return (TextRun(printable(text), bold=bold),)


def symbol(each: Symbol) -> Text:
    name = tuple(TextRun(run, italic=leans) for run, leans in letter_runs(each.name))
    below = tuple(TextRun(run, italic=leans, subscript=True) for run, leans in letter_runs(each.subscript) if run)
    return (*((TextRun("["), *name, TextRun("]")) if each.allowed else name), *below)


def prose(text: str, *, bold: bool = False) -> Text:
    """`T_KN` gets its subscript, and a figure stays on the line with its unit."""
    text = _ABBREVIATION.sub(rf"\1{_NBSP}", _UNIT.sub(_NBSP, text)).replace(" = ", f"{_NBSP}={_NBSP}")
    spans: list[TextRun] = []
    place = 0
    for found in _SYMBOL.finditer(text):
        spans += [
            TextRun(text[place : found.start()], bold),
            *symbol(Symbol(found[1] or found[2], found[3], bool(found[1]))),
        ]
        place = found.end()
    return tuple(span for span in (*spans, TextRun(text[place:], bold)) if span.text)
