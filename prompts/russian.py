"""Russian grammar for the templates."""

_SHORT_CHARS = 40


def plural(count: int, one: str, few: str, many: str) -> str:
    """
    >>> [plural(count, "вариант", "варианта", "вариантов") for count in (1, 3, 11, 21, 112)]
    ['1 вариант', '3 варианта', '11 вариантов', '21 вариант', '112 вариантов']
    """
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return f"{count} {one if last == 1 else few if 2 <= last <= 4 else many}"


def grouped(assumptions: list[str]) -> list[str]:
    """Lines to scan: the short assumptions share the last one, and none is lost.

    >>> grouped(["Реверса нет.", "Машина не названа: нагрузка принята средней.", "Пуск без нагрузки."])
    ['Машина не названа: нагрузка принята средней.', 'Реверса нет. Пуск без нагрузки.']
    """
    short = " ".join(each for each in assumptions if len(each) <= _SHORT_CHARS)
    return [each for each in assumptions if len(each) > _SHORT_CHARS] + [short] * bool(short)
