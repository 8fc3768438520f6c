"""The Russian words for what catalog files write as keywords."""

from catalog_db.loader import reference

_ANSWERS = {"yes": "да", "no": "нет", "request": "по запросу", "category3": "только категория 3"}
_WORDS = {
    "material": {
        "cast-iron": "серый чугун",
        "nodular-iron": "высокопрочный чугун",
        "steel": "сталь",
        "aluminium": "алюминий",
    },
    "availability": {"wide": "продаётся повсюду", "usual": "обычная", "rare": "редкая"},
    "end": {"long": "длинный", "short": "короткий"},
}
_SUMMED = {"radial": "радиальное", "angular": "угловое", "axial": "осевое", "gap": "разность зазоров"}


def in_words(column: str, text: str) -> str:
    """A text cell, or one item of a list. What is no keyword stays as it is.

    >>> in_words("keyless", "yes"), in_words("sum_rule", "radial+angular"), in_words("hub", "1a")
    ('да', 'радиальное + угловое', '1a')
    """
    if column == "sum_rule":
        return " + ".join(_SUMMED[each] for each in text.split("+"))
    if column in ("properties", "applications"):
        titles = {row.cells["id"]: row.cells["title"] for part in (column, "properties") for row in reference(part)}
        return str(titles.get(text, text))
    return _WORDS.get(column, _ANSWERS).get(text, text)
