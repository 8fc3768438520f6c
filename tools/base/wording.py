"""Small joints of Russian sentences."""

from collections.abc import Iterable


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def clause(sentence: str) -> str:
    """A sentence made part of another.

    >>> clause("Вал велик."), clause("ATEX по запросу.")
    ('вал велик', 'ATEX по запросу')
    """
    text = sentence.removesuffix(".")
    return text if text[1:2].isupper() else text[:1].lower() + text[1:]


def listed(words: Iterable[str], last: str = "и") -> str:
    """
    >>> listed(["10", "15", "20"]), listed(["10"])
    ('10, 15 и 20', '10')
    """
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final
