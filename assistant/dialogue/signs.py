"""What the likeness sees of a message. After a change here, refit with `make questions`."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from assistant.reader.spelling import stem
from tools.base.patterns import lazy

_WORD = lazy(r"\d+(?:[.,]\d+)?|[^\W_]+")
_MOST_WORDS, _MOST_LETTERS = 40, 24
_ROOT = 5
# By a sign's first letter: letters in a row, a stem, two neighbours, two roots anywhere, one of the last roots.
WEIGHTS = {"l": 1.0, "s": 1.5, "n": 1.5, "r": 1.0, "e": 1.5}


def words_of(text: str) -> list[str]:
    """A question comes at the end of a long message.

    >>> words_of("Зазор 0,3 — это ещё норма?")
    ['зазор', '0,3', 'это', 'еще', 'норма']
    """
    return [each[:_MOST_LETTERS] for each in _WORD.findall(text.lower().replace("ё", "е"))[-_MOST_WORDS:]]


def _shape(word: str) -> str:
    """A figure counts by its form alone, but for the constant that students ask about."""
    return word if not word[0].isdecimal() or word == "9550" else "0" if word.isdecimal() else "0,0"


def roots_of(words: Sequence[str]) -> list[str]:
    return [stem(each)[:_ROOT] for each in words if len(each) > 2]


def topic_signs(words: Sequence[str]) -> set[str]:
    """Runs of letters forgive typos, and pairs tell «звёздочку смазать» from «цепь смазать»."""
    shapes = list(map(_shape, words))
    stems = list(map(stem, shapes))
    roots = roots_of(shapes)
    padded = [f"_{each}_" for each in shapes]
    return {
        *(f"l{each[at : at + size]}" for each in padded for size in (3, 4, 5) for at in range(len(each) - size + 1)),
        *(f"s{each}" for each in stems),
        *(f"n{one} {two}" for one, two in pairwise(["^", *shapes, "$"])),
        *(f"r{one} {two}" for one, two in combinations(sorted(set(roots)), 2)),
        *(f"e{each}" for each in roots[-3:]),
    }


def pointer_signs(words: Sequence[str]) -> list[set[str]]:
    """Of each word, among its neighbours: «у второй» points at a coupling, and «второй палец» does not."""
    shapes = ["^", "^", *map(_shape, words), "$", "$"]
    stems = list(map(stem, shapes))
    found = []
    for at in range(2, len(shapes) - 2):
        word, own, before, after = shapes[at], stems[at], shapes[at - 1], stems[at + 1]
        signs = {f"w{word}", f"s{own}", f"r{word[:4]}", f"e{word[-2:]}", f"b{before}", f"a{after}"}
        signs |= {f"B{stems[at - 2]}", f"A{stems[at + 2]}", f"p{before} {own}", f"q{own} {after}"}
        found.append(signs | {f"x{before} {word[-2:]}", f"y{word[-2:]} {shapes[at + 1][-2:]}", "bias"})
    return found
