"""A user's words, made safe to print in a document."""

import re
import unicodedata

# Marks that reorder or hide the text around them; joiners are part of spelling and stay.
_HIDDEN = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")


def printable(text: str) -> str:
    """On one line, and without what XML or a font cannot hold."""
    kept = (" " if unicodedata.category(char) in ("Cc", "Cs", "Cn") else char for char in _HIDDEN.sub("", text))
    return re.sub("[^\\S\N{NO-BREAK SPACE}]+", " ", "".join(kept)).strip()
