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
    """Lines to scan: the short assumptions share one, those of GOST couplings share the last, and none is lost.

    >>> grouped(["Реверса нет.", "По ГОСТ k3 = 1.", "Машина не названа: нагрузка средняя.", "Пуск без нагрузки."])
    ['Машина не названа: нагрузка средняя.', 'Реверса нет. Пуск без нагрузки.', 'По ГОСТ k3 = 1.']
    """
    gost = [each for each in assumptions if "ГОСТ" in each]
    short = [each for each in assumptions if len(each) <= _SHORT_CHARS and ":" not in each and each not in gost]
    others = [each for each in assumptions if each not in gost and each not in short]
    return [*others, *(" ".join(group) for group in (short, gost) if group)]
