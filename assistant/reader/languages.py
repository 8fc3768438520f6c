"""Latin letters that stand for Russian words: English, transliteration, and the wrong keyboard layout."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from assistant.reader.draft import Draft, Edit
from assistant.reader.lexicon import lexicon, lines, numerals, units
from assistant.reader.spelling import fold

_HAS_LATIN = re.compile(r"[a-zA-Z][a-zA-Z,]{2}")
_WORD = re.compile(r"(?<![^\W\d])[a-zA-Z][a-zA-Z']*(?![^\W\d]|\d+[A-Z])")
_KEYS = re.compile(r"(?<![^\W\d])(?:[,;'\[\]](?=[a-z]))?[a-zA-Z][a-zA-Z,.;'\[\]`]*(?![^\W\d])")
_KEYED_MARK = re.compile(r"\?(?=.)|(?<=[а-я])\|(?=[а-я])")
_LATIN_KEYS, _RUSSIAN_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`", "йцукенгшщзхъфывапролджэячсмитьбюё"
_LAYOUT = str.maketrans(_LATIN_KEYS, _RUSSIAN_KEYS)
_SOUNDS = {"shch": "щ", "sch": "щ", "zh": "ж", "kh": "х", "ts": "ц", "ch": "ч", "sh": "ш", "yu": "ю", "ju": "ю"}
_SOUNDS |= {"ya": "я", "ja": "я", "yo": "е", "jo": "е", "x": "кс", "yy": "ый"}
_SOUNDS |= dict(zip("abcdefghijklmnopqrstuvwyz'", "абцдефгхийклмнопкрстуввызь", strict=True))
_SOUND = re.compile("|".join(_SOUNDS))
_SHORT_I = re.compile(r"(?<=[аеиоу])ы")
_PREPOSITION = re.compile(r"[iuvsak] (?![=:])")
_LIKE_UNITS = ("ob", "min", "na", "do", "po", "ne", "j,", "motor")
_CYRILLIC = re.compile("[а-я]")
_LONGEST_PHRASE = 4
# English puts the owner first: «pump shaft».
_OWNED = ("вал", "сторона", "мощность", "скорость", "момент", "инерция", "температура", "кпд", "диаметр")


def into_russian(draft: Draft) -> None:
    if _HAS_LATIN.search(draft.text):
        if _respell(draft, _KEYS, lambda word: word.translate(_LAYOUT)):
            draft.edit((mark.span(), ["," if mark[0] == "?" else "/"]) for mark in _KEYED_MARK.finditer(draft.text))
        _respell(draft, _WORD, _by_sound)
        draft.edit(_translations(draft.text))


def _by_sound(word: str) -> str:
    return _SHORT_I.sub("й", _SOUND.sub(lambda sound: _SOUNDS[sound[0]], word))


def _is_known(word: str) -> bool:
    word = fold(word)
    return bool(lexicon().keys(word) or word in numerals() or units().regex.fullmatch(word))


def _respell(draft: Draft, words: re.Pattern[str], spell: Callable[[str], str]) -> bool:
    """Respells the words that mean nothing as typed, if enough of them then mean something."""
    found = list(words.finditer(draft.text))
    long = [each for each in found if len(each[0]) > 1]
    strange = [each for each in long if not _is_known(each[0].rstrip(",.")) and each[0].lower() not in _glossary()]
    gained = sum(len(each[0]) > 2 and _is_known(spell(each[0].lower())) for each in strange)
    if sum(len(each[0]) > 2 and each[0].lower().rstrip(",.") in _glossary() for each in long) > 2 * gained:
        # Some English words sound like Russian ones.
        return False
    is_alone = gained == len(strange) == 1 and strange[0][0].islower()
    if not (is_alone or (gained > 1 and 4 * gained > len(strange))):
        return False
    if not is_alone:
        strange = [each for each in found if _is_respelled(draft.text, each)]
    draft.edit((each.span(), [spell(each[0].lower())]) for each in strange)
    return True


def _is_respelled(text: str, word: re.Match[str]) -> bool:
    """Units, symbols and names of couplings stay as they are."""
    if len(word[0]) == 1:
        return bool(_PREPOSITION.match(text, word.start())) or (word[0] in "bycde" and word.re is _KEYS)
    is_type = word[0].isupper() and not text.isupper()
    return not is_type and (word[0].lower() in _LIKE_UNITS or not _is_known(word[0].rstrip(",.")))


@cache
def _glossary() -> dict[str, str]:
    return {phrase: russian for russian, rest in lines("english") for phrase in rest.split("; ")}


def _phrases(text: str) -> Iterator[tuple[int, int, str]]:
    words, index = list(_WORD.finditer(text)), 0
    while index < len(words):
        start, taken = words[index].start(), 1
        for length in range(min(_LONGEST_PHRASE, len(words) - index), 0, -1):
            end = words[index + length - 1].end()
            if russian := _glossary().get(text[start:end].lower().replace("-", " ").replace(".", "")):
                yield start, end, russian
                taken = length
                break
        index += taken


def _translations(text: str) -> list[Edit]:
    """`@` marks an owner, and `?` a word that counts only among other English ones."""
    phrases = list(_phrases(text))
    is_english = sum(russian[0] != "?" for *_, russian in phrases) > bool(_CYRILLIC.search(text))
    edits: list[Edit] = []
    owner, owner_start, owner_end = "", 0, 0
    for start, end, russian in phrases:
        if russian[0] == "?" and not is_english:
            continue
        if owner and russian.startswith(_OWNED) and text[owner_end:start] == " ":
            edits[-1] = ((owner_start, end), [f"{russian} {owner}"])
        else:
            edits.append(((start, end), [russian.lstrip("@?")]))
        owner, owner_start, owner_end = russian[1:] if russian[0] == "@" else "", start, end
    return edits
