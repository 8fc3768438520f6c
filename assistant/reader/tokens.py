"""Text to tokens: numbers, units, words, marks, and stretches that are read whole, such as a motor's name."""

import re
from dataclasses import dataclass

from assistant.reader.lexicon import NO_TAGS, Tags, idioms, islands, lexicon, numerals, units, word_keys
from assistant.reader.spelling import stem
from tools.base import units as arithmetic
from tools.base.patterns import compiled
from tools.drive.literals import value_of


@dataclass(slots=True)
class Token:
    """`kind` is number, unit, word, mark, island or code. `keys` are a word's entries in the vocabulary."""

    kind: str
    start: int
    end: int
    text: str
    tags: Tags = NO_TAGS
    value: float = 0
    unit: str = ""
    keys: tuple[str, ...] = ()
    known: bool = True
    # False on the second and later words of a phrase, which all carry its tags.
    leads: bool = True


END = Token("mark", 0, 0, "", frozenset({"stop"}))
SPOKEN: Tags = frozenset({"spoken"})

_ATOM = compiled(
    r"(?P<number>(?<![°\d])[1-9]\d{0,2}(?:'\d{3})+(?!\d)(?:[.,]\d+)?"
    r"|\d{1,3}(?:(?:\.\d{3})+,\d+|(?:,\d{3})+\.\d+|(?:\.\d{3}){2,}(?!\d)|(?:,000){2,})|\d+(?:[.,]\d+)?"
    r"|(?<![^ =(])\.\d+)|(?P<word>ø|[a-zа-яα-ωії][a-zа-яα-ωії\u00ad\u0301\u0306\u0308]*)|\.{2,}|->|\n|\S"
)
_ACCENTS = str.maketrans("", "", "\u00ad\u0301\u0306\u0308")
_POWER_OF_TEN = compiled(
    r" ?[·х] ?10(?: ?(?:\^|··) ?\(?([-+]?\d\d?)\)?|(-?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|(-\d)(?!\d)|([2-6])(?= ?н))"
    r"|е([-+]?\d{1,3})(?!\d)"
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_CASE_ENDING = compiled(r"-(?:ти|ми|х|ух|ех|и|й|ый|ой|ий|м|го|ка|ку|ая|ую|ое)(?![а-я])|-(?=кило|милл|градус|дюйм)")
# The k6 of «40k6», in folded letters.
_FIT = compiled(r"(?:js|[кмнnjgfrsр])[5-9](?:/(?:js|[кмнnjgfrsр])[5-9])?(?![\w=]|[.,]\d| =)")
# «80m6» is a shaft and «80M6» a motor.
_SHAFT_WITH_FIT = compiled(r"\d+ ?[ms]6")
_COMPOUND = compiled(r"(.{3,30}?)(кил+оват|мил+иметр|градус|дюйм|минут|час|кратн|оборот)[а-я]*")
_FRACTIONS = {"½": 0.5, "¼": 0.25, "¾": 0.75, "⅛": 0.125, "⅜": 0.375, "⅝": 0.625, "⅞": 0.875}
_MARKS = {
    "stop": ";\n.!?",
    "comma": ",",
    "equals": "=:≈~",
    "dash": "-",
    "slash": "/",
    "open": "([",
    "close": ")]",
    "plus": "+",
    "plus_minus": "±",
    "dots": "…÷",
    "limit": "<≤",
    "by": "·",
    "arrow": "→",
    "foreign": "№#",
    "noise": "¤",
    "at_coupling": "◆",
    # An earlier letter, quoted under this one.
    "former": "◇",
    "and": "&",
}
_MARK_TAGS = {mark: frozenset({tag}) for tag, marks in _MARKS.items() for mark in marks}
_MARK_TAGS |= {"..": _MARK_TAGS["…"], "->": _MARK_TAGS["→"]}
_WORD_FOLLOWS = compiled(r" +[а-яa-z]")
_VALUE_FOLLOWS = compiled(r" ?\d? ?=| (?:кр|ном|дв|пуск)\b")
_NUMBER_FOLLOWS = compiled(r" ?[-+]?\d")
_CURRENT = compiled(r"\bi\w{0,3} ?= ?$")
_ENDS_HEADING = compiled(r"\)? *(?:[-:|\t\n]|\d)")
MAINS_V = {220, 230, 380, 400, 660, 690, 6000, 10000}
_LARGEST = 1e30


def scan(text: str, folded: str) -> list[Token]:
    whole = {found.start(): found for found in islands().regex.finditer(folded)}
    tokens: list[Token] = []
    place = 0
    while atom := _ATOM.search(folded, place):
        start, last = atom.start(), tokens[-1] if tokens else END
        is_whole = start in whole and not _SHAFT_WITH_FIT.fullmatch(text, start, whole[start].end())
        if is_whole and not (last.kind == "number" and _unit(text, folded, atom, tokens)):
            found = whole[start]
            tokens.append(Token("island", start, found.end(), found[0], frozenset(islands().key(found).split())))
        elif unit := _unit(text, folded, atom, tokens):
            tokens.append(unit)
        elif atom.lastgroup == "number":
            tokens.append(_number(folded, atom))
        elif atom.lastgroup == "word":
            tokens.extend(_word(start, atom.end(), atom[0].translate(_ACCENTS)))
        elif atom[0] in _FRACTIONS:
            tokens.append(Token("number", start, atom.end(), atom[0], frozenset({"fraction"}), _FRACTIONS[atom[0]]))
        else:
            tokens.append(Token("mark", start, atom.end(), atom[0], _MARK_TAGS.get(atom[0][:2], NO_TAGS)))
        place = tokens[-1].end
    return tokens


def digits_value(digits: str) -> float:
    return min(value_of(digits), _LARGEST)


def _number(folded: str, atom: re.Match[str]) -> Token:
    value, end = digits_value(atom[0]), atom.end()
    if power := _POWER_OF_TEN.match(folded, end):
        exponent = int(power[power.lastindex or 0].translate(_SUPERSCRIPTS))
        value, end = min(arithmetic.scaled(value, max(-30, min(exponent, 30))), _LARGEST), power.end()
    elif ending := _CASE_ENDING.match(folded, end) or _FIT.match(folded, end):
        end = ending.end()
    return Token("number", atom.start(), end, folded[atom.start() : end], value=value)


def _unit(text: str, folded: str, atom: re.Match[str], before: list[Token]) -> Token | None:
    last = before[-1] if before else END
    after_number = last.kind == "number" and "\n" not in folded[last.end : atom.start()]
    typed = atom[0]
    if atom.lastgroup == "number":
        # «1/мин» is a unit after a number or in a heading; «пусков 1/час» is a number.
        if typed != "1" or not (after_number or last.text in (",", "(", "[")):
            return None
    elif not after_number and ((len(typed) > 4 and word_keys(typed) and typed[:2] != "об") or typed in ",.:;-=\n"):
        return None
    found = units().regex.match(folded, atom.start())
    if found is None:
        return None
    unit = units().key(found)
    if unit.endswith("?"):
        unit = unit[:-1]
        in_heading = last.text in (",", "(", "[", "|") and bool(_ENDS_HEADING.match(folded, found.end()))
        in_heading = in_heading and at(before, len(before) - 2).kind == "word" and text[atom.start()] not in "ntTMМТ"
        if not (_is_unit_here(text, folded, found, last) if after_number else in_heading):
            return None
    if unit == "millinm":
        unit = "meganm" if text[atom.start()].isupper() else "nmm"
    return Token("unit", atom.start(), found.end(), found[0], unit=unit)


def _is_unit_here(text: str, folded: str, found: re.Match[str], number: Token) -> bool:
    """Tells amperes, volts, seconds and tonnes from the words «а», «в», «с» and the symbols n, t and M."""
    spelling, joined = found[0], number.end == found.start()
    if len(spelling) > 1 or not spelling.isalpha():
        return not (spelling == "об" and number.tags & SPOKEN and _WORD_FOLLOWS.match(folded, found.end()))
    if _VALUE_FOLLOWS.match(folded, found.end()):
        return False
    word_follows, number_follows = _WORD_FOLLOWS.match(folded, found.end()), _NUMBER_FOLLOWS.match(folded, found.end())
    if joined:
        return True
    if spelling == "в":
        return number.value in MAINS_V or not (word_follows or number_follows)
    if spelling == "а":
        if _CURRENT.search(folded, max(0, number.start - 8), number.start) and "ред" not in folded:
            return True
        return not (word_follows or number_follows) or (text[found.start()].isupper() and not text.isupper())
    if spelling == "с":
        return not (word_follows or number_follows) or (text[found.start()] in "CС" and not text.isupper())
    return not (spelling in "тnwv" and number_follows)


def _word(start: int, end: int, word: str) -> list[Token]:
    if word in numerals():
        return [Token("number", start, end, word, SPOKEN, numerals()[word], keys=lexicon().keys(word))]
    if len(word) > 4:
        if idiom := idioms().get(stem(word)):
            return [Token("number", start, end, word, value=idiom[0]), Token("unit", end, end, "", unit=idiom[1])]
        compound = _COMPOUND.fullmatch(word)
        if compound and (parts := _numerals_in(compound[1])) and (unit := units().regex.match(word, compound.start(2))):
            middle = start + compound.start(2)
            return [
                Token("number", start, middle, compound[1], value=arithmetic.spoken(parts)),
                Token("unit", middle, end, unit[0], unit=units().key(unit).rstrip("?")),
            ]
    return [Token("word", start, end, word, keys=word_keys(word), known=False)]


def _numerals_in(word: str) -> list[float]:
    """The values in «двадцатидвух» of «двадцатидвухкиловаттный»; none if the word is anything else."""
    known = numerals() | {"полу": 0.5, "дву": 2}
    if word in known:
        return [known[word]]
    cuts = (cut for cut in range(3, len(word)) if word[:cut] in known and word[cut:] in known)
    return next(([known[word[:cut]], known[word[cut:]]] for cut in cuts), [])


def at(tokens: list[Token], index: int) -> Token:
    """The token there, or a full stop beyond either end."""
    return tokens[index] if 0 <= index < len(tokens) else END
