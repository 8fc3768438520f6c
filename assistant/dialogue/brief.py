"""An answer in at most twelve lines: what changed, the result, how the message was read, and the question."""

from collections.abc import Sequence
from typing import NamedTuple

MOST_LINES = 12
_CUT = "…"


class Part(NamedTuple):
    """A paragraph's short form. One that `must_stay` may be run into a single line, and is never cut."""

    text: str
    must_stay: bool = False


def brief_of(parts: Sequence[Part], question: str) -> str:
    """The longest part gives up its last lines first.

    >>> brief_of([Part("\\n".join("abcdefghijklm")), Part("x\\ny", must_stay=True)], "?").split("\\n")[-5:]
    ['h', '…', 'x y', '', '?']
    """
    lines = [list(filter(None, part.text.splitlines())) for part in parts]
    ending = ["", " ".join(question.splitlines()) if question.count("\n") > 2 else question] if question else []
    room = MOST_LINES - sum(each.count("\n") + 1 for each in ending)
    if sum(map(len, lines)) > room:
        lines = [[" ".join(own)] if part.must_stay and own else own for part, own in zip(parts, lines, strict=True)]
    while sum(map(len, lines)) > room and len(longest := max(lines, key=len)) > 2:
        longest[-2:] = [_CUT]
    kept = [line for own in lines for line in own]
    if len(kept) > room:
        kept[room - 1 :] = [" ".join(kept[room - 1 :])]
    return "\n".join(kept + ending).strip()
