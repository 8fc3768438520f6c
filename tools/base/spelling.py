"""One spelling for names and codes as people type them."""

import re

# Cyrillic letters go to the Latin ones that they look like, so either alphabet, or a mix, reads the same.
_FOLD = str.maketrans("АВЕЁКМНОРСТУХ‐‑‒–—―−⌀∅Φ×", "ABEEKMHOPCTYX-------ØØØX", "®™©«»\"'\u00ad\u200b\ufeff")
_IN_PLACE = {code: plain or " " for code, plain in _FOLD.items()} | dict.fromkeys(map(ord, "\t\u00a0\u2009\u202f"), " ")
_UNFOLD = str.maketrans("ABEKMHOPCTYX", "АВЕКМНОРСТУХ")
_NOT_A_NAME = re.compile(r"[\W_]+")


def fold(text: str) -> str:
    """
    >>> fold("Rotex® 38 – у3") == fold("RОТЕХ 38 - Y3")
    True
    """
    return " ".join(text.upper().translate(_FOLD).split())


def fold_in_place(text: str) -> str:
    """Keeps every character's place, so that spans hold for the original.

    >>> fold_in_place("Rotex®  38")
    'ROTEX   38'
    """
    upper = text.upper()
    if len(upper) != len(text):
        upper = "".join(char.upper()[0] for char in text)
    return upper.translate(_IN_PLACE)


def name_key(text: str) -> str:
    """
    >>> name_key("92 Sh-A"), name_key("poly_norm")
    ('92SHA', 'POLYNORM')
    """
    return _NOT_A_NAME.sub("", fold(text))


def unfold(word: str, *, cyrillic: bool = False) -> str:
    """A folded word made fit to show: all Cyrillic if any of it is.

    >>> unfold(fold("фланцевая")), unfold("GS")
    ('ФЛАНЦЕВАЯ', 'GS')
    """
    return word if word.isascii() and not cyrillic else word.translate(_UNFOLD)
