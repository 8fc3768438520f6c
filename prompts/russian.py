"""Russian grammar for the templates."""

from collections.abc import Iterable


def plural(count: int, one: str, few: str, many: str) -> str:
    """
    >>> [plural(count, "вариант", "варианта", "вариантов") for count in (1, 3, 11, 21, 112)]
    ['1 вариант', '3 варианта', '11 вариантов', '21 вариант', '112 вариантов']
    """
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return f"{count} {one if last == 1 else few if 2 <= last <= 4 else many}"


def listed(items: Iterable[str], joint: str = "и") -> str:
    """
    >>> listed(["а", "б", "в"]), listed(["а", "б"], "или"), listed(["а"])
    ('а, б и в', 'а или б', 'а')
    """
    *first, last = list(items) or [""]
    return f"{', '.join(first)} {joint} {last}" if first else last


def decapitalized(text: str) -> str:
    """For the middle of a sentence. Abbreviations and symbols keep their case.

    >>> decapitalized("Мощность"), decapitalized("КПД редуктора"), decapitalized("T_N"), decapitalized("У муфты")
    ('мощность', 'КПД редуктора', 'T_N', 'у муфты')
    """
    is_word = not text[:1].isascii() and (text[1:2].islower() or text[1:2] == " ")
    return text[0].lower() + text[1:] if is_word else text


def sentence(text: str) -> str:
    """
    >>> sentence("гасит толчки"), sentence("Готово.")
    ('Гасит толчки.', 'Готово.')
    """
    text = text.strip()
    head = text[:1] if text[:1].isascii() else text[:1].upper()
    return head + text[1:] + ("" if text.endswith((".", "?", "!")) or not text else ".")
