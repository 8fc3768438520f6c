"""Which positions a message speaks of: «по второй…», «поз. 3», «у насоса…», «на выходе…», «по всем»."""

import re
from collections.abc import Sequence

from assistant.dialogue.signs import roots_of, words_of
from assistant.dialogue.state import Position
from assistant.reader import Reading
from tools.base.patterns import lazy

ALL_POSITIONS = "Все позиции"
_STEMS = (
    *("перв", "втор", "трет", "четв[её]рт", "пят", "шест", "седьм", "восьм", "девят", "десят", "одиннадцат"),
    *("двенадцат", "тринадцат", "четырнадцат", "пятнадцат", "шестнадцат", "семнадцат", "восемнадцат"),
    *("девятнадцат", "двадцат", "последн"),
)
_ENDING = r"(?:ый|ой|ий|ей|ая|яя|ую|юю|ое|ого|его|ом|ем|ому|ему|ья|ью|ьей|ьего|ьем|ьему)"
_NOUN = r"(?:позици\w+|поз\b\.?|пункт\w*|строк\w+|строчк\w+|п\.)"
_ADDRESS = lazy(
    r"(?P<lead>\b(?:по|у|для|на|во?|ко?|про|со?|из) )?"
    rf"(?:\b(?P<word>{'|'.join(_STEMS)}){_ENDING}\b|\b(?P<short>\d{{1,2}})-?(?:[ое]й|й|ую|ю|го|му)\b"
    rf"|\b(?P<short2>\d{{1,2}})(?= {_NOUN})|(?:\b{_NOUN} ?№? ?|(?<![\w-] )№ ?)(?P<number>\d{{1,2}})\b(?![,.]\d))"
    rf"(?P<noun> (?:{_NOUN}|привод\w*|муфт\w+))?"
    r"(?P<other> (?:вал|вариант|полумуфт|ступиц|скорост|ряд|исполнени|конец|конц|раз\b|предлож|из предлож))?",
    re.IGNORECASE,
)
# The noun does not agree with the ordinal, so it opens what is said of the position.
_THEN_A_SUBJECT = lazy(
    r"(?:по|у|для) \S+й (?:вал|конец)|(?:по|у|для|на) \S+й (?:ступица|полумуфта|скорость|исполнение)\b", re.IGNORECASE
)
_EVERY = lazy(
    r"\b(?:(?:по|для|на|у|во|обо) (?:всем|всех|всё|все|обеим|обоим|обеих|обоих|обе|каждой|каждую)\b(?! вал| семейств)"
    r"|(?:все|всех|всем|обе|обеих) (?:\w+ )?(?:позици|муфт|привод)\w*|везде|(?:весь|общий|одним|итоговый) списк?о\w+"
    r"|обе|списком|итого|сводн\w+|ведомость|они|их|все (?:две|три|четыре|пять))\b",
    re.IGNORECASE,
)
_BOTH = lazy(r"\b(?:обе|обеих|обеим|оба|обоих|обоим)\b(?! (?:вал|конц|полумуфт)) ?", re.IGNORECASE)
# Words that any position might have had.
_OF_ANY = set(roots_of(words_of("двигатель мотор мощность обороты диаметр момент привод работа редуктор нужна машина")))
_SIDES = {"before": {"input", "before"}, "after": {"output", "after"}}


def is_for_all(message: str) -> bool:
    return bool(_EVERY.search(message))


def without_both(message: str) -> str:
    """«обе» is said of the positions here, and the reader would take it for a position's two shafts.

    >>> without_both("сколько обе весят, оба вала по 40")
    'сколько весят, оба вала по 40'
    """
    return _BOTH.sub("", message).strip()


def numbered(message: str, count: int, *, is_listed: bool, pointer: str | None = None) -> list[tuple[int, str]]:
    """Each position named by its number, from 0, with the words said of it. A bare «вторая» needs the list on show.

    Of a question's ordinals only those count that are in its `pointer`.

    >>> numbered("по первой вал 40, а по поз. 3 второй вал 42", 3, is_listed=False)
    [(0, 'вал 40, а'), (2, 'второй вал 42')]
    """
    found = [each for each in _ADDRESS.finditer(message) if _is_address(each, is_listed=is_listed)]
    if pointer is not None:
        found = [each for each in found if not each["word"] or each["noun"] or each["word"].lower() in pointer]
    ends = [each.start() for each in found[1:]] + [len(message)] * bool(found)
    texts = [
        message[each.start("other") if each["other"] else each.end() : end].strip(" ,.:;—-")
        for each, end in zip(found, ends, strict=True)
    ]
    if len(found) > 1 and not any(text.strip(" и,") for text in texts[:-1]):
        # «для первой и третьей нужен реверс»
        texts = [texts[-1]] * len(texts)
    opening = message[: found[0].start()] if found else ""
    return [(_place(each, count), f"{opening}{text}".strip()) for each, text in zip(found, texts, strict=True)]


def _is_address(found: re.Match[str], *, is_listed: bool) -> bool:
    """«по второй вал 42» is about a position, and «на второй вал», «по второму валу» about a shaft."""
    if found["noun"] or found["number"] or found["short2"]:
        return True
    if found["other"]:
        return bool(_THEN_A_SUBJECT.match(found.string, found.start()))
    return bool(is_listed or found["lead"] or found["short"])


def _place(found: re.Match[str], count: int) -> int:
    if not found["word"]:
        return int(found["short"] or found["short2"] or found["number"]) - 1
    place = next(place for place, stem in enumerate(_STEMS) if re.fullmatch(stem, found["word"].lower()))
    return count - 1 if _STEMS[place] == "последн" else place


def named(reading: Reading, positions: Sequence[Position]) -> list[int]:
    """By its side of the gearbox, or by its machine: «насос» names a centrifugal pump too."""
    sides = [side for side, tags in _SIDES.items() if reading.tags & tags]
    # With no word for the side, its machine names it: «та, что на барабане», «у мотора».
    is_driven = "machine" in reading.values or bool(reading.tags & {"drum", "machine"})
    sides = sides or (["after"] if is_driven else ["before"] * ("motor" in reading.tags and not reading.values))
    if len(sides) == 1 and (found := [place for place, each in enumerate(positions) if each.side == sides[0]]):
        return found
    if not (machine := reading.drive.get("machine")):
        return []
    names = [each.drive.machine or "" for each in positions]
    same = [place for place, name in enumerate(names) if name == machine]
    kind = str(machine).rpartition("_")[2]
    return same or [place for place, name in enumerate(names) if name.rpartition("_")[2] == kind]


def labelled(message: str, positions: Sequence[Position], places: list[int]) -> list[int]:
    """«на конденсат»: a word that only one position had in its letter picks it, beside or out of `places`."""
    asked = {each for each in roots_of(words_of(message)) if len(each) > 4}
    own = [asked & set(roots_of(words_of(each.label))) - _OF_ANY for each in positions]
    found = [at for at, roots in enumerate(own) if roots.difference(*own[:at], *own[at + 1 :])]
    is_narrower = len(found) == 1 and (found[0] in places or not places)
    return found if is_narrower or (len(found) > 1 and set(places) <= set(found)) else places
