"""Gives words their meanings: phrases of the vocabulary first, then symbols such as «Мкр» and «d1»."""

from assistant.reader.lexicon import NO_TAGS, Phrase, Tags, lexicon, subscripts, symbol_key, symbols
from assistant.reader.tokens import Token, at

_INSIDE_PHRASE = ("-", ".", "/")
_LONGEST_ABBREVIATION = 6
_INDEX_TAGS = {"1": frozenset({"first"}), "2": frozenset({"second"})}
_OBSCURE = frozenset({"obscure"})
_SYMBOL = frozenset({"symbol"})


def tag(text: str, tokens: list[Token]) -> list[Token]:
    tagged: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        tags, end = _longest_phrase(tokens, index, lexicon().root) if token.keys else (None, 0)
        if end > index + 1:
            # The «одну» of «в одну сторону» counts nothing.
            for each in tokens[index:end]:
                each.kind = "word" if each.kind == "number" else each.kind
        end = max(end, index + 1) if token.kind == "word" else index + 1
        if token.kind == "word":
            if end - index <= 1 and (symbol_end := _symbol(text, tokens, index, is_word=tags is not None)):
                tagged.append(token)
                index = symbol_end
                continue
            for each in tokens[index:end]:
                if each.kind == "word":
                    each.tags, each.known, each.leads = tags or NO_TAGS, tags is not None, each is token
                    tagged.append(each)
            _as_unit(token)
            end += _shaft_number(tokens, end, tagged[-1])
        elif token.text != "." or not _ends_abbreviation(text, tokens, index):
            tagged.append(token)
        index = end
    return tagged


def _longest_phrase(tokens: list[Token], index: int, node: Phrase) -> tuple[Tags | None, int]:
    best: tuple[Tags | None, int] = (None, 0)
    for key in at(tokens, index).keys:
        if child := node.next.get(key):
            if child.tags is not None and best[1] == 0:
                best = child.tags, index + 1
            if child.next:
                following = at(tokens, index + 1)
                joins = following.text in _INSIDE_PHRASE and (
                    following.text != "." or len(tokens[index].text) <= _LONGEST_ABBREVIATION
                )
                longer = _longest_phrase(tokens, index + 1 + joins, child)
                if longer[1] > best[1]:
                    best = longer
    return best


def _as_unit(token: Token) -> None:
    """A unit's name with a typo in it arrives as a word."""
    for each in token.tags:
        if each.startswith("unit:"):
            token.kind, token.unit, token.tags = "unit", each.removeprefix("unit:"), NO_TAGS


def _shaft_number(tokens: list[Token], index: int, word: Token) -> int:
    """«вал 1: 55», «вал №2 — 50». Tags the word, and returns the number of tokens that this takes."""
    if not word.tags & {"shaft", "diameter"}:
        return 0
    sign = int(at(tokens, index).text == "№")
    digit, following = at(tokens, index + sign), at(tokens, index + sign + 1)
    if digit.text not in _INDEX_TAGS:
        return 0
    after = at(tokens, index + sign + 2)
    is_heading = after.kind == "number" or (digit.start == word.end and after.text in ('"', ":", "=", "-", ")"))
    is_value = following.kind == "unit" and (following.unit != "mm" or not is_heading)
    is_fraction = following.text in ("/", "с") or "fraction" in following.tags or after.text == "/"
    if (
        is_value
        or is_fraction
        or at(tokens, index + sign + 3).text == "/"
        or (len(following.text) == 3 and after.kind == "unit" and after.unit != "mm")
    ):
        return 0
    word.tags |= _INDEX_TAGS[digit.text]
    return sign + 1


def _ends_abbreviation(text: str, tokens: list[Token], index: int) -> bool:
    """Of the full stop at `index`."""
    before, after = at(tokens, index - 1), at(tokens, index + 1)
    if before.text in ("тыс", "млн"):
        return after.kind == "unit"
    if before.kind == "unit" and at(tokens, index - 2).text in (",", "(", "["):
        return after.kind != "word"
    if before.kind != "word" or len(before.text) > _LONGEST_ABBREVIATION:
        return False
    if len(before.text) > 4 and after.start > tokens[index].end and f"={before.text}" not in before.keys:
        return False
    return not (after.kind == "word" and after.start > tokens[index].end and text[after.start].isupper())


def _symbol(text: str, tokens: list[Token], index: int, *, is_word: bool) -> int:
    """Tags the symbol at `index`, if it is one, and returns the index after it and its subscript."""
    token = tokens[index]
    entry = symbols().get(symbol_key(text[token.start]))
    if entry is None or len(token.text) > 8:
        return 0
    tags, needs_equals = entry
    subscript, end = token.text[1:], index + 1
    following = at(tokens, end)
    if following.text == "." and at(tokens, end + 1).text in subscripts():
        end += 1
        following = at(tokens, end)
    if (
        following.kind == "word"
        and len(subscript) < 4
        and following.text in subscripts()
        and _is_assigned(tokens, end + 1)
    ):
        tags |= subscripts()[following.text]
        end += 1
    elif following.text == "." or end > index + 1:
        end = index + 1
    if _is_index(tokens, end):
        tags |= _INDEX_TAGS.get(tokens[end].text, _OBSCURE | {"numbered"})
        end += 1
    assigned = _is_assigned(tokens, end)
    if subscript and (is_word or (subscript not in subscripts() and not (assigned and not token.keys))):
        return 0
    # «М12» is a thread and «РМ-500» a gearbox.
    is_name = text[token.start : token.end].isupper() and (subscript or "diameter" not in tags) and end == index + 1
    has_digits = at(tokens, end + (following.text == "-")).start == token.end + (following.text == "-")
    has_unit = "unit" in (at(tokens, end + 1).kind, at(tokens, end + 2).kind)
    is_numbered = (subscript or has_digits) and (following.kind == "number" or following.text == "-")
    if is_name and is_numbered and not assigned and not has_unit:
        return 0
    if (needs_equals or is_word) and not assigned and not (subscript and len(subscript) > 1):
        return 0
    token.tags = tags | _SYMBOL | (subscripts().get(subscript, _OBSCURE) if subscript else NO_TAGS)
    token.known, token.keys, token.end = True, (), tokens[end - 1].end
    return end


def _is_assigned(tokens: list[Token], index: int) -> bool:
    return at(tokens, index + (at(tokens, index).text == ".")).text in ("=", "≈")


def _is_index(tokens: list[Token], index: int) -> bool:
    """The 1 of «d1 = 60», «d1 60» and «n1, об/мин», but not the 8 of «ф8»."""
    digit, following = at(tokens, index), at(tokens, index + 1)
    if digit.text not in ("1", "2", "3", "4"):
        # The d30 of a motor's drawing.
        is_joined = len(digit.text) <= 2 and digit.kind == "number" and digit.start == tokens[index - 1].end
        return is_joined and following.text == "=" and at(tokens, index + 2).kind == "number"
    if following.text in ("=", "≈"):
        return True
    if digit.start != tokens[index - 1].end:
        return False
    if digit.text in _INDEX_TAGS and len(tokens[index - 1].text) > 1 and following.kind != "unit":
        return True
    is_heading = following.text in (",", "(") and at(tokens, index + 2).kind == "unit"
    is_bore = following.text in ("ø", "ф", "и", "|", "\n")
    return is_heading or is_bore or following.kind in ("number", "word") or following.text in (":", "-")
