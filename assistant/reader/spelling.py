"""One spelling for a word, whatever its case, alphabet, ending or typo."""

import re
from collections.abc import Iterable

from tools.base.patterns import compiled, lazy

# Latin letters that look like Cyrillic ones, in either case, become Cyrillic: «Hм» and «кBт» then need no list.
LOOK_ALIKES = str.maketrans("abcehkmoptxyёφ", "авсенкмортхуеф")
_SIGNS = {
    "-": "‐‑‒–—―−⁻˗",
    " ": "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u202f\u2060\ufeff\r\x00_{}$\\®™«»",
    "ø": "⌀∅öө",
    "·": "⋅∙•*×✕",
    "°": "º˚ᵒ",
    "'": "′’‘`´",
    '"': "″”“„",
    "δ": "∆",
    "n": "ₙ",
    "к": "ₖ",
    "р": "ₚ",
    "\n": "\u2028\u2029\v\f",
    **{str(digit): chr(0x2080 + digit) + chr(0xFF10 + digit) for digit in range(10)},
}
_FOLD = LOOK_ALIKES | {ord(sign): ord(plain) for plain, signs in _SIGNS.items() for sign in signs}
_LETTER_FOR_DIGIT = compiled(r"(?<=\d)о{1,4}(?=\d)|(?<=\d)о{2,4}\b|(?<=\d)о(?= ?(?:квт|об|мм|нм))|\bз(?=\d)")
_AS_DIGITS = str.maketrans("оз", "03")

_ENDING = compiled(
    r"(?<=...)(?:иями|[ая]ми|[ое]го|[ое]му|[ыи]ми|ия[хм]|ие[йм]|[ыиая]х|ая|яя|[ую]ю|[оеыи]е|[ыиое][йи]|и[яю]"
    r"|[ыиоеая]м|[ое]в|ью|[аеиоуыэюяьй])$"
)
# «режим» loses what looks like an ending, so «режима» must lose it too; «станок» and «станка» differ by a vowel.
_FALSE_ENDING = compiled(r"(?<=...)(?:[иео]м$|[ое](?=[кц]$))")
_DOUBLED = compiled(r"(.)\1+")
_SILENT = str.maketrans("эй", "еи", "ъь")
_BY_EAR = str.maketrans("оеящ", "аииш")
_NEAR = "йцукенгшщзх фывапролджэ ячсмитьбю бп вф гк дт жш зс цс мн иы аи".translate(_BY_EAR)
_SHORTEST_TYPO = 5
_LONGEST_WORD = 30


def fold(text: str) -> str:
    """Keeps every character's place, so that spans hold for the original."""
    lower = text.lower()
    if len(lower) != len(text):
        lower = "".join(char.lower()[0] for char in text)
    return _LETTER_FOR_DIGIT.sub(lambda found: found[0].translate(_AS_DIGITS), lower.translate(_FOLD))


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """A regular expression for folded text, written in the ordinary alphabets."""
    parts = re.split(r"(\\u\w{4}|\\.|\(\?P<\w+>)", source)
    return lazy("".join(part if odd % 2 else part.translate(LOOK_ALIKES) for odd, part in enumerate(parts)), flags)


def stem(word: str) -> str:
    """The same for every case and number of a noun or an adjective. The vocabulary gives verbs by their beginning."""
    return _DOUBLED.sub(r"\1", _FALSE_ENDING.sub("", _ENDING.sub("", word))).translate(_SILENT)


def _slips(word_stem: str) -> list[str]:
    heard = _DOUBLED.sub(r"\1", word_stem.translate(_BY_EAR))
    if len(heard) < _SHORTEST_TYPO:
        return [heard]
    return [heard, *(heard[:place] + heard[place + 1 :] for place in range(1, len(heard)))]


class Speller:
    """Finds the stem that a typo stands for: vowels written by ear, and one letter lost, added, changed or swapped."""

    def __init__(self, stems: Iterable[str]) -> None:
        self._stems: dict[str, str] = {}
        slips = [(each, _slips(each)) for each in stems if len(each) >= _SHORTEST_TYPO]
        for each, (heard, *_) in slips:
            self._stems.setdefault(heard, each)
        for each, (_, *shorter) in slips:
            for slip in shorter:
                self._stems.setdefault(slip, each)

    def correct(self, word: str) -> str | None:
        if not _SHORTEST_TYPO <= len(word) <= _LONGEST_WORD:
            return None
        typed = stem(word)
        for slip in _slips(typed):
            meant = self._stems.get(slip)
            # Among short words one changed letter is mostly another word: «товар» and «топор», «ротор» and «мотор».
            is_long = meant and (max(len(typed), len(meant)) > _SHORTEST_TYPO or _same_letters(typed, meant))
            if meant and is_long and _is_one_slip(_slips(typed)[0], _slips(meant)[0]):
                return meant
        return None


def _is_one_slip(typed: str, meant: str) -> bool:
    """Of two spellings that share a slip: a changed letter must be the next key or a like sound, unlike «записку»."""
    if len(typed) != len(meant):
        return True
    changes = [(place, pair) for place, pair in enumerate(zip(typed, meant, strict=True)) if pair[0] != pair[1]]
    if len(changes) == 2:
        (first, pair), (second, other) = changes
        return second == first + 1 and pair == other[::-1]
    return len(changes) < 2 and all("".join(pair) in _NEAR or "".join(pair[::-1]) in _NEAR for _, pair in changes)


def _same_letters(first: str, second: str) -> bool:
    return sorted(first.translate(_BY_EAR)) == sorted(second.translate(_BY_EAR))
