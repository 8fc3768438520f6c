"""Cells that hold a yes or a no, or one word of a list."""

import re
from functools import lru_cache
from typing import Any

from assistant.reader import read
from tools.drive.fields import FIELDS

_YES = {"да", "д", "есть", "+", "1", "1,0", "1.0", "yes", "y", "true", "истина", "v", "✓", "✔", "требуется", "нужен"}
_NO = {"нет", "н", "0", "0,0", "0.0", "no", "n", "false", "ложь", "не требуется", "не нужен", "отсутствует"}
_ENDS = {"cylinder": r"цил\.?|цилиндр\w*", "cone": r"кон\.?|кон(?:ус|ич)\w*\.?(?: 1:10)?", "spline": r"шлиц\w*"}
_OWN_WORDS: dict[str, dict[Any, str]] = {
    "after_gearbox": {True: r"(?:после|за)(?: редуктор\w+)?", False: r"(?:до|перед)(?: редуктор\w+)?"},
    "outdoors": {
        True: r"(?:на )?(?:ули[цч]\w+|открыт\w+(?: воздух\w*| площадк\w+)?)|под навесом|вне помещения|наружн\w+",
        False: r"(?:в )?(?:помещени[еи]|цех[еу]?|здани[еи])|внутри",
    },
    "shaft1_end": _ENDS,
    "shaft2_end": _ENDS,
}
# Under «Проставка» or «Конец ведущего вала» stands either a word or a size.
FIGURE_OF = {"spacer": "gap_mm", "brake_drum": "brake_drum_mm", "shaft1_end": "shaft1_mm", "shaft2_end": "shaft2_mm"}
# The word that the reader needs beside «тяжёлая» or «сильные».
_SUBJECTS = {"load": "нагрузка", "shock": "удары", "loaded_start": "пуск"}


@lru_cache(maxsize=1024)
def choice_in(field: str, text: str) -> bool | str | None:
    """
    >>> choice_in("reversing", "Да"), choice_in("vertical", "горизонтально"), choice_in("load", "ТЯЖЕЛЫЙ")
    (True, False, 'heavy')
    """
    word = text.casefold().replace("ё", "е").rstrip(".")
    if FIELDS[field].is_flag and (said := yes_or_no(word)) is not None:
        return said
    for name, title in FIELDS[field].choices.items():
        if word in (name, title.replace("ё", "е")):
            return name
    if field in _OWN_WORDS:
        return next((value for value, words in _OWN_WORDS[field].items() if re.fullmatch(words, word)), None)
    found = read(f"{_SUBJECTS.get(field, '')} {text[:100]}").values.get(field)
    return found.value if found and (found.sure or word in _YES) and not isinstance(found.value, float) else None


def is_figure(field: str, text: str) -> bool:
    """Whether the cell holds the size of `FIGURE_OF[field]`, and no word of `field`."""
    return bool(re.search(r"\d\d", text)) and not re.fullmatch(_ENDS["cone"], text.casefold())


def yes_or_no(text: str) -> bool | None:
    word = text.casefold().rstrip(".")
    return word in _YES if word in _YES or word in _NO else None


def choices_of(field: str) -> str:
    if field == "after_gearbox":
        return "«до» или «после»"
    return "«да» или «нет»" if FIELDS[field].is_flag else "одно из слов: " + ", ".join(FIELDS[field].choices.values())
