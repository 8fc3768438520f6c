"""Rewrites notation that would read as several numbers. Every character keeps its place."""

import re

from assistant.reader.spelling import pattern

_OPERAND = r"[(√∛]{0,3}(?:\d{1,9}(?:[.,]\d{1,9})?|[^\W\d]{1,6}\d?)[²³⁴⁵⁶]?\){0,3}"
_WORKING = pattern(rf"[=≈](?P<formula> ?{_OPERAND}(?: ?[·x/^+-] ?{_OPERAND}){{1,12}} ?)(?=[=≈])")
_IS_ARITHMETIC = re.compile(r"[·(]|(?<![^\W\d])\d+\)* ?$|^ ?[^\W\d]")
_PLUS_MINUS = pattern(r"плюс[ /-]минус|\+ ?/ ?-|\+-")
# «б» and «ю» share their keys with the comma and the point.
_MISTYPED_COMMA = pattern(r"(?<=\d)['бю](?=\d{1,2} ?квт)")


def simplify(folded: str) -> str:
    folded = _WORKING.sub(_without_working, folded)
    folded = _PLUS_MINUS.sub(lambda found: "±".rjust(len(found[0])), folded)
    return _MISTYPED_COMMA.sub(",", folded)


def _without_working(found: re.Match[str]) -> str:
    """Of «T = 9550·4/1430 = 26,7» only the result is a figure; but «P=15/n=1460» is two of them."""
    return " " * len(found[0]) if _IS_ARITHMETIC.search(found["formula"]) else found[0]
