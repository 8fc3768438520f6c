"""Spaces that keep figures readable. They are for show only: codes and links never pass through here."""

import re

_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:Н·м|мм|кВт|МПа|кг|кН|Гц|об/мин|м/с|°C|%)(?!\w))")


def grouped(number: str) -> str:
    """Five digits and more are easier to read in threes.

    >>> grouped("1350000,5").split("\\u202f"), grouped("9500")
    (['1', '350', '000,5'], '9500')
    """
    whole, comma, fraction = number.partition(",")
    if len(whole) < 5 or not whole.isdecimal() or whole.startswith("0"):
        return number
    return f"{int(whole):,}".replace(",", "\u202f") + comma + fraction


def tied(text: str) -> str:
    """A line must not break between a number and its unit."""
    return _BEFORE_UNIT.sub("\u00a0", text)
