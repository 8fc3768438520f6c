"""Cells that hold a yes or a no, or one word of a list."""

import re
from functools import lru_cache

from assistant.reader import read
from tools.drive.fields import FIELDS

_YES = {"да", "д", "есть", "+", "1", "1,0", "1.0", "yes", "y", "true", "истина", "v", "✓", "✔", "требуется", "нужен"}
_NO = {"нет", "н", "0", "0,0", "0.0", "no", "n", "false", "ложь", "не требуется", "не нужен", "отсутствует"}
_PLACES = {True: re.compile(r"(?:после|за)(?: редуктор\w+)?"), False: re.compile(r"(?:до|перед)(?: редуктор\w+)?")}
# The word that the reader needs beside «тяжёлая» or «сильные».
_SUBJECTS = {"load": "нагрузка", "shock": "удары", "loaded_start": "пуск"}


@lru_cache(maxsize=1024)
def choice_in(field: str, text: str) -> bool | str | None:
    """
    >>> choice_in("reversing", "Да"), choice_in("vertical", "горизонтально"), choice_in("load", "ТЯЖЕЛЫЙ")
    (True, False, 'heavy')
    """
    word = text.casefold().replace("ё", "е").rstrip(".")
    if FIELDS[field].is_flag and word in _YES | _NO:
        return word in _YES
    if field == "after_gearbox":
        return next((after for after, words in _PLACES.items() if words.fullmatch(word)), None)
    for name, title in FIELDS[field].choices.items():
        if word in (name, title.replace("ё", "е")):
            return name
    found = read(f"{_SUBJECTS.get(field, '')} {text[:100]}").values.get(field)
    return found.value if found and (found.sure or word in _YES) and not isinstance(found.value, float) else None


def choices_of(field: str) -> str:
    if field == "after_gearbox":
        return "«до» или «после»"
    return "«да» или «нет»" if FIELDS[field].is_flag else "одно из слов: " + ", ".join(FIELDS[field].choices.values())
